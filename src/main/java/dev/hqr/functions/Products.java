package dev.hqr.functions;

import dev.hqr.paths.Correlation;
import dev.hqr.pricing.Asian;
import dev.hqr.pricing.Barrier;
import dev.hqr.pricing.Basket;
import dev.hqr.pricing.Digital;
import dev.hqr.pricing.European;
import dev.hqr.pricing.Lookback;
import dev.hqr.pricing.Market;
import dev.hqr.pricing.Monitoring;
import dev.hqr.pricing.OptionType;
import dev.hqr.pricing.Product;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every product, and for the options their terms, an example, and how the terms become one. */
final class Products {
  private static final Term TYPE =
      Term.choice("type", "A call or a put.", List.of(OptionType.values()));
  private static final Term SPOT =
      Term.number("spot", Term.ABOVE_ZERO, Term.HUGE, "Today's price of the asset.").in("price");
  private static final Term STRIKE =
      Term.number("strike", 0, Term.HUGE, "The strike price.").in("price");
  private static final Term RATE =
      Term.number("rate", -1, 1, "The risk-free rate, continuously compounded, such as 5%.")
          .in("a year");
  private static final Term DIVIDEND =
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
  private static final Term PAYOUT =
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
  private static final Term REBATE =
      Term.number(
              "rebate",
              0,
              Term.HUGE,
              "With one barrier: paid at the hit (out), or at expiry if never hit (in).")
          .byDefault("0")
          .in("money");
  private static final Term FIXED_STRIKE =
      Term.number("strike", Term.ABOVE_ZERO, Term.HUGE, "Leave it out for a floating strike.")
          .optional()
          .in("price");

  private static final Term SPOTS = SPOT.listed("Each asset's price today, such as 100|95|110.");
  private static final Term VOLATILITIES =
      CommonTerms.VOLATILITY.listed("Each asset's volatility, or one for all.");
  private static final Term DIVIDENDS =
      DIVIDEND.listed("Each asset's dividend yield, or one for all.");
  private static final Term WEIGHTS =
      Term.number("weight", -Term.HUGE, Term.HUGE, "")
          .listed("Units of each asset, or one for all. Negative for a spread.");
  private static final Term BASKET_STRIKE =
      Term.number("strike", -Term.HUGE, Term.HUGE, "The strike of the weighted sum.").in("price");

  private static final String MARKET = "spot=100; rate=5%; volatility=20%; years=1";
  private static final Map<Subject, Function<Terms, Product>> ALL = new LinkedHashMap<>();

  static {
    option(
        "european",
        "European option",
        "strike=100",
        terms -> european(terms, terms.whole(ANY_STEPS)),
        STRIKE,
        ANY_STEPS);
    option(
        "digital",
        "Digital option",
        "strike=100; payout=10",
        terms ->
            new Digital(
                type(terms),
                market(terms),
                terms.number(STRIKE),
                terms.number(PAYOUT),
                terms.whole(ANY_STEPS)),
        STRIKE,
        PAYOUT,
        ANY_STEPS);
    option(
        "asian",
        "Asian option",
        "strike=100; steps=12",
        terms ->
            new Asian(
                type(terms),
                market(terms),
                terms.number(STRIKE),
                terms.whole(FIXINGS),
                terms.choice(AVERAGE, Asian.Average.class)),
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
                market(terms),
                terms.optional(FIXED_STRIKE),
                terms.choice(MONITORING, Monitoring.class),
                watches(terms)),
        FIXED_STRIKE,
        MONITORING,
        WATCHES);
    ALL.put(
        new Subject(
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
        Products::basket);
    RateProducts.addTo(ALL);
  }

  private Products() {}

  static List<Subject> subjects() {
    return List.copyOf(ALL.keySet());
  }

  static Product build(Subject subject, Terms terms) {
    return Objects.requireNonNull(ALL.get(subject)).apply(terms);
  }

  private static void option(
      String name,
      String title,
      String example,
      Function<Terms, Product> build,
      Term strike,
      Term... more) {
    List<Term> terms =
        Stream.concat(
                Stream.of(
                    TYPE, SPOT, strike, RATE, DIVIDEND, CommonTerms.VOLATILITY, CommonTerms.YEARS),
                Stream.of(more))
            .toList();
    ALL.put(
        new Subject(
            "product", name, title, terms, "type=call; " + MARKET + "; " + example, Map.of()),
        build);
  }

  private static OptionType type(Terms terms) {
    return terms.choice(TYPE, OptionType.class);
  }

  private static Market market(Terms terms) {
    return new Market(
        terms.number(SPOT),
        terms.number(RATE),
        terms.number(DIVIDEND),
        terms.number(CommonTerms.VOLATILITY),
        terms.number(CommonTerms.YEARS));
  }

  private static European european(Terms terms, int steps) {
    return new European(type(terms), market(terms), terms.number(STRIKE), steps);
  }

  private static int watches(Terms terms) {
    return terms.has(WATCHES) || terms.choice(MONITORING, Monitoring.class) == Monitoring.DISCRETE
        ? terms.whole(WATCHES)
        : 1;
  }

  private static Product barrier(Terms terms) {
    return new Barrier(
        european(terms, watches(terms)),
        terms.optional(CommonTerms.LOWER).orElse(0),
        terms.optional(CommonTerms.UPPER).orElse(Double.POSITIVE_INFINITY),
        terms.choice(KNOCK, Barrier.Knock.class),
        terms.choice(MONITORING, Monitoring.class),
        terms.number(REBATE));
  }

  private static Product basket(Terms terms) {
    double[] spots = terms.list(SPOTS);
    int steps = terms.whole(ANY_STEPS);
    Correlation correlation = CommonTerms.correlation(terms, spots.length, steps);
    double[] dividends = terms.list(DIVIDENDS, spots.length);
    double[] volatilities = terms.list(VOLATILITIES, spots.length);
    List<Market> markets =
        IntStream.range(0, spots.length)
            .mapToObj(
                i ->
                    new Market(
                        spots[i],
                        terms.number(RATE),
                        dividends[i],
                        volatilities[i],
                        terms.number(CommonTerms.YEARS)))
            .toList();
    return new Basket(
        type(terms),
        markets,
        terms.list(WEIGHTS, spots.length),
        correlation,
        terms.number(BASKET_STRIKE),
        steps);
  }
}
