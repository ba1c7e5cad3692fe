package dev.hqr.simulation.sensitivity;

import dev.hqr.sheet.model.CellRanges;
import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.sheet.values.NumberFormat;
import dev.hqr.simulation.labels.Labels;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/** Guesses which of a workbook's numbers its author was after. */
final class LikelyResults {
  private static final int MOST_LABELLED = 4000;
  private static final int MOST = 500;

  private LikelyResults() {}

  /** The likeliest first. A row of like formulas is stood for by its last. */
  static List<Screening.Cell> of(Spreadsheet book, Precedents all, Labels labels) {
    Map<Ref, FormulaCell> cells = new LinkedHashMap<>();
    for (FormulaCell formula : book.formulas()) {
      if (!formula.extent().sheet().isHidden() && all.obstacle(formula).isEmpty()) {
        Ref last = formula.extent().at(formula.extent().rows() - 1, formula.extent().columns() - 1);
        // A spilt table has its results anywhere, and a spilt row at its end.
        (formula.extent().rows() > 1
                    && formula.extent().columns() > 1
                    && formula.extent().size() <= MOST
                ? formula.extent().cells()
                : Stream.of(last))
            .filter(
                cell ->
                    all.value(cell) instanceof Double && !NumberFormat.showsDate(book.format(cell)))
            .forEach(cell -> cells.put(cell, formula));
      }
    }
    CellRanges.of(cells.keySet(), CellRanges::sameFormula)
        .forEach(run -> run.cells().limit(run.size() - 1).forEach(cells::remove));
    double deepest = cells.values().stream().mapToInt(all::depth).max().orElse(0) + 1.0;
    Function<Ref, Double> standing =
        cell -> {
          FormulaCell formula = Objects.requireNonNull(cells.get(cell));
          return (all.isRead(formula) ? 0 : 2)
              + 4 * Math.sqrt(all.depth(formula) / deepest)
              - (Math.abs((Double) all.value(cell)) < 1e-9 ? 6 : 0);
        };
    record Scored(Screening.Cell cell, double score) {}
    return cells.keySet().stream()
        .sorted(Comparator.comparing(standing).reversed())
        .limit(MOST_LABELLED)
        .map(
            cell -> {
              String name = labels.full(cell);
              return new Scored(
                  new Screening.Cell(
                      cell.toString(), name, (Double) all.value(cell), book.format(cell)),
                  standing.apply(cell) + Labels.merit(name));
            })
        .sorted(Comparator.comparingDouble(scored -> -scored.score))
        .limit(MOST)
        .map(Scored::cell)
        .toList();
  }
}
