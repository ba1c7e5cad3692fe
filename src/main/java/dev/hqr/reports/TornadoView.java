package dev.hqr.reports;

import java.util.List;

/**
 * A tornado for the page: a bar for each cell, about a middle value.
 *
 * @param header of the figures beside the bars
 */
public record TornadoView(double middle, List<String> header, List<Bar> bars) {
  /**
   * One bar.
   *
   * @param from the output at one end, such as with the cell at its lowest
   * @param value the cell's own, if it is a constant
   * @param percent whether the cell shows a percentage
   * @param ends the text for each end
   */
  public record Bar(
      String cell,
      String name,
      double value,
      boolean percent,
      double from,
      double to,
      List<String> ends,
      List<String> figures) {}
}
