package dev.hqr.paths;

import dev.hqr.math.Kernels;
import java.util.TreeSet;

/**
 * Morokoff's generalised bridge. The driver is Markov, so in any order a step depends only on its
 * nearest known neighbours (his lemma 3.1), and a path costs O(steps).
 */
final class Bridge {
  /** x[step] = a x[left] + b x[right] + deviation z. A missing neighbour is the step, weight 0. */
  record Link(int step, int left, double a, int right, double b, double deviation) {}

  private final Link[] links;

  Bridge(Driver driver, BridgeOrder order) {
    double[] times = driver.times();
    TreeSet<Integer> known = new TreeSet<>();
    int[] steps = order.of(times.length);
    links = new Link[steps.length];
    for (int i = 0; i < steps.length; i++) {
      int step = steps[i];
      Integer left = known.lower(step);
      Integer right = known.higher(step);
      double before = times[step] - (left == null ? 0 : times[left]);
      double a = left == null ? 0 : StrictMath.exp(-driver.speed() * before);
      double variance = driver.variance(before);
      double b = 0;
      if (right != null) {
        double after = times[right] - times[step];
        double decay = StrictMath.exp(-driver.speed() * after);
        double whole = driver.variance(before + after);
        double kept = driver.variance(after) / whole;
        b = decay * variance / whole;
        a *= kept;
        variance *= kept;
      }
      links[i] =
          new Link(
              step,
              left == null ? step : left,
              a,
              right == null ? step : right,
              b,
              Math.sqrt(variance));
      known.add(step);
    }
  }

  Link link(int coordinate) {
    return links[coordinate];
  }

  /**
   * Turns one asset's normals into its path in place; {@code x} gets the same rows in time order.
   */
  void apply(double[][] z, double[][] x) {
    Kernels kernels = Kernels.get();
    for (int i = 0; i < links.length; i++) {
      Link link = links[i];
      x[link.step] = z[i];
      kernels.combine(link.a, x[link.left], link.b, x[link.right], link.deviation, z[i], z[i]);
    }
  }

  /** B z, where B is this bridge as a matrix. */
  double[] times(double[] z) {
    double[] x = new double[links.length];
    for (int i = 0; i < links.length; i++) {
      Link link = links[i];
      x[link.step] = link.a * x[link.left] + link.b * x[link.right] + link.deviation * z[i];
    }
    return x;
  }

  /** B' w: the direction, among the normals, along which the sum of w x grows. */
  double[] transposeTimes(double[] weights) {
    double[] w = weights.clone();
    double[] z = new double[links.length];
    for (int i = links.length - 1; i >= 0; i--) {
      Link link = links[i];
      z[i] = link.deviation * w[link.step];
      w[link.left] += link.a * w[link.step];
      w[link.right] += link.b * w[link.step];
    }
    return z;
  }
}
