package dev.hqr.paths;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.hqr.math.Hashing;
import dev.hqr.math.Kernels;
import dev.hqr.math.Matrices;
import dev.hqr.points.Points;
import dev.hqr.points.Sequence;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConstructionTest {
  /** The construction as a matrix, [row of the path][coordinate], from the unit vectors. */
  private static double[][] matrix(Construction construction) {
    int d = construction.dimension();
    double[][] z = new double[d][Kernels.padded(d)];
    IntStream.range(0, d).forEach(j -> z[j][j] = 1);
    return construction.builder(z[0].length).apply(z);
  }

  private static void assertCovariance(Construction construction) {
    Driver driver = construction.driver();
    double[][] matrix = matrix(construction);
    int p = driver.assets();
    double a = driver.speed();
    double worst = 0;
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j <= i; j++) {
        double s = driver.times()[j / p];
        double t = driver.times()[i / p];
        double inTime = a == 0 ? s : (Math.exp(-a * (t - s)) - Math.exp(-a * (t + s))) / (2 * a);
        worst =
            Math.max(
                worst,
                Math.abs(
                    Matrices.dot(matrix[i], matrix[j])
                        - inTime * driver.correlation().matrix()[i % p][j % p]));
      }
    }
    assertThat(worst).isLessThan(1e-11);
  }

  static Stream<Driver> drivers() {
    double[] uneven = IntStream.rangeClosed(1, 45).mapToDouble(k -> k * k / 500.0).toArray();
    return Stream.of(
        Driver.unit(1),
        Driver.unit(2),
        Driver.unit(7),
        Driver.unit(360),
        new Driver(uneven, 0, Correlation.SINGLE),
        new Driver(uneven, 0.32, Correlation.SINGLE),
        new Driver(Driver.evenTimes(30, 60), 900, Correlation.SINGLE),
        new Driver(Driver.evenTimes(2, 25), 0, Correlation.of(3, 0.5, -0.2, 0.1)),
        new Driver(Driver.evenTimes(2, 3), 1, Correlation.of(2, 1)));
  }

  @ParameterizedTest
  @MethodSource("drivers")
  void everyConstructionHasExactlyTheCovariance(Driver driver) {
    BridgeOrder shuffled =
        BridgeOrder.listed(
            Arrays.stream(Hashing.permutation(driver.steps(), 5)).map(k -> k + 1).toArray());
    for (BridgeOrder order :
        List.of(
            BridgeOrder.FORWARD, BridgeOrder.BREADTH_FIRST, BridgeOrder.DEPTH_FIRST, shuffled)) {
      assertCovariance(Construction.of(Construction.Kind.BRIDGE, driver, order));
    }
    Construction principal =
        Construction.of(Construction.Kind.PCA, driver, BridgeOrder.BREADTH_FIRST);
    assertCovariance(principal);
    // The gradient and the Hessian each give directions, and any will do.
    assertCovariance(
        principal.along(
            Points.of(Sequence.RANDOM, driver.dimension(), 30)
                .open()
                .columns(driver.dimension(), 30)));
  }

  @Test
  void bridgesBisect() {
    assertThat(BridgeOrder.BREADTH_FIRST.of(8)).containsExactly(7, 3, 1, 5, 0, 2, 4, 6);
    assertThat(BridgeOrder.DEPTH_FIRST.of(8)).containsExactly(7, 3, 1, 0, 2, 5, 4, 6);
  }

  /** Giles, lecture 13: the eigenvectors and eigenvalues of min(s, t). */
  @ParameterizedTest
  @ValueSource(ints = {7, 360})
  void principalComponentsAreTheAnalyticOnes(int steps) {
    double[][] matrix =
        matrix(
            Construction.of(Construction.Kind.PCA, Driver.unit(steps), BridgeOrder.BREADTH_FIRST));
    for (int m = 0; m < Math.min(steps, Construction.LEADING); m++) {
      double angle = (2 * m + 1) * Math.PI / (2 * steps + 1);
      for (int k = 0; k < steps; k++) {
        assertThat(matrix[k][m])
            .isCloseTo(
                Math.sin(angle * (k + 1))
                    / Math.sin(angle / 2)
                    / Math.sqrt(steps * (2 * steps + 1.0)),
                within(1e-12));
      }
    }
  }

  @Test
  void numericalComponentsMatchAFullEigendecomposition() {
    double[][] matrix =
        matrix(
            Construction.of(
                Construction.Kind.PCA,
                new Driver(Driver.evenTimes(30, 100), 0.32, Correlation.SINGLE),
                BridgeOrder.BREADTH_FIRST));
    double[] variances =
        new EigenDecomposition(new Array2DRowRealMatrix(Matrices.gram(matrix, matrix)))
            .getRealEigenvalues();
    for (int m = 0; m < 8; m++) {
      assertThat(StatUtils.sumSq(Matrices.transpose(matrix)[m]))
          .isCloseTo(variances[m], withinPercentage(1e-6));
    }
  }
}
