package dev.hqr.pricing.models;

/**
 * Cash dividends. At each time the price drops by the amount, or to nothing if it is less.
 *
 * @param escrowed whether only the price less those to come before the expiry is random
 */
public record Dividends(double[] times, double[] amounts, boolean escrowed) {
  public static final Dividends NONE = new Dividends(new double[0], new double[0], false);

  /** Stands for a price of nothing, which has no logarithm. */
  private static final double NOTHING = 1e-30;

  public static double after(double logPrice, double amount) {
    return amount == 0 ? logPrice : Math.log(Math.max(NOTHING, Math.exp(logPrice) - amount));
  }
}
