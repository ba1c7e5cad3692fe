package dev.hqr.math;

import static dev.hqr.math.Kernels.GROUP;
import static dev.hqr.math.VectorKernels.D;
import static dev.hqr.math.VectorKernels.L;
import static dev.hqr.math.VectorKernels.LANES;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link Hashing#nested} on vector lanes, under the rules of {@link VectorKernels}. */
final class VectorScramble {
  private static final VectorSpecies<Integer> I = IntVector.SPECIES_PREFERRED;

  /** The first 32 digits of a fraction. */
  private static final long LEADING = 0xffffffffL << 20;

  private VectorScramble() {}

  static void nestedGroups(long[] heads, int groups, long[] tails, long[] keys, double[] out) {
    for (int g = 0; g < groups; g++) {
      if (LANES == 8) {
        flip(heads[g], tails, keys, out, g * GROUP);
        reverseBytes(out, g * GROUP);
      } else {
        flipOneByOne(heads[g], tails, keys, out, g * GROUP);
      }
    }
    reverseWithinBytes(out, groups * GROUP);
  }

  /** Narrower units cannot multiply longs, and the scalar one is faster than their emulation. */
  private static void flipOneByOne(long head, long[] tails, long[] keys, double[] out, int at) {
    for (int i = 0; i < GROUP; i++) {
      out[at + i] =
          Double.longBitsToDouble(Long.reverseBytes(Hashing.flipped(head ^ tails[i], keys)));
    }
  }

  private static void flip(long head, long[] tails, long[] keys, double[] out, int at) {
    for (int i = 0; i < GROUP; i += LANES) {
      LongVector x = LongVector.fromArray(L, tails, i).lanewise(XOR, head);
      x = x.lanewise(XOR, x.mul(Hashing.FIRST_CARRY)).add(keys[0]).mul(keys[1]);
      x = x.lanewise(XOR, x.mul(Hashing.SECOND_CARRY)).add(keys[2]).mul(keys[3]);
      x.lanewise(XOR, x.mul(Hashing.THIRD_CARRY)).reinterpretAsDoubles().intoArray(out, at + i);
    }
  }

  private static void reverseBytes(double[] out, int at) {
    for (int i = at; i < at + GROUP; i += LANES) {
      LongVector x = fromArray(D, out, i).reinterpretAsLongs();
      x =
          x.and(0x00ff00ff00ff00ffL)
              .lanewise(LSHL, 8)
              .or(x.lanewise(LSHR, 8).and(0x00ff00ff00ff00ffL));
      x =
          x.and(0x0000ffff0000ffffL)
              .lanewise(LSHL, 16)
              .or(x.lanewise(LSHR, 16).and(0x0000ffff0000ffffL));
      x.lanewise(LSHL, 32).or(x.lanewise(LSHR, 32)).reinterpretAsDoubles().intoArray(out, i);
    }
  }

  /** Then reads each number's bits as {@link Hashing#unit} does. */
  private static void reverseWithinBytes(double[] out, int count) {
    for (int i = 0; i < count; i += LANES) {
      LongVector x = fromArray(D, out, i).reinterpretAsLongs();
      x =
          x.and(0x5555555555555555L)
              .lanewise(LSHL, 1)
              .or(x.lanewise(LSHR, 1).and(0x5555555555555555L));
      x =
          x.and(0x3333333333333333L)
              .lanewise(LSHL, 2)
              .or(x.lanewise(LSHR, 2).and(0x3333333333333333L));
      x =
          x.and(0x0f0f0f0f0f0f0f0fL)
              .lanewise(LSHL, 4)
              .or(x.lanewise(LSHR, 4).and(0x0f0f0f0f0f0f0f0fL));
      x.lanewise(LSHR, 12)
          .or(Scalars.ONE_BITS)
          .reinterpretAsDoubles()
          .sub(1 - 0x1p-53)
          .intoArray(out, i);
    }
  }

  /** Two numbers share each lane until the last step, in the first half of their group. */
  static void nestedGroups(
      int[] heads, int groups, int[] tails, int[] keys, int rest, double[] out) {
    for (int i = 0; i < GROUP / 2; i += LANES) {
      flip(heads, groups, tails, i, keys, out);
      reverseWithinBytes(out, i, groups * GROUP);
      separate(out, i, groups * GROUP, rest);
    }
  }

  private static void flip(int[] heads, int groups, int[] tails, int at, int[] keys, double[] out) {
    int first = keys[0];
    int second = keys[1];
    int third = keys[2];
    int fourth = keys[3];
    for (int g = 0; g < groups; g++) {
      IntVector x = IntVector.fromArray(I, tails, 2 * at).lanewise(XOR, heads[g]);
      x = x.lanewise(XOR, x.mul((int) Hashing.FIRST_CARRY)).add(first).mul(second);
      x = x.lanewise(XOR, x.mul((int) Hashing.SECOND_CARRY)).add(third).mul(fourth);
      x.lanewise(XOR, x.mul((int) Hashing.THIRD_CARRY))
          .reinterpretAsDoubles()
          .intoArray(out, g * GROUP + at);
    }
  }

  /** Reverses the bits of each byte. */
  private static void reverseWithinBytes(double[] out, int at, int count) {
    for (int i = at; i < count; i += GROUP) {
      LongVector x = fromArray(D, out, i).reinterpretAsLongs();
      x =
          x.and(0x5555555555555555L)
              .lanewise(LSHL, 1)
              .or(x.lanewise(LSHR, 1).and(0x5555555555555555L));
      x =
          x.and(0x3333333333333333L)
              .lanewise(LSHL, 2)
              .or(x.lanewise(LSHR, 2).and(0x3333333333333333L));
      x.and(0x0f0f0f0f0f0f0f0fL)
          .lanewise(LSHL, 4)
          .or(x.lanewise(LSHR, 4).and(0x0f0f0f0f0f0f0f0fL))
          .reinterpretAsDoubles()
          .intoArray(out, i);
    }
  }

  /**
   * Reverses the bytes of each half of a lane, and reads each as the leading digits of a fraction.
   */
  private static void separate(double[] out, int at, int count, int rest) {
    long others = Scalars.ONE_BITS | rest;
    for (int i = at; i < count; i += GROUP) {
      LongVector x = fromArray(D, out, i).reinterpretAsLongs();
      x =
          x.and(0x00ff00ff00ff00ffL)
              .lanewise(LSHL, 8)
              .or(x.lanewise(LSHR, 8).and(0x00ff00ff00ff00ffL));
      IntVector halves = x.reinterpretAsInts();
      x = halves.lanewise(LSHL, 16).or(halves.lanewise(LSHR, 16)).reinterpretAsLongs();
      x.lanewise(LSHL, 20)
          .and(LEADING)
          .or(others)
          .reinterpretAsDoubles()
          .sub(1 - 0x1p-53)
          .intoArray(out, i);
      x.lanewise(LSHR, 12)
          .and(LEADING)
          .or(others)
          .reinterpretAsDoubles()
          .sub(1 - 0x1p-53)
          .intoArray(out, i + GROUP / 2);
    }
  }
}
