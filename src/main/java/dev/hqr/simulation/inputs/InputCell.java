package dev.hqr.simulation.inputs;

import dev.hqr.sheet.model.CellRanges;
import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.sheet.model.Ref;
import dev.hqr.simulation.trace.Trace;
import dev.hqr.simulation.trace.TracedValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * A cell that draws random numbers, or a group of them.
 *
 * @param variable what its deciles and ranks are taken of
 * @param draws its own random numbers
 */
public record InputCell(Ref cells, TracedValue variable, List<TracedValue> draws, Role role) {
  /** How it stands to the other inputs. */
  public enum Role {
    SINGLE,
    /** The event or the impact of a risk. */
    PART,
    /** An event and its impact together. */
    RISK,
    /** A row or a column of like inputs. */
    GROUP,
    GROUP_OF_PARTS
  }

  /** The inputs that some outputs depend on, in the workbook's order, and then their groups. */
  static List<InputCell> find(Trace trace, List<TracedValue> outputs) {
    Set<TracedValue> cone = new HashSet<>(TracedValue.cone(outputs));
    Map<FormulaCell, List<TracedValue>> drawing =
        new TreeMap<>(Comparator.comparingInt(FormulaCell::index));
    cone.stream()
        .filter(TracedValue::isDraw)
        .sorted(Comparator.comparingInt(TracedValue::id))
        .forEach(
            draw -> drawing.computeIfAbsent(draw.cell(), absent -> new ArrayList<>()).add(draw));
    Map<Ref, InputCell> inputs = new LinkedHashMap<>();
    drawing.forEach(
        (formula, draws) ->
            within(trace, formula, draws, cone).forEach(input -> inputs.put(input.cells, input)));
    for (Ref made : trace.declarations().inputs()) {
      if (trace.value(made) instanceof TracedValue value && cone.contains(value)) {
        List<TracedValue> draws =
            TracedValue.cone(List.of(value)).stream().filter(TracedValue::isDraw).toList();
        inputs.values().removeIf(input -> draws.containsAll(input.draws));
        inputs.put(made, new InputCell(made, value, draws, Role.SINGLE));
      }
    }
    Risks.join(trace, inputs, cone);
    List<InputCell> all = new ArrayList<>(inputs.values());
    for (Ref run :
        CellRanges.of(
            inputs.keySet().stream().filter(Ref::isCell).toList(),
            (one, other) ->
                CellRanges.sameFormula(one, other)
                    && trace.book().format(one).equals(trace.book().format(other)))) {
      List<InputCell> members = run.cells().map(inputs::get).toList();
      all.add(
          new InputCell(
              run,
              sum(trace, members.stream().map(InputCell::variable).toList()),
              members.stream().flatMap(member -> member.draws.stream()).toList(),
              members.get(0).role == Role.PART ? Role.GROUP_OF_PARTS : Role.GROUP));
    }
    return all;
  }

  /** The formula of its first cell, as it was typed. */
  public String formula() {
    return TypedFormulas.of(Objects.requireNonNull(cells.owner()));
  }

  public boolean isGroup() {
    return role == Role.GROUP || role == Role.GROUP_OF_PARTS;
  }

  /** The steps of a value that its own formula takes, and those that it takes from others. */
  public static List<TracedValue> ownSteps(TracedValue value, FormulaCell formula) {
    return TracedValue.cone(List.of(value), step -> step.cell() != formula);
  }

  /** Each cell of a spill is an input, unless they share their draws, as a path's do. */
  private static List<InputCell> within(
      Trace trace, FormulaCell formula, List<TracedValue> draws, Set<TracedValue> cone) {
    Ref filled = trace.filledBy(formula);
    List<InputCell> inputs = new ArrayList<>();
    Set<TracedValue> taken = new HashSet<>();
    for (Ref cell : filled.cells().toList()) {
      if (trace.value(cell) instanceof TracedValue value
          && (cone.contains(value) || filled.isCell())) {
        List<TracedValue> steps = ownSteps(value, formula);
        List<TracedValue> own =
            steps.stream().filter(step -> step.isDraw() && step.cell() == formula).toList();
        if (!own.stream().allMatch(taken::add)) {
          taken.clear();
          break;
        }
        if (!own.isEmpty()) {
          inputs.add(new InputCell(cell, variable(value, steps, own), own, Role.SINGLE));
        }
      }
    }
    if (!cone.containsAll(taken) && !taken.containsAll(draws)
        || !trace.book().dataTables().isEmpty() && taken.isEmpty() && filled.isCell()) {
      // Its draws are those that a data table makes afresh, and the cell's own value is not used.
      return List.of(new InputCell(filled, sum(trace, draws), draws, Role.SINGLE));
    }
    return taken.containsAll(draws)
        ? inputs
        : List.of(
            new InputCell(
                filled,
                sum(
                    trace,
                    filled
                        .cells()
                        .map(trace::value)
                        .filter(TracedValue.class::isInstance)
                        .map(TracedValue.class::cast)
                        .toList()),
                draws,
                Role.SINGLE));
  }

  /** The cell's value, unless that mixes one draw with other cells' randomness. */
  private static TracedValue variable(
      TracedValue value, List<TracedValue> steps, List<TracedValue> draws) {
    boolean alone = steps.stream().allMatch(step -> step.cell() == value.cell());
    if (alone && !value.isText() || draws.size() > 1) {
      return value;
    }
    return steps.stream()
        .filter(
            step -> step.operation() instanceof TracedValue.Quantile && step.needs().equals(draws))
        .findAny()
        .orElse(draws.get(0));
  }

  private static TracedValue sum(Trace trace, List<TracedValue> values) {
    TracedValue first = values.get(0);
    return trace.call(
        first.cell(),
        "SUM",
        values.stream()
            .map(value -> value.isLogical() ? trace.call(first.cell(), "*", value, 1.0) : value)
            .toArray());
  }
}
