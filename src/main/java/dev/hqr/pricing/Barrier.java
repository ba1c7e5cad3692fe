package dev.hqr.pricing;

import dev.hqr.math.Checks;
import dev.hqr.paths.Construction;
import dev.hqr.paths.Diffusion;
import dev.hqr.paths.Driver;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A call or put that a barrier knocks in or out. An absent barrier is 0 or infinity.
 *
 * @param rebate paid at the hit by a knock-out, and at expiry by a knock-in that was never hit
 */
public record Barrier(
    European option, double lower, double upper, Knock knock, Monitoring monitoring, double rebate)
    implements Product {
  /** What touching a barrier does. */
  public enum Knock {
    IN,
    OUT
  }

  /** Refuses barriers that contradict each other. */
  public Barrier {
    Checks.require(
        lower > 0 || Double.isFinite(upper),
        "lower",
        "A barrier option needs lower, upper or both.");
    Checks.require(
        lower < upper,
        "lower",
        "lower must be below upper, but they are "
            + Checks.show(lower)
            + " and "
            + Checks.show(upper)
            + ".");
    Checks.require(
        rebate == 0 || lower == 0 || Double.isInfinite(upper),
        "rebate",
        "rebate applies with one barrier only, but this trade has lower and upper.");
  }

  Market market() {
    return option.market();
  }

  private boolean touched(double price) {
    return price <= lower || price >= upper;
  }

  @Override
  public Driver driver() {
    return option.driver();
  }

  /** When the first hit comes, in years, if that is already certain; infinite if none ever does. */
  private OptionalDouble certainHit() {
    Market market = market();
    if (touched(market.spot())) {
      return OptionalDouble.of(0);
    }
    if (!market.certain()) {
      return OptionalDouble.empty();
    }
    if (!touched(market.forward())) {
      return OptionalDouble.of(Double.POSITIVE_INFINITY);
    }
    double share =
        Math.log((market.forward() < market.spot() ? lower : upper) / market.spot())
            / market.logDrift();
    return OptionalDouble.of(
        market.years()
            * (monitoring == Monitoring.DISCRETE
                ? Math.ceil(share * option.steps()) / option.steps()
                : share));
  }

  private boolean becomesOption(double hit) {
    return Double.isFinite(hit) == (knock == Knock.IN);
  }

  private double rebateValue(double hit) {
    return rebate * Math.exp(-market().rate() * Math.min(hit, market().years()));
  }

  @Override
  public Payoff payoff(boolean smoothing, Control control) {
    OptionalDouble hit = certainHit();
    if (hit.isPresent()) {
      return becomesOption(hit.getAsDouble())
          ? option.payoff(smoothing, control)
          : Payoff.certain(rebateValue(hit.getAsDouble()));
    }
    return monitoring == Monitoring.CONTINUOUS
        ? ContinuousBarrier.payoff(this, smoothing)
        : DiscreteBarrier.payoff(this, smoothing);
  }

  @Override
  public OptionalDouble exact() {
    OptionalDouble hit = certainHit();
    if (hit.isPresent()) {
      return becomesOption(hit.getAsDouble())
          ? option.exact()
          : OptionalDouble.of(rebateValue(hit.getAsDouble()));
    }
    if (monitoring == Monitoring.DISCRETE) {
      return OptionalDouble.empty();
    }
    Market market = market();
    double low = market.level(lower);
    double high = market.level(upper);
    double out = ClosedForms.knockOut(option.type(), market, option.strike(), low, high);
    if (knock == Knock.OUT) {
      return OptionalDouble.of(
          out + (rebate == 0 ? 0 : rebate * ClosedForms.paidAtHit(market, lower > 0 ? low : high)));
    }
    double untouched = ClosedForms.surviving(market.drift(), 0, low, high, low, high);
    return OptionalDouble.of(
        Math.max(0, option.exact().orElseThrow() - out) + rebate * market.discount() * untouched);
  }

  @Override
  public Preference preference() {
    return option.steps() == 1
        ? Preference.TERMINAL
        : new Preference(Construction.Kind.BRIDGE, true, Control.NONE, false, 0);
  }

  /** The spot is never moved across a barrier, where the value has a kink or a jump. */
  @Override
  public List<Bump> bumps() {
    double spot = market().spot();
    return market()
        .bumps(
            moved ->
                new Barrier(
                    new European(option.type(), moved, option.strike(), option.steps()),
                    lower,
                    upper,
                    knock,
                    monitoring,
                    rebate),
            spot <= lower ? 0 : spot >= upper ? upper : lower,
            spot <= lower ? lower : spot >= upper ? Double.POSITIVE_INFINITY : upper);
  }

  @Override
  public double scale() {
    return option.scale();
  }

  @Override
  public Diffusion underlying() {
    return option.underlying();
  }
}
