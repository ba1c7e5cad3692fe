package dev.hqr.simulation.blocks;

import dev.hqr.math.Kernels;
import dev.hqr.sheet.syntax.Parser;
import dev.hqr.sheet.values.Coercion;
import dev.hqr.sheet.values.Empty;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.sheet.values.Matrix;
import dev.hqr.simulation.trace.TracedValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The forms of comparisons, tests and choices. They mend the lanes that hold text or errors. */
final class ChoiceForms {
  private ChoiceForms() {}

  static @Nullable Form of(TracedValue step, String function, List<Object> operands) {
    Comparison comparison = Comparison.of(function);
    if (comparison != null) {
      return comparison(comparison, operands);
    }
    List<Object> x =
        operands.stream().map(each -> each == Empty.OMITTED ? (Object) 0.0 : each).toList();
    return switch (function) {
      case Parser.PLUS -> handedOn(step, x.get(0));
      case "IF" -> conditions(step, List.of(x.get(0), x.get(1)), x.size() > 2 ? x.get(2) : false);
      case "IFS" -> conditions(step, x, ErrorValue.NA);
      case "CHOOSE" -> numbered(step, x);
      case "IFERROR" -> unlessError(step, x, error -> true);
      case "IFNA" -> unlessError(step, x, error -> error == ErrorValue.NA);
      case "NOT" ->
          Operands.passingErrors(
              x,
              (lanes, out) ->
                  Kernels.get()
                      .select(lanes.row(x.get(0), 0), lanes.row(0.0, 1), lanes.row(1.0, 2), out));
      case "AND" -> all(x, true);
      case "OR" -> all(x, false);
      case "ISNUMBER", "ISERROR", "ISERR", "ISNA", "ISTEXT", "ISNONTEXT", "ISBLANK", "ISLOGICAL" ->
          kind(step, x.get(0));
      default -> null;
    };
  }

  /**
   * A branch as the step's row would hold it: TRUE is 1 only in a row of nothing but TRUE and
   * FALSE.
   */
  private static Object branch(TracedValue step, Object branch) {
    return Operands.isLogical(branch) == step.isLogical() ? branch : Double.NaN;
  }

  private static Form copy(TracedValue step, Object value) {
    Object source = branch(step, value);
    return (lanes, out) -> System.arraycopy(lanes.row(source, 0), 0, out, 0, out.length);
  }

  static Form handedOn(TracedValue step, Object value) {
    return copy(step, value)
        .mendedBy(
            (lanes, own) -> {
              Column column = lanes.column(value, step);
              return lane ->
                  column.at(lane) instanceof String || column.at(lane) instanceof Boolean
                      ? column.at(lane)
                      : null;
            });
  }

  private static Form unlessError(TracedValue step, List<Object> x, Predicate<ErrorValue> caught) {
    return copy(step, x.get(0))
        .mendedBy(
            (lanes, own) -> {
              Column[] columns = lanes.columns(x, step);
              return lane ->
                  columns[
                      columns[0].other(lane) instanceof Lanes.Failure failure
                              && caught.test(failure.error())
                          ? 1
                          : 0]
                      .handedOn(lane);
            });
  }

  /** Each condition is followed by its branch. */
  private static Form conditions(TracedValue step, List<Object> x, Object otherwise) {
    Object[] rows = x.toArray();
    for (int k = 1; k < rows.length; k += 2) {
      rows[k] = branch(step, rows[k]);
    }
    Object fallback = branch(step, otherwise);
    Form form =
        (lanes, out) -> {
          double[] rest = lanes.row(fallback, 2);
          for (int k = rows.length - 2; k >= 0; k -= 2, rest = out) {
            Kernels.get().select(lanes.row(rows[k], 0), lanes.row(rows[k + 1], 1), rest, out);
          }
        };
    return form.mendedBy(
        (lanes, own) -> {
          Column[] columns = lanes.columns(x, step);
          Column last = lanes.column(otherwise, step);
          return lane -> {
            for (int k = 0; k < columns.length; k += 2) {
              Object test = columns[k].at(lane);
              if (!(test instanceof Boolean || test instanceof Double)) {
                return test instanceof Lanes.Failure ? test : null;
              }
              if (Coercion.flag(test)) {
                return columns[k + 1].handedOn(lane);
              }
            }
            return last.handedOn(lane);
          };
        });
  }

  private static Form numbered(TracedValue step, List<Object> x) {
    Form form =
        (lanes, out) -> {
          double[] numbers = lanes.spare(0);
          double[] gap = lanes.spare(2);
          RowKernels.floor(lanes.row(x.get(0), 0), numbers);
          Arrays.fill(out, Double.NaN);
          for (int k = 1; k < x.size(); k++) {
            Kernels.get().affine(1, numbers, -k, gap);
            Kernels.get().select(gap, out, lanes.row(branch(step, x.get(k)), 1), out);
          }
        };
    return form.mendedBy(
        (lanes, own) -> {
          Column[] columns = lanes.columns(x, step);
          return lane -> {
            double number = columns[0].number(lane);
            return number >= 1 && number < columns.length
                ? columns[(int) number].handedOn(lane)
                : null;
          };
        });
  }

  private static Form comparison(Comparison comparison, List<Object> x) {
    Object first = comparable(x.get(0));
    Object second = comparable(x.get(1));
    // A number comes before any text, and text before FALSE and TRUE.
    int order = x.contains(Empty.BLANK) ? 0 : rank(x.get(0)) - rank(x.get(1));
    Form form =
        (lanes, out) -> {
          if (order == 0) {
            comparison.apply(lanes.row(first, 0), lanes.row(second, 1), out);
          } else {
            Kernels.get().combine(0, lanes.row(first, 0), 0, lanes.row(second, 1), out);
            Kernels.get().affine(1, out, comparison.holds(order) ? 1 : 0, out);
          }
        };
    return form.mendedBy(
        (lanes, step) -> {
          Column left = lanes.column(x.get(0), step);
          Column right = lanes.column(x.get(1), step);
          return lane -> {
            Object a = left.handedOn(lane);
            Object b = right.handedOn(lane);
            if (a == null || b == null) {
              return null;
            }
            return a instanceof Lanes.Failure
                ? a
                : b instanceof Lanes.Failure ? b : (Object) comparison.holds(a, b);
          };
        });
  }

  /** Of the values that an operand's row holds. */
  private static int rank(Object operand) {
    return Operands.isLogical(operand) ? 2 : operand instanceof String ? 1 : 0;
  }

  /**
   * A blank is 0 or FALSE. Text is only ever set against a row of another kind, so any number
   * stands for it.
   */
  private static Object comparable(Object operand) {
    return operand instanceof String || operand == Empty.BLANK ? (Object) 0.0 : operand;
  }

  /** AND, or else OR. In a range, text and blanks are passed over. */
  private static @Nullable Form all(List<Object> operands, boolean every) {
    List<Object> x = new ArrayList<>();
    for (Object operand : operands) {
      if (!(operand instanceof Matrix cells)) {
        x.add(operand);
      } else if (Operands.isListable(cells)) {
        Operands.values(cells).stream()
            .filter(cell -> !(cell instanceof String || cell instanceof Empty))
            .forEach(x::add);
      } else {
        return null;
      }
    }
    return Operands.passingErrors(
        x,
        (lanes, out) -> {
          Arrays.fill(out, every ? 1 : 0);
          double[] decided = lanes.spare(1);
          for (Object operand : x) {
            // An error anywhere is the result, so the lanes that hold one must stay so.
            Kernels.get().affine(0, out, every ? 0 : 1, decided);
            Kernels.get()
                .select(lanes.row(operand, 0), every ? out : decided, every ? decided : out, out);
          }
        });
  }

  /** The answer depends only on the kind of value, so the rule is asked once for each kind. */
  private static Form kind(TracedValue step, Object operand) {
    Function<Object, Object> test = value -> step.rule().apply(need -> value);
    double ofRow =
        test.apply(Operands.isLogical(operand) ? (Object) true : (Object) 1.0).equals(true) ? 1 : 0;
    Map<Object, Object> known = new ConcurrentHashMap<>();
    Form form = (lanes, out) -> Kernels.get().affine(0, lanes.row(operand, 0), ofRow, out);
    return form.mendedBy(
        (lanes, own) -> {
          Column column = lanes.column(operand, step);
          return lane -> {
            Object held = column.handedOn(lane);
            return held == null
                ? null
                : known.computeIfAbsent(
                    held instanceof Lanes.Failure failure
                        ? failure.error()
                        : held instanceof String ? "" : held,
                    test);
          };
        });
  }
}
