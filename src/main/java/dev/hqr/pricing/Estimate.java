package dev.hqr.pricing;

import dev.hqr.math.Checks;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A figure from independent replicates, with its Student-t interval.
 *
 * @param allowance error that their spread cannot show: rounding, a tail that no path reached, or a
 *     finite difference's truncation. It is added to the standard error in quadrature.
 */
public record Estimate(double[] replicates, long paths, double allowance) {
  private static final Map<Integer, Double> QUANTILES = new ConcurrentHashMap<>();

  /** From a column of payoffs whose replicates follow one another. */
  public static Estimate ofSamples(double[] values, int count) {
    Checks.require(
        values.length % count == 0,
        "replicates",
        "The "
            + Checks.show(values.length)
            + " values cannot be shared equally among "
            + count
            + " replicates. Use the number given to QMC.PATHS.");
    double size = Math.max(StatUtils.max(values), -StatUtils.min(values));
    Checks.require(
        size > 0 || count == 1,
        "values",
        "The estimate is unreliable: no path paid. Use more paths.");
    int each = values.length / count;
    double[] means = new double[count];
    Arrays.setAll(means, r -> StatUtils.mean(values, r * each, each));
    return new Estimate(means, values.length, size * 0x1p-52);
  }

  public double value() {
    return StatUtils.mean(replicates);
  }

  /** One replicate has no spread to measure. */
  public boolean hasError() {
    return replicates.length > 1;
  }

  public double standardError() {
    return Math.hypot(Math.sqrt(StatUtils.variance(replicates) / replicates.length), allowance);
  }

  /** Half the width of the 95% interval. */
  public double halfWidth() {
    return standardError()
        * QUANTILES.computeIfAbsent(
            replicates.length - 1,
            freedom -> new TDistribution(null, freedom, 1e-14).inverseCumulativeProbability(0.975));
  }
}
