package dev.hqr.optimization.report;

import dev.hqr.optimization.OptimizationResult;
import dev.hqr.report.Table;
import dev.hqr.statistics.Figure;
import java.util.ArrayList;
import java.util.List;

/** An optimisation's figures as a table for programs. */
public final class OptimizationTables {
  private OptimizationTables() {}

  /** A constraint's row has its left side. */
  public static Table figures(OptimizationResult result) {
    List<List<Object>> rows = new ArrayList<>();
    for (OptimizationResult.Solution solution : result.solutions()) {
      for (int j = 0; j < result.decisions().size(); j++) {
        OptimizationResult.Decision own = result.decisions().get(j);
        rows.add(
            row(
                solution,
                "decision",
                new OptimizationResult.Measure(
                    "", "value", own.cell(), own.name(), "", Figure.bare(solution.values()[j]))));
      }
      rows.add(row(solution, "objective", solution.goal()));
      solution
          .constraints()
          .forEach(constraint -> rows.add(row(solution, "constraint", constraint.left())));
    }
    return Table.of(
        "Figures",
        rows,
        "solution",
        "kind",
        "cell",
        "name",
        "statistic",
        "value",
        "standard_error",
        "low",
        "high");
  }

  private static List<Object> row(
      OptimizationResult.Solution solution, String kind, OptimizationResult.Measure measure) {
    Figure figure = measure.figure();
    return List.of(
        solution.number(),
        kind,
        measure.cell(),
        measure.cell().isEmpty() ? measure.text() : measure.name(),
        measure.statistic(),
        Table.cell(figure.value()),
        Table.cell(figure.standardError()),
        Table.cell(figure.low()),
        Table.cell(figure.high()));
  }
}
