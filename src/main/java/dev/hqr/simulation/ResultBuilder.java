package dev.hqr.simulation;

import dev.hqr.core.Job;
import dev.hqr.core.Names;
import dev.hqr.sheet.model.CellRanges;
import dev.hqr.sheet.model.Ref;
import dev.hqr.simulation.inputs.Scenario;
import dev.hqr.simulation.sensitivity.Sensitivity;
import dev.hqr.simulation.trace.Trace;
import dev.hqr.simulation.trace.TracedValue;
import dev.hqr.statistics.Figure;
import dev.hqr.statistics.Ranking;
import dev.hqr.statistics.Statistic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** Turns one run's trials into its result: each output's statistics, and what drives it. */
final class ResultBuilder {
  private final PreparedModel model;
  private final Simulation options;
  private final Simulator.Pass pass;
  private final List<SimulationResult.Output> outputs = new ArrayList<>();
  private final List<SimulationResult.Output> random = new ArrayList<>();
  private final List<SimulationResult.Input> inputs = new ArrayList<>();
  private final Set<String> notes;

  ResultBuilder(PreparedModel model, Simulation options, Simulator.Pass pass) {
    this.model = model;
    this.options = options;
    this.pass = pass;
    notes = new LinkedHashSet<>(model.notes());
  }

  SimulationResult build(List<String> earlier, Job job) {
    List<Scenario> scenarios = model.scenarios();
    IntStream.range(0, scenarios.size()).forEach(s -> add(s, job.step(s, scenarios.size())));
    List<String> warnings = new ArrayList<>(model.warnings());
    warnings.addAll(earlier);
    List<SimulationResult.SummaryCell> summaries = summaries();
    RunWarnings.ofSteady(random, pass.trials().count()).ifPresent(warnings::add);
    RunWarnings.ofLongTails(outputs, pass.trials().count()).ifPresent(warnings::add);
    return new SimulationResult(
        new SimulationResult.Run(
            options.method().sequence().title(),
            pass.trials().starts(),
            false,
            options.seed(),
            pass.pilot().coordinates().size(),
            pass.pilot().rotated()),
        model.check(),
        model.edits(),
        List.copyOf(warnings),
        List.copyOf(notes),
        IntStream.range(0, scenarios.size())
            .mapToObj(s -> scenarios.get(s).title(s, model.labels()))
            .toList(),
        outputs,
        inputs,
        series(),
        summaries,
        model.connections());
  }

  /** Where no scenario changes a cell, as when it names its own, it is given once. */
  private List<SimulationResult.SummaryCell> summaries() {
    List<SimulationResult.SummaryCell> found = new ArrayList<>();
    List<Ref> failed = new ArrayList<>();
    for (Ref cell : model.summaryCells()) {
      List<SimulationResult.SummaryCell> own =
          IntStream.range(0, model.scenarios().size())
              .mapToObj(s -> summary(s, cell))
              .filter(each -> !Double.isNaN(each.value().value()))
              .toList();
      boolean alike =
          own.size() == model.scenarios().size()
              && own.stream().map(SimulationResult.SummaryCell::value).distinct().count() == 1;
      found.addAll(alike ? own.subList(0, 1) : own);
      if (own.isEmpty()) {
        failed.add(cell);
      }
    }
    if (!failed.isEmpty()) {
      notes.add(
          "These summaries come to an error or to text, and are left out: "
              + Names.some(failed)
              + ".");
    }
    return found;
  }

  private SimulationResult.SummaryCell summary(int scenario, Ref cell) {
    Trace trace = model.scenarios().get(scenario).trace();
    TracedValue value = trace.step(cell);
    // In a table of percentiles the level is beside each, and the nearest text is another figure's.
    String name =
        value.operation() instanceof TracedValue.Summarised own
                && own.statistic().kind() == Statistic.Kind.PERCENTILE
                && cell.left() > 0
                && trace.value(cell.at(0, -1)) instanceof Double level
                && Math.abs(100 * level - own.statistic().level()) < 1e-9
            ? own.statistic().name().toUpperCase(Locale.ROOT)
            : model.labels().of(cell);
    return new SimulationResult.SummaryCell(
        scenario + 1,
        cell.toString(),
        name,
        model.book().format(cell),
        value.obstacle() == null && (value.isSummary() || value.needs().isEmpty())
            ? pass.figures().of(value, pass.parameters())
            : Figure.bare(Double.NaN),
        model.edits().isEmpty()
                && cell.sheet().saved(cell.top(), cell.left()) instanceof Double saved
            ? saved
            : Double.NaN,
        trace.declarations().summaries().getOrDefault(value, ""));
  }

  private void add(int index, Job job) {
    Scenario scenario = model.scenarios().get(index);
    List<Ref> cells = model.cells();
    int offset = index * cells.size();
    double[][] values = Arrays.copyOfRange(pass.values(), offset, offset + cells.size());
    Sensitivity sensitivity =
        new Sensitivity(
            scenario,
            ends -> model.tape(ends).with(pass.parameters()),
            pass.pilot(),
            new Sensitivity.Options(
                options.method().sequence(),
                options.seed(),
                options.sensitivity() == Simulation.Depth.FULL,
                options.keepsInputs()),
            notes::add);
    if (options.sensitivity() != Simulation.Depth.NONE) {
      sensitivity.measure(pass.trials(), values, job.part(0, 0.8));
    }
    Map<Integer, Map<String, Figure>> figures = new ConcurrentHashMap<>();
    job.part(0.8, 1)
        .fitting(32.0 * pass.trials().count(), "The statistics")
        .forEach(
            cells.size(),
            () -> k -> figures.put(k, pass.summary(offset + k).figures(options.target())));
    for (int k = 0; k < cells.size(); k++) {
      Ref cell = cells.get(k);
      SimulationResult.Output output =
          new SimulationResult.Output(
              index + 1,
              cell.toString(),
              model.labels().of(cell),
              model.book().format(cell),
              Objects.requireNonNull(figures.get(k)),
              effects(sensitivity, k),
              values[k]);
      outputs.add(output);
      if (!scenario.outputs().get(k).needs().isEmpty()) {
        random.add(output);
      }
    }
    scenario
        .inputs()
        .forEach(
            input ->
                inputs.add(
                    new SimulationResult.Input(
                        index + 1,
                        input.cells().toString(),
                        model.labels().of(input.cells()),
                        input.formula(),
                        input.isGroup(),
                        sensitivity.percentiles(input),
                        sensitivity.samples(input))));
  }

  /** The widest swing first. */
  private List<SimulationResult.Effect> effects(Sensitivity sensitivity, int output) {
    return sensitivity.measured().stream()
        .map(
            input -> {
              Ranking.Influence own = sensitivity.influence(input, output);
              return new SimulationResult.Effect(
                  input.cells().toString(),
                  model.labels().of(input.cells()),
                  sensitivity.firstOrder(input, output),
                  sensitivity.total(input, output),
                  own.rankCorrelation(),
                  own.lowMean(),
                  own.highMean());
            })
        .filter(effect -> Double.isFinite(effect.lowMean()))
        .sorted(Comparator.comparingDouble(effect -> effect.lowMean() - effect.highMean()))
        .toList();
  }

  /** The rows and columns of like outputs. */
  private List<List<String>> series() {
    return CellRanges.of(
            model.cells(),
            (one, other) ->
                model.book().format(one).equals(model.book().format(other))
                    && (one.top() == other.top() || CellRanges.sameFormula(one, other)))
        .stream()
        .map(run -> run.cells().map(Ref::toString).toList())
        .toList();
  }
}
