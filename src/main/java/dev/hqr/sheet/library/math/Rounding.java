package dev.hqr.sheet.library.math;

import static dev.hqr.sheet.values.ErrorValue.DIV0;
import static dev.hqr.sheet.values.ErrorValue.NUM;

import dev.hqr.sheet.calling.Args;
import dev.hqr.sheet.calling.FunctionTable;
import dev.hqr.sheet.values.Coercion;
import java.math.RoundingMode;
import java.util.stream.IntStream;

/**
 * Rounding, which works on the 15 digits that Excel shows: 2.675 rounds up, though its double is
 * just below.
 */
public final class Rounding {
  private static final double[] TENS =
      IntStream.rangeClosed(0, 15).mapToDouble(n -> Math.pow(10, n)).toArray();

  private Rounding() {}

  public static void declare(FunctionTable library) {
    library.add("ROUND", "nn", a -> round(a.number(0), a.whole(1), RoundingMode.HALF_UP));
    library.add("ROUNDUP", "nn", a -> round(a.number(0), a.whole(1), RoundingMode.UP));
    library.add("ROUNDDOWN", "nn", a -> round(a.number(0), a.whole(1), RoundingMode.DOWN));
    library.add("TRUNC", "n|n", a -> round(a.number(0), a.whole(1), RoundingMode.DOWN));
    library.unary("INT", x -> round(x, 0, RoundingMode.FLOOR));
    library.unary("EVEN", x -> multiple(x, 2, RoundingMode.UP));
    library.unary("ODD", x -> (x < 0 ? -1 : 1) * (2 * Math.ceil((Math.abs(x) + 1) / 2) - 1));
    library.add(
        "MROUND",
        "NN",
        a ->
            a.number(0) * a.number(1) < 0
                ? NUM
                : multiple(a.number(0), a.number(1), RoundingMode.HALF_UP));
    library.add("CEILING ECMA.CEILING", "nn", a -> signed(a, RoundingMode.CEILING));
    library.add(
        "FLOOR",
        "nn",
        a -> a.number(1) == 0 && a.number(0) != 0 ? DIV0 : signed(a, RoundingMode.FLOOR));
    library.add("CEILING.PRECISE ISO.CEILING", "n|n", a -> unsigned(a, RoundingMode.CEILING));
    library.add("FLOOR.PRECISE", "n|n", a -> unsigned(a, RoundingMode.FLOOR));
    library.add(
        "CEILING.MATH",
        "n|nn",
        a -> unsigned(a, a.number(2) == 0 ? RoundingMode.CEILING : RoundingMode.UP));
    library.add(
        "FLOOR.MATH",
        "n|nn",
        a -> unsigned(a, a.number(2) == 0 ? RoundingMode.FLOOR : RoundingMode.DOWN));
  }

  public static double round(double x, int digits, RoundingMode mode) {
    if (digits >= 0 && x == Math.rint(x) || !Double.isFinite(x)) {
      return x;
    }
    if (digits >= 0 && digits < TENS.length) {
      // Away from every boundary, any way of rounding agrees, and doubles are quicker.
      double scale = TENS[digits];
      double scaled = x * scale;
      if (Math.abs(2 * scaled - Math.rint(2 * scaled)) > 2e-13 * Math.abs(scaled)) {
        return switch (mode) {
              case HALF_UP -> Math.rint(scaled);
              case CEILING -> Math.ceil(scaled);
              case FLOOR -> Math.floor(scaled);
              case UP -> Math.copySign(Math.ceil(Math.abs(scaled)), x);
              default -> Math.copySign(Math.floor(Math.abs(scaled)), x);
            }
            / scale;
      }
      // So they do for a number that is as round as a double can be.
      if (Math.abs(scaled) < 1e14 && Math.rint(scaled) / scale == x) {
        return x;
      }
    }

    return Coercion.shown(x).setScale(Math.max(-400, Math.min(400, digits)), mode).doubleValue();
  }

  private static double multiple(double x, double step, RoundingMode mode) {
    return step == 0 ? 0 : round(x / step, 0, mode) * step;
  }

  private static double signed(Args a, RoundingMode mode) {
    NUM.unless(a.number(0) <= 0 || a.number(1) >= 0);
    return multiple(a.number(0), a.number(1), mode);
  }

  private static double unsigned(Args a, RoundingMode mode) {
    return multiple(a.number(0), Math.abs(a.number(1, 1)), mode);
  }
}
