package dev.hqr.simulation.blocks;

import dev.hqr.math.Kernels;
import dev.hqr.sheet.values.Coercion;
import java.util.Arrays;

/**
 * Loops along a row of trials that have no branch, so that the compiler runs them on vectors. A
 * lane that they cannot settle is deferred: it is left as NaN, and {@link Lanes} works it out by
 * the function's own definition.
 */
final class RowKernels {
  /** Numbers this near, as a share of their size, may count as equal, or their difference as 0. */
  static final double NEAR = 1e-13;

  /** A logarithm's argument below this size is left to the function's own definition. */
  private static final double SMALL = 1e-280;

  private RowKernels() {}

  static void log(double[] x, double[] out) {
    Kernels.get().log(x, out);
    for (int i = 0; i < out.length; i++) {
      out[i] += deferIfNegative(x[i] - SMALL);
    }
  }

  static void root(double[] x, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.sqrt(x[i]);
    }
  }

  static void size(double[] x, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.abs(x[i]);
    }
  }

  /** By squaring, for an exponent of 1 or more. */
  static void power(double[] x, int exponent, double[] out) {
    System.arraycopy(x, 0, out, 0, out.length);
    for (int bit = Integer.highestOneBit(exponent) / 2; bit > 0; bit /= 2) {
      Kernels.get().multiply(out, out, out);
      if ((exponent & bit) != 0) {
        Kernels.get().multiply(out, x, out);
      }
    }
  }

  /** The greater (side 1) or the less (side -1). */
  static void extreme(int side, double[] a, double[] b, double[] out) {
    if (side > 0) {
      for (int i = 0; i < out.length; i++) {
        out[i] = Math.max(a[i], b[i]);
      }
    } else {
      for (int i = 0; i < out.length; i++) {
        out[i] = Math.min(a[i], b[i]);
      }
    }
  }

  /** Leaves the less of each pair in the first row, and the greater in the second. */
  static void order(double[] low, double[] high) {
    for (int i = 0; i < low.length; i++) {
      double a = low[i];
      double b = high[i];
      low[i] = Math.min(a, b);
      high[i] = Math.max(a, b);
    }
  }

  static void floor(double[] x, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.floor(x[i]);
    }
  }

  static void addWithSize(double[] x, double[] sums, double[] sizes) {
    for (int i = 0; i < x.length; i++) {
      sums[i] += x[i];
      sizes[i] += Math.abs(x[i]);
    }
  }

  /** One more coefficient of a polynomial in x, and of its slope. */
  static void horner(double[] x, double[] coefficient, double[] value, double[] slope) {
    for (int i = 0; i < x.length; i++) {
      slope[i] = slope[i] * x[i] + value[i];
      value[i] = value[i] * x[i] + coefficient[i];
    }
  }

  static boolean isAllOnes(double[] x) {
    for (double value : x) {
      if (value != 1) {
        return false;
      }
    }
    return true;
  }

  /**
   * A triangle's quantiles if they lie below its peak and if above, and a test that is 0 for the
   * second.
   */
  static void triangle(
      double[] u,
      double[] low,
      double[] peak,
      double[] high,
      double[] below,
      double[] above,
      double[] side) {
    for (int i = 0; i < u.length; i++) {
      below[i] = low[i] + Math.sqrt(u[i] * (high[i] - low[i]) * (peak[i] - low[i]));
    }
    for (int i = 0; i < u.length; i++) {
      above[i] = high[i] - Math.sqrt((1 - u[i]) * (high[i] - low[i]) * (high[i] - peak[i]));
    }
    for (int i = 0; i < u.length; i++) {
      double gap = peak[i] - low[i] - u[i] * (high[i] - low[i]);
      side[i] = gap + Math.abs(gap);
    }
  }

  /** Defers a sum that all but cancels a term, which Excel may make 0. Few rows have one. */
  static void deferCancelled(double[] sums, double[] terms) {
    if (Kernels.get().anySmaller(sums, NEAR, terms)) {
      Arrays.setAll(
          sums,
          i ->
              sums[i] != 0 && Math.abs(sums[i]) < NEAR * Math.abs(terms[i]) ? Double.NaN : sums[i]);
    }
  }

  /** Makes 0 of a sum that all but cancels a term, as Excel does. Few rows have one. */
  static void snap(double[] sums, double[] terms) {
    if (Kernels.get().anySmaller(sums, NEAR, terms)) {
      Arrays.setAll(sums, i -> Coercion.snapped(sums[i], terms[i]));
    }
  }

  /** 0, or for a negative margin the NaN that defers the lane. A test would stop vectorisation. */
  private static double deferIfNegative(double margin) {
    return 0 * Math.sqrt(margin);
  }
}
