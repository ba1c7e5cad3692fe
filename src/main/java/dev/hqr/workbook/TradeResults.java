package dev.hqr.workbook;

import dev.hqr.functions.Cells;
import dev.hqr.functions.Hqr;
import dev.hqr.functions.Methods;
import dev.hqr.functions.Term;
import dev.hqr.functions.Terms;
import dev.hqr.functions.Trade;
import dev.hqr.functions.ValueFunctions;
import dev.hqr.math.Checks;
import dev.hqr.math.InputException;
import dev.hqr.math.Job;
import dev.hqr.pricing.Valuation;
import dev.hqr.reports.Report;
import dev.hqr.reports.Table;
import dev.hqr.reports.ValueReport;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A trade table, valued. A bad row keeps its place, with its message. */
public final class TradeResults {
  private static final List<String> SHORT =
      List.of("id", "value", "standard_error", "low", "high", "error");
  private static final List<String> LONG = List.of("closed_form", "warning", "method", "formula");
  private static final int SHOWN = 200;

  private final TradeTable table;
  private final Terms method;
  private final Object[][] rows;

  private TradeResults(TradeTable table, Terms method) {
    this.table = table;
    this.method = method;
    rows = new Object[table.size()][];
  }

  /** Values every row. A row's own method terms override the given ones. */
  public static TradeResults of(TradeTable table, Terms method, Job job) {
    Methods.of(method);
    job.reserve(700.0 * table.size(), "These results");
    TradeResults results = new TradeResults(table, method);
    if (table.size() >= 8 * job.threads()) {
      job.forEach(table.size(), () -> trade -> results.value(trade, job.perThread()));
    } else {
      IntStream.range(0, table.size())
          .forEach(trade -> results.value(trade, job.step(trade, table.size())));
    }
    return results;
  }

  private ValueFunctions.Request request(int trade) {
    Terms terms = table.terms(trade);
    List<Term> methodTerms = Methods.VALUATION.terms();
    return new ValueFunctions.Request(
        Trade.of(terms.split(methodTerms, false)), terms.split(methodTerms, true).over(method));
  }

  private void value(int trade, Job job) {
    List<Object> row = new ArrayList<>(List.of(table.id(trade)));
    try {
      ValueFunctions.Request request = request(trade);
      Valuation valuation = request.value(job);
      OptionalDouble exact = request.trade().product().exact();
      row.addAll(ValueFunctions.row(valuation.estimate()));
      row.addAll(
          List.of(
              "",
              exact.isPresent() ? exact.getAsDouble() : "",
              String.join(" ", valuation.warnings()).intern(),
              valuation.choices().entrySet().stream()
                  .map(Object::toString)
                  .collect(Collectors.joining("; "))
                  .intern(),
              request.call().formula()));
    } catch (InputException e) {
      row.addAll(List.of("", "", "", "", table.locate(trade, e), "", "", "", ""));
    }
    rows[trade] = row.toArray();
  }

  private boolean failed(int trade) {
    return !Cells.isBlank(rows[trade][SHORT.size() - 1]);
  }

  public long failures() {
    return IntStream.range(0, rows.length).filter(this::failed).count();
  }

  private Table first(String title, int count, List<String> header) {
    return new Table(
        title,
        header,
        Cells.ofRows(
            Arrays.stream(rows)
                .limit(count)
                .map(row -> Arrays.asList(row).subList(0, header.size()))
                .toList()));
  }

  /** The columns id, value, standard_error, low, high and error. */
  public Table brief() {
    return first("Trades", rows.length, SHORT);
  }

  /** A row each. A table of one trade gets that trade's whole report. */
  public Report report(boolean samples, Job job) {
    Table all = first("Trades", rows.length, Stream.concat(SHORT.stream(), LONG.stream()).toList());
    if (rows.length == 1 && !failed(0)) {
      Report one = ValueReport.of(request(0), samples, job);
      return new Report(
          table.id(0) + ": " + one.title(),
          one.summary(),
          one.formula(),
          one.warnings(),
          one.tables(),
          one.plots(),
          Stream.concat(Stream.of(all), one.sheets().stream()).toList());
    }
    List<Table> sheets = new ArrayList<>(List.of(all));
    int[] valued = IntStream.range(0, rows.length).filter(trade -> !failed(trade)).toArray();
    if (samples && valued.length > 0) {
      sheets.add(samples(valued, job));
    }
    List<String> warnings = new ArrayList<>();
    if (failures() > 0) {
      warnings.add(Checks.show(failures()) + " of the rows could not be valued. Each says why.");
    }
    Arrays.stream(rows)
        .map(row -> row[SHORT.size() + 1].toString())
        .filter(warning -> !warning.isEmpty())
        .distinct()
        .limit(3)
        .forEach(warning -> warnings.add("For some trades: " + warning));
    return new Report(
        Checks.show(valued.length) + (valued.length == 1 ? " trade valued" : " trades valued"),
        "Each true value lies between its low and its high with 95% confidence. In the workbook,"
            + " the sheet Trades adds each trade's closed form, method and formula. Trades share"
            + " their points, so their errors are not independent. HQR "
            + Hqr.version()
            + ".",
        "",
        warnings,
        List.of(
            first(
                rows.length > SHOWN ? "The first " + SHOWN + " trades" : "Values",
                SHOWN,
                List.of("Trade", "Value", "Standard error", "95% low", "95% high", "Problem"))),
        List.of(),
        sheets);
  }

  private Table samples(int[] valued, Job job) {
    long paths =
        Arrays.stream(valued)
            .mapToLong(trade -> Methods.of(request(trade).method()).paths())
            .max()
            .orElseThrow();
    Book.checkSize(paths, valued.length);
    job.reserve(8.0 * paths * valued.length, "Keeping every sample");
    return ValueReport.samples(
        Arrays.stream(valued).mapToObj(table::id).toList(),
        IntStream.range(0, valued.length)
            .mapToObj(
                i ->
                    request(valued[i])
                        .value(job.step(2 * i, 2 * valued.length))
                        .samples(job.step(2 * i + 1, 2 * valued.length)))
            .toList());
  }
}
