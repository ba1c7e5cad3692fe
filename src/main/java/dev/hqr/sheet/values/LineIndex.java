package dev.hqr.sheet.values;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.IntUnaryOperator;

/**
 * Where each value comes in a row or a column, so that a search need not read every cell. It may
 * grow at its end. Once it has stopped growing, any thread may read it.
 */
public final class LineIndex {
  /** Numbers further apart than this share are not equal to 15 digits. */
  private static final double NEAR = 3e-14;

  /** Numbers are also kept in sorted runs of this length. */
  private static final int RUN = 512;

  private final DateSystem dates;
  private final Map<Object, Places> places = new HashMap<>();
  private final List<double[]> runs = new ArrayList<>();

  /** NaN stands for any other value. */
  private double[] numbers = new double[RUN];

  /** The greatest number up to each place. */
  private double[] highest = new double[RUN];

  private int length;

  /** No number before this place is less than an earlier one. */
  private int risingUntil;

  private static final class Places {
    int[] rising = new int[1];
    int count;

    int before(int place) {
      int found = Arrays.binarySearch(rising, 0, count, place);
      return found < 0 ? -1 - found : found;
    }
  }

  /** Some places, in order. */
  public record Candidates(int count, IntUnaryOperator place) {}

  public LineIndex(DateSystem dates) {
    this.dates = dates;
  }

  public int length() {
    return length;
  }

  /** Text that reads as a number is listed under that number too. */
  public void add(Object value) {
    if (value instanceof String text) {
      TypedNumbers.read(text, dates).ifPresent(number -> list(key(number)));
    }
    list(key(value));
    if (length == numbers.length) {
      numbers = Arrays.copyOf(numbers, 2 * length);
      highest = Arrays.copyOf(highest, 2 * length);
    }
    double number = value instanceof Double own ? own : Double.NaN;
    double sofar = length == 0 ? -Double.MAX_VALUE : highest[length - 1];
    numbers[length] = number;
    highest[length] = number > sofar ? number : sofar;
    risingUntil += risingUntil == length && !(number < sofar) ? 1 : 0;
    if (++length % RUN == 0) {
      runs.add(
          Arrays.stream(numbers, length - RUN, length).filter(Double::isFinite).sorted().toArray());
    }
  }

  private void list(Object key) {
    Places own = places.computeIfAbsent(key, absent -> new Places());
    own.rising =
        own.count < own.rising.length ? own.rising : Arrays.copyOf(own.rising, 2 * own.count);
    own.rising[own.count++] = length;
  }

  /** Texts that differ only in case share a key, and so do numbers that are close. */
  private static Object key(Object value) {
    if (value instanceof Double number) {
      double whole = Math.rint(number);
      return Math.abs(number - whole) <= 4 * NEAR * Math.abs(whole)
          ? (Object) (whole + 0.0)
          : (Object) ((Double.doubleToRawLongBits(number) + (1 << 19)) >> 20);
    }
    return value instanceof String text ? Order.key(text) : value;
  }

  /** The places from one on, counted afresh from 0. */
  public Part part(int from, int count) {
    return new Part(from, count);
  }

  /** A stretch of the index. */
  public final class Part {
    private final int offset;
    private final int count;

    private Part(int offset, int count) {
      this.offset = offset;
      this.count = count;
    }

    /** It may end before the range that it was asked for does. */
    public int length() {
      return count;
    }

    /**
     * All the places between two that may hold a value, and some that do not. Empty if it cannot
     * tell.
     */
    public Optional<Candidates> candidates(Object wanted, int from, int to) {
      if (wanted instanceof Double number
          && !key(number * (1 - NEAR)).equals(key(number * (1 + NEAR)))) {
        return Optional.empty();
      }
      Places own = Objects.requireNonNullElseGet(places.get(key(wanted)), Places::new);
      int first = own.before(offset + from);
      return Optional.of(
          new Candidates(own.before(offset + to) - first, k -> own.rising[first + k] - offset));
    }

    public boolean isRising() {
      return offset + count <= risingUntil;
    }

    /**
     * In a rising part, the first place from which every number passes a test that all greater ones
     * pass too.
     */
    public int firstThat(DoublePredicate test) {
      return firstIn(highest, offset, offset + count, test) - offset;
    }

    /** How many of its numbers pass a test that all greater ones pass too. */
    public int countThat(DoublePredicate test) {
      int found = 0;
      for (int at = offset; at < offset + count; ) {
        if (at % RUN == 0 && at + RUN <= offset + count) {
          double[] run = runs.get(at / RUN);
          found += run.length - firstIn(run, 0, run.length, test);
          at += RUN;
        } else {
          found += Double.isFinite(numbers[at]) && test.test(numbers[at]) ? 1 : 0;
          at++;
        }
      }
      return found;
    }
  }

  private static int firstIn(double[] rising, int from, int to, DoublePredicate test) {
    int low = from;
    for (int high = to; low < high; ) {
      int middle = (low + high) >>> 1;
      boolean passes = test.test(rising[middle]);
      low = passes ? low : middle + 1;
      high = passes ? middle : high;
    }
    return low;
  }
}
