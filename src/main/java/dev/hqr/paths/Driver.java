package dev.hqr.paths;

import dev.hqr.math.Scalars;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The Gaussian noise behind a process: dx = -speed x dt + dW from x = 0, seen at the given times.
 * Assets interleave: row {@code step * assets + asset}.
 */
public record Driver(double[] times, double speed, Correlation correlation) {
  /** One asset's Brownian motion, on even steps to time 1. */
  public static Driver unit(int steps) {
    return new Driver(evenTimes(1, steps), 0, Correlation.SINGLE);
  }

  public static double[] evenTimes(double end, int steps) {
    double[] times = new double[steps];
    Arrays.setAll(times, k -> end * (k + 1) / steps);
    return times;
  }

  public int steps() {
    return times.length;
  }

  public int assets() {
    return correlation.assets();
  }

  public int dimension() {
    return steps() * assets();
  }

  /** The variance that a span of time adds. */
  public double variance(double span) {
    return span * Scalars.decayAverage(2 * speed * span);
  }

  boolean isEvenBrownian() {
    return speed == 0
        && IntStream.range(0, steps())
            .allMatch(k -> Math.abs(times[k] / times[0] / (k + 1) - 1) < 1e-12);
  }
}
