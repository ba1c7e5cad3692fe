package dev.hqr.pricing.report;

import dev.hqr.core.Job;
import dev.hqr.pricing.contracts.Exercisable;
import dev.hqr.pricing.estimator.Bias;
import dev.hqr.pricing.estimator.Valuation;
import dev.hqr.pricing.models.AssetModel;
import dev.hqr.pricing.pricers.exercise.DeterministicExercise;
import dev.hqr.pricing.pricers.exercise.ExercisePricer;
import dev.hqr.pricing.terms.Trade;
import dev.hqr.report.NumberText;
import dev.hqr.report.Plot;
import dev.hqr.report.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What a report shows of early exercise. */
record ExerciseReport(ExercisePricer pricer, List<ExercisePricer.Moment> moments, boolean basket) {
  static Optional<ExerciseReport> of(Trade trade, Valuation valuation, Job job) {
    return valuation.pricer() instanceof ExercisePricer fitted
        ? Optional.of(
            new ExerciseReport(
                fitted,
                fitted.moments(valuation.method().sampling().seed(), job),
                ((AssetModel) trade.model()).spots().length > 1))
        : Optional.empty();
  }

  /** A sentence for the headline; empty if the trade has no early exercise. */
  static String advice(Trade trade, Valuation valuation) {
    if (!(trade.contract() instanceof Exercisable option)
        || !option.hasEarlyChance()
        || valuation.pricer() instanceof DeterministicExercise) {
      return "";
    }
    if (trade.isRealOption()) {
      double npv = option.pays(((AssetModel) trade.model()).spots(), 0);
      return valuation.pricer() instanceof ExercisePricer fitted && fitted.isExercisedToday()
          ? " Invest now: waiting would add nothing to the project's NPV."
          : npv > 0
              ? " Wait: the right to invest later is worth more than today's NPV of "
                  + NumberText.text(npv, "#,##0.00")
                  + "."
              : " Wait: the project does not pay today, but the right to invest later has this"
                  + " value.";
    }
    if (!(valuation.pricer() instanceof ExercisePricer fitted)) {
      return " Early exercise never pays here, so it is worth as much as a European option.";
    }
    return !option.american() || fitted.today() == 0
        ? ""
        : fitted.isExercisedToday()
            ? " It is best exercised today."
            : " It is worth more held than exercised today.";
  }

  Table table(Valuation valuation, String format) {
    double lower = valuation.estimate().value() - pricer.betweenDates();
    List<List<Object>> rows = new ArrayList<>();
    rows.add(List.of("Lower bound: what the rule earns", new Table.Formatted(lower, format)));
    valuation.biases().stream()
        .filter(bias -> bias.source() == Bias.Source.RULE)
        .forEach(
            gap ->
                rows.add(
                    List.of(
                        "Upper bound on the same dates",
                        new Table.Formatted(lower + gap.above(), format))));
    if (pricer.betweenDates() > 0) {
      rows.add(
          List.of(
              "Added for exercise between them",
              new Table.Formatted(pricer.betweenDates(), format)));
    }
    if (pricer.today() > 0) {
      rows.add(List.of("Exercise today would pay", new Table.Formatted(pricer.today(), format)));
    }
    double last = moments.get(moments.size() - 1).chance();
    double all = moments.stream().mapToDouble(ExercisePricer.Moment::chance).sum();
    rows.add(List.of("Chance of exercise before expiry", new Table.Formatted(all - last, "0.0%")));
    rows.add(List.of("Chance of exercise at expiry", new Table.Formatted(last, "0.0%")));
    return Table.of("Early exercise", rows, "Figure", "Value");
  }

  List<Plot> plots() {
    double[] times = moments.stream().mapToDouble(ExercisePricer.Moment::time).toArray();
    double[] sofar = moments.stream().mapToDouble(ExercisePricer.Moment::chance).toArray();
    Arrays.parallelPrefix(sofar, Double::sum);
    // In steps, since nothing is exercised between two dates.
    double[] x = IntStream.range(1, 2 * times.length).mapToDouble(i -> times[i / 2]).toArray();
    double[] y = IntStream.range(0, x.length).mapToDouble(i -> sofar[i / 2]).toArray();
    List<ExercisePricer.Moment> bounded =
        moments.stream().filter(moment -> moment.boundary().isPresent()).toList();
    return List.of(
        new Plot(
            basket ? "Where exercise typically starts" : "Exercise boundary",
            Plot.Axis.linear("Years"),
            Plot.Axis.linear(basket ? "The basket's level" : "Price"),
            List.of(
                new Plot.Series(
                    "",
                    bounded.size() < moments.size() * 0.7
                        ? Plot.Mark.POINTS
                        : bounded.size() > 30 ? Plot.Mark.LINE : Plot.Mark.MARKED,
                    0,
                    bounded.stream().mapToDouble(ExercisePricer.Moment::time).toArray(),
                    bounded.stream()
                        .mapToDouble(moment -> moment.boundary().getAsDouble())
                        .toArray()))),
        new Plot(
            "Chance of exercise by each date",
            Plot.Axis.linear("Years"),
            Plot.Axis.linear("Chance"),
            List.of(new Plot.Series("", Plot.Mark.LINE, 0, x, y))));
  }

  Table sheet() {
    return Table.of(
        "Exercise",
        moments.stream()
            .map(
                moment ->
                    List.<Object>of(
                        moment.time(),
                        moment.boundary().isPresent() ? moment.boundary().getAsDouble() : "",
                        moment.chance()))
            .toList(),
        "Years",
        "Boundary",
        "Chance of exercise then");
  }
}
