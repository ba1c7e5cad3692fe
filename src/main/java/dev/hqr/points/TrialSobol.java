package dev.hqr.points;

import dev.hqr.math.Hashing;
import dev.hqr.math.Kernels;

/**
 * The Sobol' points on which a workbook is simulated. Their first 32 digits are those of {@code
 * scramble=owen}, and the other 20 are one random shift for each coordinate. So each point is still
 * uniform, and costs far less.
 */
public final class TrialSobol implements PointSet {
  private static final int GROUP = Kernels.GROUP;
  private static final int GROUP_BITS = Integer.numberOfTrailingZeros(GROUP);
  private static final int REST_BITS = DirectionNumbers.BITS - Integer.SIZE;

  /** These, and the first group, have their bits reversed. */
  private final int[][] directions;

  private final int[][] firstGroup;
  private final int[][] keys;
  private final int[] rests;

  /** With the size, the dimension and the seed of some Sobol' points. */
  public TrialSobol(Points points) {
    int d = points.d();
    long[][] plain = DirectionNumbers.first(d);
    directions = new int[d][Sobol.bitsFor(points.n())];
    firstGroup = new int[d][GROUP];
    keys = new int[d][4];
    rests = new int[d];
    long key = points.key();
    for (int j = 0; j < d; j++) {
      long stream = Hashing.child(key, j);
      long[] wide = Hashing.nestedKeys(stream);
      for (int k = 0; k < wide.length; k++) {
        keys[j][k] = (int) wide[k];
      }
      rests[j] = (int) (Hashing.at(stream, wide.length) >>> (Long.SIZE - REST_BITS));
      for (int k = 0; k < directions[j].length; k++) {
        directions[j][k] = Integer.reverse((int) (plain[j][k] >>> REST_BITS));
      }
      for (int i = 1, x = 0; i < GROUP; i++) {
        x ^= directions[j][Integer.numberOfTrailingZeros(i)];
        firstGroup[j][2 * i % GROUP + 2 * i / GROUP] = x;
      }
    }
  }

  private static int point(int[] v, long index) {
    int x = 0;
    for (long gray = index ^ (index >>> 1); gray != 0; gray &= gray - 1) {
      x ^= v[Long.numberOfTrailingZeros(gray)];
    }
    return x;
  }

  @Override
  public void fill(int coordinate, long first, int count, double[] out) {
    int[] v = directions[coordinate];
    int[] heads = new int[first % GROUP == 0 ? count / GROUP : 0];
    for (int g = 0; g < heads.length; g++) {
      heads[g] =
          g == 0
              ? point(v, first)
              : heads[g - 1]
                  ^ v[GROUP_BITS - 1]
                  ^ v[Long.numberOfTrailingZeros(first + (long) g * GROUP)];
    }
    Kernels.get()
        .nestedGroups(
            heads, heads.length, firstGroup[coordinate], keys[coordinate], rests[coordinate], out);
    for (int i = heads.length * GROUP; i < count; i++) {
      out[i] = Hashing.nested(point(v, first + i), keys[coordinate], rests[coordinate]);
    }
  }
}
