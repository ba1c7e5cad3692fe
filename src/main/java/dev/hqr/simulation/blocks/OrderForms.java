package dev.hqr.simulation.blocks;

import dev.hqr.sheet.values.Coercion;
import dev.hqr.sheet.values.Matrix;
import dev.hqr.simulation.trace.TracedValue;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/** The forms of the median, percentiles and ranks. */
final class OrderForms {
  /** Gives the sorted rows of some cells. */
  interface Sorter {
    SortedRows of(List<Object> cells, SortedRows.Reading reading);
  }

  private OrderForms() {}

  static @Nullable Form of(TracedValue.Applied call, Sorter sorter) {
    List<Object> x = call.operands();
    return switch (call.function()) {
      case "MEDIAN" -> at(x, 0.5, (share, count) -> share * (count - 1), sorter);
      case "PERCENTILE", "PERCENTILE.INC" ->
          at(
              x.subList(0, 1),
              x.get(1),
              (share, count) -> share >= 0 && share <= 1 ? share * (count - 1) : -1,
              sorter);
      case "QUARTILE", "QUARTILE.INC" ->
          at(
              x.subList(0, 1),
              x.get(1),
              (part, count) -> part >= 0 && part < 5 ? Math.floor(part) / 4 * (count - 1) : -1,
              sorter);
      case "SMALL" ->
          at(
              x.subList(0, 1),
              x.get(1),
              (rank, count) -> rank <= count ? Math.floor(rank - 1) : -1,
              sorter);
      case "LARGE" ->
          at(
              x.subList(0, 1),
              x.get(1),
              (rank, count) -> rank >= 1 ? Math.floor(count - rank) : -1,
              sorter);
      case "RANK", "RANK.EQ" -> rank(x, 0, sorter);
      case "RANK.AVG" -> rank(x, 0.5, sorter);
      default -> null;
    };
  }

  /**
   * @param place counted from 0, given the operand and the count of numbers. It may lie between
   *     two.
   */
  private static @Nullable Form at(
      List<Object> ranges, Object operand, DoubleBinaryOperator place, Sorter sorter) {
    List<Object> cells = Operands.listed(ranges);
    if (cells == null || cells.isEmpty()) {
      return null;
    }
    SortedRows sorted = sorter.of(cells, SortedRows.Reading.NUMBERS);
    Form form =
        (lanes, out) -> {
          double[][] rows = sorted.of(lanes);
          double[] counts = sorted.counts(rows);
          double[] given = lanes.row(operand, 0);
          for (int i = 0; i < out.length; i++) {
            double at = place.applyAsDouble(given[i], counts[i]);
            int below = (int) at;
            if (at >= 0 && at <= counts[i] - 1) {
              out[i] =
                  rows[below][i]
                      + (at == below ? 0 : (at - below) * (rows[below + 1][i] - rows[below][i]));
            } else {
              out[i] = Double.NaN;
            }
          }
        };
    return form.costing(() -> 2 * Form.COST + sorted.cost());
  }

  private static @Nullable Form rank(List<Object> x, double shareOfTies, Sorter sorter) {
    List<Object> cells = x.get(1) instanceof Matrix ? Operands.listed(x.subList(1, 2)) : null;
    Object rising = Operands.number(x, 2, 0);
    if (cells == null
        || cells.isEmpty()
        || !(rising instanceof Double || rising instanceof Boolean)) {
      return null;
    }
    SortedRows sorted = sorter.of(cells, SortedRows.Reading.NUMBERS);
    boolean fromLeast = Coercion.flag(rising);
    Form form =
        (lanes, out) -> {
          double[][] rows = sorted.of(lanes);
          double[] counts = sorted.counts(rows);
          double[] ties = lanes.spare(1);
          sorted.place(rows, lanes.row(x.get(0), 0), 0, out, ties);
          for (int i = 0; i < out.length; i++) {
            double ahead = fromLeast ? out[i] : counts[i] - out[i] - ties[i];
            out[i] = ties[i] > 0 ? ahead + 1 + shareOfTies * (ties[i] - 1) : Double.NaN;
          }
        };
    return form.costing(() -> SortedRows.SEARCH_COST + sorted.cost());
  }
}
