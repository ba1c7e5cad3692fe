package dev.hqr.app.server;

import dev.hqr.optimization.OptimizationResult;
import dev.hqr.optimization.report.OptimizationTables;
import dev.hqr.report.Table;
import dev.hqr.statistics.Figure;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** An optimisation's result as a program reads it. A figure that there is none of is empty text. */
final class OptimizationJson {
  private OptimizationJson() {}

  static Map<String, Object> of(OptimizationResult result) {
    return Map.of(
        "warnings",
        result.warnings(),
        "notes",
        result.notes(),
        "exhaustive",
        result.exhaustive(),
        "tried",
        result.tried(),
        "trials",
        result.trials(),
        "figures",
        SimulationJson.objects(OptimizationTables.figures(result)),
        "solutions",
        result.solutions().stream()
            .map(
                own ->
                    Map.of(
                        "solution", own.number(),
                        "decisions", decisions(result.decisions(), own.values()),
                        "objective", of(own.goal().figure()),
                        "gain", of(own.gain()),
                        "binding",
                            own.constraints().stream()
                                .map(OptimizationResult.Constraint::binds)
                                .toList()))
            .toList());
  }

  static Map<String, Object> of(OptimizationResult.BestSoFar best) {
    return Map.of(
        "tried",
        best.tried(),
        "objective",
        best.goal().figure().value(),
        "feasible",
        best.allowed(),
        "decisions",
        decisions(best.decisions(), best.values()));
  }

  private static Map<String, Object> of(Figure figure) {
    return Map.of(
        "value",
        Table.cell(figure.value()),
        "standard_error",
        Table.cell(figure.standardError()),
        "low",
        Table.cell(figure.low()),
        "high",
        Table.cell(figure.high()));
  }

  private static Map<String, Double> decisions(
      List<OptimizationResult.Decision> decisions, double[] values) {
    Map<String, Double> byCell = new LinkedHashMap<>();
    IntStream.range(0, values.length).forEach(j -> byCell.put(decisions.get(j).cell(), values[j]));
    return byCell;
  }
}
