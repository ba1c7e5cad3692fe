package dev.hqr.report;

import dev.hqr.functions.Cells;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Paragraphs and tables for a terminal. */
public final class PlainText {
  private static final int WIDTH = 100;

  private PlainText() {}

  /** Charts are left out, but for those that a table can stand for. */
  public static String of(List<Block> blocks) {
    StringBuilder all = new StringBuilder();
    for (Block block : blocks) {
      if (block instanceof Text text) {
        boolean heading = text.role() == Text.Role.HEADLINE || text.role() == Text.Role.HEADING;
        all.append(
                text.role() == Text.Role.CODE
                    ? text.text()
                    : wrapped((text.role() == Text.Role.WARNING ? "Warning: " : "") + text.text()))
            .append(heading ? "\n" : "\n\n");
      } else if (block instanceof Table table) {
        all.append(aligned(table)).append("\n\n");
      } else if (block instanceof Tornado tornado) {
        all.append(aligned(tornado.table())).append("\n\n");
      }
    }
    // A label could hold the codes that drive a terminal.
    return all.toString().stripTrailing().replaceAll("[\\p{Cc}&&[^\n]]", " ") + "\n";
  }

  /** Options that end a text stay on one line, to be copied. */
  private static String wrapped(String text) {
    int options = text.indexOf(" --set '");
    return options > 0 && text.endsWith("'")
        ? wrapped(text.substring(0, options)) + "\n " + text.substring(options)
        : text.replaceAll("(.{1," + WIDTH + "})(?: +|$)", "$1\n").strip();
  }

  private static String aligned(Table table) {
    List<List<String>> rows =
        Stream.concat(
                Stream.of(table.header()),
                IntStream.range(0, table.cells().rows())
                    .mapToObj(row -> table.cells().row(row).stream().map(Cells::text).toList()))
            .toList();
    int[] widths =
        IntStream.range(0, table.header().size())
            .map(
                column ->
                    rows.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow())
            .toArray();
    return rows.stream()
        .map(
            row ->
                IntStream.range(0, widths.length)
                    .mapToObj(
                        column ->
                            String.format(
                                "%"
                                    + (column == 0 || widths.length == 2 || table.isWorded(column)
                                        ? "-"
                                        : "")
                                    + Math.max(1, widths[column])
                                    + "s",
                                row.get(column)))
                    .collect(Collectors.joining("  "))
                    .stripTrailing())
        .collect(Collectors.joining("\n"));
  }
}
