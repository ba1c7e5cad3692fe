package dev.hqr.simulation;

import dev.hqr.core.Checks;
import dev.hqr.core.Job;
import dev.hqr.math.Hashing;
import dev.hqr.math.InputException;
import dev.hqr.sheet.engine.Audit;
import dev.hqr.sheet.engine.Edits;
import dev.hqr.sheet.engine.FormulaGraph;
import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.sheet.values.Empty;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.simulation.blocks.Lanes;
import dev.hqr.simulation.blocks.Tape;
import dev.hqr.simulation.inputs.InputCell;
import dev.hqr.simulation.inputs.RandomCalls;
import dev.hqr.simulation.trace.Trace;
import dev.hqr.simulation.trace.TracedValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Runs the model on the inputs that were saved, and compares each cell with what was saved in it.
 */
record SavedValuesCheck(
    BiFunction<List<TracedValue>, Map<TracedValue, Object>, Tape> tapes, Job job) {

  private static final int MOST_NAMED = 8;

  /** Some programs save ten digits. */
  private static final double SAVED_ROUNDING = 5e-10;

  /** The saved values know nothing of a changed constant, so the check is made without any. */
  SimulationResult.Check run(
      ModelSource source, EditedBook edited, Trace trace, List<Ref> outputs) {
    List<String> drawn =
        source.changes().stream()
            .filter(
                change ->
                    new Edits(edited.book())
                        .target(change)
                        .cells()
                        .allMatch(cell -> draws(trace, cell)))
            .toList();
    if (drawn.size() == source.changes().size()) {
      return run(trace, outputs, edited.former());
    }
    EditedBook fewer = EditedBook.of(source.book().apply(job.part(1, 1)), drawn);
    try {
      return run(
          new Trace(
              fewer.book(),
              0,
              new Trace.Shared(
                  fewer.book(), RandomCalls::new, source.blocks(fewer.book()), 0, Set.of()),
              job.part(1, 1)),
          outputs.stream().map(cell -> new Edits(fewer.book()).find(cell.toString())).toList(),
          fewer.former());
    } catch (InputException refused) {
      return new SimulationResult.Check(
          0,
          0,
          "No cell could be checked against its saved value: the model runs only with its"
              + " changes.");
    }
  }

  private static boolean draws(Trace trace, Ref cell) {
    return trace.value(cell) instanceof TracedValue value
        && value.cell().cell().equals(cell)
        && InputCell.ownSteps(value, value.cell()).stream()
            .anyMatch(step -> step.isDraw() && step.cell() == value.cell());
  }

  /**
   * @param former what the cells that were set had held
   */
  private SimulationResult.Check run(Trace trace, List<Ref> outputCells, Map<Ref, Object> former) {
    List<TracedValue> outputs =
        outputCells.stream()
            .map(trace::value)
            .filter(TracedValue.class::isInstance)
            .map(TracedValue.class::cast)
            .toList();

    Set<TracedValue> cone = new HashSet<>(TracedValue.cone(outputs));
    Set<FormulaCell> drawing =
        cone.stream()
            .filter(TracedValue::isDraw)
            .map(TracedValue::cell)
            .collect(Collectors.toSet());
    Map<TracedValue, Object> fixed = new HashMap<>();
    Map<TracedValue, List<Ref>> compared = new HashMap<>();

    trace
        .tracedCells()
        .forEach(
            (cell, value) -> {
              Object saved = former.getOrDefault(cell, cell.sheet().saved(cell.top(), cell.left()));
              boolean known = saved != null && saved != ErrorValue.NAME && saved != Empty.BLANK;
              if (drawing.contains(cell.sheet().owner(cell.top(), cell.left()))) {

                if (known && value.cell().extent().overlap(cell).isPresent()) {
                  fixed.put(value, saved);
                }
              } else if (known && cone.contains(value) && !value.isParameter()) {
                compared.computeIfAbsent(value, absent -> new ArrayList<>()).add(cell);
              }
            });
    Tape tape =
        tapes.apply(
            compared.keySet().stream().sorted(Comparator.comparingInt(TracedValue::id)).toList(),
            fixed);
    Set<TracedValue> unknown = new HashSet<>();
    List<Ref> differing = new ArrayList<>();
    int[] count = {0};
    Lanes lanes = tape.lanes();
    tape.run(
        lanes,
        (key, out) -> Arrays.fill(out, 0.5),
        step -> {
          if (!fixed.containsKey(step)
              && (step.isDraw()
                  || step.operation() instanceof TracedValue.Summarised
                  || lanes.get(step, 0) instanceof Lanes.Refusal
                  || step.needs().stream().anyMatch(unknown::contains))) {
            unknown.add(step);
            return;
          }
          if (fixed.get(step) instanceof Double saved && saved != Math.rint(saved)) {
            // The other lanes show how far the rounding of the saved inputs could move each cell.
            double[] row = lanes.row(step);
            Arrays.setAll(
                row,
                lane ->
                    saved
                        * (1
                            + (lane == 0
                                ? 0
                                : SAVED_ROUNDING
                                    * (2 * Hashing.unit(Hashing.child(step.id(), lane)) - 1))));
          }
          for (Ref cell : compared.getOrDefault(step, List.of())) {
            count[0]++;
            if (!agree(
                    lanes.get(step, 0), cell.sheet().saved(cell.top(), cell.left()), trace.book())
                && !isWithinRounding(lanes.row(step), cell)) {
              differing.add(cell);
            }
          }
        });
    int dated = dropDated(differing, new FormulaGraph(trace.book()));
    SimulationResult.Check found = verdict(count[0] - dated, differing);
    return dated == 0
        ? found
        : new SimulationResult.Check(
            found.cells(),
            found.differing(),
            found.verdict()
                + " "
                + Checks.show(dated)
                + " more use today's date, and cannot be checked.");
  }

  private static boolean isWithinRounding(double[] row, Ref cell) {
    return cell.sheet().saved(cell.top(), cell.left()) instanceof Double saved
        && Arrays.stream(row)
            .anyMatch(
                value ->
                    Math.abs(saved - row[0]) <= 2 * Math.abs(value - row[0])
                        && Math.abs(value - row[0]) < 1e-3 * Math.max(1, Math.abs(row[0])));
  }

  /** Takes out the cells that depend on the day on which they were saved, and counts them. */
  private static int dropDated(List<Ref> differing, FormulaGraph graph) {
    FormulaGraph.Reach behind = graph.precedents(differing, never -> false);
    Set<FormulaCell> dated =
        graph.dependents(
            behind.formulas().stream()
                .filter(
                    formula ->
                        graph.calls(formula).stream()
                            .anyMatch(
                                call -> call.name().equals("TODAY") || call.name().equals("NOW")))
                .toList(),
            behind);
    int before = differing.size();
    differing.removeIf(cell -> dated.contains(cell.owner()));
    return before - differing.size();
  }

  private static boolean agree(Object value, @Nullable Object saved, Spreadsheet book) {
    return value instanceof Double ours && saved instanceof Double theirs
        ? Audit.roughlyAgree(ours, theirs, book)
        : (value instanceof Lanes.Failure failure ? failure.error() : value).equals(saved);
  }

  private static SimulationResult.Check verdict(int count, List<Ref> differing) {
    String counted =
        Checks.show(count - differing.size())
            + " of "
            + Checks.show(count)
            + " cells agree with the saved values.";
    String named =
        differing.stream()
            .limit(MOST_NAMED)
            .map(Ref::toString)
            .collect(
                Collectors.joining(
                    ", ", " These differ: ", differing.size() > MOST_NAMED ? " and more." : "."));
    String cause =
        " Was the workbook saved before it had recalculated? Run hqr recalc to see more.";
    return new SimulationResult.Check(
        count,
        differing.size(),
        count == 0
            ? "No cell could be checked against its saved value: between the inputs and the"
                + " outputs, none has a saved result."
            : counted + (differing.isEmpty() ? "" : named + cause));
  }
}
