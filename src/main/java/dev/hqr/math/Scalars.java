package dev.hqr.math;

/**
 * The kernels' functions for one number. Only correctly rounded operations are used, in the order
 * the vector kernels use them, so both give the same bits. Processors differ in the last digits, as
 * they can or cannot fuse a multiplication with an addition.
 */
public final class Scalars {
  static final boolean FUSED = canFuse();
  static final double LN2_HIGH = 6.93147180369123816490e-01;
  static final double LN2_LOW = 1.90821492927058770002e-10;
  static final double LOG2_E = 1.4426950408889634;

  /** Adding this rounds to a whole number, and leaves its biased exponent in the low bits. */
  static final double ROUNDER = 0x1.8p52 + 1023;

  /** At these arguments the power of two becomes zero and infinity. */
  static final double EXP_LOW = -709.2;

  static final double EXP_HIGH = 709.8;
  static final long ONE_BITS = 0x3ff0000000000000L;
  static final long ROOT_HALF_BITS = 0x3fe6a09e667f3bcdL;
  static final long TWO_52_BITS = 0x4330000000000000L;
  static final long FRACTION = (1L << 52) - 1;

  /** The least 4u(1 - u) that the central fit of the quantile serves. */
  static final double CENTRE_LIMIT = 0x1p-10;

  private Scalars() {}

  /**
   * A JVM without the instruction emulates it a thousand times slower. Only the instruction hands
   * on a NaN's payload, and asking that is far quicker than loading the JVM's management beans.
   */
  private static boolean canFuse() {
    long marked = Double.doubleToRawLongBits(Double.NaN) + 1;
    return Double.doubleToRawLongBits(Math.fma(Double.longBitsToDouble(marked), 1, 0)) == marked;
  }

  /** a b + c, rounded once where the processor can. */
  static double madd(double a, double b, double c) {
    return FUSED ? Math.fma(a, b, c) : a * b + c;
  }

  /** By the (6, 6) Pade approximant, after taking out a power of two. */
  static double exp(double x) {
    double v = x < EXP_LOW ? EXP_LOW : x > EXP_HIGH ? EXP_HIGH : x;
    double rounded = madd(v, LOG2_E, ROUNDER);
    double k = rounded - ROUNDER;
    double t = madd(k, -LN2_LOW, madd(k, -LN2_HIGH, v));
    double q = t * t;
    double even = madd(madd(q + 840, q, 75_600), q, 665_280);
    double odd = madd(madd(q, 42, 10_080), q, 332_640) * t;
    return (even + odd)
        / (even - odd)
        * Double.longBitsToDouble(Double.doubleToRawLongBits(rounded) << 52);
  }

  /** By the series of 2 atanh(s), for positive normal numbers. Zero gives about -709. */
  static double log(double x) {
    long bits = Double.doubleToRawLongBits(x) + (ONE_BITS - ROOT_HALF_BITS);
    double k = (bits >>> 52) - 1023;
    double m = Double.longBitsToDouble((bits & FRACTION) + ROOT_HALF_BITS);
    double s = (m - 1) / (m + 1);
    double t = s * s;
    double q = t * t;
    double even = (((q * (2. / 17) + 2. / 13) * q + 2. / 9) * q + 2. / 5) * q + 2;
    double odd = (((q * (2. / 19) + 2. / 15) * q + 2. / 11) * q + 2. / 7) * q + 2. / 3;
    return (odd * t + even) * s + k * (LN2_HIGH + LN2_LOW);
  }

  static double atan(double x) {
    return RationalFits.ATAN.at(Math.sqrt(x * x + 1)) * x;
  }

  /** The standard normal distribution function, accurate in relative terms in its lower tail. */
  public static double normalCdf(double x) {
    double tail = Math.abs(x) > 39 ? 0 : RationalFits.MILLS.at(Math.abs(x)) * exp(x * x * -0.5);
    return Double.doubleToRawLongBits(x) < 0 ? tail : 1 - tail;
  }

  public static double normalDensity(double x) {
    return exp(x * x * -0.5) / Math.sqrt(2 * Math.PI);
  }

  /** Phi(-x) exp(x^2 / 2), which stays in range where its factors do not. */
  public static double scaledTail(double x) {
    if (x < 0) {
      return normalCdf(-x) * Math.exp(x * x / 2);
    }
    if (x < 39) {
      return RationalFits.MILLS.at(x);
    }
    // Abramowitz and Stegun, 26.2.12.
    double v = 1 / (x * x);
    return (1 - v * (1 - 3 * v * (1 - 5 * v * (1 - 7 * v * (1 - 9 * v)))))
        / (x * Math.sqrt(2 * Math.PI));
  }

  /** exp(exponent) Phi(x), without overflow when the first is huge and the second tiny. */
  public static double expTimesCdf(double exponent, double x) {
    return x >= 0
        ? Math.exp(exponent) * normalCdf(x)
        : Math.exp(exponent - x * x / 2) * scaledTail(-x);
  }

  /** The standard normal quantile of u, strictly between 0 and 1. */
  public static double inverseNormal(double u) {
    double product = u * 4 * (1 - u);
    if (product >= CENTRE_LIMIT) {
      return RationalFits.CENTRE.at(Math.sqrt(product)) * (u * 2 - 1);
    }
    return Math.copySign(
        RationalFits.EDGE.at(Math.sqrt(-StrictMath.log(Math.min(u, 1 - u)))), u - 0.5);
  }

  /** (1 - exp(-x)) / x, with its limit of 1 at 0. */
  public static double decayAverage(double x) {
    return x == 0 ? 1 : -Math.expm1(-x) / x;
  }

  /** How many of some values in rising order are below this one. */
  public static int countBelow(double[] rising, double value) {
    int low = 0;
    for (int high = rising.length; low < high; ) {
      int middle = (low + high) >>> 1;
      low = rising[middle] < value ? middle + 1 : low;
      high = rising[middle] < value ? high : middle;
    }
    return low;
  }
}
