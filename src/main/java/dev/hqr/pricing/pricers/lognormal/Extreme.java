package dev.hqr.pricing.pricers.lognormal;

import dev.hqr.math.Kernels;
import dev.hqr.pricing.contracts.Lookback;
import dev.hqr.pricing.estimator.Integrand;

/**
 * A lookback's extreme. Levels are log returns in deviations, turned over when the low is what
 * counts, so the extreme is always a high.
 */
record Extreme(Lookback contract, Lognormal law) {
  int side() {
    return contract.side();
  }

  int steps() {
    return contract.schedule().steps();
  }

  /** The log price for a level of 1. */
  double unit() {
    return side() * law.deviation();
  }

  double drift() {
    return side() * law.drift();
  }

  /** The price that the extreme must pass to add anything. */
  double floor() {
    return contract.floor(law.spot());
  }

  double floorLevel() {
    return side() * law.level(floor());
  }

  /** The discounted payoff, for an extreme that is at least the floor. It is linear. */
  double value(double extreme, double close) {
    return law.discount() * side() * (extreme - contract.strike().orElse(close));
  }

  /** The payoffs from the highest and the last levels, which are spent. */
  void pay(double[] highest, double[] last, double[] out) {
    double floor = floor();
    double floorLevel = floorLevel();
    double discount = law.discount() * side();
    Kernels.get().exp(unit(), highest, 0, out);
    Kernels.get().exp(unit(), last, 0, last);
    for (int i = 0; i < out.length; i++) {
      double reached = highest[i] > floorLevel ? law.spot() * out[i] : floor;
      out[i] = discount * (reached - contract.strike().orElse(law.spot() * last[i]));
    }
  }

  /**
   * Allows for an unshifted payoff's tail. The high's mean is about the forward times 1 + unit^2 /
   * 2.
   */
  Integrand withTail(Integrand payoff) {
    return side() > 0 || contract.strike().isEmpty()
        ? payoff.withTail(
            law.discount() * law.forward() * (1 + unit() * unit() / 2), law.deviation())
        : payoff;
  }
}
