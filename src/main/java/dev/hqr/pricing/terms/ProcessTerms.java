package dev.hqr.pricing.terms;

import dev.hqr.core.Checks;
import dev.hqr.paths.Correlation;
import dev.hqr.paths.Diffusion;
import dev.hqr.paths.Driver;
import dev.hqr.paths.PathSource;
import dev.hqr.pricing.contracts.Schedule;
import dev.hqr.pricing.models.Curve;
import dev.hqr.pricing.models.Dividends;
import dev.hqr.pricing.models.Dynamics;
import dev.hqr.pricing.models.ModelPaths;
import dev.hqr.terms.Schema;
import dev.hqr.terms.Term;
import dev.hqr.terms.Terms;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The processes' terms, and how they become paths. */
public final class ProcessTerms {
  private static final Term START =
      Term.number("start", -Term.HUGE, Term.HUGE, "")
          .listed("The value at time 0. A list, such as 100|95, makes several assets.");
  private static final Term PRICE =
      Term.number("start", Term.ABOVE_ZERO, Term.HUGE, "")
          .listed("The price at time 0. A list, such as 100|95, makes several assets.")
          .in("price");
  private static final Term DRIFT =
      Term.number("drift", -Term.HUGE, Term.HUGE, "").listed("The mean change.").in("a year");
  private static final Term GROWTH =
      Term.number("drift", -5, 5, "")
          .listed("The growth rate of the mean price, such as 5%.")
          .in("a year");
  private static final Term NOISE =
      Term.number("volatility", 0, Term.HUGE, "")
          .listed("The absolute volatility, in the units of start.")
          .in("a year");
  private static final Term VOLATILITY =
      CommonTerms.VOLATILITY.listed(CommonTerms.VOLATILITY.help());
  private static final Term SPEED = CommonTerms.SPEED.listed(CommonTerms.SPEED.help());
  private static final Term LEVEL =
      Term.number("level", -Term.HUGE, Term.HUGE, "").listed("The value that it reverts to.");
  private static final Term YEARS = CommonTerms.YEARS.optional();
  private static final Term STEPS = CommonTerms.STEPS.optional();
  private static final Term DATES =
      Term.number("times", 0, YEARS.max(), "")
          .listed("Rising times, such as 0.25|1|5, in place of years and steps.")
          .optional()
          .in("years");
  public static final Term ASSET =
      Term.whole(
              "asset",
              1,
              CommonTerms.MOST_ASSETS,
              "Which of several assets to spill. SIM.PATH also takes all.")
          .byDefault("1");

  private static final Map<Schema, Diffusion.Kind> KINDS = new LinkedHashMap<>();

  private static final Term ONE_PRICE =
      Term.number("start", Term.ABOVE_ZERO, Term.HUGE, "The price at time 0.").in("price");

  static final List<Schema> SCHEMAS =
      Stream.concat(
              Stream.of(
                  schema(
                      Diffusion.Kind.GBM,
                      "Geometric Brownian motion",
                      "start=100; drift=5%; volatility=20%; years=1; steps=50",
                      PRICE,
                      GROWTH,
                      VOLATILITY),
                  schema(
                      Diffusion.Kind.BROWNIAN,
                      "Brownian motion",
                      "start=0; drift=0; volatility=1; years=1; steps=50",
                      START,
                      DRIFT,
                      NOISE),
                  schema(
                      Diffusion.Kind.VASICEK,
                      "Vasicek (mean-reverting)",
                      "start=12%; speed=0.32; level=7%; volatility=1%; years=10; steps=120",
                      START,
                      SPEED,
                      LEVEL,
                      NOISE)),
              MotionTerms.KINDS.stream().map(ProcessTerms::schema))
          .toList();

  private ProcessTerms() {}

  private static Schema schema(Diffusion.Kind kind, String title, String example, Term... own) {
    Schema schema =
        new Schema(
            "process",
            Checks.label(kind),
            title,
            Stream.of(
                    List.of(own),
                    List.of(YEARS, STEPS, DATES, CommonTerms.CORRELATION, ASSET),
                    kind == Diffusion.Kind.GBM ? CurveTerms.OF_PATHS : List.<Term>of())
                .flatMap(List::stream)
                .toList(),
            example,
            Map.of());
    KINDS.put(schema, kind);
    return schema;
  }

  /** A mean-reverting price has no drift of its own. */
  private static Schema schema(MotionTerms.Kind kind) {
    boolean drifts = !kind.terms().contains(MotionTerms.LEVEL);
    return new Schema(
        "process",
        kind.name(),
        kind.title(),
        Stream.of(
                drifts ? List.of(ONE_PRICE, GROWTH) : List.of(ONE_PRICE),
                kind.terms().stream()
                    .map(term -> drifts && term == CommonTerms.VOLATILITY ? VOLATILITY : term)
                    .toList(),
                List.of(YEARS, STEPS, DATES),
                drifts
                    ? CurveTerms.OF_PATHS
                    : List.of(CurveTerms.CASH_DIVIDENDS, CurveTerms.DIVIDEND_TIMES))
            .flatMap(List::stream)
            .toList(),
        "start=100; " + (drifts ? "drift=5%; " : "") + kind.example() + "; years=1; steps=50",
        Map.of());
  }

  /** Highs and lows need no steps. */
  public static PathSource build(Schema schema, Terms given, boolean needsSteps) {
    Terms terms = schema.complete(given);
    boolean plain = !terms.has(CurveTerms.TENORS) && CurveTerms.cash(terms, 1).times().length == 0;
    return KINDS.containsKey(schema) && plain
        ? new PathSource.Gaussian(diffusion(schema, terms, needsSteps), terms.whole(ASSET) - 1)
        : modelled(schema, terms, times(terms, needsSteps));
  }

  /** The drift is a rate with no dividend yield, or for several assets a yield against no rate. */
  private static PathSource modelled(Schema schema, Terms terms, double[] times) {
    double years = times[times.length - 1];
    double[] starts =
        schema.has(ASSET.name())
            ? CommonTerms.perAsset(terms, PRICE)
            : new double[] {terms.number(ONE_PRICE)};
    CurveTerms curves = new CurveTerms(terms, starts.length);
    Dividends cash = CurveTerms.cash(terms, years);
    Correlation correlation = CommonTerms.correlation(terms, starts.length, times.length);
    Dynamics model;
    if (starts.length == 1) {
      MotionTerms.Noise noise = MotionTerms.of(schema.name(), terms, curves, years);
      Dynamics.Asset asset = new Dynamics.Asset(starts[0], Curve.flat(0), noise.motion());
      Curve drift = schema.has(GROWTH.name()) ? curves.of(GROWTH) : Curve.flat(0);
      model = new Dynamics(List.of(asset), drift, correlation, noise.jumps(), cash);
    } else {
      Checks.require(
          cash.times().length == 0,
          CurveTerms.CASH_DIVIDENDS.name(),
          "cash_dividends applies to one asset only.");
      List<Curve> yields =
          curves.ofEach(GROWTH).stream().map(drift -> drift.map(own -> -own)).toList();
      model =
          MarketTerms.lognormal(
              starts, yields, curves.ofEach(VOLATILITY), Curve.flat(0), correlation);
    }
    Checks.between("asset", terms.whole(ASSET), 1, starts.length);
    return new ModelPathSource(
        ModelPaths.of(model, years > 0 ? Schedule.of(times) : new Schedule(0, times.length)),
        times,
        terms.whole(ASSET) - 1,
        terms.text(schema.allTerms().stream().filter(term -> term != ASSET).toList()));
  }

  private static Diffusion diffusion(Schema schema, Terms terms, boolean needsSteps) {
    Diffusion.Kind kind = Objects.requireNonNull(KINDS.get(schema));
    boolean geometric = kind == Diffusion.Kind.GBM;
    boolean reverting = kind == Diffusion.Kind.VASICEK;
    int count =
        schema.terms().stream()
            .filter(Term::required)
            .mapToInt(term -> terms.list(term).length)
            .max()
            .orElseThrow();
    if (count == 1) {
      CommonTerms.perAsset(terms, geometric ? PRICE : START);
    }
    double[] times = times(terms, needsSteps);
    Correlation correlation = CommonTerms.correlation(terms, count, times.length);
    double[] start = terms.list(geometric ? PRICE : START, count);
    double[] volatility = terms.list(geometric ? VOLATILITY : NOISE, count);
    double[] drift = reverting ? new double[count] : terms.list(geometric ? GROWTH : DRIFT, count);
    double[] speed = reverting ? terms.list(SPEED, count) : new double[count];
    double[] level = reverting ? terms.list(LEVEL, count) : new double[count];
    Checks.between("asset", terms.whole(ASSET), 1, count);
    return new Diffusion(
        kind,
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    Diffusion.Asset.from(start[i], volatility[i])
                        .drifting(drift[i])
                        .reverting(speed[i], level[i]))
            .toList(),
        correlation,
        times);
  }

  private static double[] times(Terms terms, boolean needsSteps) {
    if (!terms.has(DATES)) {
      return Driver.evenTimes(
          terms.number(YEARS), needsSteps || terms.has(STEPS) ? terms.whole(STEPS) : 1);
    }
    Checks.require(
        !terms.has(YEARS) && !terms.has(STEPS),
        "times",
        "Give times, or years and steps, but not both.");
    double[] listed = CommonTerms.rising(terms, DATES);
    Checks.require(
        listed[listed.length - 1] > 0, "times", "times must rise from 0, but 0 does not.");
    // Time 0 is always the first column, whether or not the list starts with it.
    return listed[0] == 0 ? Arrays.copyOfRange(listed, 1, listed.length) : listed;
  }
}
