package dev.hqr.pricing.contracts;

import dev.hqr.paths.Corridor;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * An option on the highest or lowest price up to expiry, today's included. Without a strike it is
 * floating: a call buys at the low, and a put sells at the high.
 *
 * @param past that extreme before today, if the option is not new
 */
public record Lookback(
    OptionType type,
    OptionalDouble strike,
    Monitoring monitoring,
    Schedule schedule,
    OptionalDouble past)
    implements OptionContract {

  /** 1 if the payoff depends on the high, -1 if on the low. */
  public int side() {
    return strike.isPresent() ? type.sign() : -type.sign();
  }

  /** The price that an extreme must pass to add anything: the furthest of this, past and strike. */
  public double floor(double price) {
    double level = Math.max(side() * strike.orElse(price), side() * past.orElse(price));
    return side() * Math.max(level, side() * price);
  }

  @Override
  public void pay(PricePaths paths, double[] out) {
    double[] extreme = paths.extreme(side());
    double[] close = paths.price(0, schedule.steps());
    Arrays.setAll(
        out,
        i ->
            paths.discount() * Math.max(0, side() * (floor(extreme[i]) - strike.orElse(close[i]))));
  }

  @Override
  public boolean isDated() {
    return monitoring == Monitoring.DISCRETE;
  }

  public Lookback withYears(double years) {
    return new Lookback(type, strike, monitoring, schedule.endingAt(years), past);
  }

  /**
   * Beyond the strike and the past, the extreme so far moves with the spot, so the value has a kink
   * there. On it, the side where the extreme stays counts.
   */
  @Override
  public Corridor smoothAround(double spot) {
    if (strike.isEmpty() && past.isEmpty()) {
      return Corridor.OPEN;
    }
    double kink = floor(side() > 0 ? 0 : Double.POSITIVE_INFINITY);
    return spot > kink || (spot == kink && side() < 0)
        ? new Corridor(kink, Double.POSITIVE_INFINITY)
        : new Corridor(0, kink);
  }
}
