package dev.hqr.math;

/** A ratio of polynomials with equally many coefficients, constant terms first. */
record Rational(double[] top, double[] bottom) {
  double at(double t) {
    double p = top[top.length - 1];
    double q = bottom[top.length - 1];
    for (int k = top.length - 2; k >= 0; k--) {
      p = Scalars.madd(p, t, top[k]);
      q = Scalars.madd(q, t, bottom[k]);
    }
    return p / q;
  }
}
