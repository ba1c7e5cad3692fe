package dev.hqr.simulation;

import dev.hqr.core.Job;
import dev.hqr.core.Names;
import dev.hqr.sheet.model.CellRanges;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.sheet.values.DateSystem;
import dev.hqr.sheet.values.NumberFormat;
import dev.hqr.simulation.answers.Aim;
import dev.hqr.simulation.inputs.InputCell;
import dev.hqr.simulation.inputs.Scenario;
import dev.hqr.simulation.sensitivity.Sensitivity;
import dev.hqr.simulation.trace.Flags;
import dev.hqr.simulation.trace.Trace;
import dev.hqr.simulation.trace.TracedValue;
import dev.hqr.statistics.EulerAllocation;
import dev.hqr.statistics.Figure;
import dev.hqr.statistics.Ranking;
import dev.hqr.statistics.Statistic;
import dev.hqr.statistics.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Turns one run's trials into its result: each output's statistics, and what drives it. */
final class ResultBuilder {
  private static final int MOST_COMPARED = 20;

  private final PreparedModel model;
  private final Simulation options;
  private final Pass pass;
  private final List<SimulationResult.Output> outputs = new ArrayList<>();
  private final List<SimulationResult.Output> random = new ArrayList<>();
  private final List<SimulationResult.Input> inputs = new ArrayList<>();
  private final Set<String> notes;
  private final Map<Ref, String> names;

  ResultBuilder(PreparedModel model, Simulation options, Pass pass) {
    this.model = model;
    this.options = options;
    this.pass = pass;
    notes = new LinkedHashSet<>(model.notes());
    names =
        model
            .labels()
            .distinct(
                model.cells(),
                model.scenarios().get(0).inputs().stream()
                    .filter(input -> !input.isGroup())
                    .map(InputCell::cells)
                    .toList());
  }

  SimulationResult build(List<String> earlier, Job job) {
    List<Scenario> scenarios = model.scenarios();
    Asked asked = new Asked(options.questions(), model, pass::summary, notes::add, job.part(0, 0));
    IntStream.range(0, scenarios.size()).forEach(s -> add(s, asked, job.step(s, scenarios.size())));
    if (scenarios.size() > 1) {
      compareScenarios();
    }
    List<SimulationResult.Scatter> scatters =
        new Scatters(model, pass, asked, outputs.subList(0, model.cells().size()))
            .all(job.part(1, 1));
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
        model.connections(),
        asked.percentiles(),
        scatters,
        asked.overlaid().stream().map(Ref::toString).toList());
  }

  /** Adds to the figures of the first few amounts. */
  private void compareScenarios() {
    int count = model.cells().size();
    IntStream.range(0, count)
        .filter(k -> outputs.get(k).kind() != SimulationResult.Kind.CHANCE)
        .limit(MOST_COMPARED)
        .forEach(
            k -> {
              List<SimulationResult.Output> own =
                  IntStream.range(0, model.scenarios().size())
                      .mapToObj(s -> outputs.get(s * count + k))
                      .toList();
              List<Map<String, Figure>> compared =
                  ScenarioComparison.of(
                      own.stream().map(SimulationResult.Output::samples).toList(),
                      pass.trials().starts(),
                      Aim.of(own.get(0).name(), own.get(0).kind().isDate()) == Aim.LOW ? -1 : 1);
              IntStream.range(0, own.size())
                  .forEach(s -> own.get(s).figures().putAll(compared.get(s)));
            });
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
            : model.labels().full(cell);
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

  private void add(int index, Asked asked, Job job) {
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
      sensitivity.measure(pass.trials(), values, pass::kept, job.part(0, 0.8));
    }
    List<Ref> amounts =
        IntStream.range(0, cells.size())
            .filter(k -> !isChance(scenario.outputs().get(k), values[k]))
            .mapToObj(cells::get)
            .toList();
    Contingencies contingencies = new Contingencies(model, pass, asked, index, amounts, job);
    Map<Integer, Measured> measured = new ConcurrentHashMap<>();
    job.part(0.8, 0.9)
        .fitting(32.0 * pass.trials().count(), "The statistics")
        .forEach(
            cells.size(),
            () ->
                k ->
                    measured.put(
                        k,
                        measure(
                            cells.get(k),
                            scenario.outputs().get(k),
                            pass.summary(offset + k),
                            asked,
                            contingencies.isTotal(cells.get(k)))));

    InputListing listing = new InputListing(model, scenario);
    for (int k = 0; k < cells.size(); k++) {
      Ref cell = cells.get(k);
      Measured own = Objects.requireNonNull(measured.get(k));
      boolean flag = own.kind == SimulationResult.Kind.CHANCE;
      SimulationResult.Output output =
          new SimulationResult.Output(
              index + 1,
              cell.toString(),
              names.getOrDefault(cell, ""),
              model.book().format(cell),
              own.kind,
              flag ? own.figures : withBase(own.figures, contingencies.base(cell), asked),
              effects(sensitivity, listing, k),
              values[k],
              asked.base(cell).cell().map(Ref::toString).orElse(""),
              contingencies.parts(cell, own.allocations, own.figures, job),
              own.limits);
      outputs.add(output);
      if (!scenario.outputs().get(k).needs().isEmpty() && !flag) {
        random.add(output);
      }
    }
    inputs.addAll(listing.list(index, sensitivity, job));
  }

  private record Measured(
      SimulationResult.Kind kind,
      Map<String, Figure> figures,
      Map<String, EulerAllocation> allocations,
      List<SimulationResult.Limit> limits) {}

  /**
   * @param shared whether it may be a total, whose percentiles are shared among its lines
   */
  private Measured measure(
      Ref cell, TracedValue value, Summary summary, Asked asked, boolean shared) {
    SimulationResult.Kind kind = kind(model.book(), cell, value, summary);
    Map<String, Figure> figures =
        summary.figures(Statistic.usual(options.target(), asked.percentiles()));
    if (kind == SimulationResult.Kind.CHANCE && !value.needs().isEmpty()) {
      figures.computeIfPresent("mean", (name, mean) -> summary.above(0.5));
    }
    Map<String, EulerAllocation> allocations = new LinkedHashMap<>();
    for (Statistic level : asked.contingencies()) {
      Figure percentile = figures.get(level.name());
      if (percentile != null && kind != SimulationResult.Kind.CHANCE && shared) {
        allocations.put(
            level.name(), new EulerAllocation(summary, level.level() / 100, percentile));
      }
    }
    return new Measured(
        kind,
        figures,
        allocations,
        asked.limits(cell).stream()
            .filter(any -> figures.containsKey("mean"))
            .map(
                limit ->
                    new SimulationResult.Limit(
                        limit,
                        summary.of(new Statistic(Statistic.Kind.BELOW_TARGET, limit)),
                        summary.above(limit)))
            .toList());
  }

  static SimulationResult.Kind kind(
      Spreadsheet book, Ref cell, TracedValue value, Summary summary) {
    if (NumberFormat.showsDate(book.format(cell)) && summary.mean().value() > 366) {
      return book.settings().dates() == DateSystem.FROM_1904
          ? SimulationResult.Kind.DATE_1904
          : SimulationResult.Kind.DATE;
    }
    return isChance(value, summary.trials())
        ? SimulationResult.Kind.CHANCE
        : SimulationResult.Kind.NUMBER;
  }

  private static boolean isChance(TracedValue value, double[] trials) {
    return !value.needs().isEmpty() && Flags.isFlag(value) || Summary.isZeroOrOne(trials);
  }

  private static Map<String, Figure> withBase(
      Map<String, Figure> figures, double base, Asked asked) {
    Map<String, Figure> all = new LinkedHashMap<>(figures);
    if (Double.isFinite(base) && figures.containsKey("mean")) {
      all.put("base", Figure.bare(base));
      asked
          .contingencies()
          .forEach(
              level ->
                  all.put(
                      "contingency_" + level.name(),
                      Objects.requireNonNull(figures.get(level.name())).minus(base)));
    }
    return all;
  }

  /** The widest swing first. */
  private static List<SimulationResult.Effect> effects(
      Sensitivity sensitivity, InputListing listing, int output) {
    if (sensitivity.measured().isEmpty()) {
      return List.of();
    }
    Function<InputCell, SimulationResult.Prominence> prominence = listing.prominence(output);
    return sensitivity.measured().stream()
        .map(
            input -> {
              Ranking.Influence own = sensitivity.influence(input, output);
              return new SimulationResult.Effect(
                  input.cells().toString(),
                  listing.name(input),
                  sensitivity.firstOrder(input, output),
                  sensitivity.total(input, output),
                  own.rankCorrelation(),
                  own.lowMean(),
                  own.highMean(),
                  prominence.apply(input));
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
