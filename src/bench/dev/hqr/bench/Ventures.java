package dev.hqr.bench;

import dev.hqr.statistics.Summary;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/**
 * A business over some periods, as a workbook and as a loop. A period has 3 inputs in 12 formulas.
 */
final class Ventures {
  static final int PERIODS = 20;
  static final String OUTPUT = "B1";

  private static final double[] VOLUMES = {0, 800, 1000, 1200, 1600};
  private static final double[] COSTS = {6.5, 6.2, 6, 5.7, 5.5};

  /** A # is the period's row, and an @ the one before. */
  private static final String[] FORMULAS = {
    "NORMINV(RAND(),0.01,0.08)",
    "NORMINV(RAND(),0,0.05)",
    "RAND()",
    "D@*EXP(A#)",
    "10+0.8*(E@-10)+10*B#",
    "D#*E#",
    "VLOOKUP(D#,$O$3:$P$7,2)*D#",
    "IF(C#<0.05,2500,0)",
    "F#-G#-H#-3000",
    "0.25*MAX(I#,0)",
    "I#-J#",
    "L@*1.01+K#"
  };

  private Ventures() {}

  static byte[] workbook(int periods) throws IOException {
    try (XSSFWorkbook book = new XSSFWorkbook()) {
      Sheet sheet = book.createSheet("Model");
      Row top = sheet.createRow(0);
      top.createCell(0).setCellValue("Cash at the end");
      top.createCell(1).setCellFormula("L" + (periods + 2));
      Row start = sheet.createRow(1);
      start.createCell(3).setCellValue(1000);
      start.createCell(4).setCellValue(10);
      start.createCell(11).setCellValue(0);
      for (int line = 3; line < periods + 3; line++) {
        Row row = sheet.createRow(line - 1);
        for (int column = 0; column < FORMULAS.length; column++) {
          row.createCell(column)
              .setCellFormula(
                  FORMULAS[column].replace("#", "" + line).replace("@", "" + (line - 1)));
        }
        if (line - 3 < VOLUMES.length) {
          row.createCell(14).setCellValue(VOLUMES[line - 3]);
          row.createCell(15).setCellValue(COSTS[line - 3]);
        }
      }
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      book.write(out);
      return out.toByteArray();
    }
  }

  /** The mean, the 5th percentile and the 95th, on the JDK's fastest random numbers. */
  static double[] byHand(int trials) {
    SplittableRandom random = new SplittableRandom(1);
    double[] results = new double[trials];
    double sum = 0;
    for (int trial = 0; trial < trials; trial++) {
      double volume = 1000;
      double price = 10;
      double cash = 0;
      for (int period = 0; period < PERIODS; period++) {
        volume *= Math.exp(0.01 + 0.08 * random.nextGaussian());
        price = 10 + 0.8 * (price - 10) + 10 * 0.05 * random.nextGaussian();
        int band = VOLUMES.length - 1;
        while (VOLUMES[band] > volume) {
          band--;
        }
        double profit =
            volume * price - COSTS[band] * volume - (random.nextDouble() < 0.05 ? 2500 : 0) - 3000;
        cash = cash * 1.01 + profit - 0.25 * Math.max(profit, 0);
      }
      results[trial] = cash;
      sum += cash;
    }
    Arrays.sort(results);
    return new double[] {
      sum / trials, Summary.quantile(results, 0.05), Summary.quantile(results, 0.95)
    };
  }
}
