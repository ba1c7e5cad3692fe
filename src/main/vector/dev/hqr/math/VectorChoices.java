package dev.hqr.math;

import static dev.hqr.math.VectorKernels.D;
import static dev.hqr.math.VectorKernels.L;
import static dev.hqr.math.VectorKernels.LANES;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.OR;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/**
 * The kernels that choose between values, under the rules of {@link VectorKernels}. A sign bit less
 * one serves as a mask: it is all ones where the sign is positive.
 */
final class VectorChoices {
  private static final long NAN = Double.doubleToRawLongBits(Double.NaN);

  private VectorChoices() {}

  static void compare(
      double[] x, double[] y, double share, double less, double equal, double more, double[] out) {
    long middle = Double.doubleToRawLongBits(equal);
    long low = Double.doubleToRawLongBits(less) ^ middle;
    long high = Double.doubleToRawLongBits(more) ^ middle;
    for (int i = 0; i < out.length; i += LANES) {
      DoubleVector v = fromArray(D, x, i);
      DoubleVector gap = v.sub(fromArray(D, y, i)).add(0.0);
      LongVector atLeast = gap.reinterpretAsLongs().lanewise(LSHR, 63).sub(1);
      LongVector atMost =
          DoubleVector.zero(D).sub(gap).reinterpretAsLongs().lanewise(LSHR, 63).sub(1);
      LongVector clear =
          gap.abs().sub(v.abs().mul(share)).reinterpretAsLongs().lanewise(LSHR, 63).sub(1);
      atLeast
          .and(low)
          .lanewise(XOR, atMost.and(high))
          .lanewise(XOR, low ^ high ^ middle)
          .or(clear.or(atLeast.and(atMost)).and(NAN).lanewise(XOR, NAN))
          .or(gap.sub(gap).reinterpretAsLongs())
          .reinterpretAsDoubles()
          .intoArray(out, i);
    }
  }

  static void select(double[] test, double[] yes, double[] no, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      DoubleVector size = fromArray(D, test, i).abs();
      LongVector zero =
          DoubleVector.zero(D).sub(size).reinterpretAsLongs().lanewise(LSHR, 63).sub(1);
      LongVector chosen = fromArray(D, yes, i).reinterpretAsLongs();
      chosen
          .lanewise(XOR, chosen.lanewise(XOR, fromArray(D, no, i).reinterpretAsLongs()).and(zero))
          .reinterpretAsDoubles()
          .add(size.sub(size))
          .intoArray(out, i);
    }
  }

  static boolean stepFunction(
      double[] x, double[] keys, double[] values, double share, double[] out) {
    Arrays.fill(out, values[0]);
    boolean clear = true;
    for (int k = 0; k < keys.length && clear; k++) {
      long change =
          Double.doubleToRawLongBits(values[k]) ^ Double.doubleToRawLongBits(values[k + 1]);
      clear = flipAbove(x, keys[k], share * Math.abs(keys[k]) + Double.MIN_NORMAL, change, out);
    }
    return clear;
  }

  private static boolean flipAbove(double[] x, double key, double near, long change, double[] out) {
    LongVector signs = LongVector.zero(L);
    for (int i = 0; i < out.length; i += LANES) {
      DoubleVector gap = fromArray(D, x, i).sub(key);
      signs = signs.or(gap.abs().sub(near).reinterpretAsLongs());
      gap.reinterpretAsLongs()
          .lanewise(LSHR, 63)
          .sub(1)
          .and(change)
          .lanewise(XOR, fromArray(D, out, i).reinterpretAsLongs())
          .reinterpretAsDoubles()
          .intoArray(out, i);
    }
    return signs.reduceLanes(OR) >= 0;
  }
}
