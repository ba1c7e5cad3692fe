package dev.hqr.pricing;

import dev.hqr.paths.Construction;
import dev.hqr.paths.Diffusion;
import dev.hqr.paths.Driver;
import java.util.List;
import java.util.OptionalDouble;

/**
 * An option on the highest or lowest price from now to expiry, today's included. Without a strike
 * it is floating: a call buys at the low, and a put sells at the high.
 */
public record Lookback(
    OptionType type, Market market, OptionalDouble strike, Monitoring monitoring, int steps)
    implements Product {
  /** 1 if the payoff depends on the high, -1 if on the low. */
  int side() {
    return strike.isPresent() ? type.sign() : -type.sign();
  }

  /** The price that the extreme must pass to add anything. */
  double floor() {
    double level = strike.orElse(market.spot());
    return side() > 0 ? Math.max(level, market.spot()) : Math.min(level, market.spot());
  }

  /** The discounted payoff, for an extreme that is at least the floor. It is linear. */
  double value(double extreme, double close) {
    return market.discount() * side() * (extreme - strike.orElse(close));
  }

  private double certainValue() {
    return value(
        side() > 0 ? Math.max(floor(), market.forward()) : Math.min(floor(), market.forward()),
        market.forward());
  }

  @Override
  public Driver driver() {
    return Driver.unit(steps);
  }

  @Override
  public Payoff payoff(boolean smoothing, Control control) {
    if (market.certain()) {
      return Payoff.certain(certainValue());
    }
    if (smoothing && strike.isEmpty() && type == OptionType.CALL) {
      // The close's mean is known, and what is left, the low, is bounded.
      Lookback put =
          new Lookback(OptionType.PUT, market, OptionalDouble.of(market.spot()), monitoring, steps);
      return put.payoff(true, control).plus(market.discount() * (market.forward() - market.spot()));
    }
    return smoothing && monitoring == Monitoring.CONTINUOUS
        ? LookbackPayoffs.givenClose(this)
        : LookbackPayoffs.stepwise(this, smoothing);
  }

  @Override
  public OptionalDouble exact() {
    if (market.certain()) {
      return OptionalDouble.of(certainValue());
    }
    if (monitoring == Monitoring.DISCRETE) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(
        value(ClosedForms.meanExtreme(market, side(), floor()), market.forward()));
  }

  @Override
  public Preference preference() {
    return monitoring == Monitoring.CONTINUOUS
        ? Preference.TERMINAL
        : new Preference(Construction.Kind.PCA, true, Control.NONE, false, 0);
  }

  /** Today's price is the first one watched, so the extreme so far moves with the spot. */
  @Override
  public List<Bump> bumps() {
    // The value has a kink where the spot passes the strike. At it, the side out of the money
    // counts.
    double kink = strike.orElse(0);
    boolean above = market.spot() > kink || (market.spot() == kink && side() < 0);
    return market.bumps(
        moved -> new Lookback(type, moved, strike, monitoring, steps),
        above ? kink : 0,
        above ? Double.POSITIVE_INFINITY : kink);
  }

  @Override
  public double scale() {
    return market.spot();
  }

  @Override
  public Diffusion underlying() {
    return market.process(steps);
  }
}
