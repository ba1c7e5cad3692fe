package dev.hqr.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each expected figure is worked out by hand, or by NumPy where it says so. */
class SummaryTest {
  private static final double NAN = Double.NaN;

  /** Student's 97.5% quantile with one degree of freedom. */
  private static final double T1 = Math.tan(0.475 * Math.PI);

  private static Map<String, Figure> figures(double target, int replicates, double... values) {
    int[] starts =
        IntStream.rangeClosed(0, replicates).map(r -> r * values.length / replicates).toArray();
    return new Summary(values, starts)
        .figures(Statistic.usual(OptionalDouble.of(target), List.of()));
  }

  private static void assertFigure(Figure found, double... expected) {
    assertThat(
            Arrays.copyOf(
                new double[] {found.value(), found.standardError(), found.low(), found.high()},
                expected.length))
        .containsExactly(expected, within(1e-9));
  }

  @Test
  void aTrialAtTheTargetIsNotBelowIt() {
    assertFigure(figures(2, 2, 1, 2, 2, 3, 2, 2, 0, 5).get("below_target"), 0.25);
  }

  /** The replicates' means are 2 and 5, and their mean squares about 3.5 are 3.25 and 11.25. */
  @Test
  void theMeanAndTheSpreadHaveTheirReplicatesErrors() {
    Map<String, Figure> figures = figures(0, 2, 1, 3, 2, 8);
    assertFigure(figures.get("mean"), 3.5, 1.5, 3.5 - 1.5 * T1, 3.5 + 1.5 * T1);
    double sd = Math.sqrt(7.25 * 4 / 3);
    assertFigure(figures.get("sd"), sd, 4 * sd / 7.25 / 2, 0, Math.sqrt((7.25 + 4 * T1) * 4 / 3));
    assertFigure(figures.get("skewness"), 18 / Math.pow(7.25, 1.5));
    assertFigure(figures.get("kurtosis"), 113.5625 / (7.25 * 7.25));
    assertFigure(figures.get("p25"), 1.75);
    assertFigure(figures.get("min"), 1);
    assertFigure(figures.get("max"), 8);
  }

  @Test
  void aNormalsSpreadLiesWellInsideItsInterval() {
    Random random = new Random(1);
    Figure sd =
        figures(0, 8, DoubleStream.generate(random::nextGaussian).limit(8000).toArray()).get("sd");
    // The standard error of a normal's standard deviation is 1 over the root of twice the trials.
    double error = 1 / Math.sqrt(16_000);
    assertThat(sd.value() - sd.low()).isBetween(error, 5 * error);
    assertThat(sd.high() - sd.value()).isBetween(error, 5 * error);
  }

  @Test
  void trialsWithNoNumberAreCountedAndLeftOut() {
    Map<String, Figure> figures = figures(3, 2, 1, NAN, 3, NAN, 2, 4, 6, NAN);
    assertFigure(figures.get("errors"), 0.375);
    assertFigure(figures.get("mean"), 3.2, 0.96);
    assertFigure(figures.get("below_target"), 0.4);
    assertThat(figures(0, 2, NAN, NAN)).containsOnlyKeys("errors");
  }

  @Test
  void whatNoTrialShowedMayStillHappen() {
    Map<String, Figure> figures =
        figures(1000, 8, IntStream.range(0, 800).asDoubleStream().toArray());
    assertThat(figures.get("errors").high()).isEqualTo(3.0 / 800);
    assertThat(figures.get("below_target").low()).isEqualTo(1 - 3.0 / 800);
    // P5 is 39.95, and the 40 trials below it fall short by 20.45 on average.
    assertFigure(figures.get("tail_low"), 19.5);
    assertFigure(figures.get("tail_high"), 779.5);
  }

  @Test
  void aShortPositionTurnsItsReachOver() {
    assertThat(new Estimate.Reach(10, 20).plus(-2, new Estimate.Reach(1, 3)))
        .isEqualTo(new Estimate.Reach(16, 22));
    assertThat(new Estimate.Reach(10, 20).plus(2, new Estimate.Reach(1, 3)))
        .isEqualTo(new Estimate.Reach(12, 26));
  }

  @Test
  void aStatisticIsFoundByItsName() {
    Summary summary =
        new Summary(IntStream.rangeClosed(0, 1000).asDoubleStream().toArray(), new int[] {0, 1001});
    assertFigure(summary.of(Statistic.parse("P99.5")), 995);
    assertThat(Statistic.usual(OptionalDouble.of(0), List.of(99.5)))
        .allMatch(statistic -> Statistic.parse(statistic.name()).equals(statistic));
    assertThatThrownBy(() -> Statistic.parse("maen")).hasMessageContaining("Did you mean mean?");
  }
}
