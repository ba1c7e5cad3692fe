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
        firstGroup[j][place(i)] = x;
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

  /** The first point of each of some groups in a row. */
  private static int[] heads(int[] v, long first, int groups) {
    int[] heads = new int[groups];
    for (int g = 0; g < groups; g++) {
      heads[g] =
          g == 0
              ? point(v, first)
              : heads[g - 1]
                  ^ v[GROUP_BITS - 1]
                  ^ v[Long.numberOfTrailingZeros(first + (long) g * GROUP)];
    }
    return heads;
  }

  /** Where the kernels take a point's tail from. */
  private static int place(int index) {
    return (index << 1 & GROUP - 1) | (index >> GROUP_BITS - 1 & 1);
  }

  /** Some of these points, given in rising order. */
  public PointSet only(int[] chosen) {
    return (coordinate, first, count, out) -> {
      int from = (int) first;
      int lowest = chosen[from] / GROUP;
      int[] heads =
          heads(
              directions[coordinate],
              (long) lowest * GROUP,
              chosen[from + count - 1] / GROUP - lowest + 1);
      int[] tails = firstGroup[coordinate];
      int[] noHead = {0};
      int[] points = new int[GROUP];
      double[] group = new double[GROUP];
      for (int done = 0; done < count; done += GROUP) {
        int size = Math.min(GROUP, count - done);
        for (int i = 0; i < size; i++) {
          int index = chosen[from + done + i];
          points[place(i)] = heads[(index >> GROUP_BITS) - lowest] ^ tails[place(index)];
        }
        Kernels.get().nestedGroups(noHead, 1, points, keys[coordinate], rests[coordinate], group);
        System.arraycopy(group, 0, out, done, size);
      }
    };
  }

  @Override
  public void fill(int coordinate, long first, int count, double[] out) {
    int[] v = directions[coordinate];
    int[] heads = heads(v, first, first % GROUP == 0 ? count / GROUP : 0);
    Kernels.get()
        .nestedGroups(
            heads, heads.length, firstGroup[coordinate], keys[coordinate], rests[coordinate], out);
    for (int i = heads.length * GROUP; i < count; i++) {
      out[i] = Hashing.nested(point(v, first + i), keys[coordinate], rests[coordinate]);
    }
  }
}
