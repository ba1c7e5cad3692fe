package dev.hqr.report;

import dev.hqr.functions.Cells;
import dev.hqr.terms.Term;
import dev.hqr.terms.Terms;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Cells under a header. A cell may also be a {@link Live} formula. */
public record Table(String title, List<String> header, Cells cells) implements Block {
  private static final String TERMS = "Terms";

  /** An ordinary spreadsheet formula, with the value that it has. */
  public record Live(String formula, double value) {}

  /** A number with the format to show it in. */
  public record Formatted(double value, String format) {
    @Override
    public String toString() {
      return NumberText.text(value, format);
    }
  }

  /**
   * Text that the user wrote and that can only be a number, such as -1,000. CSV needs no guard on
   * it.
   */
  public record Numeral(String text) {
    @Override
    public String toString() {
      return text;
    }
  }

  /** A number, or a blank for one that is not finite. */
  public static Object cell(double value) {
    return Double.isFinite(value) ? value : "";
  }

  public static Table of(String title, List<? extends List<?>> rows, String... header) {
    return new Table(title, List.of(header), Cells.ofRows(rows));
  }

  /** Whether a column holds words, and no figure. */
  public boolean isWorded(int column) {
    return IntStream.range(0, cells.rows())
        .mapToObj(row -> cells.get(row, column))
        .allMatch(cell -> cell instanceof String text && !text.startsWith("±"));
  }

  public Table withoutBlankColumns() {
    int[] kept =
        IntStream.range(0, header.size())
            .filter(
                column ->
                    IntStream.range(0, cells.rows())
                        .anyMatch(row -> !Cells.isBlank(cells.get(row, column))))
            .toArray();
    return new Table(
        title,
        Arrays.stream(kept).mapToObj(header::get).toList(),
        Cells.computed(cells.rows(), kept.length, (row, column) -> cells.get(row, kept[column])));
  }

  public boolean isTerms() {
    return title.equals(TERMS);
  }

  /** Terms as a reader wants them: name, value and unit. */
  public static Table ofTerms(Terms terms, List<Term> declared) {
    return of(
        TERMS,
        terms.given(declared).entrySet().stream()
            .map(
                e ->
                    List.of(
                        e.getKey().name(),
                        e.getKey().isRate() ? inPercent(e.getValue()) : e.getValue(),
                        e.getKey().unit()))
            .toList(),
        "Term",
        "Value",
        "Unit");
  }

  private static Object inPercent(Object given) {
    if (!given.toString().contains("|")) {
      return new Formatted(
          Double.parseDouble(given.toString()),
          NumberText.percent(given).replaceFirst("^-?\\d+", "0").replaceAll("\\d", "0"));
    }
    return Arrays.stream(given.toString().split("\\|"))
        .map(NumberText::percent)
        .collect(Collectors.joining("|"));
  }
}
