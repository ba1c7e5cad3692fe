package dev.hqr.functions;

import dev.hqr.core.Checks;
import dev.hqr.core.Job;
import dev.hqr.math.InputException;
import dev.hqr.pricing.contracts.Asian;
import dev.hqr.pricing.contracts.Basket;
import dev.hqr.pricing.contracts.Contract;
import dev.hqr.pricing.contracts.Exercisable;
import dev.hqr.pricing.contracts.Lookback;
import dev.hqr.pricing.contracts.Vanilla;
import dev.hqr.pricing.estimator.Pricer;
import dev.hqr.pricing.estimator.Valuation;
import dev.hqr.pricing.models.AssetModel;
import dev.hqr.pricing.terms.MarketTerms;
import dev.hqr.pricing.terms.MethodTerms;
import dev.hqr.pricing.terms.Trade;
import dev.hqr.terms.Terms;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Finds the volatility at which a trade has a price. */
final class Implied {
  private static final double HIGHEST = 5;

  /** The log price's deviation is searched up to this, where early exercise can still be valued. */
  private static final double WILDEST = 3.9;

  private final Trade trade;
  private final double price;
  private final Job job;
  private final boolean exact;
  private final double[] grid;
  private final Map<Double, Double> values = new HashMap<>();

  private Implied(Trade trade, double price, Job job) {
    this.trade = trade;
    this.price = price;
    this.job = job.withProgress(share -> {});
    double top = Math.min(HIGHEST, WILDEST / Math.sqrt(trade.contract().years()));
    exact = trade.withVolatility(top / 10).pricer().exact().isPresent();
    int points = exact ? 256 : 24;
    grid =
        IntStream.rangeClosed(0, points)
            .mapToDouble(k -> top * Math.pow((double) k / points, 2.5))
            .toArray();
  }

  /** Of several, the one nearest to the trade's own volatility, if that was given. */
  static double volatility(Trade trade, boolean given, double price, Job job) {
    if (!(trade.model() instanceof AssetModel model)) {
      throw new InputException(
          "product",
          "An implied volatility is an option's, not that of product="
              + trade.schema().name()
              + ".");
    }
    double years = trade.contract().years();
    Checks.require(years > 0, "years", "At expiry the value does not depend on the volatility.");
    if (given
        && trade.contract() instanceof Vanilla
        && !MarketTerms.modelOf(trade.terms()).name().equals("black-scholes")) {
      return volatility(trade.underBlack(), false, price, job);
    }
    Checks.require(
        model.dynamics().motion().state().isEmpty(),
        "model",
        "This model has a variance in place of a volatility. Leave out the model and its terms to"
            + " get Black and Scholes's.");
    double[] roots = new Implied(trade, price, job).roots(model);
    double own = Math.sqrt(model.dynamics().motion().variance(years) / years);
    Checks.require(
        given || roots.length == 1,
        "price",
        "Several volatilities give that price: "
            + Arrays.stream(roots)
                .limit(4)
                .mapToObj(Implied::percent)
                .collect(Collectors.joining(" and "))
            + ". Add a volatility near the one that you mean.");
    return Arrays.stream(roots)
        .boxed()
        .min(Comparator.comparingDouble(root -> Math.abs(root - own)))
        .orElseThrow();
  }

  private static String percent(double volatility) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * volatility);
  }

  /** A simulation meets the same points at every volatility. */
  private double excess(double volatility) {
    job.check();
    return values.computeIfAbsent(
            volatility,
            own -> {
              Pricer pricer = trade.withVolatility(own).pricer();
              return pricer
                  .exact()
                  .orElseGet(
                      () ->
                          new Valuation(pricer, MethodTerms.of(Terms.NONE), job)
                              .estimate()
                              .value());
            })
        - price;
  }

  /** A convex payoff's value only rises with the volatility, so long as the mean price stays. */
  private boolean rises(AssetModel model) {
    Contract contract = Exercisable.atExpiry(trade.contract());
    return model.dynamics().motion().carries()
        && (contract instanceof Vanilla
            || contract instanceof Lookback
            || contract instanceof Asian asian && asian.average() == Asian.Average.ARITHMETIC
            || contract instanceof Basket basket && basket.combine() == Basket.Combine.SUM);
  }

  private double[] roots(AssetModel model) {
    Checks.require(
        Math.abs(excess(0)) > 1e-12 * price,
        "price",
        "That is the value with no volatility at all, and a little would not show in it.");
    IntStream cells = IntStream.range(1, grid.length);
    if (rises(model)) {
      int low = 0;
      int high = grid.length - 1;
      while (high - low > 1) {
        int middle = (low + high) / 2;
        if (excess(grid[middle]) < 0) {
          low = middle;
        } else {
          high = middle;
        }
      }
      cells = IntStream.of(high);
    }
    BrentSolver solver = new BrentSolver(0, exact ? 1e-13 : 1e-7, 0);
    double[] roots =
        cells
            .filter(k -> excess(grid[k - 1]) < 0 != excess(grid[k]) < 0)
            .mapToDouble(k -> solver.solve(200, this::excess, grid[k - 1], grid[k]))
            .toArray();
    DoubleSummaryStatistics seen =
        values.values().stream().mapToDouble(value -> value).summaryStatistics();
    Checks.require(
        roots.length > 0,
        "price",
        String.format(
            Locale.ROOT,
            "No volatility up to %s gives that price: the value is at %s %.6g.",
            percent(grid[grid.length - 1]),
            price < seen.getMin() ? "least" : "most",
            price < seen.getMin() ? seen.getMin() : seen.getMax()));
    return roots;
  }
}
