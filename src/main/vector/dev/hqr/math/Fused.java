package dev.hqr.math;

import jdk.incubator.vector.DoubleVector;

/**
 * {@link Scalars#madd} on vectors. These are small enough that the compiler always inlines them.
 */
final class Fused {
  private Fused() {}

  static DoubleVector madd(DoubleVector a, DoubleVector b, DoubleVector c) {
    return Scalars.FUSED ? a.fma(b, c) : a.mul(b).add(c);
  }

  static DoubleVector madd(DoubleVector a, DoubleVector b, double c) {
    return madd(a, b, a.broadcast(c));
  }

  static DoubleVector madd(DoubleVector a, double b, DoubleVector c) {
    return madd(a, a.broadcast(b), c);
  }
}
