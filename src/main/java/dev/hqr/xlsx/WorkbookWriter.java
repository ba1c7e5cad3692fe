package dev.hqr.xlsx;

import dev.hqr.core.Checks;
import dev.hqr.core.Job;
import dev.hqr.functions.Cells;
import dev.hqr.functions.Hqr;
import dev.hqr.report.Plot;
import dev.hqr.report.Report;
import dev.hqr.report.Table;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** A workbook being built. POI holds its pages, styles and charts; long sheets are streamed. */
public final class WorkbookWriter {
  private static final int MOST_ROWS = 1_048_575;
  private static final int MOST_COLUMNS = 16_384;

  /** A wider sheet is a matrix of numbers, which the default width suits. */
  private static final int MOST_FITTED = 64;

  private final XSSFWorkbook workbook = new XSSFWorkbook();
  private final Styles styles = new Styles(workbook);
  private final Charts charts = new Charts();
  private String last = "";
  private final Map<String, StreamedRows> streamed = new HashMap<>();

  public WorkbookWriter(String title) {
    workbook.getProperties().getCoreProperties().setTitle(title);
    workbook.getProperties().getCoreProperties().setCreator("HQR " + Hqr.version());
  }

  /** Loads POI and its schemas, which takes longer than writing a small workbook. */
  public static void preload() {
    double[] point = {0.5};
    WorkbookWriter book = new WorkbookWriter("");
    book.page("Preload")
        .charts(
            List.of(Plot.scatter("", 1, 2, point, point)),
            2,
            (plot, place) -> book.charts.draw(book.workbook.getSheetAt(0), plot, place));
  }

  /** Refuses a table that a sheet cannot hold under its header. */
  public static void checkSize(double rows, double columns) {
    checkSize(rows, columns, "d");
  }

  /** The same, naming the term that sets the columns. */
  public static void checkSize(double rows, double columns, String width) {
    String cure = " Ask for less, or write points to a .csv file with hqr generate.";
    Checks.require(
        columns <= MOST_COLUMNS,
        width,
        "A sheet holds "
            + Checks.show(MOST_COLUMNS)
            + " columns, and "
            + width
            + " asks for "
            + Checks.show(columns)
            + "."
            + cure);
    Checks.require(
        rows <= MOST_ROWS,
        "n",
        "A sheet holds "
            + Checks.show(MOST_ROWS)
            + " rows under its header, not "
            + Checks.show(rows)
            + "."
            + cure);
    StreamedRows.checkSize(rows, columns);
  }

  /** A report's page, then its long tables. */
  public static WorkbookWriter of(Report report) {
    WorkbookWriter book = new WorkbookWriter(report.title());
    book.page("Report").report(report, ReportSheet.dated());
    report
        .sheets()
        .forEach(table -> book.sheet(table.title(), StreamedRows.of(book.styled(table))));
    return book;
  }

  /** Streamed rows are written after the styles, so any format that they need is made now. */
  private Table styled(Table table) {
    Cells cells = table.cells();
    Map<String, Integer> made = new HashMap<>();
    for (int row = 0; row < cells.rows(); row++) {
      for (int column = 0; column < cells.columns(); column++) {
        if (cells.get(row, column) instanceof Table.Formatted figure) {
          made.computeIfAbsent(
              figure.format(), format -> (int) styles.get(Styles.Role.PLAIN, format).getIndex());
        }
      }
    }
    return made.isEmpty()
        ? table
        : new Table(
            table.title(),
            table.header(),
            Cells.computed(
                cells.rows(),
                cells.columns(),
                (row, column) ->
                    cells.get(row, column) instanceof Table.Formatted figure
                        ? new SheetXml.Styled(figure.value(), made.getOrDefault(figure.format(), 0))
                        : cells.get(row, column)));
  }

  public XSSFWorkbook workbook() {
    return workbook;
  }

  public Styles styles() {
    return styles;
  }

  public Charts charts() {
    return charts;
  }

  public ReportSheet page(String name) {
    return new ReportSheet(this, workbook.createSheet(name));
  }

  /** A sheet with a frozen header row, whose rows are made while the file is written. */
  public void sheet(String name, StreamedRows rows) {
    int columns = rows.header().size();
    checkSize(rows.count(), columns);
    XSSFSheet sheet = headed(name, rows.header());
    if (columns <= MOST_FITTED) {
      fitColumns(sheet, rows);
    }
    // A wider sheet prints across pages, since on one it would be too small to read.
    sheet.setFitToPage(IntStream.range(0, columns).map(sheet::getColumnWidth).sum() <= 256 * 170);
    sheet.setDimensionOverride(new CellRangeAddress(0, rows.count(), 0, columns - 1));
    streamed.put(sheet.getPackagePart().getPartName().getName(), rows);
  }

  /** The same, but it does not show or print. */
  void hiddenSheet(String name, StreamedRows rows) {
    sheet(name, rows);
    workbook.setSheetHidden(workbook.getSheetIndex(name), true);
  }

  /** Keeps a sheet after all that are added later. */
  void endWith(String name) {
    last = name;
  }

  /** Widens each column for its header, and for the text in its first rows. */
  private static void fitColumns(XSSFSheet sheet, StreamedRows rows) {
    Cells sample = rows.source().block(0, Math.min(rows.count(), 50));
    for (int column = 0; column < Math.min(sample.columns(), rows.header().size()); column++) {
      int longest = Math.max(12, rows.header().get(column).length());
      for (int row = 0; row < sample.rows(); row++) {
        if (sample.get(row, column) instanceof String text) {
          longest = Math.max(longest, text.length());
        }
      }
      sheet.setColumnWidth(column, 256 * Math.min(70, 2 + longest));
    }
  }

  public XSSFSheet headed(String name, List<String> header) {
    XSSFSheet sheet = workbook.createSheet(name);
    XSSFRow row = sheet.createRow(0);
    for (int column = 0; column < header.size(); column++) {
      XSSFCell cell = row.createCell(column);
      cell.setCellValue(SheetXml.storable(header.get(column)));
      cell.setCellStyle(styles.get(Styles.Role.HEADER));
    }
    sheet.setDefaultColumnWidth(13);
    sheet.createFreezePane(0, 1);
    sheet.setRepeatingRows(new CellRangeAddress(0, 0, -1, -1));
    sheet.getPrintSetup().setLandscape(header.size() > 5);
    sheet.getPrintSetup().setFitHeight((short) 0);

    return sheet;
  }

  /** Writes the xlsx file, once. */
  public void write(OutputStream out, Job job) throws IOException {
    charts.data().rows().ifPresent(rows -> hiddenSheet(ChartData.SHEET, rows));
    if (!last.isEmpty()) {
      workbook.setSheetOrder(last, workbook.getNumberOfSheets() - 1);
    }
    ByteArrayOutputStream skeleton = new ByteArrayOutputStream();
    try (XSSFWorkbook finished = workbook) {
      finished.write(skeleton);
    }
    XlsxArchive.write(skeleton.toByteArray(), streamed, charts, out, job);
  }
}
