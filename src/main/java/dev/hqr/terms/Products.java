package dev.hqr.terms;

import dev.hqr.core.Checks;
import dev.hqr.math.Matrices;
import dev.hqr.paths.Correlation;
import dev.hqr.pricing.contracts.Asian;
import dev.hqr.pricing.contracts.Barrier;
import dev.hqr.pricing.contracts.Basket;
import dev.hqr.pricing.contracts.Contract;
import dev.hqr.pricing.contracts.Digital;
import dev.hqr.pricing.contracts.Lookback;
import dev.hqr.pricing.contracts.Monitoring;
import dev.hqr.pricing.contracts.OptionType;
import dev.hqr.pricing.contracts.Schedule;
import dev.hqr.pricing.contracts.Vanilla;
import dev.hqr.pricing.models.BlackScholes;
import dev.hqr.pricing.models.Model;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** Every product, and for the options their terms, an example, and how the terms become one. */
final class Products {
  private static final Term TYPE =
      Term.choice("type", "A call or a put.", List.of(OptionType.values()));
  private static final Term SPOT =
      Term.number("spot", Term.ABOVE_ZERO, Term.HUGE, "Today's price of the asset.").in("price");
  static final Term STRIKE =
      Term.number("strike", 0, Term.HUGE, "The strike price, or a share of the spot such as 105%.")
          .in("price");
  static final Term RATE =
      Term.number("rate", -1, 1, "The risk-free rate, continuously compounded, such as 5%.")
          .in("a year");
  static final Term DIVIDEND =
      Term.number("dividend", -1, 1, "The dividend yield, continuously compounded.")
          .byDefault("0")
          .in("a year");
  private static final Term ANY_STEPS =
      Term.whole(
              "steps",
              1,
              CommonTerms.MOST_STEPS,
              "Time steps of the simulation. The value does not depend on them.")
          .byDefault("1");
  private static final Term FIXINGS =
      Term.whole(
          "steps",
          1,
          CommonTerms.MOST_STEPS,
          "The number of evenly spaced fixings. The last is at expiry, and today is not one.");
  private static final Term WATCHES =
      Term.whole(
              "steps",
              1,
              CommonTerms.MOST_STEPS,
              "Discrete monitoring needs the number of evenly spaced dates. A continuous value does"
                  + " not depend on it.")
          .optional();
  static final Term PAYOUT =
      Term.number("payout", 0, Term.HUGE, "What is paid if it ends in the money.").in("money");
  private static final Term AVERAGE =
      Term.choice("average", "The kind of mean.", List.of(Asian.Average.values()))
          .byDefault("arithmetic");
  private static final Term KNOCK =
      Term.choice(
          "knock",
          "Whether touching a barrier knocks the option in or out.",
          List.of(Barrier.Knock.values()));
  private static final Term MONITORING =
      Term.choice(
              "monitoring",
              "Watched always, or today and at the end of each step.",
              List.of(Monitoring.values()))
          .byDefault("continuous");
  static final Term REBATE =
      Term.number(
              "rebate",
              0,
              Term.HUGE,
              "With one barrier: paid at the hit (out), or at expiry if never hit (in).")
          .byDefault("0")
          .in("money");
  static final Term FIXED_STRIKE =
      Term.number("strike", Term.ABOVE_ZERO, Term.HUGE, "Leave it out for a floating strike.")
          .optional()
          .in("price");

  private static final Term SPOTS = SPOT.listed("Each asset's price today, such as 100|95|110.");
  static final Term VOLATILITIES =
      CommonTerms.VOLATILITY.listed("Each asset's volatility, or one for all.");
  static final Term DIVIDENDS = DIVIDEND.listed("Each asset's dividend yield, or one for all.");
  private static final Term WEIGHTS =
      Term.number("weight", -Term.HUGE, Term.HUGE, "")
          .listed("Units of each asset, or one for all. Negative for a spread.");
  static final Term BASKET_STRIKE =
      Term.number(
              "strike",
              -Term.HUGE,
              Term.HUGE,
              "The strike of the weighted sum, or a share of today's sum such as 105%.")
          .in("price");

  private static final String MARKET = "spot=100; rate=5%; volatility=20%; years=1";
  private static final Map<Schema, Builders> ALL = new LinkedHashMap<>();

  /** How a product's terms become its contract and its model. */
  record Builders(Function<Terms, Contract> contract, Function<Terms, Model> model) {}

  static {
    option(
        "european",
        "European option",
        "strike=100",
        terms -> vanilla(terms, terms.whole(ANY_STEPS)),
        STRIKE,
        ANY_STEPS);
    option(
        "digital",
        "Digital option",
        "strike=100; payout=10",
        terms -> new Digital(vanilla(terms, terms.whole(ANY_STEPS)), terms.number(PAYOUT)),
        STRIKE,
        PAYOUT,
        ANY_STEPS);
    option(
        "asian",
        "Asian option",
        "strike=100; steps=12",
        terms ->
            new Asian(
                vanilla(terms, terms.whole(FIXINGS)), terms.choice(AVERAGE, Asian.Average.class)),
        STRIKE,
        FIXINGS,
        AVERAGE);
    option(
        "barrier",
        "Barrier option",
        "strike=100; knock=out; lower=85",
        Products::barrier,
        STRIKE,
        KNOCK,
        CommonTerms.LOWER,
        CommonTerms.UPPER,
        REBATE,
        MONITORING,
        WATCHES);
    option(
        "lookback",
        "Lookback option",
        "monitoring=continuous",
        terms ->
            new Lookback(
                type(terms),
                terms.optional(FIXED_STRIKE),
                terms.choice(MONITORING, Monitoring.class),
                schedule(terms, watches(terms))),
        FIXED_STRIKE,
        MONITORING,
        WATCHES);
    ALL.put(
        new Schema(
            "product",
            "basket",
            "Basket or spread option",
            List.of(
                TYPE,
                SPOTS,
                WEIGHTS,
                BASKET_STRIKE,
                RATE,
                DIVIDENDS,
                VOLATILITIES,
                CommonTerms.CORRELATION,
                CommonTerms.YEARS,
                ANY_STEPS),
            "type=call; spot=100|90|110; weight=0.5|0.3|0.2; strike=100; rate=5%;"
                + " volatility=20%|30%|40%; correlation=0.5; years=1",
            Map.of()),
        new Builders(Products::basket, Products::manyAssets));
    RateProducts.addTo(ALL);
  }

  private Products() {}

  static List<Schema> schemas() {
    return List.copyOf(ALL.keySet());
  }

  static Trade build(Schema schema, Terms given) {
    Terms terms = Shares.resolved(schema, given, () -> unitPrice(schema, given));
    Builders builders = Objects.requireNonNull(ALL.get(schema));
    return new Trade(schema, terms, builders.contract.apply(terms), builders.model.apply(terms));
  }

  static double unitPrice(Schema schema, Terms terms) {
    if (schema.terms().contains(WEIGHTS)) {
      return basketPrice(terms);
    }
    return Stream.of(SPOT, RateProducts.FACE)
        .filter(schema.terms()::contains)
        .mapToDouble(terms::number)
        .sum();
  }

  private static void option(
      String name,
      String title,
      String example,
      Function<Terms, Contract> build,
      Term strike,
      Term... more) {
    List<Term> terms =
        Stream.concat(
                Stream.of(
                    TYPE, SPOT, strike, RATE, DIVIDEND, CommonTerms.VOLATILITY, CommonTerms.YEARS),
                Stream.of(more))
            .toList();
    ALL.put(
        new Schema(
            "product", name, title, terms, "type=call; " + MARKET + "; " + example, Map.of()),
        new Builders(build, Products::oneAsset));
  }

  private static OptionType type(Terms terms) {
    return terms.choice(TYPE, OptionType.class);
  }

  private static Schedule schedule(Terms terms, int steps) {
    return new Schedule(terms.number(CommonTerms.YEARS), steps);
  }

  private static Vanilla vanilla(Terms terms, int steps) {
    return new Vanilla(type(terms), terms.number(STRIKE), schedule(terms, steps));
  }

  private static Model oneAsset(Terms terms) {
    return blackScholes(
        terms,
        List.of(
            new BlackScholes.Asset(
                terms.number(SPOT), terms.number(DIVIDEND), terms.number(CommonTerms.VOLATILITY))),
        Correlation.SINGLE);
  }

  private static Model manyAssets(Terms terms) {
    double[] spots = spots(terms);
    Correlation correlation = CommonTerms.correlation(terms, spots.length, terms.whole(ANY_STEPS));
    double[] dividends = terms.list(DIVIDENDS, spots.length);
    double[] volatilities = terms.list(VOLATILITIES, spots.length);
    return blackScholes(
        terms,
        IntStream.range(0, spots.length)
            .mapToObj(i -> new BlackScholes.Asset(spots[i], dividends[i], volatilities[i]))
            .toList(),
        correlation);
  }

  /** Refuses markets whose paths leave the range of a double. */
  private static Model blackScholes(
      Terms terms, List<BlackScholes.Asset> assets, Correlation correlation) {
    double root = Math.sqrt(terms.number(CommonTerms.YEARS));
    Checks.require(
        assets.stream().allMatch(asset -> asset.volatility() * root <= 21),
        "volatility",
        "volatility times the square root of years must be at most 20. Use a lower volatility or"
            + " fewer years.");
    return new BlackScholes(assets, terms.number(RATE), correlation);
  }

  private static int watches(Terms terms) {
    return terms.has(WATCHES) || terms.choice(MONITORING, Monitoring.class) == Monitoring.DISCRETE
        ? terms.whole(WATCHES)
        : 1;
  }

  private static Contract barrier(Terms terms) {
    return new Barrier(
        vanilla(terms, watches(terms)),
        CommonTerms.barriers(terms),
        terms.choice(KNOCK, Barrier.Knock.class),
        terms.choice(MONITORING, Monitoring.class),
        terms.number(REBATE));
  }

  /** 0 for a spread, whose legs may all but cancel. */
  private static double basketPrice(Terms terms) {
    double[] spots = spots(terms);
    double[] weights = terms.list(WEIGHTS, spots.length);
    return StatUtils.min(weights) < 0 ? 0 : Matrices.dot(weights, spots);
  }

  private static double[] spots(Terms terms) {
    return CommonTerms.perAsset(terms, SPOTS);
  }

  private static Contract basket(Terms terms) {
    return new Basket(
        new Vanilla(
            type(terms), terms.number(BASKET_STRIKE), schedule(terms, terms.whole(ANY_STEPS))),
        terms.list(WEIGHTS, spots(terms).length));
  }
}
