package dev.hqr.distributions;

import dev.hqr.core.Checks;
import dev.hqr.math.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.GumbelDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.LogisticDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.PascalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.apache.commons.statistics.distribution.TriangularDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;

/** Makes distributions from their parameters. A distribution with no spread is a certain value. */
public final class Distributions {
  static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
  static final UniformContinuousDistribution UNIT = UniformContinuousDistribution.of(0, 1);

  private Distributions() {}

  static void ordered(String first, double low, String second, double high) {
    if (low > high) {
      throw new InputException(
          second,
          second
              + " cannot be below "
              + first
              + ", but is "
              + Checks.show(high)
              + " against "
              + Checks.show(low)
              + ".");
    }
  }

  static void rising(String name, double[] list) {
    for (int i = 1; i < list.length; i++) {
      if (list[i] < list[i - 1]) {
        throw new InputException(
            name,
            name
                + " must rise, but "
                + Checks.show(list[i])
                + " follows "
                + Checks.show(list[i - 1])
                + ".");
      }
    }
  }

  /**
   * By the trapezium rule in the normal score, which is exact to rounding for a smooth
   * distribution.
   */
  static double integratedMean(Distribution distribution) {
    return IntStream.rangeClosed(-160, 160)
        .mapToDouble(i -> distribution.atNormal(i / 8.0) * NORMAL.density(i / 8.0) / 8)
        .filter(Double::isFinite)
        .sum();
  }

  /** Either bound may be infinite. */
  public static Distribution truncated(Distribution distribution, double low, double high) {
    return Double.isInfinite(low) && Double.isInfinite(high)
        ? distribution
        : Truncated.of(distribution, low, high);
  }

  static Distribution normal(double mean, double sd) {
    return sd == 0 ? DiscreteValues.certain(mean) : new LocationScale(NORMAL, mean, sd, false);
  }

  static Distribution lognormal(double mu, double sigma) {
    return sigma == 0
        ? DiscreteValues.certain(Math.exp(mu))
        : LocationScale.of(LogNormalDistribution.of(mu, sigma));
  }

  static Distribution lognormalWithMoments(double mean, double sd) {
    double variance = Math.log1p(sd / mean * sd / mean);
    return sd == 0
        ? DiscreteValues.certain(mean)
        : lognormal(Math.log(mean) - variance / 2, Math.sqrt(variance));
  }

  public static Distribution student(double location, double scale, double freedom) {
    return new LocationScale(
        TDistribution.of(DistributionArguments.of(freedom).atLeast(0, "df", 0.1)),
        location,
        scale,
        true);
  }

  static Distribution uniform(double min, double max) {
    ordered("min", min, "max", max);
    return min == max
        ? DiscreteValues.certain(min)
        : new LocationScale(UNIT, min, max - min, false);
  }

  static Distribution triangle(double min, double likely, double max) {
    ordered("min", min, "likely", likely);
    ordered("likely", likely, "max", max);
    return min == max
        ? DiscreteValues.certain(min)
        : LocationScale.of(TriangularDistribution.of(min, likely, max));
  }

  /**
   * The least, likeliest and greatest values of a triangle, and none for any other distribution.
   */
  public static List<Double> corners(Distribution distribution) {
    return distribution instanceof LocationScale own
            && own.location() == 0
            && own.scale() == 1
            && own.distribution() instanceof TriangularDistribution triangle
        ? List.of(
            triangle.getSupportLowerBound(), triangle.getMode(), triangle.getSupportUpperBound())
        : List.of();
  }

  /** The triangle with two given percentiles. Both chances are counted from below. */
  public static Distribution triangleThrough(
      double low, double likely, double high, double lowChance, double highChance) {
    ordered("low", low, "likely", likely);
    ordered("likely", likely, "high", high);
    Checks.require(
        lowChance >= 0 && lowChance < highChance && highChance <= 1,
        "",
        "The two percentiles must rise, between 0 and 100.");
    if (low == high) {
      return DiscreteValues.certain(low);
    }
    // For a width, each end follows from its own percentile. The ends must then be that far apart.
    DoubleUnaryOperator left = width -> side(likely - low, lowChance * width);
    DoubleUnaryOperator right = width -> side(high - likely, (1 - highChance) * width);
    double span = high - low;
    double width =
        span
            * new BrentSolver(1e-14)
                .solve(
                    500,
                    w -> (left.applyAsDouble(w * span) + right.applyAsDouble(w * span)) / span - w,
                    1 - 1e-9,
                    1e9);
    return triangle(
        likely - left.applyAsDouble(width), likely, likely + right.applyAsDouble(width));
  }

  /** The s for which (s - distance) squared is area times s. */
  private static double side(double distance, double area) {
    return distance + area / 2 + Math.sqrt(area * (distance + area / 4));
  }

  static Distribution pert(double min, double likely, double max) {
    return RareDistributions.pert(min, likely, max, 4);
  }

  static Distribution beta(double a, double b, double min, double max) {
    ordered("min", min, "max", max);
    return min == max
        ? DiscreteValues.certain(min)
        : new LocationScale(
            BetaDistribution.of(shape("a", a), shape("b", b)), min, max - min, true);
  }

  /** Outside these bounds, the search for a quantile may not end. */
  private static double shape(String name, double value) {
    return Checks.between(name, value, 1e-6, 1e10);
  }

  public static Distribution gamma(double shape, double scale) {
    return new LocationScale(GammaDistribution.of(shape("shape", shape), 1), 0, scale, true);
  }

  public static Distribution logistic(double location, double scale) {
    return LocationScale.of(LogisticDistribution.of(location, scale));
  }

  public static Distribution loglogistic(double location, double scale, double shape) {
    return new Transformed(
        logistic(Math.log(scale), 1 / shape),
        y -> location + Math.exp(y),
        x -> Math.log(Math.max(0, x - location)),
        shape > 1 ? location + scale * Math.PI / shape / Math.sin(Math.PI / shape) : Double.NaN);
  }

  /** For maxima. */
  public static Distribution gumbel(double location, double scale) {
    return LocationScale.of(GumbelDistribution.of(location, scale));
  }

  static Distribution binomial(int n, double p) {
    if (n == 1) {
      return DiscreteValues.event(p);
    }
    return n == 0 || p == 0 || p == 1
        ? DiscreteValues.certain(n * p)
        : new CountDistribution(
            BinomialDistribution.of(n, p), -p / (1 - p), (n + 1.0) * p / (1 - p));
  }

  /** The failures before so many successes. */
  public static Distribution failures(int successes, double p) {
    Checks.positive("p", p);
    return p == 1 || successes == 0
        ? DiscreteValues.certain(0)
        : new CountDistribution(
            PascalDistribution.of(successes, p), 1 - p, (successes - 1) * (1 - p));
  }

  /** Straight lines between the chances of some values, which lie between two ends. */
  public static Distribution cumulative(double min, double max, double[] values, double[] chances) {
    return PiecewiseLinear.cumulative(framed(min, values, max), framed(0, chances, 1));
  }

  /** Straight lines between the densities of some values, and down to 0 at two ends. */
  public static Distribution density(double min, double max, double[] values, double[] heights) {
    return PiecewiseLinear.density(framed(min, values, max), framed(0, heights, 0));
  }

  /** Equal bins. */
  public static Distribution histogram(double min, double max, double[] weights) {
    ordered("min", min, "max", max);
    return PiecewiseLinear.cumulative(
        IntStream.rangeClosed(0, weights.length)
            .mapToDouble(i -> min + (max - min) * i / weights.length)
            .toArray(),
        DoubleStream.concat(DoubleStream.of(0), Arrays.stream(DiscreteValues.shares(weights)))
            .toArray());
  }

  private static double[] framed(double first, double[] middle, double last) {
    return Stream.of(new double[] {first}, middle, new double[] {last})
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }
}
