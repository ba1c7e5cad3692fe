package dev.hqr.pricing.calibration;

import dev.hqr.pricing.contracts.OptionType;
import dev.hqr.pricing.models.Dividends;
import dev.hqr.pricing.models.Dynamics;
import dev.hqr.pricing.pricers.lognormal.ClosedForms;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** The market at one expiry, which is all that Black's (1976) formula needs of it. */
public record Expiry(double years, double forward, double discount) {
  /** The most that a log price's deviation is taken to be. */
  private static final double WILDEST = 20;

  /** Empty where cash dividends drop the price, so that no formula gives its mean. */
  public static Optional<Expiry> of(Dynamics model, double years) {
    Dividends cash = model.cash();
    double escrow = model.escrow(0, cash.times(), cash.amounts(), years);
    return escrow > 0 && !cash.escrowed()
        ? Optional.empty()
        : Optional.of(
            new Expiry(years, model.less(escrow).forward(0, years), model.discount(years)));
  }

  OptionType outOfTheMoney(double strike) {
    return strike < forward ? OptionType.PUT : OptionType.CALL;
  }

  double price(OptionType type, double strike, double volatility) {
    return discount * ClosedForms.black(type, forward, strike, volatility * Math.sqrt(years));
  }

  /** Black's volatility, unless the price is outside what any would give. */
  public OptionalDouble volatility(OptionType type, double strike, double price) {
    double timeValue = price / discount - type.payoff(forward, strike);
    OptionType side = outOfTheMoney(strike);
    UnivariateFunction excess =
        deviation -> ClosedForms.black(side, forward, strike, deviation) - timeValue;
    if (!(timeValue > 1e-14 * price && excess.value(WILDEST) > 0)) {
      return OptionalDouble.empty();
    }
    double low = 0;
    double high = 0.05;
    while (excess.value(high) <= 0) {
      low = high;
      high *= 1.5;
    }
    return OptionalDouble.of(
        new BrentSolver(1e-14, 1e-14, 0).solve(500, excess, low, high) / Math.sqrt(years));
  }
}
