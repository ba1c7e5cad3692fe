package dev.hqr.simulation.blocks;

import dev.hqr.sheet.values.Coercion;
import dev.hqr.sheet.values.Matrix;
import dev.hqr.sheet.values.Order;
import dev.hqr.simulation.trace.TracedValue;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A lookup of a number among cells that vary. It probes the same cells as {@code LookupSearch},
 * straight from the rows.
 *
 * @param beside what stands by each cell of the line; none for MATCH
 * @param length of the whole line, whose blank end is not listed
 * @param direction 1 where the cells should rise, -1 where they should fall, and 0 for an exact
 *     match
 */
record SearchForm(Object sought, List<Object> line, List<Object> beside, int length, int direction)
    implements Form {
  private static final int UNSETTLED = -1;

  /** Beyond this, it takes longer to find each cell's row than the rule takes to search. */
  private static final int LONGEST = 4096;

  static @Nullable Form of(TracedValue.Applied call) {
    List<Object> x = call.operands();
    if (x.size() < 2 || !(x.get(1) instanceof Matrix table)) {
      return null;
    }
    return switch (call.function()) {
      case "MATCH" ->
          x.size() < 3
              ? of(x.get(0), table, null, 1)
              : x.get(2) instanceof Double way
                  ? of(x.get(0), table, null, (int) Math.signum(way))
                  : null;
      case "VLOOKUP" -> inTable(x, table);
      case "HLOOKUP" -> table.rows() < LONGEST ? inTable(x, table.transposed()) : null;
      case "LOOKUP" ->
          x.size() > 2 && Operands.isShapedLike(x.get(2), table)
              ? of(x.get(0), table, (Matrix) x.get(2), 1)
              : null;
      default -> null;
    };
  }

  private static @Nullable Form inTable(List<Object> x, Matrix table) {
    Object sorted = x.size() > 3 ? x.get(3) : true;
    return x.get(2) instanceof Double column
            && column >= 1
            && column <= table.columns()
            && (sorted instanceof Double || sorted instanceof Boolean)
        ? of(
            x.get(0),
            table.column(0),
            table.column(column.intValue() - 1),
            Coercion.flag(sorted) ? 1 : 0)
        : null;
  }

  private static @Nullable Form of(
      Object sought, Matrix line, @Nullable Matrix beside, int direction) {
    if (!line.isLine()
        || !Operands.isListable(line)
        || line.distinctRows() * line.columns() > LONGEST) {
      return null;
    }
    List<Object> cells = Operands.values(line);
    return new SearchForm(
        sought,
        cells,
        beside == null
            ? List.of()
            : IntStream.range(0, cells.size()).mapToObj(beside::get).toList(),
        (int) line.size(),
        direction);
  }

  @Override
  public double cost(int needs) {
    return direction == 0 ? line.size() : SortedRows.SEARCH_COST;
  }

  @Override
  public void apply(Lanes lanes, double[] out) {
    Arrays.fill(out, Double.NaN);
  }

  /** What stands beside a cell may be of any kind, so every lane is left to this. */
  @Override
  public Mender mender(Lanes lanes, TracedValue step) {
    Column key = lanes.column(sought, step);
    Column[] cells = lanes.columns(line, step);
    Column[] results = lanes.columns(beside, step);
    return lane -> {
      double number = key.number(lane);
      int place =
          Double.isNaN(number)
              ? UNSETTLED
              : direction == 0 ? exact(cells, number, lane) : sorted(cells, number, lane);
      return place == UNSETTLED
          ? null
          : results.length == 0 ? (Object) (place + 1.0) : results[place].handedOn(lane);
    };
  }

  private static int exact(Column[] cells, double key, int lane) {
    for (int at = 0; at < cells.length && !isRefused(cells[at], lane); at++) {
      if (cells[at].number(lane) == key) {
        return at;
      }
    }
    return UNSETTLED;
  }

  private static boolean isRefused(Column cell, int lane) {
    return cell.other(lane) instanceof Lanes.Refusal;
  }

  private int sorted(Column[] cells, double key, int lane) {
    int found = UNSETTLED;
    for (int low = 0, high = length - 1; low <= high; ) {
      int middle = (low + high) >>> 1;
      int at = middle;
      int end = Math.min(high, cells.length - 1);
      for (; at <= end && Double.isNaN(cells[at].number(lane)); at++) {
        if (isRefused(cells[at], lane)) {
          return UNSETTLED;
        }
      }
      int order = at > end ? 1 : direction * Order.compare(cells[at].number(lane), key);
      if (order == 0) {
        for (int limit = direction > 0 ? end : low;
            at != limit && cells[at + direction].number(lane) == key; ) {
          at += direction;
        }
        return at + direction >= 0
                && at + direction < cells.length
                && isRefused(cells[at + direction], lane)
            ? UNSETTLED
            : at;
      }
      found = order < 0 ? at : found;
      low = order < 0 ? at + 1 : low;
      high = order < 0 ? high : middle - 1;
    }
    return found;
  }
}
