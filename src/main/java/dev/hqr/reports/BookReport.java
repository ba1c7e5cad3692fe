package dev.hqr.reports;

import dev.hqr.core.Checks;
import dev.hqr.core.Job;
import dev.hqr.functions.Cells;
import dev.hqr.functions.Hqr;
import dev.hqr.trades.TradeResults;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
  private static final int WARNINGS_SHOWN = 10;

  private BookReport() {}

  /** The columns id, value, standard_error, low, high and error. */
  public static Table brief(TradeResults results) {
    return first(results, "Trades", results.size(), SHORT);
  }

  /** The first few trades' warnings, and how many more there are. */
  public static List<String> warnings(TradeResults results) {
    List<String> warnings = new ArrayList<>(results.warnings().limit(WARNINGS_SHOWN).toList());
    long more = results.warnings().count() - warnings.size();
    if (more > 0) {
      warnings.add(
          Checks.show(more) + " more have a warning. The report's sheet Trades lists them all.");
    }
    return warnings;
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
              valued.estimate(),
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

  /** A row each. A table of one trade gets that trade's whole report. */
  public static Report of(TradeResults results, boolean samples, Job job) {
    List<Table> sheets = new ArrayList<>(List.of(first(results, "Trades", results.size(), LONG)));
    if (results.size() == 1 && results.failures() == 0) {
      Report one = ValueReport.of(results.request(0), samples, job);
      sheets.addAll(one.sheets());
      return one.withTitle(results.id(0) + ": " + one.title()).withSheets(sheets);
    }
    int[] valued =
        IntStream.range(0, results.size())
            .filter(trade -> results.row(trade) instanceof TradeResults.Valued)
            .toArray();
    if (samples && valued.length > 0) {
      sheets.add(samples(results, valued, job));
    }
    List<String> warnings = warnings(results);
    if (results.failures() > 0) {
      warnings.add(
          0, Checks.show(results.failures()) + " of the rows could not be valued. Each says why.");
    }
    return Report.of(
            Checks.show(valued.length) + (valued.length == 1 ? " trade valued" : " trades valued"),
            "Each true value lies between its low and its high with 95% confidence. In the"
                + " workbook, the sheet Trades adds each trade's closed form, method and formula."
                + " Trades share their points, so their errors are not independent. HQR "
                + Hqr.version()
                + ".")
        .withWarnings(warnings)
        .withTables(List.of(shown(results)))
        .withSheets(sheets);
  }

  private static Table shown(TradeResults results) {
    return Table.of(
        results.size() > SHOWN ? "The first " + SHOWN + " trades" : "Values",
        IntStream.range(0, Math.min(SHOWN, results.size()))
            .mapToObj(
                trade ->
                    results.row(trade) instanceof TradeResults.Valued valued
                        ? Stream.concat(
                                Stream.of(results.id(trade)),
                                Shown.rounded(valued.estimate()).stream())
                            .toList()
                        : cells(results, trade).limit(SHORT.size()).toList())
            .map(row -> Stream.concat(row.stream(), Stream.of("")).limit(SHORT.size()).toList())
            .toList(),
        "Trade",
        "Value",
        "Standard error",
        "95% low",
        "95% high",
        "Problem");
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
