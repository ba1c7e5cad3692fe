package dev.hqr.report.html;

import dev.hqr.core.Checks;
import dev.hqr.functions.Cells;
import dev.hqr.report.Bars;
import dev.hqr.report.Block;
import dev.hqr.report.Document;
import dev.hqr.report.Histogram;
import dev.hqr.report.Plot;
import dev.hqr.report.Table;
import dev.hqr.report.Text;
import dev.hqr.report.Tornado;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a document as one HTML file, with no script and no link to any other. */
public final class HtmlDocument {
  private static final String STYLE =
      """
      @page { margin: 14mm 15mm; }
      body { max-width: 760px; margin: 24px auto; padding: 0 16px; color: #1b1f24; background: #fff;
        font: 14px/1.4 Calibri, Carlito, "Segoe UI", system-ui, sans-serif; }
      section + section { margin-top: 40px; break-before: page; }
      h1, h2, h3, caption, figcaption { color: #1f3a5f; font-weight: 700; text-align: left; break-after: avoid; }
      h1 { margin: 0; font-size: 24px; }
      h2 { margin: 6px 0; font-size: 19px; }
      h3, caption, figcaption { margin: 12px 0 4px; font-size: 15px; }
      p { margin: 5px 0; }
      .note { color: #555; font-size: 12px; }
      .warning { padding: 5px 8px; border-left: 3px solid #b88400; background: #fff4ce; font-size: 13px; }
      .code { font: 12px Consolas, monospace; overflow-wrap: anywhere; }
      table { width: 100%; border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; }
      tr, figure { break-inside: avoid; }
      th, td { padding: 1px 6px; border-bottom: 1px solid #dde1e6; text-align: right; white-space: nowrap; }
      th { border-bottom: 2px solid #1f3a5f; }
      .words { text-align: left; white-space: normal; overflow-wrap: anywhere; }
      figure { margin: 0; }
      svg { display: block; width: 100%; font-size: 12px; }
      svg text { fill: #444; }
      .key { margin: 0; font-size: 12px; text-align: center; }
      .key span { display: inline-block; margin: 0 8px; }
      .key i { display: inline-block; width: 14px; margin-right: 4px; border-top: 4px solid; vertical-align: middle; }
      @media print { body { margin: 0; padding: 0; } section + section { margin-top: 0; } }
      """;

  /** About as many lines of a table as fill a printed page, on A4 or Letter. */
  private static final double LINES_A_PAGE = 44;

  private HtmlDocument() {}

  public static void write(Document document, OutputStream out) throws IOException {
    Markup body = new Markup();
    for (Document.Section section : document.sections()) {
      double lines = section.blocks().stream().mapToDouble(HtmlDocument::lines).sum();
      body.open(
          "section",
          "class",
          section.onePage() && lines > LINES_A_PAGE
              ? "fit-" + (int) Math.max(5, 10 * LINES_A_PAGE / lines)
              : "whole");
      section.blocks().forEach(block -> write(block, body));
      body.close("section");
    }
    String shrunk =
        IntStream.range(5, 10)
            .mapToObj(
                tenths ->
                    ".fit-"
                        + tenths
                        + " { zoom: 0."
                        + tenths
                        + "; max-width: 700px; margin-inline: auto; }")
            .collect(Collectors.joining(" "));
    out.write(
        ("<!doctype html>\n"
                + "<html lang=\"en\">\n"
                + "<meta charset=\"utf-8\">\n"
                + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                + "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none';"
                + " style-src 'unsafe-inline'\">\n"
                + new Markup().element("title", document.title())
                + "<style>\n"
                + STYLE
                + "@media print { "
                + shrunk
                + " }\n</style>\n<main>\n"
                + body
                + "</main>\n</html>\n")
            .getBytes(StandardCharsets.UTF_8));
  }

  /** Roughly how tall it is. */
  private static double lines(Block block) {
    if (block instanceof Text text) {
      return 1.3 + text.text().length() / 115 + (text.role() == Text.Role.TITLE ? 0.5 : 0);
    }
    if (block instanceof Table table) {
      return 2.8 + table.cells().rows();
    }
    if (block instanceof Tornado tornado) {
      return 3.6 + 0.87 * tornado.bars().size();
    }
    return block instanceof Bars bars ? 2.8 + 0.87 * bars.values().length : 13;
  }

  private static void write(Block block, Markup out) {
    SvgCharts charts = new SvgCharts(out);
    if (block instanceof Text text) {
      String tag =
          switch (text.role()) {
            case TITLE -> "h1";
            case HEADLINE -> "h2";
            case HEADING -> "h3";
            default -> "p";
          };
      out.element(tag, text.text(), "class", Checks.label(text.role()));
    } else if (block instanceof Table table) {
      write(table, out);
    } else if (block instanceof Plot plot) {
      charts.draw(plot);
    } else if (block instanceof Histogram histogram) {
      charts.draw(histogram);
    } else if (block instanceof Tornado tornado) {
      charts.draw(tornado);
    } else {
      charts.draw((Bars) block);
    }
  }

  private static void write(Table table, Markup out) {
    List<String> classes =
        IntStream.range(0, table.header().size())
            .mapToObj(column -> table.isWorded(column) ? "words" : "number")
            .toList();
    out.open("table").element("caption", table.title()).open("thead").open("tr");
    IntStream.range(0, classes.size())
        .forEach(
            column -> out.element("th", table.header().get(column), "class", classes.get(column)));
    out.close("tr").close("thead");
    for (int row = 0; row < table.cells().rows(); row++) {
      out.open("tr");
      for (int column = 0; column < classes.size(); column++) {
        out.element("td", Cells.text(table.cells().get(row, column)), "class", classes.get(column));
      }
      out.close("tr");
    }
    out.close("table");
  }
}
