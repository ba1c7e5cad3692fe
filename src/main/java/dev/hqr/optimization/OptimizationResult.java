package dev.hqr.optimization;

import dev.hqr.statistics.Figure;
import java.util.List;

/**
 * What an optimisation found. Its figures are from trials that the search never saw.
 *
 * @param sense maximize or minimize, or a number that the goal was to come near
 * @param solutions one, or for a frontier one at each level that could be met
 * @param exhaustive whether every choice was tried
 * @param tried how many choices were
 * @param trials those of each measurement, or 0 if nothing involves chance
 */
public record OptimizationResult(
    String sense,
    List<Decision> decisions,
    List<Solution> solutions,
    boolean exhaustive,
    long tried,
    int trials,
    List<String> warnings,
    List<String> notes) {
  /**
   * A cell that was changed.
   *
   * @param format its number format
   * @param step 0 if it may take any value between its ends
   */
  public record Decision(
      String cell,
      String name,
      String format,
      double present,
      double low,
      double high,
      double step) {}

  /**
   * The goal, or the left side of a constraint.
   *
   * @param text as it was typed
   * @param statistic such as mean or p5, or value if it is not one statistic
   * @param cell what it is of, or empty if that is not one cell. Its name and its format follow.
   */
  public record Measure(
      String text, String statistic, String cell, String name, String format, Figure figure) {}

  /**
   * @param relation one of {@code <=, <, =, >, >=}
   * @param binds whether the goal would be better without it
   * @param heldBefore whether the workbook's present values meet it
   */
  public record Constraint(
      Measure left, String relation, Measure right, boolean binds, boolean heldBefore) {}

  /**
   * The goal as one decision moves, with the others as they are.
   *
   * @param values rising, with the solution's own among them
   * @param goals NaN where a trial fails
   * @param allowed whether each meets the constraints
   */
  public record Profile(double[] values, double[] goals, boolean[] allowed) {}

  /**
   * One answer.
   *
   * @param number counts from 1, and on a frontier is that of its level
   * @param values of the decisions, in their order
   * @param constraints on a frontier, the last is its own
   * @param gain the goal less what it is at the workbook's present values. It is NaN if those fail.
   * @param profiles one for each decision, or none on a frontier
   */
  public record Solution(
      int number,
      double[] values,
      Measure goal,
      List<Constraint> constraints,
      Figure gain,
      List<Profile> profiles) {}

  /** What a search has reached. Its goal is from the search's own trials, and flatters a little. */
  public record BestSoFar(
      long tried, Measure goal, boolean allowed, List<Decision> decisions, double[] values) {}
}
