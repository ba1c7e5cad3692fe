package dev.hqr.report;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Round numbers along an axis, from at or below its data to at or above them. */
public record Ticks(double low, double high, double step) {
  private static final int ABOUT = 6;

  /** For data that are all but equal, it reaches a little to each side. */
  public static Ticks of(DoubleStream values) {
    DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
    if (range.getCount() == 0) {
      return new Ticks(0, 1, 1);
    }
    double size = Math.abs(range.getMax());
    double pad = range.getMax() - range.getMin() > 1e-9 * size ? 0 : size > 0 ? size / 10 : 1;
    double rough = (range.getMax() - range.getMin() + 2 * pad) / ABOUT;
    double decade = Math.pow(10, Math.floor(Math.log10(rough)));
    double step =
        DoubleStream.of(1, 2, 5)
            .map(each -> each * decade)
            .filter(each -> each >= rough)
            .findFirst()
            .orElse(10 * decade);
    return new Ticks(
        Math.floor((range.getMin() - pad) / step) * step,
        Math.ceil((range.getMax() + pad) / step - 1e-9) * step,
        step);
  }

  public int steps() {
    return (int) Math.round((high - low) / step);
  }

  /** Each tick. */
  public DoubleStream values() {
    return IntStream.rangeClosed(0, steps())
        .mapToDouble(i -> Math.rint(low / step + i) * step + 0.0);
  }

  /** How far along a value lies, from 0 to 1. */
  public double share(double value) {
    return (value - low) / (high - low);
  }
}
