package dev.hqr.distributions;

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

  static QuantileTable of(Law law) {
    if (!law.isSlow()) {
      return law::quantile;
    }
    return law.isDiscrete() ? counts(law) : new SmoothQuantiles(law);
  }

  private static QuantileTable counts(Law law) {
    double least = law.atNormal(-REACH);
    double count = law.atNormal(REACH) - least + 1;
    if (count > 20_000) {
      return law::quantile;
    }
    double[] chances =
        IntStream.rangeClosed(0, (int) count).mapToDouble(k -> law.cdf(least + k - 1)).toArray();
    return chance ->
        chance > chances[0] && chance <= chances[chances.length - 1]
            ? least - 1 + Weighted.reaching(chances, chance)
            : law.quantile(chance);
  }
}
