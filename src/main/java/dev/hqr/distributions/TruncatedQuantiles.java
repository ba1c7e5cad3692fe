package dev.hqr.distributions;

import dev.hqr.math.Kernels;

/** A truncated normal, lognormal or uniform, by the kernels. */
record TruncatedQuantiles(Truncated whole) implements QuantileTable {
  /** Nearer to 1 than this, a chance has lost too many digits. */
  private static final double HIGHEST = 1 - 1e-5;

  @Override
  public double quantile(double chance) {
    return whole.quantile(chance);
  }

  @Override
  public void fill(double[] chances, double[] out) {
    Kernels kernels = Kernels.get();
    Distribution.Simple simple = whole.distribution().simple().orElseThrow();
    double[] within = new double[out.length];
    kernels.affine(whole.kept(), chances, whole.below(), within);
    if (simple.kind() == Distribution.Kind.UNIFORM) {
      System.arraycopy(within, 0, out, 0, out.length);
    } else {
      kernels.inverseNormal(within, out);
    }
    kernels.affine(simple.scale(), out, simple.location(), out);
    if (simple.kind() == Distribution.Kind.LOGNORMAL) {
      kernels.exp(1, out, 0, out);
    }
    kernels.clamp(out, whole.low(), whole.high(), out);
    for (int i = 0; i < out.length; i++) {
      if (!(chances[i] > 0 && chances[i] < 1)) {
        out[i] = Double.NaN;
      } else if (within[i] > HIGHEST || within[i] < Double.MIN_NORMAL) {
        out[i] = quantile(chances[i]);
      }
    }
  }
}
