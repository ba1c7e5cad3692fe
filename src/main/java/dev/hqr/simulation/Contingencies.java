package dev.hqr.simulation;

import dev.hqr.core.Job;
import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.sheet.model.Ref;
import dev.hqr.simulation.answers.SumLines;
import dev.hqr.simulation.sampling.Trials;
import dev.hqr.simulation.trace.Trace;
import dev.hqr.simulation.trace.TracedValue;
import dev.hqr.statistics.EulerAllocation;
import dev.hqr.statistics.Figure;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One scenario's bases, and for each total that is a sum of lines, their parts of its percentiles.
 */
final class Contingencies {
  /**
   * Each total's lines are worked out again near its percentiles, so only so many totals are shared
   * out.
   */
  private static final int MOST_TOTALS = 20;

  private static final int VALUES_AT_ONCE = 1 << 22;

  private final PreparedModel model;
  private final Pass pass;
  private final Asked asked;
  private final Trace trace;
  private final Map<Ref, List<SumLines.Line>> totals = new HashMap<>();
  private final ToDoubleFunction<Ref> atRest;

  /**
   * @param outputs those that are amounts, the most wanted first
   */
  Contingencies(
      PreparedModel model, Pass pass, Asked asked, int scenario, List<Ref> outputs, Job job) {
    this.model = model;
    this.pass = pass;
    this.asked = asked;
    trace = model.scenarios().get(scenario).trace();
    Set<Ref> wanted = new HashSet<>();
    for (Ref output : outputs) {
      asked.base(output).cell().ifPresent(wanted::add);
      List<SumLines.Line> lines =
          totals.size() < MOST_TOTALS ? SumLines.of(trace, output) : List.of();
      if (lines.stream().filter(this::varies).count() >= 2) {
        totals.put(output, lines);
        lines.forEach(line -> line.terms().keySet().forEach(wanted::addAll));
      }
    }
    atRest = model.atRest(scenario, wanted, job);
  }

  private boolean varies(SumLines.Line line) {
    return line.terms().keySet().stream()
        .flatMap(List::stream)
        .anyMatch(cell -> trace.value(cell) instanceof TracedValue);
  }

  boolean isTotal(Ref output) {
    return totals.containsKey(output);
  }

  /** NaN if it has none. */
  double base(Ref output) {
    Asked.Base base = asked.base(output);
    return base.cell().isPresent() ? atRest.applyAsDouble(base.cell().get()) : base.amount();
  }

  /** None unless it is a sum of lines, and those do add up to it. */
  List<SimulationResult.Part> parts(
      Ref output, Map<String, EulerAllocation> allocations, Map<String, Figure> figures, Job job) {
    List<SumLines.Line> lines = totals.getOrDefault(output, List.of());
    if (lines.isEmpty() || allocations.isEmpty()) {
      return List.of();
    }
    BitSet wanted = new BitSet();
    allocations.values().forEach(allocation -> allocation.trials().forEach(wanted::set));
    int[] near = wanted.stream().toArray();
    int[] places = new int[wanted.length()];
    IntStream.range(0, near.length).forEach(k -> places[near[k]] = k);
    Trials trials = pass.trials().only(near);

    Map<Ref, String> names =
        model.labels().distinct(lines.stream().map(SumLines.Line::cells).toList(), List.of());
    Map<Ref, Double> bases = bases(output, lines);
    List<SimulationResult.Part> parts = new ArrayList<>();
    int size = Math.max(1, VALUES_AT_ONCE / Math.max(1, near.length));
    for (int first = 0; first < lines.size(); first += size) {
      List<SumLines.Line> some = lines.subList(first, Math.min(lines.size(), first + size));
      double[][] values =
          model.samples(some.stream().map(this::step).toList(), pass, trials, job.part(1, 1));
      for (int j = 0; j < values.length; j++) {
        double[] own = values[j];
        Map<String, Figure> amounts = new LinkedHashMap<>();
        allocations.forEach(
            (level, allocation) -> amounts.put(level, allocation.of(trial -> own[places[trial]])));
        Ref cells = some.get(j).cells();
        parts.add(
            new SimulationResult.Part(
                cells.toString(),
                names.getOrDefault(cells, ""),
                bases.getOrDefault(cells, 0.0),
                amounts));
      }
    }
    double scale =
        parts.stream()
            .flatMap(part -> part.amounts().values().stream())
            .mapToDouble(amount -> Math.abs(amount.value()))
            .sum();
    Predicate<String> addsUp =
        level ->
            Math.abs(
                    parts.stream()
                            .mapToDouble(
                                part -> Objects.requireNonNull(part.amounts().get(level)).value())
                            .sum()
                        - Objects.requireNonNull(figures.get(level)).value())
                <= 1e-9 * scale;
    // A subtotal with nothing of its own leaves a line of 0.
    return allocations.keySet().stream().allMatch(addsUp)
        ? IntStream.range(0, lines.size())
            .filter(j -> lines.get(j).terms().size() == 1 || !isNothing(parts.get(j), scale))
            .mapToObj(parts::get)
            .toList()
        : List.of();
  }

  private static boolean isNothing(SimulationResult.Part part, double scale) {
    return part.amounts().values().stream()
        .allMatch(amount -> Math.abs(amount.value()) <= 1e-12 * scale);
  }

  private TracedValue step(SumLines.Line line) {
    FormulaCell cell = trace.book().formulas().get(0);
    return trace.call(
        cell,
        "SUM",
        line.terms().entrySet().stream()
            .map(
                term ->
                    term.getKey().stream()
                        .map(trace::step)
                        .reduce(
                            trace.step(cell, term.getValue()),
                            (a, b) -> trace.call(cell, "*", a, b)))
            .toArray());
  }

  /**
   * A chosen base that adds up a column beside the lines gives each its own. Else they are at rest.
   */
  private Map<Ref, Double> bases(Ref output, List<SumLines.Line> lines) {
    Function<Ref, Ref> row = cells -> cells.at(0, -cells.left());
    Map<Ref, List<Ref>> byRow =
        lines.stream().map(SumLines.Line::cells).collect(Collectors.groupingBy(row));
    List<SumLines.Line> beside =
        asked
            .base(output)
            .cell()
            .filter(cell -> !cell.equals(output))
            .map(cell -> SumLines.of(trace, cell))
            .orElse(List.of());
    boolean matched =
        beside.size() > 1
            && beside.stream()
                .allMatch(
                    line ->
                        !varies(line)
                            && byRow.getOrDefault(row.apply(line.cells()), List.of()).size() == 1);
    return (matched ? beside : lines)
        .stream()
            .collect(
                Collectors.toMap(
                    line ->
                        matched
                            ? Objects.requireNonNull(byRow.get(row.apply(line.cells()))).get(0)
                            : line.cells(),
                    line -> line.amount(atRest),
                    Double::sum));
  }
}
