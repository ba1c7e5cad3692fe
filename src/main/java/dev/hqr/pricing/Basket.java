package dev.hqr.pricing;

import dev.hqr.math.Matrices;
import dev.hqr.paths.Construction;
import dev.hqr.paths.Correlation;
import dev.hqr.paths.Diffusion;
import dev.hqr.paths.Driver;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** An option on a weighted sum of prices at expiry. The markets share their rate and their term. */
public record Basket(
    OptionType type,
    List<Market> markets,
    double[] weights,
    Correlation correlation,
    double strike,
    int steps)
    implements Product {
  @Override
  public Driver driver() {
    return new Driver(Driver.evenTimes(1, steps), 0, correlation);
  }

  private LognormalSum sum() {
    double[] amounts =
        IntStream.range(0, weights.length)
            .mapToDouble(i -> weights[i] * markets.get(i).forward())
            .toArray();
    return new LognormalSum(
        amounts,
        markets.stream().mapToDouble(Market::deviation).toArray(),
        markets.stream().mapToDouble(market -> 1).toArray(),
        vector -> Matrices.multiply(new double[][] {vector}, correlation.matrix())[0]);
  }

  @Override
  public Payoff payoff(boolean smoothing, Control control) {
    return sum().payoff(type, strike, markets.get(0).discount(), smoothing);
  }

  /** Known where nothing is random, where one asset is, and for an exchange of two (Margrabe). */
  @Override
  public OptionalDouble exact() {
    LognormalSum sum = sum();
    double[] amounts = sum.amounts();
    double[] v = sum.deviations();
    double discount = markets.get(0).discount();
    int[] random = IntStream.range(0, amounts.length).filter(i -> amounts[i] * v[i] != 0).toArray();
    double owed =
        strike
            - IntStream.range(0, amounts.length)
                .filter(i -> v[i] == 0)
                .mapToDouble(i -> amounts[i])
                .sum();
    if (random.length == 0) {
      return OptionalDouble.of(discount * type.payoff(0, owed));
    }
    int a = random[0];
    double side = Math.signum(amounts[a]);
    OptionType seen = side * type.sign() > 0 ? OptionType.CALL : OptionType.PUT;
    if (random.length == 1) {
      return OptionalDouble.of(
          discount * ClosedForms.black(seen, side * amounts[a], side * owed, v[a]));
    }
    int b = random[1];
    if (random.length > 2 || owed != 0 || amounts[a] * amounts[b] > 0) {
      return OptionalDouble.empty();
    }
    double variance = Math.pow(v[a] - v[b], 2) + 2 * (1 - correlation.matrix()[a][b]) * v[a] * v[b];
    return OptionalDouble.of(
        discount
            * ClosedForms.black(seen, side * amounts[a], -side * amounts[b], Math.sqrt(variance)));
  }

  @Override
  public Preference preference() {
    return new Preference(
        Construction.Kind.HESSIAN, true, Control.NONE, false, Math.min(2, weights.length - 1));
  }

  /** Delta and gamma for each asset; vega moves every volatility together. */
  @Override
  public List<Bump> bumps() {
    List<Bump> bumps = new ArrayList<>();
    for (int i = 0; i < weights.length; i++) {
      int asset = i;
      bumps.add(
          markets
              .get(i)
              .spotBump(
                  moved -> {
                    List<Market> changed = new ArrayList<>(markets);
                    changed.set(asset, moved);
                    return with(changed);
                  },
                  " " + (i + 1),
                  0,
                  Double.POSITIVE_INFINITY));
    }
    Market calmest = Collections.min(markets, Comparator.comparingDouble(Market::volatility));
    bumps.addAll(calmest.commonBumps(change -> with(markets.stream().map(change).toList())));
    return bumps;
  }

  private Basket with(List<Market> changed) {
    return new Basket(type, changed, weights, correlation, strike, steps);
  }

  @Override
  public double scale() {
    return IntStream.range(0, weights.length)
            .mapToDouble(i -> Math.abs(weights[i]) * markets.get(i).spot())
            .sum()
        + Double.MIN_NORMAL;
  }

  @Override
  public Diffusion underlying() {
    return markets.get(0).process(steps);
  }
}
