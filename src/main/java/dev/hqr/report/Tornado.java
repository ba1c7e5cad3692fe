package dev.hqr.report;

import dev.hqr.functions.Cells;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A bar for each cell that moves a result, about a middle value. The page, the workbook and the
 * terminal all draw it from this.
 *
 * @param legend what a bar's low and high sides mean
 * @param format the result's number format
 * @param header of the figures beside the bars
 */
public record Tornado(
    String title,
    double middle,
    List<String> legend,
    String format,
    List<String> header,
    List<Bar> bars)
    implements Block {
  /**
   * One bar.
   *
   * @param value the cell's own, if it is a constant
   * @param percent whether the cell shows a percentage
   * @param low the result when the cell is low; NaN if that is no number
   * @param figures text, or numbers with their formats
   */
  public record Bar(
      String cell,
      String name,
      double value,
      boolean percent,
      double low,
      double high,
      List<Object> figures) {}

  /** Each bar's name, with its cell only where that is needed to tell it. */
  public List<String> names() {
    return NumberText.titles(bars, Bar::name, Bar::cell);
  }

  /** A row for each bar: its cell, its two ends and its figures. */
  public Table table() {
    return new Table(
        title,
        Stream.of(List.of("Input"), legend, header).flatMap(List::stream).toList(),
        Cells.ofRows(
            bars.stream()
                .map(
                    bar ->
                        Stream.concat(
                                Stream.of(
                                    NumberText.title(bar.name, bar.cell),
                                    end(bar.low),
                                    end(bar.high)),
                                bar.figures.stream())
                            .toList())
                .toList()));
  }

  private Object end(double value) {
    return Double.isNaN(value) ? "no number" : new Table.Formatted(value, format);
  }

  /** As the page takes it, with every figure written out. */
  public Map<String, Object> forPage() {
    return Map.of(
        "middle",
        middle,
        "header",
        header,
        "bars",
        bars.stream()
            .map(
                bar ->
                    Map.of(
                        "cell",
                        bar.cell,
                        "name",
                        bar.name,
                        "value",
                        bar.value,
                        "percent",
                        bar.percent,
                        "from",
                        Double.isNaN(bar.low) ? middle : bar.low,
                        "to",
                        Double.isNaN(bar.high) ? middle : bar.high,
                        "ends",
                        List.of(end(bar.low).toString(), end(bar.high).toString()),
                        "figures",
                        bar.figures.stream().map(Object::toString).toList()))
            .toList());
  }
}
