package dev.hqr.pricing.calibration;

import dev.hqr.core.Checks;
import dev.hqr.core.Job;
import dev.hqr.math.InputException;
import dev.hqr.pricing.models.AssetModel;
import dev.hqr.pricing.models.Dynamics;
import dev.hqr.pricing.terms.DealTerms;
import dev.hqr.pricing.terms.MarketTerms;
import dev.hqr.pricing.terms.Trade;
import dev.hqr.terms.Range;
import dev.hqr.terms.Schema;
import dev.hqr.terms.Term;
import dev.hqr.terms.Terms;
import dev.hqr.terms.TypedDates;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A model that has been fitted to quotes.
 *
 * @param held the parameters that were given
 * @param fitted the model's volatility for each quote
 * @param terms the market and the model, as text for QMC.VALUE
 */
public record Calibration(
    String model,
    Map<ModelParameter, Double> values,
    Set<ModelParameter> held,
    List<Quote> quotes,
    double[] fitted,
    List<ModelParameter> unsettled,
    List<String> warnings,
    String terms) {
  private static final int MOST_NAMED = 3;

  /** Those of a trade, which may stand among the market's and change nothing. */
  private static final List<Term> OF_TRADE =
      Stream.of("product", "type", "strike", "years", "expiry")
          .map(name -> Term.text(name, ""))
          .toList();

  public static Calibration of(Range cells, Terms given, Job job) {
    Terms terms = given.split(OF_TRADE, false);
    Checks.require(
        terms.has(MarketTerms.MODEL),
        "model",
        "Name the model to fit, as in model=heston, merton or bates.");
    Schema schema = MarketTerms.modelOf(terms);
    Checks.require(
        !schema.name().equals("schwartz"),
        "model",
        "HQR fits heston, merton, bates and black-scholes, but not schwartz.");
    Map<ModelParameter, Double> held = new EnumMap<>(ModelParameter.class);
    List<ModelParameter> free = new ArrayList<>();
    for (Term term : schema.terms()) {
      ModelParameter parameter = ModelParameter.valueOf(term.name().toUpperCase(Locale.ROOT));
      if (terms.has(term)) {
        held.put(parameter, terms.number(term));
      } else {
        free.add(parameter);
      }
    }
    String example = schema.example().isEmpty() ? "volatility=20%" : schema.example();
    Trade sample =
        Trade.of(
            terms.over(Terms.parse("product=european; type=call; strike=0; years=1; " + example)));

    List<String> warnings = new ArrayList<>(sample.warnings());
    List<Quote> quotes = quotes(cells, terms, ((AssetModel) sample.model()).dynamics(), warnings);
    Checks.require(
        quotes.size() >= Math.max(1, free.size()),
        "quotes",
        "There are "
            + quotes.size()
            + " usable quotes for "
            + free.size()
            + " parameters. Give more quotes, or hold some parameters fixed by giving them.");
    List<String> arbitrages = Arbitrage.in(quotes);
    warnings.addAll(arbitrages.subList(0, Math.min(MOST_NAMED, arbitrages.size())));
    if (arbitrages.size() > MOST_NAMED) {
      warnings.add("In all, " + arbitrages.size() + " quotes allow arbitrage.");
    }
    SurfaceFit fit = new SurfaceFit(quotes, free, held);
    Map<ModelParameter, Double> values = fit.best(job);
    free.forEach(
        parameter ->
            values.computeIfPresent(
                parameter,
                (same, value) -> new BigDecimal(value, new MathContext(7)).doubleValue()));
    double[] fitted = fit.volatilities(values);
    List<ModelParameter> unsettled = fit.unsettled(values, rms(quotes, fitted));
    String doubt =
        "The quotes do not settle "
            + String.join(", ", unsettled.stream().map(ModelParameter::term).toList());
    if (!unsettled.isEmpty()) {
      warnings.add(
          0,
          doubt
              + ": quite different values fit about as well. Add expiries or strikes, or give "
              + (unsettled.size() == 1 ? "it" : "some of them")
              + " a value to hold.");
    }
    // A cell cannot show a warning, so the text carries them as a note, which QMC.VALUE ignores.
    String note =
        Stream.concat(
                Stream.of(doubt).filter(any -> !unsettled.isEmpty()),
                warnings.stream().filter(text -> text.contains("arbitrage")).limit(1))
            .map(text -> text.replaceAll("[;\\n]", ","))
            .collect(Collectors.joining(". "));
    return new Calibration(
        schema.name(),
        values,
        held.keySet(),
        quotes,
        fitted,
        unsettled,
        warnings,
        textOf(sample, terms, values) + (note.isEmpty() ? "" : "; note=" + note));
  }

  private static String textOf(Trade sample, Terms given, Map<ModelParameter, Double> values) {
    Terms terms = sample.terms().split(OF_TRADE, false);
    for (Map.Entry<ModelParameter, Double> value : values.entrySet()) {
      terms = terms.with(value.getKey().term(), value.getValue());
    }
    return terms.text(sample.schema().terms())
        + today(given).map(day -> "; " + DealTerms.VALUATION_DATE.name() + "=" + day).orElse("");
  }

  private static Optional<LocalDate> today(Terms terms) {
    return Optional.of(DealTerms.VALUATION_DATE)
        .filter(terms::has)
        .map(term -> TypedDates.required(term.name(), terms.value(term), TypedDates.Order.UNKNOWN));
  }

  /** By expiry, and then by strike. */
  private static List<Quote> quotes(
      Range cells, Terms terms, Dynamics market, List<String> warnings) {
    List<Quote> quotes = new ArrayList<>();
    Map<Double, Expiry> expiries = new HashMap<>();
    for (QuoteTable.Typed typed : new QuoteTable(cells, today(terms), market.spots()[0]).read()) {
      Checks.require(
          typed.years() > 0,
          "quotes",
          "The quote " + typed.name() + " expires today, so it has no volatility.");
      Expiry expiry =
          expiries.computeIfAbsent(
              typed.years(),
              years ->
                  Expiry.of(market, years)
                      .orElseThrow(
                          () ->
                              new InputException(
                                  "cash_dividends",
                                  "To fit a model with cash dividends, add"
                                      + " dividend_model=escrowed.")));
      Checks.require(
          Math.abs(Math.log(typed.strike() / expiry.forward())) < 3,
          "quotes",
          "The quote "
              + typed.name()
              + " has a strike far from the forward, "
              + (float) expiry.forward()
              + ". Write a share of the spot as text, such as '90%.");
      typed
          .type()
          .map(type -> expiry.volatility(type, typed.strike(), typed.price()))
          .orElse(OptionalDouble.of(typed.volatility()))
          .ifPresentOrElse(
              volatility -> quotes.add(new Quote(typed.name(), expiry, typed.strike(), volatility)),
              () ->
                  warnings.add(
                      "The quote "
                          + typed.name()
                          + " allows arbitrage, and is left out: no volatility gives its price."));
    }
    quotes.sort(
        Comparator.<Quote>comparingDouble(quote -> quote.expiry().years())
            .thenComparingDouble(Quote::strike));
    return quotes;
  }

  private static double rms(List<Quote> quotes, double[] fitted) {
    return Math.sqrt(
        IntStream.range(0, fitted.length)
            .mapToDouble(i -> Math.pow(fitted[i] - quotes.get(i).volatility(), 2))
            .average()
            .orElse(0));
  }

  /** The root of the mean squared error, in points of volatility. */
  public double rmsError() {
    return 100 * rms(quotes, fitted);
  }

  /** The model's volatilities at any strikes of an expiry. */
  public double[] smile(Expiry expiry, double[] strikes) {
    return Smile.of(ModelParameter.model(values), expiry, strikes);
  }
}
