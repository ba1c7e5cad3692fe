package dev.hqr.pricing.terms;

import dev.hqr.core.Checks;
import dev.hqr.pricing.models.Curve;
import dev.hqr.pricing.models.Dividends;
import dev.hqr.terms.Term;
import dev.hqr.terms.Terms;
import dev.hqr.terms.TypedDates;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Reads figures that may depend on the tenor, and cash dividends. */
final class CurveTerms {
  static final Term TENORS =
      Term.number("tenors", Term.ABOVE_ZERO, CommonTerms.YEARS.max(), "")
          .listed(
              "Rising times, such as 0.5|1|2. The rate, the dividend yield and the volatility may"
                  + " then be lists of as many.")
          .optional()
          .in("years");
  static final Term CASH_DIVIDENDS =
      Term.number("cash_dividends", 0, Term.HUGE, "")
          .listed("The amounts by which the price drops, such as 1|1.5, or one for all.")
          .optional()
          .in("money");
  static final Term DIVIDEND_TIMES =
      Term.number("dividend_times", 0, CommonTerms.YEARS.max(), "")
          .listed("When it drops, such as 0.25|0.75. Those after the end do not count.")
          .optional()
          .in("years");

  static final Term DIVIDEND_DATES =
      Term.text(
              "dividend_dates",
              "In place of those times: the ex-dividend dates, such as 2027-03-15|2027-09-15. Past"
                  + " ones do not count.")
          .optional();
  static final Term DIVIDEND_MODEL =
      Term.choice(
              "dividend_model",
              "The whole price is random and drops, or only the price less the dividends to come"
                  + " is.",
              "drop",
              "escrowed")
          .byDefault("drop");

  /** Those that a process takes too. */
  static final List<Term> OF_PATHS = List.of(TENORS, CASH_DIVIDENDS, DIVIDEND_TIMES);

  /**
   * As a share of the term. One that is paid today drops just after an American could be exercised.
   */
  private static final double MOMENT = 1e-7;

  private final Terms terms;
  private final int assets;
  private final double[] tenors;

  CurveTerms(Terms terms, int assets) {
    this.terms = terms;
    this.assets = assets;
    tenors = terms.has(TENORS) ? CommonTerms.rising(terms, TENORS) : new double[0];
  }

  /** One curve, or one figure for every tenor. */
  Curve of(Term term) {
    if (!terms.isList(term)) {
      terms.refuseCommaList(term, count -> count == tenors.length);
      return Curve.flat(terms.number(term));
    }
    double[] values = terms.list(term);
    Checks.require(
        values.length == tenors.length,
        term.name(),
        term.name()
            + " has "
            + values.length
            + " numbers, "
            + (tenors.length == 0
                ? "so it needs tenors, such as 0.5|1|2, with a time for each."
                : "but there are "
                    + tenors.length
                    + " tenors. Give one for each, or one for all."));
    return new Curve(tenors, values);
  }

  /** A figure for each asset, else a curve for all, else each asset's curve in turn. */
  List<Curve> ofEach(Term term) {
    int count = tenors.length == 0 ? 1 : terms.list(term).length;
    if (count == 1 || count == assets) {
      return Arrays.stream(terms.list(term, assets)).mapToObj(Curve::flat).toList();
    }
    Checks.require(
        count == tenors.length || count == assets * tenors.length,
        term.name(),
        term.name()
            + " has "
            + count
            + " numbers, for "
            + assets
            + " assets and "
            + tenors.length
            + " tenors. Give one for each asset, one curve for all, or each asset's curve in"
            + " turn.");
    double[] values = terms.list(term);
    return IntStream.range(0, assets)
        .map(asset -> asset * tenors.length % count)
        .mapToObj(from -> new Curve(tenors, Arrays.copyOfRange(values, from, from + tenors.length)))
        .toList();
  }

  static boolean isEscrowed(Terms terms) {
    return terms.choice(DIVIDEND_MODEL).equals("escrowed");
  }

  /** The terms with the dividends' dates turned into times, and without those that are past. */
  static Terms dated(Terms terms, LocalDate today) {
    Checks.require(
        !terms.isFilled(DIVIDEND_TIMES),
        DIVIDEND_DATES.name(),
        "Give dividend_dates or dividend_times, but not both.");
    Object given = terms.value(DIVIDEND_DATES);
    List<?> dates =
        given instanceof List<?> cells
            ? cells
            : given instanceof String text ? List.of(text.split("\\|", -1)) : List.of(given);
    TypedDates.Order order = TypedDates.orderIn(dates.stream().map(Object.class::cast));
    double[] times =
        dates.stream()
            .mapToDouble(
                date ->
                    ChronoUnit.DAYS.between(
                            today, TypedDates.required(DIVIDEND_DATES.name(), date, order))
                        / 365.0)
            .toArray();
    double[] amounts = amounts(terms, times.length, DIVIDEND_DATES);
    int[] kept = IntStream.range(0, times.length).filter(i -> times[i] >= 0).toArray();
    Terms rest = terms.split(List.of(DIVIDEND_DATES, DIVIDEND_TIMES, CASH_DIVIDENDS), false);
    return kept.length == 0
        ? rest
        : rest.with(DIVIDEND_TIMES.name(), Arrays.stream(kept).mapToObj(i -> times[i]).toList())
            .with(CASH_DIVIDENDS.name(), Arrays.stream(kept).mapToObj(i -> amounts[i]).toList());
  }

  static Dividends cash(Terms terms, double years) {
    if (!terms.has(DIVIDEND_TIMES)
        || !terms.isFilled(CASH_DIVIDENDS) && StatUtils.max(terms.list(DIVIDEND_TIMES)) == 0) {
      Checks.require(
          !terms.isFilled(CASH_DIVIDENDS) || StatUtils.max(terms.list(CASH_DIVIDENDS)) == 0,
          DIVIDEND_TIMES.name(),
          "cash_dividends needs dividend_times, in years from today, or dividend_dates.");
      return Dividends.NONE;
    }
    terms.refuseCommaList(DIVIDEND_TIMES, count -> true);
    double[] times = terms.list(DIVIDEND_TIMES);
    return new Dividends(
        Arrays.stream(times).map(time -> time == 0 ? MOMENT * years : time).toArray(),
        amounts(terms, times.length, DIVIDEND_TIMES),
        isEscrowed(terms));
  }

  private static double[] amounts(Terms terms, int count, Term when) {
    terms.refuseCommaList(CASH_DIVIDENDS, listed -> listed == count);
    double[] amounts = terms.list(CASH_DIVIDENDS);

    Checks.require(
        !terms.isPercent(CASH_DIVIDENDS),
        CASH_DIVIDENDS.name(),
        "cash_dividends are amounts of money. For a yield, use dividend.");
    Checks.require(
        amounts.length == 1 || amounts.length == count,
        CASH_DIVIDENDS.name(),
        "cash_dividends has "
            + amounts.length
            + " amounts, but "
            + when.name()
            + " has "
            + count
            + ". Give one for each, or one for all.");
    return IntStream.range(0, count).mapToDouble(i -> amounts[i % amounts.length]).toArray();
  }
}
