package dev.hqr.simulation;

import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.simulation.trace.ExactTrial;
import dev.hqr.simulation.trace.Flags;
import dev.hqr.simulation.trace.TracedValue;
import dev.hqr.statistics.Estimate;
import dev.hqr.statistics.Figure;
import dev.hqr.statistics.Statistic;
import dev.hqr.statistics.Summary;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One run's value of each statistic that the workbook takes, and of the cells that depend on them.
 *
 * <p>A dependent cell is worked out once from all the trials, for its value, and once from each
 * replicate alone, for its error. That is sectioning (Asmussen and Glynn, 2007, III.5). A
 * statistic's own interval also allows for long tails and for whole counts. What it has beyond the
 * replicates' spread is carried to the cell by moving that statistic alone.
 */
final class SummaryFigures {
  private final Summaries summaries;
  private final int replicates;
  private final Map<TracedValue, Measured> measured = new HashMap<>();

  private record Measured(Figure figure, double[] sections) {}

  /**
   * @param samples gives a subject's trials
   */
  SummaryFigures(
      Summaries summaries,
      List<TracedValue> statistics,
      Function<TracedValue, double[]> samples,
      int[] starts) {
    this.summaries = summaries;
    replicates = starts.length - 1;
    statistics.stream()
        .collect(Collectors.groupingBy(summaries::subject))
        .forEach(
            (subject, own) -> {
              double[] values = samples.apply(subject);
              Summary whole = new Summary(values, starts);
              List<Summary> parts =
                  IntStream.range(0, replicates)
                      .mapToObj(
                          r ->
                              new Summary(
                                  Arrays.copyOfRange(values, starts[r], starts[r + 1]),
                                  new int[] {0, starts[r + 1] - starts[r]}))
                      .toList();
              for (TracedValue step : own) {
                Statistic statistic = ((TracedValue.Summarised) step.operation()).statistic();
                measured.put(
                    step,
                    new Measured(
                        withUnseen(whole.of(statistic), statistic, subject, values.length),
                        parts.stream().mapToDouble(part -> part.of(statistic).value()).toArray()));
              }
            });
  }

  /** A test that no trial passed, or none failed, may still have a chance of 3 over the trials. */
  private static Figure withUnseen(
      Figure figure, Statistic statistic, TracedValue subject, int trials) {
    double share = figure.value();
    return statistic.kind() == Statistic.Kind.MEAN
            && (share == 0 || share == 1)
            && Flags.isFlag(subject)
        ? new Figure(
            share,
            1.0 / trials,
            Math.max(0, share - 3.0 / trials),
            Math.min(1, share + 3.0 / trials))
        : figure;
  }

  /** For the next run. */
  Map<TracedValue, Object> values() {
    return measured.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, each -> held(each.getValue().figure.value())));
  }

  private static Object held(double value) {
    return Double.isFinite(value) ? value : ErrorValue.DIV0;
  }

  private double valueOf(
      TracedValue cell, Map<TracedValue, Object> parameters, ToDoubleFunction<Measured> choice) {
    ExactTrial trial = new ExactTrial(key -> 0.5).given(parameters);
    summaries
        .usedBy(cell)
        .forEach(
            step ->
                trial.given(
                    Map.of(
                        step,
                        held(choice.applyAsDouble(Objects.requireNonNull(measured.get(step)))))));
    Object value = trial.valueOf(cell);
    return value instanceof Double number
        ? number
        : value instanceof Boolean flag ? (flag ? 1.0 : 0.0) : Double.NaN;
  }

  /** A cell's value from each replicate alone. */
  double[] sections(TracedValue cell, Map<TracedValue, Object> parameters) {
    return IntStream.range(0, replicates)
        .mapToDouble(r -> valueOf(cell, parameters, own -> own.sections[r]))
        .toArray();
  }

  /** Its value is NaN if the cell holds no number. */
  Figure of(TracedValue cell, Map<TracedValue, Object> parameters) {
    List<TracedValue> used = summaries.usedBy(cell);
    Function<ToDoubleFunction<Measured>, Double> at = choice -> valueOf(cell, parameters, choice);
    double value = at.apply(own -> own.figure.value());
    if (used.isEmpty() && !Double.isNaN(value)) {
      return new Figure(value, 0, value, value);
    }

    if (replicates == 1 || Double.isNaN(value)) {
      return Figure.bare(value);
    }
    Measured direct = measured.get(cell);
    if (direct != null && Double.isFinite(direct.figure.halfWidth())) {
      return direct.figure;
    }
    Estimate spread = Estimate.of(sections(cell, parameters), replicates, 0);
    double reach = spread.quantile() * spread.spread();
    double error = spread.spread();
    for (TracedValue step : used) {
      Measured moved = Objects.requireNonNull(measured.get(step));
      double shown = spread.quantile() * Estimate.of(moved.sections, replicates, 0).spread();
      double beyond = Math.sqrt(Math.pow(moved.figure.halfWidth(), 2) - shown * shown);
      if (beyond > 0) {
        reach =
            Math.hypot(
                reach,
                DoubleStream.of(-beyond, beyond)
                    .map(
                        by ->
                            Math.abs(
                                at.apply(own -> own.figure.value() + (own == moved ? by : 0))
                                    - value))
                    .filter(Double::isFinite)
                    .max()
                    .orElse(0));
      }
    }
    return Double.isFinite(reach)
        ? new Figure(
            value, error == 0 ? reach / spread.quantile() : error, value - reach, value + reach)
        : Figure.bare(value);
  }
}
