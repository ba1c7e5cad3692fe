package dev.hqr.simulation;

import dev.hqr.core.Checks;
import dev.hqr.sheet.model.FormulaCell;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a reader should know of one run's trials. */
final class RunWarnings {
  private RunWarnings() {}

  /** Refuses a model that can give no result. */
  static List<String> ofFailures(PreparedModel model, Pass pass) {
    int scenarios = model.scenarios().size();
    List<String> names =
        IntStream.rangeClosed(1, scenarios)
            .boxed()
            .flatMap(
                s ->
                    model.cells().stream()
                        .map(cell -> cell + (scenarios > 1 ? ", in scenario " + s + "," : "")))
            .toList();
    return pass.failures().describe(names, pass.trials().count());
  }

  static Optional<String> ofLoop(FormulaCell through, long unsettled) {
    return Optional.of(
            "The circular reference through "
                + through
                + " had not settled in "
                + Checks.show(unsettled)
                + " trials, so their values depend on where it started.")
        .filter(any -> unsettled > 0);
  }

  static Optional<String> ofLongTails(List<SimulationResult.Output> outputs, int trials) {
    return named(
            outputs.stream()
                .filter(
                    output ->
                        trials >= 1000
                            && output.kind() != SimulationResult.Kind.CHANCE
                            && output.figure("kurtosis").value() > trials / 20.0),
            "",
            "")
        .map(
            wild ->
                "A few trials hold most of the spread of "
                    + wild
                    + ". The mean, the standard deviation and their error bars may be too small."
                    + " Run more trials, or rely on the percentiles.");
  }

  /** An error bar of 0 would say more than the trials have shown. */
  static Optional<String> ofSteady(List<SimulationResult.Output> random, int trials) {
    return named(
            random.stream().filter(output -> output.figure("sd").value() == 0), " was", " were")
        .map(
            steady ->
                steady
                    + " the same in every trial. Something rarer than 3 in "
                    + Checks.show(trials)
                    + " might not have come up, and the error bar does not allow for it.");
  }

  private static Optional<String> named(
      Stream<SimulationResult.Output> outputs, String one, String several) {
    List<String> cells = outputs.map(SimulationResult.Output::cell).distinct().toList();
    return cells.stream()
        .findFirst()
        .map(
            first ->
                first
                    + (cells.size() > 1
                        ? " and " + (cells.size() - 1) + " more outputs" + several
                        : one));
  }
}
