package dev.hqr.templates;

import dev.hqr.core.Job;
import dev.hqr.functions.Cells;
import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.sheet.model.StoredNames;
import dev.hqr.sheet.model.Worksheet;
import dev.hqr.sheet.syntax.Addresses;
import dev.hqr.simulation.inputs.StoredInputs;
import dev.hqr.simulation.sensitivity.Precedents;
import dev.hqr.xlsx.ReportSheet;
import dev.hqr.xlsx.Styles;
import dev.hqr.xlsx.WorkbookWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFName;
import org.apache.poi.xssf.usermodel.XSSFRow;

/**
 * Writes a model on one page, and stores what each formula gives. In a formula, {Price} is the cell
 * beside that label, {Price@D} the one in column D, {Cash:} the cells of that column or row, # is
 * this row's number, and {-1} that of the row above.
 */
final class ModelPage {
  private static final Pattern NAMED = Pattern.compile("\\{([^}]+)}");

  private static final Pattern OFFSET = Pattern.compile("\\{([-+]\\d)}");

  private final WorkbookWriter book;
  private final ReportSheet page;
  private final Map<String, String> addresses = new HashMap<>();
  private final Map<XSSFCell, String> formulas = new LinkedHashMap<>();
  private final List<Map.Entry<String, String>> kept = new ArrayList<>();
  private int outputs;

  ModelPage(WorkbookWriter book, String sheet, String title, String summary) {
    this.book = book;
    page = book.page(sheet);
    page.title(title, summary);
  }

  /** For a table of more columns than a page has. */
  void narrow(int columns) {
    IntStream.range(1, columns).forEach(column -> page.sheet().setColumnWidth(column, 12 * 256));
  }

  void section(String heading, String... header) {
    page.row();
    page.heading(heading, 0);
    if (header.length > 0) {
      XSSFRow row = page.row();
      IntStream.range(0, header.length)
          .forEach(
              c ->
                  page.put(
                      row, c, header[c], c == 0 ? Styles.Role.HEADER : Styles.Role.NUMBER_HEADER));
    }
  }

  /** A result, marked as an output. */
  void output(String label, String format, String formula) {
    line(label, format, formula);
    mark(label);
  }

  /** Marks a cell or a block as an output. */
  void mark(String label) {
    XSSFName mark = book.workbook().createName();
    mark.setNameName("HQR_Output_" + ++outputs);
    mark.setRefersToFormula(page.sheet().getSheetName() + "!" + address(label));
  }

  /**
   * Keeps something in the workbook's names, such as a decision. The parts are written as in a
   * formula here.
   */
  void keep(String kind, String cells, String... details) {
    kept.add(Map.entry(kind, StoredNames.formula(cells, details)));
  }

  /**
   * A cell that holds an ordinary formula, with a distribution kept beside it.
   *
   * @param call such as SIM.PERT(C#,D#,E#)
   */
  record Uncertain(String formula, String call) {}

  /** Keeps the rank correlations of a block's cells, whose matrix is another block. */
  void correlate(String cells, String matrix) {
    keep(StoredInputs.CORRELATION, cells, matrix);
  }

  /** A label, then numbers to type over, words, or formulas, which start with =. */
  void line(Object label, String format, Object... cells) {
    row(label, Collections.nCopies(cells.length, format), cells);
  }

  /** The same with a format for each cell. A label that is a number is for a row of a table. */
  void row(Object label, List<String> formats, Object... cells) {
    XSSFRow row = page.row();
    int line = row.getRowNum() + 1;
    page.put(row, 0, label, Styles.Role.TEXT);
    addresses.put(label.toString(), "$B$" + line);
    addresses.put(label + ":", "$B$" + line + ":$" + Addresses.column(cells.length) + "$" + line);
    for (int c = 0; c < cells.length; c++) {
      Object content = cells[c];
      if (content instanceof Uncertain input) {
        content = input.formula;
        kept.add(
            Map.entry(
                StoredInputs.INPUT,
                StoredInputs.formulaOf(
                    page.sheet().getSheetName() + "!" + Addresses.column(c + 1) + line,
                    input.call.replace("#", Integer.toString(line)))));
      }
      boolean formula = content instanceof String text && text.startsWith("=");
      Styles.Role role = content instanceof Number ? Styles.Role.INPUT : Styles.Role.NUMBER;
      XSSFCell cell = page.put(row, c + 1, formula ? "" : content, role);
      cell.setCellStyle(book.styles().get(role, formats.get(c)));
      if (formula) {
        formulas.put(
            cell,
            OFFSET
                .matcher(content.toString().substring(1).replace("#", "{+0}"))
                .replaceAll(rows -> Integer.toString(line + Integer.parseInt(rows.group(1)))));
      }
    }
  }

  /** Names the rows that some work adds, between two columns. */
  void block(String name, char from, char to, Runnable rows) {
    int first = page.nextRow() + 1;
    rows.run();
    addresses.put(name + ":", "$" + from + "$" + first + ":$" + to + "$" + page.nextRow());
  }

  private String address(String name) {
    String[] parts = name.split("@");
    String found = Objects.requireNonNull(addresses.get(parts[0]), name);
    return parts.length == 1 ? found : found.replaceAll("[A-Z]", parts[1]);
  }

  void finish(LiveFormulas live, Job job) {
    formulas.replaceAll(
        (cell, text) ->
            NAMED
                .matcher(text)
                .replaceAll(name -> Matcher.quoteReplacement(address(name.group(1)))));
    Map<String, Integer> counts = new HashMap<>();
    for (Map.Entry<String, String> entry : kept) {
      XSSFName name = book.workbook().createName();
      name.setNameName(
          "HQR_" + entry.getKey() + "_" + counts.merge(entry.getKey(), 1, Integer::sum));
      name.setRefersToFormula(
          NAMED
              .matcher(entry.getValue())
              .replaceAll(
                  found ->
                      Matcher.quoteReplacement(
                          page.sheet().getSheetName() + "!" + address(found.group(1)))));
    }
    Spreadsheet model = new Spreadsheet(job);
    Worksheet sheet = model.addSheet(page.sheet().getSheetName());
    for (Row row : page.sheet()) {
      for (Cell cell : row) {
        Ref place = Ref.cell(sheet, cell.getRowIndex(), cell.getColumnIndex());
        String formula = formulas.get(cell);
        if (formula != null) {
          model.addFormula(
              place, model.parse(formula, place.top(), place.left()), FormulaCell.Kind.SPILL, null);
        } else if (cell.getCellType() != CellType.BLANK) {
          model.replace(
              place,
              cell.getCellType() == CellType.NUMERIC
                  ? (Object) cell.getNumericCellValue()
                  : cell.getStringCellValue());
        }
      }
    }
    Precedents worked = new Precedents(model, model.formulas(), job.part(0, 0));
    formulas.forEach(
        (cell, formula) -> {
          Ref filled =
              Objects.requireNonNull(sheet.owner(cell.getRowIndex(), cell.getColumnIndex()))
                  .extent();
          live.write(
              cell,
              formula,
              Cells.computed(
                  filled.rows(), filled.columns(), (r, c) -> worked.value(filled.at(r, c))));
        });
  }
}
