package dev.hqr.pricing.terms;

import dev.hqr.core.Checks;
import dev.hqr.pricing.contracts.Basket;
import dev.hqr.pricing.contracts.Contract;
import dev.hqr.pricing.contracts.Digital;
import dev.hqr.pricing.contracts.OptionType;
import dev.hqr.pricing.contracts.Schedule;
import dev.hqr.pricing.contracts.Vanilla;
import dev.hqr.pricing.models.Model;
import dev.hqr.terms.Schema;
import dev.hqr.terms.Term;
import dev.hqr.terms.Terms;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** Every product, and for the options their terms, an example, and how the terms become one. */
final class Products {
  private static final Term TYPE =
      Term.choice("type", "A call or a put.", List.of(OptionType.values()));
  static final Term STRIKE =
      Term.number("strike", 0, Term.HUGE, "The strike price, or a share of the spot such as 105%.")
          .in("price");

  private static final Term ANY_STEPS =
      Term.whole(
              "steps",
              1,
              CommonTerms.MOST_STEPS,
              "Time steps of the simulation, at least. The true value does not depend on them.")
          .byDefault("1");

  static final Term PAYOUT =
      Term.number(
              "payout",
              0,
              Term.HUGE,
              "What is paid if it ends in the money, unless that is the asset.")
          .optional()
          .in("money");
  private static final Term PAYS =
      Term.choice("pays", "Money, or the asset itself.", List.of(Digital.Pays.values()))
          .byDefault("cash");

  private static final String MARKET = "spot=100; rate=5%; volatility=20%; years=1";
  private static final String CALL = "type=call; " + MARKET + "; ";
  private static final Map<Schema, Builders> ALL = new LinkedHashMap<>();

  /** How a product's terms become its contract and its model. */
  record Builders(Function<Terms, Contract> contract, Function<Terms, Model> model) {}

  static {
    option(
        "european",
        "European option",
        CALL + "strike=100",
        terms -> vanilla(terms, terms.whole(ANY_STEPS)),
        terms(STRIKE, ANY_STEPS));
    option(
        "vanilla",
        "American or Bermudan option",
        "type=put; " + MARKET + "; strike=100; exercise=american",
        terms ->
            ExerciseTerms.exercisable(
                terms,
                new Vanilla(type(terms), terms.number(STRIKE), ExerciseTerms.schedule(terms))),
        terms(STRIKE, ExerciseTerms.ALL.toArray(Term[]::new)));
    option(
        "digital",
        "Digital option",
        CALL + "strike=100; payout=10",
        Products::digital,
        terms(STRIKE, PAYOUT, PAYS, ANY_STEPS));
    option(
        "asian",
        "Asian option",
        CALL + "strike=100; steps=12",
        AsianTerms::contract,
        terms(AsianTerms.STRIKE, AsianTerms.TERMS.toArray(Term[]::new)));
    option(
        "barrier",
        "Barrier option",
        CALL + "strike=100; knock=out; lower=85",
        PathDependentTerms::barrier,
        terms(
            STRIKE,
            PathDependentTerms.KNOCK,
            CommonTerms.LOWER,
            CommonTerms.UPPER,
            PathDependentTerms.REBATE,
            PathDependentTerms.MONITORING,
            PathDependentTerms.WATCHES));
    option(
        "touch",
        "One-touch or no-touch",
        MARKET + "; knock=in; upper=120; payout=10",
        PathDependentTerms::touch,
        terms(
                STRIKE,
                PathDependentTerms.TOUCHED,
                CommonTerms.LOWER,
                CommonTerms.UPPER,
                PathDependentTerms.TOUCH_PAYOUT,
                PathDependentTerms.SETTLE,
                PathDependentTerms.MONITORING,
                PathDependentTerms.WATCHES)
            .stream()
            .filter(term -> term != TYPE && term != STRIKE)
            .toList());
    option(
        "lookback",
        "Lookback option",
        CALL + "monitoring=continuous",
        PathDependentTerms::lookback,
        terms(
            PathDependentTerms.FIXED_STRIKE,
            PathDependentTerms.MONITORING,
            PathDependentTerms.WATCHES,
            PathDependentTerms.PAST_HIGH,
            PathDependentTerms.PAST_LOW));
    ALL.put(
        new Schema(
            "product",
            "basket",
            "Basket, spread, best-of or worst-of option",
            Stream.concat(
                    Stream.of(
                        TYPE,
                        MarketTerms.SPOTS,
                        BasketTerms.COMBINE,
                        BasketTerms.WEIGHTS,
                        BasketTerms.BASKET_STRIKE,
                        MarketTerms.RATE,
                        MarketTerms.DIVIDENDS,
                        MarketTerms.VOLATILITIES,
                        CommonTerms.CORRELATION,
                        CommonTerms.YEARS,
                        BasketTerms.PERFORMANCE,
                        BasketTerms.INITIAL,
                        BasketTerms.NOTIONAL),
                    ExerciseTerms.ALL.stream())
                .toList(),
            "type=call; spot=100|90|110; weight=0.5|0.3|0.2; strike=100; rate=5%;"
                + " volatility=20%|30%|40%; correlation=0.5; years=1",
            Map.of()),
        new Builders(
            terms ->
                ExerciseTerms.exercisable(
                    terms, BasketTerms.basket(terms, terms.number(BasketTerms.BASKET_STRIKE))),
            terms ->
                MarketTerms.manyAssets(
                    terms,
                    terms.number(CommonTerms.YEARS),
                    ExerciseTerms.schedule(terms).steps())));
    RealOptionTerms.addTo(ALL);
    RateProducts.addTo(ALL);
  }

  private Products() {}

  static List<Schema> schemas() {
    return List.copyOf(ALL.keySet());
  }

  static Trade build(Schema product, Terms given) {
    Terms named = MarketTerms.respelt(product.has("times") ? AsianTerms.completed(given) : given);
    Schema schema = fitted(product, named);
    MarketTerms.checkFits(schema, named);
    Terms whole = schema.complete(named);
    Terms terms =
        PercentLevels.resolved(
            schema,
            whole,
            () -> BasketTerms.comparesPerformances(whole) ? 1 : unitPrice(schema, whole));
    Builders builders = Objects.requireNonNull(ALL.get(product));
    Contract contract = builders.contract.apply(terms);
    Checks.require(
        !CurveTerms.isEscrowed(terms) || schema.name().matches("european|vanilla|digital"),
        CurveTerms.DIVIDEND_MODEL.name(),
        "dividend_model=escrowed is for European, American, Bermudan and digital options. It says"
            + " nothing of the path that product="
            + schema.name()
            + " needs.");
    return new Trade(schema, terms, contract, builders.model.apply(terms));
  }

  static Schema fitted(Schema product, Terms terms) {
    return AsianTerms.fitted(MarketTerms.fitted(product, terms), terms);
  }

  /** The terms that may be left out of a product, but not of this trade. */
  static Stream<Term> needed(Schema schema, Terms terms) {
    return Stream.of(
            Optional.of(PAYOUT).filter(any -> !terms.says(PAYS, "asset")),
            Optional.of(BasketTerms.WEIGHTS)
                .filter(
                    any ->
                        !terms.has(BasketTerms.COMBINE) || terms.says(BasketTerms.COMBINE, "sum")),
            ExerciseTerms.needed(terms),
            AsianTerms.needed(terms))
        .flatMap(Optional::stream)
        .filter(schema.terms()::contains);
  }

  /** 0 for a spread, whose legs may all but cancel. */
  static double unitPrice(Schema schema, Terms terms) {
    if (BasketTerms.comparesPerformances(terms)) {
      return BasketTerms.notional(terms);
    }
    if (schema.terms().contains(BasketTerms.WEIGHTS)) {
      Basket basket = BasketTerms.basket(terms, 0);
      return StatUtils.min(basket.weights()) < 0 ? 0 : basket.level(MarketTerms.spots(terms));
    }
    return Stream.of(MarketTerms.SPOT, MarketTerms.FORWARD, RateProducts.FACE)
        .filter(schema.terms()::contains)
        .mapToDouble(terms::number)
        .sum();
  }

  private static List<Term> terms(Term strike, Term... more) {
    return Stream.concat(
            Stream.of(
                TYPE,
                MarketTerms.SPOT,
                strike,
                MarketTerms.RATE,
                MarketTerms.DIVIDEND,
                CommonTerms.VOLATILITY,
                CommonTerms.YEARS),
            Stream.of(more))
        .toList();
  }

  private static void option(
      String name,
      String title,
      String example,
      Function<Terms, Contract> build,
      List<Term> terms) {
    ALL.put(
        new Schema("product", name, title, terms, example, Map.of()),
        new Builders(build, given -> MarketTerms.oneAsset(given, given.number(CommonTerms.YEARS))));
  }

  static OptionType type(Terms terms) {
    return terms.choice(TYPE, OptionType.class);
  }

  static Schedule schedule(Terms terms, int steps) {
    return new Schedule(terms.number(CommonTerms.YEARS), steps);
  }

  static Vanilla vanilla(Terms terms, int steps) {
    return new Vanilla(type(terms), terms.number(STRIKE), schedule(terms, steps));
  }

  private static Contract digital(Terms terms) {
    Digital.Pays pays = terms.choice(PAYS, Digital.Pays.class);
    boolean cash = pays == Digital.Pays.CASH;
    Checks.require(
        cash || !terms.isFilled(PAYOUT) || terms.number(PAYOUT) == 1,
        PAYOUT.name(),
        "payout does not apply to pays=asset, which pays one unit of the asset. Leave it out.");
    return new Digital(
        vanilla(terms, terms.whole(ANY_STEPS)), cash ? terms.number(PAYOUT) : 1, pays);
  }
}
