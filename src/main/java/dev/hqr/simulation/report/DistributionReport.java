package dev.hqr.simulation.report;

import dev.hqr.core.Checks;
import dev.hqr.distributions.Distribution;
import dev.hqr.functions.Call;
import dev.hqr.functions.SimFunctions;
import dev.hqr.report.NumberText;
import dev.hqr.report.Plot;
import dev.hqr.report.Report;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** The picture of a distribution, over some data if there are any. */
public final class DistributionReport {
  private static final int BINS = 100;
  private static final int DATA_BINS = 20;
  private static final int MOST_BARS = 60;
  private static final double TAIL = 0.002;

  private DistributionReport() {}

  /** For a call of a SIM distribution. */
  public static Report of(Call call, double[] data) {
    SimFunctions.Input input = SimFunctions.Input.of(call);
    Distribution distribution = input.distribution();
    List<Plot.Series> series = new ArrayList<>(List.of(shape(distribution)));
    boolean bars = values(distribution).length > 0;
    if (data.length > 0 && StatUtils.max(data) > StatUtils.min(data)) {
      series.add(bars ? shares(data) : density(data));
    }
    double spread = (distribution.quantile(0.95) - distribution.quantile(0.05)) / 3;
    String format = NumberText.telling("General", distribution.quantile(0.5), spread);
    DoubleFunction<String> text =
        x -> NumberText.text(x, distribution.isDiscrete() && x == Math.rint(x) ? "#,##0" : format);
    return Report.of(
            call.declaration().name(),
            (Double.isFinite(distribution.mean())
                    ? "The mean is " + text.apply(distribution.mean()) + ". "
                    : "It has no mean. ")
                + "Nine draws in ten lie between "
                + text.apply(distribution.quantile(0.05))
                + " and "
                + text.apply(distribution.quantile(0.95))
                + ".")
        .withFormula(input.formula())
        .withPlots(
            List.of(
                new Plot(
                    "How likely each value is",
                    Plot.Axis.linear("Value"),
                    Plot.Axis.linear(bars ? "Chance" : "Density"),
                    series)));
  }

  /** Its likely values, if they are few. */
  private static double[] values(Distribution distribution) {
    double[] values =
        IntStream.rangeClosed(0, 5 * BINS)
            .mapToDouble(i -> distribution.quantile(TAIL + (1 - 2 * TAIL) * i / (5 * BINS)))
            .distinct()
            .limit(MOST_BARS + 1)
            .toArray();
    return values.length <= MOST_BARS ? values : new double[0];
  }

  static Plot.Series shape(Distribution distribution) {
    double[] values = values(distribution);
    if (values.length > 0) {
      double gap =
          IntStream.range(1, values.length)
              .mapToDouble(i -> values[i] - values[i - 1])
              .min()
              .orElse(1);
      double[] x =
          Arrays.stream(values)
              .flatMap(at -> DoubleStream.of(-1, -1, 1, 1).map(side -> at + side * gap / 4))
              .toArray();
      double[] y =
          Arrays.stream(values)
              .map(at -> distribution.cdf(at) - distribution.cdf(at - gap / 1000))
              .flatMap(p -> DoubleStream.of(0, p, p, 0))
              .toArray();
      return new Plot.Series("", Plot.Mark.AREA, 0, x, y);
    }
    double low = end(distribution, 0);
    double step = (end(distribution, 1) - low) / BINS;
    // A count's chance is spread over a whole number of values.
    double width = distribution.isDiscrete() ? Math.ceil(step) : step;
    double[] x = new double[BINS + 2];
    Arrays.setAll(x, i -> low + step * Math.max(0, Math.min(BINS, i - 0.5)));
    double[] y = new double[x.length];
    Arrays.setAll(
        y,
        i ->
            i == 0 || i > BINS
                ? 0
                : Checks.finite(
                    (distribution.cdf(x[i] + width / 2) - distribution.cdf(x[i] - width / 2))
                        / width));
    return new Plot.Series("", Plot.Mark.AREA, 0, x, y);
  }

  /**
   * Its least (0) or greatest (1) value, or where it has none nearby, one that is seldom passed.
   */
  private static double end(Distribution distribution, int side) {
    DoubleUnaryOperator at =
        tail -> side == 0 ? distribution.quantile(tail) : distribution.upperQuantile(tail);
    double span = distribution.quantile(1 - TAIL) - distribution.quantile(TAIL);
    double bound = at.applyAsDouble(0);
    return Math.abs(bound - at.applyAsDouble(TAIL)) < span ? bound : at.applyAsDouble(TAIL);
  }

  private static Plot.Series density(double[] data) {
    double low = StatUtils.min(data);
    double high = StatUtils.max(data);
    int bins = (int) Math.min(DATA_BINS, Math.ceil(Math.sqrt(data.length)));
    Plot.Series shares = Plot.histogram("Your data", 1, data, low, high, bins);
    return new Plot.Series(
        shares.name(),
        shares.mark(),
        1,
        shares.x(),
        MathArrays.scale(bins / (high - low), shares.y()));
  }

  private static Plot.Series shares(double[] data) {
    Map<Double, Long> counts =
        Arrays.stream(data)
            .boxed()
            .collect(Collectors.groupingBy(x -> x, TreeMap::new, Collectors.counting()));
    return new Plot.Series(
        "Your data",
        Plot.Mark.POINTS,
        1,
        counts.keySet().stream().mapToDouble(x -> x).toArray(),
        counts.values().stream().mapToDouble(count -> (double) count / data.length).toArray());
  }
}
