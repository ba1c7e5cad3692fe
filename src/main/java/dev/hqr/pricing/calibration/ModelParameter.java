package dev.hqr.pricing.calibration;

import dev.hqr.paths.Correlation;
import dev.hqr.pricing.models.Curve;
import dev.hqr.pricing.models.Dividends;
import dev.hqr.pricing.models.Dynamics;
import dev.hqr.pricing.models.Heston;
import dev.hqr.pricing.models.Jumps;
import dev.hqr.pricing.models.Motion;
import dev.hqr.pricing.models.VolatilityCurve;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** A term that can be fitted, with the range that is searched. */
public enum ModelParameter {
  VOLATILITY(0.002, 3),
  VARIANCE(1e-5, 9),
  LONG_VARIANCE(1e-5, 9),
  SPEED(0.005, 200),
  VOL_OF_VARIANCE(0.002, 10),
  SPOT_VARIANCE_CORRELATION(-0.9999, 0.9999),
  JUMP_RATE(0.001, 30),
  JUMP_MEAN(-2, 1),
  JUMP_VOLATILITY(0.001, 1.5);

  private final double low;
  private final double high;

  ModelParameter(double low, double high) {
    this.low = low;
    this.high = high;
  }

  public String term() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The search is free, and this maps it into the range: on a log scale, if that is above 0. */
  double at(double free) {
    double share = 1 / (1 + Math.exp(-free));
    return low > 0 ? low * Math.pow(high / low, share) : low + share * (high - low);
  }

  double free(double value) {
    double share = Math.max(0.001, Math.min(0.999, share(value)));
    return Math.log(share / (1 - share));
  }

  private double share(double value) {
    return low > 0 ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
  }

  boolean isAtAnEnd(double value) {
    return Math.abs(share(value) - 0.5) > 0.497;
  }

  /** The size against which a doubt in it is judged. */
  double scale(double value) {
    return low > 0 ? value : this == JUMP_MEAN ? Math.max(0.1, Math.abs(value)) : 0.5;
  }

  /**
   * A place to start from, among those that markets usually give.
   *
   * @param share from 0 to 1
   * @param volatility the quotes' usual one
   */
  double start(double share, double volatility) {
    return switch (this) {
      case VOLATILITY -> volatility * (0.5 + 0.5 * share);
      case VARIANCE, LONG_VARIANCE -> volatility * volatility * 0.5 * Math.pow(4, share);
      case SPEED -> 0.3 * Math.pow(30, share);
      case VOL_OF_VARIANCE -> 0.15 * Math.pow(12, share);
      case SPOT_VARIANCE_CORRELATION -> -0.9 + 1.2 * share;
      case JUMP_RATE -> 0.08 * Math.pow(30, share);
      case JUMP_MEAN -> -0.35 + 0.5 * share;
      case JUMP_VOLATILITY -> 0.04 * Math.pow(8, share);
    };
  }

  /** With a price of 1, and no rates. */
  static Dynamics model(Map<ModelParameter, Double> values) {
    ToDoubleFunction<ModelParameter> of = parameter -> values.getOrDefault(parameter, 0.0);
    Motion motion =
        values.containsKey(VARIANCE)
            ? new Heston(
                of.applyAsDouble(VARIANCE),
                of.applyAsDouble(LONG_VARIANCE),
                of.applyAsDouble(SPEED),
                of.applyAsDouble(VOL_OF_VARIANCE),
                of.applyAsDouble(SPOT_VARIANCE_CORRELATION))
            : new VolatilityCurve(Curve.flat(of.applyAsDouble(VOLATILITY)));
    return new Dynamics(
        List.of(new Dynamics.Asset(1, Curve.flat(0), motion)),
        Curve.flat(0),
        Correlation.SINGLE,
        new Jumps(
            of.applyAsDouble(JUMP_RATE),
            of.applyAsDouble(JUMP_MEAN),
            of.applyAsDouble(JUMP_VOLATILITY)),
        Dividends.NONE);
  }
}
