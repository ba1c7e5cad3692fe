package dev.hqr.bench;

import dev.hqr.core.Job;
import dev.hqr.functions.SheetFunctions;
import dev.hqr.sheet.engine.Audit;
import dev.hqr.sheet.engine.Calculation;
import dev.hqr.sheet.read.Spreadsheets;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Reading, computing and comparing a ledger of formulas, beside Apache POI only opening it. */
@State(Scope.Benchmark)
public class RecalcBench {
  private byte[] small = {};
  private byte[] large = {};

  /** Five formulas a row: arithmetic, a chain, a running total, a condition and a lookup. */
  private static byte[] ledger(int rows) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(out, "Bench", "1.0")) {
      Worksheet sheet = book.newWorksheet("Ledger");
      for (int row = 1; row <= rows; row++) {
        sheet.value(row, 0, row);
        String[] formulas =
            "ROUND(A#*1.07,2) C@*0.99+B# SUM($B$2:B#) IF(C#>D#/9,EXP(-A#/1000),MAX(B#,C#)) VLOOKUP(A#,$A:$B,2,FALSE)"
                .replace("#", "" + (row + 1))
                .replace("@", "" + row)
                .split(" ");
        for (int column = 0; column < formulas.length; column++) {
          sheet.formula(row, column + 1, formulas[column]);
        }
      }
    }
    return out.toByteArray();
  }

  @Setup
  public void write() throws IOException {
    small = ledger(20_000);
    large = ledger(200_000);
  }

  static Object recalc(byte[] file) {
    return new Audit(
        Calculation.of(
            Spreadsheets.read(file, Job.standard()), new SheetFunctions(), Job.standard()));
  }

  @Benchmark
  public Object ours() {
    return recalc(small);
  }

  @Benchmark
  public Object million() {
    return recalc(large);
  }

  @Benchmark
  public Object poi() throws IOException {
    try (XSSFWorkbook book = new XSSFWorkbook(new ByteArrayInputStream(small))) {
      return book.getSheetAt(0).getLastRowNum();
    }
  }

  static void report(Map<String, Double> seconds) {
    Bench.row(
        "recalc of 100,000 formulas",
        seconds.get("ours"),
        "POI opening the file",
        seconds.get("poi"),
        "s");
    Bench.row(
        "recalc of 1,000,000",
        seconds.get("million"),
        "ten times our 100,000",
        10 * seconds.get("ours"),
        "s");
  }
}
