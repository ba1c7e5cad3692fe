package dev.hqr.points;

import dev.hqr.math.Hashing;
import dev.hqr.math.Kernels;
import java.util.Arrays;

/** Sobol' points in Gray-code order, 52 bits deep. */
final class Sobol implements PointSet {
  private static final int BITS = DirectionNumbers.BITS;
  private static final int GROUP = Kernels.GROUP;
  private static final int GROUP_BITS = Integer.numberOfTrailingZeros(GROUP);
  private static final long ONE = Double.doubleToRawLongBits(1);
  private static final ThreadLocal<long[]> HEADS = ThreadLocal.withInitial(() -> new long[64]);

  /** Under Owen's scramble these, and the first group, have their bits reversed. */
  private final long[][] directions;

  /** Each coordinate's first group of points, shifted, as the bits of doubles from 1 to 2. */
  private final long[][] firstGroup;

  private final Scramble scramble;
  private final long[][] keys;

  Sobol(long end, int d, Scramble scramble, long key) {
    this.scramble = scramble;
    keys = new long[scramble == Scramble.OWEN ? d : 0][];
    long[][] plain = DirectionNumbers.first(d);
    directions = new long[d][];
    firstGroup = new long[d][GROUP];
    for (int j = 0; j < d; j++) {
      long stream = Hashing.child(key, j);
      long[] v = Arrays.copyOf(plain[j], bitsFor(end));
      directions[j] = scramble == Scramble.LINEAR ? multiplyByRandomTriangle(v, stream) : v;
      if (scramble == Scramble.OWEN) {
        keys[j] = Hashing.nestedKeys(stream);
        Arrays.setAll(v, k -> Long.reverse(v[k] << (64 - BITS)));
      }
      boolean shifted = scramble == Scramble.LINEAR || scramble == Scramble.SHIFT;
      long shift = shifted ? Hashing.at(stream, BITS) >>> (64 - BITS) : 0;
      firstGroup[j][0] = shift ^ (scramble == Scramble.OWEN ? 0 : ONE);
      for (int i = 1; i < GROUP; i++) {
        firstGroup[j][i] = firstGroup[j][i - 1] ^ directions[j][Integer.numberOfTrailingZeros(i)];
      }
    }
  }

  /** How many direction numbers the indices below {@code end} use. */
  static int bitsFor(long end) {
    return Math.max(GROUP_BITS, 64 - Long.numberOfLeadingZeros(end - 1));
  }

  private static long[] multiplyByRandomTriangle(long[] v, long stream) {
    long[] scrambled = new long[v.length];
    for (int digit = 0; digit < v.length; digit++) {
      long column = (Hashing.at(stream, digit) | Long.MIN_VALUE) >>> (64 - BITS + digit);
      for (int k = digit; k < v.length; k++) {
        scrambled[k] ^= column & -((v[k] >>> (BITS - 1 - digit)) & 1);
      }
    }
    return scrambled;
  }

  private static long point(long[] v, long index) {
    long x = 0;
    for (long gray = index ^ (index >>> 1); gray != 0; gray &= gray - 1) {
      x ^= v[Long.numberOfTrailingZeros(gray)];
    }
    return x;
  }

  @Override
  public void fill(int coordinate, long first, int count, double[] out) {
    long[] v = directions[coordinate];
    long[] tails = firstGroup[coordinate];
    // Half a cell keeps a randomised point off 0 and 1.
    double offset = scramble == Scramble.NONE ? 1 : 1 - 0x1p-53;
    long[] heads = HEADS.get();
    int groups = first % GROUP != 0 ? 0 : count / GROUP;
    if (groups > heads.length) {
      heads = new long[groups];
    }
    if (groups > 0) {
      heads[0] = point(v, first);
      for (int g = 1; g < groups; g++) {
        heads[g] =
            heads[g - 1]
                ^ v[GROUP_BITS - 1]
                ^ v[Long.numberOfTrailingZeros(first + (long) g * GROUP)];
      }
      if (scramble == Scramble.OWEN) {
        Kernels.get().nestedGroups(heads, groups, tails, keys[coordinate], out);
      } else {
        Kernels.get().xorGroups(heads, groups, tails, offset, out);
      }
    }

    long x = 0;
    for (int start = groups * GROUP, i = start; i < count; i++) {
      x =
          i == start
              ? point(v, first + i) ^ tails[0]
              : x ^ v[Long.numberOfTrailingZeros(first + i)];
      out[i] =
          scramble == Scramble.OWEN
              ? Hashing.nested(x, keys[coordinate])
              : Double.longBitsToDouble(x) - offset;
    }
  }
}
