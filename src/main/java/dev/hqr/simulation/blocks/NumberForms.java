package dev.hqr.simulation.blocks;

import dev.hqr.math.Kernels;
import dev.hqr.sheet.calling.Builtin;
import dev.hqr.sheet.library.Library;
import dev.hqr.sheet.library.math.Arithmetic;
import dev.hqr.sheet.library.math.Rounding;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.sheet.values.Matrix;
import dev.hqr.simulation.trace.TracedValue;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.LogGamma;
import org.jspecify.annotations.Nullable;

/** The forms of functions of single numbers. They take TRUE for 1. */
final class NumberForms {
  private static final double NAN = Double.NaN;
  private static final double HALF_LOG_TAU = Math.log(2 * Math.PI) / 2;

  /** Beyond this exponent, squaring loses digits. */
  private static final int MOST_SQUARED = 64;

  private NumberForms() {}

  static @Nullable Form of(String function, List<Object> x) {
    Form form = x.stream().anyMatch(Matrix.class::isInstance) ? null : find(function, x);
    if (form == null || form instanceof DrawForms.FixedNormal) {
      return form;
    }
    DoubleUnaryOperator unary = unary(function);
    DoubleBinaryOperator definition =
        unary != null
            ? (a, none) -> unary.applyAsDouble(a)
            : function.equals("^") || function.equals("POWER") ? Arithmetic::power : null;
    return definition == null
        ? Operands.passingErrors(x, form)
        : form.mendedBy((lanes, step) -> outOfDomain(lanes.columns(x, step), definition, step));
  }

  private static @Nullable DoubleUnaryOperator unary(String function) {
    Builtin known = Library.find(function);
    return known != null && known.body() instanceof Builtin.Unary own ? own.function() : null;
  }

  /** A branch that is not taken often has the root or the logarithm of a negative number. */
  private static Form.Mender outOfDomain(
      Column[] x, DoubleBinaryOperator definition, TracedValue step) {
    Form.Mender errors = Operands.firstError(x);
    Lanes.Failure outside = new Lanes.Failure(ErrorValue.NUM, step, "");
    return lane -> {
      double a = x[0].number(lane);
      double b = x[x.length - 1].number(lane);
      try {
        return Double.isNaN(a + b)
            ? errors.at(lane)
            : Double.isFinite(definition.applyAsDouble(a, b)) ? null : outside;
      } catch (ErrorValue.Raised | ArithmeticException other) {
        return null;
      }
    };
  }

  private static @Nullable Form find(String function, List<Object> x) {
    Object first = x.isEmpty() ? 0.0 : x.get(0);
    return switch (function) {
      case "^", "POWER" -> power(x);
      case "EXP" -> (lanes, out) -> Kernels.get().exp(1, lanes.row(first, 0), 0, out);
      case "LN" -> (lanes, out) -> RowKernels.log(lanes.row(first, 0), out);
      case "SQRT" -> (lanes, out) -> RowKernels.root(lanes.row(first, 0), out);
      case "ABS" -> (lanes, out) -> RowKernels.size(lanes.row(first, 0), out);
      case "LOG" ->
          Operands.number(x, 1, x.size() > 1 ? 0 : 10).equals(10.0) ? find("LOG10", x) : null;
      case "GAMMALN", "GAMMALN.PRECISE" -> logGamma(x.get(0)).costing(4 * Form.COST);
      case "MOD" -> binary(x, NumberForms::remainder);
      case "NORMSDIST" -> normalChance(List.of(x.get(0), 0.0, 1.0));
      case "NORM.S.DIST" -> isTrue(x.get(1)) ? normalChance(List.of(x.get(0), 0.0, 1.0)) : null;
      case "NORM.DIST", "NORMDIST" -> isTrue(x.get(3)) ? normalChance(x) : null;
      case "NORM.S.INV", "NORMSINV" -> DrawForms.normal(List.of(x.get(0), 0.0, 1.0), false);
      case "NORM.INV", "NORMINV" -> DrawForms.normal(x, false);
      case "LOGNORM.INV", "LOGINV" -> DrawForms.normal(x, true);
      case "INT" -> rounded(x, RoundingMode.FLOOR);
      case "ROUND" -> rounded(x, RoundingMode.HALF_UP);
      case "ROUNDUP" -> rounded(x, RoundingMode.UP);
      case "ROUNDDOWN", "TRUNC" -> rounded(x, RoundingMode.DOWN);
      default -> {
        DoubleUnaryOperator own = unary(function);
        yield own == null
            ? null
            : binary(List.of(x.get(0), x.get(0)), (a, same) -> own.applyAsDouble(a));
      }
    };
  }

  private static boolean isTrue(Object flag) {
    return flag.equals(true) || flag.equals(1.0);
  }

  /** The function may raise an error. */
  static Form binary(List<Object> x, DoubleBinaryOperator function) {
    Form form =
        (lanes, out) -> {
          double[] a = lanes.row(x.get(0), 0);
          double[] b = lanes.row(x.get(1), 1);
          for (int i = 0; i < out.length; i++) {
            try {
              out[i] = Double.isNaN(a[i] + b[i]) ? NAN : function.applyAsDouble(a[i], b[i]);
            } catch (ErrorValue.Raised | ArithmeticException error) {
              out[i] = NAN;
            }
          }
        };
    return form.costing(15);
  }

  private static Form power(List<Object> x) {
    Object base = x.get(0);
    Object exponent = x.get(1);
    if (exponent instanceof Double n
        && n != 0
        && Math.abs(n) <= MOST_SQUARED
        && n == Math.rint(n)) {
      int whole = n.intValue();
      return (lanes, out) -> {
        RowKernels.power(lanes.row(base, 0), Math.abs(whole), out);
        if (whole < 0) {
          Kernels.get().divide(lanes.row(1.0, 1), out, out);
        }
      };
    }
    return exponent.equals(0.5)
        ? (lanes, out) -> RowKernels.root(lanes.row(base, 0), out)
        : ((Form)
                (lanes, out) ->
                    raise(lanes.row(base, 0), lanes.row(exponent, 1), lanes.spare(2), out))
            .costing(3 * Form.COST);
  }

  /**
   * By logarithms, which may miss the last digit. So where the exact result may be a round number,
   * it is found exactly.
   */
  private static void raise(double[] base, double[] exponent, double[] force, double[] out) {
    RowKernels.log(base, force);
    Kernels.get().multiply(force, exponent, force);
    Kernels.get().exp(1, force, 0, out);
    for (int i = 0; i < out.length; i++) {
      if (!(Math.abs(force[i]) < 50)
          || exponent[i] == 1
          || isRound(base[i]) && isRound(5040 * exponent[i])) {
        boolean plain =
            base[i] > 0
                || base[i] == 0 && exponent[i] > 0
                || base[i] < 0 && exponent[i] == Math.rint(exponent[i]);
        out[i] = plain ? Math.pow(base[i], exponent[i]) : NAN;
      }
    }
  }

  private static boolean isRound(double x) {
    return Math.abs(1e6 * x - Math.rint(1e6 * x)) <= RowKernels.NEAR * Math.abs(1e6 * x);
  }

  /** Stirling's series at x + 8 (Abramowitz and Stegun, 6.1.41), brought back by the recurrence. */
  private static Form logGamma(Object operand) {
    return (lanes, out) -> {
      double[] x = lanes.row(operand, 0);
      double[] work = lanes.spare(1);
      double[] logarithms = lanes.spare(2);
      for (int i = 0; i < out.length; i++) {
        double outer = x[i] * (x[i] + 7);
        work[i] = outer * (outer + 6) * (outer + 10) * (outer + 12);
      }
      Kernels.get().log(work, out);
      Kernels.get().affine(1, x, 8, work);
      Kernels.get().log(work, logarithms);
      for (int i = 0; i < out.length; i++) {
        double z = work[i];
        double r = 1 / z;
        double v = r * r;
        double series =
            r
                * (1. / 12
                    - v
                        * (1. / 360
                            - v
                                * (1. / 1260
                                    - v
                                        * (1. / 1680
                                            - v * (1. / 1188 - v * (691. / 360_360 - v / 156))))));
        double value = (z - 0.5) * logarithms[i] - z + HALF_LOG_TAU + series - out[i];
        // Near 1 and 2 the terms cancel.
        out[i] =
            x[i] > 1e-200 && x[i] < 1e30 && Math.abs(value) > 0.01
                ? value
                : x[i] > 0 ? LogGamma.value(x[i]) : NAN;
      }
    };
  }

  /** Java's own remainder of doubles is slow, and that of whole numbers is not. */
  private static double remainder(double a, double b) {
    return a == (int) a && b == (int) b && b != 0
        ? Math.floorMod((int) a, (long) b)
        : Arithmetic.remainder(a, b);
  }

  private static Form rounded(List<Object> x, RoundingMode mode) {
    Object digits = Operands.number(x, 1, 0);
    return (lanes, out) -> {
      double[] values = lanes.row(x.get(0), 0);
      double[] places = lanes.row(digits, 1);
      for (int i = 0; i < out.length; i++) {
        out[i] = Rounding.round(values[i], (int) places[i], mode) + 0 * places[i];
      }
    };
  }

  /** The operands are the value, the mean and the standard deviation. */
  private static Form normalChance(List<Object> x) {
    return (lanes, out) -> {
      double[] scores = lanes.spare(3);
      double[] sd = lanes.row(x.get(2), 2);
      Kernels.get().combine(1, lanes.row(x.get(0), 0), -1, lanes.row(x.get(1), 1), scores);
      Kernels.get().divide(scores, sd, scores);
      Kernels.get().normalCdf(scores, out);
      for (int i = 0; i < out.length; i++) {
        out[i] = scores[i] > -37 && scores[i] < 1e6 && sd[i] > 0 ? out[i] : NAN;
      }
    };
  }
}
