package dev.hqr.simulation.inputs;

import dev.hqr.core.Checks;
import dev.hqr.core.Job;
import dev.hqr.core.Names;
import dev.hqr.functions.SheetFunctions;
import dev.hqr.math.InputException;
import dev.hqr.sheet.engine.Calculation;
import dev.hqr.sheet.engine.Edits;
import dev.hqr.sheet.engine.FormulaGraph;
import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.sheet.read.Spreadsheets;
import dev.hqr.sheet.syntax.Node;
import dev.hqr.sheet.syntax.Parser;
import dev.hqr.sheet.values.Empty;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.sheet.values.Matrix;
import dev.hqr.sheet.values.Unsupported;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The values of a distribution's arguments that refer to a workbook's cells, for its picture. */
public final class TypedArguments {
  private static final int MOST_VALUES = 10_000;

  private TypedArguments() {}

  /**
   * What a formula such as C9*0.9 or D4:D9 comes to, were it in a cell.
   *
   * @return its numbers in a row, with empty text for a blank
   */
  public static List<Object> valuesOf(byte[] content, String cell, String formula, Job job) {
    Spreadsheet book = Spreadsheets.read(content, job);
    Ref place = new Edits(book).find(cell).at(0, 0);
    Node tree = Parser.parse(formula.replaceFirst("^=", ""), place.top(), place.left());
    FormulaGraph graph = new FormulaGraph(book);
    List<Ref> used = graph.references(tree, place);
    Checks.require(
        !graph.precedents(used, never -> false).holds(place),
        "",
        Names.quote(formula) + " depends on " + place + " itself. Choose another cell.");
    FormulaCell stand =
        book.addFormula(
            place, book.parse("0", place.top(), place.left()), FormulaCell.Kind.PLAIN, null);
    Calculation calculation =
        new Calculation(book, new SheetFunctions(), LocalDateTime.now(), job)
            .compute(
                used.stream()
                    .flatMap(range -> range.used().stream())
                    .flatMap(Ref::cells)
                    .map(Ref::owner)
                    .filter(Objects::nonNull)
                    .distinct()
                    .toList());
    try {
      Object value = calculation.evaluate(stand, tree);
      Stream<Object> values =
          value instanceof Ref range
              ? range.used().orElse(range.at(0, 0)).cells().map(calculation::known)
              : value instanceof Matrix array
                  ? IntStream.range(0, (int) array.size()).mapToObj(array::get)
                  : Stream.of(value);
      List<Object> found =
          values
              .limit(MOST_VALUES + 1)
              .map(own -> own instanceof Empty ? "" : ErrorValue.pass(own))
              .toList();
      Checks.require(
          found.size() <= MOST_VALUES && found.stream().anyMatch(Double.class::isInstance),
          "",
          Names.quote(formula) + " holds no number, or too many to draw.");
      return found;
    } catch (ErrorValue.Raised | Unsupported noValue) {
      throw new InputException(
          Names.quote(formula) + " is not a number, a cell or a formula that gives one.");
    }
  }
}
