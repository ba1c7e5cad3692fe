package dev.hqr.optimization.search;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * The step of sequential quadratic programming: the least of d'Bd/2 + g'd within a box, with c + Jd
 * at or below 0, or at 0 for an equation. A constraint that cannot be met is missed by as little as
 * can be, since its multiplier is capped.
 *
 * <p>The step and the multipliers together solve one monotone complementarity problem in a box,
 * which Mehrotra's interior-point method (1992) does in about 15 Cholesky factorisations. ojAlgo's
 * solver took seconds at 200 variables.
 */
record QuadraticProgram(
    double[][] hessian,
    double[] gradient,
    double[] lower,
    double[] upper,
    double[][] jacobian,
    double[] values,
    boolean[] equations) {
  /**
   * With the objective and the constraints scaled to slopes of 1, a true multiplier is far less.
   */
  static final double MOST_MULTIPLIER = 1e4;

  private static final int MOST_ITERATIONS = 60;
  private static final double GAP = 1e-13;

  record Step(double[] move, double[] multipliers) {}

  /** Each side of the box must be longer than 0. */
  Step solve() {
    int n = gradient.length;
    int size = n + values.length;
    double[] low = each(size, i -> i < n ? lower[i] : equations[i - n] ? -MOST_MULTIPLIER : 0);
    double[] high = each(size, i -> i < n ? upper[i] : MOST_MULTIPLIER);
    Iterate at =
        new Iterate(
            each(size, i -> i < n ? (low[i] + high[i]) / 2 : equations[i - n] ? 0 : 1), low, high);
    for (int iteration = 0;
        iteration < MOST_ITERATIONS && (at.gap(0, null) > GAP || at.residual > 1e-11);
        iteration++) {
      try {
        advance(at);
      } catch (NonPositiveDefiniteMatrixException noDigitsLeft) {
        break;
      }
    }
    return new Step(Arrays.copyOf(at.z, n), Arrays.copyOfRange(at.z, n, size));
  }

  private static double[] each(int size, IntToDoubleFunction value) {
    return IntStream.range(0, size).mapToDouble(value).toArray();
  }

  private record Direction(double[] z, double[] below, double[] above) {}

  /** A point inside the box, its distances from the sides, and the prices of those sides. */
  private static final class Iterate {
    final double[] z;
    final double[] fromLow;
    final double[] fromHigh;
    final double[] below;
    final double[] above;
    double residual = 1;

    Iterate(double[] z, double[] low, double[] high) {
      this.z = z;
      fromLow = MathArrays.ebeSubtract(z, low);
      fromHigh = MathArrays.ebeSubtract(high, z);
      below = each(z.length, i -> 1 / Math.max(1, fromLow[i]));
      above = each(z.length, i -> 1 / Math.max(1, fromHigh[i]));
    }

    /** The mean product of a distance and its price, some way along a direction. */
    double gap(double length, @Nullable Direction way) {
      return IntStream.range(0, z.length)
              .mapToDouble(
                  i ->
                      way == null
                          ? fromLow[i] * below[i] + fromHigh[i] * above[i]
                          : (fromLow[i] + length * way.z[i]) * (below[i] + length * way.below[i])
                              + (fromHigh[i] - length * way.z[i])
                                  * (above[i] + length * way.above[i]))
              .sum()
          / (2 * z.length);
    }

    /** How far a direction may be followed before something reaches 0. */
    double reach(Direction way) {
      double most = 0;
      for (int i = 0; i < z.length; i++) {
        most =
            Math.max(
                Math.max(most, Math.max(-way.z[i] / fromLow[i], way.z[i] / fromHigh[i])),
                Math.max(-way.below[i] / below[i], -way.above[i] / above[i]));
      }
      return 1 / most;
    }
  }

  private void advance(Iterate at) {
    int n = gradient.length;
    int size = at.z.length;
    double[] move = Arrays.copyOf(at.z, n);
    double[] field =
        each(
            size,
            i ->
                i < n
                    ? gradient[i]
                        + dot(hessian[i], move)
                        + IntStream.range(n, size)
                            .mapToDouble(k -> jacobian[k - n][i] * at.z[k])
                            .sum()
                    : -values[i - n] - dot(jacobian[i - n], move));
    UnaryOperator<double[]> solver =
        factorised(each(size, i -> at.below[i] / at.fromLow[i] + at.above[i] / at.fromHigh[i]));
    BiFunction<double[], double[], Direction> towards =
        (lowTarget, highTarget) -> {
          double[] z =
              solver.apply(
                  each(
                      size,
                      i ->
                          -field[i]
                              + lowTarget[i] / at.fromLow[i]
                              - highTarget[i] / at.fromHigh[i]));
          return new Direction(
              z,
              each(size, i -> (lowTarget[i] - at.below[i] * z[i]) / at.fromLow[i] - at.below[i]),
              each(size, i -> (highTarget[i] + at.above[i] * z[i]) / at.fromHigh[i] - at.above[i]));
        };
    Direction affine = towards.apply(new double[size], new double[size]);
    double gap = at.gap(0, null);
    double sure = Math.min(1, at.reach(affine));
    double target = gap * Math.max(1e-3, Math.pow(at.gap(sure, affine) / gap, 3));
    Direction way =
        towards.apply(
            each(size, i -> target - sure * affine.z[i] * affine.below[i]),
            each(size, i -> target + sure * affine.z[i] * affine.above[i]));
    double length = Math.min(1, 0.995 * at.reach(way));
    for (int i = 0; i < size && length > 0; i++) {
      at.z[i] += length * way.z[i];
      at.fromLow[i] += length * way.z[i];
      at.fromHigh[i] -= length * way.z[i];
      at.below[i] += length * way.below[i];
      at.above[i] += length * way.above[i];
    }
    at.residual *= 1 - length;
  }

  /** Solves [B + D, J'; -J, D] x = r, through the multipliers' Schur complement. */
  private UnaryOperator<double[]> factorised(double[] diagonal) {
    int n = gradient.length;
    int m = values.length;
    UnaryOperator<double[]> inner =
        cholesky(
            IntStream.range(0, n)
                .mapToObj(
                    i -> {
                      double[] row = hessian[i].clone();
                      row[i] += diagonal[i];
                      return row;
                    })
                .toArray(double[][]::new));
    if (m == 0) {
      return inner;
    }
    double[][] bent = Arrays.stream(jacobian).map(inner).toArray(double[][]::new);
    UnaryOperator<double[]> outer =
        cholesky(
            IntStream.range(0, m)
                .mapToObj(
                    k ->
                        each(
                            m,
                            l ->
                                dot(jacobian[k], bent[l]) * (k == l ? 1 + 1e-13 : 1)
                                    + (k == l ? diagonal[n + k] : 0)))
                .toArray(double[][]::new));
    return right -> {
      double[] free = inner.apply(Arrays.copyOf(right, n));
      double[] prices = outer.apply(each(m, k -> right[n + k] + dot(jacobian[k], free)));
      return each(
          n + m,
          i ->
              i < n
                  ? free[i] - IntStream.range(0, m).mapToDouble(k -> bent[k][i] * prices[k]).sum()
                  : prices[i - n]);
    };
  }

  private static UnaryOperator<double[]> cholesky(double[][] matrix) {
    DecompositionSolver solver =
        new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false), Double.MAX_VALUE, 0)
            .getSolver();
    return right -> solver.solve(new ArrayRealVector(right, false)).toArray();
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
