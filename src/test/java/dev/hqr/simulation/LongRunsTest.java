package dev.hqr.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hqr.core.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A run that is watched, or stopped, against the same run left alone. */
class LongRunsTest {
  private static final int TRIALS = 400_003;

  /** Z2 has no number in a tenth of the trials. */
  private static Simulation model(String method, String last) {
    return Models.of(
            "C1:C6==SIM.NORMAL(ROW(),1)", "D1:D6==MAX(C1,2)^2", "Z1==SUM(D1:D6)", "Z2==" + last)
        .withOutput("Z1:Z2")
        .withMethod(method)
        .withTrials(TRIALS)
        .withSensitivity(Simulation.Depth.NONE);
  }

  private static void assertSame(SimulationResult actual, SimulationResult expected) {
    assertThat(actual.run().starts()).isEqualTo(expected.run().starts());
    for (int k = 0; k < expected.outputs().size(); k++) {
      SimulationResult.Output own = actual.outputs().get(k);
      assertThat(Arrays.equals(own.samples(), expected.outputs().get(k).samples())).isTrue();
      assertThat(own.figures()).isEqualTo(expected.outputs().get(k).figures());
      assertThat(own.parts()).isEqualTo(expected.outputs().get(k).parts());
      assertThat(own.effects()).isEqualTo(expected.outputs().get(k).effects());
    }
  }

  private static Job stoppingAt(double share) {
    AtomicBoolean enough = new AtomicBoolean();
    return Job.standard()
        .withInterim(sofar -> {})
        .withProgress(done -> enough.compareAndSet(false, done >= share))
        .withEarlyFinish(enough::get);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rotation=auto|SQRT(RAND()-0.1)",
        "sequence=random; replicates=5|SQRT(RAND()-0.1)",
        "sequence=lhs|C1",
        "rotation=none|Z1-RiskMean(Z1)"
      })
  void watchingARunChangesNothingInIt(String method, String last) {
    List<SimulationResult> early = new ArrayList<>();
    SimulationResult watched =
        model(method, last)
            .run(Job.standard().withInterim(sofar -> early.add((SimulationResult) sofar)));
    SimulationResult alone = model(method, last).run(Job.standard());
    assertSame(watched, alone);
    assertThat(watched.warnings()).isEqualTo(alone.warnings());
    assertThat(early.stream().map(result -> result.run().trials()))
        .isNotEmpty()
        .isSorted()
        .allMatch(count -> count < TRIALS);
    assertThat(early.get(0).warnings())
        .anyMatch(text -> text.matches("These are early figures, from [\\d,]+ of 400,003 trials."));
  }

  @ParameterizedTest
  @CsvSource({"0,rotation=auto", "0.22,rotation=auto", "0.45,rotation=auto", "0.45,sequence=lhs"})
  void aStoppedRunIsTheRunOfSoManyTrials(double share, String method) {
    Simulation simulation =
        model(method, "SQRT(RAND()-0.1)").withSensitivity(Simulation.Depth.FULL);
    SimulationResult stopped = simulation.run(stoppingAt(share));
    assertThat(stopped.run().trials()).isBetween(256, TRIALS - 1);
    assertThat(stopped.warnings().get(0))
        .startsWith("This run was stopped after")
        .endsWith("The total indices were left out.");
    Simulation again = simulation.repeating(stopped);
    assertThat(again.sensitivity()).isEqualTo(Simulation.Depth.QUICK);
    SimulationResult repeated = again.run(Job.standard());
    assertSame(stopped, repeated);
    assertThat(stopped.warnings()).containsAll(repeated.warnings());
  }

  @Test
  void aRunThatBarelyFitsInMemoryIsStoppedToo() {
    Simulation simulation = model("rotation=none", "C1");
    SimulationResult stopped = simulation.run(stoppingAt(0.45).withMemory(36_000_000));
    assertThat(stopped.run().trials()).isBetween(256, TRIALS / 8);
    assertSame(stopped, simulation.repeating(stopped).run(Job.standard()));
  }

  @Test
  void aRunToAToleranceIsStoppedToo() {
    Simulation simulation = model("", "C1").withTolerance(1e-9);
    AtomicInteger checks = new AtomicInteger();
    SimulationResult stopped =
        simulation.run(
            Job.standard()
                .withInterim(sofar -> {})
                .withEarlyFinish(() -> checks.incrementAndGet() > 100));
    assertThat(stopped.run().trials()).isBetween(8192, 65_536);
    assertSame(stopped, simulation.repeating(stopped).run(Job.standard()));
  }

  @Test
  void aCancelledRunKeepsNothing() {
    AtomicBoolean shown = new AtomicBoolean();
    Job job =
        Job.standard()
            .withInterim(sofar -> shown.set(true))
            .withEarlyFinish(shown::get)
            .withCheckpoint(
                () -> {
                  if (shown.get()) {
                    throw new Job.Stopped("Cancelled.");
                  }
                });
    assertThatThrownBy(() -> model("", "C1").run(job)).hasMessage("Cancelled.");
  }

  @Test
  void aRareNumberIsWaitedFor() {
    SimulationResult result =
        Models.of("Z1==SQRT(RAND()-0.99999)")
            .withOutput("Z1")
            .withTrials(1 << 20)
            .withSensitivity(Simulation.Depth.NONE)
            .run(Job.standard().withInterim(sofar -> {}));
    assertThat(result.outputs().get(0).figure("errors").value()).isCloseTo(0.99999, within(8e-6));
  }

  /** The variances are 1 and 4, so the shares are 0.2 and 0.8. */
  @Test
  void driversAreMeasuredOnAPartOfAVeryLongRun() {
    SimulationResult result =
        Models.of("C1==SIM.NORMAL(0,1)", "E5==SIM.NORMAL(0,2)", "Z1==C1+E5")
            .withOutput("Z1")
            .withTrials(TRIALS)
            .run(Job.standard());
    assertThat(result.notes())
        .contains("What drives each output was measured on 262,144 of the trials.");
    assertThat(
            result.outputs().get(0).effects().stream()
                .mapToDouble(SimulationResult.Effect::firstOrder)
                .toArray())
        .containsExactly(new double[] {0.8, 0.2}, within(0.003));
  }

  @ParameterizedTest
  @ValueSource(strings = {"SIM.NORMAL(ROW(),1)", "RAND()"})
  void inputsThatThereIsNoRoomToKeepHaveTheSameEffects(String input) {
    Simulation simulation =
        Models.of(
                "C1:C30==" + input,
                "D1:D30==" + (input.startsWith("RAND") ? "NORMSINV(C1)" : "SQRT(C1+2)"),
                "Z1==MAX(D1:D30)*D1")
            .withOutput("Z1")
            .withTrials(20_000);
    SimulationResult roomy = simulation.run(Job.standard());
    assertThat(roomy.outputs().get(0).effects()).hasSize(31);
    assertSame(simulation.run(Job.standard().withMemory(12_000_000)), roomy);
  }

  @Test
  void linesThatThereIsNoRoomToKeepGetTheSameParts() {
    Simulation simulation =
        Models.reference("cost").withTrials(20_000).withSensitivity(Simulation.Depth.NONE);
    SimulationResult roomy = simulation.run(Job.standard());
    assertThat(roomy.outputs().get(0).parts()).hasSize(25);
    assertSame(simulation.run(Job.standard().withMemory(8_000_000)), roomy);
  }
}
