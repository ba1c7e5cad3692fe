package dev.hqr.report;

import dev.hqr.sheet.values.NumberFormat;
import dev.hqr.statistics.Summary;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The share of some values in each of equal bins, with lines at the values that matter.
 *
 * @param low where the first bin starts
 */
public record Histogram(
    String title, Plot.Axis axis, double low, double width, double[] shares, List<Marker> markers)
    implements Block {
  private static final int BINS = 40;

  /** So much of each tail is left out, or one far trial would squeeze the rest. */
  private static final double TAIL = 0.002;

  /** A named upright line. */
  public record Marker(String name, double value) {}

  /** Of at least one value, in order. */
  public static Histogram of(String title, Plot.Axis axis, double[] sorted, List<Marker> markers) {
    double least = Summary.quantile(sorted, TAIL);
    double most = Summary.quantile(sorted, 1 - TAIL);
    // Each bin of a count holds as many whole numbers.
    boolean whole = least == most || Arrays.stream(sorted).allMatch(x -> x == Math.rint(x));
    double first = whole ? Math.floor(least) : least;
    double span = whole ? Math.ceil(most) - first + 1 : most - least;
    // Whole weeks, or weekends would leave gaps.
    int unit = whole && span > BINS && NumberFormat.showsDate(axis.format()) ? 7 : 1;
    double width = whole ? unit * Math.ceil(span / BINS / unit) : span / BINS;
    double low = whole ? first - 0.5 : first;
    double[] shares = new double[whole ? (int) Math.ceil(span / width) : BINS];
    for (double value : sorted) {
      if (value >= low && (value <= most || value < low + shares.length * width)) {
        shares[Math.min(shares.length - 1, (int) ((value - low) / width))] += 1.0 / sorted.length;
      }
    }
    // A line that is far away would leave no room for the bins.
    return new Histogram(
        title,
        axis,
        low,
        width,
        shares,
        markers.stream()
            .filter(marker -> marker.value > low - span && marker.value < low + 2 * span)
            .toList());
  }

  public double high() {
    return low + shares.length * width;
  }

  public Ticks ticks() {
    return Ticks.of(
        DoubleStream.concat(
            DoubleStream.of(low, high()), markers.stream().mapToDouble(Marker::value)));
  }

  /** The share in the bin that holds a value. */
  public double shareAt(double value) {
    int bin = (int) Math.floor((value - low) / width);
    return bin >= 0 && bin < shares.length ? shares[bin] : 0;
  }

  /** Its outline, without the lines. */
  public Plot plot() {
    double[] x =
        IntStream.range(0, 2 * shares.length + 2).mapToDouble(i -> low + width * (i / 2)).toArray();
    double[] y =
        IntStream.range(0, x.length)
            .mapToDouble(i -> i == 0 || i == x.length - 1 ? 0 : shares[(i - 1) / 2])
            .toArray();
    return new Plot(
        title,
        axis,
        new Plot.Axis("Share of trials", Plot.Scale.LINEAR, "0%"),
        List.of(new Plot.Series("", Plot.Mark.AREA, 0, x, y)));
  }
}
