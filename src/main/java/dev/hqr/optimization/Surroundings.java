package dev.hqr.optimization;

import dev.hqr.optimization.search.Candidate;
import dev.hqr.optimization.search.Variable;
import dev.hqr.simulation.FixedTrials;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What happens round an answer, as each decision moves alone. */
final class Surroundings {
  /** With no more decisions than this, each is followed across its whole range. */
  private static final int MOST_CURVES = 6;

  private static final int POINTS = 20;

  /** A decision with no steps of its own is moved by this share of its range. */
  private static final double NEARBY = 0.05;

  private final Stage stage;
  private final double[] answer;
  private final Candidate centre;
  private final List<FixedTrials.Move> moves = new ArrayList<>();
  private final List<Stage.Scored> moved;

  /**
   * @param whole whether profiles will be wanted, and not only what binds
   */
  Surroundings(Stage stage, double[] answer, boolean whole) {
    this.stage = stage;
    this.answer = answer;
    centre = stage.at(answer);
    for (int j = 0; j < answer.length; j++) {
      Variable variable = stage.variables().get(j);
      double value = answer[j];
      double reach = variable.isFine() ? NEARBY * variable.width() : variable.step();
      DoubleStream near =
          whole || !variable.isContinuous()
              ? DoubleStream.of(value - reach, value + reach).map(variable::nearest)
              : DoubleStream.empty();
      // A curve's other points keep clear of the answer, so that its neighbours are the nearby
      // ones.
      DoubleStream far =
          IntStream.rangeClosed(0, whole && answer.length <= MOST_CURVES ? POINTS : -1)
              .mapToDouble(i -> variable.at((double) i / POINTS))
              .filter(other -> Math.abs(other - value) > reach);
      int place = j;
      DoubleStream.concat(
              DoubleStream.concat(near, far), DoubleStream.of(value).filter(any -> whole))
          .distinct()
          .sorted()
          .forEach(other -> moves.add(new FixedTrials.Move(place, other)));
    }
    moved = stage.withGoals(answer, moves);
  }

  /** Whether a constraint is on its limit, or is broken by one step that would gain. */
  boolean binds(int constraint, double near) {
    return centre.constraints()[constraint] >= -near && stage.movable(Variable::isFine).length > 0
        || IntStream.range(0, moves.size())
            .filter(
                i ->
                    !stage.variables().get(moves.get(i).parameter()).isContinuous()
                        && isNext(moves.get(i)))
            .anyMatch(
                i ->
                    moved.get(i).candidate().objective() < centre.objective()
                        && afterOneStep(i, constraint) > stage.tolerance(constraint));
  }

  /**
   * A decision with very many steps was moved by several, so one step's effect is in proportion.
   */
  private double afterOneStep(int move, int constraint) {
    int decision = moves.get(move).parameter();
    double share =
        stage.variables().get(decision).step()
            / Math.abs(moves.get(move).value() - answer[decision]);
    double here = centre.constraints()[constraint];
    return here
        + Math.min(1, share) * (moved.get(move).candidate().constraints()[constraint] - here);
  }

  private boolean isNext(FixedTrials.Move move) {
    Variable variable = stage.variables().get(move.parameter());
    return Math.abs(move.value() - answer[move.parameter()])
        <= Math.max(1.5 * variable.step(), variable.isFine() ? 1.1 * NEARBY * variable.width() : 0);
  }

  private int[] movesOf(int decision) {
    return IntStream.range(0, moves.size())
        .filter(i -> moves.get(i).parameter() == decision)
        .toArray();
  }

  /** The decisions that can move, and change nothing when they do. */
  IntStream flat() {
    return IntStream.range(0, answer.length)
        .filter(
            j ->
                movesOf(j).length > 1
                    && Arrays.stream(movesOf(j))
                        .mapToObj(i -> moved.get(i).candidate())
                        .allMatch(
                            other ->
                                other.objective() == centre.objective()
                                    && Arrays.equals(other.constraints(), centre.constraints())));
  }

  /** Each passes through the goal as it was measured. */
  List<OptimizationResult.Profile> profiles(double goal) {
    return IntStream.range(0, answer.length)
        .mapToObj(
            j -> {
              int[] own = movesOf(j);
              double searched =
                  Arrays.stream(own)
                      .filter(i -> moves.get(i).value() == answer[j])
                      .mapToDouble(i -> moved.get(i).goal())
                      .sum();
              boolean[] allowed = new boolean[own.length];
              IntStream.range(0, own.length)
                  .forEach(
                      i ->
                          allowed[i] =
                              moved.get(own[i]).candidate().isFeasible()
                                  || moves.get(own[i]).value() == answer[j]);
              return new OptimizationResult.Profile(
                  Arrays.stream(own).mapToDouble(i -> moves.get(i).value()).toArray(),
                  Arrays.stream(own)
                      .mapToDouble(i -> moved.get(i).goal() - searched + goal)
                      .toArray(),
                  allowed);
            })
        .toList();
  }
}
