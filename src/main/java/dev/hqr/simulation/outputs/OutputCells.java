package dev.hqr.simulation.outputs;

import dev.hqr.core.Checks;
import dev.hqr.sheet.engine.Edits;
import dev.hqr.sheet.model.CellRanges;
import dev.hqr.sheet.model.DataTable;
import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.sheet.model.Worksheet;
import dev.hqr.sheet.syntax.Node;
import dev.hqr.sheet.values.Empty;
import dev.hqr.sheet.values.Unsupported;
import dev.hqr.simulation.labels.Labels;
import dev.hqr.simulation.trace.Trace;
import dev.hqr.simulation.trace.TracedValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Chooses the cells to report on. */
public final class OutputCells {
  static final int MOST = 500;

  /** More summaries than this are a chart's data, and each may need its own trials kept. */
  private static final int MOST_SUMMARIES = 300;

  private final List<Trace> traces;
  private final Trace trace;
  private final Labels labels;
  private final Function<TracedValue, Optional<TracedValue>> obstacles;
  private final Consumer<String> warnings;
  private final Consumer<String> notes;
  private final Set<Ref> summaries = new LinkedHashSet<>();
  private final LeftOut leftOut = new LeftOut();

  /**
   * @param obstacles gives the refused step that keeps a value from being had
   */
  public OutputCells(
      List<Trace> traces,
      Labels labels,
      Function<TracedValue, Optional<TracedValue>> obstacles,
      Consumer<String> warnings,
      Consumer<String> notes) {
    this.traces = traces;
    trace = traces.get(0);
    this.labels = labels;
    this.obstacles = obstacles;
    this.warnings = warnings;
    this.notes = notes;
  }

  /** The outputs that are asked for, or else marked, as far as that shows before tracing. */
  public static List<Ref> named(Spreadsheet book, List<String> asked, Predicate<Node.Call> marks) {
    if (!asked.isEmpty()) {
      return asked.stream().map(new Edits(book)::find).toList();
    }
    Map<Node, Boolean> marking = new IdentityHashMap<>();
    return Stream.concat(
            marked(book, new Labels(book, cell -> Empty.BLANK, Map.of()), warning -> {}),
            book.formulas().stream()
                .filter(
                    formula ->
                        marking.computeIfAbsent(
                            formula.formula().tree(),
                            tree ->
                                tree.contains(
                                    node -> node instanceof Node.Call call && marks.test(call))))
                .map(FormulaCell::extent))
        .toList();
  }

  /** The pane marks an output with a defined name, which follows its cell and needs no add-in. */
  private static boolean isMark(Spreadsheet.Defined name) {
    return name.name().matches("(?i)HQR_Output_\\d+");
  }

  private static Stream<Ref> marked(Spreadsheet book, Labels labels, Consumer<String> warnings) {
    List<Ref> found = new ArrayList<>();
    for (Spreadsheet.Defined name : book.names().stream().filter(OutputCells::isMark).toList()) {
      Optional<Ref> cells =
          name.formula().tree() instanceof Node.Area area
              ? labels.located(area, null)
              : Optional.empty();
      cells.ifPresentOrElse(
          found::add,
          () ->
              warnings.accept(
                  "The cell that "
                      + name.name()
                      + " marked as an output is gone. Delete that name."));
    }
    return found.stream();
  }

  /**
   * The random outputs: those asked for; else those marked; else those that the workbook takes
   * statistics of; else the likeliest results.
   *
   * @param subjects gives what a summary is of
   */
  public List<Ref> choose(List<String> asked, Function<TracedValue, List<TracedValue>> subjects) {
    List<Ref> named =
        asked.isEmpty() ? declared() : expanded(asked.stream().map(new Edits(trace.book())::find));
    Checks.require(
        asked.isEmpty() || !named.isEmpty(),
        "cell",
        String.join(", ", asked) + " holds no number to report on.");
    List<Ref> cells = sort(named);
    if (asked.isEmpty()) {
      addSummaries();
    }
    if (named.isEmpty()) {
      cells = sort(lastOfLongRuns(trialCells()));
    }
    if (cells.stream().noneMatch(this::varies) && !summaries.isEmpty()) {
      cells = Stream.concat(cells.stream(), behind(subjects).stream()).toList();
    }
    if (named.isEmpty() && cells.isEmpty()) {
      cells = new LikelyOutputs(traces, labels, this::isSound).choose(notes);
    }
    trace.declarations().trialCells().values().stream()
        .limit(1)
        .map(note -> note + " If they are one model, add --rows model.")
        .forEach(notes);
    List<Ref> chosen = cells;
    leftOut.report(chosen.stream().anyMatch(this::varies), warnings, notes);
    Checks.require(
        !cells.isEmpty(),
        "cell",
        "No number in the workbook depends on its random inputs. Choose a result in the pane or"
            + " with --cell, or wrap its formula in SIM.OUTPUT.");
    Checks.require(
        cells.size() <= MOST,
        "cell",
        "There are "
            + Checks.show(cells.size())
            + " outputs, and "
            + MOST
            + " is the limit. Choose some, in the pane or with --cell.");
    Checks.require(
        cells.stream().anyMatch(this::varies),
        "cell",
        cells.get(0)
            + (cells.size() > 1 ? " and the other outputs depend" : " depends")
            + " on no random input. Choose another output, or give a range to a cell that it uses:"
            + " in the pane, or with --cell and --set.");
    return cells;
  }

  /** The cells that sum up the trials, once the outputs are chosen. */
  public List<Ref> summaries() {
    return List.copyOf(summaries);
  }

  private boolean varies(Ref cell) {
    return traces.stream().anyMatch(each -> each.value(cell) instanceof TracedValue);
  }

  private List<Ref> declared() {
    return expanded(
        Stream.of(
                marked(trace.book(), labels, warnings),
                traces.stream()
                    .flatMap(
                        each ->
                            each.declarations().outputs().stream().map(cell -> spill(each, cell))),
                listedByXlRisk(trace, labels))
            .flatMap(ranges -> ranges));
  }

  private List<Ref> trialCells() {
    return expanded(
            Stream.concat(
                trace.declarations().trialCells().keySet().stream(),
                trace.blocks().idleTables().stream()
                    .filter(
                        table ->
                            trace.blocks().idleWays(table).size() == table.headings(0, 0).size())
                    .map(DataTable::formulas)))
        .stream()
        .filter(cell -> trace.value(cell) instanceof TracedValue value && !value.isText())
        .toList();
  }

  /** A path with a statistic of each of its many steps is stood for by its last. */
  private static List<Ref> lastOfLongRuns(List<Ref> cells) {
    Set<Ref> kept = new LinkedHashSet<>(cells);
    CellRanges.of(cells, CellRanges::sameFormula).stream()
        .filter(run -> run.size() > LikelyOutputs.LONGEST_SERIES)
        .forEach(run -> run.cells().limit(run.size() - 1).forEach(kept::remove));
    return kept.stream().limit(MOST).toList();
  }

  /** Keeps the outputs, and puts aside the summaries and what cannot be had. */
  private List<Ref> sort(List<Ref> cells) {
    List<Ref> outputs = new ArrayList<>();
    cells.stream()
        .filter(this::isSound)
        .forEach(
            cell ->
                (trace.value(cell) instanceof TracedValue value && value.isSummary()
                        ? summaries
                        : outputs)
                    .add(cell));
    return outputs;
  }

  private boolean isSound(Ref cell) {
    for (Trace each : traces) {
      Optional<TracedValue> obstacle = obstacles.apply(each.step(cell));
      if (obstacle.isPresent()) {
        leftOut.add(
            cell,
            each.value(cell) instanceof Unsupported ? cell : obstacle.get().cell().cell(),
            (TracedValue.Refused) obstacle.get().operation());
        return false;
      }
    }
    return true;
  }

  /** A copy of a summary is left out, as is a long column of like ones. */
  private void addSummaries() {
    Map<TracedValue, Ref> found = new LinkedHashMap<>();
    trace
        .tracedCells()
        .forEach(
            (cell, value) -> {
              if (value.isAfterwards()) {
                if (trace.book().dataTable(value.cell()) == null && !value.isText()) {
                  isSound(cell);
                }
              } else if (value.isSummary()
                  && !value.isText()
                  && !trace.blocks().isSkipped(value.cell())) {
                found.merge(
                    value,
                    cell,
                    (first, later) -> labels.repeated(first).isPresent() ? later : first);
              }
            });
    List<Ref> cells =
        lastOfLongRuns(List.copyOf(found.values())).stream().limit(MOST_SUMMARIES).toList();
    if (cells.size() < found.size()) {
      notes.accept(
          Checks.show(found.size())
              + " cells sum up the trials, and "
              + cells.size()
              + " are reported. For others, add --rows trials and choose them with --cell.");
    }
    sort(cells);
  }

  /** The random cell that the first summary is of, or else the nearest behind it. */
  private Optional<Ref> behind(Function<TracedValue, List<TracedValue>> subjects) {
    Set<TracedValue> cone =
        new HashSet<>(
            TracedValue.cone(
                subjects.apply((TracedValue) trace.value(summaries.iterator().next()))));
    return traces.stream()
        .flatMap(each -> each.tracedCells().entrySet().stream())
        .filter(
            each ->
                cone.contains(each.getValue())
                    && !each.getValue().isText()
                    && !each.getValue().isSummary())
        .max(Comparator.comparingInt(each -> each.getValue().id()))
        .map(Map.Entry::getKey);
  }

  private static Ref spill(Trace trace, Ref cell) {
    return cell.isCell() && cell.sheet().get(cell.top(), cell.left()) instanceof FormulaCell formula
        ? trace.filledBy(formula)
        : cell;
  }

  /** Without the labels and blanks. */
  private List<Ref> expanded(Stream<Ref> given) {
    List<Ref> ranges = given.toList();
    traces.forEach(each -> each.include(ranges));
    return ranges.stream()
        .flatMap(range -> range.used().stream())
        .flatMap(Ref::cells)
        .filter(
            cell -> !(trace.value(cell) instanceof String || trace.value(cell) instanceof Empty))
        .distinct()
        .toList();
  }

  private static Stream<Ref> listedByXlRisk(Trace trace, Labels labels) {
    Worksheet sheet = trace.book().sheet("XLRISK");
    return sheet == null
        ? Stream.of()
        : sheet
            .filled()
            .filter(cell -> cell.left() == 'G' - 'A')
            .flatMap(
                cell -> {
                  if (sheet.get(cell.top(), cell.left()) instanceof FormulaCell formula
                      && formula.formula().tree() instanceof Node.Area area) {
                    return labels.located(area, cell).stream();
                  }
                  return trace.value(cell) instanceof String text
                          && text.matches(".+!\\$?[A-Za-z]+\\$?\\d+.*")
                      ? Stream.of(new Edits(trace.book()).find(text.replaceFirst("^=", "")))
                      : Stream.of();
                });
  }
}
