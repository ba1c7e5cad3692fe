package dev.hqr.templates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hqr.core.Job;
import dev.hqr.simulation.Simulation;
import dev.hqr.simulation.SimulationResult;
import dev.hqr.statistics.Figure;
import dev.hqr.xlsx.Books;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each model against a closed form, which holds once its options and its tax are switched off. */
class ExampleModelsTest {
  private static void assertMean(Template template, double expected, double cap, String... changes)
      throws IOException {
    Simulation model = Simulation.of(Books.bytes(out -> template.write(out, Job.standard())));
    assertThat(model.withTrials(64).run(Job.standard()).warnings()).isEmpty();
    for (String change : changes) {
      model = model.withChange(change);
    }
    assertThat(
            model
                .withSensitivity(Simulation.Depth.NONE)
                .run(Job.standard())
                .outputs()
                .get(0)
                .figure("mean")
                .value())
        .isCloseTo(expected, within(cap));
  }

  private static double pert(double least, double likely, double most) {
    return (least + 4 * likely + most) / 6;
  }

  @Test
  void theProjectIsAnAnnuity() throws IOException {
    double yearly =
        pert(14_000, 20_000, 24_000) * (pert(44, 52, 57) - pert(26, 30, 37))
            - pert(110_000, 130_000, 170_000);
    assertMean(
        Template.NPV,
        yearly * (1 - Math.pow(1.1, -8)) / 0.1 - pert(9e5, 1e6, 1.4e6),
        20,
        "B11=0",
        "B17=0");
  }

  @Test
  void theCostIsTheSumOfItsMeans() throws IOException {
    double events =
        0.15 * pert(150, 300, 800)
            + 0.35 * pert(40, 90, 200)
            + 0.1 * pert(100, 250, 500)
            + 0.4 * pert(30, 120, 350)
            + 0.2 * pert(30, 80, 220)
            + 0.25 * pert(50, 110, 260)
            + 0.3 * pert(-140, -80, -30);
    assertMean(Template.COST, 1000 * (pert(2420, 2870, 3990) + events), 250);
  }

  @Test
  void theSavingsGrowAtTheMeanReturn() throws IOException {
    double growth = Math.pow(1.04, 20);
    assertMean(Template.RETIREMENT, 200_000 * growth + 15_000 * (growth - 1) / 0.04, 150);
  }

  /**
   * The means are from the NumPy models in scripts/valuer-values.py, with three of their standard
   * errors.
   */
  @ParameterizedTest
  @CsvSource({
    "AUTOCALLABLE, 87.606, 0.03, 0.15",
    "TSR, 64.859, 0.035, 0.15",
    "EARN_OUT, 1838421, 30, 300"
  })
  void aValuationHoldsAnIndependentModelsMean(
      Template template, double expected, double doubt, double cap) throws IOException {
    SimulationResult result =
        Simulation.of(Books.bytes(out -> template.write(out, Job.standard())))
            .withSensitivity(Simulation.Depth.NONE)
            .run(Job.standard());
    Figure mean = result.outputs().get(0).figure("mean");
    assertThat(result.warnings()).isEmpty();
    assertThat(expected).isBetween(mean.low() - doubt, mean.high() + doubt);
    assertThat(mean.halfWidth()).isLessThan(cap);
  }
}
