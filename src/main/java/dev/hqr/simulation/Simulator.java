package dev.hqr.simulation;

import dev.hqr.core.Checks;
import dev.hqr.core.Job;
import dev.hqr.math.Hashing;
import dev.hqr.math.Kernels;
import dev.hqr.sheet.blocks.Tape;
import dev.hqr.sheet.book.FormulaCell;
import dev.hqr.sheet.book.Ref;
import dev.hqr.sheet.calling.Varying;
import dev.hqr.statistics.Figure;
import dev.hqr.statistics.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs a model's trials, every scenario on the same points, and gathers the result. */
final class Simulator {
  private static final int FIRST_TRIALS = 4096;

  /** The most work, in the units of {@link Tape#cost}, that is done twice for better figures. */
  private static final double MOST_REPEATED = 5e9;

  /** Sorting and ranking take this much for each trial, beside the outputs' own samples. */
  private static final int SPARE_BYTES = 64;

  private final SheetModel model;
  private final Simulation options;
  private final List<Varying> outputs;
  private final List<Varying> ends;
  private final Tape tape;
  private final List<String> warnings = new ArrayList<>();
  private final Set<String> notes = new LinkedHashSet<>();

  /** One run of the trials. */
  private record Pass(Trials trials, double[][] values, Failures failures) {
    Summary summary(int output) {
      return new Summary(values[output], trials.starts());
    }
  }

  Simulator(SheetModel model, Simulation options) {
    this.model = model;
    this.options = options;
    outputs = model.scenarios().stream().flatMap(scenario -> scenario.outputs().stream()).toList();
    Set<FormulaCell> needed =
        Varying.cone(outputs).stream().map(Varying::cell).collect(Collectors.toSet());
    ends =
        Stream.concat(
                outputs.stream(),
                model.scenarios().stream()
                    .flatMap(scenario -> scenario.trace().unsettled(needed).stream()))
            .toList();
    tape = model.tape(ends);
  }

  SimulationResult run(Job job) {
    int most =
        options
            .trials()
            .orElse(
                options.tolerance().isPresent()
                    ? Simulation.MOST_TRIALS
                    : Simulation.DEFAULT_TRIALS);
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
    Pilot pilot =
        Pilot.of(tape, outputs, options.method(), first, options.seed(), job.part(0, 0.15));
    if (!options.method().shared()
        && options.tolerance().isEmpty()
        && tape.cost() * first <= MOST_REPEATED
        && job.hasRoomFor(bytes(3.0 * first))) {
      // One run is far more even than its parts, but its parts cannot give its error: Sobol' points
      // can be uneven in the same way in all of them.
      Pass whole = pass(pilot, first, 1, Hashing.child(options.seed(), -5), job.part(0.15, 0.4));
      return result(pilot, whole, pass(pilot, first, job.part(0.4, 0.65)), job.part(0.65, 1));
    }
    Pass pass = pass(pilot, first, job.part(0.15, 0.65));
    while (options.tolerance().isPresent() && widest(pass) > options.tolerance().getAsDouble()) {
      int count = pass.trials.count();
      if (2L * count > most || !job.hasRoomFor(bytes(3.0 * count))) {
        warnings.add(
            "The tolerance was not reached: after "
                + Checks.show(count)
                + " trials, the most that "
                + (2L * count > most ? "are allowed" : "fit in memory")
                + ", a mean's interval still reaches "
                + (float) widest(pass)
                + ".");
        break;
      }
      pass = pass(pilot, 2 * count, job.part(0.15, 0.65));
    }
    return result(pilot, pass, pass, job.part(0.65, 1));
  }

  private double bytes(double trials) {
    return (8.0 * ends.size() + SPARE_BYTES) * trials;
  }

  private Pass pass(Pilot pilot, int count, Job job) {
    return pass(pilot, count, options.method().replicates(), options.seed(), job);
  }

  private Pass pass(Pilot pilot, int count, int replicates, long seed, Job job) {
    Trials trials =
        new Trials(
            options.method().sequence(),
            count,
            replicates,
            Math.max(1, pilot.coordinates().size()),
            seed,
            job);
    Failures failures = new Failures(ends.size());
    return new Pass(trials, trials.run(tape, ends, pilot.layout(), failures, job), failures);
  }

  private double widest(Pass pass) {
    return IntStream.range(0, outputs.size())
        .mapToDouble(k -> pass.summary(k).mean().halfWidth())
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  private void noteLongTails(List<SimulationResult.Output> results, int trials) {
    List<String> wild =
        results.stream()
            .filter(output -> trials >= 1000 && output.figure("kurtosis").value() > trials / 20.0)
            .map(SimulationResult.Output::cell)
            .distinct()
            .toList();
    if (!wild.isEmpty()) {
      warnings.add(
          "A few trials hold most of the spread of "
              + wild.get(0)
              + (wild.size() > 1 ? " and " + (wild.size() - 1) + " more outputs" : "")
              + ". The mean, the standard deviation and their error bars may be too small. Run more"
              + " trials, or rely on the percentiles.");
    }
  }

  /** An error bar of 0 would say more than the trials have shown. */
  private void noteSteady(List<SimulationResult.Output> results, int trials) {
    List<String> steady =
        IntStream.range(0, results.size())
            .filter(
                k -> results.get(k).figure("sd").value() == 0 && !outputs.get(k).needs().isEmpty())
            .mapToObj(k -> results.get(k).cell())
            .distinct()
            .toList();
    if (!steady.isEmpty()) {
      warnings.add(
          steady.get(0)
              + (steady.size() > 1 ? " and " + (steady.size() - 1) + " more outputs were" : " was")
              + " the same in every trial. Something rarer than 3 in "
              + Checks.show(trials)
              + " might not have come up, and the error bar does not allow for it.");
    }
  }

  private Map<String, Figure> figures(int output, Pass pass, Pass replicated) {
    Map<String, Figure> figures = pass.summary(output).figures(options.target());
    if (replicated != pass) {
      Map<String, Figure> bars = replicated.summary(output).figures(options.target());
      figures.replaceAll(
          (statistic, figure) -> bars.getOrDefault(statistic, figure).reaching(figure.value()));
    }
    return figures;
  }

  private SimulationResult result(Pilot pilot, Pass pass, Pass replicated, Job job) {
    List<Ref> cells = model.cells();
    int scenarios = model.scenarios().size();
    List<String> names =
        IntStream.range(0, outputs.size())
            .mapToObj(
                k ->
                    cells.get(k % cells.size())
                        + (scenarios > 1 ? ", in scenario " + (k / cells.size() + 1) + "," : ""))
            .toList();
    warnings.addAll(pass.failures.describe(names, pass.trials.count()));
    for (int k = outputs.size(); k < ends.size(); k++) {
      long moving = Arrays.stream(pass.values[k]).filter(flag -> flag == 1).count();
      if (moving > 0) {
        warnings.add(
            "The circular reference through "
                + ends.get(k).cell()
                + " had not settled in "
                + Checks.show(moving)
                + " trials, so their values depend on where it started.");
      }
    }
    warnings.addAll(model.warnings());
    notes.addAll(model.notes());
    List<SimulationResult.Output> results = new ArrayList<>();
    List<SimulationResult.Input> inputs = new ArrayList<>();
    for (int s = 0; s < scenarios; s++) {
      Scenario scenario = model.scenarios().get(s);
      int offset = s * cells.size();
      double[][] values = Arrays.copyOfRange(pass.values, offset, offset + cells.size());
      Sensitivity sensitivity = new Sensitivity(model, scenario, pilot, options, notes::add);
      if (options.sensitivity() != Simulation.Depth.NONE) {
        sensitivity.measure(pass.trials, values, job.step(s, scenarios).part(0, 0.8));
      }
      Map<Integer, Map<String, Figure>> figures = new ConcurrentHashMap<>();
      job.step(s, scenarios)
          .part(0.8, 1)
          .fitting(32.0 * pass.trials.count(), "The statistics")
          .forEach(cells.size(), () -> k -> figures.put(k, figures(offset + k, pass, replicated)));
      for (int k = 0; k < cells.size(); k++) {
        Ref cell = cells.get(k);
        results.add(
            new SimulationResult.Output(
                s + 1,
                cell.toString(),
                model.name(cell),
                scenario.trace().book().format(cell),
                Objects.requireNonNull(figures.get(k)),
                sensitivity.effects(k),
                values[k]));
      }
      inputs.addAll(sensitivity.inputs(s + 1));
    }
    noteSteady(results, pass.trials.count());
    noteLongTails(results, pass.trials.count());
    return new SimulationResult(
        new SimulationResult.Run(
            options.method().sequence().title(),
            pass.trials.starts(),
            replicated != pass,
            options.seed(),
            pilot.coordinates().size(),
            pilot.rotated()),
        model.check(),
        model.edits(),
        List.copyOf(warnings),
        List.copyOf(notes),
        IntStream.range(0, scenarios)
            .mapToObj(s -> model.scenarios().get(s).title(s, model.labels()))
            .toList(),
        results,
        inputs,
        Runs.of(
                cells,
                (one, other) ->
                    model
                            .scenarios()
                            .get(0)
                            .trace()
                            .book()
                            .format(one)
                            .equals(model.scenarios().get(0).trace().book().format(other))
                        && (one.top() == other.top() || Runs.sameFormula(one, other)))
            .stream()
            .map(run -> run.cells().map(Ref::toString).toList())
            .toList());
  }
}
