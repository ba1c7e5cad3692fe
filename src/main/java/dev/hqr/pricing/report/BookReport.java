package dev.hqr.pricing.report;

import dev.hqr.core.Checks;
import dev.hqr.core.Job;
import dev.hqr.functions.Cells;
import dev.hqr.functions.Hqr;
import dev.hqr.pricing.trades.TradeResults;
import dev.hqr.pricing.trades.TradeTable;
import dev.hqr.report.NumberText;
import dev.hqr.report.Report;
import dev.hqr.report.Table;
import dev.hqr.statistics.Estimate;
import dev.hqr.terms.Terms;
import dev.hqr.xlsx.WorkbookWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What there is to show about a valued table of trades. */
public final class BookReport {
  private static final List<String> SHORT =
      List.of("id", "value", "standard_error", "low", "high", "error");
  private static final List<String> LONG =
      Stream.concat(SHORT.stream(), Stream.of("closed_form", "warning", "method", "formula"))
          .toList();
  private static final int SHOWN = 200;

  private BookReport() {}

  /** Refuses, before any work, a table whose samples no workbook could hold. */
  public static void checkSamples(TradeTable table, Terms method, Job job) {
    long[] paths = TradeResults.paths(table, method);
    long most = Arrays.stream(paths).max().orElse(0);
    WorkbookWriter.checkSize(most, paths.length, "the table");
    job.reserve(8.0 * most * paths.length, "Keeping every sample");
  }

  /** The columns id, value, standard_error, low, high and error. */
  public static Table brief(TradeResults results) {
    return first(results, "Trades", results.size(), SHORT);
  }

  private static Table first(TradeResults results, String title, int count, List<String> header) {
    return new Table(
        title,
        header,
        Cells.ofRows(
            IntStream.range(0, Math.min(count, results.size()))
                .mapToObj(trade -> cells(results, trade).limit(header.size()).toList())
                .toList()));
  }

  private static Stream<Object> cells(TradeResults results, int trade) {
    if (results.row(trade) instanceof TradeResults.Valued valued) {
      Object exact = valued.exact().isPresent() ? valued.exact().getAsDouble() : "";
      return Stream.of(
              List.<Object>of(results.id(trade)),
              valued.figures(),
              List.of("", exact, valued.warning(), valued.method(), valued.formula()))
          .flatMap(List::stream);
    }
    return Stream.of(
        results.id(trade),
        "",
        "",
        "",
        "",
        ((TradeResults.Failed) results.row(trade)).error(),
        "",
        "",
        "",
        "");
  }

  /**
   * The totals, a row for each trade, and how the file was read. One trade gets its whole report.
   */
  public static Report of(BookSummary summary, boolean samples, Job job) {
    TradeResults results = summary.results();
    List<Table> sheets =
        new ArrayList<>(
            List.of(ValuedRows.typed(results), first(results, "Trades", results.size(), LONG)));
    String notes = results.notes().stream().map(note -> " " + note).collect(Collectors.joining());
    if (results.size() == 1 && results.failures() == 0) {
      Report one = ValueReport.of(results.request(0), samples, job);
      sheets.addAll(one.sheets());
      Set<String> warnings = new LinkedHashSet<>(summary.warnings());
      one.warnings().stream()
          .filter(own -> summary.warnings().stream().noneMatch(told -> told.contains(own)))
          .forEach(warnings::add);
      return one.withTitle(results.id(0) + ": " + one.title(), one.summary() + notes)
          .withWarnings(List.copyOf(warnings))
          .withTables(
              Stream.concat(
                      one.tables().stream(), Stream.of(summary.totals(false), summary.readings()))
                  .toList())
          .withSheets(sheets);
    }
    int[] valued =
        IntStream.range(0, results.size())
            .filter(trade -> results.row(trade) instanceof TradeResults.Valued)
            .toArray();
    summary.by().ifPresent(any -> sheets.add(summary.totals(true)));
    if (samples && valued.length > 0) {
      sheets.add(samples(results, valued, job));
    }
    List<String> warnings = summary.warnings();
    if (results.failures() > 0) {
      warnings.add(
          0, Checks.show(results.failures()) + " of the rows could not be valued. Each says why.");
    }
    return Report.of(
            Checks.show(valued.length) + (valued.length == 1 ? " trade valued" : " trades valued"),
            "A value is for one unit, and lies between its low and its high with 95% confidence."
                + notes
                + " In the workbook, the sheet Book has your own rows with their results, and"
                + " Trades has each method and formula. HQR "
                + Hqr.version()
                + ".")
        .withHeadline(summary.headline())
        .withWarnings(warnings)
        .withTables(List.of(shown(results), summary.totals(false), summary.readings()))
        .withSheets(sheets);
  }

  /** Where the table has positions, they come first. */
  private static Table shown(TradeResults results) {
    boolean positions = results.table().columns().hasPositions();
    List<String> header =
        positions
            ? List.of(
                "Trade",
                "Position",
                "Position value",
                "Currency",
                "Value of a unit",
                "Its error",
                "Problem")
            : List.of("Trade", "Value", "Standard error", "95% low", "95% high", "Problem");
    Table table =
        new Table(
            results.size() > SHOWN ? "The first " + SHOWN + " trades" : "Values",
            header,
            Cells.ofRows(
                IntStream.range(0, Math.min(SHOWN, results.size()))
                    .mapToObj(
                        trade -> {
                          List<Object> row = new ArrayList<>(List.of(results.id(trade)));
                          if (results.row(trade) instanceof TradeResults.Valued valued) {
                            row.addAll(
                                positions
                                    ? position(valued)
                                    : NumberText.rounded(valued.figures()));
                          }
                          row.addAll(Collections.nCopies(header.size() - 1 - row.size(), ""));
                          row.add(
                              results.row(trade) instanceof TradeResults.Failed failed
                                  ? failed.error()
                                  : "");
                          return row;
                        })
                    .toList()));
    return positions ? table.withoutBlankColumns() : table;
  }

  private static List<Object> position(TradeResults.Valued valued) {
    Estimate estimate = valued.estimate();
    double units = valued.units().orElse(Double.NaN);
    double worth = units * estimate.value() + 0.0;
    return List.of(
        Double.isNaN(units)
            ? ""
            : new Table.Formatted(units, units == Math.rint(units) ? "#,##0" : "#,##0.00##"),
        Double.isNaN(units)
            ? ""
            : new Table.Formatted(worth, Math.abs(worth) < 1000 ? "#,##0.00" : "#,##0"),
        valued.currency(),
        NumberText.rounded(valued.figures()).get(0),
        estimate.hasError() ? "± " + NumberText.digits(estimate.halfWidth(), 2) : "");
  }

  private static Table samples(TradeResults results, int[] valued, Job job) {
    return ValueReport.samples(
        Arrays.stream(valued).mapToObj(results::id).toList(),
        IntStream.range(0, valued.length)
            .mapToObj(
                i ->
                    results
                        .request(valued[i])
                        .value(job.step(2 * i, 2 * valued.length))
                        .samples(job.step(2 * i + 1, 2 * valued.length)))
            .toList());
  }
}
