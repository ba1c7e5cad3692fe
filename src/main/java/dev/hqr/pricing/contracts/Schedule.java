package dev.hqr.pricing.contracts;

import dev.hqr.paths.Driver;

/**
 * Dates up to an expiry. Date 0 is today, and date {@code steps} is the expiry.
 *
 * @param listed the dates after today, in years; empty if they are evenly spaced
 */
public record Schedule(double years, int steps, double[] listed) {
  public Schedule(double years, int steps) {
    this(years, steps, new double[0]);
  }

  /** From rising times above 0. */
  public static Schedule of(double[] times) {
    return new Schedule(times[times.length - 1], times.length, times);
  }

  public boolean isEven() {
    return listed.length == 0;
  }

  /** In years, without today. */
  public double[] times() {
    return isEven() ? Driver.evenTimes(years, steps) : listed;
  }

  /** As many even steps to another expiry. */
  Schedule endingAt(double expiry) {
    return new Schedule(expiry, steps);
  }
}
