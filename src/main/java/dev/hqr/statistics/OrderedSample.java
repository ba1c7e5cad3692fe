package dev.hqr.statistics;

import dev.hqr.math.Scalars;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The finite numbers among some trials, by rank. They are dealt into rising buckets of about equal
 * size, by their leading bits, and a bucket is sorted only when a rank in it is asked for. That is
 * several times as fast as a whole sort, and a simulation ranks every input and output.
 */
final class OrderedSample {
  /** The bits of a key after its band, which is a quarter of a power of two. */
  private static final int FINE = 21;

  private static final int BANDS = 1 << (Integer.SIZE - FINE);
  private static final int BUCKETS = 4096;

  /**
   * A bucket with no more than this share of the numbers may count as a tie, in {@link #shares}.
   */
  private static final double TIED = 1.0 / 1024;

  private final double[] trials;
  private final int replicates;

  /** From a typical value, a float tells apart numbers that agree in their first seven digits. */
  private final double origin;

  /** Each band's first bucket, and then their number. */
  private final int[] bands = new int[BANDS + 1];

  /** By bucket, and within that by replicate. */
  private final double[] dealt;

  /** Where each replicate's part of each bucket starts there. An empty bucket ends them. */
  private final int[] cells;

  private final Map<Integer, double[]> sorted = new ConcurrentHashMap<>();

  OrderedSample(double[] trials) {
    this(trials, new int[] {0, trials.length}, new int[trials.length]);
  }

  /**
   * @param starts where each replicate starts, and then where the last ends
   * @param buckets is filled with the bucket of each trial that is a number
   */
  OrderedSample(double[] trials, int[] starts, int[] buckets) {
    this.trials = trials;
    replicates = starts.length - 1;
    origin = Arrays.stream(trials).filter(Double::isFinite).findFirst().orElse(0);
    int count = countBands(buckets);
    int each = Math.max(2 * replicates, count / BUCKETS);
    for (int band = 0; band < BANDS; band++) {
      bands[band + 1] = bands[band] + (bands[band + 1] + each - 1) / each;
    }
    cells = new int[(bands[BANDS] + 1) * replicates + 1];
    for (int r = 0; r < replicates; r++) {
      countCells(r, starts[r], starts[r + 1], buckets);
    }
    for (int cell = 1; cell < cells.length; cell++) {
      cells[cell] += cells[cell - 1];
    }
    dealt = new double[count];
    int[] next = cells.clone();
    for (int r = 0; r < replicates; r++) {
      deal(r, starts[r], starts[r + 1], buckets, next);
    }
  }

  private int countBands(int[] keys) {
    int count = 0;
    for (int i = 0; i < trials.length; i++) {
      if (Double.isFinite(trials[i])) {
        keys[i] = key(trials[i]);
        bands[1 + (keys[i] >>> FINE)]++;
        count++;
      }
    }
    return count;
  }

  /** Each key gives way to its bucket, or to -1. */
  private void countCells(int replicate, int from, int to, int[] keys) {
    for (int i = from; i < to; i++) {
      if (Double.isFinite(trials[i])) {
        keys[i] = bucket(keys[i]);
        cells[1 + keys[i] * replicates + replicate]++;
      } else {
        keys[i] = -1;
      }
    }
  }

  private void deal(int replicate, int from, int to, int[] buckets, int[] next) {
    for (int i = from; i < to; i++) {
      if (buckets[i] >= 0) {
        dealt[next[buckets[i] * replicates + replicate]++] = trials[i];
      }
    }
  }

  /** Read without a sign, it never falls as the value rises. */
  private int key(double value) {
    int bits = Float.floatToRawIntBits((float) (value - origin) + 0f);
    return bits ^ (bits >> 31 | Integer.MIN_VALUE);
  }

  private int bucket(int key) {
    int first = bands[key >>> FINE];
    return first
        + (int) ((long) (key & ((1 << FINE) - 1)) * (bands[1 + (key >>> FINE)] - first) >>> FINE);
  }

  private int start(int bucket) {
    return cells[bucket * replicates];
  }

  private double[] sorted(int bucket) {
    return sorted.computeIfAbsent(
        bucket,
        absent -> {
          double[] own = Arrays.copyOfRange(dealt, start(bucket), start(bucket + 1));
          Arrays.sort(own);
          return own;
        });
  }

  private int holding(int rank) {
    int low = 0;
    for (int high = bands[BANDS]; high - low > 1; ) {
      int middle = (low + high) >>> 1;
      low = start(middle) <= rank ? middle : low;
      high = start(middle) <= rank ? high : middle;
    }
    return low;
  }

  int size() {
    return dealt.length;
  }

  /** Ranks count from 0. */
  double at(int rank) {
    int bucket = holding(rank);
    return sorted(bucket)[rank - start(bucket)];
  }

  /** The values from one rank to before another, in order. */
  double[] between(int from, int to) {
    int first = holding(from);
    int end = holding(to - 1) + 1;
    double[] own = Arrays.copyOfRange(dealt, start(first), start(end));
    for (int bucket = first; bucket < end; bucket++) {
      Arrays.sort(own, start(bucket) - start(first), start(bucket + 1) - start(first));
    }
    return Arrays.copyOfRange(own, from - start(first), to - start(first));
  }

  /** As Excel's PERCENTILE gives it. */
  double quantile(double chance) {
    return Summary.quantile(this::at, size(), chance);
  }

  int below(double level) {
    return Arrays.stream(belowByReplicate(level)).sum();
  }

  int[] belowByReplicate(double level) {
    int[] counts = new int[replicates];
    int first = bucket(key(level)) * replicates;
    for (int r = 0; r < replicates; r++) {
      long count = 0;
      for (int cell = r; cell < first; cell += replicates) {
        count += cells[cell + 1] - cells[cell];
      }
      for (int i = cells[first + r]; i < cells[first + r + 1]; i++) {
        // A sign bit, where a test would be mispredicted half the time.
        count += Double.doubleToRawLongBits(dealt[i] - level + 0.0) >>> 63;
      }
      counts[r] = (int) count;
    }
    return counts;
  }

  /**
   * The share of the numbers below each trial, with half of its ties, to within a two-thousandth.
   * It is NaN for a trial with no number.
   */
  float[] shares(int[] buckets) {
    float[] whole = new float[1 + bands[BANDS]];
    whole[0] = Float.NaN;
    for (int bucket = 0; bucket < bands[BANDS]; bucket++) {
      int size = start(bucket + 1) - start(bucket);
      boolean tied =
          size <= Math.max(1, TIED * size()) || sorted(bucket)[0] == sorted(bucket)[size - 1];
      whole[1 + bucket] = tied ? (float) ((start(bucket) + size / 2.0) / size()) : -1;
    }
    float[] shares = new float[trials.length];
    for (int i = 0; i < shares.length; i++) {
      float share = whole[1 + buckets[i]];
      shares[i] = share < 0 ? exactShare(trials[i], buckets[i]) : share;
    }
    return shares;
  }

  private float exactShare(double value, int bucket) {
    double[] own = sorted(bucket);
    return (float)
        ((start(bucket)
                + (Scalars.countBelow(own, value) + Scalars.countBelow(own, Math.nextUp(value)))
                    / 2.0)
            / size());
  }
}
