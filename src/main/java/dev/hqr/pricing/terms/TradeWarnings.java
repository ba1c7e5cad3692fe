package dev.hqr.pricing.terms;

import dev.hqr.core.Checks;
import dev.hqr.pricing.contracts.Barrier;
import dev.hqr.pricing.contracts.Lookback;
import dev.hqr.pricing.contracts.Touch;
import dev.hqr.pricing.models.AssetModel;
import dev.hqr.pricing.models.Dividends;
import dev.hqr.pricing.models.Dynamics;
import dev.hqr.pricing.models.Heston;
import dev.hqr.terms.Term;
import dev.hqr.terms.Terms;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Terms that can be valued, but are more likely a slip than meant. */
final class TradeWarnings {
  /** From these sizes on, a figure without a percent sign is likelier to be a percentage. */
  private static final Map<Term, Double> UNUSUAL =
      Map.ofEntries(
          Map.entry(MarketTerms.RATE, 0.25),
          Map.entry(MarketTerms.RATES, 0.25),
          Map.entry(MarketTerms.DIVIDEND, 0.25),
          Map.entry(MarketTerms.DIVIDENDS, 0.25),
          Map.entry(CommonTerms.VOLATILITY, 1.5),
          Map.entry(MarketTerms.VOLATILITIES, 1.5),
          Map.entry(RateProducts.SHORT_RATE, 0.25),
          Map.entry(RateProducts.LEVEL, 0.25),
          Map.entry(RateProducts.COUPON, 0.25),
          Map.entry(RateProducts.RATE_VOLATILITY, 0.1),
          Map.entry(RateProducts.MONTHLY_RATE, 0.025));

  private static final double LONGEST_USUAL_YEARS = 50;

  /** A price under this share of the spot looks like a share of it. */
  private static final double FAR_BELOW = 0.05;

  /** Monthly steps keep Morokoff's bond within this of its continuous value. */
  private static final double COARSE = 0.005;

  private TradeWarnings() {}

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
    if (trade.model() instanceof AssetModel model
        && model.spots().length == 1
        && !BasketTerms.comparesPerformances(terms)) {
      aboutPrices(trade, model.spots()[0], doubts);
    }
    if (trade.model() instanceof AssetModel model) {
      model.dynamics().correlation().repair().ifPresent(doubts::add);
    }
    if (trade.model() instanceof Dynamics model) {
      aboutModel(terms, model, years, doubts);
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

  private static void aboutModel(Terms terms, Dynamics model, double years, List<String> doubts) {
    for (Term term : List.of(MotionTerms.VARIANCE, MotionTerms.LONG_VARIANCE)) {
      if (model.motion() instanceof Heston
          && (terms.number(term) >= 1 || terms.isPercent(term) && terms.number(term) > 0.1)) {
        doubts.add(
            term.name()
                + " is the volatility squared, so this is a volatility of "
                + rounded(100 * Math.sqrt(terms.number(term)))
                + "%. For 20%, write 0.04.");
      }
    }
    Dividends cash = model.cash();
    double paid =
        IntStream.range(0, cash.times().length)
            .filter(i -> cash.times()[i] <= years)
            .mapToDouble(i -> cash.amounts()[i])
            .sum();
    if (paid >= model.spots()[0] / 2) {
      doubts.add(
          "The cash dividends come to "
              + rounded(paid)
              + ", beside a spot of "
              + rounded(model.spots()[0])
              + ". A dividend larger than the price takes it to 0, where it stays.");
    }
    int assets = model.assets().size();
    for (Term term : List.of(MarketTerms.VOLATILITIES, MarketTerms.DIVIDENDS)) {
      if (assets > 1
          && terms.isList(term)
          && terms.list(term).length == assets
          && terms.list(CurveTerms.TENORS).length == assets) {
        doubts.add(
            term.name()
                + " is read as one figure for each asset, not as a curve. For curves, list each"
                + " asset's in turn.");
      }
    }
  }

  private static void aboutPrices(Trade trade, double spot, List<String> doubts) {
    Terms terms = trade.terms();
    if (trade.contract() instanceof Touch touch && !touch.barriers().holds(spot)) {
      doubts.add("The spot is already at or beyond the barrier, so it has been touched.");
    }
    if (trade.contract() instanceof Lookback lookback
        && lookback.past().stream().anyMatch(past -> lookback.side() * (spot - past) > 0)) {
      doubts.add("The spot is beyond the past extreme, so it is the extreme now.");
    }
    if (trade.contract() instanceof Barrier barrier && !barrier.barriers().holds(spot)) {
      doubts.add(
          "The spot is already at or beyond the barrier, so the option has knocked "
              + (barrier.knock() == Barrier.Knock.IN
                  ? "in, and is valued as a plain option."
                  : "out, and is worth its rebate."));
    }
    for (Term term : trade.schema().terms()) {
      if (PercentLevels.isLevel(term)
          && terms.has(term)
          && terms.number(term) > 0
          && terms.number(term) < FAR_BELOW * spot) {
        doubts.add(
            term.name()
                + " is "
                + Checks.show(terms.number(term))
                + ", far below the spot. For a share of the spot, write it with a percent sign.");
      } else if (PercentLevels.isLevel(term)
          && terms.has(term)
          && terms.number(term) > spot / FAR_BELOW) {
        doubts.add(
            term.name()
                + " is "
                + Checks.show(terms.number(term))
                + ", far above the spot of "
                + Checks.show(spot)
                + ". Are both in the same units?");
      } else if ((term == Products.PAYOUT
              || term == PathDependentTerms.TOUCH_PAYOUT
              || term == PathDependentTerms.REBATE)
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
