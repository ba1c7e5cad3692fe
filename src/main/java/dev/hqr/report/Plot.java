package dev.hqr.report;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;

/** A chart of x against y. */
public record Plot(String title, Axis x, Axis y, List<Series> series) implements Block {
  /**
   * How a series is drawn. A trace is a thin line, left out of the legend. The page fills an area.
   */
  public enum Mark {
    POINTS,
    LINE,
    MARKED,
    DASHED,
    TRACE,
    AREA
  }

  /** Series of one colour number share a colour. An unnamed series stays out of the legend. */
  public record Series(String name, Mark mark, int colour, double[] x, double[] y) {}

  /** Logarithmic, from 0 to 1, or fitted to the data. */
  public enum Scale {
    LINEAR,
    LOG,
    UNIT
  }

  /** An axis, with its title and the number format of its ticks. */
  public record Axis(String title, Scale scale, String format) {
    public Axis(String title, Scale scale) {
      this(title, scale, "General");
    }

    public static Axis linear(String title) {
      return new Axis(title, Scale.LINEAR);
    }

    public static Axis log(String title) {
      return new Axis(title, Scale.LOG);
    }
  }

  /** Two coordinates of a point set, counted from 1. */
  public static Plot scatter(String title, int first, int second, double[] x, double[] y) {
    return new Plot(
        title,
        new Axis("Dimension " + first, Scale.UNIT),
        new Axis("Dimension " + second, Scale.UNIT),
        List.of(new Series("", Mark.POINTS, 0, x, y)));
  }

  /**
   * The outline of a histogram: the share of the values in each of equal bins. Those above are in
   * none.
   */
  public static Series histogram(
      String name, int colour, double[] values, double low, double high, int bins) {
    double[] x = new double[2 * bins + 2];
    double[] y = new double[x.length];
    Arrays.setAll(x, i -> low + (high - low) * (i / 2) / bins);
    for (double value : Arrays.stream(values).filter(v -> v <= high).toArray()) {
      int bin = (int) Math.max(0, Math.min(bins - 1, (value - low) / (high - low) * bins));
      y[2 * bin + 1]++;
      y[2 * bin + 2]++;
    }
    return new Series(
        name,
        colour == 0 ? Mark.AREA : Mark.LINE,
        colour,
        x,
        MathArrays.scale(1.0 / values.length, y));
  }
}
