package dev.hqr.simulation;

import dev.hqr.core.Checks;
import dev.hqr.core.Job;
import dev.hqr.core.Names;
import dev.hqr.distributions.Distribution;
import dev.hqr.distributions.QuantileTable;
import dev.hqr.math.InputException;
import dev.hqr.sheet.engine.FormulaGraph;
import dev.hqr.sheet.model.Expression;
import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.sheet.model.Worksheet;
import dev.hqr.sheet.syntax.Addresses;
import dev.hqr.simulation.blocks.IncrementalTape;
import dev.hqr.simulation.blocks.Tape;
import dev.hqr.simulation.inputs.Disconnected;
import dev.hqr.simulation.inputs.RandomCalls;
import dev.hqr.simulation.inputs.Scenario;
import dev.hqr.simulation.labels.Labels;
import dev.hqr.simulation.rows.TrialBlocks;
import dev.hqr.simulation.sampling.Pilot;
import dev.hqr.simulation.sampling.SimulationMethod;
import dev.hqr.simulation.trace.Flags;
import dev.hqr.simulation.trace.Trace;
import dev.hqr.simulation.trace.TracedValue;
import dev.hqr.statistics.Statistic;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A workbook in which some typed numbers may take any value, with formulas of those and of the
 * trials' statistics. It is read, traced and checked once.
 */
public final class ParametricModel {
  /** The functions whose result jumps as their arguments move. */
  private static final Pattern JUMPS =
      Pattern.compile(
          "[<>=]|<=|>=|<>|INT|TRUNC|M?ROUND.*|CEILING.*|FLOOR.*|MOD|SIGN|COUNTIFS?|SUMIFS?|CHOOSE|RANDBETWEEN|.*LOOKUP|X?MATCH|INDEX|.*BINOM.*|WORKDAY.*");

  /** A loop is written out to so many rounds, since it must settle at every value that is tried. */
  private static final int ROUNDS = 30;

  private final Map<Distribution, QuantileTable> tables = new IdentityHashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final List<String> notes = new ArrayList<>();
  private final Simulation options;
  private final Job job;

  /** The sheet on which the formulas stand. No workbook can have one of its name. */
  private final Worksheet own;

  private final Trace trace;
  private final Labels labels;
  private final Summaries summaries;
  private final List<TracedValue> parameters;
  private final List<TracedValue> formulas;
  private final List<TracedValue> statistics;
  private final List<TracedValue> subjects;
  private final LoopCheck loops;
  private final Tape tape;

  /**
   * What may change, and what is wanted.
   *
   * @param formulas with every reference fixed, and on a named sheet
   */
  public record Definition(List<Ref> parameters, List<Expression> formulas) {}

  /**
   * Takes the workbook, its changes and its method from a simulation.
   *
   * @param define is given the workbook, once it has been changed
   */
  public ParametricModel(Simulation options, Function<Spreadsheet, Definition> define, Job job) {
    this.options = options;
    this.job = job.part(1, 1);
    ModelSource source = options.source(List.of());
    EditedBook edited = EditedBook.of(source.book().apply(job.part(0, 0.4)), source.changes());
    Spreadsheet book = edited.book();
    Definition definition = define.apply(book);
    definition.parameters.forEach(edited::parameter);
    TrialBlocks blocks = new TrialBlocks(book, RandomCalls::isDraw, source.rows(), List.of());
    own = book.addSheet("Goal [HQR]");
    own.hide();
    List<FormulaCell> cells =
        IntStream.range(0, definition.formulas.size())
            .mapToObj(
                row ->
                    book.addFormula(
                        Ref.cell(own, row, 0),
                        definition.formulas.get(row),
                        FormulaCell.Kind.SPILL,
                        null))
            .toList();
    trace =
        new Trace(
            book,
            0,
            new Trace.Shared(
                book, RandomCalls::new, blocks, ROUNDS, Set.copyOf(definition.parameters)),
            job.part(0.4, 1).withWarnings(warnings::add));
    labels = new Labels(book, trace::value, trace.declarations().names());
    summaries = new Summaries(List.of(trace));
    parameters = definition.parameters.stream().map(trace::step).toList();
    formulas = cells.stream().map(this::checked).toList();
    statistics = summaries.behind(formulas);
    subjects = statistics.stream().map(summaries::subject).distinct().toList();
    List<Ref> used =
        cells.stream()
            .flatMap(cell -> new FormulaGraph(book).references(cell).stream())
            .filter(Ref::isCell)
            .toList();
    SimulationResult.Check check =
        new SavedValuesCheck(this::tape, this.job).run(source, edited, trace, used);
    (check.differing() > 0 ? warnings : notes).add(check.verdict());
    Disconnected.find(trace).map(Disconnected::advice).ifPresent(warnings::add);
    Scenario.of(trace, subjects, ends -> tape(ends, Map.of()), warnings::add);
    List<TracedValue> plain =
        Stream.concat(subjects.stream(), formulas.stream())
            .filter(
                value -> summaries.usedBy(value).isEmpty() && value.cell().cell().sheet() != own)
            .toList();
    if (!plain.isEmpty()) {
      new TrialCheck(trace, List.of(), plain, tape(plain, Map.of())).run(1, this.job);
    }
    loops = new LoopCheck(trace, Stream.concat(subjects.stream(), formulas.stream()).toList());
    WideSums.split(trace, List.copyOf(dependent(subjects)));
    tape = tape(subjects, Map.of());
    describe(edited);
  }

  private void describe(EditedBook edited) {
    notes.addAll(0, edited.edits());
    warnings.addAll(edited.warnings());
    notes.addAll(trace.blocks().notes());
    notes.addAll(trace.declarations().readings().values());
    warnings.addAll(ModelWarnings.of(trace));
    trace.declarations().scenarios().keySet().stream()
        .limit(1)
        .forEach(
            cell ->
                warnings.add(
                    cell
                        + " lists scenarios, and only its first is used. To let HQR choose, put a"
                        + " number there with --set, and change that cell."));
  }

  private TracedValue checked(FormulaCell cell) {
    TracedValue value = trace.step(cell.cell());
    String text = Names.quote(cell.formula().text());
    summaries
        .obstacle(value)
        .ifPresent(
            obstacle -> {
              String what = ((TracedValue.Refused) obstacle.operation()).what();
              throw new InputException(
                  text
                      + " cannot be worked out: "
                      + (obstacle.cell().cell().sheet() == own ? "it" : obstacle.cell())
                      + " needs "
                      + what
                      + ".");
            });
    Checks.require(
        trace.filledBy(cell).isCell(), "", text + " gives several values, where one is needed.");
    Checks.require(
        !value.isRandom(),
        "",
        text
            + " is random, so say which of its statistics you mean, as in mean("
            + cell.formula().text()
            + ") or p5("
            + cell.formula().text()
            + ").");
    return value;
  }

  Tape tape(List<TracedValue> ends, Map<TracedValue, Object> fixed) {
    return new Tape(ends, fixed, tables, job);
  }

  IncrementalTape incremental(
      List<TracedValue> ends, List<TracedValue> moving, List<TracedValue> given) {
    return new IncrementalTape(ends, moving, given, tables, job);
  }

  /**
   * The steps behind some values that follow from a parameter or a statistic, each after those that
   * it needs.
   */
  Set<TracedValue> dependent(List<TracedValue> ends) {
    Set<TracedValue> found = new LinkedHashSet<>();
    TracedValue.cone(ends).stream()
        .filter(step -> step.isParameter() || step.needs().stream().anyMatch(found::contains))
        .forEachOrdered(found::add);
    return found;
  }

  /** Whether a formula involves chance. */
  public boolean isUncertain(int formula) {
    return !summaries.usedBy(formulas.get(formula)).isEmpty();
  }

  /** Whether anything that is wanted depends on a parameter. */
  public boolean[] used() {
    Set<TracedValue> all = dependent(Stream.concat(subjects.stream(), formulas.stream()).toList());
    boolean[] used = new boolean[parameters.size()];
    IntStream.range(0, used.length).forEach(j -> used[j] = all.contains(parameters.get(j)));
    return used;
  }

  /**
   * Whether a trial's values may jump as a parameter moves, so that a slope must be taken over a
   * wide step.
   */
  public boolean mayJump() {
    return dependent(Stream.concat(subjects.stream(), formulas.stream()).toList()).stream()
        .anyMatch(
            step ->
                step.operation() instanceof TracedValue.Applied call
                    ? JUMPS.matcher(call.function()).matches()
                    : !step.isParameter() && !(step.operation() instanceof TracedValue.HandedOn));
  }

  /** What a whole trial costs, in the units of {@link Tape#cost}. */
  public double trialCost() {
    return tape.cost() * (stages() + 1);
  }

  public int subjectCount() {
    return subjects.size();
  }

  /** A message about a cell, where that may be one of the formulas. */
  String reworded(String message) {
    return message.replaceAll(
        Pattern.quote(Addresses.sheet(own.name()) + "!") + "A\\d+", "the goal or a constraint");
  }

  int stages() {
    return subjects.stream().mapToInt(summaries::stage).max().orElse(0);
  }

  /**
   * The points, fitted to the model at some values.
   *
   * @param watched the formulas whose errors are to be least
   */
  public Design fitted(double[] values, IntPredicate watched, long seed, Job within) {
    List<TracedValue> own =
        summaries
            .behind(
                IntStream.range(0, formulas.size())
                    .filter(watched)
                    .mapToObj(formulas::get)
                    .toList())
            .stream()
            .map(summaries::subject)
            .distinct()
            .toList();
    return new Design(
        this,
        own.isEmpty()
            ? Pilot.none(tape)
            : Pilot.of(
                tape.with(given(values)),
                own,
                options.method(),
                Simulation.DEFAULT_TRIALS,
                seed,
                within));
  }

  /** The points in the workbook's order. */
  public Design unfitted() {
    return new Design(this, Pilot.none(tape));
  }

  Map<TracedValue, Object> given(double[] values) {
    Map<TracedValue, Object> given = new HashMap<>();
    IntStream.range(0, values.length).forEach(j -> given.put(parameters.get(j), values[j]));
    return given;
  }

  /** Whether a formula is the mean of something that is true or false. */
  public boolean isChance(int formula) {
    TracedValue value = formulas.get(formula);
    return value.operation() instanceof TracedValue.Summarised own
        && own.statistic().kind() == Statistic.Kind.MEAN
        && Flags.isFlag(summaries.subject(value));
  }

  public String format(Ref cell) {
    return trace.book().format(cell);
  }

  public Labels labels() {
    return labels;
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  public List<String> notes() {
    return notes;
  }

  SimulationMethod method() {
    return options.method();
  }

  Tape tape() {
    return tape;
  }

  Summaries summaries() {
    return summaries;
  }

  LoopCheck loops() {
    return loops;
  }

  List<TracedValue> parameters() {
    return parameters;
  }

  List<TracedValue> formulas() {
    return formulas;
  }

  List<TracedValue> statistics() {
    return statistics;
  }

  List<TracedValue> subjects() {
    return subjects;
  }
}
