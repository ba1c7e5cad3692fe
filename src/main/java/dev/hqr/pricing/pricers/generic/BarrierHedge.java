package dev.hqr.pricing.pricers.generic;

import dev.hqr.core.Job;
import dev.hqr.math.Kernels;
import dev.hqr.paths.Corridor;
import dev.hqr.pricing.contracts.Barrier;
import dev.hqr.pricing.contracts.Basket;
import dev.hqr.pricing.models.Dynamics;
import dev.hqr.pricing.models.Motion;
import dev.hqr.pricing.models.PathBlock;
import dev.hqr.pricing.models.Timeline;
import dev.hqr.pricing.pricers.lattice.BackwardInduction;
import dev.hqr.pricing.pricers.lattice.LatticeHedge;
import java.util.Arrays;
import java.util.Optional;

/**
 * A rough hedge of a barrier option, to take off each path. A knock-in is the plain option less
 * what survives.
 *
 * @param surviving the hedge of what a path is paid for surviving, or at the hit
 * @param sign of that in the contract
 */
record BarrierHedge(LatticeHedge surviving, int sign, Optional<LatticeHedge> plain) {
  /** Watching at the nodes, a barrier this many deviations nearer acts as one watched always. */
  private static final double NEARER = 0.5826;

  static BarrierHedge fit(Barrier trade, int sign, Dynamics model, Timeline timeline, Job job) {
    boolean in = trade.knock() == Barrier.Knock.IN;

    return new BarrierHedge(
        hedge(trade, trade.barriers(), model, timeline, job),
        in ? -sign : sign,
        in && !trade.option().isWorthless()
            ? Optional.of(hedge(trade, Corridor.OPEN, model, timeline, job))
            : Optional.empty());
  }

  private static LatticeHedge hedge(
      Barrier trade, Corridor barriers, Dynamics model, Timeline timeline, Job job) {
    BackwardInduction back =
        new BackwardInduction(
            Basket.ofOne(trade.option()), node -> trade.option().strike(), model, timeline, 1, job);
    boolean in = trade.knock() == Barrier.Knock.IN;
    double lower = Math.log(barriers.lower());
    double upper = Math.log(barriers.upper());
    return back.run(
        (node, cum) -> {
          if (trade.isDated() && (cum || Arrays.binarySearch(timeline.dates(), node) < 0)) {
            return;
          }
          double from = timeline.time(node - 1);
          double to = timeline.time(node);
          double rebate = barriers.equals(Corridor.OPEN) ? 0 : trade.rebate() * model.discount(to);
          Motion.StepDistribution distribution = Motion.StepDistribution.blank(1);
          for (int layer = 0; layer < back.layers().count(); layer++) {
            model
                .motion()
                .step(from, to)
                .take(new double[] {back.layers().state(layer)}, new double[1], distribution);
            double ramp =
                Math.max(
                    back.mesh().cell(),
                    trade.isDated() ? 0 : 2 * NEARER * Math.sqrt(distribution.bridge()[0]));
            double[] row = back.values(0, layer);
            for (int i = 0; i < row.length; i++) {
              double logPrice = back.mesh().logPrice(node, i);
              double alive =
                  Math.max(
                      0,
                      Math.min(
                          1,
                          Math.min(logPrice - lower, upper - logPrice) / ramp
                              + (trade.isDated() ? 0.5 : 0)));
              double value =
                  node == timeline.steps() && !cum ? back.paid(i) - (in ? rebate : 0) : row[i];
              row[i] = alive * value + (in ? 0 : (1 - alive) * rebate);
            }
          }
        });
  }

  /** Takes its gains off the payoffs, given each path's chance of having survived to each node. */
  void takeOff(PathBlock pathBlock, double[][] alive, double[] payoffs) {
    double[] gains = new double[payoffs.length];
    for (int step = 0; step < pathBlock.timeline().steps(); step++) {
      Arrays.fill(gains, 0);
      surviving.add(pathBlock, step, gains);
      Kernels.get().addProduct(-sign, alive[step], gains, payoffs);
      if (plain.isPresent()) {
        Arrays.fill(gains, 0);
        plain.get().add(pathBlock, step, gains);
        Kernels.get().combine(1, payoffs, -1, gains, payoffs);
      }
    }
  }
}
