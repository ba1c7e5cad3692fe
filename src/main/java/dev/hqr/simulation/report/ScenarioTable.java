package dev.hqr.simulation.report;

import dev.hqr.functions.Cells;
import dev.hqr.report.NumberText;
import dev.hqr.report.Plot;
import dev.hqr.report.Table;
import dev.hqr.simulation.SimulationResult;
import dev.hqr.simulation.answers.Aim;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One output's scenarios as choices: each one's reward against its risk.
 *
 * @param choices the output in each scenario
 * @param titles what each scenario is
 * @param flags another output in each scenario that is a chance, such as that of a loss, or none
 */
record ScenarioTable(List<Answer> choices, List<String> titles, List<Answer> flags) {
  private Answer first() {
    return choices.get(0);
  }

  private boolean isLow() {
    return first().aim() == Aim.LOW;
  }

  /** The percentile on the bad side. */
  private String badCase() {
    return isLow() ? "p95" : "p5";
  }

  /** The one with the best mean. */
  Answer best() {
    return Collections.max(
        choices,
        Comparator.comparingDouble(
            choice ->
                choice.output().figures().containsKey("mean")
                    ? (isLow() ? -1 : 1) * choice.output().figure("mean").value()
                    : Double.NEGATIVE_INFINITY));
  }

  String title(Answer choice) {
    return titles.get(choice.output().scenario() - 1);
  }

  List<String> sentences() {
    OutputStyle style = first().style();
    SimulationResult.Output best = best().output();
    List<String> all = new ArrayList<>();
    all.add(
        "Of the "
            + choices.size()
            + " scenarios, "
            + title(best())
            + " has the "
            + (isLow() ? "lowest" : "highest")
            + " mean "
            + first().name()
            + ": "
            + style.withReach(best.figure("mean"))
            + ".");
    if (best.figures().containsKey("regret")) {
      all.add(
          "It turns out best in "
              + NumberText.chance(best.figure("chance_best").value())
              + " of the trials. Perfect foresight, choosing among them once everything is known,"
              + " would be worth "
              + style.gapText(best.figure("regret").value())
              + " more on average.");
    }
    return all;
  }

  Table table() {
    OutputStyle style = first().style();
    List<String> header =
        new ArrayList<>(
            List.of(
                "Scenario",
                "Mean",
                "Its error",
                "Std deviation",
                Answer.title(badCase()),
                "Chance of best"));
    flags.stream().limit(1).map(Answer::name).forEach(header::add);
    return new Table(
        "Scenarios compared: " + first().name(),
        header,
        Cells.ofRows(
            IntStream.range(0, choices.size())
                .mapToObj(
                    s -> {
                      SimulationResult.Output output = choices.get(s).output();
                      return List.of(
                              titles.get(s),
                              style.cell(output.figure("mean").value()),
                              style.reach(output.figure("mean")),
                              style.gap(output.figure("sd").value()),
                              style.cell(output.figure(badCase()).value()),
                              OutputStyle.formatted(output.figure("chance_best").value(), "0.0%"),
                              flags.isEmpty()
                                  ? ""
                                  : OutputStyle.formatted(
                                      flags.get(s).output().figure("mean").value(), "0.0%"))
                          .subList(0, header.size());
                    })
                .toList()));
  }

  /** The best mean and the best bad case are named. */
  Plot chart() {
    OutputStyle style = first().style();
    List<Answer> drawn =
        choices.stream().filter(choice -> choice.output().figures().containsKey("mean")).toList();
    BiFunction<List<Answer>, String, double[]> values =
        (some, statistic) ->
            some.stream()
                .mapToDouble(choice -> style.plotted(choice.output().figure(statistic).value()))
                .toArray();
    Answer safest =
        Collections.max(
            drawn,
            Comparator.comparingDouble(
                choice -> (isLow() ? -1 : 1) * choice.output().figure(badCase()).value()));
    List<Plot.Series> series =
        new ArrayList<>(
            List.of(
                new Plot.Series(
                    "",
                    Plot.Mark.MARKED,
                    0,
                    values.apply(drawn, badCase()),
                    values.apply(drawn, "mean"))));
    Stream.of(best(), safest)
        .distinct()
        .forEach(
            choice ->
                series.add(
                    new Plot.Series(
                        (choice == best() ? "Best mean: " : "Safest: ") + title(choice),
                        Plot.Mark.POINTS,
                        series.size(),
                        values.apply(List.of(choice), badCase()),
                        values.apply(List.of(choice), "mean"))));
    return new Plot(
        "Reward against risk",
        style.axis("Bad case (" + Answer.title(badCase()) + ")"),
        style.axis("Mean " + first().name()),
        series);
  }

  Plot curves() {
    return SimulationPlots.curves("The scenarios overlaid", choices, this::title);
  }
}
