package dev.hqr.terms;

import dev.hqr.math.InputException;
import dev.hqr.pricing.contracts.Contract;
import dev.hqr.pricing.estimator.Pricer;
import dev.hqr.pricing.models.Model;
import dev.hqr.pricing.pricers.Pricers;
import dev.hqr.pricing.pricers.rates.BondPricer;
import java.util.List;
import java.util.OptionalDouble;

/** A contract and its model, with the terms that they were read from, any preset filled in. */
public record Trade(Schema schema, Terms terms, Contract contract, Model model) {
  public static Trade of(Terms given) {
    Terms own = DealTerms.resolved(given);
    Schema schema = Schemas.pick("product", own);
    return Products.build(schema, schema.complete(own.with("product", schema.name())));
  }

  public Pricer pricer() {
    return Pricers.of(contract, model);
  }

  /** What a reader should check before trusting the value. */
  public List<String> warnings() {
    return Doubts.about(this);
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
