package dev.hqr.pricing.report;

import dev.hqr.pricing.calibration.Calibration;
import dev.hqr.pricing.calibration.Expiry;
import dev.hqr.pricing.calibration.Quote;
import dev.hqr.report.NumberText;
import dev.hqr.report.Plot;
import dev.hqr.report.Report;
import dev.hqr.report.Table;
import dev.hqr.terms.Grid;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A fitted model, with the market's smile against its own. */
public final class CalibrationReport {
  private static final int MOST_SMILES = 12;
  private static final int POINTS = 40;

  private CalibrationReport() {}

  public static Report of(Calibration fit) {
    List<Quote> quotes = fit.quotes();
    IntToDoubleFunction error = i -> 100 * (fit.fitted()[i] - quotes.get(i).volatility());
    int worst =
        IntStream.range(0, quotes.size())
            .boxed()
            .max(Comparator.comparingDouble(i -> Math.abs(error.applyAsDouble(i))))
            .orElseThrow();
    List<Expiry> expiries = quotes.stream().map(Quote::expiry).distinct().toList();
    int shown = Math.min(MOST_SMILES, expiries.size());
    return Report.of(
            Character.toUpperCase(fit.model().charAt(0))
                + fit.model().substring(1)
                + ", fitted to "
                + quotes.size()
                + " quotes",
            String.format(
                Locale.ROOT,
                "The model misses a quote by %.2f points of volatility, as a root mean square. Its"
                    + " worst miss is %.2f, on the quote %s.",
                fit.rmsError(),
                Math.abs(error.applyAsDouble(worst)),
                quotes.get(worst).name()))
        .withWarnings(fit.warnings())
        .withTables(
            List.of(
                Table.of(
                        "Parameters",
                        fit.values().entrySet().stream()
                            .map(
                                own ->
                                    List.<Object>of(
                                        own.getKey().term(),
                                        new Table.Formatted(own.getValue(), "0.0000"),
                                        fit.held().contains(own.getKey())
                                            ? "Held as given"
                                            : fit.unsettled().contains(own.getKey())
                                                ? "Not settled"
                                                : ""))
                            .toList(),
                        "Term",
                        "Value",
                        "Note")
                    .withoutBlankColumns()))
        .withPlots(
            IntStream.range(0, shown)
                .mapToObj(
                    k ->
                        smile(
                            fit, expiries.get(k * (expiries.size() - 1) / Math.max(1, shown - 1))))
                .toList())
        .withSheets(
            List.of(
                Table.of(
                    "Quotes",
                    IntStream.range(0, quotes.size())
                        .mapToObj(
                            i ->
                                List.<Object>of(
                                    quotes.get(i).expiry().years(),
                                    quotes.get(i).strike(),
                                    quotes.get(i).volatility(),
                                    fit.fitted()[i],
                                    error.applyAsDouble(i)))
                        .toList(),
                    "Years",
                    "Strike",
                    "Market's volatility",
                    "Model's volatility",
                    "Error in points")))
        .withFixes(
            fit.values().entrySet().stream()
                .map(own -> new Report.Fix("", own.getKey().term(), Grid.text(own.getValue())))
                .toList());
  }

  private static Plot smile(Calibration fit, Expiry expiry) {
    List<Quote> own = fit.quotes().stream().filter(quote -> quote.expiry().equals(expiry)).toList();
    double[] quoted = own.stream().mapToDouble(Quote::strike).toArray();
    double low = quoted[0] * 0.99;
    double high = quoted[quoted.length - 1] * 1.01;
    double[] strikes =
        IntStream.rangeClosed(0, POINTS)
            .mapToDouble(k -> low + (high - low) * k / POINTS)
            .toArray();
    return new Plot(
        expiry.years() < 0.99
            ? Math.round(365 * expiry.years()) + " days"
            : NumberText.text(expiry.years(), "0.0") + " years",
        Plot.Axis.linear("Strike"),
        new Plot.Axis("Black volatility", Plot.Scale.LINEAR, "0.0%"),
        List.of(
            new Plot.Series("Model", Plot.Mark.LINE, 0, strikes, fit.smile(expiry, strikes)),
            new Plot.Series(
                "Market",
                Plot.Mark.POINTS,
                1,
                quoted,
                own.stream().mapToDouble(Quote::volatility).toArray())));
  }
}
