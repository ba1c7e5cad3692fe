package dev.hqr.simulation;

import dev.hqr.core.Checks;
import dev.hqr.core.Job;
import dev.hqr.sheet.model.Ref;
import dev.hqr.simulation.answers.Aim;
import dev.hqr.simulation.trace.TracedValue;
import dev.hqr.statistics.Figure;
import dev.hqr.statistics.Ranking;
import dev.hqr.statistics.Statistic;
import dev.hqr.statistics.Summary;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Sets one cell against another, and finds the chance that both meet their limits.
 *
 * @param outputs those of the first scenario
 */
record Scatters(
    PreparedModel model, Pass pass, Asked asked, List<SimulationResult.Output> outputs) {
  /** Those that were asked for, or else a cost against a finish date. */
  List<SimulationResult.Scatter> all(Job job) {
    if (!asked.scatters().isEmpty()) {
      return asked.scatters().stream().map(pair -> of(pair.x(), pair.y(), job)).toList();
    }
    Function<Boolean, Optional<Ref>> first =
        date ->
            IntStream.range(0, outputs.size())
                .filter(
                    k ->
                        outputs.get(k).kind() != SimulationResult.Kind.CHANCE
                            && outputs.get(k).kind().isDate() == date
                            && outputs.get(k).figure("sd").value() > 0
                            && (date || outputs.get(k).name().matches("(?i).*cost.*")))
                .mapToObj(model.cells()::get)
                .findFirst();
    return first
        .apply(true)
        .flatMap(date -> first.apply(false).map(cost -> of(date, cost, job)))
        .stream()
        .toList();
  }

  private SimulationResult.Scatter of(Ref across, Ref up, Job job) {
    SimulationResult.Output x = variable(across, job);
    SimulationResult.Output y = variable(up, job);
    boolean yHigh = Aim.of(y.name(), y.kind().isDate()) == Aim.HIGH;
    Aim own = model.cells().contains(across) ? Aim.of(x.name(), x.kind().isDate()) : Aim.UNKNOWN;
    // An input is to fall on the side that helps the output.
    boolean xHigh =
        own == Aim.UNKNOWN
            ? yHigh == new Ranking(x.samples()).on(new Ranking(y.samples())).rankCorrelation() >= 0
            : own == Aim.HIGH;
    SimulationResult.Side first = side(x, across, xHigh);
    SimulationResult.Side second = side(y, up, yHigh);
    return new SimulationResult.Scatter(
        first,
        second,
        chance(i -> meets(x, first.limit(), xHigh, i) * meets(y, second.limit(), yHigh, i)));
  }

  /** Without a limit of the user's, it is one that is met four times in five. */
  private SimulationResult.Side side(SimulationResult.Output variable, Ref cell, boolean atLeast) {
    List<Double> limits = asked.limits(cell);
    double percent = asked.contingencies().get(0).level();
    double limit =
        limits.isEmpty()
            ? summary(variable.samples())
                .percentile(
                    (atLeast && asked.percentiles().isEmpty() ? 100 - percent : percent) / 100)
                .value()
            : limits.get(atLeast ? 0 : limits.size() - 1);
    return new SimulationResult.Side(
        variable, limit, atLeast, chance(i -> meets(variable, limit, atLeast, i)));
  }

  /** 1 or 0, or NaN for a trial with no number. */
  private static double meets(
      SimulationResult.Output variable, double limit, boolean atLeast, int trial) {
    double value = variable.samples()[trial];
    return Double.isNaN(value) ? value : (atLeast ? value >= limit : value <= limit) ? 1 : 0;
  }

  private Figure chance(IntToDoubleFunction flags) {
    return summary(IntStream.range(0, pass.trials().count()).mapToDouble(flags).toArray())
        .above(0.5);
  }

  private Summary summary(double[] values) {
    return new Summary(values, pass.trials().starts());
  }

  private SimulationResult.Output variable(Ref cell, Job job) {
    SimulationResult.Output found =
        model.cells().contains(cell) ? outputs.get(model.cells().indexOf(cell)) : other(cell, job);
    Checks.require(
        found.figure("sd").value() > 0,
        "scatter",
        cell + " is not a number that varies, so it has no scatter.");
    return found;
  }

  private SimulationResult.Output other(Ref cell, Job job) {
    TracedValue value = model.scenarios().get(0).trace().step(cell);
    Checks.require(
        model.isPlain(value)
            && TracedValue.cone(List.of(value)).stream()
                .allMatch(
                    step -> !step.isDraw() || pass.pilot().coordinates().containsKey(step.key())),
        "scatter",
        cell + " uses something random that no output does. Add it with --cell.");
    double[] samples = model.samples(List.of(value), pass, pass.trials(), job)[0];
    Summary summary = summary(samples);
    return new SimulationResult.Output(
        1,
        cell.toString(),
        model.labels().full(cell),
        model.book().format(cell),
        ResultBuilder.kind(model.book(), cell, value, summary),
        summary.figures(Statistic.usual(OptionalDouble.empty(), List.of())),
        List.of(),
        samples,
        "",
        List.of(),
        List.of());
  }
}
