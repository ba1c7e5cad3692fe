package dev.hqr.sheet.library.financial;

import dev.hqr.sheet.calling.Context;
import dev.hqr.sheet.values.ErrorValue;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Finds the rate at which a value is 0. A search that has not converged is #NUM!. */
public final class RateSearch {
  /** A step that would take more than this share of 1 + rate takes half of it. */
  public static final double LONGEST_FALL = 1 - 1e-6;

  private RateSearch() {}

  /**
   * Where there are several such rates, Excel gives the one that Newton's method reaches from the
   * guess. So that is tried first, and then a bracket that widens from the guess.
   */
  static double from(double guess, DoubleUnaryOperator value, Context context) {
    ErrorValue.NUM.unless(guess > -1);
    context.markApproximate();
    double rate = guess;
    for (int step = 0; step < 100 && Double.isFinite(rate); step++) {
      double h = 1e-6 * (1 + rate);
      double slope = (value.applyAsDouble(rate + h) - value.applyAsDouble(rate - h)) / (2 * h);
      double move = value.applyAsDouble(rate) / slope;
      if (Math.abs(move) < 1e-12 * (1 + rate) && Double.isFinite(slope)) {
        return rate - move;
      }
      rate = move < LONGEST_FALL * (1 + rate) ? rate - move : (rate - 1) / 2;
    }
    return bracketed(guess, value);
  }

  private static double bracketed(double guess, DoubleUnaryOperator value) {
    for (double reach = 0.01, before = 0; reach < 40; before = reach, reach *= 1.3) {
      for (int side = 1; side >= -1; side -= 2) {
        double near = (1 + guess) * Math.exp(side * before) - 1;
        double far = (1 + guess) * Math.exp(side * reach) - 1;
        double product = value.applyAsDouble(near) * value.applyAsDouble(far);
        if (product < 0 && Double.isFinite(product) && far > -1) {
          return new BrentSolver(1e-15, 1e-15, 0)
              .solve(10_000, value::applyAsDouble, Math.min(near, far), Math.max(near, far));
        }
      }
    }
    throw ErrorValue.NUM.raise();
  }
}
