package dev.hqr.terms;

import dev.hqr.core.Checks;
import dev.hqr.core.Names;
import dev.hqr.math.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One set of terms with names down the first column, where a list runs across its row, and a matrix
 * of correlations takes the nameless rows under its name too.
 */
final class TermBlock {
  private static final String MATRIX = "correlation";

  private TermBlock() {}

  /** Empty if the cells are laid out in another way, such as a trade in each column. */
  static Optional<Terms> read(Range cells) {
    if (cells.columns() < 3 || cells.rows() > 2000 || !isBlock(cells)) {
      return Optional.empty();
    }
    List<Terms.Entry> entries = new ArrayList<>();
    for (int row = 0; row < cells.rows(); row++) {
      String name = nameAt(cells, row);
      List<List<Object>> lines = new ArrayList<>(List.of(valuesAt(cells, row)));
      while (Names.key(name).equals(MATRIX) && isMore(cells, row + 1)) {
        lines.add(valuesAt(cells, ++row));
      }
      List<Object> values = lines.size() > 1 ? matrix(lines) : lines.get(0);
      if (name.isEmpty() && isMore(cells, row)) {
        throw new InputException(
            "The values in row " + (row + 1) + " of the terms have no name beside them.");
      }
      Checks.require(
          values.stream().noneMatch(Grid::isBlank) || name.isEmpty(),
          name,
          "The list beside " + name + " has a blank cell within it.");
      if (!name.isEmpty() && !values.isEmpty()) {
        entries.add(
            new Terms.Entry(name, values.size() == 1 ? values.get(0) : values, cells.source()));
      }
    }
    return Optional.of(new Terms(entries, Decimals.UNKNOWN));
  }

  /**
   * It has a matrix, or names its product or process once while a row that can be a list runs on.
   */
  private static boolean isBlock(Range cells) {
    boolean once = false;
    boolean several = false;
    boolean prices = false;
    boolean dates = false;
    for (int row = 0; row < cells.rows(); row++) {
      String name = Names.key(nameAt(cells, row));
      List<Object> values = valuesAt(cells, row);
      if (name.equals(MATRIX)
          && Grid.text(cells.get(row, 1)).strip().matches("1(\\.0*)?")
          && isMore(cells, row + 1)) {
        return true;
      }
      if (values.size() == 1 && name.matches("process|product")) {
        once = true;
        several = name.equals("process") || Names.key(values.get(0).toString()).equals("basket");
      }
      prices |= values.size() > 1 && name.matches("start|spot|forward");
      dates |= values.size() > 1 && name.matches("tenors|times|dividend(times|dates)");
    }
    return several && prices || once && dates;
  }

  private static String nameAt(Range cells, int row) {
    return TermRanges.isEmpty(cells.get(row, 0)) ? "" : Names.strip(Grid.text(cells.get(row, 0)));
  }

  private static boolean isMore(Range cells, int row) {
    return row < cells.rows()
        && nameAt(cells, row).isEmpty()
        && !cells.row(row).stream().allMatch(TermRanges::isEmpty);
  }

  /** Without the blanks at its end. */
  private static List<Object> valuesAt(Range cells, int row) {
    int end = cells.columns();
    while (end > 1 && Grid.isBlank(cells.get(row, end - 1))) {
      end--;
    }
    return cells.row(row).subList(1, end);
  }

  /**
   * The whole square by rows, with 0 for a blank, from a square or either triangle with its
   * diagonal.
   */
  private static List<Object> matrix(List<List<Object>> lines) {
    int size = lines.size();
    Checks.require(
        lines.stream().mapToInt(List::size).max().orElseThrow() == size,
        MATRIX,
        "The matrix beside correlation has "
            + size
            + " rows, so it needs as many columns, with 1 on its diagonal.");
    return lines.stream()
        .flatMap(
            line ->
                IntStream.range(0, size)
                    .mapToObj(
                        c -> c < line.size() && !Grid.isBlank(line.get(c)) ? line.get(c) : 0.0))
        .toList();
  }
}
