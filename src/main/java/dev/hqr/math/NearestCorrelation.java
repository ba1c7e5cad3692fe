package dev.hqr.math;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** Mends a matrix of correlations that cannot all hold. */
public final class NearestCorrelation {
  private NearestCorrelation() {}

  /** The root of a matrix, with a row for each variable, leaving out any negative part. */
  public static double[][] components(Matrices.Eigen eigen) {
    return Matrices.transpose(
        IntStream.range(0, eigen.values().length)
            .mapToObj(
                k ->
                    MathArrays.scale(Math.sqrt(Math.max(0, eigen.values()[k])), eigen.vectors()[k]))
            .toArray(double[][]::new));
  }

  /**
   * A root of the nearest correlation matrix, by Higham's alternating projections (2002). The rows
   * are scaled to length 1 at the end, so it is valid however early the rounds stop.
   */
  public static double[][] rootOf(double[][] matrix) {
    int size = matrix.length;
    double[][] shifted = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    double[][] root = shifted;
    for (int round = 0; round < (size > 200 ? 3 : size > 50 ? 10 : 200); round++) {
      root = components(Matrices.eigen(shifted));
      for (int i = 0; i < size; i++) {
        shifted[i][i] += 1 - StatUtils.sumSq(root[i]);
      }
    }
    return Arrays.stream(root)
        .map(row -> MathArrays.scale(1 / Math.sqrt(StatUtils.sumSq(row)), row))
        .toArray(double[][]::new);
  }
}
