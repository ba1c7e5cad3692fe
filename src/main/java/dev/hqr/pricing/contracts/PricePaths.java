package dev.hqr.pricing.contracts;

import dev.hqr.paths.Corridor;

/**
 * A block of paths as a contract sees them. Each row has a number for each path, and must not be
 * changed.
 */
public interface PricePaths {
  /**
   * What barriers did to each path.
   *
   * @param alive 1 if it touched none and 0 if it did, or the chance of that
   * @param paidAtHit today's value of 1 paid at the first touch
   */
  record Knocks(double[] alive, double[] paidAtHit) {}

  /** The row holds until the next call. */
  double[] price(int asset, int date);

  /** Today's value of 1 paid at expiry. */
  double discount();

  /** The first asset's highest price (side 1) or lowest (side -1), today's included. */
  double[] extreme(int side);

  /** For the first asset, today's price included. */
  Knocks knocks(Corridor barriers);
}
