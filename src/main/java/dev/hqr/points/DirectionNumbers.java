package dev.hqr.points;

import java.util.Arrays;
import java.util.List;

/** Joe and Kuo's direction numbers (2008, search criterion 6), read as far as they are needed. */
final class DirectionNumbers {
  static final int BITS = 52;

  private static long[][] known = new long[0][];

  private DirectionNumbers() {}

  /** At least d rows, each of 52 binary fractions of 52 bits. */
  static synchronized long[][] first(int d) {
    if (known.length < d) {
      int count = Math.min(Sequence.SOBOL.maxDimensions(), Math.max(d, 2 * known.length));
      List<int[]> table = DataFiles.rows("new-joe-kuo-6.21201", count - 1);
      long[][] rows = new long[count][BITS];
      Arrays.setAll(rows[0], k -> 1L << (BITS - 1 - k));
      for (int j = 1; j < count; j++) {
        expand(table.get(j - 1), rows[j]);
      }
      known = rows;
    }
    return known;
  }

  /** A line holds the dimension, the polynomial's degree and inner bits, then the first numbers. */
  private static void expand(int[] line, long[] v) {
    int degree = line[1];
    for (int k = 0; k < degree; k++) {
      v[k] = (long) line[3 + k] << (BITS - 1 - k);
    }
    for (int k = degree; k < BITS; k++) {
      v[k] = v[k - degree] ^ (v[k - degree] >>> degree);
      for (int i = 1; i < degree; i++) {
        v[k] ^= v[k - i] * ((line[2] >> (degree - 1 - i)) & 1);
      }
    }
  }
}
