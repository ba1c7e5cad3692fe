package dev.hqr.functions;

import dev.hqr.math.Checks;
import dev.hqr.paths.Correlation;
import dev.hqr.paths.Diffusion;
import dev.hqr.pricing.Asian;
import dev.hqr.pricing.Barrier;
import dev.hqr.pricing.Basket;
import dev.hqr.pricing.Bond;
import dev.hqr.pricing.Digital;
import dev.hqr.pricing.European;
import dev.hqr.pricing.Lookback;
import dev.hqr.pricing.Market;
import dev.hqr.pricing.Monitoring;
import dev.hqr.pricing.Mortgages;
import dev.hqr.pricing.OptionType;
import dev.hqr.pricing.Product;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The products: each one's terms, an example, and how the terms become it. */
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

  private static final Term SHORT_RATE =
      Term.number("rate", -1, 1, "Today's short rate, continuously compounded.").in("a year");
  private static final Term LEVEL =
      Term.number("level", -1, 1, "The rate that the short rate reverts to.").in("a year");
  private static final Term RATE_VOLATILITY =
      Term.number("volatility", 0, 0.5, "The short rate's absolute volatility, such as 1%.")
          .in("a year");
  private static final Term FACE =
      Term.number("face", 0, Term.HUGE, "The amount repaid at the end.").in("money");
  private static final Term COUPON =
      Term.number("coupon", 0, 1, "A year's coupons as a share of the face, such as 5%.")
          .in("a year");
  private static final Term FREQUENCY =
      Term.whole("frequency", 1, CommonTerms.MOST_STEPS, "The number of coupons in a year.")
          .in("a year");
  private static final Term BOND_STEPS =
      Term.whole(
              "steps",
              1,
              CommonTerms.MOST_STEPS,
              "Each step is discounted at the rate at its start. One a coupon by default; more"
                  + " approach continuous discounting.")
          .optional();

  private static final Term MONTHLY_RATE =
      Term.number("monthly_rate", 0, 0.1, "The loans' rate and today's market rate, such as 0.7%.")
          .in("a month");
  private static final Term MONTHLY_VOLATILITY =
      Term.number("monthly_volatility", 0, 0.5, "The volatility of the log of the rate.")
          .in("a month");
  private static final List<Term> PREPAYMENT =
      IntStream.rangeClosed(1, 4)
          .mapToObj(
              i ->
                  Term.number(
                      "k" + i,
                      -1e9,
                      1e9,
                      "In the share that prepays each month, k1 + k2 atan(k3 rate + k4)."))
          .toList();
  private static final Term MONTHS =
      Term.whole("months", 1, 2400, "The length of the loans.").in("months");
  private static final Term PAYMENT =
      Term.number("payment", Term.ABOVE_ZERO, Term.HUGE, "The pool's monthly payment.").in("money");

  private static final String MARKET = "spot=100; rate=5%; volatility=20%; years=1";
  private static final String POOL =
      "monthly_rate=0.007; monthly_volatility=0.02; months=360; payment=1; ";
  private static final String MOROKOFF =
      "rate=12%; speed=0.32; level=7%; volatility=1%; years=30; face=100; coupon=12%; frequency=12";
  private static final String NEARLY_LINEAR = POOL + "k1=0.01; k2=-0.005; k3=10; k4=0.5";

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
    ALL.put(
        new Subject(
            "product",
            "bond",
            "Coupon bond (Vasicek)",
            List.of(
                SHORT_RATE,
                CommonTerms.SPEED,
                LEVEL,
                RATE_VOLATILITY,
                CommonTerms.YEARS,
                FACE,
                COUPON,
                FREQUENCY,
                BOND_STEPS),
            MOROKOFF,
            Map.of("morokoff", MOROKOFF)),
        Products::bond);
    ALL.put(
        new Subject(
            "product",
            "mbs",
            "Mortgage pool",
            Stream.concat(
                    Stream.of(MONTHLY_RATE, MONTHLY_VOLATILITY, MONTHS, PAYMENT),
                    PREPAYMENT.stream())
                .toList(),
            NEARLY_LINEAR,
            Map.of(
                "nearly-linear",
                NEARLY_LINEAR,
                "nonlinear",
                POOL + "k1=0.04; k2=0.0222; k3=-1500; k4=7")),
        Products::mortgages);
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

  private static Product bond(Terms terms) {
    Diffusion.Asset rate =
        new Diffusion.Asset(
            terms.number(SHORT_RATE),
            0,
            terms.number(RATE_VOLATILITY),
            terms.number(CommonTerms.SPEED),
            terms.number(LEVEL));
    double years = terms.number(CommonTerms.YEARS);
    double coupon = terms.number(COUPON);
    boolean stepsAlone = coupon == 0 && terms.has(BOND_STEPS);
    double periods = stepsAlone && !terms.has(FREQUENCY) ? 1 : years * terms.number(FREQUENCY);
    Checks.require(
        coupon == 0 || Math.abs(periods - Math.rint(periods)) < 1e-3,
        "years",
        "years times frequency must be a whole number of coupons, but is " + (float) periods + ".");
    Checks.require(
        periods <= CommonTerms.MOST_STEPS,
        "frequency",
        "years times frequency may be at most "
            + Checks.show(CommonTerms.MOST_STEPS)
            + ". Use a lower frequency.");
    int coupons = stepsAlone ? 1 : (int) Math.max(1, Math.round(periods));
    return Bond.of(
        rate,
        years,
        terms.number(FACE),
        coupon,
        coupons,
        (int) terms.optional(BOND_STEPS).orElse(coupons));
  }

  private static Product mortgages(Terms terms) {
    double[] k = PREPAYMENT.stream().mapToDouble(terms::number).toArray();
    double rate = terms.number(MONTHLY_RATE);
    return new Mortgages(
        rate,
        rate,
        terms.number(MONTHLY_VOLATILITY),
        new Mortgages.Prepayment(k[0], k[1], k[2], k[3]),
        terms.whole(MONTHS),
        terms.number(PAYMENT));
  }
}
