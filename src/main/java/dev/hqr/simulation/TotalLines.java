package dev.hqr.simulation;

import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.sheet.model.Ref;
import dev.hqr.simulation.answers.SumLines;
import dev.hqr.simulation.inputs.Scenario;
import dev.hqr.simulation.trace.Flags;
import dev.hqr.simulation.trace.Trace;
import dev.hqr.simulation.trace.TracedValue;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Those of one scenario's outputs that are sums of uncertain lines, with the step that gives each
 * line.
 */
final class TotalLines {
  /** Each line is read near each percentile, so only so many totals are shared out. */
  private static final int MOST_TOTALS = 20;

  private final Trace trace;
  private final Map<Ref, List<SumLines.Line>> totals = new LinkedHashMap<>();
  private final Map<SumLines.Line, TracedValue> steps = new IdentityHashMap<>();

  /** The most wanted output comes first. */
  TotalLines(Scenario scenario, List<Ref> outputs) {
    trace = scenario.trace();
    for (int k = 0; k < outputs.size() && totals.size() < MOST_TOTALS; k++) {
      List<SumLines.Line> lines =
          Flags.isFlag(scenario.outputs().get(k)) ? List.of() : SumLines.of(trace, outputs.get(k));
      if (lines.stream().filter(this::varies).count() >= 2) {
        totals.put(outputs.get(k), lines);
      }
    }
  }

  boolean varies(SumLines.Line line) {
    return line.terms().keySet().stream()
        .flatMap(List::stream)
        .anyMatch(cell -> trace.value(cell) instanceof TracedValue);
  }

  /** None unless it is such a total. */
  List<SumLines.Line> of(Ref output) {
    return totals.getOrDefault(output, List.of());
  }

  int count() {
    return totals.values().stream().mapToInt(List::size).sum();
  }

  List<TracedValue> steps() {
    return totals.values().stream().flatMap(List::stream).map(this::step).toList();
  }

  TracedValue step(SumLines.Line line) {
    return steps.computeIfAbsent(line, this::sum);
  }

  private TracedValue sum(SumLines.Line line) {
    FormulaCell cell = trace.book().formulas().get(0);
    return trace.call(
        cell,
        "SUM",
        line.terms().entrySet().stream()
            .map(
                term ->
                    term.getKey().stream()
                        .map(trace::step)
                        .reduce(
                            trace.step(cell, term.getValue()),
                            (a, b) -> trace.call(cell, "*", a, b)))
            .toArray());
  }
}
