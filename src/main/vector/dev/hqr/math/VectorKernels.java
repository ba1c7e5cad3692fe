package dev.hqr.math;

import static dev.hqr.math.Fused.madd;
import static jdk.incubator.vector.DoubleVector.fromArray;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on vector lanes, operation for operation as {@link Scalars} has them. No vector
 * crosses a method boundary: the compiler would box it wherever it chose not to inline. It also
 * boxes once a method is too large, which on JDK 17 is at about 50 operations, a constant counting
 * as one. So each loop has a method of its own, and the launchers forbid inlining them into their
 * callers. Masks are avoided, because JDK 17 emulates them on two lanes at fifty times the cost.
 */
final class VectorKernels implements Kernels {
  static final VectorSpecies<Double> D = DoubleVector.SPECIES_PREFERRED;
  static final VectorSpecies<Long> L = LongVector.SPECIES_PREFERRED;
  private static final ThreadLocal<double[]> SPARE = ThreadLocal.withInitial(() -> new double[0]);
  static final int LANES = D.length();

  VectorKernels() {
    if (LANES < 2
        || 4 * LANES > GROUP
        || L.length() != LANES
        || IntVector.SPECIES_PREFERRED.length() != 2 * LANES) {
      throw new UnsupportedOperationException("No vector unit that the kernels suit");
    }
  }

  @Override
  public String name() {
    return "vector kernels, " + D.vectorBitSize() + "-bit";
  }

  @Override
  public void affine(double a, double[] x, double b, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      fromArray(D, x, i).mul(a).add(b).intoArray(out, i);
    }
  }

  @Override
  public void combine(double a, double[] x, double b, double[] y, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      fromArray(D, x, i).mul(a).add(fromArray(D, y, i).mul(b)).intoArray(out, i);
    }
  }

  @Override
  public void combine(
      double a, double[] x, double b, double[] y, double c, double[] z, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      fromArray(D, x, i)
          .mul(a)
          .add(fromArray(D, y, i).mul(b))
          .add(fromArray(D, z, i).mul(c))
          .intoArray(out, i);
    }
  }

  @Override
  public void multiply(double[] x, double[] y, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      fromArray(D, x, i).mul(fromArray(D, y, i)).intoArray(out, i);
    }
  }

  @Override
  public void divide(double[] x, double[] y, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      fromArray(D, x, i).div(fromArray(D, y, i)).intoArray(out, i);
    }
  }

  @Override
  public void addProduct(double a, double[] x, double[] y, double[] sum) {
    for (int i = 0; i < sum.length; i += LANES) {
      fromArray(D, x, i).mul(a).mul(fromArray(D, y, i)).add(fromArray(D, sum, i)).intoArray(sum, i);
    }
  }

  @Override
  public void clamp(double[] x, double low, double high, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      DoubleVector v = fromArray(D, x, i);
      if (LANES == 2) {
        v.max(low).min(high).intoArray(out, i);
      } else {
        v.blend(low, v.lt(low)).blend(high, v.compare(VectorOperators.GT, high)).intoArray(out, i);
      }
    }
  }

  @Override
  public void exp(double a, double[] x, double b, double[] out) {
    if (!affineWithin(a, x, b, out)) {
      clamp(out, Scalars.EXP_LOW, Scalars.EXP_HIGH, out);
    }
    expInPlace(out);
  }

  /** out = a x + b. Returns whether all of it is well inside the exponential's range. */
  private static boolean affineWithin(double a, double[] x, double b, double[] out) {
    LongVector signs = LongVector.zero(L);
    for (int i = 0; i < out.length; i += LANES) {
      DoubleVector v = fromArray(D, x, i).mul(a).add(b);
      v.intoArray(out, i);
      signs = signs.or(DoubleVector.broadcast(D, 700.0).sub(v.abs()).reinterpretAsLongs());
    }
    return signs.reduceLanes(VectorOperators.OR) >= 0;
  }

  private static void expInPlace(double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      DoubleVector v = fromArray(D, out, i);
      DoubleVector rounded = madd(v, v.broadcast(Scalars.LOG2_E), Scalars.ROUNDER);
      DoubleVector k = rounded.sub(Scalars.ROUNDER);
      DoubleVector t = madd(k, -Scalars.LN2_LOW, madd(k, -Scalars.LN2_HIGH, v));
      DoubleVector q = t.mul(t);
      DoubleVector even = madd(madd(q.add(840), q, 75_600), q, 665_280);
      DoubleVector odd = madd(madd(q, q.broadcast(42.0), 10_080), q, 332_640).mul(t);
      DoubleVector power =
          rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52).reinterpretAsDoubles();
      even.add(odd).div(even.sub(odd)).mul(power).intoArray(out, i);
    }
  }

  @Override
  public void log(double[] x, double[] out) {
    double[] doublings = spare(out.length);
    split(x, doublings, out);
    addSeries(doublings, out);
  }

  /** x = 2^k m, with m near 1. Writes k ln 2, and out = (m - 1) / (m + 1). */
  private static void split(double[] x, double[] doublings, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      LongVector bits =
          fromArray(D, x, i).reinterpretAsLongs().add(Scalars.ONE_BITS - Scalars.ROOT_HALF_BITS);
      DoubleVector k =
          bits.lanewise(VectorOperators.LSHR, 52)
              .or(Scalars.TWO_52_BITS)
              .reinterpretAsDoubles()
              .sub(0x1p52 + 1023);
      DoubleVector m =
          bits.and(Scalars.FRACTION).add(Scalars.ROOT_HALF_BITS).reinterpretAsDoubles();
      k.mul(Scalars.LN2_HIGH + Scalars.LN2_LOW).intoArray(doublings, i);
      m.sub(1).div(m.add(1)).intoArray(out, i);
    }
  }

  private static void addSeries(double[] doublings, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      DoubleVector s = fromArray(D, out, i);
      DoubleVector t = s.mul(s);
      DoubleVector q = t.mul(t);
      DoubleVector even =
          q.mul(2. / 17).add(2. / 13).mul(q).add(2. / 9).mul(q).add(2. / 5).mul(q).add(2);
      DoubleVector odd =
          q.mul(2. / 19).add(2. / 15).mul(q).add(2. / 11).mul(q).add(2. / 7).mul(q).add(2. / 3);
      odd.mul(t).add(even).mul(s).add(fromArray(D, doublings, i)).intoArray(out, i);
    }
  }

  /**
   * t = fit(sqrt t), four vectors at a time, so that eight sums hide each other's delay. They also
   * hide that of the next four roots.
   */
  private static void rationalOfRoot(Rational fit, double[] t, int length) {
    double[] top = fit.top();
    double[] bottom = fit.bottom();
    for (int i = 0; i < 4 * LANES && i < length; i += LANES) {
      fromArray(D, t, i).sqrt().intoArray(t, i);
    }
    for (int i = 0; i < length; i += 4 * LANES) {
      if (i + 4 * LANES < length) {
        for (int k = 4; k < 8; k++) {
          fromArray(D, t, i + k * LANES).sqrt().intoArray(t, i + k * LANES);
        }
      }
      DoubleVector t0 = fromArray(D, t, i);
      DoubleVector t1 = fromArray(D, t, i + LANES);
      DoubleVector t2 = fromArray(D, t, i + 2 * LANES);
      DoubleVector t3 = fromArray(D, t, i + 3 * LANES);
      DoubleVector p0 = DoubleVector.broadcast(D, top[top.length - 1]);
      DoubleVector q0 = DoubleVector.broadcast(D, bottom[top.length - 1]);
      DoubleVector p1 = p0;
      DoubleVector p2 = p0;
      DoubleVector p3 = p0;
      DoubleVector q1 = q0;
      DoubleVector q2 = q0;
      DoubleVector q3 = q0;
      for (int k = top.length - 2; k >= 0; k--) {
        DoubleVector p = DoubleVector.broadcast(D, top[k]);
        DoubleVector q = DoubleVector.broadcast(D, bottom[k]);
        p0 = madd(p0, t0, p);
        q0 = madd(q0, t0, q);
        p1 = madd(p1, t1, p);
        q1 = madd(q1, t1, q);
        p2 = madd(p2, t2, p);
        q2 = madd(q2, t2, q);
        p3 = madd(p3, t3, p);
        q3 = madd(q3, t3, q);
      }
      p0.div(q0).intoArray(t, i);
      p1.div(q1).intoArray(t, i + LANES);
      p2.div(q2).intoArray(t, i + 2 * LANES);
      p3.div(q3).intoArray(t, i + 3 * LANES);
    }
  }

  /** This thread's row to work in, of at least this length. */
  private static double[] spare(int length) {
    if (SPARE.get().length < length) {
      SPARE.set(new double[length]);
    }
    return SPARE.get();
  }

  /** out = out (a f + b). */
  private static void timesAffine(double a, double[] f, double b, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      fromArray(D, f, i).mul(a).add(b).mul(fromArray(D, out, i)).intoArray(out, i);
    }
  }

  @Override
  public void atan(double[] x, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      DoubleVector v = fromArray(D, x, i);
      v.mul(v).add(1).intoArray(out, i);
    }
    rationalOfRoot(RationalFits.ATAN, out, out.length);
    timesAffine(1, x, 0, out);
  }

  @Override
  public void normalCdf(double[] x, double[] out) {
    multiply(x, x, out);
    double[] ratios = spare(x.length);
    System.arraycopy(out, 0, ratios, 0, out.length);
    exp(-0.5, out, 0, out);
    // The root of a rounded square is exactly the size of the number.
    rationalOfRoot(RationalFits.MILLS, ratios, out.length);
    multiply(out, ratios, out);
    reflectWherePositive(x, out);
  }

  /** out = 1 - out where x has no sign bit. */
  private static void reflectWherePositive(double[] x, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      LongVector positive =
          fromArray(D, x, i).reinterpretAsLongs().lanewise(VectorOperators.LSHR, 63).sub(1);
      positive
          .and(Scalars.ONE_BITS)
          .reinterpretAsDoubles()
          .sub(fromArray(D, out, i))
          .abs()
          .intoArray(out, i);
    }
  }

  @Override
  public void inverseNormal(double[] u, double[] out) {
    boolean tails = spread(u, out);
    rationalOfRoot(RationalFits.CENTRE, out, out.length);
    timesAffine(2, u, -1, out);
    // One number in two thousand lies beyond the central fit.
    for (int i = 0; tails && i < out.length; i++) {
      if (u[i] * 4 * (1 - u[i]) < Scalars.CENTRE_LIMIT) {
        out[i] = Scalars.inverseNormal(u[i]);
      }
    }
  }

  /** out = 4u(1 - u). Returns whether any lies beyond the central fit. */
  private static boolean spread(double[] u, double[] out) {
    LongVector signs = LongVector.zero(L);
    for (int i = 0; i < out.length; i += LANES) {
      DoubleVector v = fromArray(D, u, i);
      DoubleVector spread = v.mul(4).mul(DoubleVector.broadcast(D, 1.0).sub(v));
      spread.intoArray(out, i);
      signs = signs.or(spread.sub(Scalars.CENTRE_LIMIT).reinterpretAsLongs());
    }
    return signs.reduceLanes(VectorOperators.OR) < 0;
  }

  @Override
  public boolean isFinite(double[] x) {
    LongVector bits = LongVector.zero(L);
    for (int i = 0; i < x.length; i += 2 * LANES) {
      DoubleVector sum = fromArray(D, x, i).add(fromArray(D, x, i + LANES));
      bits = bits.or(sum.sub(sum).reinterpretAsLongs());
    }
    return bits.reduceLanes(VectorOperators.OR) == 0;
  }

  @Override
  public boolean anySmaller(double[] x, double share, double[] y) {
    LongVector signs = LongVector.zero(L);
    for (int i = 0; i < x.length; i += LANES) {
      signs =
          signs.or(
              fromArray(D, x, i)
                  .abs()
                  .sub(fromArray(D, y, i).abs().mul(share))
                  .reinterpretAsLongs());
    }
    return signs.reduceLanes(VectorOperators.OR) < 0;
  }

  @Override
  public void compare(
      double[] x, double[] y, double share, double less, double equal, double more, double[] out) {
    VectorChoices.compare(x, y, share, less, equal, more, out);
  }

  @Override
  public void select(double[] test, double[] yes, double[] no, double[] out) {
    VectorChoices.select(test, yes, no, out);
  }

  @Override
  public boolean stepFunction(
      double[] x, double[] keys, double[] values, double share, double[] out) {
    return isFinite(x) && VectorChoices.stepFunction(x, keys, values, share, out);
  }

  @Override
  public void nestedGroups(long[] heads, int groups, long[] tails, long[] keys, double[] out) {
    VectorScramble.nestedGroups(heads, groups, tails, keys, out);
  }

  @Override
  public void nestedGroups(
      int[] heads, int groups, int[] tails, int[] keys, int rest, double[] out) {
    VectorScramble.nestedGroups(heads, groups, tails, keys, rest, out);
  }

  @Override
  public void addMatrixProduct(double[][] a, double[][] x, double[][] sum) {
    int i = 0;
    for (; i + 4 <= a.length; i += 4) {
      for (int at = 0; at < sum[i].length; at += 2 * LANES) {
        addTile(a, i, x, at, sum);
      }
    }
    for (; i < a.length; i++) {
      for (int j = 0; j < a[i].length; j++) {
        addScaled(a[i][j], x[j], sum[i]);
      }
    }
  }

  private static void addScaled(double a, double[] x, double[] sum) {
    for (int i = 0; i < sum.length; i += LANES) {
      madd(fromArray(D, x, i), a, fromArray(D, sum, i)).intoArray(sum, i);
    }
  }

  /** Four rows by two vectors of the product, summed in registers. */
  private static void addTile(double[][] a, int row, double[][] x, int at, double[][] sum) {
    double[] a0 = a[row];
    double[] a1 = a[row + 1];
    double[] a2 = a[row + 2];
    double[] a3 = a[row + 3];
    DoubleVector left0 = fromArray(D, sum[row], at);
    DoubleVector left1 = fromArray(D, sum[row + 1], at);
    DoubleVector left2 = fromArray(D, sum[row + 2], at);
    DoubleVector left3 = fromArray(D, sum[row + 3], at);
    DoubleVector right0 = fromArray(D, sum[row], at + LANES);
    DoubleVector right1 = fromArray(D, sum[row + 1], at + LANES);
    DoubleVector right2 = fromArray(D, sum[row + 2], at + LANES);
    DoubleVector right3 = fromArray(D, sum[row + 3], at + LANES);
    for (int j = 0; j < a0.length; j++) {
      DoubleVector left = fromArray(D, x[j], at);
      DoubleVector right = fromArray(D, x[j], at + LANES);
      left0 = madd(left, a0[j], left0);
      right0 = madd(right, a0[j], right0);
      left1 = madd(left, a1[j], left1);
      right1 = madd(right, a1[j], right1);
      left2 = madd(left, a2[j], left2);
      right2 = madd(right, a2[j], right2);
      left3 = madd(left, a3[j], left3);
      right3 = madd(right, a3[j], right3);
    }
    left0.intoArray(sum[row], at);
    left1.intoArray(sum[row + 1], at);
    left2.intoArray(sum[row + 2], at);
    left3.intoArray(sum[row + 3], at);
    right0.intoArray(sum[row], at + LANES);
    right1.intoArray(sum[row + 1], at + LANES);
    right2.intoArray(sum[row + 2], at + LANES);
    right3.intoArray(sum[row + 3], at + LANES);
  }

  @Override
  public void xorGroups(long[] heads, int groups, long[] tails, double offset, double[] out) {
    for (int g = 0; g < groups; g++) {
      for (int i = 0; i < GROUP; i += LANES) {
        LongVector.fromArray(L, tails, i)
            .lanewise(VectorOperators.XOR, heads[g])
            .reinterpretAsDoubles()
            .sub(offset)
            .intoArray(out, g * GROUP + i);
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
    DoubleVector linear = DoubleVector.broadcast(D, b);
    DoubleVector quadratic = DoubleVector.broadcast(D, c);
    Arrays.fill(out, 1);
    for (int i = 0; i < out.length; i += 2 * LANES) {
      DoubleVector left = fromArray(D, out, i);
      DoubleVector right = fromArray(D, out, i + LANES);
      for (int j = from; j < to; j++) {
        double[] row = x[j];
        double[] base = own[j];
        DoubleVector other = DoubleVector.broadcast(D, y[j]);
        DoubleVector constant = DoubleVector.broadcast(D, a[j]);
        DoubleVector g = fromArray(D, row, i).sub(other).abs();
        DoubleVector h = fromArray(D, row, i + LANES).sub(other).abs();
        left =
            left.mul(g.mul(quadratic).add(linear).mul(g).add(fromArray(D, base, i).add(constant)));
        right =
            right.mul(
                h.mul(quadratic)
                    .add(linear)
                    .mul(h)
                    .add(fromArray(D, base, i + LANES).add(constant)));
      }
      left.intoArray(out, i);
      right.intoArray(out, i + LANES);
    }
  }
}
