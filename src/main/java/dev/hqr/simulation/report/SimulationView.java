package dev.hqr.simulation.report;

import dev.hqr.core.Checks;
import dev.hqr.report.Bars;
import dev.hqr.report.NumberText;
import dev.hqr.report.Plot;
import dev.hqr.report.Table;
import dev.hqr.report.Tornado;
import dev.hqr.simulation.SimulationResult;
import dev.hqr.statistics.Statistic;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What the page shows of a simulation.
 *
 * @param inputs the first few, of {@code inputCount}
 * @param fans and any other charts of several outputs
 * @param answer what the workbook's own average settles at, or empty
 * @param summaries a table of its own statistics, if it has any
 * @param columns the header of a sheet of results, on which each output has its row
 * @param featured the place among the outputs of the one to show first
 */
public record SimulationView(
    String summary,
    List<String> warnings,
    List<String> notes,
    String command,
    List<Output> outputs,
    List<Input> inputs,
    int inputCount,
    List<Plot> fans,
    List<Map<String, Object>> chances,
    List<Joint> scatters,
    List<String> columns,
    String answer,
    List<Table> summaries,
    List<String> connections,
    List<String> scenarios,
    Map<String, Comparison> comparisons,
    int featured) {
  private static final int MOST_INPUTS = 300;

  /** The points of all the cumulative curves together. */
  private static final int CURVE_POINTS = 40_000;

  /** What the page shows while a long run goes on. */
  public record Interim(String text, SimulationView view) {
    public static Interim of(SimulationReport report) {
      SimulationView view = SimulationView.of(report);
      Output lead = view.outputs.get(view.featured);
      return new Interim(
          "After "
              + Checks.show(report.result().run().trials())
              + " trials"
              + (lead.figure.isEmpty()
                  ? "."
                  : ", "
                      + (lead.name.isEmpty() ? lead.cell : lead.name)
                      + ": "
                      + lead.leader
                      + " "
                      + lead.figure
                      + "."),
          view);
    }
  }

  /** How the page is to write a number of its own, such as a limit. */
  public record Look(boolean percent, boolean date, int decimals) {}

  /** A random cell, or a group of like ones. */
  public record Input(String cell, String name, String formula, String assumption) {}

  /** A scatter, and its chances in words. */
  public record Joint(List<String> cells, String sentence, Plot plot) {}

  /** One output's scenarios side by side. */
  public record Comparison(List<String> sentences, Table table, List<Plot> plots) {}

  /**
   * One output in one scenario. Its dates count from 1900, but for those in its row.
   *
   * @param scenario empty if there is only one
   * @param leader what its leading figure is, such as P80
   * @param histogram empty unless it is an amount that has some number
   * @param percentiles by their percent
   * @param lines the contingency by line, if it has any
   * @param row its figures for a sheet, and {@code formats} their number formats
   */
  public record Output(
      String cell,
      String name,
      String scenario,
      String leader,
      String figure,
      List<String> sentences,
      String gain,
      Look look,
      List<Plot> histogram,
      CumulativeCurve curve,
      Map<String, Double> percentiles,
      Table statistics,
      List<Map<String, Object>> tornado,
      List<Map<String, Object>> lines,
      List<Object> row,
      List<String> formats) {}

  public static SimulationView of(SimulationReport report) {
    SimulationResult result = report.result();
    int steps = Math.max(100, Math.min(2000, CURVE_POINTS / result.outputs().size()));
    List<SimulationResult.Input> inputs =
        result.inputs().stream().filter(input -> input.scenario() == 1).toList();
    List<Answer> cells = report.cells();
    Map<String, Comparison> comparisons = new HashMap<>();
    report
        .leading()
        .forEach(
            answer ->
                report
                    .comparison(answer)
                    .ifPresent(
                        table ->
                            comparisons.put(
                                answer.output().cell(),
                                new Comparison(
                                    table.sentences(),
                                    table.table(),
                                    List.of(table.chart(), table.curves())))));
    return new SimulationView(
        report.basis(),
        report.warnings(),
        report.notes(),
        report.command(),
        cells.stream()
            .flatMap(first -> report.scenariosOf(first).stream())
            .map(answer -> output(result, answer, steps))
            .toList(),
        inputs.stream()
            .sorted(Comparator.comparing(input -> !input.group() || inputs.size() <= MOST_INPUTS))
            .filter(input -> !input.group() || inputs.size() > MOST_INPUTS)
            .limit(MOST_INPUTS)
            .map(
                input -> new Input(input.cell(), input.name(), input.formula(), input.assumption()))
            .toList(),
        (int) inputs.stream().filter(input -> !input.group()).count(),
        report.plots(),
        report.chances().stream().map(Bars::forPage).toList(),
        result.scatters().stream()
            .map(
                scatter ->
                    new Joint(
                        List.of(scatter.y().variable().cell(), scatter.x().variable().cell()),
                        SimulationPlots.joint(scatter),
                        SimulationPlots.scatter(scatter)))
            .toList(),
        ResultsRow.header(),
        SummaryCells.headline(result),
        SummaryCells.table(result, MOST_INPUTS).stream().toList(),
        result.connections(),
        result.scenarios().size() > 1 ? result.scenarios() : List.of(),
        comparisons,
        report.featured(cells.get(0)).output().scenario() - 1);
  }

  private static Output output(SimulationResult result, Answer answer, int steps) {
    SimulationResult.Output output = answer.output();
    OutputStyle style = answer.style();
    OutputTables tables = new OutputTables(answer);
    List<String> scenarios = result.scenarios();
    List<Table.Formatted> row = ResultsRow.of(answer, result.run().trials());
    boolean percent = style.format().contains("%");
    boolean drawn = !answer.isChance() && output.figures().containsKey("mean");
    Matcher decimals =
        Pattern.compile("\\.(0+)")
            .matcher(NumberText.telling(percent ? "%" : "General", 0, output.figure("sd").value()));
    return new Output(
        output.cell(),
        output.name(),
        scenarios.size() > 1 ? output.scenario() + ": " + scenarios.get(output.scenario() - 1) : "",
        answer.leader(),
        answer.figure(),
        answer.sentences(),
        answer.gain(),
        new Look(percent, output.kind().isDate(), decimals.find() ? decimals.group(1).length() : 0),
        drawn ? List.of(SimulationPlots.histogram(answer).plot()) : List.of(),
        CumulativeCurve.of(
            drawn ? Arrays.stream(output.samples()).map(style::plotted).toArray() : new double[0],
            steps),
        Statistic.usual(OptionalDouble.empty(), result.percentiles()).stream()
            .filter(statistic -> drawn && statistic.kind() == Statistic.Kind.PERCENTILE)
            .collect(
                Collectors.toMap(
                    statistic -> statistic.name().substring(1),
                    statistic -> style.plotted(output.figure(statistic.name()).value()))),
        tables.statistics(false),
        tables.tornado().map(Tornado::forPage).stream().toList(),
        tables.contingencyBars().map(Bars::forPage).stream().toList(),
        row.stream().map(cell -> Table.cell(cell.value())).toList(),
        row.stream().map(Table.Formatted::format).toList());
  }
}
