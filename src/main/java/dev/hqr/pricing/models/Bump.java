package dev.hqr.pricing.models;

import dev.hqr.paths.Corridor;
import dev.hqr.pricing.contracts.OptionContract;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;

/**
 * An input to move, and the Greeks read from moving it.
 *
 * @param moved the model or the pricer with the input moved by an amount
 * @param step the spacing of the differences
 */
public record Bump<T>(DoubleFunction<T> moved, double step, Room room, List<Reading> readings) {
  /** How far the input can fall and rise before the value has a kink or no meaning. */
  public record Room(double below, double above) {
    public static Room downTo(double below) {
      return new Room(below, Double.POSITIVE_INFINITY);
    }
  }

  /** A derivative of the given order times a sign, and divided by the value if it is relative. */
  public record Reading(String name, String unit, int order, int sign, boolean relative) {
    static Reading slope(String name, String unit) {
      return new Reading(name, unit, 1, 1, false);
    }

    static Reading curvature(String name, String unit) {
      return new Reading(name, unit, 2, 1, false);
    }

    Reading negated() {
      return new Reading(name, unit, order, -sign, relative);
    }

    Reading overValue() {
      return new Reading(name, unit, order, sign, true);
    }
  }

  /** Delta and gamma of one asset, whose log price has this deviation at expiry. */
  static <T> Bump<T> ofSpot(
      DoubleFunction<T> moved, double spot, double deviation, OptionContract contract, int asset) {
    Corridor smooth = contract.smoothAround(spot);
    return new Bump<>(
        moved,
        spot * logStep(deviation),
        new Room(spot - smooth.lower(), smooth.upper() - spot),
        List.of(
            Reading.slope("delta" + contract.assetLabel(asset), "value per 1 of spot"),
            Reading.curvature("gamma" + contract.assetLabel(asset), "delta per 1 of spot")));
  }

  static <T> Bump<T> ofVolatility(DoubleFunction<T> moved, double calmest, String what) {
    return new Bump<>(
        moved,
        Math.max(1e-6, calmest / 200),
        Room.downTo(calmest),
        List.of(
            Reading.slope("vega", "value per 1.00 of " + what + " (divide by 100 for a point)")));
  }

  static <T> Bump<T> ofRate(DoubleFunction<T> moved, double deviation, double years) {
    return new Bump<>(
        moved,
        logStep(deviation) / 2 / Math.max(years, 0.01),
        Room.downTo(Double.POSITIVE_INFINITY),
        List.of(Reading.slope("rho", "value per 1.00 of rate (divide by 100 for a point)")));
  }

  /** Theta, for something moved by a longer time to expiry. */
  public static <T> Bump<T> ofTime(DoubleFunction<T> moved, double years, Room room) {
    return new Bump<>(
        moved,
        Math.max(1e-8, years / 200),
        room,
        List.of(
            Reading.slope("theta", "value per year that passes (divide by 365 for a day)")
                .negated()));
  }

  /** A fiftieth of the log price's deviation. */
  private static double logStep(double deviation) {
    return Math.max(1e-5, Math.min(1, deviation) / 50);
  }

  /** Duration and convexity, for a model moved by a shift of annual rates. */
  static <T> Bump<T> ofRates(DoubleFunction<T> moved, double step, String shift) {
    return new Bump<>(
        moved,
        step,
        new Room(1, 1),
        List.of(
            Reading.slope(
                    "duration", "years: the fall in value, as a share of it, per 1.00 " + shift)
                .negated()
                .overValue(),
            Reading.curvature("convexity", "years squared, for the same shift").overValue()));
  }

  public <U> Bump<U> map(Function<? super T, U> change) {
    return new Bump<>(by -> change.apply(moved.apply(by)), step, room, readings);
  }
}
