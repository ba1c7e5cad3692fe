package dev.hqr.points;

import java.util.Arrays;

/**
 * Points in the unit cube. Any run of any coordinate can be read by itself, from any thread, and is
 * the same as those rows of the whole.
 */
public interface PointSet {
  /** Writes one coordinate, counted from 0, of {@code count} points from {@code first} on. */
  void fill(int coordinate, long first, int count, double[] out);

  /** One coordinate of the first n points. */
  default double[] column(int coordinate, int n) {
    double[] out = new double[n];
    fill(coordinate, 0, n, out);
    return out;
  }

  /** The first d coordinates of the first n points, as {@code [coordinate][point]}. */
  default double[][] columns(int n, int d) {
    double[][] columns = new double[d][];
    Arrays.setAll(columns, j -> column(j, n));
    return columns;
  }

  /** These points in the leading coordinates, and others in the rest. */
  default PointSet padded(int leading, PointSet rest) {
    return (coordinate, first, count, out) ->
        (coordinate < leading ? this : rest).fill(coordinate, first, count, out);
  }
}
