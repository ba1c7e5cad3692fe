package dev.hqr.simulation.blocks;

import dev.hqr.math.Scalars;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.values.Empty;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.simulation.trace.TracedValue;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The results of the steps that read one value with few outcomes, such as the INDEX of a MATCH, or
 * a lookup of a word. All threads share them.
 */
final class Memos {
  /** Whole numbers and words may come again after many others. Fractions seldom do. */
  private static final int MOST_FRACTIONS = 128;

  /** So many outcomes are kept on trust, and more only as they are met again. */
  private static final int TRUSTED = 1024;

  private static final int MOST_KEPT = 400_000;

  /** An array by number may be this many times as long as its results are many. */
  private static final int NUMBERED_FREELY = 8;

  private final Map<TracedValue, Memo> memos = new ConcurrentHashMap<>();
  private final AtomicInteger room = new AtomicInteger(MOST_KEPT);

  Memo of(TracedValue step) {
    return memos.computeIfAbsent(step, Memo::new);
  }

  /** A trial in which one value is known, and the others stand for themselves. */
  static Function<TracedValue, Object> given(TracedValue known, Object value) {
    return need -> need == known ? value : need;
  }

  /** One step's. Threads may race on its counts, which only decide what is kept. */
  final class Memo {
    private final TracedValue step;
    private final double[] keys;
    private final Map<Object, Object> results = new ConcurrentHashMap<>(4);
    private volatile @Nullable TracedValue source;
    private volatile boolean closed;

    /**
     * Some of the results again, by a small whole number. Threads may race on it, and lose some.
     */
    private @Nullable Object[] byNumber = {};

    private int fractions;
    private int hits;

    private Memo(TracedValue step) {
      this.step = step;
      TracedValue.Operation search =
          step.operation() instanceof TracedValue.Several several
              ? several.source()
              : step.operation();
      keys = search instanceof TracedValue.Lookup lookup ? lookup.keys() : new double[0];
    }

    /** The value that its rule reads first, once some result is kept. */
    @Nullable TracedValue source() {
      return source;
    }

    /** It is another traced value, where the step only hands that on. */
    @Nullable Object find(Object given) {
      Object result = isPlain(given) ? results.get(outcome(given)) : null;
      if (result != null && hits < MOST_KEPT / TRUSTED) {
        hits++;
      }
      return result;
    }

    /** The same for every lane at once, which lets the processor fetch many results together. */
    void findAll(Column given, @Nullable Object[] found) {
      @Nullable Object[] quick = byNumber;
      for (int lane = 0; lane < found.length; lane++) {
        double number = given.number(lane);
        int whole = (int) number;
        boolean small = whole == number && whole >= 0;
        Object result = small && whole < quick.length ? quick[whole] : null;
        if (result == null) {
          result = find(given.at(lane));
          if (small && result != null && whole < NUMBERED_FREELY * results.size()) {
            if (whole >= quick.length) {
              quick = Arrays.copyOf(quick, 2 * whole + 1);
              byNumber = quick;
            }
            quick[whole] = result;
          }
        }
        found[lane] = result;
      }
    }

    /**
     * @param alone whether the rule read nothing else
     */
    void keep(TracedValue first, Object given, Object found, boolean alone) {
      boolean handsOn =
          step.operation() instanceof TracedValue.Lookup
              || step.operation() instanceof TracedValue.Picked;
      if (closed
          || !isPlain(given)
          || !alone && !handsOn
          || results.size() >= TRUSTED * (1 + hits)
          || room.get() <= 0) {
        return;
      }
      Object outcome = outcome(given);
      if (outcome instanceof Double number
          && number != Math.rint(number)
          && keys.length == 0
          && ++fractions > MOST_FRACTIONS) {
        closed = true;
        source = null;
        room.addAndGet(results.size());
        results.clear();
        return;
      }
      Object result =
          alone || found instanceof Lanes.Refusal ? found : step.rule().apply(given(first, given));
      if (isPlain(result) || result instanceof ErrorValue || result instanceof TracedValue) {
        room.addAndGet(results.put(outcome, result) == null ? -1 : 0);
        source = first;
      }
    }

    /** To a search, all the numbers that lie well between two of its keys are alike. */
    private Object outcome(Object given) {
      if (keys.length > 0 && given instanceof Double sought) {
        double near = RowKernels.NEAR * Math.abs(sought);
        int gap = Scalars.countBelow(keys, sought - near);
        if (gap == keys.length || keys[gap] > sought + near) {
          return gap;
        }
      }
      return given;
    }
  }

  private static boolean isPlain(Object value) {
    return value instanceof Double
        || value instanceof String text && text.length() < 100
        || value instanceof Ref
        || value instanceof Boolean
        || value == Empty.BLANK;
  }
}
