package dev.hqr.simulation.inputs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.hqr.core.Job;
import dev.hqr.distributions.Distribution;
import dev.hqr.distributions.DistributionArguments;
import dev.hqr.distributions.DistributionFit;
import dev.hqr.distributions.Family;
import dev.hqr.functions.Hqr;
import dev.hqr.math.InputException;
import dev.hqr.sheet.Sheets;
import dev.hqr.sheet.engine.Edits;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.simulation.Models;
import dev.hqr.simulation.blocks.Lanes;
import dev.hqr.simulation.blocks.Tape;
import dev.hqr.simulation.trace.Trace;
import dev.hqr.simulation.trace.TracedValue;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class DistributionsTest {
  private static final double[] CHANCES = {
    1e-9, 1e-4, 0.051, 0.333, 0.501, 0.777, 0.951, 1 - 1e-4, 1 - 1e-7
  };

  private static double[] quantiles(Spreadsheet book) {
    TracedValue value =
        (TracedValue)
            new Trace(book, 0, Trace.Shared.plain(book, RandomCalls::new, 0), Job.standard())
                .value(new Edits(book).find("A1"));
    Tape tape = new Tape(List.of(value), Map.of(), new HashMap<>(), Job.standard());
    Lanes lanes = tape.lanes();
    tape.run(lanes, (key, out) -> Arrays.setAll(out, i -> CHANCES[i % CHANCES.length]));
    return Arrays.copyOf(lanes.row(value), CHANCES.length);
  }

  /** SciPy's values, from scripts/simulation-values.py. Its Student quantiles are good to 1e-7. */
  @ParameterizedTest
  @CsvFileSource(resources = "/dev/hqr/simulation/distributions.csv", numLinesToSkip = 1)
  void agreesWithSciPy(String formula, Double atRest, String quantiles) {
    double[] expected =
        Arrays.stream(quantiles.split(" ")).mapToDouble(Double::parseDouble).toArray();
    // A parameter that is random takes the way that has no table.
    String random = formula.replaceFirst("\\((-?[\\d.]+)(?=[,)])", "($1+0*RAND()");
    for (String written : List.of(formula, random)) {
      Spreadsheet book = Sheets.of("A1==" + written);
      book.addLink("1").setSource("XLRisk.xlam");
      double[] found = quantiles(book);
      for (int i = 0; i < found.length; i++) {
        assertThat(found[i])
            .as(written + " at " + CHANCES[i])
            .isCloseTo(expected[i], within(1e-7 * Math.abs(expected[i]) + 1e-300));
      }
    }
    if (atRest != null) {
      assertThat((Double) Sheets.values(Sheets.of("A1==" + formula)).get("A1"))
          .isCloseTo(atRest, within(1e-8 * Math.abs(atRest)));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SIM.NORMAL(1,-1)                 | sd must be 0 or more
          SIM.NORMAL(C9,1)                 | mean must be a number, but is blank
          SIM.NORMAL("many",1)             | must be a number
          SIM.NORMAL(0,1,2,1)              | high cannot be below low
          SIM.PERT(1,5,3)                  | max cannot be below likely
          SIM.BINOMIAL(2.5,0.1)            | n must be a whole number
          SIM.EVENT(30)                    | p must be between 0 and 1
          SIM.GUESS(1,2,100)               | p50 is too near to p10
          SIM.DISCRETE({1,2,3},{1,2})      | must pair off
          SIM.CUMULATIVE({1,2},{0.1,0.9})  | must run from 0
          _xll.RiskNormal()                | RiskNormal with 0 arguments
          _xll.RiskLaplace(1,2) | the function RiskLaplace
          _xll.RiskNormal(1,2,_xll.RiskLock()) | RiskLock inside RiskNormal
          """)
  void aBadCallNamesItsCell(String formula, String message) {
    assertThatThrownBy(
            () -> Models.of("C1==" + formula, "C2==2*C1").withTrials(64).run(Job.standard()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("'My data'!C1", message);
  }

  @ParameterizedTest
  @CsvSource({
    "GAMMA,2,10",
    "WEIBULL,3,10",
    "LOGNORMAL,100,60",
    "PARETO,3,100",
    "BETA,0.5,0.7",
    "BINOMIAL,10,0.6",
    "NORMAL,-5,2"
  })
  void aFitFindsTheLawThatGaveTheData(Family family, double first, double second) {
    Distribution distribution = family.of(DistributionArguments.of(first, second));
    double[] data =
        IntStream.range(0, 1000)
            .mapToDouble(i -> distribution.quantile((i + 0.5) / 1000))
            .toArray();
    DistributionFit best = DistributionFit.ranked(data, Job.standard()).get(0);
    assertThat(best.family()).isEqualTo(family);
    assertThat(best.parameters()[0]).isCloseTo(first, withinPercentage(1));
    assertThat(best.parameters()[1]).isCloseTo(second, withinPercentage(1));
    String formula = (String) Hqr.call("SIM.FIT", (Object) new double[][] {data}).get(1, 1);
    assertThat((Double) Sheets.values(Sheets.of("A1=" + formula)).get("A1"))
        .isCloseTo(distribution.atRest(), withinPercentage(1));
  }
}
