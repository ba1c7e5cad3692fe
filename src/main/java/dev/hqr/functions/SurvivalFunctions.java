package dev.hqr.functions;

import dev.hqr.pricing.Survivors;
import java.util.List;
import java.util.function.BiFunction;

/** The functions that measure survivorship bias. */
final class SurvivalFunctions {
  private static final Term OPEN =
      Term.number("open", Term.ABOVE_ZERO, Term.HUGE, "The value at the start.").in("price");
  private static final Term LOG_DRIFT =
      Term.number("log_drift", -5, 5, "The mean log return of all paths, survivors or not.")
          .in("a year");
  private static final Term CLOSE =
      Term.number("close", Term.ABOVE_ZERO, Term.HUGE, "The survivor's observed value at the end.")
          .in("price");

  static final Subject SURVIVAL =
      subject(
          "survival",
          "QMC.SURVIVAL",
          "open=40; lower=30; volatility=50%; years=1; log_drift=0.2",
          LOG_DRIFT);
  static final Subject DRIFT =
      subject(
          "survivor",
          "QMC.SURVIVAL.DRIFT",
          "open=40; lower=30; upper=100; volatility=50%; years=1; close=56.625",
          CLOSE);

  private SurvivalFunctions() {}

  private static Subject subject(String name, String function, String example, Term last) {
    return Subject.alone(
        name,
        function,
        example,
        OPEN,
        CommonTerms.LOWER,
        CommonTerms.UPPER,
        CommonTerms.VOLATILITY,
        CommonTerms.YEARS,
        last);
  }

  static List<WorksheetFunction> all() {
    return List.of(
        declare(
            SURVIVAL,
            "What paths that never touch a barrier look like.",
            "Rows of name and value: probability, mean close, mean log return",
            (survivors, terms) -> {
              Survivors.Summary summary = survivors.at(terms.number(LOG_DRIFT));
              return Cells.ofRows(
                  List.of(
                      List.of("probability", summary.probability()),
                      List.of("mean close", summary.meanClose()),
                      List.of("mean log return", summary.meanLogReturn())));
            }),
        declare(
            DRIFT,
            "The log drift at which survivors' mean log return equals the observed one.",
            "One number, a year",
            (survivors, terms) -> Cells.of(survivors.drift(terms.number(CLOSE)))));
  }

  private static WorksheetFunction declare(
      Subject subject, String help, String spills, BiFunction<Survivors, Terms, Cells> body) {
    Term argument =
        Term.terms(
            "terms",
            subject.group(),
            "The barriers and the process, as name=value; name=value or a range.");
    return new WorksheetFunction(
        subject.title(),
        help,
        spills,
        List.of(argument),
        "=" + subject.title() + "(\"" + subject.example() + "\")",
        (given, job) -> {
          Terms terms = subject.complete(TermRanges.single(given.cells(argument), "terms"));
          return body.apply(
              new Survivors(
                  terms.number(OPEN),
                  terms.optional(CommonTerms.LOWER).orElse(0),
                  terms.optional(CommonTerms.UPPER).orElse(Double.POSITIVE_INFINITY),
                  terms.number(CommonTerms.VOLATILITY),
                  terms.number(CommonTerms.YEARS)),
              terms);
        });
  }
}
