package dev.hqr.pricing;

import dev.hqr.math.Checks;
import dev.hqr.paths.Diffusion;
import dev.hqr.paths.Driver;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** One asset under Black and Scholes, and the time to expiry. Rates are continuously compounded. */
public record Market(double spot, double rate, double dividend, double volatility, double years) {
  /** Refuses markets whose paths leave the range of a double. */
  public Market {
    Checks.require(
        volatility * Math.sqrt(years) <= 21,
        "volatility",
        "volatility times the square root of years must be at most 20. Use a lower volatility or"
            + " fewer years.");
  }

  /** The standard deviation of the log price at expiry. */
  double deviation() {
    return volatility * Math.sqrt(years);
  }

  /** The mean of the log return to expiry. */
  double logDrift() {
    return (rate - dividend - volatility * volatility / 2) * years;
  }

  /** The drift of the log price, in deviations. */
  double drift() {
    return logDrift() / deviation();
  }

  /** The log of a price over the spot, in deviations. */
  double level(double price) {
    return Math.log(price / spot) / deviation();
  }

  double forward() {
    return spot * Math.exp((rate - dividend) * years);
  }

  double discount() {
    return Math.exp(-rate * years);
  }

  /** Whether the noise is too small to move a value by more than rounding. */
  boolean certain() {
    return deviation() < 1e-13;
  }

  Diffusion process(int steps) {
    return Diffusion.geometric(spot, rate - dividend, volatility, Driver.evenTimes(years, steps));
  }

  Market moved(double bySpot, double byRate, double byVolatility, double byYears) {
    return new Market(
        spot + bySpot, rate + byRate, dividend, volatility + byVolatility, years + byYears);
  }

  /** The five Greeks of an option whose value is smooth while the spot stays between two prices. */
  List<Bump> bumps(Function<Market, Product> option, double lowest, double highest) {
    List<Bump> bumps = new ArrayList<>(List.of(spotBump(option, "", lowest, highest)));
    bumps.addAll(commonBumps(change -> option.apply(change.apply(this))));
    return bumps;
  }

  List<Bump> bumps(Function<Market, Product> option) {
    return bumps(option, 0, Double.POSITIVE_INFINITY);
  }

  Bump spotBump(Function<Market, Product> option, String suffix, double lowest, double highest) {
    return new Bump(
        by -> option.apply(moved(by, 0, 0, 0)),
        spot * logStep(),
        spot - lowest,
        highest - spot,
        List.of(
            new Bump.Reading("delta" + suffix, "value per 1 of spot", 1, 1, false),
            new Bump.Reading("gamma" + suffix, "delta per 1 of spot", 2, 1, false)));
  }

  /** Vega, rho and theta, for a product that applies a change to each of its markets. */
  List<Bump> commonBumps(Function<UnaryOperator<Market>, Product> product) {
    double far = Double.POSITIVE_INFINITY;
    return List.of(
        new Bump(
            by -> product.apply(m -> m.moved(0, 0, by, 0)),
            Math.max(1e-6, volatility / 200),
            volatility,
            far,
            List.of(
                new Bump.Reading(
                    "vega",
                    "value per 1.00 of volatility (divide by 100 for a point)",
                    1,
                    1,
                    false))),
        new Bump(
            by -> product.apply(m -> m.moved(0, by, 0, 0)),
            logStep() / 2 / Math.max(years, 0.01),
            far,
            far,
            List.of(
                new Bump.Reading(
                    "rho", "value per 1.00 of rate (divide by 100 for a point)", 1, 1, false))),
        new Bump(
            by -> product.apply(m -> m.moved(0, 0, 0, by)),
            Math.max(1e-8, years / 200),
            years,
            far,
            List.of(
                new Bump.Reading(
                    "theta",
                    "value per year that passes (divide by 365 for a day)",
                    1,
                    -1,
                    false))));
  }

  private double logStep() {
    return Math.max(1e-5, Math.min(1, deviation()) / 50);
  }
}
