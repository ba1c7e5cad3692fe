package dev.hqr.simulation.report;

import dev.hqr.report.Bars;
import dev.hqr.report.Histogram;
import dev.hqr.report.NumberText;
import dev.hqr.report.Plot;
import dev.hqr.simulation.SimulationResult;
import dev.hqr.statistics.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The charts of a simulation's outputs. */
final class SimulationPlots {
  private static final int MOST_CURVES = 11;
  private static final int MOST_POINTS = 1024;

  private SimulationPlots() {}

  private static double[] sorted(Answer answer) {
    return Arrays.stream(answer.output().samples())
        .filter(Double::isFinite)
        .map(answer.style()::plotted)
        .sorted()
        .toArray();
  }

  /**
   * Of an output that has some number, with lines at its base, its leading figures and its limits.
   */
  static Histogram histogram(Answer answer) {
    SimulationResult.Output output = answer.output();
    BiFunction<String, Double, Histogram.Marker> marker =
        (name, value) ->
            new Histogram.Marker(
                name + " " + answer.style().text(value), answer.style().plotted(value));
    List<Histogram.Marker> markers = new ArrayList<>();
    answer
        .levels()
        .forEach(
            level ->
                markers.add(marker.apply(Answer.title(level) + ":", output.figure(level).value())));
    answer.limits().forEach(limit -> markers.add(marker.apply("Limit:", limit.value())));
    markers.add(
        answer.hasContingency()
            ? marker.apply("Base:", output.figure("base").value())
            : marker.apply("Mean:", output.figure("mean").value()));
    return Histogram.of(
        "How likely each outcome is", answer.style().axis(answer.name()), sorted(answer), markers);
  }

  /** A cumulative curve for each of some outputs, on the first one's axis. */
  static Plot curves(String title, List<Answer> answers, Function<Answer, String> names) {
    double[] chances =
        IntStream.rangeClosed(0, 200).mapToDouble(i -> 0.002 + 0.996 * i / 200).toArray();
    List<Answer> all =
        answers.stream().filter(answer -> answer.output().figures().containsKey("mean")).toList();
    int count = Math.min(MOST_CURVES, all.size());
    boolean oneCell = all.stream().map(answer -> answer.output().cell()).distinct().count() == 1;
    return new Plot(
        title,
        answers.get(0).style().axis(oneCell ? answers.get(0).name() : "Value"),
        new Plot.Axis("Chance of this or less", Plot.Scale.UNIT, "0%"),
        IntStream.range(0, count)
            .mapToObj(
                i -> {
                  Answer answer = all.get(i * (all.size() - 1) / Math.max(1, count - 1));
                  double[] values = sorted(answer);
                  return new Plot.Series(
                      names.apply(answer),
                      Plot.Mark.LINE,
                      i,
                      Arrays.stream(chances)
                          .map(chance -> Summary.quantile(values, chance))
                          .toArray(),
                      chances);
                })
            .toList());
  }

  /** A row of outputs' percentiles, from cell to cell. */
  static Plot fan(List<Answer> row, String scenario) {
    List<String> shared = sharedName(row);
    double[] years =
        row.stream()
            .map(answer -> answer.name().replaceFirst(".*\\D", ""))
            .mapToDouble(end -> end.matches("\\d{1,4}") ? Integer.parseInt(end) : Double.NaN)
            .toArray();
    boolean dated =
        !shared.isEmpty()
            && IntStream.range(1, years.length).allMatch(i -> years[i] > years[i - 1]);
    double[] places =
        dated ? years : IntStream.rangeClosed(1, row.size()).asDoubleStream().toArray();
    OutputStyle style = row.get(row.size() - 1).style();
    return new Plot(
        "Fan chart of " + (shared.isEmpty() ? range(row) : shared.get(0)) + scenario,
        Plot.Axis.linear(dated ? "Period" : "Cell, counted from the first"),
        style.axis(shared.isEmpty() ? "Value" : shared.get(0)),
        Stream.of("p95", "p75", "p50", "p25", "p5")
            .map(
                statistic ->
                    new Plot.Series(
                        Answer.title(statistic),
                        statistic.matches("p9?5") ? Plot.Mark.DASHED : Plot.Mark.LINE,
                        statistic.equals("p50") ? 1 : 0,
                        places,
                        row.stream()
                            .mapToDouble(
                                answer -> style.plotted(answer.output().figure(statistic).value()))
                            .toArray()))
            .toList());
  }

  /** The one name that they all start with, before their year or header, if they have one. */
  static List<String> sharedName(List<Answer> row) {
    List<String> names =
        row.stream()
            .map(answer -> answer.output().name().replaceFirst("(, [^,]*| \\d+)$", ""))
            .distinct()
            .toList();
    return names.size() == 1 && !names.get(0).isEmpty() ? names : List.of();
  }

  private static String range(List<Answer> row) {
    String last = row.get(row.size() - 1).output().cell();
    return row.get(0).output().cell() + ":" + last.substring(last.lastIndexOf('!') + 1);
  }

  /** A row of true-or-false outputs, such as whether each task is critical. */
  static Bars chances(List<Answer> row, String scenario) {
    List<String> headers =
        row.stream().map(answer -> answer.name().replaceFirst(".*, ", "")).distinct().toList();
    String header = headers.size() == 1 ? headers.get(0) : "";
    return new Bars(
        "Chance of " + (header.isEmpty() ? "each being true" : "“" + header + "”") + scenario,
        "0%",
        NumberText.titles(
            row,
            answer ->
                header.isEmpty()
                    ? answer.output().name()
                    : answer.name().replaceFirst(", [^,]*$", ""),
            answer -> answer.output().cell()),
        row.stream().mapToDouble(answer -> answer.output().figure("mean").value()).toArray());
  }

  /** The first trials, with a line at each limit. */
  static Plot scatter(SimulationResult.Scatter scatter) {
    SimulationResult.Side x = scatter.x();
    SimulationResult.Side y = scatter.y();
    OutputStyle across = OutputStyle.of(x.variable());
    OutputStyle up = OutputStyle.of(y.variable());
    double[] xs = x.variable().samples();
    double[] ys = y.variable().samples();
    Map<Boolean, List<Integer>> met =
        IntStream.range(0, xs.length)
            .filter(i -> Double.isFinite(xs[i] + ys[i]))
            .limit(MOST_POINTS)
            .boxed()
            .collect(Collectors.partitioningBy(i -> x.isMet(i) && y.isMet(i)));
    List<Plot.Series> series = new ArrayList<>();
    for (boolean both : List.of(true, false)) {
      List<Integer> trials = met.getOrDefault(both, List.of());
      if (!trials.isEmpty()) {
        series.add(
            new Plot.Series(
                both ? "Meets both" : "Misses one or both",
                Plot.Mark.POINTS,
                both ? 0 : 1,
                trials.stream().mapToDouble(i -> across.plotted(xs[i])).toArray(),
                trials.stream().mapToDouble(i -> up.plotted(ys[i])).toArray()));
      }
    }
    double left = across.plotted(x.limit());
    double height = up.plotted(y.limit());
    DoubleSummaryStatistics wide =
        series.stream().flatMapToDouble(own -> Arrays.stream(own.x())).summaryStatistics();
    DoubleSummaryStatistics tall =
        series.stream().flatMapToDouble(own -> Arrays.stream(own.y())).summaryStatistics();
    wide.accept(left);
    tall.accept(height);
    series.add(
        new Plot.Series(
            "",
            Plot.Mark.DASHED,
            4,
            new double[] {left, left},
            new double[] {tall.getMin(), tall.getMax()}));
    series.add(
        new Plot.Series(
            "",
            Plot.Mark.DASHED,
            4,
            new double[] {wide.getMin(), wide.getMax()},
            new double[] {height, height}));
    return new Plot(
        name(y) + " against " + name(x), across.axis(name(x)), up.axis(name(y)), series);
  }

  private static String name(SimulationResult.Side side) {
    return side.variable().name().isEmpty() ? side.variable().cell() : side.variable().name();
  }

  /** A scatter's chances, in words. */
  static String joint(SimulationResult.Scatter scatter) {
    Function<SimulationResult.Side, String> meets =
        side -> {
          OutputStyle style = OutputStyle.of(side.variable());
          return name(side)
              + " is "
              + (side.atLeast()
                  ? style.text(side.limit()) + (style.kind().isDate() ? " or later" : " or more")
                  : Answer.atMost(style, side.limit()));
        };
    return "There is "
        + Answer.a(NumberText.chance(scatter.both().value()))
        + " chance that both "
        + meets.apply(scatter.y())
        + ", and "
        + meets.apply(scatter.x())
        + ". Alone, their chances are "
        + NumberText.chance(scatter.y().chance().value())
        + " and "
        + NumberText.chance(scatter.x().chance().value())
        + ".";
  }
}
