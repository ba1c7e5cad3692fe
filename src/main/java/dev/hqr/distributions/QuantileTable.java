package dev.hqr.distributions;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A quick form of a quantile function that would otherwise take a root search for each draw. */
public interface QuantileTable {
  /** The normal scores that are tabulated. The rare draw beyond is searched for. */
  double REACH = 5;

  double quantile(double chance);

  /** Writes the quantile of each chance between 0 and 1, and NaN for any other. */
  default void fill(double[] chances, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = chances[i] > 0 && chances[i] < 1 ? quantile(chances[i]) : Double.NaN;
    }
  }

  static QuantileTable of(Distribution distribution) {
    if (distribution instanceof DiscreteValues few) {
      return new GuideTable(few.values(), few.chances(), 0, distribution);
    }
    if (distribution instanceof Truncated cut && cut.distribution().simple().isPresent()) {
      return new TruncatedQuantiles(cut);
    }
    if (!distribution.isSlow()) {
      return distribution::quantile;
    }
    return distribution.isDiscrete()
        ? counts(distribution)
        : new InterpolatedQuantiles(distribution);
  }

  private static QuantileTable counts(Distribution distribution) {
    double least = distribution.atNormal(-REACH);
    double count = distribution.atNormal(REACH) - least + 1;
    if (count > 20_000) {
      return distribution::quantile;
    }
    double[] values = IntStream.range(0, (int) count).mapToDouble(k -> least + k).toArray();
    return new GuideTable(
        values,
        Arrays.stream(values).map(distribution::cdf).toArray(),
        distribution.cdf(least - 1),
        distribution);
  }
}
