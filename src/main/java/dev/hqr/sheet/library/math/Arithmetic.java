package dev.hqr.sheet.library.math;

import static dev.hqr.sheet.values.ErrorValue.DIV0;
import static dev.hqr.sheet.values.ErrorValue.NUM;

import dev.hqr.sheet.calling.FunctionTable;
import dev.hqr.sheet.values.Order;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.ErfDifference;
import org.apache.commons.numbers.gamma.Erfc;

/** Powers, logarithms, remainders and angles. */
public final class Arithmetic {

  /** Excel refuses a larger angle, and a remainder from a larger quotient. */
  private static final double MOST_ANGLE = 0x1p27;

  private static final double MOST_QUOTIENT = 1.1259e12;

  private Arithmetic() {}

  public static void declare(FunctionTable library) {
    library.unary("ABS", Math::abs);
    library.unary("SIGN", Math::signum);
    library.unary("SQRT", Math::sqrt);
    library.add("SQRTPI", "N", a -> Math.sqrt(Math.PI * a.number(0)));
    library.unary("EXP", Math::exp);
    library.unary("LN", Math::log);
    library.unary("LOG10", Math::log10);
    library.add(
        "LOG",
        "n|n",
        a -> {
          double base = a.numberIfThere(1, 10);
          NUM.unless(base > 0);
          return base == 10
              ? Math.log10(a.positive(0))
              : divide(Math.log(a.positive(0)), Math.log(base));
        });
    library.add("POWER", "nn", a -> power(a.number(0), a.number(1)));
    library.add("MOD", "nn", a -> remainder(a.number(0), a.number(1)));
    library.add("QUOTIENT", "NN", a -> truncate(divide(a.number(0), a.number(1))));
    library.add("PI", "", a -> Math.PI);
    library.unary("DEGREES", Math::toDegrees);
    library.unary("RADIANS", Math::toRadians);
    library.unary("SIN", x -> Math.sin(angle(x)));
    library.unary("COS", x -> Math.cos(angle(x)));
    library.unary("TAN", x -> Math.tan(angle(x)));
    library.unary("CSC", x -> divide(1, Math.sin(angle(x))));
    library.unary("SEC", x -> 1 / Math.cos(angle(x)));
    library.unary("COT", x -> divide(1, Math.tan(angle(x))));
    library.unary("ASIN", Math::asin);
    library.unary("ACOS", Math::acos);
    library.unary("ATAN", Math::atan);
    library.unary("ACOT", x -> Math.atan2(1, x));
    library.add(
        "ATAN2",
        "nn",
        a -> a.number(0) == 0 && a.number(1) == 0 ? DIV0 : Math.atan2(a.number(1), a.number(0)));
    library.unary("SINH", Math::sinh);
    library.unary("COSH", Math::cosh);
    library.unary("TANH", Math::tanh);
    library.unary("CSCH", x -> divide(1, Math.sinh(x)));
    library.unary("SECH", x -> 1 / Math.cosh(x));
    library.unary("COTH", x -> divide(1, Math.tanh(x)));
    library.unary(
        "ASINH",
        x ->
            Math.abs(x) > 1e150
                ? Math.copySign(Math.log(Math.abs(x)) + Math.log(2), x)
                : FastMath.asinh(x));
    library.unary("ACOSH", x -> x > 1e150 ? Math.log(x) + Math.log(2) : FastMath.acosh(x));
    library.unary("ATANH", FastMath::atanh);
    library.unary("ACOTH", x -> FastMath.atanh(1 / x));
    library.add(
        "ERF",
        "N|N",
        a -> a.has(1) ? ErfDifference.value(a.number(0), a.number(1)) : Erf.value(a.number(0)));
    library.add("ERF.PRECISE", "N", a -> Erf.value(a.number(0)));
    library.add("ERFC ERFC.PRECISE", "N", a -> Erfc.value(a.number(0)));
    library.add("DELTA", "N|N", a -> Order.compare(a.number(0), a.number(1)) == 0 ? 1 : 0);
    library.add("GESTEP", "N|N", a -> Order.compare(a.number(0), a.number(1)) >= 0 ? 1 : 0);
  }

  public static double divide(double top, double bottom) {
    DIV0.unless(bottom != 0);
    return top / bottom;
  }

  public static double truncate(double x) {
    return x < 0 ? Math.ceil(x) : Math.floor(x);
  }

  /** A negative number has its odd roots. */
  public static double power(double base, double exponent) {
    NUM.unless(base != 0 || exponent != 0);
    DIV0.unless(base != 0 || exponent > 0);
    boolean oddRoot =
        base < 0 && Math.abs(exponent) < 1 && Math.abs(Math.abs(1 / exponent) % 2 - 1) < 1e-13;
    return oddRoot ? -Math.pow(-base, exponent) : Math.pow(base, exponent);
  }

  /** It has the divisor's sign. */
  public static double remainder(double number, double divisor) {
    NUM.unless(Math.abs(divide(number, divisor)) < MOST_QUOTIENT);
    double rest = number % divisor;
    return rest != 0 && rest < 0 != divisor < 0 ? rest + divisor : rest;
  }

  private static double angle(double x) {
    NUM.unless(Math.abs(x) < MOST_ANGLE);
    return x;
  }
}
