package dev.hqr.optimization.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * One choice of the decisions, and what it comes to.
 *
 * @param objective to be as low as it can. It is NaN if some trial failed.
 * @param constraints each met at 0 or below, or for an equation at 0
 * @param violation how far it is from meeting them all: 0 if it does, and infinite if it failed
 */
public record Candidate(double[] values, double objective, double[] constraints, double violation) {
  /** The best first: by violation, and then by objective. */
  public static final Comparator<Candidate> ORDER =
      Comparator.comparingDouble(Candidate::violation).thenComparingDouble(Candidate::objective);

  public boolean isFeasible() {
    return violation == 0;
  }

  public boolean hasFailed() {
    return Double.isInfinite(violation);
  }

  public boolean beats(Candidate other) {
    return violation == other.violation
        ? objective < other.objective - 1e-13 * Math.abs(objective)
        : violation < other.violation;
  }

  /** Tells choices apart in a set. */
  public static List<Double> key(double[] values) {
    return Arrays.stream(values).map(value -> value + 0.0).boxed().toList();
  }
}
