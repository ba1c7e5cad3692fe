package dev.hqr.distributions;

import java.util.Arrays;

/**
 * A discrete distribution's quantiles. Equal cells of chance each say where to start looking, which
 * is nearly always the answer (Chen and Asau, 1974).
 */
final class GuideTable implements QuantileTable {
  private final double[] values;
  private final double[] chances;
  private final double below;
  private final Distribution distribution;
  private final int[] starts;

  /**
   * @param chances of each value or less
   * @param below the chance of less than the first value. Beyond the values, the distribution is
   *     asked.
   */
  GuideTable(double[] values, double[] chances, double below, Distribution distribution) {
    this.values = values;
    this.chances = chances;
    this.below = below;
    this.distribution = distribution;
    starts = new int[32 * Integer.highestOneBit(Math.min(128, values.length))];
    Arrays.setAll(starts, cell -> DiscreteValues.reaching(chances, (double) cell / starts.length));
  }

  @Override
  public double quantile(double chance) {
    if (!(chance > below && chance < chances[chances.length - 1] && chance < 1)) {
      return distribution.quantile(chance);
    }
    int place = starts[(int) (chance * starts.length)];
    while (chances[place] < chance) {
      place++;
    }
    return values[place];
  }

  /** The interface's own loop calls too many kinds of table for the compiler to inline any. */
  @Override
  public void fill(double[] given, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = given[i] > 0 && given[i] < 1 ? quantile(given[i]) : Double.NaN;
    }
  }
}
