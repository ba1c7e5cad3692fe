package dev.hqr.sheet.engine;

import dev.hqr.sheet.calling.Context;
import dev.hqr.sheet.calling.Totals;
import dev.hqr.sheet.model.Ref;
import java.util.Map;
import java.util.function.ObjLongConsumer;
import org.apache.commons.collections4.map.LRUMap;

/**
 * What is known of the large ranges that formulas read again and again. With it, a running total or
 * count, a share of a total and a column of lookups each take linear time.
 */
final class RangeCache {
  /** A smaller range is quicker to read again. */
  private static final int FEWEST_CELLS = 64;

  private static final int MOST_TOTALS = 32_768;

  /**
   * @param marks those of the cells that it was made from
   */
  private record Known(Totals totals, long end, int marks) {}

  private final Calculation calculation;
  private final Map<Object, Known> known = new LRUMap<>(MOST_TOTALS, 16);
  private final LineIndexes indexes;

  RangeCache(Calculation calculation) {
    this.calculation = calculation;
    indexes = new LineIndexes(calculation);
  }

  LineIndexes indexes() {
    return indexes;
  }

  Totals totals(Ref range) {
    return carried(
        range.part(0, 0, 1, range.columns()),
        range.size(),
        (totals, from) -> {
          int row = (int) (from / range.columns());
          calculation
              .read(range.part(row, 0, range.rows() - row, range.columns()))
              .forEachFilled(totals);
        });
  }

  /** As {@link Context#carried} says. */
  Totals carried(Object key, long end, ObjLongConsumer<Totals> rest) {
    Totals found = new Totals();
    if (end < FEWEST_CELLS) {
      rest.accept(found, 0);
      return found;
    }
    Known shorter = known.get(key);
    Known start = shorter != null && shorter.end <= end ? shorter : new Known(new Totals(), 0, 0);
    found.add(start.totals);
    int marks =
        calculation.marksOf(
            () -> {
              calculation.mark(start.marks);
              if (start.end < end) {
                rest.accept(found, start.end);
              }
            });
    // A cell in a loop, or one that is overridden, may yet change.
    if ((marks & Calculation.PROVISIONAL) == 0) {
      known.put(key, new Known(found, end, marks));
    }
    return found;
  }
}
