package dev.hqr.app.cli;

import dev.hqr.core.Checks;
import dev.hqr.core.Job;
import dev.hqr.pricing.report.BookReport;
import dev.hqr.pricing.report.BookSummary;
import dev.hqr.pricing.report.ValuedRows;
import dev.hqr.pricing.trades.TradeResults;
import dev.hqr.pricing.trades.TradeTable;
import dev.hqr.terms.Terms;
import dev.hqr.xlsx.Csv;
import dev.hqr.xlsx.StreamedRows;
import dev.hqr.xlsx.WorkbookWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** hqr value. */
@Command(
    name = "value",
    description =
        "Values a table of trades (xlsx or CSV), and prints CSV. With -o it also writes your rows"
            + " with their results: as a workbook with a report, or as CSV.")
final class ValueCommand implements Callable<Integer> {
  @ParentCommand private Main main;
  @Mixin private Output output;

  @Parameters(paramLabel = "FILE", description = "One trade a row, under a header.")
  private Path input;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      defaultValue = "",
      description = "The sheet to read, if several hold trades.")
  private String sheet;

  @Option(
      names = "--method",
      paramLabel = "TERMS",
      defaultValue = "",
      description = "Such as \"paths=262144; seed=1\". A column overrides it.")
  private String method;

  @Option(
      names = "--date",
      paramLabel = "DATE",
      defaultValue = "",
      description =
          "The day that expiry dates are counted from, such as 2026-12-18. Today by default.")
  private String date;

  @Option(
      names = "--map",
      paramLabel = "HEADER=TERM",
      description =
          "Read a column as a term, as in \"Px=spot\", \"Vol=volatility %%\" or \"Cap=ignore\". It"
              + " may be repeated.")
  private List<String> mapped = new ArrayList<>();

  @Option(
      names = "--by",
      paramLabel = "COLUMN",
      defaultValue = "",
      description = "Total the positions by this column.")
  private String by;

  @Option(names = "--greeks", description = "Add each trade's Greeks to the file that -o writes.")
  private boolean greeks;

  @Option(names = "--samples", description = "Add the samples behind each value to the report.")
  private boolean samples;

  @Override
  public Integer call() throws IOException {
    byte[] content = Main.bytesOf(input, TradeTable.MOST_BYTES);
    Path report =
        output.isNamed() || samples || greeks
            ? output.checked("report.xlsx", ".xlsx", ".csv")
            : null;
    boolean csv = report != null && report.toString().toLowerCase(Locale.ROOT).endsWith(".csv");
    Checks.require(
        !csv || !samples, "", "The samples need a workbook. Give -o a name that ends in .xlsx.");
    Checks.require(
        report == null || !Files.exists(report) || !Files.isSameFile(report, input),
        "",
        "The report would replace the table of trades. Choose another name with -o.");
    TradeTable table =
        TradeTable.read(content, new TradeTable.Options(sheet, mapped, date), main.job());
    OptionalInt grouped = by.isEmpty() ? OptionalInt.empty() : OptionalInt.of(table.column(by));
    if (samples) {
      BookReport.checkSamples(table, Terms.parse(method), main.job());
    }
    TradeResults results;
    try (ProgressBar bar = main.progress()) {
      results = TradeResults.of(table, Terms.parse(method), greeks, main.job().withProgress(bar));
    }
    Csv.write(StreamedRows.of(BookReport.brief(results)), main.out(), main.job());
    BookSummary summary = new BookSummary(results, grouped);
    summary.warnings().forEach(main::warn);
    summary.remarks(report != null).forEach(main::remark);
    if (report != null) {
      try (ProgressBar bar = main.progress()) {
        Job job = main.job().withProgress(bar);
        output.write(
            report,
            csv
                ? out -> Csv.write(StreamedRows.of(ValuedRows.written(results)), out, job)
                : out ->
                    WorkbookWriter.of(BookReport.of(summary, samples, job.part(0, 0.7)))
                        .write(out, job.part(0.7, 1)));
      }
      main.remark("Wrote " + report + ".");
    }
    if (results.failures() == 0) {
      return 0;
    }
    main.remark(
        Checks.show(results.failures())
            + " of the rows could not be valued. The column error says why.");
    return Main.BAD_INPUT;
  }
}
