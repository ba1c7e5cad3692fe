package dev.hqr.functions;

import dev.hqr.core.Checks;
import dev.hqr.core.Job;
import dev.hqr.distributions.Distribution;
import dev.hqr.distributions.DistributionFit;
import dev.hqr.distributions.DistributionTerms;
import dev.hqr.distributions.RankCorrelations;
import dev.hqr.math.InputException;
import dev.hqr.paths.PathSource;
import dev.hqr.pricing.terms.ProcessTerms;
import dev.hqr.pricing.terms.Schemas;
import dev.hqr.terms.Range;
import dev.hqr.terms.Ranges;
import dev.hqr.terms.Schema;
import dev.hqr.terms.Term;
import dev.hqr.terms.TermRanges;
import dev.hqr.terms.Terms;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The functions that make a workbook uncertain. Here they are at rest: only a simulation draws. */
public final class SimFunctions {
  private static final Term PROCESS =
      Term.terms("terms", "process", "The process, as name=value; name=value or a range.");
  private static final Term CELLS = Term.range("cells", "The input cells, in a row or a column.");
  private static final Term MATRIX =
      Term.range(
          "matrix", "Their rank correlations, a row and a column for each. A triangle is enough.");
  private static final Term CASES = Term.range("values", "A value for each scenario.");
  private static final Term VALUE = Term.range("value", "The result to report on.");
  private static final Term DATA = Term.range("data", "The observed numbers.");

  private SimFunctions() {}

  static List<WorksheetFunction> all() {
    return Stream.concat(
            DistributionTerms.ALL.stream().map(SimFunctions::declare),
            Stream.of(
                new WorksheetFunction(
                    "SIM.PATH",
                    "One random path of a process, for a simulation. At rest it is the mean path.",
                    "One row of steps + 1 values, time 0 first. With asset=all, a row for each"
                        + " asset",
                    List.of(PROCESS),
                    "=SIM.PATH(\"process=gbm; start=100; drift=5%; volatility=20%; years=1;"
                        + " steps=4\")",
                    (given, job) ->
                        Cells.of(
                            paths(given).stream().map(PathSource::means).toArray(double[][]::new))),
                new WorksheetFunction(
                    "SIM.CORRELATE",
                    "In any cell: makes some inputs move together in a simulation.",
                    "A few words, if the matrix is valid",
                    List.of(CELLS, MATRIX),
                    "=SIM.CORRELATE({100,30},{1,0.6;0.6,1})",
                    (given, job) -> correlate(given)),
                new WorksheetFunction(
                    "SIM.SCENARIOS",
                    "A choice to compare: a simulation runs once for each value, on the same"
                        + " points.",
                    "The first value",
                    List.of(CASES),
                    "=SIM.SCENARIOS({100,120,150})",
                    (given, job) ->
                        Cells.of(Ranges.tight(given.cells(CASES), CASES.name()).get(0, 0))),
                new WorksheetFunction(
                    "SIM.OUTPUT",
                    "Marks a result for a simulation to report on.",
                    "The value",
                    List.of(VALUE, DistributionTerms.NAME),
                    "=SIM.OUTPUT(250,\"Profit\")",
                    (given, job) ->
                        Cells.ofRows(
                            IntStream.range(0, given.cells(VALUE).rows())
                                .mapToObj(given.cells(VALUE)::row)
                                .toList())),
                new WorksheetFunction(
                    "SIM.FIT",
                    "Fits the SIM distributions to data by likelihood, and ranks them by AIC.",
                    "A header, then the best first: distribution, formula, AIC, log likelihood",
                    List.of(DATA),
                    "=SIM.FIT({9.1,10.4,8.7,12.9,11.2,9.8,15.3,10.1})",
                    SimFunctions::fit)))
        .toList();
  }

  private static WorksheetFunction declare(DistributionTerms terms) {
    String name = terms.family().function();
    return new WorksheetFunction(
        name,
        "A random input. " + terms.help(),
        "One number: its mean, until it is simulated",
        terms.arguments(),
        "=" + name + "(" + terms.example() + ")",
        (given, job) -> Cells.of(terms.distribution(given).atRest()));
  }

  /** A call of one of the distributions: its distribution, and its formula with plain numbers. */
  public record Input(Distribution distribution, String formula) {
    public static Input of(Call call) {
      DistributionTerms terms =
          DistributionTerms.ALL.stream()
              .filter(own -> own.family().function().equals(call.declaration().name()))
              .findAny()
              .orElseThrow(
                  () -> new InputException(call.declaration().name() + " is not a distribution."));
      Terms given = call.named();
      return new Input(terms.distribution(given), terms.formula(given));
    }
  }

  /** What a call of SIM.PATH asks for: one asset's path, or each one's. */
  public static List<PathSource> paths(Call call) {
    return paths(call.named());
  }

  private static List<PathSource> paths(Terms given) {
    Terms terms = TermRanges.single(given.cells(PROCESS), "terms");
    Schema schema = Schemas.pick("process", terms);
    if (!terms.says(ProcessTerms.ASSET, "all")) {
      return List.of(ProcessTerms.build(schema, terms, true));
    }
    PathSource first =
        ProcessTerms.build(schema, terms.split(List.of(ProcessTerms.ASSET), false), true);
    return IntStream.range(0, first.assets()).mapToObj(first::ofAsset).toList();
  }

  private static Cells correlate(Terms given) {
    int size = RankCorrelations.fit(DistributionTerms.withBlanks(given, MATRIX)).root().length;
    int count = given.cells(CELLS).rows() * given.cells(CELLS).columns();
    Checks.require(
        count == size,
        "matrix",
        "matrix has " + size + " rows, but there are " + count + " cells.");
    return Cells.of(count + " inputs are correlated");
  }

  /** The numbers that SIM.FIT reads in some cells. */
  public static double[] observed(Cells data) {
    return data.rows() * data.columns() == 1
        ? new double[0]
        : observed(Call.of("SIM.FIT", data).named());
  }

  private static double[] observed(Terms given) {
    Range numbers = Ranges.withoutHeader(Ranges.tight(given.cells(DATA), DATA.name()));
    return Arrays.stream(DistributionTerms.withBlanks(numbers, DATA))
        .flatMapToDouble(Arrays::stream)
        .filter(Double::isFinite)
        .toArray();
  }

  private static Cells fit(Terms given, Job job) {
    double[] data = observed(given);
    List<List<Object>> rows =
        new ArrayList<>(List.of(List.of("Distribution", "Formula", "AIC", "Log likelihood")));
    for (DistributionFit fit : DistributionFit.ranked(data, job)) {
      String formula =
          Arrays.stream(fit.parameters())
              .mapToObj(
                  value ->
                      new BigDecimal(value, new MathContext(10))
                          .stripTrailingZeros()
                          .toPlainString())
              .collect(Collectors.joining(",", "=" + fit.family().function() + "(", ")"));
      rows.add(List.of(Checks.label(fit.family()), formula, fit.aic(), fit.logLikelihood()));
    }
    return Cells.ofRows(rows);
  }
}
