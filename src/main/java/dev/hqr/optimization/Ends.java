package dev.hqr.optimization;

import dev.hqr.optimization.problem.Problem;
import dev.hqr.optimization.search.Variable;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The ranges that are searched. A decision that has no end of its own, as Solver allows, is given
 * one.
 */
final class Ends {
  private static final int FIRST_REACH = 4;
  private static final int GROWTH = 20;

  private Ends() {}

  /**
   * @param used whether anything depends on each. One that nothing does is kept as it is.
   */
  static List<Variable> first(List<Problem.Decision> decisions, boolean[] used) {
    double typical =
        decisions.stream()
            .mapToDouble(decision -> Math.abs(decision.present()))
            .filter(size -> size > 0)
            .average()
            .orElse(1);
    return IntStream.range(0, decisions.size())
        .mapToObj(
            j -> {
              Problem.Decision own = decisions.get(j);
              double centre = Math.max(own.low(), Math.min(own.high(), own.present()));
              Variable whole =
                  between(
                      own,
                      centre,
                      centre,
                      FIRST_REACH * Math.max(Math.max(typical, own.step()), Math.abs(centre)));
              return used[j]
                  ? whole
                  : new Variable(whole.nearest(centre), whole.nearest(centre), own.step());
            })
        .toList();
  }

  private static Variable between(Problem.Decision own, double low, double high, double reach) {
    double below =
        own.step() == 0 ? low - reach : own.step() * Math.floor((low - reach) / own.step());
    return new Variable(
        Double.isFinite(own.low()) ? own.low() : below,
        Double.isFinite(own.high()) ? own.high() : high + reach,
        own.step());
  }

  /** With each end that is not the user's moved far out, if a choice lies near it. */
  static List<Variable> widened(
      List<Problem.Decision> decisions, List<Variable> variables, double[] choice) {
    IntPredicate near =
        j -> {
          Variable own = variables.get(j);
          return !own.isFixed()
              && (Double.isInfinite(decisions.get(j).low()) && choice[j] <= own.at(0.1)
                  || Double.isInfinite(decisions.get(j).high()) && choice[j] >= own.at(0.9));
        };
    return IntStream.range(0, choice.length)
        .mapToObj(
            j ->
                near.test(j)
                    ? between(
                        decisions.get(j),
                        variables.get(j).low(),
                        variables.get(j).high(),
                        GROWTH * variables.get(j).width())
                    : variables.get(j))
        .toList();
  }
}
