package dev.hqr.pricing.terms;

import dev.hqr.core.Checks;
import dev.hqr.math.InputException;
import dev.hqr.pricing.contracts.Contract;
import dev.hqr.pricing.estimator.Pricer;
import dev.hqr.pricing.models.AssetModel;
import dev.hqr.pricing.models.Dynamics;
import dev.hqr.pricing.models.Model;
import dev.hqr.pricing.pricers.Pricers;
import dev.hqr.pricing.pricers.rates.BondPricer;
import dev.hqr.terms.Schema;
import dev.hqr.terms.Term;
import dev.hqr.terms.Terms;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** A contract and its model, with the terms that they were read from, any preset filled in. */
public record Trade(Schema schema, Terms terms, Contract contract, Model model) {
  public static Trade of(Terms given) {
    Terms own = DealTerms.resolved(spelt(given));
    Schema schema = Schemas.pick("product", own);
    if (!schema.terms().contains(ExerciseTerms.EXERCISE)) {
      own = ExerciseTerms.without(own, schema.name());
    }

    return Products.build(schema, own.with("product", schema.name()));
  }

  /** Writes out product=american, and calls a vanilla option with no early exercise European. */
  private static Terms spelt(Terms given) {
    Term product = Schemas.selector("product");
    for (String style : List.of("american", "bermudan")) {
      if (given.says(product, style)) {
        Checks.require(
            !given.has(ExerciseTerms.EXERCISE) || given.says(ExerciseTerms.EXERCISE, style),
            ExerciseTerms.EXERCISE.name(),
            "exercise contradicts product=" + style + ". Keep one.");
        return given.with("product", "vanilla").with(ExerciseTerms.EXERCISE.name(), style);
      }
    }
    return given.says(product, "vanilla") && given.choice(ExerciseTerms.EXERCISE).equals("european")
        ? given.with("product", "european")
        : given;
  }

  /**
   * What is wrong with each term by itself, under its model's schema, so that all can be mended at
   * once.
   */
  public static List<InputException> faults(Schema fitted, Terms terms) {
    Schema schema = AsianTerms.fitted(fitted, terms);
    Terms whole = MarketTerms.respelt(terms);
    return whole.faults(schema.terms(), Products.needed(schema, whole).toList());
  }

  /** The same trade with one volatility for every tenor and asset. */
  public Trade withVolatility(double volatility) {
    return of(terms.with(CommonTerms.VOLATILITY, volatility));
  }

  /** The same trade under Black and Scholes's model, with the same forward price at its expiry. */
  public Trade underBlack() {
    Dynamics own = ((AssetModel) model).dynamics();
    Terms rest =
        terms
            .split(MarketTerms.modelOf(terms).terms(), false)
            .with(MarketTerms.MODEL.name(), "black-scholes")
            .with(CommonTerms.VOLATILITY, 0.2);
    return of(
        own.motion().carries()
            ? rest
            : rest.split(List.of(MarketTerms.SPOT), false)
                .with(MarketTerms.FORWARD, own.forward(0, contract.years())));
  }

  /** Whether it is the right to invest in a project, which a report words for a manager. */
  public boolean isRealOption() {
    return schema.name().equals(RealOptionTerms.NAME);
  }

  public Pricer pricer() {
    return Pricers.of(contract, model);
  }

  /** What a reader should check before trusting the value. */
  public List<String> warnings() {
    return TradeWarnings.about(this);
  }

  /** For a bond, what its value would be with continuous discounting in place of steps. */
  public OptionalDouble continuousValue() {
    return pricer() instanceof BondPricer bond
        ? OptionalDouble.of(bond.continuous()).stream().filter(Double::isFinite).findAny()
        : OptionalDouble.empty();
  }

  /**
   * What one unit is of: the spot, a basket's sum or a bond's face. It is 0 for a spread or a pool.
   */
  public double unitPrice() {
    return Products.unitPrice(schema, terms);
  }

  /** Its one strike, if it has one that is a price above 0. */
  public OptionalDouble strike() {
    return terms.has(Products.STRIKE) && !terms.says(Products.STRIKE, "average")
        ? DoubleStream.of(terms.number(Products.STRIKE)).filter(strike -> strike > 0).findAny()
        : OptionalDouble.empty();
  }

  /** The terms as text that gives this trade again. */
  public String text() {
    return "product=" + schema.name() + "; " + terms.text(schema.terms());
  }

  /** The closed form, or an error that says there is none. */
  public double exact() {
    return pricer()
        .exact()
        .orElseThrow(
            () ->
                new InputException(
                    "product",
                    "This " + schema.name() + " trade has no closed form. Use QMC.VALUE."));
  }
}
