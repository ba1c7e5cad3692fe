package dev.hqr.terms;

import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** An argument's cells, and how far their zeros can be trusted. */
public record Range(
    int rows, int columns, BiFunction<Integer, Integer, Object> cells, Terms.Source source)
    implements Grid {
  static final Range BLANK = new Range(1, 1, (row, column) -> "", Terms.Source.TEXT);

  public static Range of(Grid grid, Terms.Source source) {
    return new Range(grid.rows(), grid.columns(), grid::get, source);
  }

  @Override
  public Object get(int row, int column) {
    return cells.apply(row, column);
  }

  boolean hasUnsureZeros() {
    return source == Terms.Source.UNSURE_CELL;
  }

  public Range transposed() {
    return new Range(columns, rows, (row, column) -> get(column, row), source);
  }

  /** Without the blank rows and columns around the rest. */
  public Range trimmed() {
    int[] down = filledRows();
    int[] across = transposed().filledRows();
    return down.length == 0
        ? BLANK
        : new Range(
            down[down.length - 1] - down[0] + 1,
            across[across.length - 1] - across[0] + 1,
            (row, column) -> get(row + down[0], column + across[0]),
            source);
  }

  private int[] filledRows() {
    return IntStream.range(0, rows)
        .filter(
            row -> IntStream.range(0, columns).anyMatch(column -> !Grid.isBlank(get(row, column))))
        .toArray();
  }
}
