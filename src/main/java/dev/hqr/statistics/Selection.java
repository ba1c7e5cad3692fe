package dev.hqr.statistics;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A statistic's value alone, with no error bar and no full sort, for a search that asks for
 * thousands.
 */
public final class Selection {
  private static final double TAIL = 0.05;
  private static final int SAMPLED = 1024;

  private Selection() {}

  /**
   * As {@link Summary} has it, or NaN if any value is no number.
   *
   * @param smoothed whether a percentile is the mean of those near it, which changes more smoothly
   */
  public static double of(Statistic statistic, double[] values, boolean smoothed) {
    double mean = mean(values);
    if (Double.isNaN(mean) && statistic.kind() != Statistic.Kind.ERRORS) {
      return mean;
    }
    return switch (statistic.kind()) {
      case MEAN -> mean;
      case SD -> Math.sqrt(StatUtils.variance(values, mean));
      case PERCENTILE -> percentile(values, statistic.level() / 100, smoothed);
      case TAIL_LOW -> tail(values, percentile(values, TAIL, false), -1);
      case TAIL_HIGH -> tail(values, percentile(values, 1 - TAIL, false), 1);
      case MIN -> StatUtils.min(values);
      case MAX -> StatUtils.max(values);
      default -> new Summary(values, new int[] {0, values.length}).of(statistic).value();
    };
  }

  private static double mean(double[] values) {
    double even = 0;
    double odd = values.length % 2 == 1 ? values[values.length - 1] - values[0] : 0;
    for (int i = 1; i < values.length; i += 2) {
      even += values[i - 1] - values[0];
      odd += values[i] - values[0];
    }
    return values[0] + (even + odd) / values.length;
  }

  private static double tail(double[] values, double edge, int side) {
    double twice = 0;
    for (double value : values) {
      double beyond = side * (value - edge);
      twice += beyond + Math.abs(beyond);
    }
    return edge + side * twice / 2 / values.length / TAIL;
  }

  private static double percentile(double[] values, double chance, boolean smoothed) {
    int last = values.length - 1;
    double place = chance * last;
    // The usual order of a density's bandwidth. It is kept within half of the thinner tail.
    int reach =
        smoothed
            ? (int)
                (values.length
                    * Math.min(Math.min(chance, 1 - chance) / 2, 0.5 / Math.cbrt(values.length)))
            : 0;
    int from = Math.max(0, (int) place - reach);
    int to = Math.min(last, (int) place + 1 + reach);
    double[] near = ranked(values, from, to);
    double along = place - (int) place;
    return near.length == 1
        ? near[0]
        : near[0]
            + (Arrays.stream(near).map(value -> value - near[0]).sum()
                    - (1 - along) * (near[near.length - 1] - near[0]))
                / (near.length - 1);
  }

  /**
   * The values from one rank to another, in order. A sample brackets them, so that few need be
   * looked at twice (Floyd and Rivest, 1975).
   */
  private static double[] ranked(double[] values, int from, int to) {
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    if (values.length >= 8 * SAMPLED) {
      double[] sample = Arrays.copyOf(values, SAMPLED);
      Arrays.sort(sample);
      IntBinaryOperator place =
          (rank, side) -> {
            double share = (double) rank / values.length;
            return (int)
                (SAMPLED * share + side * (2 + 3 * Math.sqrt(SAMPLED * share * (1 - share))));
          };
      low = place.applyAsInt(from, -1) > 0 ? sample[place.applyAsInt(from, -1)] : low;
      high = place.applyAsInt(to, 1) < SAMPLED ? sample[place.applyAsInt(to, 1)] : high;
    }
    return between(values, low, high, from, to)
        .or(() -> between(values, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, from, to))
        .orElseThrow();
  }

  /** Empty if the ranks do not all lie between the two values. */
  private static Optional<double[]> between(
      double[] values, double low, double high, int from, int to) {
    double[] kept = new double[values.length / 8 + 1];
    int below = 0;
    int count = 0;
    for (double value : values) {
      // Sign bits, where tests would be mispredicted.
      int under = (int) (Double.doubleToRawLongBits(value - low + 0.0) >>> 63);
      kept[count] = value;
      below += under;
      count += 1 - under - (int) (Double.doubleToRawLongBits(high - value + 0.0) >>> 63);
      kept = count == kept.length ? Arrays.copyOf(kept, values.length + 1) : kept;
    }
    if (from < below || to >= below + count) {
      return Optional.empty();
    }
    return Optional.of(
        new OrderedSample(Arrays.copyOf(kept, count)).between(from - below, to - below + 1));
  }
}
