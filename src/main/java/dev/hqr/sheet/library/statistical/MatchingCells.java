package dev.hqr.sheet.library.statistical;

import dev.hqr.sheet.calling.Args;
import dev.hqr.sheet.calling.Context;
import dev.hqr.sheet.calling.Totals;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.sheet.values.LineIndex;
import dev.hqr.sheet.values.Matrix;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds the places at which some ranges each meet a condition. Places are counted along the rows.
 * Where a range has an index, most of them need not be read.
 */
final class MatchingCells {
  private record Condition(
      Ref range, Object criterion, Criteria test, Matrix cells, Optional<LineIndex.Part> index) {
    /** Whether the index covers every cell that is not blank. */
    boolean isIndexed() {
      return index.isPresent() && index.get().length() == cells.distinctRows() * cells.columns();
    }

    /** The greater numbers pass this, for a threshold. */
    boolean isAbove(double number) {
      return test.test(number) == wantsGreater();
    }

    boolean wantsGreater() {
      return test.sign().startsWith(">");
    }
  }

  private final Context context;
  private final List<Condition> conditions = new ArrayList<>();
  private final @Nullable Matrix values;
  private final Ref shape;

  /** The places after these repeat the last row. */
  private final long distinct;

  /**
   * @param pairs each range, and its criterion
   * @param summed null to count alone
   */
  MatchingCells(Args pairs, @Nullable Ref summed) {
    context = pairs.context();
    shape = summed == null ? pairs.ref(0) : summed;
    values = summed == null ? null : context.read(summed);
    int rows = values == null ? 1 : values.distinctRows();
    for (int i = 0; i < pairs.count(); i += 2) {
      Ref range = pairs.ref(i);
      ErrorValue.VALUE.unless(range.rows() == shape.rows() && range.columns() == shape.columns());
      Criteria test = Criteria.of(pairs.get(i + 1), pairs.dates());
      Matrix cells = context.read(range);
      conditions.add(
          new Condition(
              range,
              pairs.get(i + 1),
              test,
              cells,
              cells.isLine() && (test.isExact() || test.isThreshold())
                  ? context.index(range)
                  : Optional.empty()));
      rows = Math.max(rows, cells.distinctRows());
    }
    distinct = (long) rows * shape.columns();
  }

  /** With the count of places. */
  Totals totals() {
    Condition only = conditions.get(0);
    if (values == null && conditions.size() == 1 && only.test.isThreshold() && only.isIndexed()) {
      LineIndex.Part index = only.index.orElseThrow();
      int above = index.countThat(only::isAbove);
      Totals counted = new Totals();
      counted.count(only.wantsGreater() ? above : index.countThat(any -> true) - above);
      return counted;
    }
    long from = 0;
    long to = shape.size();
    List<Object> key =
        new ArrayList<>(
            List.of(values == null, shape.at(0, 0), shape.rows() == 1 ? 0 : shape.columns()));
    for (Condition each : conditions) {
      key.add(each.range.at(0, 0));
      if (each.test.isThreshold() && each.isIndexed() && each.index.orElseThrow().isRising()) {
        // A threshold in rising numbers, such as dates, only shortens the range.
        int edge = each.index.orElseThrow().firstThat(each::isAbove);
        from = each.wantsGreater() ? Math.max(from, edge) : from;
        to = each.wantsGreater() ? to : Math.min(to, edge);
        key.add(Double.class);
      } else {
        key.add(each.criterion);
      }
    }
    key.add(from);
    long start = from;
    long end = Math.max(from, to);
    return context.carried(key, end, (totals, done) -> add(totals, Math.max(start, done), end));
  }

  private void add(Totals totals, long from, long to) {
    // The last row may stand for many, so it is left to the scan.
    long last = distinct < shape.size() ? distinct - shape.columns() : distinct;
    LineIndex.Candidates best = null;
    long indexed = from;
    for (Condition each : conditions) {
      int end =
          (int) Math.min(Math.min(to, last), each.index.map(LineIndex.Part::length).orElse(0));
      LineIndex.Candidates likely =
          each.test.isExact() && from < end
              ? each.index
                  .orElseThrow()
                  .candidates(each.test.wanted(), (int) from, end)
                  .orElse(null)
              : null;
      if (likely != null && likely.count() - end < (best == null ? 0 : best.count()) - indexed) {
        best = likely;
        indexed = end;
      }
    }
    for (int k = 0; best != null && k < best.count(); k++) {
      visit(totals, best.place().applyAsInt(k), 1);
    }
    for (long place = indexed; place < Math.min(to, last); place++) {
      visit(totals, place, 1);
    }
    long repeats = (to - Math.max(from, last)) / shape.columns();
    for (long place = last; repeats > 0 && place < distinct; place++) {
      visit(totals, place, repeats);
    }
  }

  private void visit(Totals totals, long place, long times) {
    int row = (int) (shape.columns() == 1 ? place : place / shape.columns());
    int column = (int) (place - (long) row * shape.columns());
    for (Condition each : conditions) {
      if (!each.test.test(each.cells.get(row, column))) {
        return;
      }
    }
    totals.count(times);
    if (values != null) {
      totals.accept(values.get(row, column));
    }
  }
}
