package dev.hqr.pricing.terms;

import dev.hqr.core.Checks;
import dev.hqr.pricing.contracts.Contract;
import dev.hqr.pricing.contracts.Exercisable;
import dev.hqr.pricing.contracts.OptionContract;
import dev.hqr.pricing.contracts.Schedule;
import dev.hqr.terms.Term;
import dev.hqr.terms.Terms;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** When an option may be exercised. */
final class ExerciseTerms {
  static final Term EXERCISE =
      Term.choice(
              "exercise",
              "At expiry, at any time, or on given dates.",
              "european",
              "american",
              "bermudan")
          .byDefault("european");
  static final Term CHANCES =
      Term.whole(
              "steps",
              1,
              CommonTerms.MOST_STEPS,
              "A Bermudan needs its number of evenly spaced dates. The last is at expiry, and today"
                  + " is not one.")
          .optional();
  private static final Term TIMES =
      Term.number("times", Term.ABOVE_ZERO, CommonTerms.YEARS.max(), "")
          .listed(
              "In place of steps: a Bermudan's own dates, such as 1|2.5|4. The expiry is always"
                  + " one.")
          .optional()
          .in("years");
  private static final Term VESTING =
      Term.number(
              "vesting", 0, CommonTerms.YEARS.max(), "The time before it may first be exercised.")
          .byDefault("0")
          .in("years");

  static final List<Term> ALL = List.of(EXERCISE, CHANCES, TIMES, VESTING);

  private ExerciseTerms() {}

  static Optional<Term> needed(Terms terms) {
    return Optional.of(CHANCES)
        .filter(any -> terms.says(EXERCISE, "bermudan") && !terms.isFilled(TIMES));
  }

  static Schedule schedule(Terms terms) {
    double years = terms.number(CommonTerms.YEARS);
    if (!terms.isFilled(TIMES)) {
      return new Schedule(
          years, terms.has(CHANCES) || needed(terms).isPresent() ? terms.whole(CHANCES) : 1);
    }
    Checks.require(
        terms.says(EXERCISE, "bermudan"),
        TIMES.name(),
        "times are the dates of exercise=bermudan. Say that, or leave them out.");
    double[] times = CommonTerms.dates(terms, TIMES, CHANCES, years);
    return Schedule.of(
        DoubleStream.concat(Arrays.stream(times), DoubleStream.of(years)).distinct().toArray());
  }

  static Contract exercisable(Terms terms, OptionContract european) {
    String exercise = terms.choice(EXERCISE);
    double vesting = terms.number(VESTING);
    Checks.require(
        vesting <= european.years(),
        VESTING.name(),
        "vesting is "
            + Checks.show(vesting)
            + " years, so it would expire before it could be exercised.");
    return exercise.equals("european")
        ? european
        : new Exercisable(european, exercise.equals("american"), vesting);
  }

  /** For a product that has no early exercise, where any vesting comes to nothing. */
  static Terms without(Terms terms, String product) {
    String exercise = terms.choice(EXERCISE);
    Checks.require(
        exercise.equals("european"),
        EXERCISE.name(),
        "exercise="
            + exercise
            + " does not apply to product="
            + product
            + ". Early exercise is for product=vanilla or basket.");
    return terms.split(
        product.equals("european") ? List.of(EXERCISE, VESTING) : List.of(EXERCISE), false);
  }
}
