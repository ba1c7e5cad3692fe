package dev.hqr.functions;

import dev.hqr.core.Checks;
import dev.hqr.core.Job;
import dev.hqr.math.InputException;
import dev.hqr.pricing.estimator.Method;
import dev.hqr.pricing.estimator.Valuation;
import dev.hqr.pricing.terms.MethodTerms;
import dev.hqr.pricing.terms.Trade;
import dev.hqr.pricing.trades.columns.TradeRanges;
import dev.hqr.statistics.Estimate;
import dev.hqr.terms.Ranges;
import dev.hqr.terms.Term;
import dev.hqr.terms.TermRanges;
import dev.hqr.terms.Terms;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The functions that value trades. */
public final class ValueFunctions {
  public static final int MOST_TRADES = 100_000;

  private static final Term TRADES =
      Term.terms(
          "terms",
          "product",
          "The trade, as name=value; name=value, or a range with names down its first column or"
              + " across its first row.");
  private static final Term METHOD =
      Term.terms(
              "method",
              "method",
              "Optional: paths, tolerance, seed and more. Leave it out to let HQR choose.")
          .optional();
  private static final Term PRICES =
      Term.range("price", "The price of one unit, or a range with one for each trade.");
  private static final String ASIAN =
      "(\"product=asian; type=call; spot=100; strike=100; rate=5%; volatility=50%; years=1;"
          + " steps=12\"";
  private static final String CALL =
      "(\"product=european; type=call; spot=100; strike=100; rate=5%; volatility=20%; years=1\")";

  public static final WorksheetFunction VALUE =
      new WorksheetFunction(
          "QMC.VALUE",
          "Values trades by simulation, with an error bar.",
          "A row per trade: value, standard error, 95% low, 95% high",
          List.of(TRADES, METHOD),
          "=QMC.VALUE" + ASIAN + ")",
          (given, job) -> {
            Method method = MethodTerms.of(methodOf(given));
            return eachTrade(
                given,
                job,
                (trade, part) -> row(new Valuation(trade.pricer(), method, part).estimate()));
          });

  private ValueFunctions() {}

  /** What a call to value one trade asks for. */
  public record Request(Trade trade, Terms method) {
    /** From a call of QMC.VALUE. */
    public static Request of(Call call) {
      return of(call.named());
    }

    private static Request of(Terms given) {
      List<Supplier<TradeRanges.Read>> trades = TradeRanges.all(given.cells(TRADES));
      Checks.require(
          trades.size() == 1,
          "terms",
          "terms must hold one set of terms here, but holds " + trades.size() + ".");
      return new Request(trades.get(0).get().trade(), methodOf(given));
    }

    public Valuation value(Job job) {
      trade.warnings().forEach(job::warn);
      return new Valuation(trade.pricer(), MethodTerms.of(method), job);
    }

    /** What a reader of the figure should know, about the terms and about the method. */
    public List<String> warnings(Valuation valuation) {
      return Stream.concat(trade.warnings().stream(), valuation.warnings().stream()).toList();
    }

    /** The call that gives this value, with its terms as text. */
    public Call call() {
      return Call.of("QMC.VALUE", trade.text(), method.text(MethodTerms.VALUATION.terms()));
    }
  }

  static List<WorksheetFunction> all() {
    List<Term> both = List.of(TRADES, METHOD);
    return List.of(
        VALUE,
        new WorksheetFunction(
            "QMC.EXACT",
            "The value by a closed form, a series or a Fourier integral, where there is one.",
            "A row per trade: value",
            List.of(TRADES),
            "=QMC.EXACT" + CALL,
            (given, job) -> eachTrade(given, job, (trade, part) -> List.of(trade.exact()))),
        new WorksheetFunction(
            "QMC.IMPLIED",
            "The volatility that gives a price. The terms need none; if several would do, the one"
                + " nearest to theirs is taken. For a European under a whole other model, it is"
                + " Black's.",
            "A row per trade: volatility",
            List.of(TRADES, PRICES),
            "=QMC.IMPLIED(\"product=european; type=call; spot=100; strike=100; rate=5%;"
                + " years=1\",12)",
            ValueFunctions::implied),
        new WorksheetFunction(
            "QMC.GREEKS",
            "Delta and gamma per 1 of spot, vega and rho per 1.00, theta per year. For a bond or a"
                + " pool, duration in years and convexity in years squared.",
            "A row per Greek: name, value, standard error",
            both,
            "=QMC.GREEKS" + CALL,
            (given, job) ->
                Cells.ofRows(
                    Request.of(given).value(job).greeks(job).stream()
                        .map(greek -> labelled(greek.name(), greek.estimate()))
                        .toList())),
        new WorksheetFunction(
            "QMC.CONVERGENCE",
            "How the estimate settles as the paths double.",
            "A row per doubling: paths, value, standard error",
            both,
            "=QMC.CONVERGENCE" + ASIAN + ",\"paths=2048\")",
            (given, job) ->
                Cells.ofRows(
                    Request.of(given).value(job).convergence(job).stream()
                        .map(estimate -> labelled(estimate.paths(), estimate))
                        .toList())));
  }

  private static Cells implied(Terms given, Job job) {
    List<Supplier<TradeRanges.Read>> trades = TradeRanges.all(given.cells(TRADES));
    List<Supplier<TradeRanges.Read>> filled =
        TradeRanges.all(given.cells(TRADES), Terms.parse("volatility=20%"));
    double[] prices = Ranges.series(given.cells(PRICES), PRICES.name());
    Checks.require(
        prices.length == trades.size(),
        PRICES.name(),
        "Give one price for each trade: there are "
            + prices.length
            + " prices and "
            + trades.size()
            + " trades.");
    return Cells.ofRows(
        IntStream.range(0, prices.length)
            .mapToObj(
                i -> {
                  boolean whole = isWhole(trades.get(i));
                  return numbered(
                      i,
                      whole ? trades : filled,
                      read -> List.of(Implied.volatility(read.trade(), whole, prices[i], job)));
                })
            .toList());
  }

  private static boolean isWhole(Supplier<TradeRanges.Read> trade) {
    try {
      trade.get();
      return true;
    } catch (InputException lacking) {
      return false;
    }
  }

  private static Terms methodOf(Terms given) {
    return TermRanges.single(given.cells(METHOD), "method");
  }

  /** Value, standard error, low and high. With one replicate the last three are empty text. */
  public static List<Object> row(Estimate estimate) {
    double value = estimate.value();
    return estimate.hasError()
        ? List.of(value, estimate.standardError(), estimate.low(), estimate.high())
        : List.of(value, "", "", "");
  }

  /** A label, the value and its standard error. */
  public static List<Object> labelled(Object label, Estimate estimate) {
    return List.of(label, estimate.value(), row(estimate).get(1));
  }

  private static Cells eachTrade(Terms given, Job job, BiFunction<Trade, Job, List<Object>> row) {
    List<Supplier<TradeRanges.Read>> trades = TradeRanges.all(given.cells(TRADES));
    Checks.require(
        trades.size() <= MOST_TRADES,
        "terms",
        "A range may hold " + Checks.show(MOST_TRADES) + " trades. Split it.");
    // Every trade is read before any is valued, so that a slip in the last is found at once.
    IntStream.range(0, trades.size() > 1 ? trades.size() : 0)
        .forEach(i -> numbered(i, trades, trade -> List.of()));
    return Cells.ofRows(
        IntStream.range(0, trades.size())
            .mapToObj(
                i ->
                    numbered(
                        i,
                        trades,
                        read -> {
                          job.check();
                          String place = trades.size() == 1 ? "" : "Trade " + (i + 1) + ": ";
                          Stream.concat(read.warnings().stream(), read.trade().warnings().stream())
                              .forEach(warning -> job.warn(place + warning));
                          return row.apply(read.trade(), job.step(i, trades.size()));
                        }))
            .toList());
  }

  private static List<Object> numbered(
      int index,
      List<Supplier<TradeRanges.Read>> trades,
      Function<TradeRanges.Read, List<Object>> work) {
    try {
      return work.apply(trades.get(index).get());
    } catch (InputException e) {
      throw trades.size() == 1
          ? e
          : new InputException(e.field(), "Trade " + (index + 1) + ": " + e.getMessage());
    }
  }
}
