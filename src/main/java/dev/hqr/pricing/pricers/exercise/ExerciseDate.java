package dev.hqr.pricing.pricers.exercise;

import dev.hqr.pricing.contracts.Exercisable;
import dev.hqr.pricing.models.PathBlock;
import dev.hqr.pricing.models.Timeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;

/**
 * A moment at which an option may be exercised, after today.
 *
 * @param cum whether it is just before the node's dividend
 * @param rank how many halvings of an American's chances it outlasts
 */
record ExerciseDate(int node, boolean cum, int rank) {
  /** In order of time. The last is the expiry. */
  static List<ExerciseDate> all(Exercisable contract, Timeline timeline) {
    if (!contract.american()) {
      return Arrays.stream(timeline.dates())
          .skip(1)
          .filter(node -> node >= first(contract, timeline))
          .mapToObj(node -> new ExerciseDate(node, false, Integer.MAX_VALUE))
          .toList();
    }
    List<ExerciseDate> chances = new ArrayList<>();
    int first = first(contract, timeline);
    for (int node = Math.max(1, first); node <= timeline.steps(); node++) {
      if (timeline.drop(node) > 0 && node > first) {
        chances.add(new ExerciseDate(node, true, Integer.MAX_VALUE));
      }
      chances.add(new ExerciseDate(node, false, timeline.nodes().get(node).rank()));
    }
    return chances;
  }

  /** The first node at which it has vested. It goes by the dates, which theta moves. */
  static int first(Exercisable contract, Timeline timeline) {
    if (contract.vesting() == 0) {
      return 0;
    }
    long earlier =
        Arrays.stream(contract.keyDates().times())
            .filter(time -> time < contract.vesting() * (1 - 1e-9))
            .count();
    return timeline.dates()[(int) earlier + 1];
  }

  /** How many sets of chances a fit values. */
  static int levels(Exercisable contract) {
    return contract.american() ? 3 : 1;
  }

  double[] logPrice(PathBlock pathBlock, int asset) {
    return cum
        ? MathArrays.ebeAdd(pathBlock.diffused(node - 1), pathBlock.jumpSampler().total(node - 1))
        : pathBlock.logPrice(asset, node);
  }
}
