package dev.hqr.reports;

import dev.hqr.functions.Cells;
import dev.hqr.functions.Hqr;
import dev.hqr.functions.Trade;
import dev.hqr.functions.ValueFunctions;
import dev.hqr.math.Checks;
import dev.hqr.math.InputException;
import dev.hqr.math.Job;
import dev.hqr.pricing.Estimate;
import dev.hqr.pricing.Method;
import dev.hqr.pricing.Product;
import dev.hqr.pricing.Valuation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** Everything about one trade's value. */
public final class ValueReport {
  private static final int HISTOGRAM_PATHS = 16_384;

  /** Plain Monte Carlo is only there for comparison. */
  private static final long MOST_PLAIN_PATHS = 1 << 20;

  private ValueReport() {}

  /** The report, with the samples behind the value on request. */
  public static Report of(ValueFunctions.Request request, boolean samples, Job job) {
    Trade trade = request.trade();
    Valuation valuation = request.value(job.part(0, 0.1));
    Estimate estimate = valuation.estimate();
    List<String> warnings = new ArrayList<>(valuation.warnings());
    List<Object> row = ValueFunctions.row(estimate);
    List<List<Object>> result =
        new ArrayList<>(
            List.of(
                List.of("Value", row.get(0)),
                List.of("Standard error", row.get(1)),
                List.of("95% low", row.get(2)),
                List.of("95% high", row.get(3))));
    trade.product().exact().ifPresent(exact -> result.add(List.of("Closed form", exact)));
    List<Table> tables = new ArrayList<>(List.of(Table.of("Result", result, "Figure", "Value")));
    optional(warnings, "No Greeks: ", () -> valuation.greeks(job.part(0.1, 0.8)))
        .ifPresent(
            greeks ->
                tables.add(
                    Table.of(
                        "Greeks",
                        greeks.stream()
                            .map(
                                greek ->
                                    Stream.concat(
                                            ValueFunctions.labelled(greek.name(), greek.estimate())
                                                .stream(),
                                            Stream.of(greek.unit()))
                                        .toList())
                            .toList(),
                        "Greek",
                        "Value",
                        "Standard error",
                        "Unit")));
    tables.add(Table.ofTerms("Terms", trade.terms(), trade.subject().allTerms()));
    Map<String, String> method = new LinkedHashMap<>(valuation.choices());
    method.put("HQR version", Hqr.version());
    tables.add(
        Table.of(
            "Method",
            method.entrySet().stream().map(e -> List.of(e.getKey(), e.getValue())).toList(),
            "Setting",
            "Used"));
    List<Estimate> convergence = valuation.convergence(job.part(0.8, 0.85));
    List<Table> sheets =
        new ArrayList<>(
            List.of(
                replicates(estimate),
                Table.of(
                    "Convergence",
                    convergence.stream().map(e -> ValueFunctions.labelled(e.paths(), e)).toList(),
                    "Paths",
                    "Value",
                    "Standard error")));
    if (samples) {
      sheets.add(samples(List.of("Sample"), List.of(valuation.samples(job.part(0.85, 0.9)))));
    }
    return new Report(
        trade.subject().title(),
        "Valued on "
            + Checks.show(estimate.paths())
            + " paths"
            + (estimate.hasError()
                ? ". The true value lies between the low and the high with 95% confidence."
                : "."),
        request.call().formula(),
        warnings,
        tables,
        plots(valuation, convergence, warnings, job.part(0.9, 1)),
        sheets);
  }

  /** A part of the report that some trades do not have. */
  private static <T> Optional<T> optional(List<String> warnings, String without, Supplier<T> part) {
    try {
      return Optional.of(part.get());
    } catch (InputException e) {
      warnings.add(without + e.getMessage());
      return Optional.empty();
    }
  }

  private static List<Plot> plots(
      Valuation valuation, List<Estimate> convergence, List<String> warnings, Job job) {
    Product product = valuation.product();
    Method method = valuation.method();
    long paths = Math.min(MOST_PLAIN_PATHS, valuation.estimate().paths());
    List<Estimate> plain =
        optional(
                warnings,
                "Plain Monte Carlo is not shown. ",
                () ->
                    new Valuation(product, method.plain(paths, method.sampling().replicates()), job)
                        .convergence(job))
            .orElse(List.of());
    List<Plot.Series> values = new ArrayList<>();
    List<Plot.Series> errors = new ArrayList<>();
    addCurves("Plain Monte Carlo", 1, plain, values, errors);
    addCurves("This method", 0, convergence, values, errors);
    List<Plot> plots =
        new ArrayList<>(
            List.of(
                new Plot(
                    errors.isEmpty() ? "Convergence" : "Convergence, with 95% bands",
                    Plot.Axis.log("Paths"),
                    Plot.Axis.linear("Value"),
                    values)));
    if (!errors.isEmpty()) {
      plots.add(
          new Plot(
              "Standard error", Plot.Axis.log("Paths"), Plot.Axis.log("Standard error"), errors));
    }
    optional(
            warnings,
            "No histogram: ",
            () -> new Valuation(product, method.plain(HISTOGRAM_PATHS, 1), job).samples(job))
        .ifPresent(
            payoffs -> plots.add(PathReport.distribution("Discounted payoff", "Payoff", payoffs)));
    plots.add(PathReport.underlying(product.underlying(), method.sampling(), job));
    return plots;
  }

  private static void addCurves(
      String name,
      int colour,
      List<Estimate> rows,
      List<Plot.Series> values,
      List<Plot.Series> errors) {
    if (rows.isEmpty()) {
      return;
    }
    double[] paths = rows.stream().mapToDouble(Estimate::paths).toArray();
    values.add(
        new Plot.Series(
            name,
            Plot.Mark.MARKED,
            colour,
            paths,
            rows.stream().mapToDouble(Estimate::value).toArray()));
    if (rows.get(0).hasError()) {
      for (int side : new int[] {-1, 1}) {
        values.add(
            new Plot.Series(
                "",
                Plot.Mark.DASHED,
                colour,
                paths,
                rows.stream().mapToDouble(e -> e.value() + side * e.halfWidth()).toArray()));
      }
      errors.add(
          new Plot.Series(
              name,
              Plot.Mark.MARKED,
              colour,
              paths,
              rows.stream().mapToDouble(Estimate::standardError).toArray()));
    }
  }

  /** Each replicate's estimate, under the result as ordinary formulas over them. */
  private static Table replicates(Estimate estimate) {
    double[] means = estimate.replicates();
    int first = estimate.hasError() ? 9 : 4;
    String range = "B" + first + ":B" + (first + means.length - 1);
    List<List<Object>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    "Value (their mean)",
                    new Table.Live("AVERAGE(" + range + ")", estimate.value()))));
    if (estimate.hasError()) {
      String halfWidth = "TINV(0.05,COUNT(" + range + ")-1)*B5";
      rows.add(
          List.of(
              "Standard error from their spread",
              new Table.Live(
                  "STDEV(" + range + ")/SQRT(COUNT(" + range + "))",
                  Math.sqrt(StatUtils.variance(means) / means.length))));
      rows.add(List.of("Allowance for rounding and tails", estimate.allowance()));
      rows.add(
          List.of("Standard error", new Table.Live("SQRT(B3^2+B4^2)", estimate.standardError())));
      rows.add(
          List.of(
              "95% low",
              new Table.Live("B2-" + halfWidth, estimate.value() - estimate.halfWidth())));
      rows.add(
          List.of(
              "95% high",
              new Table.Live("B2+" + halfWidth, estimate.value() + estimate.halfWidth())));
    }
    rows.add(List.of());
    IntStream.range(0, means.length)
        .forEach(r -> rows.add(List.of("Replicate " + (r + 1), means[r])));
    return Table.of("Replicates", rows, "Figure", "Estimate");
  }

  /**
   * A column of samples for each trade, replicate after replicate. A column's mean is its value.
   */
  public static Table samples(List<String> names, List<double[]> columns) {
    return new Table("Samples", names, Cells.ofColumns(columns.toArray(double[][]::new)));
  }
}
