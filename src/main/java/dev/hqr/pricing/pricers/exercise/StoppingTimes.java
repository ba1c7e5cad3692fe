package dev.hqr.pricing.pricers.exercise;

import dev.hqr.math.Kernels;
import dev.hqr.pricing.contracts.Basket;
import dev.hqr.pricing.contracts.Exercisable;
import dev.hqr.pricing.models.PathBlock;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Follows a block of paths under a policy, to where each is exercised. */
final class StoppingTimes {
  private final Exercisable contract;
  private final Basket basket;
  private final List<ExerciseDate> chances;
  private final PathBlock pathBlock;
  private final ExercisePolicy.Guide guide;
  private final double[] discounts;
  private final double[] gains;
  private final double[] paid;
  private final double[] waiting;
  private final double[] best;
  private final int[] stops;

  StoppingTimes(Exercisable contract, ExercisePolicy policy, PathBlock pathBlock) {
    this.pathBlock = pathBlock;
    this.contract = contract;
    basket = contract.basket();
    chances = ExerciseDate.all(contract, pathBlock.timeline());
    guide = policy.guide(pathBlock);
    discounts =
        chances.stream()
            .mapToDouble(
                chance -> pathBlock.model().discount(pathBlock.timeline().time(chance.node())))
            .toArray();
    gains = new double[pathBlock.width()];
    paid = new double[pathBlock.width()];
    waiting = new double[pathBlock.width()];
    best = new double[pathBlock.width()];
    stops = new int[pathBlock.width()];
  }

  /** Writes a basket's level from its log prices, with a row to work in. */
  static void level(Basket basket, IntFunction<double[]> logPrice, double[] work, double[] out) {
    basket.level(
        asset -> {
          Kernels.get().exp(1, logPrice.apply(asset), 0, work);
          return work;
        },
        out);
  }

  /** Writes what each path is paid, less what the hedge has gained by then if it is hedged. */
  void follow(double[][] x, double[][] extras, boolean hedged, double[] out) {
    pathBlock.take(x, extras);
    Arrays.fill(gains, 0);
    Arrays.fill(best, Double.NEGATIVE_INFINITY);
    Arrays.fill(stops, chances.size());
    for (int c = 0, step = 0; c < chances.size(); c++) {
      ExerciseDate chance = chances.get(c);
      boolean last = c == chances.size() - 1;
      for (; hedged && step < chance.node(); step++) {
        guide.hedge(step, gains);
      }
      level(basket, asset -> chance.logPrice(pathBlock, asset), waiting, paid);
      basket.option().type().payoff(paid, contract.strikeAt(chance.node()), discounts[c]);
      if (!last) {
        guide.waiting(chance, paid, waiting);
      }
      // Nobody need exercise for nothing, so such a chance is left out of the upper bound too.
      for (int i = 0; i < out.length; i++) {
        if (last || paid[i] > 0) {
          best[i] = Math.max(best[i], paid[i] - gains[i]);
          if (stops[i] > c && (last || waiting[i] < 0)) {
            out[i] = paid[i] - gains[i];
            stops[i] = paid[i] > 0 ? c : chances.size();
          }
        }
      }
    }
  }

  /**
   * The most that each path could have been paid with foresight, less the hedge's gains. Its mean
   * is an upper bound (Rogers, 2002).
   */
  double[] best() {
    return best;
  }

  /** The number of the chance that each path took, or the count of chances if it took none. */
  int[] stops() {
    return stops;
  }
}
