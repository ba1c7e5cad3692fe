package dev.hqr.pricing.pricers.lattice;

import dev.hqr.core.Job;
import dev.hqr.math.Kernels;
import dev.hqr.pricing.contracts.Basket;
import dev.hqr.pricing.models.Dividends;
import dev.hqr.pricing.models.Dynamics;
import dev.hqr.pricing.models.Jumps;
import dev.hqr.pricing.models.Motion;
import dev.hqr.pricing.models.Timeline;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Works one asset's values backwards from the expiry, on a mesh, with the model's own steps. At
 * each exercise date, value = max(payoff, E[next value]): Bellman's equation.
 */
public final class BackwardInduction {
  /** Beyond this deviation of the log price, a mesh cannot hold the prices that matter. */
  public static final double WILDEST = 4;

  private static final int MOST_NODES = 2048;
  private static final int MOST_NODES_IN_LAYERS = 384;
  private static final int FEWEST_NODES = 96;

  /** The tables' numbers, in all. With very many dates the mesh is made coarser to fit. */
  private static final double ROOM = 12e6;

  /** Keeps a price far off the mesh within a float. */
  private static final double HIGHEST_LOG = 70;

  /** Few paths meet so rare a jump, so they cannot correct the mesh, and it is read more finely. */
  private static final double RARE_JUMPS = 1e-3;

  private final Basket basket;
  private final IntToDoubleFunction strikes;
  private final Dynamics model;
  private final Timeline timeline;
  private final Job job;
  private final VarianceLayers layers;
  private final Mesh mesh;

  /** As {@code [level][layer][place]}, in today's money. The first level's make the hedge. */
  private final double[][][] values;

  /** What the option pays at the node in hand, on the mesh and as far again on each side. */
  private final double[] paid;

  /** What a contract does to the values at a node. */
  public interface Rule {
    /** It is called again, {@code cum}, for the moment before a dividend. */
    void apply(int node, boolean cum);
  }

  /** Each level is a set of values of its own. Off the mesh, they change as the option's payoff. */
  public BackwardInduction(
      Basket basket,
      IntToDoubleFunction strikes,
      Dynamics model,
      Timeline timeline,
      int levels,
      Job job) {
    this.basket = basket;
    this.strikes = strikes;
    this.model = model;
    this.timeline = timeline;
    this.job = job;
    layers = new VarianceLayers(model.motion(), timeline.years());
    double tables =
        (double) timeline.steps()
            * layers.count()
            * (layers.branches() + (model.jumps().rate() > 0 ? 6 : 3));
    int most = layers.count() > 1 ? MOST_NODES_IN_LAYERS : MOST_NODES;
    mesh = Mesh.of(model, timeline, (int) Math.max(FEWEST_NODES, Math.min(most, ROOM / tables)));
    job.reserve(5 * tables * mesh.size(), "This valuation");
    values = new double[levels][layers.count()][mesh.size()];
    paid = new double[3 * mesh.size()];
    Kernels.expect(tables * mesh.size() * levels);
  }

  public Mesh mesh() {
    return mesh;
  }

  public VarianceLayers layers() {
    return layers;
  }

  /** The values at the node in hand, for a rule to change. They start at 0. */
  public double[] values(int level, int layer) {
    return values[level][layer];
  }

  /** What the option would pay at a place, at the node in hand. */
  public double paid(int place) {
    return paid[mesh.size() + place];
  }

  public LatticeHedge run(Rule rule) {
    LatticeHedge.Stage[] stages = new LatticeHedge.Stage[timeline.steps()];
    for (int node = timeline.steps(); node > 0; node--) {
      job.check();
      findPaid(node);
      rule.apply(node, false);
      if (timeline.drop(node) > 0) {
        int at = node;
        resample(
            place -> mesh.place(at, Dividends.after(mesh.logPrice(at, place), timeline.drop(at))),
            at);
        rule.apply(node, true);
      }
      stages[node - 1] = stepBack(node - 1);
    }
    return new LatticeHedge(mesh, layers, List.of(stages));
  }

  /** Each level's value today, after the run. */
  public double[] today() {
    double state = model.motion().stateToday();
    return Arrays.stream(values)
        .mapToDouble(level -> layers.at(state, level)[mesh.origin()])
        .toArray();
  }

  private double paidAt(int node, double place) {
    double price = Math.exp(Math.min(HIGHEST_LOG, mesh.logPrice(node, place)));
    return model.discount(timeline.time(node))
        * basket.option().type().payoff(basket.weights()[0] * price, strikes.applyAsDouble(node));
  }

  private void findPaid(int node) {
    Kernels kernels = Kernels.get();
    double lowest = mesh.logPrice(node, -mesh.size());
    Arrays.setAll(paid, i -> Math.min(HIGHEST_LOG, lowest + i * mesh.cell()));
    kernels.exp(1, paid, 0, paid);
    kernels.affine(basket.weights()[0], paid, 0, paid);
    basket
        .option()
        .type()
        .payoff(paid, strikes.applyAsDouble(node), model.discount(timeline.time(node)));
  }

  /** Gives each node the value at another place. Off the mesh, values change as exercise's does. */
  private void resample(DoubleUnaryOperator source, int node) {
    double[] places = new double[mesh.size()];
    double[] beyond = new double[mesh.size()];
    for (int i = 0; i < places.length; i++) {
      double place = source.applyAsDouble(i);
      places[i] = Math.max(0, Math.min(mesh.size() - 1, place));
      beyond[i] = place == places[i] ? 0 : paidAt(node, place) - paidAt(node, places[i]);
    }
    for (double[][] level : values) {
      for (int layer = 0; layer < level.length; layer++) {
        double[] old = level[layer];
        level[layer] = new double[old.length];
        Arrays.setAll(level[layer], i -> mesh.at(old, places[i]) + beyond[i]);
      }
    }
  }

  private TransitionKernel.Table table(TransitionKernel kernel, double[] row) {
    int size = row.length;
    int reach = kernel.reach();
    double[] extended = new double[size + 2 * reach];
    System.arraycopy(row, 0, extended, reach, size);
    for (int i = 1; i <= reach; i++) {
      extended[reach - i] = row[0] + paid[size - i] - paid[size];
      extended[reach + size - 1 + i] = row[size - 1] + paid[2 * size - 1 + i] - paid[2 * size - 1];
    }
    return kernel.table(extended, reach, size);
  }

  private LatticeHedge.Stage stepBack(int index) {
    double span = timeline.time(index + 1) - timeline.time(index);
    TransitionKernel.Table[] jumped =
        model.jumps().rate() > 0 ? jumpBack(span) : new TransitionKernel.Table[0];
    double[][] jumpedMeans = jumped.length > 0 ? copy(values[0]) : new double[0][];
    Motion.Step step = model.motion().step(timeline.time(index), timeline.time(index + 1));
    Motion.StepDistribution distributions = distributions(step);
    int branches = layers.branches();
    TransitionKernel.Table[] moved = new TransitionKernel.Table[distributions.mean().length];
    double[][][] means = new double[values.length][layers.count()][mesh.size()];
    job.forEach(
        layers.count(),
        () ->
            layer -> {
              for (int at = layer * branches; at < (layer + 1) * branches; at++) {
                double deviation = distributions.deviation()[at];
                TransitionKernel kernel =
                    new TransitionKernel(
                        List.of(new TransitionKernel.Part(1, distributions.mean()[at], deviation)),
                        deviation / (branches > 1 ? 3 : 16),
                        mesh.size());
                for (int level = values.length - 1; level >= 0; level--) {
                  moved[at] = table(kernel, layers.at(distributions.state()[at], values[level]));
                  moved[at].addMean(layers.chance(at % branches), means[level][layer]);
                }
              }
            });
    Arrays.setAll(values, level -> copy(means[level]));
    if (step.decay() < 1) {
      resample(place -> mesh.origin() + step.decay() * (place - mesh.origin()), index + 1);
    }
    return new LatticeHedge.Stage(distributions, moved, means[0], jumped, jumpedMeans);
  }

  private static double[][] copy(double[][] rows) {
    return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
  }

  /** In cells, from the centre. */
  private Motion.StepDistribution distributions(Motion.Step step) {
    int branches = layers.branches();
    double[] states = new double[layers.count() * branches];
    double[] normals = new double[states.length];
    Arrays.setAll(states, at -> layers.state(at / branches));
    Arrays.setAll(normals, at -> layers.normal(at % branches));
    Motion.StepDistribution distributions = Motion.StepDistribution.blank(states.length);
    step.take(states, normals, distributions);
    double usual = model.motion().usualMean(step);
    Arrays.setAll(distributions.mean(), at -> (distributions.mean()[at] - usual) / mesh.cell());
    MathArrays.scaleInPlace(1 / mesh.cell(), distributions.deviation());
    return distributions;
  }

  private TransitionKernel.Table[] jumpBack(double span) {
    Jumps jumps = model.jumps();
    double[] chances = jumps.chances(span, jumps.most(span));
    double deviation = jumps.volatility() / mesh.cell();
    TransitionKernel kernel =
        new TransitionKernel(
            IntStream.range(0, chances.length)
                .mapToObj(
                    count ->
                        new TransitionKernel.Part(
                            chances[count],
                            count * jumps.mean() / mesh.cell(),
                            Math.sqrt(count) * deviation))
                .toList(),
            deviation / (jumps.rate() * timeline.years() < RARE_JUMPS ? 64 : 8),
            mesh.size());
    TransitionKernel.Table[] tables = new TransitionKernel.Table[layers.count()];
    for (int level = values.length - 1; level >= 0; level--) {
      for (int layer = 0; layer < tables.length; layer++) {
        tables[layer] = table(kernel, values[level][layer]);
        Arrays.fill(values[level][layer], 0);
        tables[layer].addMean(1, values[level][layer]);
      }
    }
    return tables;
  }
}
