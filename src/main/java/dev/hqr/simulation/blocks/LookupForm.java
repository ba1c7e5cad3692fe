package dev.hqr.simulation.blocks;

import dev.hqr.math.Kernels;
import dev.hqr.simulation.trace.TracedValue;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.DoubleUnaryOperator;

/** A function of one number that changes only at some keys, such as a lookup in a fixed table. */
final class LookupForm implements Form {
  /** Up to this many keys, a pass along the row for each is quicker than a search. */
  private static final int FEW = 12;

  private static final double NOT_ASKED = Double.POSITIVE_INFINITY;

  private final TracedValue sought;
  private final double[] rising;
  private final DoubleUnaryOperator definition;

  /** Between two infinities, and padded with more to a power of two. */
  private final double[] keys;

  /** Gaps and the keys after them in turn. It is NaN where the result is no number. */
  private final AtomicLongArray results;

  private LookupForm(
      TracedValue sought, double[] rising, double[] known, DoubleUnaryOperator definition) {
    this.sought = sought;
    this.rising = rising;
    this.definition = definition;
    keys = new double[2 * Integer.highestOneBit(rising.length) + 1];
    Arrays.fill(keys, Double.POSITIVE_INFINITY);
    keys[0] = Double.NEGATIVE_INFINITY;
    System.arraycopy(rising, 0, keys, 1, rising.length);
    results =
        new AtomicLongArray(Arrays.stream(known).mapToLong(Double::doubleToRawLongBits).toArray());
  }

  /** With the result in the first gap, at the first key, and so on. */
  static Form of(TracedValue sought, double[] rising, double[] results) {
    return new LookupForm(sought, rising, results, number -> Double.NaN);
  }

  /** The lookup's rule is asked once for each key and each gap, when a trial first meets it. */
  static Form of(TracedValue lookup, double[] rising) {
    TracedValue sought = lookup.needs().get(0);
    double[] unknown = new double[2 * rising.length + 1];
    Arrays.fill(unknown, NOT_ASKED);
    return new LookupForm(
        sought,
        rising,
        unknown,
        number ->
            lookup.rule().apply(Memos.given(sought, number)) instanceof Double found
                ? found
                : Double.NaN);
  }

  @Override
  public double cost(int needs) {
    return COST * (1 + Math.log(keys.length));
  }

  @Override
  public void apply(Lanes lanes, double[] out) {
    double[] row = lanes.row(sought);
    if (rising.length > FEW
        || !Kernels.get().stepFunction(row, rising, gaps(), RowKernels.NEAR, out)) {
      search(row, out);
    }
  }

  private double[] gaps() {
    double[] gaps = new double[rising.length + 1];
    for (int key = 0; key < gaps.length; key++) {
      double low = key == 0 ? -Double.MAX_VALUE : keys[key];
      double high = key == rising.length ? Double.MAX_VALUE : keys[key + 1];
      gaps[key] = result(2 * key, low / 2 + high / 2);
    }
    return gaps;
  }

  private void search(double[] row, double[] out) {
    int[] below = new int[out.length];
    // A sign bit takes the place of a test, which would be mispredicted half the time.
    for (int step = keys.length / 2; step > 0; step /= 2) {
      for (int i = 0; i < below.length; i++) {
        below[i] +=
            step & ~(int) (Double.doubleToRawLongBits(row[i] - keys[below[i] + step] + 0.0) >> 63);
      }
    }
    for (int i = 0; i < out.length; i++) {
      double number = row[i];
      int key = below[i];
      double near = RowKernels.NEAR * Math.abs(number);
      boolean clear = number - keys[key] > near && keys[key + 1] - number > near;
      out[i] =
          clear || number == keys[key] ? result(2 * key - (clear ? 0 : 1), number) : Double.NaN;
    }
  }

  private double result(int place, double number) {
    double known = Double.longBitsToDouble(results.getOpaque(place));
    if (known == NOT_ASKED) {
      known = definition.applyAsDouble(number);
      results.set(place, Double.doubleToRawLongBits(known));
    }
    return known;
  }
}
