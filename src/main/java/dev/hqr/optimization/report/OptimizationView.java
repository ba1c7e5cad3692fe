package dev.hqr.optimization.report;

import dev.hqr.core.Checks;
import dev.hqr.optimization.OptimizationResult;
import dev.hqr.report.Plot;
import dev.hqr.report.Table;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the page shows of an optimisation.
 *
 * @param frontier its chart and its table, if there is one
 * @param cells the decisions, in the order of each solution's values
 */
public record OptimizationView(
    String headline,
    List<String> warnings,
    List<Frontier> frontier,
    List<String> cells,
    List<Choice> solutions,
    List<String> notes,
    String command) {
  /** The trade-off, in words, as a chart and as a table. */
  public record Frontier(String sentence, Plot plot, Table table) {}

  /** One solution. */
  public record Choice(
      String title,
      String figure,
      List<String> sentences,
      List<Table> tables,
      List<Plot> plots,
      double[] values) {}

  /** The best so far, in a line. */
  public record Interim(String text) {
    public static Interim of(OptimizationResult.BestSoFar best) {
      List<String> names = Figures.names(best.decisions());
      String choice =
          names.size() > 3
              ? ""
              : IntStream.range(0, names.size())
                  .mapToObj(
                      j ->
                          names.get(j)
                              + " = "
                              + Figures.cell(best.decisions().get(j), best.values()[j]))
                  .collect(Collectors.joining(", ", ", with ", ""));
      return new Interim(
          "After "
              + Checks.show(best.tried())
              + " choices, "
              + (best.allowed()
                  ? "the best so far has "
                      + Figures.within(best.goal())
                      + " at about "
                      + Figures.text(best.goal())
                      + choice
                      + "."
                  : "none has met every constraint yet."));
    }
  }

  public static OptimizationView of(OptimizationReport report) {
    OptimizationResult result = report.result();
    return new OptimizationView(
        report.headline(),
        result.warnings(),
        report.isFrontier()
            ? List.of(new Frontier(report.tradeOff(), report.frontier(), report.levels()))
            : List.of(),
        result.decisions().stream().map(OptimizationResult.Decision::cell).toList(),
        result.solutions().stream()
            .map(
                own ->
                    new Choice(
                        own.number() + ": " + report.choice(own),
                        Figures.text(own.goal()),
                        report.sentences(own),
                        Stream.concat(
                                Stream.of(report.decisions(own)), report.constraints(own).stream())
                            .toList(),
                        report.profiles(own),
                        own.values()))
            .toList(),
        Stream.concat(Stream.of(report.basis()), result.notes().stream()).toList(),
        report.command());
  }
}
