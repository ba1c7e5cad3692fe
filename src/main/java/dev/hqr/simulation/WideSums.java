package dev.hqr.simulation;

import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.sheet.values.Matrix;
import dev.hqr.simulation.trace.Trace;
import dev.hqr.simulation.trace.TracedValue;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Rewrites a sum of many terms as a tree of small sums. When one term moves, only the sums above it
 * are then worked out again, and not the whole.
 */
final class WideSums {
  private static final int BRANCHES = 4;

  private WideSums() {}

  static void split(Trace trace, List<TracedValue> steps) {
    for (TracedValue step : steps) {
      if (step.needs().size() > 4 * BRANCHES
          && step.operation() instanceof TracedValue.Applied call) {
        parts(trace, step.cell(), call)
            .ifPresent(parts -> step.become(sum(trace, step.cell(), parts)));
      }
    }
  }

  private static Optional<List<Object>> parts(
      Trace trace, FormulaCell cell, TracedValue.Applied call) {
    List<Matrix> ranges =
        call.operands().stream().filter(Matrix.class::isInstance).map(Matrix.class::cast).toList();
    if (!Set.of("SUM", "SUMPRODUCT").contains(call.function())
        || ranges.size() < call.operands().size()
        || ranges.stream()
            .anyMatch(
                range ->
                    range.size() > 100_000
                        || range.rows() != ranges.get(0).rows()
                        || range.columns() != ranges.get(0).columns())) {
      return Optional.empty();
    }
    int size = (int) ranges.get(0).size();
    return Optional.of(
        IntStream.iterate(0, first -> first < size, first -> first + BRANCHES)
            .<Object>mapToObj(
                first ->
                    trace.call(
                        cell,
                        call.function(),
                        ranges.stream()
                            .map(
                                range ->
                                    Matrix.of(
                                        Math.min(BRANCHES, size - first),
                                        1,
                                        (row, column) -> range.get(first + row)))
                            .toArray()))
            .toList());
  }

  private static TracedValue sum(Trace trace, FormulaCell cell, List<Object> parts) {
    return parts.size() <= BRANCHES
        ? trace.call(cell, "SUM", parts.toArray())
        : sum(
            trace,
            cell,
            IntStream.iterate(0, first -> first < parts.size(), first -> first + BRANCHES)
                .<Object>mapToObj(
                    first ->
                        trace.call(
                            cell,
                            "SUM",
                            parts
                                .subList(first, Math.min(parts.size(), first + BRANCHES))
                                .toArray()))
                .toList());
  }
}
