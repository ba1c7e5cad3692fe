package dev.hqr.pricing;

import dev.hqr.math.Checks;
import dev.hqr.math.Matrices;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.stat.StatUtils;

/**
 * An input to move, and the Greeks read from moving it.
 *
 * @param moved the product with the input moved by an amount
 * @param step the spacing of the differences
 * @param roomBelow how far the input can fall before the value has a kink or no meaning
 */
public record Bump(
    DoubleFunction<Product> moved,
    double step,
    double roomBelow,
    double roomAbove,
    List<Reading> readings) {
  /** Weights on five nodes for the first and second derivatives: a fine rule, then a coarse one. */
  private static final double[][][] CENTRAL = {
    {{1. / 12, -8. / 12, 0, 8. / 12, -1. / 12}, {0, -0.5, 0, 0.5, 0}},
    {{-1. / 12, 16. / 12, -30. / 12, 16. / 12, -1. / 12}, {0, 1, -2, 1, 0}}
  };

  private static final double[][][] ONE_SIDED = {
    {{-25. / 12, 4, -3, 4. / 3, -0.25}, {-11. / 6, 3, -1.5, 1. / 3, 0}},
    {{35. / 12, -104. / 12, 114. / 12, -56. / 12, 11. / 12}, {2, -5, 4, -1, 0}}
  };

  private static final double KINKED = 0.03;

  /** A derivative of the given order times a sign, and divided by the value if it is relative. */
  public record Reading(String name, String unit, int order, int sign, boolean relative) {}

  /** Duration and convexity, for a product moved by a shift of annual rates. */
  static Bump ofRates(DoubleFunction<Product> moved, double step, String shift) {
    return new Bump(
        moved,
        step,
        1,
        1,
        List.of(
            new Reading(
                "duration",
                "years: the fall in value, as a share of it, per 1.00 " + shift,
                1,
                -1,
                true),
            new Reading("convexity", "years squared, for the same shift", 2, 1, true)));
  }

  /**
   * Five-point differences for each replicate. The gap to a coarser rule bounds their truncation.
   */
  List<Greek> greeks(Estimate base, double scale, BiFunction<Product, Integer, double[]> simulate) {
    boolean central = Math.min(roomBelow, roomAbove) > 2 * step;
    double h =
        central
            ? step
            : Math.copySign(
                Math.min(step, Math.max(roomBelow, roomAbove) / 5),
                roomAbove >= roomBelow ? 1 : -1);
    int centre = central ? 2 : 0;
    double[][] values = new double[5][];
    for (int node = 0, run = 0; node < 5; node++) {
      values[node] =
          node == centre
              ? base.replicates()
              : simulate.apply(moved.apply((node - centre) * h), run++);
    }
    List<Greek> greeks = new ArrayList<>();
    for (Reading reading : readings) {
      Checks.require(
          !reading.relative || base.value() != 0,
          "",
          "The value is 0, so it has no " + reading.name + ".");
      double factor =
          reading.sign / Math.pow(h, reading.order) / (reading.relative ? base.value() : 1);
      double[][] rules =
          Matrices.multiply((central ? CENTRAL : ONE_SIDED)[reading.order - 1], values);
      double truncation = Math.abs(StatUtils.meanDifference(rules[0], rules[1])) / 4;
      if (4 * truncation > KINKED * Math.abs(StatUtils.mean(rules[0]))
          && StatUtils.variance(values[centre]) == 0) {
        // With no noise to blame, rules that disagree have met a kink, as at the strike on expiry.
        truncation = Math.max(truncation, Math.abs(StatUtils.mean(rules[0])));
      }
      double rounding = 1e-14 * Math.max(scale, Math.abs(base.value()));
      double[] fine = Matrices.scaled(factor, rules[0]);
      double unseen =
          base.value() == 0
              ? 0
              : Math.min(1, base.allowance() / Math.abs(base.value()))
                  * Math.abs(StatUtils.mean(fine));
      greeks.add(
          new Greek(
              reading.name,
              reading.unit,
              new Estimate(
                  fine, base.paths(), (truncation + rounding) * Math.abs(factor) + unseen)));
    }
    return greeks;
  }
}
