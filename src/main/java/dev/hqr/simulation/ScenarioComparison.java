package dev.hqr.simulation;

import dev.hqr.statistics.Figure;
import dev.hqr.statistics.Summary;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Sets an output's scenarios against one another, trial by trial. They share their points. */
final class ScenarioComparison {
  private ScenarioComparison() {}

  /**
   * For each scenario, its chance of being best, and its regret: how much better the best scenario
   * of each trial is on average. The least regret is what perfect foresight would be worth.
   *
   * @param sign 1 if more is better, and -1 if less is
   */
  static List<Map<String, Figure>> of(List<double[]> scenarios, int[] starts, int sign) {
    int trials = scenarios.get(0).length;
    double[] best = new double[trials];
    Arrays.fill(best, Double.NEGATIVE_INFINITY);
    scenarios.forEach(own -> Arrays.setAll(best, i -> Math.max(best[i], sign * own[i])));
    int[] ties = new int[trials];
    scenarios.forEach(
        own -> Arrays.setAll(ties, i -> ties[i] + (sign * own[i] == best[i] ? 1 : 0)));
    Function<IntToDoubleFunction, Figure> mean =
        each -> new Summary(IntStream.range(0, trials).mapToDouble(each).toArray(), starts).mean();
    return scenarios.stream()
        .map(
            own -> {
              Map<String, Figure> figures = new LinkedHashMap<>();
              figures.put(
                  "chance_best", mean.apply(i -> (sign * own[i] == best[i] ? 1.0 : 0.0) / ties[i]));
              figures.put("regret", mean.apply(i -> best[i] - sign * own[i]));
              figures.values().removeIf(figure -> Double.isNaN(figure.value()));
              return figures;
            })
        .toList();
  }
}
