package dev.hqr.math;

/** Moro's inversion of the normal distribution (Risk, 1995), which Dias uses. Good to 3e-9. */
public final class Moro {
  private static final Rational CENTRE =
      new Rational(
          new double[] {2.50662823884, -18.61500062529, 41.39119773534, -25.44106049637, 0},
          new double[] {1, -8.47351093090, 23.08336743743, -21.06224101826, 3.13082909833});
  private static final Rational TAIL =
      new Rational(
          new double[] {
            0.3374754822726147,
            0.9761690190917186,
            0.1607979714918209,
            0.0276438810333863,
            0.0038405729373609,
            0.0003951896511919,
            0.0000321767881768,
            0.0000002888167364,
            0.0000003960315187
          },
          new double[] {1, 0, 0, 0, 0, 0, 0, 0, 0});

  private Moro() {}

  public static double inverseNormal(double u) {
    double y = u - 0.5;
    if (Math.abs(y) < 0.42) {
      return y * CENTRE.at(y * y);
    }
    return Math.copySign(TAIL.at(StrictMath.log(-StrictMath.log(Math.min(u, 1 - u)))), y);
  }
}
