package dev.hqr.xlsx;

import dev.hqr.core.Checks;
import dev.hqr.functions.Cells;
import dev.hqr.functions.Hqr;
import dev.hqr.report.Report;
import dev.hqr.report.Table;
import dev.hqr.report.Text;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.PageMargin;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;

/** A sheet for reading, filled from the top: 800 pixels wide, and printed one page across. */
public final class ReportSheet {
  /** The first column is 200 pixels wide and the others 100, so a chart is 400 by 400. */
  public static final int COLUMNS = 7;

  static final int CHART_ROWS = 20;

  private static final float LINE = 15;
  private static final int CHARACTERS_A_COLUMN = 15;

  /** The points that fit on a printed page at this width, on A4 or Letter. */
  private static final float PRINTED = 935;

  private final WorkbookWriter book;
  private final XSSFSheet sheet;
  private int next;
  private int pageStart;

  ReportSheet(WorkbookWriter book, XSSFSheet sheet) {
    this.book = book;
    this.sheet = sheet;
    for (int column = 0; column < COLUMNS; column++) {
      sheet.setColumnWidth(column, (column == 0 ? 200 : 100) * 256 / 7);
    }
    sheet.setDisplayGridlines(false);
    sheet.setDefaultRowHeightInPoints(LINE);
    sheet.setFitToPage(true);
    Map.of(
            PageMargin.LEFT,
            1.05,
            PageMargin.RIGHT,
            1.05,
            PageMargin.TOP,
            0.4,
            PageMargin.BOTTOM,
            0.55)
        .forEach(sheet::setMargin);
    sheet.getPrintSetup().setFitHeight((short) 0);
    sheet.getFooter().setCenter("&A, page &P. Made by HQR " + Hqr.version() + ".");
  }

  public XSSFSheet sheet() {
    return sheet;
  }

  /** The index of the next free row. */
  public int nextRow() {
    return next;
  }

  /** A sentence for a report's summary. */
  public static String dated() {
    return " Made on " + LocalDate.now() + ".";
  }

  /**
   * The whole report. Its charts follow its first table and its terms, so that all are seen early.
   */
  public void report(Report report, String more) {
    introduce(report, more);
    int leading = report.tables().stream().skip(1).limit(1).anyMatch(Table::isTerms) ? 2 : 1;
    report.tables().stream().limit(leading).forEach(this::table);
    boolean crowded =
        report.plots().stream()
            .anyMatch(
                plot ->
                    plot.series().stream().filter(series -> !series.name().isEmpty()).count() > 6);
    charts(
        report.plots(), crowded ? 1 : 2, (plot, anchor) -> book.charts().draw(sheet, plot, anchor));
    report.tables().stream().skip(leading).forEach(this::table);
  }

  public void introduce(Report report, String more) {
    put(row(28), 0, report.title(), Styles.Role.TITLE);
    if (!report.headline().answer().isEmpty()) {
      put(row(22), 0, report.headline().answer(), Styles.Role.HEADING);
    }
    paragraph(
        (report.headline().detail() + " " + report.summary() + more).strip(), Styles.Role.PROSE);
    if (!report.formula().isEmpty()) {
      paragraph("With the HQR add-in, this formula gives the same numbers:", Styles.Role.PROSE);
      paragraph(report.formula(), Styles.Role.CODE);
      row(6);
    }
    for (String warning : report.warnings()) {
      paragraph(warning, Styles.Role.WARNING);
      row(6);
    }
  }

  public void title(String title, String summary) {
    put(row(28), 0, title, Styles.Role.TITLE);
    paragraph(summary, Styles.Role.PROSE);
  }

  public void paragraph(String text, Styles.Role role) {
    int perLine = (COLUMNS + 1) * CHARACTERS_A_COLUMN * (role == Styles.Role.CODE ? 7 : 8) / 8;
    XSSFRow row = row(Math.min(409, LINE * (text.length() / perLine + 1) + 4));
    put(row, 0, text, role);
    sheet.addMergedRegion(new CellRangeAddress(row.getRowNum(), row.getRowNum(), 0, COLUMNS - 1));
  }

  void text(Text text) {
    switch (text.role()) {
      case TITLE -> put(row(28), 0, text.text(), Styles.Role.TITLE);
      case HEADLINE, HEADING -> heading(text.text(), 3);
      case PROSE -> paragraph(text.text(), Styles.Role.PROSE);
      case NOTE -> paragraph(text.text(), Styles.Role.NOTE);
      case WARNING -> paragraph(text.text(), Styles.Role.WARNING);
      case CODE -> paragraph(text.text(), Styles.Role.CODE);
    }
  }

  void fitOnePage() {
    sheet.getPrintSetup().setFitHeight((short) 1);
  }

  /** Makes room for a chart as wide as the page. */
  CellRangeAddress room(int rows) {
    keepTogether(LINE * rows + 6);
    row(6);
    int top = next;
    IntStream.range(0, rows).forEach(r -> row(LINE));
    return new CellRangeAddress(top, next, 0, COLUMNS);
  }

  public void heading(String text, int rowsBelow) {
    keepTogether(22 + LINE * rowsBelow);
    put(row(22), 0, text, Styles.Role.HEADING);
  }

  /** A table whose last column, if it holds words, runs on to the page's edge. */
  public void table(Table table) {
    Cells cells = table.cells();
    int last = table.header().size() - 1;
    boolean[] worded = new boolean[last + 1];
    for (int column = 0; column <= last; column++) {
      worded[column] = column == 0 || column == last && table.isWorded(column);
    }

    heading(table.title(), Math.min(30, cells.rows() + 1));
    for (int r = -1; r < cells.rows(); r++) {
      XSSFRow row = row(LINE);
      for (int column = 0; column <= last; column++) {
        Object value = r < 0 ? table.header().get(column) : cells.get(r, column);
        // Words among numbers, such as why a test was not made, take the blank cells after them.
        boolean note =
            r >= 0
                && !worded[column]
                && column < last
                && value instanceof String text
                && text.length() > CHARACTERS_A_COLUMN
                && Cells.isBlank(cells.get(r, last));
        Styles.Role role =
            r < 0
                ? (worded[column] ? Styles.Role.HEADER : Styles.Role.NUMBER_HEADER)
                : worded[column] || note ? Styles.Role.TEXT : Styles.Role.NUMBER;
        int end = column == last && worded[column] && last > 0 ? COLUMNS - 1 : note ? last : column;
        span(row, column, end, value, role);
        if (note) {
          break;
        }
      }
    }
    next++;
  }

  private void span(XSSFRow row, int from, int to, Object value, Styles.Role role) {
    for (int column = from; column <= to; column++) {
      put(row, column, column == from ? value : "", role);
    }
    if (to > from) {
      sheet.addMergedRegionUnsafe(new CellRangeAddress(row.getRowNum(), row.getRowNum(), from, to));
    }
    if (role == Styles.Role.TEXT) {
      int lines =
          (Cells.text(value).length() - 1)
                  / (CHARACTERS_A_COLUMN * (to - from + (from == 0 ? 2 : 1)))
              + 1;
      row.setHeightInPoints(Math.min(409, Math.max(row.getHeightInPoints(), LINE * lines)));
    }
  }

  /** A table of names and values on the right, from a row that the page has already. */
  public void beside(int top, Table table) {
    for (int r = -1; r < table.cells().rows(); r++) {
      XSSFRow row = top + r + 1 < next ? sheet.getRow(top + r + 1) : row();
      List<?> pair = r < 0 ? table.header() : table.cells().row(r);
      span(
          row,
          COLUMNS - 3,
          COLUMNS - 3,
          pair.get(0),
          r < 0 ? Styles.Role.HEADER : Styles.Role.TEXT);
      span(
          row,
          COLUMNS - 2,
          COLUMNS - 1,
          pair.get(1),
          r < 0 ? Styles.Role.NUMBER_HEADER : Styles.Role.NUMBER);
    }
  }

  /** Makes room for charts, square ones two abreast or wide ones alone, and has each drawn. */
  public <T> void charts(List<T> plots, int abreast, BiConsumer<T, CellRangeAddress> draw) {
    for (int i = 0; i < plots.size(); i += abreast) {
      keepTogether(LINE * CHART_ROWS);
      int top = next;
      IntStream.range(0, CHART_ROWS).forEach(r -> row(LINE));
      draw.accept(plots.get(i), new CellRangeAddress(top, next, 0, abreast == 1 ? COLUMNS : 3));
      if (abreast == 2 && i + 1 < plots.size()) {
        draw.accept(plots.get(i + 1), new CellRangeAddress(top, next, 3, COLUMNS));
      }
    }
    next++;
  }

  /** Starts a new printed page if what comes would not fit on this one. */
  private void keepTogether(float points) {
    double used =
        IntStream.range(pageStart, next)
            .mapToDouble(r -> sheet.getRow(r) == null ? LINE : sheet.getRow(r).getHeightInPoints())
            .sum();
    if (used + points > PRINTED && next > pageStart && sheet.getPrintSetup().getFitHeight() == 0) {
      sheet.setRowBreak(next - 1);
      pageStart = next;
    }
  }

  public XSSFRow row() {
    return row(LINE);
  }

  private XSSFRow row(float height) {
    XSSFRow row = sheet.createRow(next++);
    row.setHeightInPoints(height);
    return row;
  }

  /** A number or text. Text is never taken for a formula. */
  public XSSFCell put(XSSFRow row, int column, Object value, Styles.Role role) {
    XSSFCell cell = row.createCell(column);
    if (value instanceof Table.Formatted figure) {
      cell.setCellValue(figure.value());
      cell.setCellStyle(book.styles().get(role, figure.format()));
    } else if (value instanceof Number number) {
      cell.setCellValue(Checks.finite(number.doubleValue()));
      cell.setCellStyle(
          book.styles()
              .get(
                  role,
                  role == Styles.Role.INPUT ? "General" : Styles.format(number.doubleValue())));
    } else {
      if (!value.toString().isEmpty()) {
        cell.setCellValue(SheetXml.storable(value.toString()));
      }
      cell.setCellStyle(book.styles().get(role));
    }
    return cell;
  }
}
