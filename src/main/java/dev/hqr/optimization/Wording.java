package dev.hqr.optimization;

import dev.hqr.core.Checks;
import dev.hqr.core.Names;
import dev.hqr.optimization.problem.Problem;
import dev.hqr.optimization.search.Candidate;
import dev.hqr.optimization.search.Variable;
import dev.hqr.sheet.model.Ref;
import dev.hqr.simulation.Measurement;
import dev.hqr.simulation.ParametricModel;
import dev.hqr.statistics.Figure;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A problem's cells and figures by their names, for its result and its messages. */
final class Wording {
  private final Problem problem;
  private final ParametricModel model;
  private final Map<Ref, String> names;

  Wording(Problem problem, ParametricModel model) {
    this.problem = problem;
    this.model = model;
    names =
        model
            .labels()
            .distinct(problem.decisions().stream().map(Problem.Decision::cell).toList(), List.of());
  }

  List<OptimizationResult.Decision> decisions(List<Variable> variables) {
    return IntStream.range(0, variables.size())
        .mapToObj(
            j -> {
              Problem.Decision own = problem.decisions().get(j);
              return new OptimizationResult.Decision(
                  own.cell().toString(),
                  names.getOrDefault(own.cell(), ""),
                  model.format(own.cell()),
                  own.present(),
                  Double.isFinite(own.low()) ? own.low() : variables.get(j).low(),
                  Double.isFinite(own.high()) ? own.high() : variables.get(j).high(),
                  own.step());
            })
        .toList();
  }

  private Problem.Quantity quantity(int formula) {
    if (formula == 0) {
      return problem.goal();
    }
    Problem.Constraint constraint = problem.constraints().get((formula - 1) / 2);
    return formula % 2 == 1 ? constraint.left() : constraint.right();
  }

  /** A statistic of what does not vary is only its value. */
  OptimizationResult.Measure measure(int formula, Figure figure) {
    Problem.Quantity own = quantity(formula);
    boolean statistic = !own.statistic().isEmpty() && model.isUncertain(formula);
    return new OptimizationResult.Measure(
        own.text(),
        statistic ? own.statistic() : "value",
        own.cell().map(Ref::toString).orElse(""),
        own.cell().map(model.labels()::full).orElse(""),
        model.isChance(formula) ? "0.00%" : own.cell().map(model::format).orElse("General"),
        figure);
  }

  String constraint(int place) {
    Problem.Constraint own = problem.constraints().get(place);
    boolean frontier = problem.levels().length > 0 && place == problem.constraints().size() - 1;
    return frontier
        ? "the frontier's limit on " + own.left().text()
        : own.left().text() + own.relation() + own.right().text();
  }

  String level(double value) {
    return problem.constraints().get(problem.constraints().size() - 1).left().text()
        + " = "
        + shown(value);
  }

  private static String shown(double value) {
    return Double.isFinite(value)
        ? Checks.show(
            Math.abs(value) >= 1e5
                ? Math.rint(value)
                : new BigDecimal(value, new MathContext(5)).doubleValue())
        : "no number";
  }

  String choice(double[] values) {
    return Names.some(
        IntStream.range(0, values.length)
            .mapToObj(j -> problem.decisions().get(j).cell() + " = " + shown(values[j]))
            .toList());
  }

  /** Why there is no answer. */
  String refusal(
      Candidate nearest,
      Measurement measured,
      Scoring scoring,
      boolean exhaustive,
      boolean stopped) {
    List<String> missed =
        IntStream.range(0, scoring.count())
            .filter(
                k ->
                    (scoring.isEquation(k)
                            ? Math.abs(nearest.constraints()[k])
                            : nearest.constraints()[k])
                        > scoring.tolerance(k))
            .mapToObj(
                k -> constraint(k) + ", where it gives " + shown(measured.of(2 * k + 1).value()))
            .limit(3)
            .toList();
    return (stopped
            ? "The search was stopped before it found a choice that meets"
            : exhaustive ? "No choice meets" : "HQR found no choice that meets")
        + (scoring.count() > 1 ? " all the constraints." : " the constraint.")
        + " The nearest, "
        + choice(nearest.values())
        + ", misses "
        + (missed.isEmpty() ? "by failing in some trial" : String.join("; and ", missed))
        + ". Loosen a constraint, or widen a decision's range.";
  }
}
