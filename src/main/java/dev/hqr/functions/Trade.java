package dev.hqr.functions;

import dev.hqr.math.InputException;
import dev.hqr.pricing.Product;

/** A product, with the terms that it was read from, its preset filled in. */
public record Trade(Subject subject, Terms terms, Product product) {
  public static Trade of(Terms given) {
    Subject subject = Subjects.pick("product", given);
    Terms terms = subject.complete(given);
    return new Trade(subject, terms, Products.build(subject, terms));
  }

  /** The terms as text that gives this trade again. */
  public String text() {
    return "product=" + subject.name() + "; " + terms.text(subject.terms());
  }

  /** The closed form, or an error that says there is none. */
  double exact() {
    return product
        .exact()
        .orElseThrow(
            () ->
                new InputException(
                    "product",
                    "This " + subject.name() + " trade has no closed form. Use QMC.VALUE."));
  }
}
