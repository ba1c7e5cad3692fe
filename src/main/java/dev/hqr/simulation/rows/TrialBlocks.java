package dev.hqr.simulation.rows;

import dev.hqr.sheet.engine.FormulaGraph;
import dev.hqr.sheet.model.DataTable;
import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.sheet.syntax.Node;
import dev.hqr.sheet.values.Empty;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The parts of a workbook that hold a trial in each row or column: a block of copied formulas, or a
 * data table whose input cell nothing reads. One row is simulated, and stands for them all.
 */
public final class TrialBlocks {
  /** Fewer like rows are more often months or products than trials. */
  public static final int FEWEST = 20;

  /** Of the formulas that a statistic reads, this share must be copies. */
  private static final double COPIES = 0.9;

  /** Below this, rows that are only added up are too plainly the model to need a note. */
  private static final int WORTH_A_NOTE = 100;

  /** How like rows are to be read. */
  public enum Reading {
    AUTO,
    TRIALS,
    MODEL
  }

  /**
   * Cells that each hold one trial of one quantity.
   *
   * @param table whether they are a data table's, so that only the first can be worked out
   */
  public record Trials(Ref cells, boolean table) {}

  private final FormulaGraph graph;
  private final CopiedRows copies;
  private final Reading reading;
  private final Map<DataTable, Set<Direction>> idle = new LinkedHashMap<>();
  private final Map<Ref, Direction> draws = new LinkedHashMap<>();
  private final Set<FormulaCell> summaries = new HashSet<>();
  private final Set<Ref> skipped = new LinkedHashSet<>();
  private final Map<Ref, Optional<Trials>> known = new HashMap<>();
  private final List<String> notes = new ArrayList<>();

  /**
   * Looks through a workbook.
   *
   * @param isDraw whether a call is a random one
   * @param chosen the outputs that were asked for or marked, whose whole workbook is one trial
   */
  public TrialBlocks(
      Spreadsheet book, Predicate<Node.Call> isDraw, Reading reading, List<Ref> chosen) {
    graph = new FormulaGraph(book);
    this.reading = reading;
    Map<Node, Boolean> drawing = new IdentityHashMap<>();
    copies =
        new CopiedRows(
            graph,
            formula ->
                drawing.computeIfAbsent(
                    formula.formula().tree(),
                    tree -> graph.calls(formula).stream().anyMatch(isDraw)));
    if (reading != Reading.MODEL) {
      book.dataTables().forEach(this::noteIfIdle);
      findBlocks(
          Stream.concat(
                  chosen.stream(),
                  idle.keySet().stream().filter(this::isRead).map(DataTable::formulas))
              .toList());
      Arrays.stream(Direction.values()).filter(draws::containsValue).forEach(this::skipAlong);
    }
  }

  private void noteIfIdle(DataTable table) {
    FormulaGraph.Reach reach = graph.precedents(List.of(table.formulas()), never -> false);
    boolean roams =
        reach.formulas().stream()
            .flatMap(formula -> graph.calls(formula).stream())
            .anyMatch(call -> call.name().equals("INDIRECT") || call.name().equals("OFFSET"));
    for (Direction direction : Direction.values()) {
      Ref input = direction == Direction.ROWS ? table.columnInput() : table.rowInput();
      if (input != null
          && !reach.holds(input)
          && (!roams || input.sheet().get(input.top(), input.left()) == Empty.BLANK)) {
        idle.computeIfAbsent(table, absent -> EnumSet.noneOf(Direction.class)).add(direction);
      }
    }
  }

  /** A table that nothing reads only shows some repeats, and does not say what a trial is. */
  private boolean isRead(DataTable table) {
    return graph.book().formulas().stream()
        .anyMatch(
            formula ->
                graph.book().dataTable(formula) == null
                    && graph.references(formula).stream()
                        .anyMatch(range -> range.overlap(table.results()).isPresent()));
  }

  private void findBlocks(List<Ref> chosen) {
    Map<Ref, CopiedRows.Finding> byRun = new HashMap<>();
    Map<Readers.Reading, CopiedRows.Finding> found = new LinkedHashMap<>();
    for (Readers.Reading read : Readers.of(graph, copies)) {
      found.put(
          read,
          byRun.computeIfAbsent(
              copies.run(read.middle(), read.direction()),
              run -> find(read.middle(), read.direction())));
    }
    found.values().removeIf(finding -> finding.draws().isEmpty());
    Set<FormulaCell> needed =
        found.isEmpty() || reading == Reading.TRIALS
            ? Set.of()
            : graph.precedents(chosen, never -> false).formulas();
    // A row may average its own cells. It is the statistic of those averages that has trials.
    List<Ref> outer =
        found.entrySet().stream()
            .filter(
                each ->
                    verdict(each.getKey(), each.getValue(), needed)
                        == CopiedRows.Verdict.INDEPENDENT)
            .flatMap(each -> each.getValue().runs().stream())
            .distinct()
            .toList();
    found
        .keySet()
        .removeIf(
            read -> outer.stream().anyMatch(run -> run.overlap(read.formula().cell()).isPresent()));
    List<Readers.Reading> longestFirst =
        found.keySet().stream()
            .sorted(Comparator.comparingLong(read -> -read.line().size()))
            .toList();
    for (Readers.Reading read : longestFirst) {
      CopiedRows.Finding finding = Objects.requireNonNull(found.get(read));
      if (verdict(read, finding, needed) == CopiedRows.Verdict.INDEPENDENT
          && finding.draws().stream().noneMatch(run -> crosses(run, read.direction()))) {
        finding.draws().forEach(run -> draws.put(run, read.direction()));
      }
    }
    found.forEach(
        (read, finding) -> {
          if (finding.draws().stream().anyMatch(draws::containsKey)) {
            summaries.add(read.formula());
          }
        });
    longestFirst.stream()
        .filter(
            read ->
                !summaries.contains(read.formula())
                    && (read.statistic() || read.line().size() >= WORTH_A_NOTE))
        .min(Comparator.comparing(read -> !read.statistic()))
        .ifPresent(
            read ->
                noteModel(read, verdict(read, Objects.requireNonNull(found.get(read)), needed)));
    if (reading == Reading.TRIALS && isEmpty()) {
      notes.add(
          "No formula sums up "
              + FEWEST
              + " or more like rows that are random, so --rows trials changed nothing.");
    }
  }

  private void noteModel(Readers.Reading read, CopiedRows.Verdict verdict) {
    if (!verdict.reason.isEmpty()) {
      notes.add(
          "The "
              + read.direction().plural()
              + " of "
              + read.line()
              + " are read as the model, not as trials, since "
              + verdict.reason
              + ". If each is one trial, add --rows trials.");
    }
  }

  private CopiedRows.Finding find(Ref cell, Direction direction) {
    CopiedRows.Finding finding = copies.find(cell, direction, summaries::contains);
    return reading == Reading.TRIALS
        ? new CopiedRows.Finding(
            CopiedRows.Verdict.INDEPENDENT,
            copies.run(cell, direction),
            finding.draws(),
            finding.runs())
        : finding;
  }

  private CopiedRows.Verdict verdict(
      Readers.Reading read, CopiedRows.Finding finding, Set<FormulaCell> needed) {
    if (finding.verdict() != CopiedRows.Verdict.INDEPENDENT) {
      return finding.verdict();
    }
    if (finding.copies().overlap(read.line()).map(Ref::size).orElse(0L)
        < Math.max(FEWEST, COPIES * read.line().size())) {
      return CopiedRows.Verdict.DIFFERENT;
    }
    if (!read.statistic() && reading != Reading.TRIALS) {
      return CopiedRows.Verdict.ADDED;
    }
    return !needed.isEmpty()
            && finding.draws().stream()
                .anyMatch(
                    run ->
                        run.cells().map(Ref::owner).filter(needed::contains).limit(FEWEST).count()
                            == FEWEST)
        ? CopiedRows.Verdict.CHOSEN
        : CopiedRows.Verdict.INDEPENDENT;
  }

  private boolean crosses(Ref run, Direction direction) {
    return draws.entrySet().stream()
        .anyMatch(
            other -> other.getValue() != direction && other.getKey().overlap(run).isPresent());
  }

  /** A column beside the trials, such as a running total, would need every row. */
  private void skipAlong(Direction direction) {
    Set<Ref> along =
        draws.keySet().stream()
            .filter(run -> draws.get(run) == direction)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    List<Ref> runs = copies.longRuns(direction, FEWEST);
    for (int size = 0; size < along.size(); ) {
      size = along.size();
      runs.stream()
          .filter(run -> !along.contains(run) && copies.followsAlong(run, direction, along))
          .forEachOrdered(along::add);
    }
    skipped.addAll(along);
  }

  public boolean isEmpty() {
    return idle.isEmpty() && draws.isEmpty();
  }

  /** Whether a formula is one of a block's, which is worked out only if something reads it. */
  public boolean isSkipped(FormulaCell formula) {
    Ref cell = formula.cell();
    return skipped.stream()
        .anyMatch(run -> run.sheet() == cell.sheet() && run.holds(cell.top(), cell.left()));
  }

  /** Whether a range of any shape holds many of the trials. */
  public boolean spans(Ref range) {
    return range.size() >= FEWEST
        && Stream.concat(skipped.stream(), idle.keySet().stream().map(DataTable::results))
            .anyMatch(
                cells ->
                    cells
                        .overlap(range)
                        .filter(part -> 2 * part.size() > cells.size())
                        .isPresent());
  }

  /** The ways in which a table's results are trials. */
  public Set<Direction> idleWays(DataTable table) {
    return idle.getOrDefault(table, Set.of());
  }

  /** The tables that repeat a formula as trials. */
  public Set<DataTable> idleTables() {
    return idle.keySet();
  }

  /**
   * The trials that a range reads, if it is one column or row of them. They may reach beyond it.
   */
  public Optional<Trials> trialsIn(Ref range) {
    return range.isCell() || isEmpty()
        ? Optional.empty()
        : known.computeIfAbsent(range, own -> inTable(own).or(() -> inBlock(own)));
  }

  private Optional<Trials> inTable(Ref range) {
    for (Map.Entry<DataTable, Set<Direction>> entry : idle.entrySet()) {
      DataTable table = entry.getKey();
      Ref results = table.results();
      Ref part = results.overlap(range).orElse(null);
      if (part != null && entry.getValue().size() == 2) {
        return Optional.of(new Trials(results, true));
      }
      Direction direction = entry.getValue().iterator().next();
      if (part != null && Direction.of(part).equals(Optional.of(direction))) {
        // With one input, the formula at the head of the column is one more trial.
        int head = table.headings(0, 0).size() == 1 ? 1 : 0;
        return Optional.of(
            new Trials(
                direction.part(
                    part,
                    direction.start(results) - direction.start(part) - head,
                    direction.length(results) + head),
                true));
      }
    }
    return Optional.empty();
  }

  private Optional<Trials> inBlock(Ref range) {
    return Direction.of(range)
        .filter(draws::containsValue)
        .flatMap(
            direction ->
                skipped.stream()
                    .flatMap(run -> run.overlap(range).stream())
                    .filter(part -> part.size() >= FEWEST)
                    .max(Comparator.comparingLong(Ref::size))
                    .map(part -> find(direction.part(part, (int) part.size() / 2, 1), direction))
                    .filter(
                        finding ->
                            finding.verdict() == CopiedRows.Verdict.INDEPENDENT
                                && finding.copies().size() >= FEWEST)
                    .map(finding -> new Trials(finding.copies(), false)));
  }

  /** The cell that is simulated for them all. */
  public Ref standIn(Trials trials) {
    return idle.keySet().stream()
        .filter(table -> table.results().equals(trials.cells()) && idleWays(table).size() == 2)
        .findAny()
        .map(DataTable::formulas)
        .orElse(trials.cells().at(0, 0));
  }

  /** Why like rows were not taken for trials. */
  public List<String> notes() {
    return notes;
  }
}
