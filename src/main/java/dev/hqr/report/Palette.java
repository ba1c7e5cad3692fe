package dev.hqr.report;

/** The colours of a report's charts, the same in a workbook and in HTML. */
public final class Palette {
  public static final int TRACE = 0xB9CDE3;

  /** Of a histogram's bins, over which its lines must show. */
  public static final int FILL = 0x8DB9E2;

  private static final int[] COLOURS = {
    0x0F6CBD, 0xD9730D, 0x1B8A5A, 0xB4358B, 0x666666, 0x7A5BD6, 0xC23030, 0x0E9AA7, 0x8A6D1B,
    0x9BB52E, 0x222222
  };

  private Palette() {}

  public static int colour(int number) {
    return COLOURS[number % COLOURS.length];
  }

  public static int of(Plot.Series series) {
    return series.mark() == Plot.Mark.TRACE ? TRACE : colour(series.colour());
  }
}
