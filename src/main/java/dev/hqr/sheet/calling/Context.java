package dev.hqr.sheet.calling;

import dev.hqr.core.Job;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.sheet.syntax.Node;
import dev.hqr.sheet.values.DateSystem;
import dev.hqr.sheet.values.Empty;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.sheet.values.LineIndex;
import dev.hqr.sheet.values.Matrix;
import java.time.LocalDateTime;
import java.util.Optional;
import java.util.function.ObjLongConsumer;

/** What a function may know of the formula that calls it, and of the workbook round it. */
public interface Context {
  Spreadsheet book();

  Job job();

  /** The formula's own cell, or all the cells of an array formula. */
  Ref caller();

  /** The values of a range. Each cell is computed when it is first read. */
  Matrix read(Ref range);

  Totals totals(Ref range);

  /**
   * Totals over the places before an end. They may carry on from those of an earlier call with the
   * same key and a nearer end.
   *
   * @param rest adds the places from one on
   */
  default Totals carried(Object key, long end, ObjLongConsumer<Totals> rest) {
    Totals totals = new Totals();
    rest.accept(totals, 0);
    return totals;
  }

  /** Of a row or a column, or of its start, if it is searched often enough to be worth it. */
  Optional<LineIndex.Part> index(Ref line);

  /** The cells that the formula in a cell spills into. */
  Ref spill(Ref anchor);

  /** What a formula, or a part of one, gives here. */
  Object evaluate(Node node);

  Object call(Builtin function, Object... arguments);

  /** Uniform between 0 and 1. The result is then volatile. */
  double random();

  /** One moment for the whole calculation. */
  LocalDateTime now();

  /** Marks the result as one that may change though no cell does. */
  void markVolatile();

  /** Marks the result as a root search's, which Excel stops early. */
  void markApproximate();

  /** Counts work, and refuses a formula that would not end. */
  void spend(long steps);

  default DateSystem dates() {
    return book().settings().dates();
  }

  /** Any value as an array. */
  default Matrix matrix(Object value) {
    if (value instanceof Matrix matrix) {
      return matrix;
    }
    if (value instanceof Ref range) {
      return read(range);
    }
    if (value instanceof RefGrid grid) {
      return Matrix.of(
          grid.refs().rows(),
          grid.refs().columns(),
          (row, column) -> matrix(grid.refs().get(row, column)).get(0, 0));
    }
    ErrorValue.VALUE.unless(!(value instanceof Areas || value instanceof Procedure));
    return Matrix.single(value == Empty.OMITTED ? Empty.BLANK : value);
  }

  /**
   * Implicit intersection: of a range, the cell in the formula's row or column; of an array, its
   * first value.
   */
  default Object intersect(Object value) {
    if (!(value instanceof Ref range)) {
      return value instanceof Matrix || value instanceof RefGrid ? matrix(value).get(0, 0) : value;
    }
    int row = range.rows() == 1 ? range.top() : caller().top();
    int column = range.columns() == 1 ? range.left() : caller().left();
    return range.holds(row, column) ? Ref.cell(range.sheet(), row, column) : ErrorValue.VALUE;
  }
}
