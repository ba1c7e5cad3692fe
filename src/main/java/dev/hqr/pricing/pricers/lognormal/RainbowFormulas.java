package dev.hqr.pricing.pricers.lognormal;

import dev.hqr.math.Quadrature;
import dev.hqr.math.Scalars;
import dev.hqr.pricing.contracts.Basket;
import dev.hqr.pricing.contracts.OptionType;
import dev.hqr.pricing.models.BlackScholes;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/** Stulz's (1982) value of an option on the best or the worst of two, as one integral. */
public final class RainbowFormulas {
  private static final double FARTHEST = 9;

  private RainbowFormulas() {}

  /** Given the first price, the payoff is a constant and two options on the second. */
  public static OptionalDouble value(Basket basket, BlackScholes model) {
    if (model.assets().size() != 2) {
      return OptionalDouble.empty();
    }
    Lognormal first = Lognormal.of(model, 0, basket);
    Lognormal second = Lognormal.of(model, 1, basket);
    double shared = model.correlation().matrix()[0][1] * second.deviation();
    double own = Math.sqrt(Math.max(0, Math.pow(second.deviation(), 2) - shared * shared));
    OptionType type = basket.option().type();
    OptionType passing = basket.combine() == Basket.Combine.BEST ? OptionType.CALL : OptionType.PUT;
    double strike = basket.option().strike();
    DoubleUnaryOperator given =
        z -> {
          double price =
              basket.weights()[0]
                  * first.spot()
                  * Math.exp(first.logDrift() + first.deviation() * z);
          double forward =
              basket.weights()[1] * second.forward() * Math.exp(shared * (z - shared / 2));
          double further =
              passing.sign() * Math.max(passing.sign() * price, passing.sign() * strike);
          double beyond = ClosedForms.black(passing, forward, further, own);
          double added =
              type == passing ? beyond : beyond - ClosedForms.black(passing, forward, price, own);
          return Scalars.normalDensity(z) * (type.payoff(price, strike) + added);
        };
    double reach = FARTHEST + Math.max(first.deviation(), second.deviation());
    double sum = 0;
    for (double z = -reach; z < reach; z += 0.25) {
      sum += Quadrature.of(given, z, z + 0.25, 1e-14 * basket.size(model.spots()));
    }
    return OptionalDouble.of(Math.max(0, first.discount() * sum));
  }
}
