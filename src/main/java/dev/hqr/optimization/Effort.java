package dev.hqr.optimization;

import dev.hqr.optimization.search.Variable;
import dev.hqr.simulation.FixedTrials;
import dev.hqr.simulation.ParametricModel;
import java.util.List;
import java.util.OptionalInt;

/**
 * How many trials each stage gets, and how much work. All follows from the model's cost, so that
 * the largest problems take about 20 seconds on two cores, and any run can be repeated.
 *
 * @param trials of the three stages of the search
 * @param measured the trials of each measurement
 * @param budget of each stage, in the units of {@link Tape#cost}
 */
record Effort(int[] trials, int measured, double budget) {
  static final int STAGES = 3;

  private static final double BUDGET = 4e10;

  /** The last stage can pay for so many sweeps of every variable. */
  private static final int SWEEPS = 10;

  private static final int MOST_SEARCHED = 1 << 18;
  private static final int MOST_MEASURED = 1 << 19;
  private static final int FEWEST = 512;
  private static final double MOST_BYTES = 2.3e8;

  /**
   * @param probe a few trials, which show what each costs
   * @param share of the usual work that each solution gets
   * @param asked the user's number of trials
   */
  static Effort of(
      ParametricModel model,
      FixedTrials probe,
      List<Variable> variables,
      double share,
      OptionalInt asked) {
    if (model.subjectCount() == 0) {
      return new Effort(new int[] {2, 2, 2}, 2, share * BUDGET);
    }
    double sweep = Stage.sweepCost(probe, variables) * (model.mayJump() ? 2 : 1);
    int measured =
        asked.orElse(
            floor(
                Math.min(
                    share * MOST_MEASURED,
                    Math.min(
                        share * BUDGET / 10 / model.trialCost(),
                        MOST_BYTES / 8 / (model.subjectCount() + 8))),
                8 * FEWEST));
    int last =
        Math.min(
            measured,
            floor(
                Math.min(
                    share * MOST_SEARCHED,
                    Math.min(share * BUDGET / SWEEPS / sweep, MOST_BYTES / probe.bytes())),
                2 * FEWEST));
    return new Effort(
        new int[] {
          Math.min(last, Math.max(FEWEST, last / 64)),
          Math.min(last, Math.max(2 * FEWEST, last / 8)),
          last
        },
        measured,
        share * BUDGET);
  }

  private static int floor(double count, int least) {
    return Math.max(least, Integer.highestOneBit((int) count));
  }
}
