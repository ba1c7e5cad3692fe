package dev.hqr.paths;

import dev.hqr.math.Kernels;
import dev.hqr.points.PointSet;
import java.util.Arrays;

/** One thread's block of normals, stored {@code [dimension][path]}. */
public final class NormalBlock {
  private final double[][] rows;
  private final double[] uniforms;

  public NormalBlock(int dimension, int width) {
    rows = new double[dimension][width];
    uniforms = new double[width];
  }

  /** How many of n paths go in a block, so that it stays in the second-level cache. */
  public static int width(int dimension, long n) {
    int fitting = Integer.highestOneBit(Math.max(Kernels.GROUP, Math.min(256, 48_000 / dimension)));
    return Kernels.padded((int) Math.min(fitting, n));
  }

  /** The normals of {@code count} points. Lanes past them hold 0. */
  public double[][] fill(PointSet points, long first, int count) {
    Kernels kernels = Kernels.get();
    Arrays.fill(uniforms, count, uniforms.length, 0.5);
    for (int j = 0; j < rows.length; j++) {
      points.fill(j, first, count, uniforms);
      kernels.inverseNormal(uniforms, rows[j]);
    }
    return rows;
  }

  /** Turns paths or normals into their mirror images. */
  public static void negate(double[][] rows) {
    for (double[] row : rows) {
      Kernels.get().affine(-1, row, 0, row);
    }
  }
}
