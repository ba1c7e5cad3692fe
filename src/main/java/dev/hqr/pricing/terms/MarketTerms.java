package dev.hqr.pricing.terms;

import dev.hqr.core.Checks;
import dev.hqr.core.Names;
import dev.hqr.math.InputException;
import dev.hqr.paths.Correlation;
import dev.hqr.pricing.models.BlackScholes;
import dev.hqr.pricing.models.Curve;
import dev.hqr.pricing.models.Dividends;
import dev.hqr.pricing.models.Dynamics;
import dev.hqr.pricing.models.Jumps;
import dev.hqr.pricing.models.Model;
import dev.hqr.pricing.models.VolatilityCurve;
import dev.hqr.terms.Schema;
import dev.hqr.terms.Term;
import dev.hqr.terms.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The terms of the models that an option can be valued under, and how they become one. */
public final class MarketTerms {
  static final Term SPOT =
      Term.number("spot", Term.ABOVE_ZERO, Term.HUGE, "Today's price of the asset.").in("price");
  static final Term RATE =
      Term.number("rate", -1, 1, "The risk-free rate, continuously compounded, such as 5%.")
          .in("a year");
  static final Term DIVIDEND =
      Term.number("dividend", -1, 1, "The dividend yield, continuously compounded.")
          .byDefault("0")
          .in("a year");
  static final Term SPOTS = SPOT.listed("Each asset's price today, such as 100|95|110.");
  static final Term VOLATILITIES =
      CommonTerms.VOLATILITY.listed("Each asset's volatility, or one for all.");
  static final Term DIVIDENDS = DIVIDEND.listed("Each asset's dividend yield, or one for all.");
  static final Term RATES = RATE.listed("The zero rate at each tenor, or one for all.");

  static final Term FORWARD =
      Term.number(
              "forward",
              Term.ABOVE_ZERO,
              Term.HUGE,
              "A futures or forward price, in place of spot. It has no carry, as in Black's model.")
          .in("price");
  private static final Term FORWARDS = FORWARD.listed("Each asset's futures price, such as 71|74.");
  static final Schema FUTURES =
      Schema.alone("futures", "an option on a futures price", "", FORWARD);
  private static final String FLAT = "black-scholes";
  private static final Pattern FLAT_NAMES =
      Pattern.compile("bsm?|blackscholes(merton)?|gbm|lognormal|gk|garmankohlhagen");
  public static final Term MODEL =
      Term.choice("model", "How the price moves.", FLAT, "heston", "merton", "bates", "schwartz")
          .byDefault(FLAT);

  /** Each model's own terms, which stand in the place of a product's volatility. */
  static final List<Schema> MODELS =
      Stream.concat(
              Stream.of(model(FLAT, "Black and Scholes", "", List.of(CommonTerms.VOLATILITY))),
              MotionTerms.KINDS.stream()
                  .map(kind -> model(kind.name(), kind.title(), kind.example(), kind.terms())))
          .toList();

  static final Schema CURVES =
      Schema.alone(
          "market",
          "curves and cash dividends",
          "",
          CurveTerms.TENORS,
          CurveTerms.CASH_DIVIDENDS,
          CurveTerms.DIVIDEND_TIMES,
          CurveTerms.DIVIDEND_DATES,
          CurveTerms.DIVIDEND_MODEL);

  private MarketTerms() {}

  private static Schema model(String name, String title, String example, List<Term> terms) {
    return new Schema("model", name, title, terms, example, Map.of());
  }

  /** Every term that some model adds to an option. */
  public static List<Term> allTerms() {
    return Stream.of(
            Stream.of(MODEL),
            MODELS.stream().flatMap(own -> own.terms().stream()),
            CURVES.terms().stream(),
            FUTURES.terms().stream())
        .flatMap(terms -> terms)
        .distinct()
        .toList();
  }

  private static boolean isOption(Schema product) {
    return product.terms().contains(SPOT) || product.terms().contains(SPOTS);
  }

  /** The terms with any other name of Black and Scholes's model replaced. */
  static Terms respelt(Terms terms) {
    return terms.has(MODEL)
            && FLAT_NAMES.matcher(Names.key(terms.value(MODEL).toString())).matches()
        ? terms.with(MODEL.name(), FLAT)
        : terms;
  }

  /** The model that some terms name, with its own terms. */
  public static Schema modelOf(Terms given) {
    String name = respelt(given).choice(MODEL);
    return MODELS.stream().filter(model -> model.name().equals(name)).findAny().orElseThrow();
  }

  /** A product's schema, with the terms of the model and the curves that the given terms name. */
  public static Schema fitted(Schema product, Terms given) {
    if (!isOption(product)) {
      return product;
    }
    String name = respelt(given).choice(MODEL);
    boolean several = product.terms().contains(SPOTS);
    Checks.require(
        !several || name.equals(FLAT),
        MODEL.name(),
        "model=" + name + " does not apply to product=basket, whose model is " + FLAT + ".");
    Map<Term, Term> swapped =
        given.has(CurveTerms.TENORS)
            ? Map.of(RATE, RATES, DIVIDEND, DIVIDENDS, CommonTerms.VOLATILITY, VOLATILITIES)
            : Map.of();
    List<Term> own = modelOf(given).terms();
    List<Term> terms = new ArrayList<>();
    for (Term term : product.terms()) {
      if (term == CommonTerms.VOLATILITY || term == VOLATILITIES) {
        terms.add(MODEL);
        terms.addAll(several ? List.of(term) : own);
      } else if (term != DIVIDEND || !name.equals("schwartz")) {
        terms.add(term);
      }
    }
    terms.replaceAll(
        term ->
            term == CommonTerms.VOLATILITY && name.equals("schwartz")
                ? term
                : swapped.getOrDefault(term, term));
    terms.addAll(several ? List.of(CurveTerms.TENORS) : CURVES.terms());
    if (given.isFilled(FORWARD)) {
      Checks.require(!given.isFilled(SPOT), FORWARD.name(), "Give spot or forward, but not both.");
      Checks.require(
          !name.equals("schwartz"),
          FORWARD.name(),
          "forward does not apply to model=schwartz, whose price is a spot that reverts.");
      terms.replaceAll(term -> term == SPOT ? FORWARD : term == SPOTS ? FORWARDS : term);
      terms.removeAll(
          List.of(
              DIVIDEND,
              DIVIDENDS,
              CurveTerms.CASH_DIVIDENDS,
              CurveTerms.DIVIDEND_TIMES,
              CurveTerms.DIVIDEND_DATES,
              CurveTerms.DIVIDEND_MODEL));
    }
    return product.withTerms(terms);
  }

  /** Why a model's term does not apply to this option, if it is one. */
  public static Optional<String> misfit(Schema fitted, Terms given, String term) {
    if (fitted.has(FORWARD.name()) && term.contains("dividend")) {
      return Optional.of(term + " does not apply to a forward, which already allows for it.");
    }
    boolean ofModel =
        !fitted.has(FORWARD.name()) && term.equals(DIVIDEND.name())
            || allTerms().stream().anyMatch(own -> own.name().equals(term));
    if (!ofModel
        || !fitted.terms().contains(MODEL)
        || fitted.terms().contains(SPOTS)
        || fitted.terms().contains(FORWARDS)
        || fitted.has(term)) {
      return Optional.empty();
    }
    String owners =
        MODELS.stream()
            .filter(model -> model.has(term))
            .map(Schema::name)
            .collect(Collectors.joining(" or "));
    return Optional.of(
        term
            + " does not apply to model="
            + respelt(given).choice(MODEL)
            + (owners.isEmpty()
                ? ", in which the rate only discounts."
                : ". It is a term of model=" + owners + "."));
  }

  /** Refuses a term of another model by that model's name. */
  static void checkFits(Schema fitted, Terms given) {
    for (Term term : Stream.concat(allTerms().stream(), Stream.of(DIVIDEND)).toList()) {
      if (given.isFilled(term)) {
        misfit(fitted, given, term.name())
            .ifPresent(
                why -> {
                  throw new InputException(term.name(), why);
                });
      }
    }
  }

  static Model oneAsset(Terms terms, double years) {
    CurveTerms curves = new CurveTerms(terms, 1);
    double spot = spot(terms);
    MotionTerms.Noise noise = MotionTerms.of(terms.choice(MODEL), terms, curves, years);
    Dynamics model =
        new Dynamics(
            List.of(new Dynamics.Asset(spot, curves.of(DIVIDEND), noise.motion())),
            curves.of(RATE),
            Correlation.SINGLE,
            noise.jumps(),
            CurveTerms.cash(terms, years));
    Checks.require(
        !CurveTerms.isEscrowed(terms) || noise.motion().carries(),
        CurveTerms.DIVIDEND_MODEL.name(),
        "dividend_model=escrowed does not apply to model=schwartz, whose price has no carry.");
    return checked(model, terms, years);
  }

  static Model manyAssets(Terms terms, double years, int steps) {
    double[] spots = spots(terms);
    Correlation correlation = CommonTerms.correlation(terms, spots.length, steps);
    CurveTerms curves = new CurveTerms(terms, spots.length);
    return checked(
        lognormal(
            spots,
            curves.ofEach(DIVIDENDS),
            curves.ofEach(VOLATILITIES),
            curves.of(RATE),
            correlation),
        terms,
        years);
  }

  static Dynamics lognormal(
      double[] spots,
      List<Curve> dividends,
      List<Curve> volatilities,
      Curve rate,
      Correlation correlation) {
    return new Dynamics(
        IntStream.range(0, spots.length)
            .mapToObj(
                i ->
                    new Dynamics.Asset(
                        spots[i],
                        dividends.get(i),
                        new VolatilityCurve(volatilities.get(i)).checked()))
            .toList(),
        rate,
        correlation,
        Jumps.NONE,
        Dividends.NONE);
  }

  static double[] spots(Terms terms) {
    return CommonTerms.perAsset(terms, terms.isFilled(FORWARD) ? FORWARDS : SPOTS);
  }

  static double spot(Terms terms) {
    return terms.number(terms.isFilled(FORWARD) ? FORWARD : SPOT);
  }

  /** Refuses markets whose paths leave the range of a double. A flat one takes its simple form. */
  private static Model checked(Dynamics given, Terms terms, double years) {
    Dynamics model = terms.isFilled(FORWARD) ? given.ofFutures() : given;
    Checks.require(
        Arrays.stream(model.deviations(years)).allMatch(deviation -> deviation <= 21),
        "volatility",
        "volatility times the square root of years must be at most 20. Use a lower volatility or"
            + " fewer years.");
    return BlackScholes.of(model).<Model>map(flat -> flat).orElse(model);
  }
}
