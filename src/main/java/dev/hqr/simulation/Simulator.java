package dev.hqr.simulation;

import dev.hqr.core.Checks;
import dev.hqr.core.Job;
import dev.hqr.math.Kernels;
import dev.hqr.simulation.blocks.Tape;
import dev.hqr.simulation.inputs.InputCell;
import dev.hqr.simulation.sampling.Pilot;
import dev.hqr.simulation.sampling.Trials;
import dev.hqr.simulation.trace.TracedValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

  /**
   * In a model that costs less than this for each input, drawing the inputs again is much of a run.
   */
  private static final int LIGHT_COST = 200;

  private static final double MOST_BYTES = 200e6;
  private static final int FEWEST_TRIALS = 256;

  /** What the trials behind a long run's first figures may cost. */
  private static final double FIRST_LOOK = 3e7;

  private final PreparedModel model;
  private final Simulation options;
  private final List<TracedValue> outputs;
  private final List<TracedValue> ends;
  private final Tape tape;
  private final LoopCheck loops;
  private final int moves;
  private final int dimension;
  private final int earlierRuns;
  private final int most;
  private final Pass.Work work;

  Simulator(PreparedModel model, Simulation options, Job job) {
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

    Set<TracedValue> kept = new HashSet<>(all);
    model.statistics().stream().map(model.summaries()::subject).filter(kept::add).forEach(all::add);
    ends = List.copyOf(all);
    tape = model.tape(ends);
    dimension = Math.max(1, Pilot.none(tape).coordinates().size());
    earlierRuns = ends.stream().mapToInt(model.summaries()::stage).max().orElse(0);
    most =
        options
            .trials()
            .orElse(options.tolerance().isPresent() ? Simulation.MOST_TRIALS : affordable());
    List<TracedValue> extras = extras(job);
    List<TracedValue> wanted = Stream.concat(ends.stream(), extras.stream()).toList();
    work =
        new Pass.Work(
            extras.isEmpty() ? tape : model.tape(wanted),
            wanted,
            model.summaries(),
            model.statistics(),
            earlierRuns);
  }

  /**
   * What is kept beside the ends, as far as there is ample room. The rest costs more trials later.
   */
  private List<TracedValue> extras(Job job) {
    List<TotalLines> totals =
        IntStream.range(0, model.scenarios().size()).mapToObj(model::totals).toList();
    List<TracedValue> extras = new ArrayList<>();
    if (canKeep(totals.stream().mapToInt(TotalLines::count).sum(), job)) {
      totals.forEach(own -> extras.addAll(own.steps()));
    }
    List<TracedValue> inputs =
        model.scenarios().stream()
            .flatMap(own -> own.inputs().stream())
            .map(InputCell::variable)
            .toList();
    if (options.sensitivity() != Simulation.Depth.NONE
        && tape.cost() < LIGHT_COST * inputs.size()
        && tape.drawsAlikeWith(inputs)
        && canKeep(extras.size() + inputs.size(), job)) {
      extras.addAll(inputs);
    }
    return extras;
  }

  private boolean canKeep(int values, Job job) {
    double bytes = 8.0 * most * values;
    return bytes <= MOST_BYTES && job.hasRoomFor(3 * (bytes + bytes(most)));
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
    return Arrays.stream(pass.values(), outputs.size(), outputs.size() + moves)
        .flatMapToDouble(Arrays::stream)
        .anyMatch(loops::isMoving);
  }

  /** Empty if a circular reference needs more rounds in some trial than it was traced with. */
  Optional<SimulationResult> run(Job job) {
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
    List<String> warnings = new ArrayList<>();
    Previews previews =
        new Previews(job, pass -> preview(pass, first, job.withProgress(share -> {})));
    Job stoppable = previews.stoppable();
    try {
      Pass pass =
          refined(
              staged(first, previews, stoppable), warnings, previews, stoppable.part(0.15, 0.65));
      if (options.trials().isEmpty() && most < Simulation.DEFAULT_TRIALS) {
        warnings.add(
            0,
            "This model is heavy, so HQR ran "
                + Checks.show(most)
                + " trials, not "
                + Checks.show(Simulation.DEFAULT_TRIALS)
                + ". The error bars allow for that. To run more, use --trials.");
      }
      previews.keep(pass);
      return settled(
          pass,
          options,
          warnings,
          options.sensitivity() == Simulation.Depth.FULL ? stoppable : job);
    } catch (Job.Stopped stop) {
      return stopped(previews.kept(stop), first, job);
    }
  }

  private Pilot pilot(int trials, Job job) {
    return Pilot.of(tape, outputs, options.method(), trials, options.seed(), job);
  }

  /**
   * A long run that is watched goes by stages. The first comes before the pilot, which may take
   * seconds. The last is the same as a run without stages.
   */
  private Pass staged(int count, Previews previews, Job job) {
    Trials all = trials(count, job);
    int replicates = options.method().replicates();
    int size =
        replicates
            * Integer.highestOneBit(
                (int) Math.max(Math.max(FEWEST_TRIALS, FIRST_LOOK / trialCost()) / replicates, 1));
    boolean brief = count * trialCost() < 16 * FIRST_LOOK || size > count / 4;
    if (brief || !job.wantsInterim()) {
      return work.run(pilot(count, job.part(0, 0.15)), all, Map.of(), job.part(0.15, 0.65));
    }
    Pass pass = pass(Pilot.none(tape), size, job.part(0, 0));
    previews.show(pass);
    Pilot pilot = pilot(count, job.part(0, 0.15));
    boolean spared = work.extendsRuns(all);
    int growth = spared ? 2 : 8;
    // The last stage is still held while the whole run is made.
    while ((spared ? 2 * size < count : 64L * size <= count)
        && job.hasRoomFor(bytes(count + (double) size * growth))) {
      Job stage = job.part(0.15, 0.65).part((double) size / count, (double) size * growth / count);
      size *= growth;
      pass = work.after(pass, pilot, trials(size, job), stage);
      // The statistics of a light model cost as much as its trials.
      if (size <= count / 4 || tape.cost() >= OUTPUT_COST * ends.size()) {
        previews.offer(pass);
      } else {
        previews.keep(pass);
      }
    }
    return work.after(pass, pilot, all, job.part(0.15, 0.65).part((double) size / count, 1));
  }

  private SimulationResult preview(Pass pass, int planned, Job job) {
    return result(
        pass,
        options.withSensitivity(Simulation.Depth.NONE),
        List.of(
            "These are early figures, from "
                + Checks.show(pass.trials().count())
                + (options.tolerance().isPresent() ? "" : " of " + Checks.show(planned))
                + " trials."),
        job);
  }

  /** The result that asking for so many trials gives, so that it can be repeated. */
  private Optional<SimulationResult> stopped(Pass kept, int planned, Job job) {
    int count = kept.trials().count();
    Job rest = job.part(0.65, 0.65);
    Pilot pilot =
        kept.pilot().serves(Math.min(count, planned))
            ? kept.pilot()
            : pilot(Math.min(count, planned), rest);
    return settled(
        pilot.isLike(kept.pilot()) ? kept : pass(pilot, count, rest),
        options.cutShort(count),
        List.of(
            "This run was stopped after "
                + Checks.show(count)
                + " trials. The error bars allow for that."
                + (options.sensitivity() == Simulation.Depth.FULL
                    ? " The total indices were left out."
                    : "")),
        job);
  }

  private Optional<SimulationResult> settled(
      Pass pass, Simulation asked, List<String> warnings, Job job) {
    return mayIterateFurther() && isMoving(pass)
        ? Optional.empty()
        : Optional.of(result(pass, asked, warnings, job.part(0.65, 1)));
  }

  private SimulationResult result(Pass pass, Simulation asked, List<String> earlier, Job job) {
    List<String> warnings = new ArrayList<>(earlier);
    warnings.addAll(RunWarnings.ofFailures(model, pass));
    for (int k = outputs.size(); k < outputs.size() + moves; k++) {
      RunWarnings.ofLoop(
              ends.get(k).cell(),
              Arrays.stream(pass.values()[k]).filter(loops::isUnsettled).count())
          .ifPresent(warnings::add);
    }
    return new ResultBuilder(model, asked, pass).build(warnings, job);
  }

  private double trialCost() {
    return tape.cost() * (earlierRuns + 2)
        + OUTPUT_COST * ends.size()
        + PAIR_COST
            * Math.min(MOST_RANKED, model.scenarios().get(0).inputs().size())
            * outputs.size();
  }

  /** From the model's cost and never from the clock, so that a run can be repeated. */
  private int affordable() {
    int fits =
        (int)
            Math.min(
                Simulation.DEFAULT_TRIALS, Math.min(BUDGET / trialCost(), MOST_BYTES / bytes(1)));
    return Math.max(
        Math.max(FEWEST_TRIALS, options.method().replicates()), Integer.highestOneBit(fits));
  }

  /** Doubles the trials until any tolerance is met. */
  private Pass refined(Pass first, List<String> warnings, Previews previews, Job job) {
    Pass pass = first;
    while (options.tolerance().isPresent() && widest(pass) > options.tolerance().getAsDouble()) {
      int count = pass.trials().count();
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
      previews.offer(pass);
      pass = work.after(pass, pass.pilot(), trials(2 * count, job), job);
    }
    return pass;
  }

  private double bytes(double trials) {
    return (8.0 * ends.size() + SPARE_BYTES) * trials;
  }

  private Trials trials(int count, Job job) {
    return new Trials(
        options.method().sequence(),
        count,
        options.method().replicates(),
        dimension,
        options.seed(),
        job);
  }

  private Pass pass(Pilot pilot, int count, Job job) {
    return work.run(pilot, trials(count, job), Map.of(), job);
  }

  private double widest(Pass pass) {
    return IntStream.range(0, outputs.size())
        .mapToDouble(k -> pass.summary(k).mean().halfWidth())
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }
}
