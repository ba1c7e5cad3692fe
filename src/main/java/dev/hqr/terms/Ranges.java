package dev.hqr.terms;

import dev.hqr.core.Checks;
import dev.hqr.core.Names;
import dev.hqr.math.InputException;
import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;

/** Reads ranges of numbers. An error names the cell, counted within the range. */
public final class Ranges {
  private Ranges() {}

  /**
   * The numbers as {@code [column][row]}. Each must pass the test, which the demand puts in words.
   */
  public static double[][] columns(Range cells, String name, DoublePredicate test, String demand) {
    double[][] columns = new double[cells.columns()][cells.rows()];
    for (int row = 0; row < cells.rows(); row++) {
      for (int column = 0; column < cells.columns(); column++) {
        Object cell = cells.get(row, column);
        double value =
            cell instanceof Double number
                ? number
                : Decimals.UNKNOWN.read(name, cell.toString(), false).orElse(Double.NaN);
        if (!Double.isFinite(value) || !test.test(value)) {
          throw new InputException(
              name,
              "The cell in row "
                  + (row + 1)
                  + ", column "
                  + (column + 1)
                  + " of "
                  + name
                  + " is "
                  + (Grid.isBlank(cell) ? "blank" : Names.quote(cell))
                  + ", but must be "
                  + demand
                  + ".");
        }
        columns[column][row] = value;
      }
    }
    return columns;
  }

  /** The range without the blank rows and columns round it. */
  public static Range tight(Range range, String name) {
    UnsureZeros.checkEdges(range, name);
    UnsureZeros.checkTail(range, name, 1);
    return range.trimmed();
  }

  /** The range without a first row of words, or without the word that starts its one row. */
  public static Range withoutHeader(Range range) {
    Predicate<Object> word =
        cell ->
            cell instanceof String text
                && text.matches("(?s)(?!\\s*#).*\\p{L}.*")
                && Decimals.POINT.read("", text, false).isEmpty();
    int down =
        range.rows() > 1
                && word.test(range.get(0, range.columns() - 1))
                && range.row(0).stream().allMatch(word.or(Grid::isBlank))
            ? 1
            : 0;
    int across = range.rows() == 1 && range.columns() > 1 && word.test(range.get(0, 0)) ? 1 : 0;
    return new Range(
            range.rows() - down,
            range.columns() - across,
            (row, column) -> range.get(row + down, column + across),
            range.source())
        .trimmed();
  }

  /** One row or one column, without the blanks at its ends. */
  public static double[] series(Range range, String name) {
    return line(tight(range, name), name);
  }

  /** A series that holds equal replicates, one after another. */
  public static double[] replicated(Range range, String name, int replicates) {
    UnsureZeros.checkReplicates(range, name, replicates);
    UnsureZeros.checkTail(range, name, replicates);
    return line(range.trimmed(), name);
  }

  private static double[] line(Range cells, String name) {
    Checks.require(
        cells.rows() == 1 || cells.columns() == 1,
        name,
        name
            + " must be one row or one column, but has "
            + cells.rows()
            + " rows and "
            + cells.columns()
            + " columns.");
    return Arrays.stream(columns(cells, name, value -> true, "a number"))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }
}
