package dev.hqr.simulation.inputs;

import dev.hqr.sheet.engine.FormulaGraph;
import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.syntax.Addresses;
import dev.hqr.simulation.trace.ExactTrial;
import dev.hqr.simulation.trace.Trace;
import dev.hqr.simulation.trace.TracedValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * Finds draws that only a macro connects, by copying them over the model's inputs. Nothing reads
 * such a draw, and its mean is a constant on its row that the model does read.
 */
final class CopiedDraws {
  private static final int MOST_DRAWS = 300;
  private static final int POINTS = 256;

  /** Authors round a mean, or fit a distribution to it roughly. */
  private static final double SHARE_OF_MEAN = 0.02;

  private static final double SHARE_OF_SPREAD = 0.1;

  private CopiedDraws() {}

  static Optional<Disconnected> find(Trace trace) {
    Map<Ref, TracedValue> drawing = new LinkedHashMap<>();
    trace
        .tracedCells()
        .forEach(
            (cell, value) -> {
              if (value.obstacle() == null
                  && value.cell().cell().equals(cell)
                  && InputCell.ownSteps(value, value.cell()).stream()
                      .allMatch(step -> step.cell() == value.cell())) {
                drawing.put(cell, value);
              }
            });
    if (drawing.size() > MOST_DRAWS || !trace.declarations().trialCells().isEmpty()) {
      return Optional.empty();
    }
    Set<FormulaCell> needed = trace.needed();
    int all = drawing.size();
    drawing.values().removeIf(value -> needed.contains(value.cell()));
    if (2 * drawing.size() < all || drawing.isEmpty()) {
      return Optional.empty();
    }
    FormulaGraph graph = new FormulaGraph(trace.book());
    FormulaGraph.Reach own = graph.precedents(drawing.keySet(), never -> false);
    Set<Ref> read =
        trace.book().formulas().stream()
            .filter(formula -> !own.formulas().contains(formula))
            .flatMap(formula -> graph.references(formula).stream())
            .collect(Collectors.toSet());
    Map<Ref, Ref> pairs = new LinkedHashMap<>();
    drawing.forEach(
        (cell, value) ->
            twin(
                    cell,
                    value,
                    constant ->
                        !own.holds(constant)
                            && read.stream().anyMatch(range -> range.overlap(constant).isPresent()))
                .ifPresent(input -> pairs.put(input, cell)));
    if (2 * pairs.size() <= drawing.size()) {
      return Optional.empty();
    }
    return Optional.of(
        new Disconnected(
            false,
            "The model does not use its draws, so these figures are of the draws alone. A macro"
                + " seems to copy "
                + pairs.values().iterator().next()
                + " over "
                + pairs.keySet().iterator().next()
                + (pairs.size() > 1 ? ", and likewise " + (pairs.size() - 1) + " more." : "."),
            changes(pairs)));
  }

  /** The first such constant on its row that is its mean. */
  private static Optional<Ref> twin(Ref cell, TracedValue value, Predicate<Ref> isInput) {
    SummaryStatistics trials = new SummaryStatistics();
    for (int i = 0; i < POINTS; i++) {
      int point = i;
      // The first draw of a cell is stratified, which makes the mean of one draw nearly exact.
      if (new ExactTrial(
                  key ->
                      (int) key == 0
                          ? (point + 0.5) / POINTS
                          : ExactTrial.drawsOf(point).applyAsDouble(key))
              .valueOf(value)
          instanceof Double number) {
        trials.addValue(number);
      }
    }
    double near =
        Math.max(
            SHARE_OF_MEAN * Math.abs(trials.getMean()),
            SHARE_OF_SPREAD * trials.getStandardDeviation());
    return cell.part(0, -cell.left(), 1, cell.sheet().usedColumns())
        .cells()
        .filter(
            other ->
                other.sheet().get(other.top(), other.left()) instanceof Double number
                    && Math.abs(number - trials.getMean()) <= near)
        .filter(isInput)
        .findFirst();
  }

  /** One change for each stretch of rows. */
  private static List<String> changes(Map<Ref, Ref> pairs) {
    List<String> changes = new ArrayList<>();
    BiPredicate<Ref, Integer> goesOn =
        (input, by) ->
            Objects.requireNonNull(pairs.get(input)).at(by, 0).equals(pairs.get(input.at(by, 0)));
    pairs.forEach(
        (input, draw) -> {
          if (!goesOn.test(input, -1)) {
            int rows = 1;
            while (goesOn.test(input, rows)) {
              rows++;
            }
            changes.add(input.part(0, 0, rows, 1) + "==" + Addresses.cell(draw.top(), draw.left()));
          }
        });
    return changes;
  }
}
