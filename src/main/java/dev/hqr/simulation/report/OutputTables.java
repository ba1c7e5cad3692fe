package dev.hqr.simulation.report;

import dev.hqr.functions.Cells;
import dev.hqr.report.Bars;
import dev.hqr.report.NumberText;
import dev.hqr.report.Table;
import dev.hqr.report.Tornado;
import dev.hqr.simulation.SimulationResult;
import dev.hqr.statistics.Figure;
import dev.hqr.statistics.Statistic;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables and bars of one output. */
record OutputTables(Answer answer) {
  private static final int MOST_BARS = 12;
  private static final int MOST_LINES = 16;
  private static final String SHARE = "0.0%";

  /** The statistics that a report prints, beside any chosen percentile. */
  private static final Set<String> BRIEF =
      Set.of("mean", "sd", "p5", "p10", "p20", "p50", "p80", "p90", "p95", "below_target");

  /** What a statistic is called. */
  static String words(Statistic statistic) {
    return switch (statistic.kind()) {
      case MEAN -> "Mean";
      case SD -> "Standard deviation";
      case SKEWNESS -> "Skewness";
      case KURTOSIS -> "Kurtosis";
      case MIN -> "Least seen";
      case MAX -> "Greatest seen";
      case PERCENTILE -> Answer.title(statistic.name());
      case TAIL_LOW -> "Mean of the lowest 5%";
      case TAIL_HIGH -> "Mean of the highest 5%";
      case BELOW_TARGET -> "Chance below ";
      case ERRORS -> "Trials with no number";
    };
  }

  static String format(Statistic statistic, OutputStyle style) {
    return switch (statistic.kind()) {
      case BELOW_TARGET, ERRORS -> "0.00%";
      case SKEWNESS, KURTOSIS -> "0.00";
      case SD -> style.gapFormat();
      default -> style.format();
    };
  }

  /**
   * @param brief whether to keep to the few that a manager reads
   */
  Table statistics(boolean brief) {
    SimulationResult.Output output = answer.output();
    OutputStyle style = answer.style();
    List<List<Object>> rows = new ArrayList<>();
    for (Statistic statistic : Statistic.usual(answer.target(), answer.chosen())) {
      Figure figure = output.figure(statistic.name());
      boolean failed = statistic.kind() == Statistic.Kind.ERRORS && figure.value() > 0;
      boolean wanted =
          answer.isChance()
              ? statistic.kind() == Statistic.Kind.MEAN
              : !brief
                  || BRIEF.contains(statistic.name())
                  || answer.levels().contains(statistic.name());
      if (!Double.isNaN(figure.value()) && (wanted || failed)) {
        String format = format(statistic, style);
        DoubleFunction<Object> cell =
            value ->
                format.equals(style.format())
                    ? style.cell(value)
                    : OutputStyle.formatted(value, format);
        String title =
            statistic.kind() == Statistic.Kind.BELOW_TARGET
                ? words(statistic) + style.text(statistic.level())
                : words(statistic);
        rows.add(
            List.of(
                answer.isChance() && !failed ? "Chance" : title,
                cell.apply(figure.value()),
                cell.apply(figure.low()),
                cell.apply(figure.high()),
                statistic.kind() == Statistic.Kind.PERCENTILE
                    ? style.gap(figure.value() - output.figure("base").value())
                    : ""));
      }
    }
    List<String> header =
        List.of("Statistic", "Value", "95% low", "95% high", "Contingency")
            .subList(0, brief && answer.hasContingency() ? 5 : 4);
    return new Table(
        "Statistics",
        header,
        Cells.ofRows(rows.stream().map(row -> row.subList(0, header.size())).toList()));
  }

  /** The inputs with the widest swings, if any were measured. */
  Optional<Tornado> tornado() {
    SimulationResult.Output output = answer.output();
    OutputStyle style = answer.style();
    List<SimulationResult.Effect> shown =
        output.effects().stream()
            .filter(
                effect ->
                    effect.prominence() != SimulationResult.Prominence.HIDDEN
                        && effect.highMean() > effect.lowMean())
            .toList();
    int figures = shown.stream().anyMatch(effect -> Double.isFinite(effect.total())) ? 3 : 2;
    return Optional.of(shown)
        .filter(any -> !any.isEmpty() && output.figure("sd").value() > 0)
        .map(
            effects ->
                new Tornado(
                    "What drives it"
                        + (effects.size() > MOST_BARS ? ": the leading " + MOST_BARS : ""),
                    style.plotted(output.figure("mean").value()),
                    List.of("Input low", "Input high"),
                    style.format(),
                    List.of("Rank corr.", "Share alone", "Total share").subList(0, figures),
                    effects.stream()
                        .limit(MOST_BARS)
                        .map(
                            effect ->
                                new Tornado.Bar(
                                    effect.cell(),
                                    effect.name(),
                                    0,
                                    false,
                                    style.plotted(effect.meanWhenLow()),
                                    style.plotted(effect.meanWhenHigh()),
                                    List.of(
                                            OutputStyle.formatted(effect.rankCorrelation(), "0.00"),
                                            OutputStyle.formatted(effect.firstOrder(), SHARE),
                                            OutputStyle.formatted(effect.total(), SHARE))
                                        .subList(0, figures)))
                        .toList()));
  }

  private record Line(String name, double base, double amount) {
    double contingency() {
      return amount - base;
    }
  }

  /** The largest contingency first. They add up to the output's own. */
  private List<Line> lines() {
    SimulationResult.Output output = answer.output();
    if (!answer.hasContingency()
        || output.kind().isDate()
        || output.parts().stream().anyMatch(part -> Double.isNaN(part.base()))) {
      return List.of();
    }
    List<String> names =
        NumberText.titles(output.parts(), SimulationResult.Part::name, SimulationResult.Part::cell);
    List<Line> all =
        IntStream.range(0, names.size())
            .mapToObj(
                i ->
                    new Line(
                        names.get(i),
                        output.parts().get(i).base(),
                        Objects.requireNonNull(output.parts().get(i).amounts().get(answer.level()))
                            .value()))
            .sorted(Comparator.comparingDouble(line -> -Math.abs(line.contingency())))
            .toList();
    int named = all.size() > MOST_LINES + 1 ? MOST_LINES : all.size();
    List<Line> lines = new ArrayList<>(all.subList(0, named));
    lines.sort(Comparator.comparingDouble(line -> -line.contingency()));
    if (named < all.size()) {
      lines.add(sum((all.size() - named) + " other lines", all.subList(named, all.size())));
    }
    double apart = output.figure("base").value() - sum("", all).base;
    if (!all.isEmpty() && Math.abs(apart) > 1e-6 * output.figure("sd").value()) {
      lines.add(new Line("The base, less the lines at rest", apart, 0));
    }
    return lines;
  }

  private static Line sum(String name, List<Line> lines) {
    return new Line(
        name,
        lines.stream().mapToDouble(Line::base).sum(),
        lines.stream().mapToDouble(Line::amount).sum());
  }

  Optional<Table> byLine() {
    OutputStyle style = answer.style();
    return Optional.of(lines())
        .filter(lines -> !lines.isEmpty())
        .map(
            lines ->
                Table.of(
                    "Each line when the total is at " + Answer.title(answer.level()),
                    Stream.concat(lines.stream(), Stream.of(sum("Total", lines)))
                        .map(
                            line ->
                                List.of(
                                    line.name,
                                    style.cell(line.base),
                                    style.cell(line.amount),
                                    style.cell(line.contingency())))
                        .toList(),
                    "Line",
                    "Base",
                    "At " + Answer.title(answer.level()),
                    "Contingency"));
  }

  Optional<Bars> contingencyBars() {
    return Optional.of(
            lines().stream()
                .filter(line -> Math.abs(line.contingency()) > 1e-9 * Math.abs(line.base))
                .toList())
        .filter(lines -> !lines.isEmpty())
        .map(
            lines ->
                new Bars(
                    "Contingency at " + Answer.title(answer.level()) + ", by line",
                    answer.style().format(),
                    lines.stream().map(Line::name).toList(),
                    lines.stream().mapToDouble(Line::contingency).toArray()));
  }
}
