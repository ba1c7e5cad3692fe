package dev.hqr.pricing.terms;

import dev.hqr.core.Checks;
import dev.hqr.pricing.contracts.Asian;
import dev.hqr.pricing.contracts.Contract;
import dev.hqr.pricing.contracts.Digital;
import dev.hqr.pricing.contracts.OptionType;
import dev.hqr.pricing.contracts.Schedule;
import dev.hqr.pricing.contracts.Vanilla;
import dev.hqr.terms.Schema;
import dev.hqr.terms.Term;
import dev.hqr.terms.Terms;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** An Asian option's terms, and how they become one. */
final class AsianTerms {
  /** A strike that may also be the word "average". */
  static final Term STRIKE =
      Term.text(
              "strike",
              "The strike price, a share of the spot such as 105%, or average to set the last price"
                  + " against the average.")
          .in("price");

  private static final Term FIXINGS =
      Term.whole(
              "steps",
              0,
              CommonTerms.MOST_STEPS,
              "The number of evenly spaced fixings to come. The last is at expiry, and today is not"
                  + " one. It is 0 if all are past.")
          .optional();
  private static final Term TIMES =
      Term.number("times", 0, CommonTerms.YEARS.max(), "")
          .listed("In place of steps: the times of the fixings to come, such as 0|0.25|1.")
          .optional()
          .in("years");
  private static final Term AVERAGE =
      Term.choice("average", "The kind of mean.", List.of(Asian.Average.values()))
          .byDefault("arithmetic");
  private static final Term PAST_FIXINGS =
      Term.whole("past_fixings", 0, 1e6, "How many fixings are already known.").byDefault("0");
  private static final Term PAST_AVERAGE =
      Term.number("past_average", Term.ABOVE_ZERO, Term.HUGE, "Their mean, of the same kind.")
          .optional()
          .in("price");

  static final List<Term> TERMS = List.of(FIXINGS, AVERAGE, TIMES, PAST_FIXINGS, PAST_AVERAGE);

  private AsianTerms() {}

  /** With a strike that is a number, the schema takes it as one. */
  static Schema fitted(Schema schema, Terms terms) {
    return floats(terms)
        ? schema
        : schema.withTerms(
            schema.terms().stream().map(own -> own == STRIKE ? Products.STRIKE : own).toList());
  }

  static Optional<Term> needed(Terms terms) {
    return Optional.of(FIXINGS).filter(any -> !terms.isFilled(TIMES));
  }

  private static boolean floats(Terms terms) {
    return terms.says(STRIKE, "average");
  }

  /** In their plainest form. Listed fixings with no expiry end on the last of them. */
  static Terms completed(Terms given) {
    Terms terms = floats(given) ? given.with(STRIKE.name(), "average") : given;
    return terms.isFilled(TIMES) && !terms.isFilled(CommonTerms.YEARS)
        ? terms.with(CommonTerms.YEARS, StatUtils.max(terms.list(TIMES)))
        : terms;
  }

  static Contract contract(Terms terms) {
    double years = terms.number(CommonTerms.YEARS);
    Schedule schedule;
    int[] fixings;
    if (terms.isFilled(TIMES)) {
      double[] times = CommonTerms.dates(terms, TIMES, FIXINGS, years);
      schedule =
          years == 0
              ? new Schedule(0, 1)
              : Schedule.of(
                  DoubleStream.concat(Arrays.stream(times), DoubleStream.of(years))
                      .filter(time -> time > 0)
                      .distinct()
                      .toArray());
      fixings = new int[schedule.steps() + 1];
      for (double time : times) {
        fixings[time == 0 ? 0 : Arrays.binarySearch(schedule.times(), time) + 1]++;
      }
    } else if (terms.whole(FIXINGS) == 0) {
      return settled(terms, new Schedule(years, 1));
    } else {
      schedule = new Schedule(years, terms.whole(FIXINGS));
      fixings = IntStream.rangeClosed(0, schedule.steps()).map(date -> Math.min(1, date)).toArray();
    }
    return new Asian(
        new Vanilla(
            Products.type(terms), floats(terms) ? 0 : terms.number(Products.STRIKE), schedule),
        terms.choice(AVERAGE, Asian.Average.class),
        fixings,
        past(terms),
        floats(terms));
  }

  /**
   * With every fixing past, it is a sum to be paid at expiry, or a plain option struck at the
   * average.
   */
  private static Contract settled(Terms terms, Schedule schedule) {
    Asian.Past past = past(terms);
    Checks.require(
        past.count() > 0,
        FIXINGS.name(),
        "steps must be 1 or more, unless past_fixings and past_average give every fixing.");
    OptionType type = Products.type(terms);
    return floats(terms)
        ? new Vanilla(type, past.average(), schedule)
        : new Digital(
            new Vanilla(OptionType.CALL, 0, schedule),
            type.payoff(past.average(), terms.number(Products.STRIKE)),
            Digital.Pays.CASH);
  }

  private static Asian.Past past(Terms terms) {
    int count = terms.whole(PAST_FIXINGS);
    Checks.require(
        count > 0 == terms.has(PAST_AVERAGE),
        count > 0 ? PAST_AVERAGE.name() : PAST_FIXINGS.name(),
        "past_fixings and past_average go together: how many fixings are known, and their mean.");
    return count == 0 ? Asian.Past.NONE : new Asian.Past(count, terms.number(PAST_AVERAGE));
  }
}
