package dev.hqr.pricing.terms;

import dev.hqr.core.Checks;
import dev.hqr.paths.Correlation;
import dev.hqr.paths.Corridor;
import dev.hqr.terms.Term;
import dev.hqr.terms.Terms;

/** Terms that several schemas share. */
public final class CommonTerms {
  static final int MOST_STEPS = 21_201;
  static final int MOST_ASSETS = 512;

  static final Term VOLATILITY =
      Term.number("volatility", 0, 5, "The volatility, such as 20%.").in("a year");
  static final Term YEARS = Term.number("years", 0, 200, "The time to the end.").in("years");
  static final Term STEPS = Term.whole("steps", 1, MOST_STEPS, "The number of even time steps.");
  static final Term SPEED =
      Term.number("speed", 0, 1000, "How fast it reverts to its level.").in("a year");
  static final Term LOWER =
      Term.number(
              "lower",
              Term.ABOVE_ZERO,
              Term.HUGE,
              "The barrier below, or a share of today's price such as 85%.")
          .optional()
          .in("price");
  static final Term UPPER =
      Term.number(
              "upper",
              Term.ABOVE_ZERO,
              Term.HUGE,
              "The barrier above, or a share of today's price such as 120%.")
          .optional()
          .in("price");
  static final Term CORRELATION =
      Term.number("correlation", -1, 1, "")
          .listed(
              "With several assets: one number for every pair, the upper triangle by rows, or the"
                  + " whole matrix.")
          .optional();

  private CommonTerms() {}

  static Correlation correlation(Terms terms, int assets, int steps) {
    Checks.require(
        assets <= MOST_ASSETS,
        "",
        "There may be at most " + MOST_ASSETS + " assets, but there are " + assets + ".");
    Checks.require(
        assets * steps <= MOST_STEPS,
        "steps",
        "steps times assets may be at most " + Checks.show(MOST_STEPS) + ". Use fewer steps.");
    if (assets > 1) {
      terms.refuseCommaList(CORRELATION, count -> count == assets * (assets - 1) / 2);
      return Correlation.of(assets, terms.list(CORRELATION));
    }
    Checks.require(
        !terms.has(CORRELATION) || terms.list(CORRELATION.byDefault("0"))[0] == 0,
        "correlation",
        "correlation needs at least two assets. Give a list, such as 100|95.");
    return Correlation.SINGLE;
  }

  static Corridor barriers(Terms terms) {
    return new Corridor(
        terms.optional(LOWER).orElse(0), terms.optional(UPPER).orElse(Double.POSITIVE_INFINITY));
  }

  /** The list that says how many assets there are. A correlation shows that there are several. */
  static double[] perAsset(Terms terms, Term term) {
    if (terms.has(CORRELATION)) {
      terms.refuseCommaList(term, count -> true);
    }
    return terms.list(term);
  }

  /** Listed dates up to an expiry, whose number may also be given. */
  static double[] dates(Terms terms, Term listed, Term count, double years) {
    double[] times = rising(terms, listed);
    int last = times.length - 1;
    Checks.require(
        last < MOST_STEPS,
        listed.name(),
        "times may list at most " + Checks.show(MOST_STEPS) + " dates.");
    Checks.require(
        times[last] <= years * (1 + 1e-9),
        listed.name(),
        "times runs to "
            + Checks.show(times[last])
            + ", after the expiry at "
            + Checks.show(years)
            + " years.");
    Checks.require(
        !terms.isFilled(count) || terms.whole(count) == times.length,
        listed.name(),
        "times lists " + times.length + " dates, but steps gives another number. Keep one.");
    times[last] = Math.min(times[last], years);
    return times;
  }

  /** A list of times, each later than the last. */
  static double[] rising(Terms terms, Term term) {
    terms.refuseCommaList(term, count -> true);
    double[] times = terms.list(term);
    for (int k = 1; k < times.length; k++) {
      Checks.require(
          times[k] > times[k - 1],
          term.name(),
          term.name() + " must rise from 0, but " + Checks.show(times[k]) + " does not.");
    }
    return times;
  }
}
