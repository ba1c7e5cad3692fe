package dev.hqr.paths;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.hqr.functions.Cells;
import dev.hqr.functions.Hqr;
import dev.hqr.math.Matrices;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PathSamplerTest {
  private static double[][] columns(String function, int n, String terms, String method) {
    return Matrices.transpose(Hqr.call(function, n, terms, method).toRows());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "construction=standard",
        "construction=pca",
        "bridge_order=2|3|1",
        "sequence=reorder",
        "sequence=reorder; construction=bridge; antithetic=yes",
        "replicates=4; qmc_dimensions=2"
      })
  void geometricMotionHasItsMoments(String method) {
    double[][] x =
        columns(
            "QMC.PATHS",
            16_384,
            "process=gbm; start=100; drift=5%; volatility=20%; times=0.1|0.5|2",
            method);
    assertThat(x[0]).containsOnly(100);
    assertThat(StatUtils.mean(x[3])).isCloseTo(100 * Math.exp(0.1), within(4 * 32 / 128.0));
    assertThat(StatUtils.variance(Arrays.stream(x[2]).map(Math::log).toArray()))
        .isCloseTo(0.02, withinPercentage(4));
  }

  @ParameterizedTest
  @CsvSource({"0.3, 0.3", "0.3, 4"})
  void vasicekAssetsHaveTheirExactCovariance(double a, double b) {
    String terms =
        "process=vasicek; start=12%; level=7%; volatility=1%|2%; correlation=0.6; years=3; steps=2;"
            + " speed="
            + a
            + "|"
            + b
            + "; asset=";
    double[] x = columns("QMC.PATHS", 16_384, terms + 1, "")[2];
    double[] y = columns("QMC.PATHS", 16_384, terms + 2, "")[2];
    assertThat(StatUtils.mean(y)).isCloseTo(0.07 + 0.05 * Math.exp(-3 * b), within(1e-5));
    assertThat(new Covariance().covariance(x, y))
        .isCloseTo(0.6 * 2e-4 * (1 - Math.exp(-3 * (a + b))) / (a + b), withinPercentage(0.5));
  }

  @Test
  void antitheticPathsAreAdjacentMirrors() {
    double[] ends =
        columns(
            "QMC.PATHS",
            4,
            "process=brownian; start=0; drift=0; volatility=20; years=1; steps=3",
            "antithetic=yes")[3];
    assertThat(new double[] {ends[1], ends[3]})
        .containsExactly(-ends[0], -ends[2])
        .doesNotContain(0);
  }

  @Test
  void noTimeMeansNoMovement() {
    assertThat(
            columns(
                "QMC.PATHS",
                3,
                "process=gbm; start=7; drift=5%; volatility=20%; years=0; steps=2",
                "")[2])
        .containsOnly(7);
    assertThat(
            Hqr.call("QMC.HIGHLOW", 1, "process=brownian; start=1; drift=-2; volatility=0; years=1")
                .toRows()[0])
        .containsExactly(1, -1, -1);
  }

  /** McLeish, 5.31: the probability of staying between a and b, and ending between u and v. */
  @ParameterizedTest
  @CsvSource({
    "-1, 1, -1, 1",
    "-0.5, 0.7, 0, 0.4",
    "-0.3, 2, 0.5, 1.5",
    "-2, 0.2, -1.5, -0.5",
    "-0.45, 0.45, -0.2, 0.2"
  })
  void highLowAndCloseHaveTheirJointLaw(double a, double b, double u, double v) {
    NormalDistribution normal = new NormalDistribution();
    double expected =
        IntStream.rangeClosed(-20, 20)
            .mapToDouble(k -> 2 * k * (b - a))
            .map(
                s ->
                    normal.probability(u + s, v + s)
                        - normal.probability(2 * b - v + s, 2 * b - u + s))
            .sum();
    double[][] rows =
        Hqr.call(
                "QMC.HIGHLOW",
                65_536,
                "process=brownian; start=0; drift=0; volatility=2; years=0.25")
            .toRows();
    assertThat(
            Arrays.stream(rows)
                .allMatch(r -> r[0] >= Math.max(0, r[2]) && r[1] <= Math.min(0, r[2])))
        .isTrue();
    assertThat(
            Arrays.stream(rows).filter(r -> r[1] > a && r[0] < b && r[2] > u && r[2] < v).count()
                / 65_536.0)
        .isCloseTo(expected, within(2 * Math.sqrt(expected / 65_536)));
  }

  @Test
  void highsPriceALookbackAndSurvivorsMatchTheirFormulas() {
    double[][] rows =
        Hqr.call(
                "QMC.HIGHLOW",
                131_072,
                "process=gbm; start=40; drift=0.325; volatility=50%; years=1")
            .toRows();
    double[] closes =
        Arrays.stream(rows).filter(r -> r[1] > 30 && r[0] < 100).mapToDouble(r -> r[2]).toArray();
    Cells survival =
        Hqr.call(
            "QMC.SURVIVAL", "open=40; lower=30; upper=100; volatility=50%; years=1; log_drift=0.2");
    assertThat(closes.length / 131_072.0).isCloseTo(survival.number(0, 1), within(1e-3));
    assertThat(StatUtils.mean(closes)).isCloseTo(survival.number(1, 1), within(0.05));
    assertThat(Arrays.stream(closes).map(c -> Math.log(c / 40)).average().orElseThrow())
        .isCloseTo(survival.number(2, 1), within(1e-3));
    assertThat(
            Math.exp(-0.325)
                * Arrays.stream(rows).mapToDouble(r -> r[0] - r[2]).average().orElseThrow())
        .isCloseTo(
            Hqr.call(
                    "QMC.EXACT",
                    "product=lookback; type=put; spot=40; rate=0.325; volatility=50%; years=1")
                .number(0, 0),
            withinPercentage(0.05));
  }
}
