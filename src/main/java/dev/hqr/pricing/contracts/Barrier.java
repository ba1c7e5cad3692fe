package dev.hqr.pricing.contracts;

import dev.hqr.core.Checks;
import dev.hqr.paths.Corridor;
import java.util.Arrays;

/**
 * A call or put that a barrier knocks in or out.
 *
 * @param rebate paid at the hit by a knock-out, and at expiry by a knock-in that was never hit
 */
public record Barrier(
    Vanilla option, Corridor barriers, Knock knock, Monitoring monitoring, double rebate)
    implements OptionContract {
  /** What touching a barrier does. */
  public enum Knock {
    IN,
    OUT
  }

  /** Refuses barriers that contradict each other. */
  public Barrier {
    check(barriers, "A barrier option");
  }

  static void check(Corridor barriers, String what) {
    Checks.require(
        barriers.hasLower() || barriers.hasUpper(), "lower", what + " needs lower, upper or both.");
    Checks.require(
        barriers.lower() < barriers.upper(),
        "lower",
        "lower must be below upper, but they are "
            + Checks.show(barriers.lower())
            + " and "
            + Checks.show(barriers.upper())
            + ".");
  }

  @Override
  public Schedule schedule() {
    return option.schedule();
  }

  public double lower() {
    return barriers.lower();
  }

  public double upper() {
    return barriers.upper();
  }

  @Override
  public void pay(PricePaths paths, double[] out) {
    option.pay(paths, out);
    PricePaths.Knocks knocks = paths.knocks(barriers);
    double[] alive = knocks.alive();

    Arrays.setAll(
        out,
        i ->
            knock == Knock.OUT
                ? alive[i] * out[i] + rebate * knocks.paidAtHit()[i]
                : (1 - alive[i]) * out[i] + rebate * alive[i] * paths.discount());
  }

  @Override
  public boolean isDated() {
    return monitoring == Monitoring.DISCRETE;
  }

  @Override
  public boolean isAbrupt() {
    return isDated();
  }

  /** Whether something is paid at the moment that the first of two barriers is hit. */
  public boolean paysAtEitherHit() {
    return rebate != 0 && knock == Knock.OUT && barriers.hasLower() && barriers.hasUpper();
  }

  public Barrier withYears(double years) {
    return new Barrier(option.withYears(years), barriers, knock, monitoring, rebate);
  }

  @Override
  public Corridor smoothAround(double spot) {
    if (barriers.holds(spot)) {
      return barriers;
    }
    return spot <= lower()
        ? new Corridor(0, lower())
        : new Corridor(upper(), Double.POSITIVE_INFINITY);
  }
}
