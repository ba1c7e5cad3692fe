package dev.hqr.simulation.report;

import dev.hqr.report.Table;
import dev.hqr.simulation.SimulationResult;
import dev.hqr.statistics.Statistic;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * An output's figures on the sheet "HQR results". Users' formulas refer to its columns, so a new
 * one goes at the end.
 */
final class ResultsRow {
  private static final List<Statistic> FIRST =
      statistics("mean sd min p1 p5 p10 p25 p50 p75 p90 p95 p99 max tail_low tail_high errors");
  private static final List<Statistic> LAST =
      statistics("p15 p20 p30 p35 p40 p45 p55 p60 p65 p70 p85");

  private ResultsRow() {}

  private static List<Statistic> statistics(String names) {
    return Arrays.stream(names.split(" ")).map(Statistic::parse).toList();
  }

  static List<String> header() {
    return Stream.of(
            FIRST.stream().map(OutputTables::words),
            Stream.of(
                "Standard error of the mean",
                "Trials",
                "P80",
                "Base",
                "Chosen percentile",
                "Value at it",
                "Contingency"),
            LAST.stream().map(OutputTables::words))
        .flatMap(some -> some)
        .toList();
  }

  /** A figure that it lacks is NaN. */
  static List<Table.Formatted> of(Answer answer, int trials) {
    SimulationResult.Output output = answer.output();
    OutputStyle style = answer.style();
    Function<Statistic, Table.Formatted> cell =
        statistic ->
            new Table.Formatted(
                output.figure(statistic.name()).value(), OutputTables.format(statistic, style));
    Statistic chosen = Statistic.parse(answer.level());
    return Stream.of(
            FIRST.stream().map(cell),
            Stream.of(
                new Table.Formatted(output.figure("mean").standardError(), "General"),
                new Table.Formatted(trials, "#,##0"),
                cell.apply(Statistic.percentile(80)),
                new Table.Formatted(output.figure("base").value(), style.format()),
                new Table.Formatted(chosen.level(), "General"),
                cell.apply(chosen),
                new Table.Formatted(
                    output.figure("contingency_" + chosen.name()).value(), style.gapFormat())),
            LAST.stream().map(cell))
        .flatMap(some -> some)
        .toList();
  }
}
