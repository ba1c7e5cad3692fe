package dev.hqr.optimization.report;

import dev.hqr.optimization.OptimizationResult;
import dev.hqr.report.NumberText;
import dev.hqr.report.Table;
import dev.hqr.sheet.values.NumberFormat;
import dev.hqr.statistics.Figure;
import dev.hqr.statistics.Statistic;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** How an optimisation's figures and decisions are written. */
final class Figures {
  private Figures() {}

  /** Such as "the mean of Profit". */
  static String subject(OptimizationResult.Measure measure) {
    String name = measure.name().isEmpty() ? measure.cell() : measure.name();
    if (measure.cell().isEmpty() || measure.statistic().equals("value")) {
      return measure.cell().isEmpty() ? measure.text() : name;
    }
    return switch (Statistic.parse(measure.statistic()).kind()) {
      case MEAN -> "The mean of " + name;
      case SD -> "The standard deviation of " + name;
      case PERCENTILE -> measure.statistic().toUpperCase(Locale.ROOT) + " of " + name;
      case TAIL_LOW -> "The mean of the lowest 5% of " + name;
      case TAIL_HIGH -> "The mean of the highest 5% of " + name;
      default -> measure.text();
    };
  }

  /** The same, within a sentence. */
  static String within(OptimizationResult.Measure measure) {
    return subject(measure).replaceFirst("^The (?=mean|standard)", "the ");
  }

  /** The cell's own, with as many digits as a search settles. */
  static String format(OptimizationResult.Measure measure) {
    double value = measure.figure().value();
    boolean spread = measure.statistic().equals("sd") && NumberFormat.showsDate(measure.format());
    return NumberText.telling(
        spread ? "General" : measure.format(),
        value,
        NumberFormat.showsDate(measure.format())
            ? 0
            : Math.abs(value) / (measure.format().contains("%") ? 5 : 10));
  }

  static String text(OptimizationResult.Measure measure) {
    return withError(measure.figure(), format(measure));
  }

  static String withError(Figure figure, String format) {
    return (NumberText.text(figure.value(), format) + " " + reach(figure, format)).strip();
  }

  static String reach(Figure figure, String format) {
    return figure.halfWidth() > 0 ? NumberText.reach(figure, format) : "";
  }

  /** For a change in a measure: that of a date is in days. */
  static String gapFormat(OptimizationResult.Measure measure) {
    return NumberFormat.showsDate(measure.format()) ? "#,##0.0 \"days\"" : format(measure);
  }

  static boolean isYesOrNo(OptimizationResult.Decision decision) {
    return decision.low() == 0 && decision.high() == 1 && decision.step() == 1;
  }

  /** The cell's own, unless that would hide a step, or a thousandth of the range. */
  static String format(OptimizationResult.Decision decision) {
    if (decision.step() > 0
        && decision.step() == Math.rint(decision.step())
        && decision.low() == Math.rint(decision.low())
        && decision.format().equals("General")) {
      return "#,##0";
    }
    double width = decision.high() - decision.low();
    return NumberText.telling(
        decision.format(),
        decision.low() + width / 3,
        NumberFormat.showsDate(decision.format())
            ? 0
            : decision.step() > 0
                ? 10 * decision.step()
                : width / (decision.format().equals("General") ? 2 : 200));
  }

  static Object cell(OptimizationResult.Decision decision, double value) {
    return isYesOrNo(decision) && (value == 0 || value == 1)
        ? (value == 1 ? "Yes" : "No")
        : new Table.Formatted(value, format(decision));
  }

  static List<String> names(List<OptimizationResult.Decision> decisions) {
    return NumberText.titles(
        decisions, OptimizationResult.Decision::name, OptimizationResult.Decision::cell);
  }

  static String relation(String sign) {
    return Map.of("<=", "at most", "<", "below", ">=", "at least", ">", "above")
        .getOrDefault(sign, "exactly");
  }
}
