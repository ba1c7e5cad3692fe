package dev.hqr.report;

import java.util.List;

/**
 * A report to be read and forwarded, which is written as a workbook or as one HTML file.
 *
 * @param data long tables, which a workbook keeps on hidden sheets so that they do not print
 */
public record Document(String title, List<Section> sections, List<Table> data) {
  /**
   * A sheet, or a run of printed pages.
   *
   * @param onePage whether it is shrunk, if need be, to print on one
   */
  public record Section(String name, boolean onePage, List<Block> blocks) {}
}
