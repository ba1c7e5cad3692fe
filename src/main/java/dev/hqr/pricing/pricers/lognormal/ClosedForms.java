package dev.hqr.pricing.pricers.lognormal;

import dev.hqr.math.Quadrature;
import dev.hqr.math.Scalars;
import dev.hqr.pricing.contracts.OptionType;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunctionLagrangeForm;

/**
 * Closed forms for options on one lognormal asset, as collected by Haug (2007). No simulation calls
 * them, but as a control.
 */
public final class ClosedForms {
  private ClosedForms() {}

  /** Black's formula, before discounting. */
  public static double black(OptionType type, double forward, double strike, double deviation) {
    if (deviation == 0 || strike <= 0) {
      return type.payoff(forward, strike);
    }
    double d1 = Math.log(forward / strike) / deviation + deviation / 2;
    int sign = type.sign();
    return Math.max(
        0,
        sign
            * (forward * Scalars.normalCdf(sign * d1)
                - strike * Scalars.normalCdf(sign * (d1 - deviation))));
  }

  static double european(OptionType type, Lognormal distribution, double strike) {
    return distribution.discount()
        * black(type, distribution.forward(), strike, distribution.deviation());
  }

  /** Kemna and Vorst (1990), for fixings at k / steps of the term. */
  static double geometricAsian(OptionType type, Lognormal distribution, double strike, int steps) {
    double variance =
        Math.pow(distribution.deviation(), 2)
            * (steps + 1)
            * (2 * steps + 1)
            / (6.0 * steps * steps);
    double forward =
        distribution.spot()
            * Math.exp(distribution.logDrift() * (steps + 1) / (2.0 * steps) + variance / 2);
    return distribution.discount() * black(type, forward, strike, Math.sqrt(variance));
  }

  /**
   * The discounted payoff over the paths that never leave the corridor, by the method of images.
   */
  static double knockOut(
      OptionType type, Lognormal distribution, double strike, double lower, double upper) {
    double k = distribution.level(strike);
    double from = type == OptionType.CALL ? Math.max(k, lower) : lower;
    double to = type == OptionType.CALL ? upper : Math.min(k, upper);
    if (from >= to) {
      return 0;
    }
    double asset =
        distribution.spot()
            * surviving(distribution.drift(), distribution.deviation(), lower, upper, from, to);
    return distribution.discount()
        * Math.max(
            0,
            type.sign()
                * (asset - strike * surviving(distribution.drift(), 0, lower, upper, from, to)));
  }

  /** E[exp(power y); y ends between from and to, and stayed between lower and upper]. */
  static double surviving(
      double drift, double power, double lower, double upper, double from, double to) {
    double width = upper - lower;
    if (width < 0.25) {
      return 0;
    } // Survival is below exp(-pi^2 / (2 width^2)) = 1e-34.
    DoubleUnaryOperator image =
        centre -> {
          if (Double.isInfinite(centre)) {
            return 0;
          }
          double exponent = (drift + power) * centre + power * (drift + power / 2);
          double a = from - centre - drift - power;
          double b = to - centre - drift - power;
          return a > 0
              ? Scalars.expTimesCdf(exponent, -a) - Scalars.expTimesCdf(exponent, -b)
              : Scalars.expTimesCdf(exponent, b) - Scalars.expTimesCdf(exponent, a);
        };
    double sum =
        image.applyAsDouble(0) - image.applyAsDouble(2 * lower) - image.applyAsDouble(2 * upper);
    for (int n = 1; Double.isFinite(width) && n < 6 / width + 2; n++) {
      double shift = 2 * n * width;
      sum +=
          image.applyAsDouble(shift)
              + image.applyAsDouble(-shift)
              - image.applyAsDouble(2 * upper + shift)
              - image.applyAsDouble(2 * lower - shift);
    }
    return sum;
  }

  /** The value of 1 paid when the path first reaches a level (Reiner and Rubinstein, 1991). */
  static double paidAtHit(Lognormal distribution, double level) {
    double b = Math.abs(level);
    double drift = distribution.drift();
    double towards = Math.signum(level) * drift;
    double twiceRate = 2 * distribution.rate() * distribution.years();
    double square = drift * drift + twiceRate;
    if (square >= 0) {
      double root = Math.sqrt(square);
      double gap = towards > 0 ? -twiceRate / (towards + root) : towards - root;
      return Scalars.expTimesCdf(b * gap, root - b)
          + Scalars.expTimesCdf(b * (towards + root), -root - b);
    }
    // A negative rate makes that root imaginary. Sum the moments of the hitting time instead.
    double density = Math.exp(towards * b - b * b / 2) / Math.sqrt(2 * Math.PI);
    double moment = Scalars.expTimesCdf(towards * b, -b);
    double coefficient = 1;
    double sum = moment;
    for (int n = 1; coefficient > 1e-18 && density > 0; n++) {
      moment = b * (density - b * moment) / (2 * n - 1);
      coefficient *= -square / 2 / n;
      sum += coefficient * moment;
    }
    return 2 * sum;
  }

  /** The same for the first of two levels, by parts from the chance of lasting to each time. */
  static double paidAtEitherHit(Lognormal distribution, double lower, double upper) {
    double interest = distribution.rate() * distribution.years();
    DoubleUnaryOperator lasting =
        root ->
            Math.exp(-interest * root * root)
                * surviving(
                    distribution.drift() * root,
                    0,
                    lower / root,
                    upper / root,
                    lower / root,
                    upper / root);
    double integral = 0;
    // In the root of time, on stretches that halve, since a near level is hit very early.
    for (double end = 1; end > 1e-8; end /= 2) {
      integral +=
          Quadrature.of(root -> 2 * root * lasting.applyAsDouble(root), end / 2, end, 1e-13);
    }
    return 1 - lasting.applyAsDouble(1) - interest * integral;
  }

  /**
   * The mean of the path's highest price (side 1) or lowest (side -1), counting one that has not
   * passed {@code floor} as there: Conze and Viswanathan (1991), as an integral of the high's
   * distribution.
   */
  static double meanExtreme(Lognormal distribution, int side, double floor) {
    double c = side * distribution.deviation();
    double drift = side * distribution.drift();
    double k = side * distribution.level(floor);
    return floor
        + distribution.spot()
            * c
            * (tailIntegral(c, drift, k) + tailIntegral(c + 2 * drift, -drift, k));
  }

  /** The integral of exp(a m) Phi(centre - m) from k on. */
  private static double tailIntegral(double a, double centre, double k) {
    DoubleUnaryOperator direct =
        t ->
            (Scalars.expTimesCdf(t * (centre + t / 2), centre + t - k)
                    - Scalars.expTimesCdf(t * k, centre - k))
                / t;
    double near = 2e-3 / (1 + Math.abs(centre) + k);
    if (Math.abs(a) >= near) {
      return direct.applyAsDouble(a);
    }
    // The formula is 0/0 when the dividend equals the rate: interpolate across the gap.
    double[] nodes = {-2 * near, -near, near, 2 * near};
    return PolynomialFunctionLagrangeForm.evaluate(
        nodes, Arrays.stream(nodes).map(direct).toArray(), a);
  }
}
