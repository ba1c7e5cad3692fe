package dev.hqr.simulation.blocks;

import dev.hqr.sheet.values.Empty;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.sheet.values.Matrix;
import dev.hqr.simulation.trace.TracedValue;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A call's operands, as the forms take them. */
final class Operands {
  static final int MOST_LISTED = 100_000;

  /** A value in a range, where what is no number is passed over. */
  record InRange(TracedValue value) {}

  private Operands() {}

  /**
   * Each single operand, and of each range what is or may be a number or an error. Null if a range
   * is too long.
   */
  static @Nullable List<Object> listed(List<Object> operands) {
    List<Object> listed = new ArrayList<>();
    for (Object operand : operands) {
      if (!(operand instanceof Matrix cells)) {
        listed.add(operand);
      } else if (isListable(cells)) {
        for (Object part : values(cells)) {
          if (part instanceof TracedValue value) {
            listed.add(value.isNumber() ? value : new InRange(value));
          } else if (part instanceof Double || part instanceof ErrorValue) {
            listed.add(part);
          }
        }
      } else {
        return null;
      }
    }
    return listed;
  }

  /** Whether it is short, but for any blank rows at its end. */
  static boolean isListable(Matrix cells) {
    return cells.distinctRows() * (long) cells.columns() < MOST_LISTED
        && (cells.distinctRows() == cells.rows()
            || IntStream.range(0, cells.columns())
                .allMatch(column -> cells.get(cells.rows() - 1, column) == Empty.BLANK));
  }

  /** Along the rows, without those that only repeat the last. */
  static List<Object> values(Matrix cells) {
    return IntStream.range(0, cells.distinctRows() * cells.columns()).mapToObj(cells::get).toList();
  }

  static boolean isShapedLike(Object operand, Object other) {
    return operand instanceof Matrix one
        && other instanceof Matrix first
        && first.rows() == one.rows()
        && first.columns() == one.columns();
  }

  static boolean isLogical(Object operand) {
    return operand instanceof Boolean || operand instanceof TracedValue value && value.isLogical();
  }

  /** Whether any value may be passed over in some trials. */
  static boolean mayHaveGaps(List<Object> listed) {
    return listed.stream().anyMatch(InRange.class::isInstance);
  }

  /** An operand that may be left out, as a number's place takes it. */
  static Object number(List<Object> operands, int place, double absent) {
    return place >= operands.size() || operands.get(place) == Empty.OMITTED
        ? (Object) absent
        : operands.get(place);
  }

  /** A form for a function whose result is the first error among some values, if there is one. */
  static Form passingErrors(List<Object> listed, Form form) {
    return form.mendedBy((lanes, step) -> firstError(lanes.columns(listed, step)));
  }

  static Form.Mender firstError(Column[] columns) {
    return lane -> {
      Object first = null;
      for (Column column : columns) {
        Object held = column.other(lane);
        if (held instanceof Lanes.Failure) {
          first = first == null ? held : first;
        } else if (held != null && !column.isPassedOver(held)) {
          return null;
        }
      }
      return first;
    };
  }
}
