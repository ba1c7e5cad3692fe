package dev.hqr.pricing.pricers.exercise;

import dev.hqr.core.Job;
import dev.hqr.pricing.contracts.Exercisable;
import dev.hqr.pricing.contracts.Vanilla;
import dev.hqr.pricing.models.Dynamics;
import dev.hqr.pricing.models.PathBlock;
import dev.hqr.pricing.models.Timeline;
import dev.hqr.pricing.pricers.lattice.BackwardInduction;
import dev.hqr.pricing.pricers.lattice.LatticeHedge;
import dev.hqr.pricing.pricers.lattice.Mesh;
import dev.hqr.pricing.pricers.lattice.VarianceLayers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/**
 * One asset's policy, by backward induction on a mesh.
 *
 * @param waiting for each chance and layer, how much more waiting is worth than exercise
 */
record LatticePolicy(
    Mesh mesh,
    VarianceLayers layers,
    LatticeHedge hedge,
    Map<ExerciseDate, float[][]> waiting,
    Exercisable contract,
    double[] values)
    implements ExercisePolicy {

  /** Below this share of the strike, a gain from exercise may be the tables' rounding. */
  private static final double ROUNDING = 1e-7;

  static ExercisePolicy fit(Exercisable contract, Dynamics model, Timeline timeline, Job job) {
    int levels = ExerciseDate.levels(contract);
    BackwardInduction back =
        new BackwardInduction(contract.basket(), contract::strikeAt, model, timeline, levels, job);
    Map<Integer, List<ExerciseDate>> chances =
        ExerciseDate.all(contract, timeline).stream()
            .collect(Collectors.groupingBy(ExerciseDate::node));
    Map<ExerciseDate, float[][]> waiting = new HashMap<>();
    LatticeHedge hedge =
        back.run(
            (node, cum) ->
                chances.getOrDefault(node, List.of()).stream()
                    .filter(chance -> chance.cum() == cum)
                    .forEach(
                        chance ->
                            waiting.put(
                                chance, exercise(back, Math.min(levels - 1, chance.rank())))));
    return new LatticePolicy(back.mesh(), back.layers(), hedge, waiting, contract, back.today());
  }

  /** Exercises where that pays, at every level up to one, and returns the first level's margins. */
  private static float[][] exercise(BackwardInduction back, int highest) {
    float[][] margins = new float[back.layers().count()][back.mesh().size()];
    for (int level = highest; level >= 0; level--) {
      for (int layer = 0; layer < margins.length; layer++) {
        double[] row = back.values(level, layer);
        for (int i = 0; i < row.length; i++) {
          margins[layer][i] = (float) (row[i] - back.paid(i));
          row[i] = Math.max(row[i], back.paid(i));
        }
      }
    }
    return margins;
  }

  @Override
  public Guide guide(PathBlock pathBlock) {
    return new Guide() {
      @Override
      public void hedge(int step, double[] gains) {
        hedge.add(pathBlock, step, gains);
      }

      @Override
      public void waiting(ExerciseDate chance, double[] paid, double[] out) {
        float[][] rows = Objects.requireNonNull(waiting.get(chance));
        double[] logPrice = chance.logPrice(pathBlock, 0);
        double[] state = pathBlock.state(chance.node());
        for (int i = 0; i < out.length; i++) {
          if (paid[i] > 0) {
            double place = mesh.held(mesh.place(chance.node(), logPrice[i]));
            int layer = layers.below(state[i]);
            double share = layers.share(layer, state[i]);
            out[i] =
                (1 - share) * read(rows[layer], place)
                    + (share == 0 ? 0 : share * read(rows[layer + 1], place));
          }
        }
      }
    };
  }

  private static double read(float[] row, double place) {
    int node = (int) place;
    return row[node] + (place - node) * (row[node + 1] - row[node]);
  }

  /** With a random variance, at the layer nearest to the variance's mean. */
  @Override
  public OptionalDouble boundary(ExerciseDate chance) {
    float[] row = Objects.requireNonNull(waiting.get(chance))[layers.usual()];
    Vanilla option = contract.basket().option();
    int sign = option.type().sign();
    int edge = mesh.size() / 16;
    for (int from = edge; from < mesh.size() - edge; from++) {
      int node = sign > 0 ? from : mesh.size() - 1 - from;
      double price = Math.exp(mesh.logPrice(chance.node(), node));
      if (row[node] < -ROUNDING * Math.max(price, option.strike())) {
        double back = row[node] / (row[node] - Math.max(0, row[node - sign]));
        return from == edge
            ? OptionalDouble.empty()
            : OptionalDouble.of(
                Math.exp(mesh.logPrice(chance.node(), node - sign * back))
                    + (option.strike() - contract.strikeAt(chance.node())));
      }
    }
    return OptionalDouble.empty();
  }
}
