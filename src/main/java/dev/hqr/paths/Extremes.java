package dev.hqr.paths;

/** The high and the low of a standard Brownian bridge from 0 to a close (McLeish, 5.31 to 5.33). */
final class Extremes {
  /** The range of a bridge is below this with a probability under 1e-18. */
  private static final double LEAST_RANGE = 0.3;

  private Extremes() {}

  /** Inverts P(high above h) = exp(-2h(h - close)). */
  static double high(double close, double u) {
    return (close + Math.sqrt(close * close - 2 * StrictMath.log1p(-Math.min(u, 1 - 0x1p-53)))) / 2;
  }

  /** Inverts the law of the low given the high and the close, by Newton's method in a bracket. */
  static double low(double close, double high, double u) {
    double upper = Math.min(Math.min(0, close), high - LEAST_RANGE);
    double lower = upper - 6;
    double low = Math.max(lower, Math.min(upper, -high(-close, 1 - u)));
    for (int i = 0; i < 100; i++) {
      double[] law = law(low, close, high);
      if (law[0] > u) {
        upper = low;
      } else {
        lower = low;
      }
      double next = low - (law[0] - u) / law[1];
      next = next >= lower && next <= upper ? next : (lower + upper) / 2;
      if (Math.abs(next - low) < 1e-12) {
        return next;
      }
      low = next;
    }
    return low;
  }

  /** The probability that the low is below a, and its density. */
  private static double[] law(double a, double close, double high) {
    double range = high - a;
    double mirror = 2 * high - close;
    double probability = 0;
    double density = 0;
    int images = (int) (5 / range) + 2;
    for (int k = -images; k <= images; k++) {
      double direct = close + 2 * k * range;
      double reflected = mirror + 2 * k * range;
      double first = k == 0 ? 0 : k * StrictMath.exp((mirror - direct) * (mirror + direct) / 2);
      double second =
          k == 0 || k == -1
              ? 0
              : (k + 1) * StrictMath.exp((mirror - reflected) * (mirror + reflected) / 2);
      probability += first * direct - second * reflected;
      density += 2 * k * (first * (direct * direct - 1) - second * (reflected * reflected - 1));
    }
    return new double[] {probability / mirror, density / mirror};
  }
}
