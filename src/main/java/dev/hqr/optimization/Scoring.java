package dev.hqr.optimization;

import dev.hqr.optimization.problem.Problem;
import dev.hqr.optimization.search.Candidate;
import dev.hqr.simulation.Measurement;
import dev.hqr.simulation.ParametricModel;
import dev.hqr.statistics.Figure;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Turns a problem's formulas into what the solvers take: an objective to lower, and constraints
 * that are met at 0 or below. A formula's place is as in {@link Problem#definition}.
 */
final class Scoring {
  /**
   * As a share of a constraint's size. It is far above rounding, and far below anything that a cell
   * shows.
   */
  private static final double TOLERANCE = 1e-11;

  private final Problem problem;
  private final ParametricModel model;
  private final double[] sizes;

  /**
   * What is added to each constraint, to make up for the search's own trials and to leave room for
   * error.
   */
  private final double[] offsets;

  private double level;

  /**
   * @param typical the formulas at some choices, which show their sizes
   */
  Scoring(Problem problem, ParametricModel model, List<double[]> typical) {
    this.problem = problem;
    this.model = model;
    offsets = new double[problem.constraints().size()];
    sizes =
        IntStream.range(0, offsets.length)
            .mapToDouble(
                k -> {
                  double right =
                      typical.stream()
                          .mapToDouble(row -> Math.abs(row[2 * k + 2]))
                          .filter(Double::isFinite)
                          .max()
                          .orElse(0);
                  return right > 0
                      ? right
                      : typical.stream()
                          .mapToDouble(row -> Math.abs(row[2 * k + 1]))
                          .filter(size -> size > 0)
                          .max()
                          .orElse(1);
                })
            .toArray();
  }

  int count() {
    return offsets.length;
  }

  /** Sets a frontier's level, and forgets the offsets. */
  void startAt(double frontier) {
    level = frontier;
    Arrays.fill(offsets, 0);
  }

  /** What is added to a constraint's right side. */
  double level(int constraint) {
    return constraint == offsets.length - 1 ? level : 0;
  }

  double[] offsets() {
    return offsets;
  }

  boolean isEquation(int constraint) {
    return problem.constraints().get(constraint).relation().equals("=");
  }

  boolean isUncertain(int constraint) {
    return model.isUncertain(2 * constraint + 1) || model.isUncertain(2 * constraint + 2);
  }

  double size(int constraint) {
    return sizes[constraint];
  }

  /** An equation of chance is met no more closely than the trials can tell. */
  double tolerance(int constraint) {
    return sizes[constraint]
        * (isUncertain(constraint) && isEquation(constraint) ? 1e-6 : TOLERANCE);
  }

  double objective(double goal) {
    return problem.target().isPresent()
        ? Math.pow(goal - problem.target().getAsDouble(), 2)
        : problem.maximizes() ? -goal : goal;
  }

  /** By how much a constraint is missed, before any offset. */
  double excess(int constraint, double left, double right) {
    String relation = problem.constraints().get(constraint).relation();
    return (relation.startsWith(">") ? -1 : 1) * (left - right - level(constraint))
        + (relation.matches("[<>]") ? 100 * tolerance(constraint) : 0);
  }

  /** The same as it was measured, with its error. */
  Figure excess(int constraint, Measurement measured) {
    Figure left = measured.of(2 * constraint + 1);
    Figure right = measured.of(2 * constraint + 2);
    double value = excess(constraint, left.value(), right.value());
    double reach = Math.hypot(left.halfWidth(), right.halfWidth());
    // A statistic that sits exactly on its limit, as a chance of 0 may, is taken to meet it.
    double own = Double.isFinite(reach) && Math.abs(value) > tolerance(constraint) ? reach : 0;
    return new Figure(value, Double.NaN, value - own, value + own);
  }

  Candidate candidate(double[] values, double[] formulas) {
    double[] constraints = new double[offsets.length];
    double violation = 0;
    for (int k = 0; k < constraints.length; k++) {
      constraints[k] = excess(k, formulas[2 * k + 1], formulas[2 * k + 2]) + offsets[k];
      double missed = isEquation(k) ? Math.abs(constraints[k]) : constraints[k];
      violation += missed <= tolerance(k) ? 0 : missed / sizes[k];
    }
    double objective = objective(formulas[0]);
    return new Candidate(
        values,
        objective,
        constraints,
        Double.isFinite(objective + violation) ? violation : Double.POSITIVE_INFINITY);
  }
}
