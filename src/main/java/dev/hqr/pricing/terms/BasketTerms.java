package dev.hqr.pricing.terms;

import dev.hqr.core.Checks;
import dev.hqr.pricing.contracts.Basket;
import dev.hqr.pricing.contracts.Vanilla;
import dev.hqr.terms.Term;
import dev.hqr.terms.Terms;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/** A basket's own terms, and how they become one. */
final class BasketTerms {
  static final Term WEIGHTS =
      Term.number("weight", -Term.HUGE, Term.HUGE, "")
          .listed("A sum needs the units of each asset, or one for all. Negative for a spread.")
          .optional();

  static final Term COMBINE =
      Term.choice(
              "combine",
              "The option is on the weighted sum, the highest price or the lowest.",
              List.of(Basket.Combine.values()))
          .byDefault("sum");

  static final Term BASKET_STRIKE =
      Term.number(
              "strike",
              -Term.HUGE,
              Term.HUGE,
              "The strike of that level, or a share of today's level such as 105%.")
          .in("price");

  static final Term PERFORMANCE =
      Term.choice(
              "performance",
              "yes divides each price by its start, as most notes do. The strike is then a share,"
                  + " such as 100%.",
              "no",
              "yes")
          .byDefault("no");
  static final Term INITIAL =
      Term.number("initial", Term.ABOVE_ZERO, Term.HUGE, "")
          .listed("For performances: each price at the start, if not today's.")
          .optional()
          .in("price");
  static final Term NOTIONAL =
      Term.number(
              "notional",
              Term.ABOVE_ZERO,
              Term.HUGE,
              "For performances: what the payoff is multiplied by.")
          .byDefault("1")
          .in("money");

  /** A performance's strike beyond this was meant as a percentage, or as a price. */
  private static final double HIGHEST_SHARE = 10;

  private BasketTerms() {}

  static boolean comparesPerformances(Terms terms) {
    return terms.choice(PERFORMANCE).equals("yes");
  }

  static double notional(Terms terms) {
    return terms.number(NOTIONAL);
  }

  /** What each price is multiplied by. The starts stay as they are when a Greek moves a spot. */
  private static double[] scales(Terms terms, double[] spots, double strike) {
    if (!comparesPerformances(terms)) {
      Stream.of(INITIAL, NOTIONAL)
          .forEach(
              term ->
                  Checks.require(
                      !terms.isFilled(term),
                      term.name(),
                      term.name() + " is for a basket with performance=yes."));
      return Arrays.stream(spots).map(any -> 1).toArray();
    }
    Checks.require(
        Math.abs(strike) <= HIGHEST_SHARE,
        BASKET_STRIKE.name(),
        "With performance=yes the strike is a share of the start, but it is "
            + Checks.show(strike)
            + ". Write it as a percentage, such as 100%.");
    return Arrays.stream(terms.isFilled(INITIAL) ? terms.list(INITIAL, spots.length) : spots)
        .map(start -> notional(terms) / start)
        .toArray();
  }

  static Basket basket(Terms terms, double strike) {
    double[] scales = scales(terms, MarketTerms.spots(terms), strike);
    Basket.Combine combine = terms.choice(COMBINE, Basket.Combine.class);
    boolean summed = combine == Basket.Combine.SUM;
    Checks.require(
        summed || !terms.isFilled(WEIGHTS),
        WEIGHTS.name(),
        "weight does not apply to combine="
            + Checks.label(combine)
            + ", which compares prices, or with performance=yes their performances. Leave it out.");
    return new Basket(
        new Vanilla(Products.type(terms), strike * notional(terms), ExerciseTerms.schedule(terms)),
        summed ? MathArrays.ebeMultiply(terms.list(WEIGHTS, scales.length), scales) : scales,
        combine);
  }
}
