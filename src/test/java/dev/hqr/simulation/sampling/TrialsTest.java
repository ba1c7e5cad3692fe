package dev.hqr.simulation.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hqr.core.Job;
import dev.hqr.math.Hashing;
import dev.hqr.points.Points;
import dev.hqr.points.Sequence;
import dev.hqr.points.TrialSobol;
import dev.hqr.simulation.Models;
import dev.hqr.simulation.blocks.Tape;
import dev.hqr.simulation.trace.TracedValue;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class TrialsTest {
  private static final int DRAWS = 3;

  /** Short replicates share blocks, and chosen trials are picked out of runs of points. */
  @Property(tries = 40, seed = "1")
  void everyTrialIsItsOwnPoint(
      @ForAll @IntRange(min = 9, max = 5000) int count,
      @ForAll @IntRange(min = 1, max = 9) int replicates,
      @ForAll long seed,
      @ForAll boolean sobol) {
    Job job = Job.standard();
    Sequence sequence = sobol ? Sequence.SOBOL : Sequence.HALTON;
    Trials trials = new Trials(sequence, count, replicates, DRAWS, seed, job);
    TracedValue draw = Models.traced("C1", "C1==RAND()");
    Tape tape = new Tape(List.of(draw), Map.of(), new HashMap<>(), job);
    DrawLayout last = DrawLayout.direct(key -> DRAWS - 1);
    double[] expected =
        IntStream.range(0, replicates)
            .boxed()
            .flatMapToDouble(
                r -> {
                  Points points =
                      Points.of(sequence, trials.starts()[r + 1] - trials.starts()[r], DRAWS)
                          .withSeed(Hashing.child(seed, r));
                  return Arrays.stream(
                      (sobol ? new TrialSobol(points) : points.open(job))
                          .column(DRAWS - 1, (int) points.n()));
                })
            .toArray();
    assertThat(trials.run(tape, List.of(draw), last, job)[0]).isEqualTo(expected);
    SplittableRandom random = new SplittableRandom(seed);
    double share = Math.pow(random.nextDouble(), 3);
    int[] chosen = IntStream.range(0, count).filter(trial -> random.nextDouble() < share).toArray();
    assertThat(trials.only(chosen).run(tape, List.of(draw), last, job)[0])
        .isEqualTo(Arrays.stream(chosen).mapToDouble(trial -> expected[trial]).toArray());
  }
}
