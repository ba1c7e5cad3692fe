package dev.hqr.simulation;

import dev.hqr.core.Job;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.simulation.inputs.RandomCalls;
import dev.hqr.simulation.outputs.OutputCells;
import dev.hqr.simulation.trace.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** A workbook with the user's changes, and a trace of each of its scenarios. */
record TracedBook(EditedBook edited, List<Trace> traces, List<String> warnings) {
  static TracedBook of(ModelSource source, int fewestRounds, Job job) {
    EditedBook edited = EditedBook.of(source.book().apply(job.part(0, 0.4)), source.changes());
    Spreadsheet book = edited.book();

    Trace.Shared shared =
        new Trace.Shared(book, RandomCalls::new, source.blocks(book), fewestRounds, Set.of());
    List<String> warnings = new ArrayList<>(edited.warnings());
    return new TracedBook(
        edited,
        ScenarioTraces.of(book, shared, job.part(0.4, 1).withWarnings(warnings::add)),
        warnings);
  }

  Trace first() {
    return traces.get(0);
  }

  /** Whether any of the outputs that are asked for or marked is random, or with none, any cell. */
  boolean hasResult(List<String> asked) {
    List<Ref> named = OutputCells.named(edited.book(), asked, RandomCalls::isOutput);
    first().include(named);
    return first().tracedCells().keySet().stream()
        .anyMatch(
            cell ->
                named.isEmpty()
                    || named.stream().anyMatch(range -> range.overlap(cell).isPresent()));
  }
}
