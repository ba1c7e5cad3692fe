package dev.hqr.optimization;

import dev.hqr.optimization.search.Candidate;
import java.util.List;
import java.util.function.BiConsumer;

/** Counts the choices that a search tries, and tells of the best so far. */
final class Tally {
  private final BiConsumer<Candidate, Double> listener;
  private long tried;
  private long failed;
  private double[] firstFailed = new double[0];

  /**
   * @param listener hears of each better candidate, with its goal
   */
  Tally(BiConsumer<Candidate, Double> listener) {
    this.listener = listener;
  }

  void count(List<Candidate> found) {
    tried += found.size();
    for (Candidate candidate : found) {
      if (candidate.hasFailed() && failed++ == 0) {
        firstFailed = candidate.values();
      }
    }
  }

  void reached(Candidate best, double goal) {
    listener.accept(best, goal);
  }

  long tried() {
    return tried;
  }

  long failed() {
    return failed;
  }

  double[] firstFailed() {
    return firstFailed;
  }
}
