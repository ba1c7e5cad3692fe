package dev.hqr.pricing.contracts;

import dev.hqr.core.Checks;
import dev.hqr.paths.Corridor;
import java.util.Arrays;

/**
 * Pays a fixed amount if a barrier is touched (knock in), or if none is (knock out).
 *
 * @param atHit whether a touch pays at once, and not at expiry
 */
public record Touch(
    Corridor barriers,
    Barrier.Knock knock,
    Monitoring monitoring,
    double payout,
    boolean atHit,
    Schedule schedule)
    implements OptionContract {
  /** Refuses terms that contradict each other. */
  public Touch {
    Barrier.check(barriers, "A touch");
    Checks.require(
        !atHit || knock == Barrier.Knock.IN,
        "settle",
        "settle=hit needs knock=in: a no-touch can only pay at expiry.");
  }

  /** A worthless option whose rebate is this contract, or else its complement. */
  public Barrier rebate() {
    return new Barrier(
        new Vanilla(OptionType.PUT, 0, schedule),
        barriers,
        atHit ? Barrier.Knock.OUT : Barrier.Knock.IN,
        monitoring,
        payout);
  }

  /** Whether it is the payout at expiry less that rebate. */
  public boolean isComplement() {
    return knock == Barrier.Knock.IN && !atHit;
  }

  @Override
  public void pay(PricePaths paths, double[] out) {
    rebate().pay(paths, out);
    if (isComplement()) {
      Arrays.setAll(out, i -> payout * paths.discount() - out[i]);
    }
  }

  @Override
  public boolean isDated() {
    return rebate().isDated();
  }

  @Override
  public boolean isAbrupt() {
    return true;
  }

  @Override
  public Corridor smoothAround(double spot) {
    return rebate().smoothAround(spot);
  }

  @Override
  public double size(double[] spots) {
    return payout + Double.MIN_NORMAL;
  }
}
