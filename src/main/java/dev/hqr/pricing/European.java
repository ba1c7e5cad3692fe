package dev.hqr.pricing;

import dev.hqr.paths.Diffusion;
import dev.hqr.paths.Driver;
import java.util.List;
import java.util.OptionalDouble;

/** A European call or put. The steps change how a path is built, never the value. */
public record European(OptionType type, Market market, double strike, int steps)
    implements Product {
  @Override
  public Driver driver() {
    return Driver.unit(steps);
  }

  @Override
  public Payoff payoff(boolean smoothing, Control control) {
    if (market.certain() || (strike == 0 && type == OptionType.PUT)) {
      return Payoff.certain(market.discount() * type.payoff(market.forward(), strike));
    }
    return Pieces.lognormal(
        smoothing,
        Pieces.Leading.END,
        type,
        Math.log(market.spot()) + market.logDrift(),
        market.deviation(),
        strike,
        market.discount());
  }

  @Override
  public OptionalDouble exact() {
    return OptionalDouble.of(ClosedForms.european(type, market, strike));
  }

  @Override
  public Preference preference() {
    return Preference.TERMINAL;
  }

  @Override
  public List<Bump> bumps() {
    return market.bumps(moved -> new European(type, moved, strike, steps));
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
