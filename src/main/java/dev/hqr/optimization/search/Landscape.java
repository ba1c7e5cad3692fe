package dev.hqr.optimization.search;

import dev.hqr.simulation.FixedTrials;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** What a solver sees of a problem. The same choice always gives the same candidate. */
public interface Landscape {
  List<Variable> variables();

  boolean isEquation(int constraint);

  /** How far a constraint may be missed, by rounding, and count as met. */
  double tolerance(int constraint);

  List<Candidate> at(List<double[]> choices);

  /** Each move from one choice, which costs less than so many choices. */
  List<Candidate> around(double[] choice, List<FixedTrials.Move> moves);

  /** Whether values jump in single trials, so that a slope must be taken over a wide step. */
  boolean mayJump();

  /**
   * Whether a solver is to stop, because its share of the work is spent or the user has had enough.
   */
  boolean isSpent();

  /** About how many more choices that share pays for. */
  double choicesLeft();

  /** About how many more times it pays for one move of each variable. */
  double sweepsLeft();

  default Candidate at(double[] choice) {
    return at(List.of(choice)).get(0);
  }

  /** The places of the variables that pass a test, and can move. */
  default int[] movable(Predicate<Variable> test) {
    return IntStream.range(0, variables().size())
        .filter(j -> !variables().get(j).isFixed() && test.test(variables().get(j)))
        .toArray();
  }
}
