package dev.hqr.quality;

import dev.hqr.math.Checks;
import dev.hqr.math.InputException;
import dev.hqr.math.Job;
import dev.hqr.math.Kernels;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.StatUtils;

/** How far a point set is from uniform. Every kind is a root, never a square. */
public enum Discrepancy {
  /** Warnock's formula, over boxes with a corner at the origin. */
  L2_STAR(1. / 3, x -> (1 - x * x) / 2, x -> (1 - x) / 2, -0.5, 0),
  /** Caflisch and Morokoff's T_N, over all boxes. */
  L2(1. / 12, x -> x * (1 - x) / 2, x -> x * (1 - x) / 2, -0.5, 0.5),
  /** The largest error of any box with a corner at the origin. */
  STAR(0, x -> 0, x -> 0, 0, 0),
  /** Hickernell (1998). */
  CENTERED(13. / 12, x -> 1 + (off(x) - off(x) * off(x)) / 2, x -> (1 + off(x)) / 2, -0.5, 0),
  WRAP_AROUND(4. / 3, x -> 4. / 3, x -> 0.75, -1, 1),
  /** Zhou, Fang and Ning (2013). */
  MIXTURE(
      19. / 12,
      x -> 5. / 3 - (off(x) + off(x) * off(x)) / 4,
      x -> 15. / 16 - off(x) / 4,
      -0.75,
      0.5);

  /** The most factors that are multiplied before a logarithm is taken. */
  private static final int PLAIN_DIMENSIONS = 100;

  // The square is mean^d - (2/n) sum prod single(x) + (1/n^2) sum sum prod kernel(x, y),
  // where kernel(x, y) = own(x) + own(y) + linear |x - y| + quadratic (x - y)^2.
  private final double mean;
  private final DoubleUnaryOperator single;
  private final DoubleUnaryOperator own;
  private final double linear;
  private final double quadratic;

  Discrepancy(
      double mean,
      DoubleUnaryOperator single,
      DoubleUnaryOperator own,
      double linear,
      double quadratic) {
    this.mean = mean;
    this.single = single;
    this.own = own;
    this.linear = linear;
    this.quadratic = quadratic;
  }

  private static double off(double x) {
    return Math.abs(x - 0.5);
  }

  /** The root mean square of T_N for n random points (Caflisch and Morokoff, section 3). */
  public static double randomL2(int n, int d) {
    return Math.sqrt(Math.pow(6, -d) * (1 - Math.pow(2, -d)) / n);
  }

  /** The discrepancy of points in the closed unit cube, given as {@code [coordinate][point]}. */
  public double of(double[][] columns, Job job) {
    if (this == STAR) {
      return StarDiscrepancy.of(columns, job);
    }
    int n = columns[0].length;
    int d = columns.length;
    job.reserve(16.0 * d * Kernels.padded(n), "This discrepancy");
    // In many dimensions the terms leave a double's range long before their root does, so all
    // are taken relative to the largest, which lies on the diagonal.
    double[] singles = logProducts(columns, single);
    double logScale =
        d <= PLAIN_DIMENSIONS
            ? 0
            : Math.max(
                d * Math.log(mean),
                StatUtils.max(logProducts(columns, x -> 2 * own.applyAsDouble(x))));
    double singleSum =
        d <= PLAIN_DIMENSIONS
            ? Arrays.stream(products(columns)).sum()
            : Arrays.stream(singles).map(v -> Math.exp(v - logScale)).sum();
    double constant =
        d <= PLAIN_DIMENSIONS ? Math.pow(mean, d) : Math.exp(d * Math.log(mean) - logScale);
    double square = constant - 2 * singleSum / n + pairSum(columns, logScale, job) / n / n;
    double logRoot = (Math.log(square) + logScale) / 2;
    if (!(Math.abs(logRoot) < 708)) {
      throw new InputException(
          "kind",
          "The "
              + Checks.label(this)
              + " discrepancy of these points is too "
              + (logRoot > 0 ? "large" : "small")
              + " to hold in a number. Use fewer dimensions or another kind.");
    }
    return Math.sqrt(square) * Math.exp(logScale / 2);
  }

  private double[] products(double[][] columns) {
    double[] products = new double[columns[0].length];
    Arrays.fill(products, 1);
    for (double[] column : columns) {
      Arrays.setAll(products, i -> products[i] * single.applyAsDouble(column[i]));
    }
    return products;
  }

  private static double[] logProducts(double[][] columns, DoubleUnaryOperator factor) {
    double[] logs = new double[columns[0].length];
    for (double[] column : columns) {
      Arrays.setAll(logs, i -> logs[i] + Math.log(factor.applyAsDouble(column[i])));
    }
    return logs;
  }

  /** The double sum, a strip of columns at a time so that the strip stays in the cache. */
  private double pairSum(double[][] columns, double logScale, Job job) {
    int n = columns[0].length;
    int width = Math.min(256, Kernels.padded(n));
    double[] sums = new double[(n + width - 1) / width];
    job.forEach(
        sums.length,
        () ->
            task -> {
              int strip = sums.length - 1 - task;
              sums[strip] = stripSum(columns, strip * width, width, logScale, job);
            });
    return Arrays.stream(sums).sum();
  }

  private double stripSum(double[][] columns, int start, int width, double logScale, Job job) {
    Kernels kernels = Kernels.get();
    int d = columns.length;
    int count = Math.min(width, columns[0].length - start);
    double[][] x = new double[d][];
    double[][] owns = new double[d][];
    for (int j = 0; j < d; j++) {
      x[j] = Arrays.copyOfRange(columns[j], start, start + width);
      owns[j] = Arrays.stream(x[j]).map(own).toArray();
    }
    double[] product = new double[width];
    double[] logs = new double[width];
    double[] totals = new double[width];
    for (int i = 0; i < start + count; i++) {
      if (i % 256 == 0) {
        job.check();
      }
      Arrays.fill(product, 1);
      for (int j = 0; j < d; j++) {
        double y = columns[j][i];
        kernels.multiplyByDistance(
            own.applyAsDouble(y), owns[j], linear, quadratic, x[j], y, product);
        if (d > PLAIN_DIMENSIONS && (j % 16 == 15 || j == d - 1)) {
          Arrays.setAll(logs, k -> logs[k] + Math.log(Math.max(0, product[k])));
          Arrays.fill(product, 1);
        }
      }
      if (d > PLAIN_DIMENSIONS) {
        Arrays.setAll(product, k -> Math.exp(logs[k] - logScale));
        Arrays.fill(logs, 0);
      }
      // A point of an earlier strip stands for both orders of its pairs.
      kernels.combine(1, totals, i < start ? 2 : 1, product, totals);
    }
    return Arrays.stream(totals, 0, count).sum();
  }
}
