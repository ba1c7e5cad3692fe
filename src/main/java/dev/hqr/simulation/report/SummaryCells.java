package dev.hqr.simulation.report;

import dev.hqr.report.NumberText;
import dev.hqr.report.Table;
import dev.hqr.sheet.values.NumberFormat;
import dev.hqr.simulation.SimulationResult;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** How the workbook's own statistics of its trials are shown. */
final class SummaryCells {
  static final int MOST_SHOWN = 30;

  private SummaryCells() {}

  /** The cell's own format, with more decimals if it would hide the error. */
  private static String format(SimulationResult.SummaryCell cell) {
    double reach = cell.value().halfWidth();
    return cell.format().contains("%") || NumberFormat.showsDate(cell.format())
        ? NumberText.telling(cell.format(), cell.value().value(), 0)
        : NumberText.toError(
            cell.value().value(), Math.max(reach, 1e-6 * Math.abs(cell.value().value())));
  }

  private static String saved(SimulationResult.SummaryCell cell) {
    return NumberText.text(cell.saved(), NumberText.telling(cell.format(), cell.saved(), 0));
  }

  private static String reach(SimulationResult.SummaryCell cell) {
    return cell.value().halfWidth() > 0 ? NumberText.reach(cell.value(), cell.format()) : "";
  }

  /** Of the first average of rows, if there is one. */
  static String headline(SimulationResult result) {
    return result.summaries().stream()
        .filter(cell -> cell.what().startsWith("average"))
        .findFirst()
        .filter(cell -> result.scenarios().size() == 1)
        .map(
            cell ->
                "Your "
                    + cell.what()
                    + ", in "
                    + NumberText.title(cell.name(), cell.cell())
                    + (Double.isNaN(cell.saved())
                        ? ", settles at "
                        : ", shows " + saved(cell) + ". It settles at ")
                    + (NumberText.text(cell.value().value(), format(cell)) + " " + reach(cell))
                        .strip()
                    + ".")
        .orElse("");
  }

  /** At most so many rows. */
  static Optional<Table> table(SimulationResult result, int most) {
    List<SimulationResult.SummaryCell> all = result.summaries();
    Map<String, Long> rows =
        all.stream()
            .collect(
                Collectors.groupingBy(SimulationResult.SummaryCell::cell, Collectors.counting()));
    return Optional.of(all)
        .filter(any -> !any.isEmpty())
        .map(
            cells ->
                Table.of(
                    all.size() > most
                        ? "Your own statistics: the first " + most + " of " + all.size()
                        : "Your own statistics",
                    cells.stream()
                        .limit(most)
                        .map(
                            cell ->
                                List.<Object>of(
                                    NumberText.title(cell.name(), cell.cell())
                                        + (rows.getOrDefault(cell.cell(), 1L) > 1
                                            ? ", scenario " + cell.scenario()
                                            : ""),
                                    Double.isNaN(cell.saved())
                                        ? ""
                                        : new Table.Formatted(cell.saved(), format(cell)),
                                    new Table.Formatted(cell.value().value(), format(cell)),
                                    reach(cell)))
                        .toList(),
                    "Summary cell",
                    "As saved",
                    "Settles at",
                    "Its error"));
  }
}
