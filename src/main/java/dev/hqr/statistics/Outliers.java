package dev.hqr.statistics;

import java.util.Arrays;

/**
 * The few lowest and highest of a stream of values. The order in which they come does not matter.
 */
public final class Outliers {
  private static final int KEPT = 16;

  /** Each rises from the least extreme. The lowest are kept with their signs turned. */
  private final double[] highest = new double[KEPT];

  private final double[] lowest = new double[KEPT];

  public Outliers() {
    Arrays.fill(highest, Double.NEGATIVE_INFINITY);
    Arrays.fill(lowest, Double.NEGATIVE_INFINITY);
  }

  public void add(double[] values, int count) {
    for (int i = next(values, 0, count); i < count; i = next(values, i + 1, count)) {
      insert(values[i], highest);
      insert(-values[i], lowest);
    }
  }

  /** The place of the next value that is to be kept, or else the count. */
  private int next(double[] values, int from, int count) {
    double high = highest[0];
    double low = -lowest[0];
    int i = from;
    while (i < count && !(values[i] > high || values[i] < low)) {
      i++;
    }
    return i;
  }

  public void add(Outliers other) {
    for (int i = 0; i < KEPT; i++) {
      insert(other.highest[i], highest);
      insert(other.lowest[i], lowest);
    }
  }

  private static void insert(double value, double[] kept) {
    int at = 0;
    for (; at < KEPT && value > kept[at]; at++) {
      if (at > 0) {
        kept[at - 1] = kept[at];
      }
    }
    if (at > 0) {
      kept[at - 1] = value;
    }
  }

  /** How far the values spread at the high end (side 1) or the low end (side -1). */
  double spread(int side) {
    double[] kept = side > 0 ? highest : lowest;
    return Double.isInfinite(kept[0]) ? 0 : kept[KEPT - 1] - kept[0];
  }
}
