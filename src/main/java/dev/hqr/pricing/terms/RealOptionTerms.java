package dev.hqr.pricing.terms;

import dev.hqr.pricing.contracts.Exercisable;
import dev.hqr.pricing.contracts.OptionType;
import dev.hqr.pricing.contracts.Schedule;
import dev.hqr.pricing.contracts.Vanilla;
import dev.hqr.terms.Schema;
import dev.hqr.terms.Term;
import java.util.List;
import java.util.Map;

/**
 * The right to invest in a project, in a manager's words. It is an American call on the project.
 */
final class RealOptionTerms {
  static final String NAME = "real-option";

  private static final Term PROJECT =
      Term.number(
              "project_value",
              Term.ABOVE_ZERO,
              Term.HUGE,
              "Today's value of its future cash flows, if it were built now.")
          .in("money");
  private static final Term COST =
      Term.number("cost_to_invest", 0, Term.HUGE, "What it costs to build, whenever you start.")
          .in("money");
  private static final Term YEARS =
      Term.number("years", 0, CommonTerms.YEARS.max(), "Until the licence, lease or lead runs out.")
          .in("years");
  private static final Term UNCERTAINTY =
      Term.number(
              "volatility",
              0,
              5,
              "How much the project's value typically moves in a year, such as 25%.")
          .in("a year");
  private static final Term WAITING =
      Term.number(
              "cost_of_waiting",
              0,
              1,
              "The share of its value that is lost to missed cash flow and to rivals.")
          .in("a year");

  private RealOptionTerms() {}

  static void addTo(Map<Schema, Products.Builders> all) {
    all.put(
        new Schema(
            "product",
            NAME,
            "Real option: invest now or wait",
            List.of(PROJECT, COST, YEARS, UNCERTAINTY, WAITING, MarketTerms.RATE),
            "project_value=120; cost_to_invest=100; years=5; volatility=25%; cost_of_waiting=6%;"
                + " rate=4%",
            Map.of()),
        new Products.Builders(
            terms ->
                new Exercisable(
                    new Vanilla(
                        OptionType.CALL, terms.number(COST), new Schedule(terms.number(YEARS), 1)),
                    true,
                    0),
            terms ->
                MarketTerms.oneAsset(
                    terms
                        .with(MarketTerms.SPOT, terms.number(PROJECT))
                        .with(MarketTerms.DIVIDEND, terms.number(WAITING)),
                    terms.number(YEARS))));
  }
}
