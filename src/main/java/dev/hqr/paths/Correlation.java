package dev.hqr.paths;

import dev.hqr.core.Checks;
import dev.hqr.math.InputException;
import dev.hqr.math.Matrices;
import dev.hqr.math.NearestCorrelation;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * A valid correlation matrix, with the root that mixes independent drivers into correlated ones.
 *
 * @param repair what had to be changed to make it valid, in words
 */
public record Correlation(double[][] matrix, double[][] root, Optional<String> repair) {

  public static final Correlation SINGLE =
      new Correlation(new double[][] {{1}}, new double[][] {{1}});

  private static final double MOST_CHANGE = 0.05;

  /**
   * A large matrix takes seconds, and a workbook's trace and its checks each ask for the same one.
   */
  private static final AtomicReference<Map.@Nullable Entry<double[][], Correlation>> LAST =
      new AtomicReference<>();

  public Correlation(double[][] matrix, double[][] root) {
    this(matrix, root, Optional.empty());
  }

  /**
   * From one number for every pair, the upper triangle by rows, either triangle with its diagonal,
   * or the whole square. One that is slightly inconsistent gives the nearest valid matrix.
   */
  public static Correlation of(int assets, double... entries) {
    double[][] given = square(assets, entries);
    Map.Entry<double[][], Correlation> last = LAST.get();
    if (last != null && Arrays.deepEquals(last.getKey(), given)) {
      return last.getValue();
    }
    Matrices.Eigen eigen = Matrices.eigen(given);
    Correlation valid = isValid(eigen) ? new Correlation(given, rootOf(eigen)) : nearest(given);
    LAST.set(Map.entry(given, valid));
    return valid;
  }

  private static double[][] square(int assets, double[] entries) {
    int pairs = assets * (assets - 1) / 2;
    boolean whole = entries.length == assets * assets;
    boolean diagonal = entries.length == pairs + assets;
    boolean lower =
        diagonal && IntStream.range(0, assets).allMatch(i -> isOne(entries[i * (i + 3) / 2]));
    Checks.require(
        entries.length == 1 || entries.length == pairs || whole || diagonal,
        "correlation",
        "correlation needs one number, or "
            + pairs
            + " for "
            + assets
            + " assets (the upper triangle by rows), or the whole matrix, but has "
            + entries.length
            + ".");
    double[][] matrix = new double[assets][assets];
    for (int i = 0, next = 0; i < assets; i++) {
      matrix[i][i] = 1;
      for (int j = whole || lower ? 0 : diagonal ? i : i + 1; j < (lower ? i + 1 : assets); j++) {
        double value = entries[entries.length == 1 ? 0 : next++];
        Checks.require(
            i != j || isOne(value),
            "correlation",
            "correlation has "
                + entries.length
                + " numbers for "
                + assets
                + " assets, so it holds the diagonal, which must be all 1. It needs "
                + pairs
                + " without.");
        matrix[i][j] = i == j ? 1 : value;
      }
    }
    return mirrored(matrix);
  }

  private static boolean isOne(double value) {
    return Math.abs(value - 1) < 1e-9;
  }

  /** A triangle that is all 0 is taken to be blank. */
  private static double[][] mirrored(double[][] matrix) {
    IntPredicate upper = i -> IntStream.range(0, i).anyMatch(j -> matrix[j][i] != 0);
    IntPredicate lower = i -> IntStream.range(0, i).anyMatch(j -> matrix[i][j] != 0);
    boolean hasUpper = IntStream.range(0, matrix.length).anyMatch(upper);
    boolean hasLower = IntStream.range(0, matrix.length).anyMatch(lower);
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < i; j++) {
        if (hasUpper && hasLower && Math.abs(matrix[i][j] - matrix[j][i]) > 1e-9) {
          throw new InputException(
              "correlation",
              "correlation gives two figures for assets "
                  + (j + 1)
                  + " and "
                  + (i + 1)
                  + ". Make them equal, or leave one triangle blank.");
        }
        matrix[i][j] = hasUpper ? matrix[j][i] : matrix[i][j];
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }

  private static Correlation nearest(double[][] given) {
    double[][] root = NearestCorrelation.rootOf(given);
    double[][] valid = Matrices.gram(root, root);
    int size = given.length;
    int worst =
        IntStream.range(0, size * size)
            .boxed()
            .max(
                Comparator.comparingDouble(
                    k -> Math.abs(valid[k / size][k % size] - given[k / size][k % size])))
            .orElseThrow();
    int one = Math.min(worst / size, worst % size);
    int other = Math.max(worst / size, worst % size);
    String change =
        String.format(
            Locale.ROOT,
            "that of assets %d and %d from %.4f to %.4f",
            one + 1,
            other + 1,
            given[one][other],
            valid[one][other]);
    Checks.require(
        Math.abs(valid[one][other] - given[one][other]) <= MOST_CHANGE,
        "correlation",
        "These correlations contradict each other: no assets can have them all. The nearest valid"
            + " matrix moves "
            + change
            + ", and HQR moves none by more than "
            + MOST_CHANGE
            + ".");
    return new Correlation(
        valid,
        rootOf(valid),
        Optional.of(
            "The correlations cannot all hold, so the nearest valid matrix is used. Its largest"
                + " change moves "
                + change
                + "."));
  }

  private static boolean isValid(Matrices.Eigen eigen) {
    return StatUtils.min(eigen.values()) > -1e-10 * Math.abs(eigen.values()[0]);
  }

  /** Principal components, largest first, which serve a singular matrix too. */
  static double[][] rootOf(double[][] covariance) {
    return rootOf(Matrices.eigen(covariance));
  }

  private static double[][] rootOf(Matrices.Eigen eigen) {
    double[][] components = new double[eigen.values().length][];
    for (int k = 0; k < components.length; k++) {
      double value = eigen.values()[k];

      double size = value < 1e-14 * eigen.values()[0] ? 0 : Math.sqrt(value);
      components[k] =
          MathArrays.scale(
              Math.copySign(size, StatUtils.sum(eigen.vectors()[k])), eigen.vectors()[k]);
    }
    return Matrices.transpose(components);
  }

  public int assets() {
    return matrix.length;
  }
}
