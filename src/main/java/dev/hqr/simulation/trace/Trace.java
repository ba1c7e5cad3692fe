package dev.hqr.simulation.trace;

import dev.hqr.core.Job;
import dev.hqr.sheet.engine.Calculation;
import dev.hqr.sheet.engine.CircularReferences;
import dev.hqr.sheet.engine.Evaluator;
import dev.hqr.sheet.library.Library;
import dev.hqr.sheet.model.DataTable;
import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.sheet.syntax.Node;
import dev.hqr.sheet.syntax.Parser;
import dev.hqr.sheet.values.Unsupported;
import dev.hqr.simulation.rows.TrialBlocks;
import java.time.LocalDateTime;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleBiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One scenario of a workbook, worked out with a {@link TracedValue} for each random number. */
public final class Trace {
  /** The hidden sheets on which other add-ins keep their settings. */
  private static final Pattern SETTINGS =
      Pattern.compile("(?i)_@RISK.*|rsklib.*|RiskSerial.*|_Pal.*|ro_Hidden.*|CB_DATA_");

  private final TracingHooks hooks;
  private final Calculation calculation;
  private final List<FormulaCell> formulas;
  private final Shared shared;

  /**
   * What the scenarios of a model have in common.
   *
   * @param fewestRounds of a circular reference with something random in it
   * @param parameters the cells, each a formula that gives a number, whose values a run may change
   * @param redraws whether RAND draws afresh for each row of a data table
   */
  public record Shared(
      RandomFunctions.Factory functions,
      AtomicInteger ids,
      DrawSites sites,
      LocalDateTime now,
      int fewestRounds,
      Set<Ref> parameters,
      TrialBlocks blocks,
      boolean redraws) {
    /** SIM.CORRELATE ties the draws of cells, so a data table must keep them. */
    public Shared(
        Spreadsheet book,
        RandomFunctions.Factory functions,
        TrialBlocks blocks,
        int fewestRounds,
        Set<Ref> parameters) {
      this(
          functions,
          new AtomicInteger(),
          new DrawSites(),
          LocalDateTime.now(),
          fewestRounds,
          parameters,
          blocks,
          book.dataTables().isEmpty()
              || book.formulas().stream()
                  .noneMatch(
                      cell ->
                          cell.formula()
                              .tree()
                              .contains(
                                  node ->
                                      node instanceof Node.Call call
                                          && call.name().endsWith("CORRELATE"))));
    }

    /** For a workbook of which all is one trial. */
    public static Shared plain(
        Spreadsheet book, RandomFunctions.Factory functions, int fewestRounds) {
      return new Shared(
          book,
          functions,
          new TrialBlocks(book, call -> false, TrialBlocks.Reading.MODEL, List.of()),
          fewestRounds,
          Set.of());
    }
  }

  /**
   * Works the workbook out.
   *
   * @param scenario counted from 0
   */
  public Trace(Spreadsheet book, int scenario, Shared shared, Job job) {
    this.shared = shared;
    hooks = new TracingHooks(book, scenario, shared, job);
    calculation = hooks.calculation();
    formulas =
        book.formulas().stream()
            .filter(
                cell ->
                    !cell.extent().sheet().isHidden()
                        || !SETTINGS.matcher(cell.extent().sheet().name()).matches())
            .toList();
    hooks.trace(
        formulas.stream()
            .filter(cell -> book.dataTable(cell) == null && !shared.blocks.isSkipped(cell))
            .toList());
    include(
        book.dataTables().stream()
            .filter(
                table ->
                    table
                            .formulas()
                            .cells()
                            .anyMatch(
                                cell -> value(cell) instanceof TracedValue own && own.isSummary())
                        || shared.blocks.idleWays(table).size() == 1
                            && table.headings(0, 0).size() == 2)
            .map(DataTable::results)
            .toList());
  }

  /** Data tables and the rows of trials are traced only when they are read, or asked for here. */
  public void include(List<Ref> ranges) {
    List<FormulaCell> more =
        ranges.stream()
            .flatMap(range -> range.used().stream())
            .flatMap(Ref::cells)
            .map(Ref::owner)
            .filter(owner -> owner != null && !calculation.isComputed(owner))
            .distinct()
            .toList();
    if (!more.isEmpty()) {
      hooks.trace(more);
    }
  }

  /** How many of some formulas would be random, were a cell to hold another value. */
  public long randomWith(Ref cell, Object value, List<FormulaCell> among) {
    Calculation changed = hooks.overridden(Map.of(cell, value), among);
    return among.stream().filter(formula -> changed.result(formula) instanceof TracedValue).count();
  }

  public TrialBlocks blocks() {
    return shared.blocks;
  }

  /** Whether any formula takes a statistic of the trials. */
  public boolean hasSummaries() {
    return hooks.steps().hasSummaries();
  }

  /**
   * The calculator's own results for some formulas, with the random numbers of one trial. No traced
   * value has a part in them. Spills that may change size are worked out too.
   */
  public Calculation recalculate(Set<FormulaCell> wanted, ExactTrial trial, Job job) {
    ToDoubleBiFunction<Evaluator, Boolean> draws =
        (evaluator, afresh) -> {
          long key = shared.sites.next(evaluator, afresh && shared.redraws);
          TracedValue draw = hooks.draws().get(key);
          return draw == null ? trial.draw(key) : (Double) trial.apply(draw);
        };
    ReplayHooks replay =
        new ReplayHooks(
            hooks.calls().drawing(evaluator -> draws.applyAsDouble(evaluator, false)),
            evaluator -> draws.applyAsDouble(evaluator, true),
            shared.blocks);
    return new Calculation(book(), replay, shared.now, job)
        .compute(
            formulas.stream()
                .filter(cell -> wanted.contains(cell) || hooks.spillsOfRandomSize().contains(cell))
                .toList());
  }

  /**
   * The calculator's results for some cells with every input at rest: a distribution at its mean,
   * and RAND at a half.
   */
  public Calculation atRest(Collection<Ref> cells, Job job) {
    return new Calculation(
            book(),
            new ReplayHooks(hooks.calls().resting(), evaluator -> 0.5, shared.blocks),
            shared.now,
            job.withProgress(share -> {}).withWarnings(warning -> {}))
        .compute(cells.stream().map(Ref::owner).filter(Objects::nonNull).distinct().toList());
  }

  public boolean mayChangeSize(FormulaCell formula) {
    return hooks.spillsOfRandomSize().contains(formula);
  }

  /** Whether a formula is in a circular reference, or depends on one. */
  public boolean isCircular(FormulaCell formula) {
    return calculation.isMarked(formula, Calculation.CIRCULAR);
  }

  public CircularReferences loops() {
    return calculation.loops();
  }

  public Spreadsheet book() {
    return calculation.book();
  }

  public Declarations declarations() {
    return hooks.calls().declarations();
  }

  /**
   * A cell's value, which may be a {@link TracedValue}, or the {@link Unsupported} that stopped it.
   * One that is not traced gives its saved value, or 0.
   */
  public Object value(Ref cell) {
    FormulaCell owner = cell.owner();
    return owner == null || calculation.isComputed(owner)
        ? calculation.known(cell)
        : Objects.requireNonNullElse(cell.sheet().saved(cell.top(), cell.left()), 0.0);
  }

  /** The cells that a formula fills. */
  public Ref filledBy(FormulaCell formula) {
    return calculation.filledBy(formula);
  }

  /** Every cell whose value varies, along the rows of each sheet. */
  public Map<Ref, TracedValue> tracedCells() {
    Map<Ref, TracedValue> cells = new LinkedHashMap<>();
    formulas.stream()
        .filter(
            formula ->
                calculation.isComputed(formula)
                    && calculation.isMarked(formula, Calculation.VOLATILE))
        .flatMap(formula -> filledBy(formula).cells())
        .forEach(
            cell -> {
              if (value(cell) instanceof TracedValue traced) {
                cells.put(cell, traced);
              }
            });
    return cells;
  }

  /** The random formulas that another needs. A caption or a summary of trials does not count. */
  public Set<FormulaCell> needed() {
    Map<FormulaCell, Set<FormulaCell>> reads = hooks.reads();
    Set<FormulaCell> needed = new HashSet<>();
    Deque<FormulaCell> waiting =
        reads.keySet().stream()
            .filter(
                cell ->
                    book().dataTable(cell) == null
                        && new CellsRead(calculation)
                            .add(calculation.result(cell)).needs().stream()
                                .anyMatch(
                                    value ->
                                        !value.isText()
                                            && !value.isAfterwards()
                                            && !value.isSummary()))
            .collect(Collectors.toCollection(ArrayDeque::new));
    while (!waiting.isEmpty()) {
      reads.getOrDefault(waiting.pop(), Set.of()).stream()
          .filter(needed::add)
          .forEach(waiting::push);
    }
    return needed;
  }

  /** What HQR cannot compute, though nothing random goes into it, with the first cell of each. */
  public Map<String, FormulaCell> unsupported() {
    Map<String, FormulaCell> found = new LinkedHashMap<>();
    for (FormulaCell formula : formulas) {
      if (calculation.isComputed(formula)
          && calculation.result(formula) instanceof Unsupported unknown) {
        found.putIfAbsent(unknown.what(), formula);
      }
    }
    return found;
  }

  /** For each circular reference among some formulas, how far its last round moved it. */
  public List<CircularReferences.Move> lastMoves(Set<FormulaCell> among) {
    return loops().lastRound().stream()
        .filter(move -> among.contains(((TracedValue) move.after()).cell()))
        .toList();
  }

  /** One of Excel's functions of numbers, of which at least one varies. */
  public TracedValue call(FormulaCell cell, String function, Object... arguments) {
    return (TracedValue) hooks.tracer().apply(cell, Library.get(function), arguments, null);
  }

  /** Any value as a step. */
  public TracedValue step(FormulaCell cell, Object value) {
    if (value instanceof Unsupported unknown) {
      return hooks.steps().refused(cell, unknown.what(), false);
    }
    return value instanceof TracedValue traced ? traced : call(cell, Parser.PLUS, value);
  }

  /** Another value that is the same random number. */
  public TracedValue twin(TracedValue draw) {
    return hooks.steps().draw(draw.cell(), draw.key());
  }

  /** A cell's value as a step. */
  public TracedValue step(Ref cell) {
    return step(book().formulas().get(0), value(cell));
  }
}
