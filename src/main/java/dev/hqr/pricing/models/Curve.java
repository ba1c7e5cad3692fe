package dev.hqr.pricing.models;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * A yearly figure by tenor, such as a zero rate. The figure times the time is linear between the
 * tenors, from 0, and the last figure holds beyond them.
 */
public record Curve(double[] tenors, double[] values) {
  public static Curve flat(double value) {
    return new Curve(new double[] {1}, new double[] {value});
  }

  /** The figure for a time, times that time. */
  public double total(double time) {
    int next = 0;
    while (next < tenors.length && tenors[next] < time) {
      next++;
    }
    if (next == 0 || next == tenors.length) {
      return values[Math.max(0, next - 1)] * time;
    }
    double share = (time - tenors[next - 1]) / (tenors[next] - tenors[next - 1]);
    return (1 - share) * values[next - 1] * tenors[next - 1] + share * values[next] * tenors[next];
  }

  public Curve map(DoubleUnaryOperator change) {
    return new Curve(tenors, Arrays.stream(values).map(change).toArray());
  }

  /** The times at which the forward figure changes. */
  DoubleStream knots() {
    return tenors.length > 1 ? Arrays.stream(tenors) : DoubleStream.empty();
  }
}
