package dev.hqr.simulation.outputs;

import dev.hqr.core.Checks;
import dev.hqr.sheet.engine.FormulaGraph;
import dev.hqr.sheet.model.CellRanges;
import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.sheet.model.Ref;
import dev.hqr.simulation.labels.Labels;
import dev.hqr.simulation.trace.Trace;
import dev.hqr.simulation.trace.TracedValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Guesses the few random results that a workbook's author was after.
 *
 * @param isSound whether a cell can be simulated
 */
record LikelyOutputs(List<Trace> traces, Labels labels, Predicate<Ref> isSound) {
  private static final int HANDFUL = 8;

  /**
   * A few rows of results with no more cells than this, such as each year's profit, are kept whole
   * for their fan charts.
   */
  static final int LONGEST_SERIES = 120;

  private static final int MOST_RANKED = 200;

  List<Ref> choose(Consumer<String> notes) {
    Map<Ref, TracedValue> random = new LinkedHashMap<>();
    traces.forEach(trace -> trace.tracedCells().forEach(random::putIfAbsent));
    random.values().removeIf(value -> value.isText() || value.isAfterwards() || value.isSummary());
    Set<FormulaCell> needed =
        traces.stream().flatMap(trace -> trace.needed().stream()).collect(Collectors.toSet());
    List<Ref> ends =
        random.keySet().stream()
            .filter(
                cell ->
                    !needed.contains(cell.owner())
                        && traces.get(0).book().dataTable(Objects.requireNonNull(cell.owner()))
                            == null)
            .toList();
    List<Ref> sound = ends.stream().filter(isSound).toList();
    // An input that nothing uses is no result, if there are others.
    List<Ref> computed =
        sound.stream()
            .filter(cell -> isComputed(cell, Objects.requireNonNull(random.get(cell))))
            .toList();
    if (computed.isEmpty() && sound.size() < ends.size()) {
      return List.of();
    }
    List<Ref> fixedSize =
        computed.stream()
            .filter(cell -> !traces.get(0).mayChangeSize(Objects.requireNonNull(cell.owner())))
            .toList();
    Map<TracedValue, Ref> distinct = new LinkedHashMap<>();
    (computed.isEmpty() ? sound : fixedSize.isEmpty() ? computed : fixedSize)
        .forEach(cell -> distinct.putIfAbsent(random.get(cell), cell));
    Set<Ref> cells =
        new LinkedHashSet<>(lastStates(new LinkedHashSet<>(distinct.values()), random.keySet()));
    cells.addAll(distinct.values());
    List<Ref> chosen =
        computed.isEmpty() && cells.size() > LONGEST_SERIES
            ? cells.stream().limit(HANDFUL).toList()
            : fewer(cells, random);
    notes.accept(
        "No output is marked, so these are "
            + (chosen.size() < cells.size()
                ? "the likeliest results of the " + Checks.show(cells.size())
                : "the")
            + " random cells that nothing else uses. To choose, use the pane or --cell, or wrap a"
            + " formula in SIM.OUTPUT.");
    return chosen;
  }

  private static boolean isComputed(Ref cell, TracedValue value) {
    return TracedValue.cone(List.of(value), step -> step.cell() != cell.owner()).stream()
        .anyMatch(step -> step.cell() != cell.owner());
  }

  /**
   * In a walk, the last step may be taken from the last price and lead nowhere. The price is the
   * result.
   */
  private List<Ref> lastStates(Set<Ref> ends, Set<Ref> random) {
    FormulaGraph graph = new FormulaGraph(traces.get(0).book());
    Function<Ref, List<Ref>> reads = cell -> graph.references(Objects.requireNonNull(cell.owner()));
    List<Ref> states = new ArrayList<>();
    for (Ref end : ends.stream().limit(OutputCells.MOST).toList()) {
      for (Ref before : List.of(end.at(-1, 0), end.at(0, -1))) {
        if (random.contains(before)
            && !ends.contains(before)
            && CellRanges.sameFormula(end, before)) {
          reads.apply(end).stream()
              .filter(
                  state ->
                      random.contains(state)
                          && reads.apply(state).contains(before)
                          && !reads.apply(end).contains(before))
              .forEach(states::add);
        }
      }
    }
    return states;
  }

  /**
   * The likeliest first, where there are more than a handful. A series is stood for by its last
   * cell.
   */
  private List<Ref> fewer(Set<Ref> cells, Map<Ref, TracedValue> values) {
    Map<Ref, List<Ref>> groups = new LinkedHashMap<>();
    cells.forEach(cell -> groups.put(cell, List.of(cell)));
    for (Ref run : CellRanges.of(cells, CellRanges::sameFormula)) {
      List<Ref> members = run.cells().toList();
      members.subList(0, members.size() - 1).forEach(groups::remove);
      groups.put(members.get(members.size() - 1), members);
    }
    if (groups.size() <= HANDFUL && cells.size() <= LONGEST_SERIES) {
      return List.copyOf(cells);
    }
    List<Ref> ranked =
        List.copyOf(groups.keySet())
            .subList(Math.max(0, groups.size() - MOST_RANKED), groups.size());
    Map<Ref, Double> scores = new HashMap<>();
    for (Ref cell : ranked) {
      int behind = TracedValue.cone(List.of(Objects.requireNonNull(values.get(cell)))).size();
      scores.put(
          cell,
          Math.log(behind)
              + Labels.merit(labels.of(cell))
              + (Objects.requireNonNull(groups.get(cell)).size() > 1 ? 0 : 1)
              - (cell.sheet().isHidden() ? 10 : 0));
    }
    return ranked.stream()
        .sorted(Comparator.<Ref, Double>comparing(scores::get).reversed())
        .limit(HANDFUL)
        .toList();
  }
}
