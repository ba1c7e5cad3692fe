package dev.hqr.math;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/** Small linear algebra on arrays of rows. */
public final class Matrices {
  private Matrices() {}

  /** A symmetric matrix's eigenvalues, largest in size first, and an eigenvector for each. */
  public record Eigen(double[] values, double[][] vectors) {}

  public static Eigen eigen(double[][] symmetric) {
    int n = symmetric.length;
    double scale = Double.MIN_NORMAL;
    for (double[] row : symmetric) {
      for (double entry : row) {
        scale = Math.max(scale, Math.abs(entry));
      }
    }
    // The library takes a matrix for symmetric only if it is so to the last few bits.
    double[][] scaled = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        scaled[i][j] = (symmetric[i][j] + symmetric[j][i]) / scale / 2;
      }
    }
    EigenDecomposition found = new EigenDecomposition(new Array2DRowRealMatrix(scaled, false));
    Integer[] order = IntStream.range(0, n).boxed().toArray(Integer[]::new);
    Arrays.sort(order, Comparator.comparingDouble(i -> -Math.abs(found.getRealEigenvalue(i))));
    double[] values = new double[n];
    double[][] vectors = new double[n][];
    for (int i = 0; i < n; i++) {
      values[i] = found.getRealEigenvalue(order[i]) * scale;
      vectors[i] = found.getEigenvector(order[i]).toArray();
    }
    return new Eigen(values, vectors);
  }

  public static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  /** sum += a x. */
  public static void addScaled(double a, double[] x, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += a * x[i];
    }
  }

  public static double[] scaled(double a, double[] x) {
    double[] result = new double[x.length];
    addScaled(a, x, result);
    return result;
  }

  /** The product a b, for rows of any length. */
  public static double[][] multiply(double[][] a, double[][] b) {
    double[][] product = new double[a.length][b[0].length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < b.length; j++) {
        addScaled(a[i][j], b[j], product[i]);
      }
    }
    return product;
  }

  /** The inner product of each row of a with each row of b. */
  public static double[][] gram(double[][] a, double[][] b) {
    return multiply(a, transpose(b));
  }

  public static double[][] transpose(double[][] a) {
    double[][] result = new double[a[0].length][a.length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < result.length; j++) {
        result[j][i] = a[i][j];
      }
    }
    return result;
  }

  /** Gram-Schmidt, applied twice for accuracy. A row that adds no direction is left out. */
  public static double[][] orthonormal(double[][] rows) {
    List<double[]> basis = new ArrayList<>();
    for (double[] row : rows) {
      double[] rest = row.clone();
      for (int pass = 0; pass < 2; pass++) {
        for (double[] unit : basis) {
          addScaled(-dot(unit, rest), unit, rest);
        }
      }
      double square = dot(rest, rest);
      if (square > 1e-20 * dot(row, row) && square > Double.MIN_NORMAL) {
        basis.add(scaled(1 / Math.sqrt(square), rest));
      }
    }
    return basis.toArray(double[][]::new);
  }
}
