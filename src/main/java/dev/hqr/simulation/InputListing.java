package dev.hqr.simulation;

import dev.hqr.core.Job;
import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.sheet.model.Ref;
import dev.hqr.simulation.inputs.Assumptions;
import dev.hqr.simulation.inputs.InputCell;
import dev.hqr.simulation.inputs.Scenario;
import dev.hqr.simulation.labels.Labels;
import dev.hqr.simulation.sensitivity.Sensitivity;
import dev.hqr.simulation.trace.Trace;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One scenario's inputs as a reader meets them: their names, their assumptions and their standing.
 */
final class InputListing {
  /** Beyond so many, an input is described by its formula. */
  private static final int MOST_WORDED = 2000;

  private final PreparedModel model;
  private final Scenario scenario;
  private final OutputDraws draws;
  private final Map<Ref, String> names;

  /** The cells of the groups whose members differ only by their year or their number. */
  private final Set<Ref> alike = new HashSet<>();

  InputListing(PreparedModel model, Scenario scenario) {
    this.model = model;
    this.scenario = scenario;
    draws = new OutputDraws(scenario.outputs());
    Labels labels = model.labels();
    Map<Boolean, List<Ref>> parts =
        scenario.inputs().stream()
            .filter(input -> !input.isGroup())
            .collect(
                Collectors.partitioningBy(
                    input -> input.role() == InputCell.Role.PART,
                    Collectors.mapping(InputCell::cells, Collectors.toList())));
    List<Ref> whole = parts.getOrDefault(false, List.of());
    names = new HashMap<>(labels.distinct(whole, List.of()));
    names.putAll(labels.distinct(parts.getOrDefault(true, List.of()), whole));
    for (InputCell group : scenario.inputs().stream().filter(InputCell::isGroup).toList()) {
      names.put(group.cells(), labels.of(group.cells()));
      if (group.cells().cells().map(labels::of).distinct().limit(2).count() == 1) {
        alike.add(group.cells());
        group.cells().cells().forEach(alike::add);
      }
    }
  }

  String name(InputCell input) {
    Ref cells = input.cells();
    FormulaCell spill = cells.at(0, 0).owner();
    String found = names.getOrDefault(cells, "");
    return !cells.isCell() && spill != null && spill.extent().equals(cells)
        ? scenario.trace().declarations().names().getOrDefault(spill.cell(), found)
        : found;
  }

  /** For one output. An input that it does not use shows only noise. */
  Function<InputCell, SimulationResult.Prominence> prominence(int output) {
    Set<Long> used = draws.behind(output);
    return input ->
        Collections.disjoint(used, scenario.keys().getOrDefault(input, Set.of()))
            ? SimulationResult.Prominence.HIDDEN
            : prominence(input);
  }

  private SimulationResult.Prominence prominence(InputCell input) {
    boolean same = alike.contains(input.cells());
    return switch (input.role()) {
      case PART, GROUP_OF_PARTS -> SimulationResult.Prominence.HIDDEN;
      case GROUP -> same ? SimulationResult.Prominence.MAIN : SimulationResult.Prominence.HIDDEN;
      case SINGLE, RISK ->
          same ? SimulationResult.Prominence.DETAIL : SimulationResult.Prominence.MAIN;
    };
  }

  /** A risk is listed by its event and its impact. */
  List<SimulationResult.Input> list(int index, Sensitivity sensitivity, Job job) {
    Trace trace = scenario.trace();
    List<InputCell> listed =
        scenario.inputs().stream().filter(input -> input.role() != InputCell.Role.RISK).toList();
    Set<Ref> worded =
        Stream.concat(listed.stream().filter(InputCell::isGroup), listed.stream())
            .filter(input -> model.isPlain(input.variable()))
            .limit(MOST_WORDED)
            .map(InputCell::cells)
            .collect(Collectors.toSet());
    Assumptions assumptions = new Assumptions(trace, trace.atRest(worded, job));
    return listed.stream()
        .map(
            input ->
                new SimulationResult.Input(
                    index + 1,
                    input.cells().toString(),
                    name(input),
                    input.formula(),
                    worded.contains(input.cells()) ? assumptions.of(input) : input.formula(),
                    input.isGroup() ? input.cells().cells().map(Ref::toString).toList() : List.of(),
                    sensitivity.percentiles(input),
                    sensitivity.samples(input)))
        .toList();
  }
}
