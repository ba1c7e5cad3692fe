package dev.hqr.math;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.util.MathArrays;

/** A linear regression whose observations come in blocks, as a row for each variable. */
public final class LeastSquaresFit {
  /** Lets variables repeat each other, as a share of each one's own sum of squares. */
  private static final double RIDGE = 1e-9;

  private final int size;
  private final double[][] sums;
  private long observations;

  public LeastSquaresFit(int variables, int targets) {
    size = variables;
    sums = new double[variables + targets][Kernels.padded(variables)];
  }

  public void add(double[][] variables, double[]... targets) {
    double[][] byObservation = new double[targets[0].length][sums[0].length];
    for (int v = 0; v < variables.length; v++) {
      for (int i = 0; i < byObservation.length; i++) {
        byObservation[i][v] = variables[v][i];
      }
    }
    double[][] all = Arrays.copyOf(variables, sums.length);
    System.arraycopy(targets, 0, all, size, targets.length);
    Kernels.get().addMatrixProduct(all, byObservation, sums);
    observations += byObservation.length;
  }

  public void add(LeastSquaresFit other) {
    observations += other.observations;
    for (int v = 0; v < sums.length; v++) {
      Matrices.addScaled(1, other.sums[v], sums[v]);
    }
  }

  /**
   * For each target.
   *
   * @param noise for each variable, a size below which it says nothing. One that stays so small
   *     gets about 0, where rounding alone would give it a huge coefficient.
   */
  public double[][] coefficients(IntToDoubleFunction noise) {
    Arrays.stream(sums).flatMapToDouble(Arrays::stream).forEach(LeastSquaresFit::checkFinite);
    double[] scales = new double[size];
    Arrays.setAll(
        scales,
        v ->
            1
                / Math.sqrt(
                    sums[v][v] + observations * Math.pow(noise.applyAsDouble(v), 2) + 1e-280));
    double[][] matrix = new double[size][size];
    for (int v = 0; v < size; v++) {
      for (int w = 0; w < v; w++) {
        matrix[v][w] = sums[v][w] * scales[v] * scales[w];
        matrix[w][v] = matrix[v][w];
      }
      matrix[v][v] = 1 + RIDGE;
    }
    DecompositionSolver solver =
        new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false), 1, 0).getSolver();
    return Arrays.stream(sums, size, sums.length)
        .map(row -> new ArrayRealVector(MathArrays.ebeMultiply(Arrays.copyOf(row, size), scales)))
        .map(right -> MathArrays.ebeMultiply(solver.solve(right).toArray(), scales))
        .toArray(double[][]::new);
  }

  private static void checkFinite(double sum) {
    if (!Double.isFinite(sum)) {
      throw new InputException(
          "The prices grow too large for a number. Check the rates, the volatility and the years.");
    }
  }
}
