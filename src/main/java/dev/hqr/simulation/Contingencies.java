package dev.hqr.simulation;

import dev.hqr.core.Job;
import dev.hqr.sheet.model.Ref;
import dev.hqr.simulation.answers.SumLines;
import dev.hqr.simulation.sampling.Trials;
import dev.hqr.simulation.trace.Trace;
import dev.hqr.simulation.trace.TracedValue;
import dev.hqr.statistics.EulerAllocation;
import dev.hqr.statistics.Figure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One scenario's bases, and for each total that is a sum of lines, their parts of its percentiles.
 */
final class Contingencies {
  private static final int VALUES_AT_ONCE = 1 << 22;

  private final PreparedModel model;
  private final Pass pass;
  private final Asked asked;
  private final Trace trace;
  private final TotalLines totals;
  private final ToDoubleFunction<Ref> atRest;

  /**
   * @param outputs those that are amounts
   */
  Contingencies(
      PreparedModel model, Pass pass, Asked asked, int scenario, List<Ref> outputs, Job job) {
    this.model = model;
    this.pass = pass;
    this.asked = asked;
    trace = model.scenarios().get(scenario).trace();
    totals = model.totals(scenario);
    Set<Ref> wanted = new HashSet<>();
    for (Ref output : outputs) {
      asked.base(output).cell().ifPresent(wanted::add);
      totals.of(output).forEach(line -> line.terms().keySet().forEach(wanted::addAll));
    }
    atRest = model.atRest(scenario, wanted, job);
  }

  boolean isTotal(Ref output) {
    return !totals.of(output).isEmpty();
  }

  /** NaN if it has none. */
  double base(Ref output) {
    Asked.Base base = asked.base(output);
    return base.cell().isPresent() ? atRest.applyAsDouble(base.cell().get()) : base.amount();
  }

  /** None unless it is a sum of lines, and those do add up to it. */
  List<SimulationResult.Part> parts(
      Ref output, Map<String, EulerAllocation> allocations, Map<String, Figure> figures, Job job) {
    List<SumLines.Line> lines = totals.of(output);
    if (lines.isEmpty() || allocations.isEmpty()) {
      return List.of();
    }
    Map<Ref, String> names =
        model.labels().distinct(lines.stream().map(SumLines.Line::cells).toList(), List.of());
    Map<Ref, Double> bases = bases(output, lines);
    List<Map<String, Figure>> amounts =
        amounts(lines.stream().map(totals::step).toList(), allocations, job);
    List<SimulationResult.Part> parts =
        IntStream.range(0, lines.size())
            .mapToObj(
                j -> {
                  Ref cells = lines.get(j).cells();
                  return new SimulationResult.Part(
                      cells.toString(),
                      names.getOrDefault(cells, ""),
                      bases.getOrDefault(cells, 0.0),
                      amounts.get(j));
                })
            .toList();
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

  /**
   * Lines that the run had no room to keep are worked out again, in the trials near a percentile.
   */
  private List<Map<String, Figure>> amounts(
      List<TracedValue> lines, Map<String, EulerAllocation> allocations, Job job) {
    Function<IntToDoubleFunction, Map<String, Figure>> shared =
        line -> {
          Map<String, Figure> amounts = new LinkedHashMap<>();
          allocations.forEach((level, allocation) -> amounts.put(level, allocation.of(line)));
          return amounts;
        };
    Optional<double[][]> kept = pass.kept(lines);
    if (kept.isPresent()) {
      return Arrays.stream(kept.get()).map(own -> shared.apply(trial -> own[trial])).toList();
    }
    BitSet wanted = new BitSet();
    allocations.values().forEach(allocation -> allocation.trials().forEach(wanted::set));
    int[] near = wanted.stream().toArray();
    int[] places = new int[wanted.length()];
    IntStream.range(0, near.length).forEach(k -> places[near[k]] = k);
    Trials trials = pass.trials().only(near);
    List<Map<String, Figure>> amounts = new ArrayList<>();
    int size = Math.max(1, VALUES_AT_ONCE / Math.max(1, near.length));
    for (int first = 0; first < lines.size(); first += size) {
      List<TracedValue> some = lines.subList(first, Math.min(lines.size(), first + size));
      for (double[] own : model.samples(some, pass, trials, job.part(1, 1))) {
        amounts.add(shared.apply(trial -> own[places[trial]]));
      }
    }
    return amounts;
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
                        !totals.varies(line)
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
