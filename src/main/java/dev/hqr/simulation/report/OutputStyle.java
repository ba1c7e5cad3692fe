package dev.hqr.simulation.report;

import dev.hqr.report.NumberText;
import dev.hqr.report.Plot;
import dev.hqr.report.Table;
import dev.hqr.sheet.values.DateSystem;
import dev.hqr.simulation.SimulationResult;
import dev.hqr.statistics.Figure;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * How an output's numbers are shown.
 *
 * @param format the cell's own, unless it has none or would hide the output's spread
 */
record OutputStyle(String format, SimulationResult.Kind kind) {
  /** A longer number would fill its column with hashes. */
  private static final int WIDEST = 14;

  static OutputStyle of(SimulationResult.Output output) {
    if (output.kind() == SimulationResult.Kind.CHANCE) {
      double rarer = Math.min(output.figure("mean").value(), 1 - output.figure("mean").value());
      return new OutputStyle(rarer > 0 && rarer < 0.01 ? "0.000%" : "0.0%", output.kind());
    }
    if (output.kind().isDate()) {
      // The formats that follow the reader's country would be read here as American ones.
      return new OutputStyle(
          output.format().matches("(?i).*(mmm|h|yyyy.mm|d.m).*")
                  && output.format().contains("d")
                  && output.format().length() <= WIDEST + 4
              ? output.format()
              : "d mmm yyyy",
          output.kind());
    }
    String format =
        NumberText.telling(
            output.format(), output.figure("mean").value(), output.figure("sd").value());
    Predicate<String> fits =
        tried ->
            Stream.of("min", "max")
                .allMatch(
                    end -> NumberText.text(output.figure(end).value(), tried).length() <= WIDEST);
    return new OutputStyle(
        Stream.of(format, format.replaceAll("\\.0+", ""))
            .filter(fits)
            .findFirst()
            .orElse(format.matches(".*[0#].*") ? "0.000E+00" : format),
        output.kind());
  }

  /** Reports count their dates from 1900. */
  double plotted(double value) {
    return kind == SimulationResult.Kind.DATE_1904
        ? value + DateSystem.FROM_1904.daysBehind()
        : value;
  }

  String text(double value) {
    return NumberText.text(plotted(value), format);
  }

  Object cell(double value) {
    return formatted(plotted(value), format);
  }

  static Object formatted(double value, String format) {
    return Double.isFinite(value) ? new Table.Formatted(value, format) : "";
  }

  /** For a difference or a spread: that of dates is in days. */
  String gapFormat() {
    return kind.isDate() ? "#,##0.0 \"days\"" : format;
  }

  Object gap(double value) {
    return formatted(value, gapFormat());
  }

  String gapText(double value) {
    return NumberText.text(value, gapFormat()).replace(".0 days", " days");
  }

  /** How far an interval reaches. */
  String reach(Figure figure) {
    String reach = NumberText.reach(figure, format);
    return kind.isDate() && !reach.isEmpty() ? reach + " days" : reach;
  }

  String withReach(Figure figure) {
    return (text(figure.value()) + " " + reach(figure)).strip();
  }

  Plot.Axis axis(String title) {
    return new Plot.Axis(title, Plot.Scale.LINEAR, format);
  }
}
