package dev.hqr.sheet.library.lookup;

import dev.hqr.sheet.calling.Context;
import dev.hqr.sheet.library.text.Wildcards;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.sheet.values.LineIndex;
import dev.hqr.sheet.values.Matrix;
import dev.hqr.sheet.values.Order;
import java.util.function.Predicate;

/** Finds a value in a row or a column. Each method gives its place from 0, or -1. */
final class LookupSearch {
  private LookupSearch() {}

  /**
   * The first that is equal, or that matches the key's wildcards.
   *
   * @param line a reference or an array
   */
  static int exact(Context context, Object line, Object key, boolean wildcards) {
    boolean pattern = wildcards && key instanceof String text && Wildcards.areIn(text);
    Predicate<Object> test = matching(key, pattern);
    Matrix values = context.matrix(line);
    LineIndex.Part index =
        line instanceof Ref range && !pattern ? context.index(range).orElse(null) : null;
    LineIndex.Candidates likely =
        index == null ? null : index.candidates(key, 0, index.length()).orElse(null);
    int rest = 0;
    if (index != null && likely != null) {
      for (int k = 0; k < likely.count(); k++) {
        if (test.test(values.get(likely.place().applyAsInt(k)))) {
          return likely.place().applyAsInt(k);
        }
      }
      rest = index.length();
    }
    for (int at = rest, length = length(values); at < length; at++) {
      if (test.test(values.get(at))) {
        return at;
      }
    }
    return -1;
  }

  static Predicate<Object> matching(Object key, boolean wildcards) {
    if (key instanceof String text) {
      Predicate<String> matches = wildcards ? new Wildcards(text)::matches : text::equalsIgnoreCase;
      return value -> value instanceof String own && matches.test(own);
    }
    return key::equals;
  }

  /** How many of a line's values can differ. */
  private static int length(Matrix line) {
    return line.distinctRows() * line.columns();
  }

  static int first(Matrix line, Predicate<Object> test, boolean backwards) {
    int length = length(line);
    for (int step = 0; step < length; step++) {
      int at = backwards ? length - 1 - step : step;
      if (test.test(line.get(at))) {
        return backwards && step == 0 ? (int) line.size() - 1 : at;
      }
    }
    return -1;
  }

  /**
   * The last that is not past the key, by halving, in values that rise (direction 1) or fall (-1).
   * Values of another kind are passed over. Models rely on the very order of the probes, as in
   * LOOKUP(2, 1/(test), range).
   */
  static int sorted(Matrix line, Object key, int direction) {
    int found = -1;
    int length = length(line);
    for (int low = 0, high = (int) line.size() - 1; low <= high; ) {
      int middle = (low + high) >>> 1;
      int at = middle;
      int end = Math.min(high, Math.max(middle, length - 1));
      while (at <= end && line.get(at).getClass() != key.getClass()) {
        at++;
      }
      int order = at > end ? 1 : direction * Order.compare(line.get(at), key);
      if (order == 0) {
        while (direction > 0 && at < high && matching(key, false).test(line.get(at + 1))) {
          at++;
        }
        while (direction < 0 && at > low && matching(key, false).test(line.get(at - 1))) {
          at--;
        }
        return at;
      }
      found = order < 0 ? at : found;
      low = order < 0 ? at + 1 : low;
      high = order < 0 ? high : middle - 1;
    }
    return found;
  }

  /** An equal value, or else the nearest above (side 1) or below (-1), in values in any order. */
  static int nearest(Matrix line, Object key, int side, boolean backwards) {
    int best = -1;
    int length = length(line);
    for (int step = 0; step < length; step++) {
      int at = backwards ? length - 1 - step : step;
      Object value = line.get(at);
      if (!(value instanceof ErrorValue)
          && side * Sorting.compare(value, key) >= 0
          && (best < 0 || side * Sorting.compare(value, line.get(best)) < 0)) {
        best = at;
      }
    }
    return best;
  }

  /**
   * The same by halving, in values that rise (direction 1) or fall (-1). With side 0, only an equal
   * value.
   */
  static int halving(Matrix line, Object key, int side, int direction) {
    int low = 0;
    for (int high = (int) line.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      int order = direction * Sorting.compare(line.get(middle), key);
      // Of equal values, the first is taken when they rise, and the last when they fall.
      if (order < 0 || order == 0 && direction < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    int equal = direction > 0 ? low : low - 1;
    if (equal >= 0 && equal < line.size() && Sorting.compare(line.get(equal), key) == 0) {
      return equal;
    }
    int beside = side * direction > 0 ? low : low - 1;
    return side == 0 || beside >= line.size() ? -1 : beside;
  }
}
