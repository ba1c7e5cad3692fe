package dev.hqr.pricing.contracts;

import java.util.Arrays;

/**
 * Pays at expiry if an option ends in the money.
 *
 * @param payout an amount of money, or else a number of units of the asset
 */
public record Digital(Vanilla option, double payout, Pays pays) implements OptionContract {
  /** What the payout is counted in. */
  public enum Pays {
    CASH,
    ASSET
  }

  @Override
  public Schedule schedule() {
    return option.schedule();
  }

  @Override
  public void pay(PricePaths paths, double[] out) {
    option.pay(paths, out);
    double[] close = paths.price(0, schedule().steps());
    Arrays.setAll(
        out, i -> out[i] > 0 ? payout * paths.discount() * (pays == Pays.CASH ? 1 : close[i]) : 0);
  }

  @Override
  public boolean isAbrupt() {
    return true;
  }

  public Digital withYears(double years) {
    return new Digital(option.withYears(years), payout, pays);
  }

  @Override
  public double size(double[] spots) {
    return pays == Pays.CASH ? Math.max(payout, spots[0]) : Math.max(1, payout) * spots[0];
  }
}
