package dev.hqr.simulation;

import dev.hqr.core.Checks;
import dev.hqr.core.Job;
import dev.hqr.math.Kernels;
import dev.hqr.simulation.blocks.Tape;
import dev.hqr.simulation.sampling.Failures;
import dev.hqr.simulation.sampling.Pilot;
import dev.hqr.simulation.sampling.Trials;
import dev.hqr.simulation.trace.TracedValue;
import dev.hqr.statistics.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Runs a prepared model's trials, every scenario on the same points. */
final class Simulator {
  private static final int FIRST_TRIALS = 4096;

  /** So many trials show cheaply whether a loop is likely to need more rounds. */
  private static final int PROBES = 256;

  /** A loop is written out no further once the model has this many steps. */
  private static final int MOST_STEPS = 1_000_000;

  /** Sorting and ranking take this much for each trial, beside the outputs' own samples. */
  private static final int SPARE_BYTES = 64;

  /**
   * In the units of {@link Tape#cost}. The heaviest public models then take under a minute on two
   * cores.
   */
  private static final double BUDGET = 4e10;

  /**
   * What a trial of one output costs in statistics, and of one input against one output in
   * sensitivity.
   */
  private static final int OUTPUT_COST = 600;

  private static final int PAIR_COST = 6;
  private static final int MOST_RANKED = 256;
  private static final double MOST_BYTES = 200e6;
  private static final int FEWEST_TRIALS = 256;

  private final PreparedModel model;
  private final Simulation options;
  private final List<TracedValue> outputs;
  private final List<TracedValue> ends;
  private final Tape tape;
  private final LoopCheck loops;
  private final int moves;
  private final List<TracedValue> statistics;

  /** How many runs come before the last, to give statistics to the trials that use them. */
  private final int earlierRuns;

  /**
   * One run of the trials.
   *
   * @param values of each output in each scenario, then of each loop's last move, and then of
   *     whatever else the workbook takes statistics of
   */
  record Pass(
      Pilot pilot,
      Trials trials,
      double[][] values,
      Failures failures,
      Map<TracedValue, Object> parameters,
      SummaryFigures figures) {
    /**
     * Runs the trials, after as many earlier runs as it takes to give statistics to the trials that
     * use them.
     */
    static Pass of(
        Tape tape,
        List<TracedValue> ends,
        Summaries summaries,
        List<TracedValue> statistics,
        int earlierRuns,
        Pilot pilot,
        Trials trials,
        Map<TracedValue, Object> parameters,
        Job job) {
      Map<TracedValue, Object> given = new HashMap<>(parameters);
      for (int run = 0; ; run++) {
        Failures failures = new Failures(ends.size());
        double[][] values =
            trials.run(
                tape.with(given), ends, pilot.layout(), failures, job.step(run, earlierRuns + 1));
        failures.blankRefused(values);
        SummaryFigures figures =
            new SummaryFigures(
                summaries, statistics, subject -> values[ends.indexOf(subject)], trials.starts());
        given.putAll(figures.values());
        if (run == earlierRuns) {
          return new Pass(pilot, trials, values, failures, given, figures);
        }
      }
    }

    Summary summary(int output) {
      return new Summary(values[output], trials.starts());
    }
  }

  Simulator(PreparedModel model, Simulation options) {
    this.model = model;
    this.options = options;
    outputs = model.scenarios().stream().flatMap(scenario -> scenario.outputs().stream()).toList();
    List<LoopCheck> checks =
        model.scenarios().stream()
            .map(scenario -> new LoopCheck(scenario.trace(), scenario.outputs()))
            .toList();
    loops = checks.get(0);
    List<TracedValue> all = new ArrayList<>(outputs);
    checks.forEach(check -> all.addAll(check.moves()));
    moves = all.size() - outputs.size();
    statistics = model.statistics();
    Set<TracedValue> kept = new HashSet<>(all);
    statistics.stream().map(model.summaries()::subject).filter(kept::add).forEach(all::add);
    ends = List.copyOf(all);
    earlierRuns = ends.stream().mapToInt(model.summaries()::stage).max().orElse(0);

    tape = model.tape(ends);
  }

  /** The rounds that its loops were written out to. */
  int rounds() {
    return model.scenarios().stream()
        .mapToInt(scenario -> scenario.trace().loops().rounds())
        .max()
        .orElseThrow();
  }

  private boolean mayIterateFurther() {
    return moves > 0
        && tape.steps().size() < MOST_STEPS
        && model.scenarios().stream()
            .map(scenario -> scenario.trace().loops())
            .anyMatch(own -> own.rounds() > 0 && own.rounds() < own.limits().rounds());
  }

  private boolean isMoving(Pass pass) {
    return Arrays.stream(pass.values, outputs.size(), outputs.size() + moves)
        .flatMapToDouble(Arrays::stream)
        .anyMatch(loops::isMoving);
  }

  /** Empty if a circular reference needs more rounds in some trial than it was traced with. */
  Optional<SimulationResult> run(Job job) {
    int most =
        options
            .trials()
            .orElse(options.tolerance().isPresent() ? Simulation.MOST_TRIALS : affordable());
    int first =
        options.tolerance().isPresent()
            ? Math.min(most, Math.max(FIRST_TRIALS, 64 * options.method().replicates()))
            : most;
    job.reserve(
        bytes(first),
        "Keeping "
            + Checks.show(first)
            + " trials of "
            + outputs.size()
            + (outputs.size() == 1 ? " output" : " outputs"));
    Kernels.expect(tape.cost() * first / 10);
    int probes = Math.min(first, Math.max(PROBES, options.method().replicates()));
    if (mayIterateFurther() && isMoving(pass(Pilot.none(tape), probes, job.part(0, 0)))) {
      return Optional.empty();
    }
    Pilot pilot =
        Pilot.of(tape, outputs, options.method(), first, options.seed(), job.part(0, 0.15));
    List<String> warnings = new ArrayList<>();
    if (options.trials().isEmpty() && most < Simulation.DEFAULT_TRIALS) {
      warnings.add(
          "This model is heavy, so HQR ran "
              + Checks.show(most)
              + " trials, not "
              + Checks.show(Simulation.DEFAULT_TRIALS)
              + ". The error bars allow for that. To run more, use --trials.");
    }
    Pass pass =
        refined(pass(pilot, first, job.part(0.15, 0.65)), most, warnings, job.part(0.15, 0.65));
    if (mayIterateFurther() && isMoving(pass)) {
      return Optional.empty();
    }
    warnings.addAll(RunWarnings.ofFailures(model, pass));
    for (int k = outputs.size(); k < outputs.size() + moves; k++) {
      RunWarnings.ofLoop(
              ends.get(k).cell(), Arrays.stream(pass.values[k]).filter(loops::isUnsettled).count())
          .ifPresent(warnings::add);
    }
    return Optional.of(new ResultBuilder(model, options, pass).build(warnings, job.part(0.65, 1)));
  }

  /** From the model's cost and never from the clock, so that a run can be repeated. */
  private int affordable() {
    double each =
        tape.cost() * (earlierRuns + 2)
            + OUTPUT_COST * ends.size()
            + PAIR_COST
                * Math.min(MOST_RANKED, model.scenarios().get(0).inputs().size())
                * outputs.size();
    int fits =
        (int) Math.min(Simulation.DEFAULT_TRIALS, Math.min(BUDGET / each, MOST_BYTES / bytes(1)));
    return Math.max(
        Math.max(FEWEST_TRIALS, options.method().replicates()), Integer.highestOneBit(fits));
  }

  /** Doubles the trials until any tolerance is met. */
  private Pass refined(Pass first, int most, List<String> warnings, Job job) {
    Pass pass = first;
    while (options.tolerance().isPresent() && widest(pass) > options.tolerance().getAsDouble()) {
      int count = pass.trials.count();
      String reached =
          "after "
              + Checks.show(count)
              + " trials a mean's interval still reaches "
              + (float) widest(pass);
      if (2L * count > most) {
        warnings.add("The tolerance was not reached: " + reached + ", and no more are allowed.");
        break;
      }
      job.reserve(
          bytes(3.0 * count), "The tolerance is not reached yet: " + reached + ". Doubling them");
      pass = pass(pass.pilot, 2 * count, job);
    }
    return pass;
  }

  private double bytes(double trials) {
    return (8.0 * ends.size() + SPARE_BYTES) * trials;
  }

  private Pass pass(Pilot fitted, int count, Job job) {
    Trials trials =
        new Trials(
            options.method().sequence(),
            count,
            options.method().replicates(),
            Math.max(1, fitted.coordinates().size()),
            options.seed(),
            job);
    return Pass.of(
        tape, ends, model.summaries(), statistics, earlierRuns, fitted, trials, Map.of(), job);
  }

  private double widest(Pass pass) {
    return IntStream.range(0, outputs.size())
        .mapToDouble(k -> pass.summary(k).mean().halfWidth())
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }
}
