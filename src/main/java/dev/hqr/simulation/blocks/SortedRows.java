package dev.hqr.simulation.blocks;

import dev.hqr.math.Kernels;
import java.util.Arrays;
import java.util.List;

/**
 * Some cells' numbers in rising order in every lane. What is passed over comes last, as infinity.
 * An error makes its whole lane NaN.
 */
final class SortedRows {
  /** Whether text is passed over, or may stand for the number that it spells. */
  enum Reading {
    NUMBERS,
    DIGITS_TOO
  }

  /** Rough nanoseconds for placing one number. */
  static final int SEARCH_COST = 30;

  private static final double NONE = Double.POSITIVE_INFINITY;

  private final List<Object> cells;
  private final Reading reading;
  private int uses;

  /** The cells are as {@link Operands#listed} gives them. */
  SortedRows(List<Object> cells, Reading reading) {
    this.cells = cells;
    this.reading = reading;
  }

  SortedRows usedOnceMore() {
    uses++;
    return this;
  }

  int keptRows() {
    return uses > 1 ? cells.size() + 1 : 0;
  }

  /**
   * Whether so many steps count among so many cells that sorting them is quicker than comparing
   * each.
   */
  boolean paysForCounts() {
    return uses >= 32 && cells.size() >= 64;
  }

  /** What each of its steps pays towards sorting. */
  double cost() {
    return cells.size() * Math.pow(Math.log(cells.size() + 1.0), 2) / 2 / uses;
  }

  /** A row for each cell, and then a row with the count of numbers. */
  double[][] of(Lanes lanes) {
    return lanes.kept(uses > 1 ? this : null, cells.size() + 1, rows -> sort(lanes, rows));
  }

  private void sort(Lanes lanes, double[][] rows) {
    int n = cells.size();
    for (int k = 0; k < n; k++) {
      double[] numbers = lanes.numbers(cells.get(k), NONE, 0);
      System.arraycopy(numbers, 0, rows[k], 0, numbers.length);
      if (reading == Reading.DIGITS_TOO && cells.get(k) instanceof Operands.InRange cell) {
        for (int lane = 0; lane < numbers.length; lane++) {
          if (numbers[lane] == NONE
              && lanes.get(cell.value(), lane) instanceof String text
              && text.chars().anyMatch(Character::isDigit)) {
            rows[k][lane] = Double.NaN;
          }
        }
      }
    }
    // Batcher's merge exchange (Knuth, 5.2.2 M) makes the same comparisons in every lane.
    int top = Integer.highestOneBit(n - 1);
    for (int p = top; p > 0; p /= 2) {
      for (int q = top, r = 0, d = p; d > 0; d = q - p, q /= 2, r = p) {
        for (int k = 0; k < n - d; k++) {
          if ((k & p) == r) {
            RowKernels.order(rows[k], rows[k + d]);
          }
        }
      }
    }
    Arrays.fill(rows[n], 0);
    cells.forEach(cell -> Kernels.get().combine(1, rows[n], 1, lanes.isNumber(cell, 0), rows[n]));
    for (int lane = 0; lane < rows[n].length; lane++) {
      rows[n][lane] = Double.isNaN(rows[0][lane]) ? Double.NaN : rows[n][lane];
    }
  }

  /** The row of counts, among those that {@link #of} gave. */
  double[] counts(double[][] rows) {
    return rows[cells.size()];
  }

  /**
   * How many numbers are below x, and how many equal it. Both are NaN where another is within a
   * share of it.
   */
  void place(double[][] rows, double[] x, double share, double[] below, double[] ties) {
    int[] first = countBelow(rows, x, -share);
    int[] end = countBelow(rows, x, share);
    for (int i = 0; i < x.length; i++) {
      boolean clear =
          first[i] == end[i] || rows[first[i]][i] == x[i] && rows[end[i] - 1][i] == x[i];
      below[i] = clear ? first[i] + 0 * (x[i] + counts(rows)[i]) : Double.NaN;
      ties[i] = end[i] - below[i];
    }
  }

  /** Of x moved by a share of its size. For a share that is not negative, ties count too. */
  private int[] countBelow(double[][] rows, double[] x, double share) {
    int[] counts = new int[x.length];
    double[] limits = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      double limit = x[i] + share * Math.abs(x[i]);
      limits[i] = Math.copySign(1, share) < 0 ? limit : Math.nextUp(limit);
    }
    // A sign bit takes the place of a test, which would be mispredicted half the time.
    for (int left = cells.size() + 1; left > 1; left -= left / 2) {
      int half = left / 2;
      for (int i = 0; i < x.length; i++) {
        counts[i] +=
            half
                & (int)
                    (Double.doubleToRawLongBits(rows[counts[i] + half - 1][i] - limits[i] + 0.0)
                        >> 63);
      }
    }
    return counts;
  }
}
