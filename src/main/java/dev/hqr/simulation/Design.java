package dev.hqr.simulation;

import dev.hqr.core.Job;
import dev.hqr.math.InputException;
import dev.hqr.simulation.blocks.Tape;
import dev.hqr.simulation.sampling.Pilot;
import dev.hqr.simulation.sampling.Trials;
import dev.hqr.simulation.trace.TracedValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** How a parametric model's random numbers are laid on points. */
public final class Design {
  private final ParametricModel model;
  private final Pilot pilot;

  Design(ParametricModel model, Pilot pilot) {
    this.model = model;
    this.pilot = pilot;
  }

  private Trials trials(int count, int replicates, long seed, Job job) {
    return new Trials(
        model.method().sequence(),
        count,
        replicates,
        Math.max(1, pilot.coordinates().size()),
        seed,
        job);
  }

  /** Trials that stay the same while the parameters change, for a search. */
  public FixedTrials fix(int count, long seed, boolean smoothed, Job job) {
    Trials trials = trials(count, 1, seed, job);
    return new FixedTrials(
        model,
        count,
        values -> trials.run(model.tape(values, Map.of()), values, pilot.layout(), job),
        smoothed,
        job);
  }

  /**
   * The formulas at some values of the parameters, with their error bars. The same seed gives the
   * same points.
   */
  public Measurement measure(double[] values, int count, long seed, Job job) {
    List<TracedValue> ends =
        Stream.concat(
                model.subjects().stream(),
                model.loops().moves().stream().filter(TracedValue::isRandom))
            .toList();
    job.reserve((8.0 * ends.size() + 64) * count, "Measuring the answer");
    Trials trials =
        trials(count, Math.min(count, Math.max(2, model.method().replicates())), seed, job);
    Tape tape = ends.size() > model.subjects().size() ? model.tape(ends, Map.of()) : model.tape();
    Pass pass =
        new Pass.Work(tape, ends, model.summaries(), model.statistics(), model.stages())
            .run(pilot, trials, model.given(values), job);
    List<String> doubts = new ArrayList<>();
    try {
      doubts.addAll(
          pass.failures()
              .describe(
                  model.subjects().stream().map(subject -> subject.cell().toString()).toList(),
                  count));
    } catch (InputException noNumber) {
      doubts.add(String.valueOf(noNumber.getMessage()));
    }
    for (int k = model.subjects().size(); k < ends.size(); k++) {
      RunWarnings.ofLoop(
              ends.get(k).cell(),
              Arrays.stream(pass.values()[k]).filter(model.loops()::isUnsettled).count())
          .ifPresent(doubts::add);
    }
    return new Measurement(model.formulas(), pass, doubts.stream().map(model::reworded).toList());
  }
}
