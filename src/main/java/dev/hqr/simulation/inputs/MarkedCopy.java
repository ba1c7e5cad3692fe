package dev.hqr.simulation.inputs;

import dev.hqr.core.Checks;
import dev.hqr.core.Job;
import dev.hqr.sheet.engine.Edits;
import dev.hqr.sheet.engine.FormulaGraph;
import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.sheet.model.StoredNames;
import dev.hqr.sheet.read.Spreadsheets;
import dev.hqr.sheet.read.XlsxNames;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A copy of a workbook that keeps some distributions and outputs as defined names. */
public final class MarkedCopy {
  private static final String OUTPUT = "Output";

  private final Spreadsheet book;
  private final Edits cells;
  private final Map<String, String> added = new LinkedHashMap<>();
  private final Set<String> removed = new HashSet<>();

  private MarkedCopy(Spreadsheet book) {
    this.book = book;
    cells = new Edits(book);
  }

  /**
   * @param ranges as --set takes them, each a SIM distribution
   * @param outputs as --cell takes them
   */
  public static void write(
      byte[] content, List<String> ranges, List<String> outputs, OutputStream out, Job job)
      throws IOException {
    MarkedCopy copy = new MarkedCopy(Spreadsheets.read(content, job));
    Map<Ref, String> calls = new LinkedHashMap<>();
    ranges.forEach(range -> calls.put(copy.cells.target(range), Edits.typedIn(range)));
    calls.forEach(copy::input);
    outputs.stream().map(copy.cells::find).distinct().forEach(copy::output);
    XlsxNames.rewrite(content, copy.removed, copy.added, out);
  }

  private void input(Ref range, String call) {
    Checks.require(
        range.isCell(),
        "set",
        "Give " + range + " its distributions one cell at a time, to keep them.");
    FormulaCell own = range.owner();
    Checks.require(
        own == null || new FormulaGraph(book).calls(own).stream().noneMatch(RandomCalls::isDraw),
        "set",
        range
            + " has a random formula of its own. Change that formula in the workbook, and remove"
            + " its range here.");
    for (StoredNames.Entry entry : StoredNames.of(book, StoredInputs.INPUT)) {
      if (!entry.subject().contains("#REF!") && cells.find(entry.subject()).equals(range)) {
        removed.add(entry.name());
      }
    }
    add(StoredInputs.INPUT, StoredInputs.formulaOf(range.toString(), call));
  }

  private void output(Ref range) {
    if (book.names().stream()
        .filter(
            name ->
                name.name().matches("(?i)HQR_Output_\\d+")
                    && !name.formula().text().contains("#REF!"))
        .noneMatch(name -> cells.find(name.formula().text()).equals(range))) {
      add(OUTPUT, StoredInputs.anchored(range.toString(), ""));
    }
  }

  private void add(String kind, String formula) {
    int last =
        Stream.concat(book.names().stream().map(Spreadsheet.Defined::name), added.keySet().stream())
            .filter(name -> name.matches("(?i)HQR_" + kind + "_\\d{1,9}"))
            .mapToInt(name -> Integer.parseInt(name.replaceAll(".*_", "")))
            .max()
            .orElse(0);
    added.put("HQR_" + kind + "_" + (last + 1), formula);
  }
}
