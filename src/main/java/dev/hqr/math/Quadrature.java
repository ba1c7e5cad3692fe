package dev.hqr.math;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** Gauss and Legendre's rule, on halves of halves wherever two rules disagree. */
public final class Quadrature {
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(16);
  private static final int MOST_HALVINGS = 30;

  private Quadrature() {}

  /** The tolerance is absolute, and holds for each piece. */
  public static double of(DoubleUnaryOperator f, double from, double to, double tolerance) {
    return refined(f, from, to, rule(f, from, to), tolerance, MOST_HALVINGS);
  }

  private static double rule(DoubleUnaryOperator f, double from, double to) {
    double half = (to - from) / 2;
    return half * RULE.integrate(x -> f.applyAsDouble(from + half * (1 + x)));
  }

  private static double refined(
      DoubleUnaryOperator f, double from, double to, double whole, double tolerance, int halvings) {
    double middle = (from + to) / 2;
    double left = rule(f, from, middle);
    double right = rule(f, middle, to);
    return halvings > 0 && Math.abs(left + right - whole) > tolerance
        ? refined(f, from, middle, left, tolerance, halvings - 1)
            + refined(f, middle, to, right, tolerance, halvings - 1)
        : left + right;
  }
}
