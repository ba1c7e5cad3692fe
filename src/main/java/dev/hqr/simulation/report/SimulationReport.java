package dev.hqr.simulation.report;

import dev.hqr.core.Checks;
import dev.hqr.core.Names;
import dev.hqr.report.Bars;
import dev.hqr.report.NumberText;
import dev.hqr.report.Plot;
import dev.hqr.report.Table;
import dev.hqr.simulation.Simulation;
import dev.hqr.simulation.SimulationResult;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A simulation for a reader. The terminal, the page, the workbook and the HTML file all draw from
 * it.
 */
public final class SimulationReport {
  private static final int MOST_SERIES = 6;
  private static final int MOST_BARS = 60;

  private final SimulationResult result;
  private final Simulation simulation;
  private final String file;

  /** By cell, in each scenario. */
  private final Map<String, List<Answer>> answers = new LinkedHashMap<>();

  public SimulationReport(SimulationResult result, Simulation simulation, String file) {
    this.result = result;
    this.simulation = simulation;
    this.file = file;
    for (SimulationResult.Output output : result.outputs()) {
      answers
          .computeIfAbsent(output.cell(), absent -> new ArrayList<>())
          .add(
              new Answer(
                  output, OutputStyle.of(output), result.percentiles(), simulation.target()));
    }
  }

  public SimulationResult result() {
    return result;
  }

  String file() {
    return file;
  }

  /**
   * The outputs of the first scenario, which stand for their cells. Amounts come before chances, a
   * row of outputs after those that stand alone, and one that never moved last.
   */
  List<Answer> cells() {
    Set<String> inSeries =
        result.series().stream().flatMap(List::stream).collect(Collectors.toSet());
    Set<String> earlier = earlier();
    return answers.values().stream()
        .map(own -> own.get(0))
        .sorted(
            Comparator.<Answer, Boolean>comparing(
                    answer -> earlier.contains(answer.output().cell()))
                .thenComparing(answer -> answer.isAmount() ? 0 : answer.isChance() ? 1 : 2)
                .thenComparing(
                    answer ->
                        answer.output().limits().isEmpty()
                            && answer.output().base().equals(answer.output().cell()))
                .thenComparing(answer -> inSeries.contains(answer.output().cell())))
        .toList();
  }

  /** The cells that a chart stands for: a row of chances, and all but the last of a fan. */
  private Set<String> earlier() {
    return series()
        .flatMap(row -> row.stream().limit(row.size() - (isChances(row) ? 0 : 1)))
        .map(answer -> answer.output().cell())
        .collect(Collectors.toSet());
  }

  /** Those that no chart stands for, or else the first. */
  List<Answer> leading() {
    Set<String> earlier = earlier();
    List<Answer> all = cells();
    return all.stream()
        .filter(
            answer ->
                answer == all.get(0)
                    || !earlier.contains(answer.output().cell())
                    || !answer.output().limits().isEmpty())
        .toList();
  }

  List<Answer> scenariosOf(Answer answer) {
    return Objects.requireNonNull(answers.get(answer.output().cell()));
  }

  /** Where there are several, and they differ. */
  Optional<ScenarioTable> comparison(Answer answer) {
    List<Answer> flags =
        leading().stream()
            .filter(other -> other.isChance() && other != answer)
            .findFirst()
            .map(this::scenariosOf)
            .orElse(List.of());
    return Optional.of(scenariosOf(answer))
        .filter(
            all ->
                !answer.isChance()
                    && all.stream()
                            .map(own -> own.output().figure("mean").value())
                            .filter(Double::isFinite)
                            .distinct()
                            .count()
                        > 1)
        .map(all -> new ScenarioTable(all, result.scenarios(), flags));
  }

  /** The scenario in which a report describes each output: the best for the first. */
  Answer featured(Answer answer) {
    return scenariosOf(answer)
        .get(
            comparison(cells().get(0))
                .map(table -> table.best().output().scenario() - 1)
                .orElse(0));
  }

  /** Such as ", with Order = 5000", or nothing where there is one scenario. */
  String scenario(Answer answer) {
    return result.scenarios().size() > 1
        ? ", with " + result.scenarios().get(answer.output().scenario() - 1)
        : "";
  }

  /** Rows of outputs that are all chances, or that differ only by their period, or are many. */
  private Stream<List<Answer>> series() {
    return result.series().stream()
        .map(
            cells ->
                cells.stream()
                    .map(cell -> Objects.requireNonNull(answers.get(cell)).get(0))
                    .toList())
        .filter(
            row -> row.stream().allMatch(answer -> answer.output().figures().containsKey("mean")))
        .filter(row -> isChances(row) || row.stream().noneMatch(Answer::isChance))
        .limit(MOST_SERIES);
  }

  private static boolean isChances(List<Answer> row) {
    return row.stream()
        .allMatch(
            answer ->
                answer.isChance()
                    || !answer.isAmount()
                        && Set.of(0.0, 1.0).contains(answer.output().figure("mean").value()));
  }

  private String firstScenario() {
    return scenario(answers.values().iterator().next().get(0));
  }

  /** The fan charts, and any outputs that are overlaid. */
  List<Plot> plots() {
    List<Answer> overlaid =
        result.overlaid().stream()
            .map(cell -> Objects.requireNonNull(answers.get(cell)).get(0))
            .toList();
    return Stream.concat(
            series()
                .filter(row -> !isChances(row))
                .map(row -> SimulationPlots.fan(row, firstScenario())),
            Stream.of(overlaid)
                .filter(all -> !all.isEmpty())
                .map(
                    all ->
                        SimulationPlots.curves(
                            "The outputs overlaid" + firstScenario(), all, Answer::name)))
        .toList();
  }

  List<Bars> chances() {
    return series()
        .filter(SimulationReport::isChances)
        .flatMap(
            row ->
                IntStream.iterate(0, first -> first < row.size(), first -> first + MOST_BARS)
                    .mapToObj(first -> row.subList(first, Math.min(row.size(), first + MOST_BARS))))
        .map(row -> SimulationPlots.chances(row, firstScenario()))
        .toList();
  }

  /** A line for each of some outputs. */
  Table overview(String title, List<Answer> shown) {
    String level =
        shown.stream()
            .filter(answer -> !answer.levels().isEmpty())
            .map(Answer::level)
            .findFirst()
            .orElse("p50");
    return Table.of(
            title,
            shown.stream()
                .map(
                    answer -> {
                      SimulationResult.Output output = answer.output();
                      OutputStyle style = answer.style();
                      Function<String, Object> figure =
                          statistic ->
                              answer.isChance() ? "" : style.cell(output.figure(statistic).value());
                      return List.of(
                          NumberText.title(output.name(), output.cell()),
                          style.cell(output.figure("mean").value()),
                          style.reach(output.figure("mean")),
                          answer.isChance() ? "" : style.gap(output.figure("sd").value()),
                          figure.apply("p5"),
                          figure.apply(level),
                          figure.apply("p95"));
                    })
                .toList(),
            "Output",
            shown.stream().anyMatch(Answer::isChance) ? "Mean or chance" : "Mean",
            "Its error",
            "Std deviation",
            "P5",
            level.equals("p50") ? "Median" : Answer.title(level),
            "P95")
        .withoutBlankColumns();
  }

  public List<String> warnings() {
    return Stream.concat(
            result.warnings().stream(),
            Stream.of(result.check().verdict()).filter(verdict -> result.check().differing() > 0))
        .toList();
  }

  /** What was changed, and how to read the figures. */
  public List<String> notes() {
    return Stream.concat(result.edits().stream(), result.notes().stream()).toList();
  }

  /** What the workbook's own average settles at, if it has one, and then the basis. */
  public String summary() {
    return (SummaryCells.headline(result) + " " + basis()).strip();
  }

  /** The check, unless it is a warning, and the method. */
  String basis() {
    SimulationResult.Run run = result.run();
    return (result.check().differing() == 0 ? result.check().verdict() + " " : "")
        + Checks.show(run.trials())
        + " trials of "
        + Checks.show(run.draws())
        + (run.draws() == 1 ? " random number" : " random numbers")
        + ", on "
        + (run.rotated() ? "rotated " : "")
        + run.sequence()
        + " points, in "
        + run.replicates()
        + (run.replicates() == 1
            ? " replicate, which gives no error bar."
            : " replicates. Each ± is a 95% interval.");
  }

  String command() {
    return Stream.concat(Stream.of("hqr", "simulate", file), simulation.arguments().stream())
        .map(Names::forShell)
        .collect(Collectors.joining(" "));
  }
}
