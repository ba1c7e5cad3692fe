package dev.hqr.pricing.calibration;

import dev.hqr.pricing.contracts.OptionType;

/**
 * One European option's market price, as Black's volatility.
 *
 * @param name how a message refers to it
 */
public record Quote(String name, Expiry expiry, double strike, double volatility) {
  /** Before discounting, and as a share of the forward. */
  double call() {
    return expiry.price(OptionType.CALL, strike, volatility) / expiry.discount() / expiry.forward();
  }

  double moneyness() {
    return strike / expiry.forward();
  }
}
