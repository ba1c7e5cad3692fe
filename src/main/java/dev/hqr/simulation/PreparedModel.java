package dev.hqr.simulation;

import dev.hqr.core.Checks;
import dev.hqr.core.Job;
import dev.hqr.distributions.Distribution;
import dev.hqr.distributions.QuantileTable;
import dev.hqr.math.InputException;
import dev.hqr.sheet.engine.Calculation;
import dev.hqr.sheet.engine.Edits;
import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.sheet.values.Unsupported;
import dev.hqr.simulation.blocks.Tape;
import dev.hqr.simulation.inputs.Disconnected;
import dev.hqr.simulation.inputs.Scenario;
import dev.hqr.simulation.labels.Labels;
import dev.hqr.simulation.outputs.OutputCells;
import dev.hqr.simulation.sampling.Trials;
import dev.hqr.simulation.trace.Trace;
import dev.hqr.simulation.trace.TracedValue;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A workbook that has been read, traced and checked. */
final class PreparedModel {
  private final Map<Distribution, QuantileTable> tables = new IdentityHashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final List<String> notes = new ArrayList<>();
  private final Job job;
  private final EditedBook edited;

  private final Labels labels;
  private final List<Ref> cells;
  private final List<Ref> summaryCells;
  private final Summaries summaries;
  private final List<TracedValue> statistics;
  private final List<String> connections;
  private final SimulationResult.Check check;
  private final List<Scenario> scenarios;

  /** Each scenario's, which is wanted several times and takes seconds to make for a large model. */
  private final Map<List<TracedValue>, Tape> outputTapes = new HashMap<>();

  private final Map<Integer, TotalLines> totals = new HashMap<>();

  /**
   * Where a switch leaves nothing to simulate, it is turned on.
   *
   * @param fewestRounds of a circular reference with something random in it
   */
  static PreparedModel of(ModelSource source, int fewestRounds, Job job) {
    TracedBook traced = TracedBook.of(source, fewestRounds, job);
    Optional<Disconnected> found = Disconnected.find(traced.first());
    if (found.isPresent() && found.get().isSwitch() && !traced.hasResult(source.outputs())) {
      ModelSource connected = source.withChanges(found.get().changes());
      return new PreparedModel(
          connected,
          TracedBook.of(connected, fewestRounds, job.part(1, 1)),
          found.map(Disconnected::applied),
          List.of(),
          job);
    }
    return new PreparedModel(
        source,
        traced,
        found.map(Disconnected::advice),
        found.map(Disconnected::changes).orElse(List.of()),
        job);
  }

  private PreparedModel(
      ModelSource source,
      TracedBook traced,
      Optional<String> disconnected,
      List<String> connections,
      Job job) {
    this.job = job;
    edited = traced.edited();

    disconnected.ifPresent(warnings::add);
    this.connections = connections;

    warnings.addAll(traced.warnings());
    List<Trace> traces = traced.traces();
    Trace first = traces.get(0);
    ScenarioTraces.requireInputs(traces);
    labels = new Labels(edited.book(), first::value, first.declarations().names());
    summaries = new Summaries(traces);
    OutputCells chosen =
        new OutputCells(traces, labels, summaries::obstacle, warnings::add, notes::add);
    cells =
        chosen.choose(
            source.outputs(),
            value -> summaries.behind(List.of(value)).stream().map(summaries::subject).toList());
    summaryCells = chosen.summaries();
    // Correlating the inputs changes their draws, so the saved values are checked first.
    check = new SavedValuesCheck(this::tape, job).run(source, edited, first, cells);
    statistics =
        summaries.behind(
            traces.stream()
                .flatMap(
                    trace -> Stream.concat(cells.stream(), summaryCells.stream()).map(trace::value))
                .filter(TracedValue.class::isInstance)
                .map(TracedValue.class::cast)
                .filter(value -> summaries.obstacle(value).isEmpty())
                .toList());
    scenarios = traces.stream().map(this::scenario).toList();
    scenarios.forEach(own -> outputTapes.put(own.outputs(), tape(own.outputs())));
    scenarios.forEach(this::checkTrials);
    notes.addAll(first.blocks().notes());
    notes.addAll(first.declarations().readings().values());
    warnings.addAll(ModelWarnings.of(first));
  }

  /**
   * The calculator has no statistics of the trials, so an output that uses one cannot be compared.
   */
  private void checkTrials(Scenario scenario) {
    List<Integer> plain =
        IntStream.range(0, cells.size())
            .filter(k -> summaries.usedBy(scenario.outputs().get(k)).isEmpty())
            .boxed()
            .toList();
    List<TracedValue> outputs = plain.stream().map(scenario.outputs()::get).toList();
    if (!plain.isEmpty()) {
      new TrialCheck(
              scenario.trace(), plain.stream().map(cells::get).toList(), outputs, tape(outputs))
          .run(scenarios.size(), job);
    }
    if (plain.size() < cells.size() && scenario == scenarios.get(0)) {
      notes.add(
          "Some outputs use a statistic of the trials, so the trials were run again once it was"
              + " known. Their error bars take it as exact.");
    }
  }

  Summaries summaries() {
    return summaries;
  }

  /** Those that the outputs and the summary cells need. */
  List<TracedValue> statistics() {
    return statistics;
  }

  List<Ref> summaryCells() {
    return summaryCells;
  }

  List<String> connections() {
    return connections;
  }

  private Scenario scenario(Trace trace) {
    return Scenario.of(trace, cells.stream().map(trace::step).toList(), this::tape, warnings::add);
  }

  /** The steps that lead to some values. It refuses any that cannot be simulated. */
  Tape tape(List<TracedValue> ends) {
    Tape known = outputTapes.get(ends);
    return known != null ? known : tape(ends, Map.of());
  }

  private Tape tape(List<TracedValue> ends, Map<TracedValue, Object> fixed) {
    return new Tape(ends, fixed, tables, job);
  }

  /**
   * A cell or a range that a user has named in an option. An output may go by the name that it is
   * shown with.
   */
  Ref find(String name, String option) {
    try {
      return new Edits(book()).find(name);
    } catch (InputException unknown) {
      List<Ref> called =
          cells.stream().filter(cell -> labels.of(cell).equalsIgnoreCase(name.strip())).toList();
      Checks.require(called.size() == 1, option, String.valueOf(unknown.getMessage()));
      return called.get(0);
    }
  }

  /** Whether a value takes no statistic of the trials, so that the calculator can work it out. */
  boolean isPlain(Object value) {
    return !(value instanceof TracedValue traced) || summaries.usedBy(traced).isEmpty();
  }

  /**
   * Some cells' numbers in a scenario, with every input at rest. It is NaN for one that has none.
   */
  ToDoubleFunction<Ref> atRest(int scenario, Collection<Ref> wanted, Job within) {
    Trace trace = scenarios.get(scenario).trace();
    trace.include(List.copyOf(wanted));
    Set<Ref> random =
        wanted.stream()
            .filter(cell -> trace.value(cell) instanceof TracedValue value && isPlain(value))
            .collect(Collectors.toSet());
    Calculation resting = trace.atRest(random, within);
    return cell -> {
      FormulaCell formula = cell.owner();
      Object value =
          random.contains(cell)
                  && formula != null
                  && !(resting.result(formula) instanceof Unsupported)
              ? resting.known(cell)
              : trace.value(cell);
      return value instanceof Double number ? number : Double.NaN;
    };
  }

  /** Any values in some of a run's trials. */
  double[][] samples(List<TracedValue> values, Pass pass, Trials trials, Job within) {
    return trials.run(tape(values).with(pass.parameters()), values, pass.pilot().layout(), within);
  }

  TotalLines totals(int scenario) {
    return totals.computeIfAbsent(scenario, place -> new TotalLines(scenarios.get(place), cells));
  }

  Spreadsheet book() {
    return edited.book();
  }

  List<Scenario> scenarios() {
    return scenarios;
  }

  /** The output cells, the same in each scenario. */
  List<Ref> cells() {
    return cells;
  }

  Labels labels() {
    return labels;
  }

  SimulationResult.Check check() {
    return check;
  }

  List<String> notes() {
    return notes;
  }

  List<String> edits() {
    return edited.edits();
  }

  Set<String> warnings() {
    return warnings;
  }
}
