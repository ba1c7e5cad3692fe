package dev.hqr.simulation.blocks;

import dev.hqr.math.Kernels;
import dev.hqr.sheet.syntax.Parser;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.simulation.trace.TracedValue;
import java.util.Arrays;
import java.util.List;

/**
 * The sums, differences, products and quotients among some steps, which are most of any model. They
 * are held in plain arrays, so that a long tape is read in order and not hunted for.
 */
final class Instructions {
  private static final byte NONE = 0;

  /** a x + b. */
  private static final byte AFFINE = 1;

  /** x + a y. */
  private static final byte SUM = 2;

  private static final byte PRODUCT = 3;
  private static final byte QUOTIENT = 4;

  /** x / a. */
  private static final byte OVER_CONSTANT = 5;

  /** a / x. */
  private static final byte CONSTANT_OVER = 6;

  private final byte[] kinds;

  /** Whether it is a formula's last sum, which Excel makes 0 if its terms all but cancel. */
  private final boolean[] snaps;

  /** Whether its first term, by whose size that is judged, is the constant. */
  private final boolean[] constantFirst;

  /** Two for each step: the ids of x and y, and then, once they are placed, their rows. */
  private final int[] operands;

  /** Two for each step. */
  private final double[] constants;

  Instructions(int steps) {
    kinds = new byte[steps];
    snaps = new boolean[steps];
    constantFirst = new boolean[steps];
    operands = new int[2 * steps];
    constants = new double[2 * steps];
  }

  /** Takes a step, if it is of these kinds. */
  boolean add(int place, TracedValue step) {
    if (!(step.operation() instanceof TracedValue.Applied call)) {
      return false;
    }
    List<Object> x = call.operands();
    for (Object operand : x) {
      if (!(operand instanceof TracedValue || operand instanceof Double)) {
        return false;
      }
    }
    switch (call.function()) {
      case "+", Parser.LAST + "+" -> sum(place, x, 1, call.function().length() > 1);
      case "-", Parser.LAST + "-" -> sum(place, x, -1, call.function().length() > 1);
      case Parser.NEGATE -> set(place, AFFINE, x.get(0), x.get(0), -1, 0);
      case "*" -> {
        int fixed = x.get(0) instanceof Double ? 0 : 1;
        if (x.get(fixed) instanceof Double factor) {
          set(place, AFFINE, x.get(1 - fixed), x.get(1 - fixed), factor, 0);
        } else {
          set(place, PRODUCT, x.get(0), x.get(1), 0, 0);
        }
      }
      case "/" -> {
        if (x.get(0) instanceof Double top) {
          set(place, CONSTANT_OVER, x.get(1), x.get(1), top, 0);
        } else if (x.get(1) instanceof Double bottom) {
          set(place, OVER_CONSTANT, x.get(0), x.get(0), bottom, 0);
        } else {
          set(place, QUOTIENT, x.get(0), x.get(1), 0, 0);
        }
      }
      default -> {}
    }
    return has(place);
  }

  private void sum(int place, List<Object> x, double sign, boolean last) {
    if (x.get(1) instanceof Double second) {
      set(place, AFFINE, x.get(0), x.get(0), 1, sign * second);
      snaps[place] = last && second != 0;
    } else if (x.get(0) instanceof Double first) {
      set(place, AFFINE, x.get(1), x.get(1), sign, first);
      snaps[place] = last && first != 0;
      constantFirst[place] = true;
    } else {
      set(place, SUM, x.get(0), x.get(1), sign, 0);
      snaps[place] = last;
    }
  }

  private void set(int place, byte kind, Object x, Object y, double a, double b) {
    if (x instanceof TracedValue first && y instanceof TracedValue second) {
      kinds[place] = kind;
      operands[2 * place] = first.id();
      operands[2 * place + 1] = second.id();
      constants[2 * place] = a;
      constants[2 * place + 1] = b;
    }
  }

  boolean has(int place) {
    return kinds[place] != NONE;
  }

  /**
   * Whether a step gives no finite number wherever a value holds none. Asked before the rows are
   * placed.
   */
  boolean passesOn(int place, TracedValue value) {
    return has(place)
        && kinds[place] != CONSTANT_OVER
        && (operands[2 * place] == value.id()
            || operands[2 * place + 1] == value.id() && kinds[place] != QUOTIENT);
  }

  void place(int[] rowOf) {
    Arrays.setAll(operands, i -> rowOf[operands[i]]);
  }

  void apply(int place, Lanes lanes, Kernels kernels, double[] out) {
    double[] x = lanes.rowAt(operands[2 * place]);
    double[] y = lanes.rowAt(operands[2 * place + 1]);
    double a = constants[2 * place];
    switch (kinds[place]) {
      case AFFINE -> kernels.affine(a, x, constants[2 * place + 1], out);
      case SUM -> kernels.combine(1, x, a, y, out);
      case PRODUCT -> kernels.multiply(x, y, out);
      case QUOTIENT -> kernels.divide(x, y, out);
      case OVER_CONSTANT -> kernels.divide(x, lanes.row(a, 0), out);
      default -> kernels.divide(lanes.row(a, 0), x, out);
    }
    if (snaps[place]) {
      RowKernels.snap(out, constantFirst[place] ? lanes.row(constants[2 * place + 1], 0) : x);
    }
  }

  /** For the lanes that such a step leaves with no finite number. */
  static final Form MENDING =
      ((Form) (lanes, out) -> {})
          .mendedBy(
              (lanes, step) -> {
                TracedValue.Applied call = (TracedValue.Applied) step.operation();
                Column[] x = lanes.columns(call.operands(), step);
                Form.Mender errors = Operands.firstError(x);
                Lanes.Failure byZero = new Lanes.Failure(ErrorValue.DIV0, step, "");
                boolean divides = call.function().equals("/");
                return lane ->
                    divides && x[1].number(lane) == 0 && x[0].other(lane) == null
                        ? byZero
                        : errors.at(lane);
              });
}
