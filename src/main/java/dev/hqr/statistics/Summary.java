package dev.hqr.statistics;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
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
  private final OrderedSample order;
  private final int size;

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
    order = new OrderedSample(values, starts, new int[values.length]);
    size = order.size();
    sizes = order.belowByReplicate(Double.POSITIVE_INFINITY);
  }

  OrderedSample order() {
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
    if (size == 0 && statistic.kind() != Statistic.Kind.ERRORS) {
      return Figure.bare(Double.NaN);
    }
    return switch (statistic.kind()) {
      case MEAN -> mean();
      case SD -> deviation();
      case SKEWNESS -> standardMoment(3);
      case KURTOSIS -> standardMoment(4);
      case MIN -> Figure.bare(order.at(0));
      case MAX -> Figure.bare(order.at(size - 1));
      case PERCENTILE -> percentile(statistic.level() / 100);
      case TAIL_LOW -> tail(order.quantile(TAIL), -1);
      case TAIL_HIGH -> tail(order.quantile(1 - TAIL), 1);
      case BELOW_TARGET -> chance(order.belowByReplicate(statistic.level()), sizes);
      case ERRORS -> errors();
    };
  }

  /**
   * The mean beyond a percentile, on its low (-1) or high (1) side (Rockafellar and Uryasev, 2000).
   */
  private Figure tail(double edge, int side) {
    return Figure.of(
        average(
            row -> {
              for (int i = 0; i < row.length; i++) {
                // Twice what lies beyond the edge, where a test would be mispredicted.
                double beyond = side * (row[i] - edge);
                row[i] = edge + (beyond + Math.abs(beyond)) * (side / TAIL / 2);
              }
            }));
  }

  /** The chance of more than a level. */
  public Figure above(double level) {
    int[] atMost = order.belowByReplicate(Math.nextUp(level));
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
          size == 0
              ? Figure.bare(Double.NaN)
              : Figure.of(
                  average(row -> {})
                      .within(isConstant() ? new Bounds(order.at(0), order.at(0)) : Bounds.NONE));
    }
    return mean;
  }

  private boolean isConstant() {
    return order.at(0) == order.at(size - 1);
  }

  /** Deviations are measured in this, so that their powers neither overflow nor vanish. */
  private double range() {
    return Math.max(Double.MIN_NORMAL, order.at(size - 1) - order.at(0));
  }

  private Figure deviation() {
    double centre = mean().value();
    double range = range();
    Figure second =
        Figure.of(
            average(
                    row -> {
                      for (int i = 0; i < row.length; i++) {
                        double z = (row[i] - centre) / range;
                        row[i] = z * z;
                      }
                    })
                .within(Bounds.NOT_NEGATIVE));
    DoubleUnaryOperator root = square -> range * Math.sqrt(square * size / Math.max(1, size - 1.0));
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
    for (double x : values) {
      double z = Double.isFinite(x) ? (x - centre) / range : 0;
      squares += z * z;
      powers += z * z * (power == 3 ? z : z * z);
    }
    return Figure.bare(powers / size / Math.pow(squares / size, power / 2.0));
  }

  /** As Excel's PERCENTILE gives it. */
  public static double quantile(double[] sorted, double chance) {
    return quantile(rank -> sorted[rank], sorted.length, chance);
  }

  static double quantile(IntToDoubleFunction byRank, int size, double chance) {
    double place = Math.max(0, Math.min(1, chance)) * (size - 1);
    int below = (int) place;
    double low = byRank.applyAsDouble(below);
    return low + (place - below) * (byRank.applyAsDouble(Math.min(below + 1, size - 1)) - low);
  }

  /** The interval of the share of trials below it, turned into values (Woodruff, 1952). */
  public Figure percentile(double chance) {
    double value = order.quantile(chance);
    Estimate share = counted(order.belowByReplicate(Math.nextUp(value)), sizes);
    if (!share.hasError()) {
      return Figure.bare(value);
    }
    double reach = WOODRUFF_MARGIN * share.quantile() * share.standardError();
    double low = order.quantile(chance - reach);
    double high = order.quantile(chance + reach);
    return new Figure(value, (high - low) / (2 * WOODRUFF_MARGIN * share.quantile()), low, high);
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

  /** Of a function, which is put in the place of each number of a row. */
  private Estimate average(Consumer<double[]> function) {
    // Sums are taken from a middling value, so that they keep their digits.
    double[] middle = {order.at(size / 2)};
    function.accept(middle);
    double origin = middle[0];
    double[] sums = new double[sizes.length];
    double[] row = new double[Math.min(BATCH, Arrays.stream(sizes).max().orElse(0))];
    Outliers outliers = new Outliers();
    for (int r = 0; r < sums.length; r++) {
      for (int next = starts[r], left = sizes[r]; left > 0; left -= row.length) {
        int count = Math.min(left, row.length);
        next = gather(next, count, sizes[r] == starts[r + 1] - starts[r], row);
        function.accept(row);
        sums[r] += sum(row, count, origin);
        outliers.add(row, count);
      }
    }
    double shift = StatUtils.sum(sums) / size;
    double mean = origin + shift;
    double[] replicates = new double[sums.length];
    Arrays.setAll(replicates, r -> mean + (sums[r] - shift * sizes[r]) * sums.length / size);
    return Estimate.of(replicates, size, Math.abs(mean) * 0x1p-52).withTails(outliers);
  }

  /** Copies so many numbers, from a trial on, and returns the next trial. */
  private int gather(int first, int count, boolean allNumbers, double[] row) {
    if (allNumbers) {
      System.arraycopy(values, first, row, 0, count);
      return first + count;
    }
    int next = first;
    for (int filled = 0; filled < count; next++) {
      row[filled] = values[next];
      filled += Double.isFinite(values[next]) ? 1 : 0;
    }
    return next;
  }

  private static double sum(double[] row, int count, double origin) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += row[i] - origin;
    }
    return sum;
  }
}
