package dev.hqr.sheet.read;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hqr.core.Job;
import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.model.SheetTable;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.sheet.model.Worksheet;
import dev.hqr.sheet.syntax.Addresses;
import dev.hqr.sheet.values.DateSystem;
import dev.hqr.sheet.values.ErrorValue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A workbook that the pane read cell by cell, because Excel would not hand over its file. The JSON
 * is made by addin/excel/snapshot.js, and is never stored.
 */
final class Snapshot {
  private static final int BYTES_A_BYTE = 30;

  private final Spreadsheet book;
  private final Map<String, Integer> styles = new HashMap<>();

  private Snapshot(Job job) {
    book = new Spreadsheet(job);
  }

  static Spreadsheet read(byte[] content, Job job) throws IOException {
    job.reserve((double) BYTES_A_BYTE * content.length, "This workbook");
    JsonNode root = new ObjectMapper().readTree(content);
    Snapshot snapshot = new Snapshot(job);
    Spreadsheet book = snapshot.book;
    JsonNode loops = root.path("iteration");
    book.set(
        new Spreadsheet.Settings(
            root.path("from1904").asBoolean() ? DateSystem.FROM_1904 : DateSystem.FROM_1900,
            Optional.of(
                    new Spreadsheet.Iteration(
                        Math.min(32_767, loops.path("maxIteration").asInt()),
                        loops.path("maxChange").asDouble()))
                .filter(asked -> loops.path("enabled").asBoolean()),
            false));
    snapshot.style("General");
    for (JsonNode sheet : root.path("sheets")) {
      job.check();
      snapshot.sheet(sheet);
    }
    snapshot.names(root, null);
    return book;
  }

  private int style(String format) {
    return styles.computeIfAbsent(
        format,
        absent -> {
          book.formats().add(format);
          return book.formats().size() - 1;
        });
  }

  private void names(JsonNode owner, @Nullable Worksheet scope) {
    owner
        .path("names")
        .forEach(
            name -> book.define(name.path("name").asText(), scope, name.path("formula").asText()));
  }

  /**
   * A cell is [row, column, value, format, formula]. A spilt one has an empty formula, a constant
   * none.
   */
  private void sheet(JsonNode given) throws IOException {
    Worksheet sheet = book.addSheet(given.path("name").asText());
    if (given.path("hidden").asBoolean()) {
      sheet.hide();
    }
    Set<Ref> spilt = new HashSet<>();
    List<FormulaCell> formulas = new ArrayList<>();
    for (JsonNode cell : given.path("cells")) {
      Ref place = Ref.cell(sheet, cell.path(0).asInt(-1), cell.path(1).asInt(-1));
      if (!place.isOnSheet()) {
        throw new IOException("A cell is off its sheet.");
      }
      Object value = value(cell.path(2));
      sheet.put(place.top(), place.left(), value, style(cell.path(3).asText()));
      String formula = cell.path(4).asText();
      if (!formula.isEmpty()) {
        formulas.add(
            book.addFormula(
                place,
                book.parse(formula.substring(1), place.top(), place.left()),
                FormulaCell.Kind.SPILL,
                value));
      } else if (cell.has(4)) {
        spilt.add(place);
      }
    }
    // A cell that two formulas could have spilt into belongs to the later one.
    for (int i = formulas.size() - 1; i >= 0; i--) {
      claim(formulas.get(i), spilt);
    }
    names(given, sheet);
    for (JsonNode table : given.path("tables")) {
      List<String> columns = new ArrayList<>();
      table.path("columns").forEach(column -> columns.add(Addresses.key(column.asText())));
      book.tables()
          .put(
              Addresses.key(table.path("name").asText()),
              new SheetTable(
                  XlsxSheet.range(sheet, table.path("range").asText()),
                  table.path("headers").asBoolean() ? 1 : 0,
                  table.path("totals").asBoolean() ? 1 : 0,
                  columns));
    }
  }

  private void claim(FormulaCell formula, Set<Ref> spilt) {
    Ref corner = formula.cell();
    int columns = 1;
    while (spilt.contains(corner.at(0, columns))) {
      columns++;
    }
    int rows = 1;
    while (corner.part(rows, 0, 1, columns).cells().allMatch(spilt::contains)) {
      rows++;
    }
    if (rows * columns > 1) {
      book.claim(formula, corner.part(0, 0, rows, columns));
      formula.extent().cells().forEach(spilt::remove);
    }
  }

  private static Object value(JsonNode value) {
    if (value.isTextual()) {
      String text = value.asText();
      return ErrorValue.at(text, 0)
          .filter(error -> error.toString().equals(text))
          .<Object>map(error -> error)
          .orElse(text);
    }
    return value.isBoolean() ? (Object) value.asBoolean() : (Object) value.asDouble();
  }
}
