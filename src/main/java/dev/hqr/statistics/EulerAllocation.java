package dev.hqr.statistics;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Shares a percentile of a total among its lines: each gets its expected amount, given that the
 * total is at that percentile (Euler's allocation).
 *
 * <p>A straight line is fitted to the trials whose total is near the percentile, and read off
 * there. That is one weighted sum of a line's trials, with the same weights for every line, and it
 * is exact for the total itself. So the parts add up to the percentile.
 */
public final class EulerAllocation {
  /** The share of the trials that is taken on each side, or half of a thinner tail. */
  private static final double REACH = 0.04;

  /** With more trials than this, the share is smaller. */
  private static final double USUAL_TRIALS = 65_536;

  private static final int FEWEST_TRIALS = 16;

  private final Figure percentile;
  private final int replicates;
  private final int[] trials;
  private final int[] replicateOf;

  /** Of each trial's total from the percentile. */
  private final double[] distances;

  private final double centre;
  private final double squares;

  /**
   * @param total at least one of its trials must have a number
   */
  public EulerAllocation(Summary total, double chance, Figure percentile) {
    this.percentile = percentile;
    int[] starts = total.starts();
    replicates = starts.length - 1;
    OrderedSample order = total.order();
    double at = percentile.value();
    // A fitted line's bias then shrinks as fast as its error does.
    double narrowed = REACH * Math.min(1, Math.pow(USUAL_TRIALS / order.size(), 0.2));
    double reach =
        Math.max(
            Math.min(narrowed, Math.min(chance, 1 - chance) / 2),
            (double) FEWEST_TRIALS / order.size());

    // Where many trials land on the percentile itself, they are the answer.
    boolean tied =
        order.below(Math.nextUp(at)) - order.below(at)
            >= Math.max(FEWEST_TRIALS, reach * order.size() / 4);
    double low = tied ? at : order.quantile(chance - reach);
    double high = tied ? at : order.quantile(chance + reach);
    double[] values = total.trials();
    trials = between(values, low, high, order.below(Math.nextUp(high)) - order.below(low));
    replicateOf = new int[trials.length];
    distances = new double[trials.length];
    for (int i = 0, r = 0; i < trials.length; i++) {
      while (trials[i] >= starts[r + 1]) {
        r++;
      }
      replicateOf[i] = r;
      distances[i] = values[trials[i]] - at;
    }
    centre = StatUtils.mean(distances);
    squares = Arrays.stream(distances).map(distance -> Math.pow(distance - centre, 2)).sum();
  }

  private static int[] between(double[] values, double low, double high, int count) {
    int[] found = new int[count];
    for (int trial = 0, next = 0; next < count; trial++) {
      found[next] = trial;
      next += (values[trial] >= low ? 1 : 0) & (values[trial] <= high ? 1 : 0);
    }
    return found;
  }

  /** The only trials that it reads. */
  public IntStream trials() {
    return Arrays.stream(trials);
  }

  /**
   * A line's part, from its value in each trial. One that is no number counts as 0, as SUM takes
   * text.
   */
  public Figure of(IntToDoubleFunction line) {
    double[] near = new double[trials.length];
    double mean = 0;
    for (int i = 0; i < near.length; i++) {
      double value = line.applyAsDouble(trials[i]);
      near[i] = Double.isFinite(value) ? value : 0;
      mean += near[i] - near[0];
    }
    mean = near.length == 0 ? Double.NaN : near[0] + mean / near.length;
    double lean = squares > 0 ? 1 / squares : 0;
    double slope = 0;
    for (int i = 0; i < near.length; i++) {
      slope += lean * (distances[i] - centre) * (near[i] - mean);
    }
    double part = mean - slope * centre;

    double[] sections = new double[replicates];
    Arrays.fill(sections, part);
    for (int i = 0; i < near.length; i++) {
      double weight = 1.0 / near.length - lean * centre * (distances[i] - centre);
      sections[replicateOf[i]] += replicates * weight * (near[i] - part - slope * distances[i]);
    }
    return replicates == 1
        ? Figure.bare(part)
        : Figure.of(
            Estimate.of(sections, near.length, Math.abs(slope) * percentile.standardError()));
  }
}
