package dev.hqr.distributions;

import dev.hqr.core.Checks;
import dev.hqr.math.Matrices;
import dev.hqr.math.NearestCorrelation;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Rank correlations between inputs, as a Gaussian copula gives them. */
public final class RankCorrelations {
  private static final int MOST_INPUTS = 500;
  private static final int MOST_SHOWN = 6;
  private static final double MOST_CHANGE = 0.05;
  private static final double ROUNDING = 1e-9;

  private RankCorrelations() {}

  /**
   * A copula for some rank correlations.
   *
   * @param root the weights that mix independent normals into the copula's, a row for each input
   * @param from the correlation that had to be moved most, which is between the inputs at two
   *     places
   */
  public record Fit(double[][] root, double from, double to, int one, int other) {
    public double change() {
      return Math.abs(to - from);
    }
  }

  /**
   * Takes the nearest valid matrix, if this one is not.
   *
   * @param given a square with NaN for its blanks. One triangle is enough, and the other may be 0.
   */
  public static Fit fit(double[][] given) {
    double[][] ranks = complete(given);
    double[][] normal = map(ranks, rank -> 2 * Math.sin(Math.PI * rank / 6));
    Matrices.Eigen eigen = Matrices.eigen(normal);
    if (StatUtils.min(eigen.values()) >= -ROUNDING) {
      return new Fit(NearestCorrelation.components(eigen), 0, 0, 0, 0);
    }
    double[][] root = NearestCorrelation.rootOf(normal);
    double[][] fitted = map(Matrices.gram(root, root), r -> 6 / Math.PI * Math.asin(r / 2));
    Fit worst = new Fit(root, 0, 0, 0, 0);
    for (int i = 0; i < ranks.length; i++) {
      for (int j = 0; j < i; j++) {
        Fit own = new Fit(root, ranks[i][j], fitted[i][j], j, i);
        worst = own.change() > worst.change() ? own : worst;
      }
    }
    Checks.require(
        worst.change() <= MOST_CHANGE,
        "matrix",
        "These correlations contradict each other: no inputs can have them all. The nearest valid"
            + " matrix moves that of inputs "
            + (worst.one + 1)
            + " and "
            + (worst.other + 1)
            + " from "
            + rounded(worst.from)
            + " to "
            + rounded(worst.to)
            + ", and HQR moves none by more than "
            + MOST_CHANGE
            + ". "
            + (ranks.length <= MOST_SHOWN
                ? "Check them, or use " + show(fitted) + "."
                : "Check that one, and those of the same two inputs."));
    return worst;
  }

  public static String rounded(double correlation) {
    return BigDecimal.valueOf(Math.round(correlation * 1e4), 4)
        .stripTrailingZeros()
        .toPlainString();
  }

  private static double[][] complete(double[][] given) {
    int size = given.length;
    Checks.require(
        size == given[0].length && size <= MOST_INPUTS,
        "matrix",
        "matrix must be square, with at most "
            + MOST_INPUTS
            + " rows, but has "
            + size
            + " rows and "
            + given[0].length
            + " columns.");
    boolean upper =
        IntStream.range(0, size)
            .anyMatch(i -> IntStream.range(0, i).anyMatch(j -> Math.abs(given[j][i]) > 0));
    boolean lower =
        IntStream.range(0, size)
            .anyMatch(i -> IntStream.range(0, i).anyMatch(j -> Math.abs(given[i][j]) > 0));
    double[][] full = new double[size][size];
    for (int i = 0; i < size; i++) {
      Checks.require(
          !(Math.abs(given[i][i] - 1) > ROUNDING),
          "matrix",
          "The diagonal of matrix must hold 1, but its row "
              + (i + 1)
              + " has "
              + Checks.show(given[i][i])
              + ".");
      full[i][i] = 1;
      for (int j = 0; j < i; j++) {
        Checks.require(
            !(upper && lower && Math.abs(given[i][j] - given[j][i]) > ROUNDING),
            "matrix",
            "matrix gives two correlations for inputs "
                + (j + 1)
                + " and "
                + (i + 1)
                + ". Make them equal, or leave one blank.");
        double value = Double.isNaN(given[i][j]) || !lower ? given[j][i] : given[i][j];
        full[i][j] =
            Double.isNaN(value)
                ? 0
                : Checks.between(
                    "matrix",
                    Math.abs(Math.abs(value) - 1) < ROUNDING ? Math.signum(value) : value,
                    -1,
                    1);
        full[j][i] = full[i][j];
      }
    }
    return full;
  }

  private static double[][] map(double[][] matrix, DoubleUnaryOperator function) {
    return Arrays.stream(matrix)
        .map(row -> Arrays.stream(row).map(function).toArray())
        .toArray(double[][]::new);
  }

  /** As an array that can be typed into a formula. */
  private static String show(double[][] matrix) {
    return Arrays.stream(matrix)
        .map(
            row ->
                Arrays.stream(row)
                    .mapToObj(RankCorrelations::rounded)
                    .collect(Collectors.joining(",")))
        .collect(Collectors.joining(";", "{", "}"));
  }
}
