package dev.hqr.simulation;

import dev.hqr.sheet.engine.Edits;
import dev.hqr.sheet.model.Expression;
import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.sheet.syntax.Node;
import dev.hqr.sheet.values.Coercion;
import dev.hqr.sheet.values.Empty;
import dev.hqr.simulation.inputs.StoredInputs;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A workbook with its stored distributions, and then the user's changes, made to it in memory.
 *
 * @param former what the changed cells had held
 * @param edits each change, in words
 */
record EditedBook(
    Spreadsheet book, Map<Ref, Object> former, List<String> edits, List<String> warnings) {
  static EditedBook of(Spreadsheet book, List<String> changes) {
    EditedBook edited = new EditedBook(book, new HashMap<>(), new ArrayList<>(), new ArrayList<>());
    StoredInputs.apply(book, edited.former, edited.warnings::add);
    Edits editor = new Edits(book);
    for (String change : changes) {
      editor
          .target(change)
          .cells()
          .limit(Edits.MOST_CELLS)
          .forEach(
              cell ->
                  edited.former.putIfAbsent(
                      cell,
                      Objects.requireNonNullElse(
                          cell.sheet().saved(cell.top(), cell.left()), Empty.BLANK)));
      edited.edits.add(editor.set(change));
    }
    return edited;
  }

  /** Makes a typed number, or a blank, a formula that gives it, so that a trace can follow it. */
  void parameter(Ref cell) {
    double value = cell.sheet().get(cell.top(), cell.left()) instanceof Double typed ? typed : 0;
    book.addFormula(
        cell,
        new Expression(new Node.Literal(value), Coercion.text(value), 0, 0),
        FormulaCell.Kind.PLAIN,
        value);
  }
}
