package dev.hqr.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hqr.core.Job;
import dev.hqr.functions.Cells;
import dev.hqr.math.InputException;
import dev.hqr.simulation.report.SimulationTables;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Less travelled ways to a figure, each against its closed form. */
class KnownFiguresTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "BETA.INV(RAND(),2,6) | 0.25",
        "BETA.INV(RAND(),2,6,10,18) | 12",
        "BINOM.INV(10,0.3,RAND()) | 3",
        "SUM((D1,D2)) | 2.5",
        "INDEX((D1,D2),1,1,1+(RAND()<0.25)) | 0.875",
        "(RAND()-RAND())^2 | 0.1666667",
        "SUM(RANDARRAY(2))^2 | 1.1666667",
        "MATCH(4*D1,{0,1,2,3}) | 2.5",
        "(D1-RiskMean(D1))^2/RiskVariance(D1) | 1",
        "D1*RiskKurtosis(D1) | 0.9"
      })
  void aMeanIsItsClosedForm(String formula, double mean) {
    SimulationResult result =
        Models.of("D1==RAND()", "D2==4*RAND()", "Z1==" + formula)
            .withOutput("Z1")
            .withTrials(8192)
            .run(Job.standard());
    assertThat(result.outputs().get(0).figure("mean").value()).isCloseTo(mean, within(0.005));
  }

  private static Map<String, String> shares(String statistic, String... cells) {
    SimulationResult result =
        Models.of(cells)
            .withOutput("Z1")
            .withTrials(8192)
            .withSensitivity(Simulation.Depth.FULL)
            .run(Job.standard());
    Cells rows = SimulationTables.statistics(result).cells();
    return IntStream.range(0, rows.rows())
        .mapToObj(rows::row)
        .filter(row -> row.get(3).equals(statistic))
        .collect(
            Collectors.toMap(
                row -> row.get(4).toString().replaceFirst(".*!", ""),
                row -> String.format(Locale.ROOT, "%.2f", Double.valueOf(row.get(5).toString()))));
  }

  @Test
  void aTotalShareIsThatOfTheWholeCorrelatedSet() {
    // With a normal correlation of 0.5, the pair has a variance of 3, and the third input 1.
    assertThat(
            shares(
                "total",
                "D1==SIM.NORMAL(0,1)",
                "D2==SIM.NORMAL(0,1)",
                "F5==SIM.NORMAL(0,1)",
                "G9==SIM.CORRELATE(D1:D2,{1,0.48258;0.48258,1})",
                "Z1==D1+D2+F5"))
        .containsAllEntriesOf(Map.of("D1", "0.75", "D2", "0.75", "F5", "0.25"));
  }

  @Test
  void anInteractionCountsInTheTotalSharesOnly() {
    // The variances are 1 from D1 alone, 3 from F5 alone, and 1 from their product.
    String[] model = {"D1==SIM.NORMAL(0,1)", "F5==SIM.NORMAL(0,1)", "Z1==D1+SQRT(3)*F5+D1*F5"};
    assertThat(shares("first_order", model))
        .containsAllEntriesOf(Map.of("D1", "0.20", "F5", "0.60"));
    assertThat(shares("total", model)).containsAllEntriesOf(Map.of("D1", "0.40", "F5", "0.80"));
  }

  @Test
  void listsOfScenariosMustBeAsLongAsEachOther() {
    assertThatThrownBy(
            () ->
                Models.of(
                        "D1==SIM.SCENARIOS({1,2})",
                        "D2==SIM.SCENARIOS({1,2,3})",
                        "Z1==D1*D2*RAND()")
                    .run(Job.standard()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("D1");
  }
}
