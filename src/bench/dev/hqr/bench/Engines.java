package dev.hqr.bench;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.StringJoiner;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** Other spreadsheets' engines, and HQR's functions inside one of them. */
final class Engines {
  private static final String HYPERFORMULA =
      """
      const { HyperFormula } = require("./target/bench/node_modules/hyperformula");
      const rows = require("fs").readFileSync(0, "utf8").split("\\n").map((line) => line.split("\\t"));
      const engine = HyperFormula.buildFromArray(rows, { licenseKey: "gpl-v3" });
      const times = Array.from({ length: 9 }, () => {
        const start = performance.now();
        for (let trial = 0; trial < 500; trial++) {
          engine.setCellContents({ sheet: 0, row: 0, col: 5 }, trial);
          engine.getCellValue({ sheet: 0, row: 0, col: 1 }).toFixed();
        }
        return (performance.now() - start) / 500e3;
      });
      console.log(times.sort((a, b) => a - b)[4]);
      """;

  private Engines() {}

  private static double calc(String steps) throws IOException, InterruptedException {
    return Double.parseDouble(
        Peers.inOffice(steps, Peers.python(), "e2e/support/calc.py").replaceAll("[\\[\\]]", ""));
  }

  /** The seconds that a trial takes. */
  static double libreOffice(byte[] file) throws IOException, InterruptedException {
    Files.write(Path.of("target/bench/model.xlsx"), file);
    return calc("[[\"open\", \"target/bench/model.xlsx\"], [\"recalculation\", 1001]]");
  }

  /** HyperFormula is under the GPL, so it is fetched for this benchmark alone. */
  static double hyperFormula(byte[] file) throws IOException, InterruptedException {
    Peers.run(
        "",
        "npm",
        "install",
        "--silent",
        "--no-save",
        "--prefix",
        "target/bench",
        "hyperformula@3");
    StringJoiner lines = new StringJoiner("\n");
    try (XSSFWorkbook book = new XSSFWorkbook(new ByteArrayInputStream(file))) {
      for (Row row : book.getSheetAt(0)) {
        String[] cells = new String[row.getLastCellNum()];
        Arrays.fill(cells, "0");
        for (Cell cell : row) {
          cells[cell.getColumnIndex()] = (cell.getCellType() == CellType.FORMULA ? "=" : "") + cell;
        }
        lines.add(String.join("\t", cells));
      }
    }
    return Double.parseDouble(
        Peers.run(lines.toString(), "node", "--input-type=commonjs", "-e", HYPERFORMULA));
  }

  /** The Asian of {@link AsianBench}, as a formula in Calc, which uses every core. */
  static void asianInCalc(Map<String, Double> seconds) throws IOException, InterruptedException {
    Peers.inOffice("", "unopkg", "add", "--force", "target/hqr.oxt");
    String formula =
        "=QMC.VALUE(\\\"" + AsianBench.TERMS + "\\\";\\\"" + AsianBench.METHOD + "bridge\\\")";
    double each = 1e9 / AsianBench.PATHS / AsianBench.STEPS;
    double inCalc =
        each
            * calc(
                "[[\"open\", \"\"], [\"enter\", \"Sheet1!A1:D1\", \""
                    + formula
                    + "\"], [\"recalculation\", 61]]");
    Bench.row(
        "The same in LibreOffice Calc, two threads",
        inCalc,
        "SSJ",
        each * seconds.get("ssj"),
        "ns");
  }
}
