package dev.hqr.statistics;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * The statistics of one output's trials. Each is that of all the trials together. Its error comes
 * from writing it as a mean, to first order, and seeing how that varies among the replicates.
 */
public final class Summary {

  private static final double TAIL = 0.05;
  private static final int BATCH = 1024;

  /** Something that no trial showed has a chance of at most this many over the trials, at 95%. */
  private static final double UNSEEN = 3;

  /**
   * A few counts from even points are not quite normal, and Student's t alone covers under 95%.
   * This was raised until every percentile of AccuracyTest's models covered 95% on 1,000 seeds.
   */
  private static final double WOODRUFF_MARGIN = 1.12;

  private final double[] values;
  private final int[] starts;
  private final Sorted order;
  private final double[] sorted;

  /** How many of each replicate's trials are numbers. */
  private final int[] sizes;

  private @Nullable Figure mean;

  /**
   * Takes the trials.
   *
   * @param values NaN for a trial with no number
   * @param starts where each replicate starts, and then where the last ends
   */
  public Summary(double[] values, int[] starts) {
    this.values = values;
    this.starts = starts;
    order = Sorted.of(values);
    sorted = order.values();
    sizes = new int[starts.length - 1];
    for (int r = 0; r < sizes.length; r++) {
      for (int i = starts[r]; i < starts[r + 1]; i++) {
        sizes[r] += Double.isFinite(values[i]) ? 1 : 0;
      }
    }
  }

  Sorted order() {
    return order;
  }

  int[] starts() {
    return starts;
  }

  /** By their names in the results. With no number at all, there is only the share of errors. */
  public Map<String, Figure> figures(List<Statistic> statistics) {
    Map<String, Figure> figures = new LinkedHashMap<>();
    for (Statistic statistic : statistics) {
      Figure figure = of(statistic);
      if (!Double.isNaN(figure.value())) {
        figures.put(statistic.name(), figure);
      }
    }
    return figures;
  }

  /** Its value is NaN where the trials have no such figure, as a constant has no skewness. */
  public Figure of(Statistic statistic) {
    if (sorted.length == 0 && statistic.kind() != Statistic.Kind.ERRORS) {
      return Figure.bare(Double.NaN);
    }
    return switch (statistic.kind()) {
      case MEAN -> mean();
      case SD -> deviation();
      case SKEWNESS -> standardMoment(3);
      case KURTOSIS -> standardMoment(4);
      case MIN -> Figure.bare(sorted[0]);
      case MAX -> Figure.bare(sorted[sorted.length - 1]);
      case PERCENTILE -> percentile(statistic.level() / 100);
      case TAIL_LOW -> tail(quantile(sorted, TAIL), -1);
      case TAIL_HIGH -> tail(quantile(sorted, 1 - TAIL), 1);
      case BELOW_TARGET -> chance(below(statistic.level()), sizes);
      case ERRORS -> errors();
    };
  }

  /**
   * The mean beyond a percentile, on its low (-1) or high (1) side (Rockafellar and Uryasev, 2000).
   */
  private Figure tail(double edge, int side) {
    return Figure.of(average(x -> side * (x - edge) > 0 ? edge + (x - edge) / TAIL : edge));
  }

  /** The chance of more than a level. */
  public Figure above(double level) {
    int[] atMost = below(Math.nextUp(level));
    return chance(IntStream.range(0, sizes.length).map(r -> sizes[r] - atMost[r]).toArray(), sizes);
  }

  /** Whether both 0 and 1 came up, and no other number. */
  public static boolean isZeroOrOne(double[] trials) {
    int seen = 0;
    for (int i = 0; i < trials.length && seen < 4; i++) {
      seen |= trials[i] == 0 ? 1 : trials[i] == 1 ? 2 : Double.isFinite(trials[i]) ? 4 : 0;
    }
    return seen == 3;
  }

  public double[] trials() {
    return values;
  }

  private Figure errors() {
    int[] all = IntStream.range(0, sizes.length).map(r -> starts[r + 1] - starts[r]).toArray();
    return chance(IntStream.range(0, all.length).map(r -> all[r] - sizes[r]).toArray(), all);
  }

  public Figure mean() {
    if (mean == null) {
      mean =
          sorted.length == 0
              ? Figure.bare(Double.NaN)
              : Figure.of(
                  average(x -> x)
                      .within(isConstant() ? new Bounds(sorted[0], sorted[0]) : Bounds.NONE));
    }
    return mean;
  }

  private boolean isConstant() {
    return sorted[0] == sorted[sorted.length - 1];
  }

  /** Deviations are measured in this, so that their powers neither overflow nor vanish. */
  private double range() {
    return Math.max(Double.MIN_NORMAL, sorted[sorted.length - 1] - sorted[0]);
  }

  private Figure deviation() {
    double centre = mean().value();
    double range = range();
    Figure second =
        Figure.of(average(x -> Math.pow((x - centre) / range, 2)).within(Bounds.NOT_NEGATIVE));
    DoubleUnaryOperator root =
        square -> range * Math.sqrt(square * sorted.length / Math.max(1, sorted.length - 1.0));
    double sd = root.applyAsDouble(second.value());
    return new Figure(
        sd,
        second.standardError() * (sd == 0 ? 0 : sd / second.value() / 2),
        // As STDEV does, it divides by one fewer than the trials. On even points that overstates
        // it.
        range * Math.sqrt(second.low()),
        root.applyAsDouble(second.high()));
  }

  private Figure standardMoment(int power) {
    double centre = mean().value();
    double range = range();
    double squares = 0;
    double powers = 0;
    for (double x : sorted) {
      double z = (x - centre) / range;
      squares += z * z;
      powers += z * z * (power == 3 ? z : z * z);
    }
    return Figure.bare(powers / sorted.length / Math.pow(squares / sorted.length, power / 2.0));
  }

  /** As Excel's PERCENTILE gives it. */
  public static double quantile(double[] sorted, double chance) {
    double place = Math.max(0, Math.min(1, chance)) * (sorted.length - 1);
    int below = (int) place;
    return sorted[below]
        + (place - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
  }

  /** The interval of the share of trials below it, turned into values (Woodruff, 1952). */
  public Figure percentile(double chance) {
    double value = quantile(sorted, chance);
    Estimate share = counted(below(Math.nextUp(value)), sizes);
    if (!share.hasError()) {
      return Figure.bare(value);
    }
    double reach = WOODRUFF_MARGIN * share.quantile() * share.standardError();
    double low = quantile(sorted, chance - reach);
    double high = quantile(sorted, chance + reach);
    return new Figure(value, (high - low) / (2 * WOODRUFF_MARGIN * share.quantile()), low, high);
  }

  /** How many of each replicate's trials are below a level. */
  private int[] below(double level) {
    if (sizes.length == 1) {
      return new int[] {order.below(level)};
    }
    int[] counts = new int[sizes.length];
    for (int r = 0; r < counts.length; r++) {
      long count = 0;
      for (int i = starts[r]; i < starts[r + 1]; i++) {
        // A sign bit, where a test would be mispredicted half the time.
        count += Double.isNaN(values[i]) ? 0 : Double.doubleToRawLongBits(values[i] - level) >>> 63;
      }
      counts[r] = (int) count;
    }
    return counts;
  }

  private static Figure chance(int[] counts, int[] sizes) {
    double trials = Arrays.stream(sizes).sum();
    Figure share = Figure.of(counted(counts, sizes).within(new Bounds(0, 1)));
    double unseen = Math.min(1, UNSEEN / trials);
    return new Figure(
        Arrays.stream(counts).sum() / trials,
        share.standardError(),
        Math.min(share.low(), 1 - unseen),
        Math.max(share.high(), unseen));
  }

  /** Even points may count the same in every replicate, though each count is rounded. */
  private static Estimate counted(int[] counts, int[] sizes) {
    int trials = Arrays.stream(sizes).sum();
    double share = (double) Arrays.stream(counts).sum() / trials;
    double[] shares = new double[counts.length];
    Arrays.setAll(shares, r -> share + (counts[r] - share * sizes[r]) * shares.length / trials);
    return Estimate.of(shares, trials, Math.sqrt(shares.length / 12.0) / trials);
  }

  private Estimate average(DoubleUnaryOperator function) {
    // Sums are taken from a middling value, so that they keep their digits.
    double origin = function.applyAsDouble(sorted[sorted.length / 2]);
    double[] sums = new double[sizes.length];
    double[] mapped = new double[BATCH];
    Outliers outliers = new Outliers();
    for (int r = 0; r < sums.length; r++) {
      for (int first = starts[r]; first < starts[r + 1]; first += BATCH) {
        int count = 0;
        double sum = 0;
        for (int i = first; i < Math.min(first + BATCH, starts[r + 1]); i++) {
          if (Double.isFinite(values[i])) {
            mapped[count] = function.applyAsDouble(values[i]);
            sum += mapped[count++] - origin;
          }
        }
        sums[r] += sum;
        outliers.add(mapped, count);
      }
    }
    double shift = StatUtils.sum(sums) / sorted.length;
    double mean = origin + shift;
    double[] replicates = new double[sums.length];
    Arrays.setAll(
        replicates, r -> mean + (sums[r] - shift * sizes[r]) * sums.length / sorted.length);
    return Estimate.of(replicates, sorted.length, Math.abs(mean) * 0x1p-52).withTails(outliers);
  }
}
