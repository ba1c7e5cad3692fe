package dev.hqr.simulation.inputs;

import dev.hqr.sheet.model.Ref;
import dev.hqr.simulation.trace.Flags;
import dev.hqr.simulation.trace.Trace;
import dev.hqr.simulation.trace.TracedValue;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the rows of a risk register on which an event and its impact have a cell each. */
final class Risks {
  /** A row with more inputs than this is a timeline. */
  private static final int MOST_ON_A_ROW = 4;

  private static final int FURTHEST = 12;

  private Risks() {}

  /**
   * Adds an input for each risk, and marks its parts.
   *
   * @param cone all that the outputs depend on
   */
  static void join(Trace trace, Map<Ref, InputCell> inputs, Set<TracedValue> cone) {
    List<TracedValue> sums =
        cone.stream()
            .filter(
                step ->
                    step.operation() instanceof TracedValue.Applied call
                        && call.function().equals("SUMPRODUCT"))
            .toList();
    Map<Ref, List<InputCell>> rows =
        inputs.values().stream()
            .filter(input -> input.cells().isCell())
            .collect(
                Collectors.groupingBy(
                    input -> input.cells().at(0, -input.cells().left()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    for (List<InputCell> row : rows.values()) {
      List<InputCell> events =
          row.stream().filter(input -> Flags.isFlag(input.variable())).toList();
      if (row.size() > MOST_ON_A_ROW || events.size() != 1) {
        continue;
      }
      InputCell event = events.get(0);
      for (InputCell impact : row) {
        Optional<InputCell> risk =
            impact == event
                ? Optional.empty()
                : inCell(trace, event, impact, cone).or(() -> inSum(trace, event, impact, sums));
        risk.ifPresent(
            found -> {
              Stream.of(event, impact)
                  .forEach(
                      part ->
                          inputs.put(
                              part.cells(),
                              new InputCell(
                                  part.cells(),
                                  part.variable(),
                                  part.draws(),
                                  InputCell.Role.PART)));
              inputs.put(found.cells(), found);
            });
      }
    }
  }

  private static List<TracedValue> draws(InputCell event, InputCell impact) {
    return Stream.concat(event.draws().stream(), impact.draws().stream()).toList();
  }

  /** The first cell on the row that uses those two and nothing else that is random. */
  private static Optional<InputCell> inCell(
      Trace trace, InputCell event, InputCell impact, Set<TracedValue> cone) {
    List<TracedValue> draws = draws(event, impact);
    Ref first = event.cells().left() < impact.cells().left() ? event.cells() : impact.cells();
    return first
        .part(0, 0, 1, FURTHEST)
        .cells()
        .filter(
            cell ->
                cell.isOnSheet()
                    && trace.value(cell) instanceof TracedValue value
                    && cone.contains(value)
                    && !value.isText()
                    && uses(value, draws, cell))
        .findFirst()
        .map(
            cell ->
                new InputCell(
                    cell,
                    trace.step(cell),
                    draws,
                    cell.equals(impact.cells()) ? InputCell.Role.SINGLE : InputCell.Role.RISK));
  }

  private static boolean uses(TracedValue value, List<TracedValue> draws, Ref cell) {
    Predicate<TracedValue> elsewhere =
        step ->
            step.cell().cell().top() != cell.top() || step.cell().cell().sheet() != cell.sheet();
    return TracedValue.cone(List.of(value), elsewhere).stream()
        .filter(step -> step.isDraw() || elsewhere.test(step))
        .collect(Collectors.toSet())
        .equals(Set.copyOf(draws));
  }

  /** Where only a SUMPRODUCT multiplies them, the risk goes by the range from one to the other. */
  private static Optional<InputCell> inSum(
      Trace trace, InputCell event, InputCell impact, List<TracedValue> sums) {
    Ref from = event.cells();
    return sums.stream()
        .filter(
            sum ->
                sum.needs().contains(event.variable()) && sum.needs().contains(impact.variable()))
        .findAny()
        .map(
            sum ->
                new InputCell(
                    Ref.between(
                        from.sheet(), from.top(), from.left(), from.top(), impact.cells().left()),
                    trace.call(sum.cell(), "*", event.variable(), impact.variable()),
                    draws(event, impact),
                    InputCell.Role.RISK));
  }
}
