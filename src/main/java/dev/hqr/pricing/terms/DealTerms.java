package dev.hqr.pricing.terms;

import dev.hqr.core.Checks;
import dev.hqr.terms.Schema;
import dev.hqr.terms.Term;
import dev.hqr.terms.Terms;
import dev.hqr.terms.TypedDates;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;

/** The terms that any trade may have beside its product's: its dates and its size. */
public final class DealTerms {
  public static final Term EXPIRY =
      Term.text(
              "expiry",
              "The last day, such as 2027-12-20, in place of years. Years are days over 365.")
          .optional();
  public static final Term VALUATION_DATE =
      Term.text(
              "valuation_date",
              "The day to value it on. A formula needs it with any date; a table's default is"
                  + " today.")
          .optional();

  public static final Term QUANTITY =
      Term.number(
              "quantity",
              -Term.HUGE,
              Term.HUGE,
              "The units held. It scales a table's position_value, never the value.")
          .optional();
  public static final Term SIDE =
      Term.choice("side", "sell makes a table's position_value negative.", "buy", "sell")
          .optional();

  public static final Schema ANY =
      Schema.alone("deal", "any trade", "", EXPIRY, VALUATION_DATE, QUANTITY, SIDE);

  private DealTerms() {}

  /** Actual/365. */
  public static double years(LocalDate valued, LocalDate expiry) {
    Checks.require(
        !expiry.isBefore(valued),
        EXPIRY.name(),
        "It expired on " + expiry + ", before the valuation date " + valued + ".");
    return ChronoUnit.DAYS.between(valued, expiry) / 365.0;
  }

  /** The terms without these, once they are checked, and with any expiry turned into years. */
  static Terms resolved(Terms given) {
    Terms own = given.split(ANY.terms(), true);
    own.given(ANY.terms());
    Terms rest = given.split(ANY.terms(), false);
    if (rest.isFilled(CurveTerms.DIVIDEND_DATES)) {
      Checks.require(
          own.has(VALUATION_DATE),
          VALUATION_DATE.name(),
          "dividend_dates needs a valuation_date. A cell with TODAY() will do.");
      rest = CurveTerms.dated(rest, date(own, VALUATION_DATE));
    }
    if (!own.has(EXPIRY)) {
      return rest;
    }
    Checks.require(
        !rest.has(CommonTerms.YEARS), EXPIRY.name(), "Give years or expiry, but not both.");
    Checks.require(own.has(VALUATION_DATE), VALUATION_DATE.name(), noValuationDate());
    return rest.with(CommonTerms.YEARS, years(date(own, VALUATION_DATE), date(own, EXPIRY)));
  }

  public static String noValuationDate() {
    return "A date of expiry needs a valuation_date, since a formula does not know what day it is."
        + " A cell with TODAY() will do.";
  }

  private static LocalDate date(Terms terms, Term term) {
    return TypedDates.required(term.name(), terms.value(term), TypedDates.Order.UNKNOWN);
  }
}
