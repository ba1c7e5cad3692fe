package dev.hqr.pricing.models;

/** Cash dividends. At each time the price drops by the amount, or to nothing if it is less. */
public record Dividends(double[] times, double[] amounts) {
  public static final Dividends NONE = new Dividends(new double[0], new double[0]);

  /** Stands for a price of nothing, which has no logarithm. */
  private static final double NOTHING = 1e-30;

  public static double after(double logPrice, double amount) {
    return amount == 0 ? logPrice : Math.log(Math.max(NOTHING, Math.exp(logPrice) - amount));
  }
}
