package dev.hqr.simulation.report;

import dev.hqr.functions.Cells;
import dev.hqr.report.Table;
import dev.hqr.simulation.SimulationResult;
import dev.hqr.statistics.Figure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A simulation's figures as tables for programs: every statistic, and every trial. */
public final class SimulationTables {
  /** So few like inputs are listed one by one. */
  private static final int MOST_ALIKE = 4;

  private SimulationTables() {}

  public static Table statistics(SimulationResult result) {
    List<List<Object>> rows = new ArrayList<>();
    for (SimulationResult.Output output : result.outputs()) {
      output.figures().forEach((statistic, figure) -> rows.add(row(output, statistic, "", figure)));
      output
          .parts()
          .forEach(
              part ->
                  part.amounts()
                      .forEach(
                          (level, amount) ->
                              rows.add(row(output, "part_" + level, part.cell(), amount))));
      for (SimulationResult.Limit limit : output.limits()) {
        rows.add(row(output, "below_limit", limit.value(), limit.below()));
        rows.add(row(output, "above_limit", limit.value(), limit.above()));
      }
      for (SimulationResult.Effect effect : output.effects()) {
        BiConsumer<String, Double> add =
            (statistic, value) ->
                rows.add(row(output, statistic, effect.cell(), Figure.bare(value)));
        add.accept("first_order", effect.firstOrder());
        if (Double.isFinite(effect.total())) {
          add.accept("total", effect.total());
        }
        add.accept("rank_correlation", effect.rankCorrelation());
        add.accept("low_mean", effect.lowMean());
        add.accept("high_mean", effect.highMean());
      }
    }
    result
        .scatters()
        .forEach(
            scatter ->
                rows.add(
                    row(
                        scatter.y().variable(),
                        "both_limits",
                        scatter.x().variable().cell(),
                        scatter.both())));
    result
        .summaries()
        .forEach(
            cell ->
                rows.add(
                    List.of(
                        cell.scenario(),
                        cell.cell(),
                        cell.name(),
                        "value",
                        "",
                        Table.cell(cell.value().value()),
                        Table.cell(cell.value().standardError()),
                        Table.cell(cell.value().low()),
                        Table.cell(cell.value().high()))));
    return Table.of(
        "Statistics",
        rows,
        "scenario",
        "cell",
        "name",
        "statistic",
        "input",
        "value",
        "standard_error",
        "low",
        "high");
  }

  private static List<Object> row(
      SimulationResult.Output output, String statistic, Object input, Figure figure) {
    return List.of(
        output.scenario(),
        output.cell(),
        output.name(),
        statistic,
        input,
        Table.cell(figure.value()),
        Table.cell(figure.standardError()),
        Table.cell(figure.low()),
        Table.cell(figure.high()));
  }

  /** A row for each trial of each scenario: the outputs, then the inputs that were kept. */
  public static Table samples(SimulationResult result) {
    Map<String, double[][]> columns = new LinkedHashMap<>();
    int scenarios = result.scenarios().size();
    result
        .outputs()
        .forEach(
            output ->
                columns
                        .computeIfAbsent(output.cell(), absent -> new double[scenarios][0])[
                        output.scenario() - 1] =
                    output.samples());
    result.inputs().stream()
        .filter(input -> input.samples().length > 0 && result.outputsOf(input.cell()).isEmpty())
        .forEach(
            input ->
                columns
                        .computeIfAbsent(input.cell(), absent -> new double[scenarios][0])[
                        input.scenario() - 1] =
                    input.samples());
    List<double[][]> values = List.copyOf(columns.values());
    int trials = result.run().trials();
    return new Table(
        "Samples",
        Stream.concat(Stream.of("scenario", "replicate", "trial"), columns.keySet().stream())
            .toList(),
        Cells.computed(
            trials * scenarios,
            3 + values.size(),
            (row, column) ->
                switch (column) {
                  case 0 -> row / trials + 1.0;
                  case 1 ->
                      (double)
                          Math.abs(Arrays.binarySearch(result.run().starts(), row % trials) + 1);
                  case 2 -> row % trials + 1.0;
                  default -> {
                    double[] own = values.get(column - 3)[row / trials];
                    yield own.length == 0 ? "" : Table.cell(own[row % trials]);
                  }
                }));
  }

  public static Table inputs(SimulationResult result) {
    return Table.of(
        "Inputs",
        result.inputs().stream()
            .filter(input -> input.scenario() == 1)
            .map(
                input ->
                    Stream.of(
                            Stream.<Object>of(
                                input.cell(),
                                input.name(),
                                input.group() ? "A group of like cells" : input.formula()),
                            IntStream.range(0, 3)
                                .mapToObj(
                                    i ->
                                        i < input.percentiles().length
                                            ? (Object) input.percentiles()[i]
                                            : ""),
                            Stream.<Object>of(input.assumption()))
                        .flatMap(cells -> cells)
                        .toList())
            .toList(),
        "Cell",
        "Name",
        "Formula",
        "P5",
        "P50",
        "P95",
        "Assumption");
  }

  /** The first scenario's, with a group in place of its members where they all assume the same. */
  static List<SimulationResult.Input> distinctInputs(SimulationResult result) {
    Map<String, SimulationResult.Input> inputs = new LinkedHashMap<>();
    result.inputs().stream()
        .filter(input -> input.scenario() == 1 && input.members().isEmpty())
        .forEach(input -> inputs.put(input.cell(), input));
    for (SimulationResult.Input group :
        result.inputs().stream().filter(input -> input.scenario() == 1 && input.group()).toList()) {
      List<SimulationResult.Input> members =
          group.members().stream().map(inputs::get).filter(Objects::nonNull).toList();
      if (members.size() > MOST_ALIKE
          && members.stream().allMatch(member -> member.assumption().equals(group.assumption()))) {
        group.members().stream().skip(1).forEach(inputs::remove);
        inputs.put(group.members().get(0), group);
      }
    }
    return List.copyOf(inputs.values());
  }
}
