package dev.hqr.terms;

import dev.hqr.core.Checks;
import dev.hqr.pricing.contracts.Barrier;
import dev.hqr.pricing.models.AssetModel;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Terms that can be valued, but are more likely a slip than meant. */
final class Doubts {
  /** From these sizes on, a figure without a percent sign is likelier to be a percentage. */
  private static final Map<Term, Double> UNUSUAL =
      Map.of(
          Products.RATE, 0.25,
          Products.DIVIDEND, 0.25,
          Products.DIVIDENDS, 0.25,
          CommonTerms.VOLATILITY, 1.5,
          Products.VOLATILITIES, 1.5,
          RateProducts.SHORT_RATE, 0.25,
          RateProducts.LEVEL, 0.25,
          RateProducts.COUPON, 0.25,
          RateProducts.RATE_VOLATILITY, 0.1,
          RateProducts.MONTHLY_RATE, 0.025);

  private static final double LONGEST_USUAL_YEARS = 50;

  /** A price under this share of the spot looks like a share of it. */
  private static final double FAR_BELOW = 0.05;

  /** Monthly steps keep Morokoff's bond within this of its continuous value. */
  private static final double COARSE = 0.005;

  private Doubts() {}

  static List<String> about(Trade trade) {
    List<String> doubts = new ArrayList<>();
    Terms terms = trade.terms();
    for (Term term : trade.schema().terms()) {
      Double unusual = UNUSUAL.get(term);
      if (unusual != null && terms.has(term) && !terms.isPercent(term)) {
        Arrays.stream(terms.list(term))
            .filter(value -> Math.abs(value) >= unusual)
            .limit(1)
            .forEach(
                value ->
                    doubts.add(
                        term.name()
                            + " is "
                            + Checks.show(value)
                            + ", which is "
                            + rounded(100 * value)
                            + "% "
                            + term.unit()
                            + ". If you meant "
                            + Checks.show(value)
                            + "%, write that."));
      }
    }
    double years = trade.contract().years();
    if (years > LONGEST_USUAL_YEARS) {
      doubts.add(
          "The term is "
              + rounded(years)
              + " years. If you meant days or months, divide by 365 or 12.");
    }
    if (trade.model() instanceof AssetModel model && model.spots().length == 1) {
      aboutPrices(trade, model.spots()[0], doubts);
    }
    trade
        .continuousValue()
        .ifPresent(
            continuous -> {
              if (Math.abs(trade.pricer().exact().orElseThrow() - continuous)
                  > COARSE * continuous) {
                doubts.add(
                    "Each step is discounted at the rate at its start. Continuous discounting gives"
                        + " "
                        + new BigDecimal(continuous, new MathContext(5)).toPlainString()
                        + ": raise steps to approach it.");
              }
            });
    return doubts;
  }

  private static void aboutPrices(Trade trade, double spot, List<String> doubts) {
    Terms terms = trade.terms();
    if (trade.contract() instanceof Barrier barrier && !barrier.barriers().holds(spot)) {
      doubts.add(
          "The spot is already at or beyond the barrier, so the option has knocked "
              + (barrier.knock() == Barrier.Knock.IN
                  ? "in, and is valued as a plain option."
                  : "out, and is worth its rebate."));
    }
    for (Term term : trade.schema().terms()) {
      if (Shares.isLevel(term)
          && terms.has(term)
          && terms.number(term) > 0
          && terms.number(term) < FAR_BELOW * spot) {
        doubts.add(
            term.name()
                + " is "
                + Checks.show(terms.number(term))
                + ", far below the spot. For a share of the spot, write it with a percent sign.");
      } else if (Shares.isLevel(term) && terms.has(term) && terms.number(term) > spot / FAR_BELOW) {
        doubts.add(
            term.name()
                + " is "
                + Checks.show(terms.number(term))
                + ", far above the spot of "
                + Checks.show(spot)
                + ". Are both in the same units?");
      } else if ((term == Products.PAYOUT || term == Products.REBATE)
          && terms.isPercent(term)
          && spot != 1) {
        doubts.add(
            term.name()
                + " is an amount of money, read as "
                + Checks.show(terms.number(term))
                + ", not as a share of the spot.");
      }
    }
  }

  private static String rounded(double value) {
    return new BigDecimal(value, new MathContext(4)).stripTrailingZeros().toPlainString();
  }
}
