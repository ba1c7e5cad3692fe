package dev.hqr.math;

import java.util.Arrays;

/** The kernels in plain Java, for a JVM without the vector module. */
final class ScalarKernels implements Kernels {
  @Override
  public String name() {
    return "scalar kernels";
  }

  @Override
  public void affine(double a, double[] x, double b, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = x[i] * a + b;
    }
  }

  @Override
  public void combine(double a, double[] x, double b, double[] y, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = x[i] * a + y[i] * b;
    }
  }

  @Override
  public void combine(
      double a, double[] x, double b, double[] y, double c, double[] z, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = x[i] * a + y[i] * b + z[i] * c;
    }
  }

  @Override
  public void multiply(double[] x, double[] y, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = x[i] * y[i];
    }
  }

  @Override
  public void divide(double[] x, double[] y, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = x[i] / y[i];
    }
  }

  @Override
  public void addProduct(double a, double[] x, double[] y, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += x[i] * a * y[i];
    }
  }

  @Override
  public void clamp(double[] x, double low, double high, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = x[i] < low ? low : x[i] > high ? high : x[i];
    }
  }

  @Override
  public void exp(double a, double[] x, double b, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Scalars.exp(x[i] * a + b);
    }
  }

  @Override
  public void log(double[] x, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Scalars.log(x[i]);
    }
  }

  @Override
  public void atan(double[] x, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Scalars.atan(x[i]);
    }
  }

  @Override
  public void normalCdf(double[] x, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Scalars.normalCdf(x[i]);
    }
  }

  @Override
  public void inverseNormal(double[] u, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Scalars.inverseNormal(u[i]);
    }
  }

  @Override
  public void addMatrixProduct(double[][] a, double[][] x, double[][] sum) {
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a[i].length; j++) {
        addScaled(a[i][j], x[j], sum[i]);
      }
    }
  }

  private static void addScaled(double a, double[] x, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] = Scalars.madd(x[i], a, sum[i]);
    }
  }

  @Override
  public void xorGroups(long[] heads, int groups, long[] tails, double offset, double[] out) {
    for (int g = 0; g < groups; g++) {
      for (int i = 0; i < GROUP; i++) {
        out[g * GROUP + i] = Double.longBitsToDouble(heads[g] ^ tails[i]) - offset;
      }
    }
  }

  @Override
  public void distanceProduct(
      double[] a,
      double[][] own,
      double b,
      double c,
      double[][] x,
      double[] y,
      int from,
      int to,
      double[] out) {
    Arrays.fill(out, 1);
    for (int j = from; j < to; j++) {
      for (int i = 0; i < out.length; i++) {
        double gap = Math.abs(x[j][i] - y[j]);
        out[i] *= (gap * c + b) * gap + (own[j][i] + a[j]);
      }
    }
  }

  @Override
  public void nestedGroups(long[] heads, int groups, long[] tails, long[] keys, double[] out) {
    for (int g = 0; g < groups; g++) {
      for (int i = 0; i < GROUP; i++) {
        out[g * GROUP + i] = Hashing.nested(heads[g] ^ tails[i], keys);
      }
    }
  }

  @Override
  public void nestedGroups(
      int[] heads, int groups, int[] tails, int[] keys, int rest, double[] out) {
    for (int g = 0; g < groups; g++) {
      for (int i = 0; i < GROUP; i++) {
        out[g * GROUP + i / 2 + i % 2 * GROUP / 2] =
            Hashing.nested(heads[g] ^ tails[i], keys, rest);
      }
    }
  }

  @Override
  public boolean isFinite(double[] x) {
    for (double value : x) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean anySmaller(double[] x, double share, double[] y) {
    long signs = 0;
    for (int i = 0; i < x.length; i++) {
      signs |= Double.doubleToRawLongBits(Math.abs(x[i]) - Math.abs(y[i]) * share);
    }
    return signs < 0;
  }

  @Override
  public void compare(
      double[] x, double[] y, double share, double less, double equal, double more, double[] out) {
    for (int i = 0; i < out.length; i++) {
      double gap = x[i] - y[i];
      boolean clear = Double.isFinite(gap) && Math.abs(gap) >= Math.abs(x[i]) * share;
      out[i] = gap == 0 ? equal : !clear ? Double.NaN : gap < 0 ? less : more;
    }
  }

  @Override
  public void select(double[] test, double[] yes, double[] no, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = (test[i] == 0 ? no[i] : yes[i]) + 0 * Math.abs(test[i]);
    }
  }

  @Override
  public boolean stepFunction(
      double[] x, double[] keys, double[] values, double share, double[] out) {
    for (int i = 0; i < out.length; i++) {
      int below = 0;
      for (double key : keys) {
        if (!Double.isFinite(x[i])
            || Math.abs(x[i] - key) < share * Math.abs(key) + Double.MIN_NORMAL) {
          return false;
        }
        below += (int) (Double.doubleToRawLongBits(key - x[i]) >>> 63);
      }
      out[i] = values[below];
    }
    return true;
  }
}
