package dev.hqr.bench;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/**
 * Ordinary models that would be far slower than {@link Ventures}, were each formula worked out as
 * it is written. Each has its output in B1.
 */
final class Cliffs {
  static final int TABLE_ROWS = 2000;

  private Cliffs() {}

  private static byte[] workbook(String output, Consumer<Worksheet> cells) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(out, "Bench", "1.0")) {
      Worksheet sheet = book.newWorksheet("Model");
      sheet.value(0, 0, "Result");
      formula(sheet, 0, 1, output);
      cells.accept(sheet);
    }
    return out.toByteArray();
  }

  /** The writer puts a formula into the XML as it is. */
  private static void formula(Worksheet sheet, int row, int column, String formula) {
    sheet.formula(row, column, formula.replace("&", "&amp;"));
  }

  /** Down from row 2, starting in a column. A # is the formula's own row. */
  private static void fill(Worksheet sheet, int column, int rows, String... formulas) {
    for (int row = 1; row <= rows; row++) {
      for (int k = 0; k < formulas.length; k++) {
        formula(sheet, row, column + k, formulas[k].replace("#", "" + (row + 1)));
      }
    }
  }

  /** A table of codes, regions and amounts in H to J. */
  private static void table(Worksheet sheet, int rows) {
    SplittableRandom random = new SplittableRandom(1);
    for (int row = 1; row <= rows; row++) {
      sheet.value(row, 7, "SKU-" + row);
      sheet.value(row, 8, "Region " + random.nextInt(40));
      sheet.value(row, 9, random.nextInt(100, 100_000) / 100.0);
    }
  }

  /**
   * Ten exact lookups of a random code, five SUMIFs of a random region and five of a random
   * threshold.
   */
  static byte[] lookups() throws IOException {
    return workbook(
        "SUM(D2:E11)",
        sheet -> {
          table(sheet, TABLE_ROWS);
          fill(
              sheet,
              2,
              10,
              "\"SKU-\"&RANDBETWEEN(1," + TABLE_ROWS + ")",
              "VLOOKUP(C#,$H:$J,3,FALSE)");
          for (int row = 1; row <= 10; row++) {
            formula(
                sheet,
                row,
                4,
                row % 2 == 0
                    ? "SUMIF($I:$I,\"Region \"&RANDBETWEEN(0,39),$J:$J)"
                    : "SUMIF($J:$J,\">\"&1000*RAND())");
          }
        });
  }

  static byte[] birthdays() throws IOException {
    return workbook(
        "MAX(D:D)", sheet -> fill(sheet, 2, 365, "RANDBETWEEN(1,365)", "COUNTIF(C:C,\"=\"&C#)"));
  }

  static byte[] returns() throws IOException {
    return workbook(
        "IRR(C1:C21)*1000+PMT(0.03+0.04*RAND(),20,-1000)",
        sheet -> {
          sheet.value(0, 2, -1000);
          fill(sheet, 2, 20, "NORMINV(RAND(),120,60)");
        });
  }

  /** A column of one formula beside the table. */
  static byte[] ledger(int rows, String formula) throws IOException {
    return workbook(
        "SUM(D:D)",
        sheet -> {
          table(sheet, rows);
          fill(sheet, 3, rows, formula);
        });
  }
}
