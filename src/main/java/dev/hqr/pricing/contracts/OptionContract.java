package dev.hqr.pricing.contracts;

import dev.hqr.paths.Corridor;

/**
 * A contract on the prices of assets. With {@link #pay}, it can be valued under any model of them.
 */
public interface OptionContract extends Contract {
  /** Writes what each path pays, discounted to today. */
  void pay(PricePaths paths, double[] out);

  /** Whether the dates before the expiry change what is paid. */
  default boolean isDated() {
    return false;
  }

  /** Whether a small move of a price on one of its dates can change the payment by much. */
  default boolean isAbrupt() {
    return false;
  }

  /** Whether prices between the dates matter. */
  default Monitoring monitoring() {
    return Monitoring.DISCRETE;
  }

  /** How far the spot can move from here before the value has a kink or a jump. */
  default Corridor smoothAround(double spot) {
    return Corridor.OPEN;
  }

  /** The size of its cash flows, against which rounding is judged. */
  default double size(double[] spots) {
    return spots[0];
  }

  /** What follows "delta" and "gamma" in the names of one asset's Greeks. */
  default String assetLabel(int asset) {
    return "";
  }
}
