package dev.hqr.statistics;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** A variable's trials by rank, for seeing how another variable moves with it. */
public final class Ranking {
  private static final int DECILES = 10;
  private static final int TRIALS_A_BIN = 200;

  /** How many times the outermost bins are halved, since a long tail holds much of a variance. */
  private static final int HALVINGS = 6;

  /**
   * How an output moves with an input.
   *
   * @param firstOrder the share of its variance that knowing the input would remove
   * @param lowMean with the high one, the least and greatest of its means over the input's deciles
   */
  public record Influence(
      double firstOrder, double rankCorrelation, double lowMean, double highMean) {}

  private final double[] values;

  /** From -0.5 to 0.5. Ties share theirs. */
  private final float[] ranks;

  private final byte[] bins;
  private final int count;

  /** Sums are taken from the median, so that they keep their digits. */
  private final double centre;

  private final double[] percentiles;
  private final Margin whole;

  /** NaN marks a trial with no number. */
  public Ranking(double[] values) {
    this.values = values;
    int[] buckets = new int[values.length];
    OrderedSample order = new OrderedSample(values, new int[] {0, values.length}, buckets);
    percentiles =
        DoubleStream.of(0.05, 0.5, 0.95)
            .filter(any -> order.size() > 0)
            .map(order::quantile)
            .toArray();
    centre = order.size() > 0 ? percentiles[1] : Double.NaN;
    int even = DECILES * Math.max(1, Math.min(10, order.size() / DECILES / TRIALS_A_BIN));
    count = even + 2 * HALVINGS;
    ranks = order.shares(buckets);
    bins = new byte[values.length];
    bin(even);
    whole = margin(this);
  }

  private void bin(int even) {
    for (int i = 0; i < bins.length; i++) {
      double share = ranks[i];
      int bin = (int) (share * even);
      if (bin == 0 || bin >= even - 1) {
        bin = Math.min(bin, even - 1) + halvings((1 - share) * even) - halvings(share * even);
      }
      bins[i] = (byte) (Double.isNaN(share) ? -1 : HALVINGS + bin);
      ranks[i] -= 0.5f;
    }
  }

  /** The 5th, 50th and 95th, or none if no trial is a number. */
  public double[] percentiles() {
    return percentiles;
  }

  private static int halvings(double fromEnd) {
    return Math.max(0, Math.min(HALVINGS, -1 - Math.getExponent(fromEnd)));
  }

  /** What one variable comes to by itself, over some trials. */
  private record Margin(
      double[] sizes, double n, double squares, double ranks, double rankSquares) {
    double spread() {
      return rankSquares - ranks * ranks / n;
    }
  }

  /** Over the trials in which both this and another are numbers. */
  private Margin margin(Ranking other) {
    double[] sizes = new double[count];
    double squares = 0;
    double sum = 0;
    double rankSquares = 0;
    for (int i = 0; i < bins.length; i++) {
      if (bins[i] >= 0 && other.bins[i] >= 0) {
        sizes[bins[i]]++;
        squares += (values[i] - centre) * (values[i] - centre);
        sum += ranks[i];
        rankSquares += (double) ranks[i] * ranks[i];
      }
    }
    return new Margin(sizes, StatUtils.sum(sizes), squares, sum, rankSquares);
  }

  /** Over the trials in which both are numbers. */
  public Influence on(Ranking output) {
    boolean complete = whole.n == bins.length && output.whole.n == bins.length;
    Margin own = complete ? whole : margin(output);
    Margin other = complete ? output.whole : output.margin(this);
    double[] sums = new double[count];
    double products = complete ? sumAll(output, sums) : sumShared(output, sums);
    double n = own.n;
    double spread = own.spread() * other.spread();
    double[] deciles = deciles(sums, own.sizes, n);
    return new Influence(
        firstOrder(sums, own.sizes, other.squares, n),
        spread > 0 ? (products - own.ranks * other.ranks / n) / Math.sqrt(spread) : 0,
        output.centre + (n > 0 ? StatUtils.min(deciles) : 0),
        output.centre + (n > 0 ? StatUtils.max(deciles) : 0));
  }

  /** Adds up an output in each bin, and returns the sum of the ranks' products. */
  private double sumShared(Ranking output, double[] sums) {
    double products = 0;
    for (int i = 0; i < bins.length; i++) {
      if (bins[i] >= 0 && output.bins[i] >= 0) {
        sums[bins[i]] += output.values[i] - output.centre;
        products += (double) ranks[i] * output.ranks[i];
      }
    }
    return products;
  }

  /** The same where every trial is a number. */
  private double sumAll(Ranking output, double[] sums) {
    double products = 0;
    for (int i = 0; i < bins.length; i++) {
      sums[bins[i]] += output.values[i] - output.centre;
      products += (double) ranks[i] * output.ranks[i];
    }
    return products;
  }

  /** The variance between the bins, less what chance alone puts there. */
  private static double firstOrder(double[] sums, double[] sizes, double squares, double n) {
    int[] filled = IntStream.range(0, sums.length).filter(bin -> sizes[bin] > 0).toArray();
    double shift = Math.pow(StatUtils.sum(sums), 2) / n;
    double between =
        Arrays.stream(filled).mapToDouble(bin -> sums[bin] * sums[bin] / sizes[bin]).sum() - shift;
    double share = 1 - (1 - between / (squares - shift)) * (n - 1) / (n - filled.length);
    return share > 0 ? Math.min(1, share) : 0;
  }

  /** Ties that straddle two deciles count towards both, in proportion. */
  private static double[] deciles(double[] sums, double[] sizes, double n) {
    double[] means = new double[DECILES];
    double from = 0;
    for (int bin = 0; bin < sums.length; bin++) {
      double to = from + sizes[bin] / n * DECILES;
      for (int decile = (int) from; decile < Math.min(DECILES, to) && sizes[bin] > 0; decile++) {
        means[decile] +=
            (Math.min(to, decile + 1) - Math.max(from, decile)) * sums[bin] / sizes[bin];
      }
      from = to;
    }
    return means;
  }
}
