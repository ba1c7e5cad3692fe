package dev.hqr.simulation;

import dev.hqr.core.Job;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.simulation.inputs.RandomCalls;
import dev.hqr.simulation.outputs.OutputCells;
import dev.hqr.simulation.rows.TrialBlocks;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What a model is made from.
 *
 * @param book reads the workbook afresh
 * @param changes as --set takes them
 * @param outputs as --cell takes them
 */
record ModelSource(
    Function<Job, Spreadsheet> book,
    List<String> changes,
    List<String> outputs,
    TrialBlocks.Reading rows) {
  /** A workbook is one trial of any output that is asked for or marked. */
  TrialBlocks blocks(Spreadsheet edited) {
    return new TrialBlocks(
        edited,
        RandomCalls::isDraw,
        rows,
        OutputCells.named(edited, outputs, RandomCalls::isOutput));
  }

  ModelSource withChanges(List<String> more) {
    return new ModelSource(
        book, Stream.concat(changes.stream(), more.stream()).toList(), outputs, rows);
  }
}
