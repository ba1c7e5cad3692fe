package dev.hqr.statistics;

/** A statistic with its standard error and 95% interval. Those are NaN where it has none. */
public record Figure(double value, double standardError, double low, double high) {
  public static Figure bare(double value) {
    return new Figure(value, Double.NaN, Double.NaN, Double.NaN);
  }

  static Figure of(Estimate estimate) {
    return estimate.hasError()
        ? new Figure(estimate.value(), estimate.standardError(), estimate.low(), estimate.high())
        : bare(estimate.value());
  }

  /** Less an amount that is known exactly. */
  public Figure minus(double amount) {
    return new Figure(value - amount, standardError, low - amount, high - amount);
  }

  /** The interval's longer side. */
  public double halfWidth() {
    return Math.max(value - low, high - value);
  }
}
