package dev.hqr.pricing.pricers.lattice;

import dev.hqr.math.Kernels;
import dev.hqr.pricing.models.Dynamics;
import dev.hqr.pricing.models.Jumps;
import dev.hqr.pricing.models.Motion;
import dev.hqr.pricing.models.Timeline;
import java.util.stream.IntStream;

/**
 * The log prices at which a lattice holds values: even cells round a centre that follows the path
 * with no noise.
 *
 * @param centres at each node of the timeline
 * @param origin the place of the centre
 */
public record Mesh(double[] centres, double cell, int origin, int size) {
  private static final double DEVIATIONS = 5.5;

  /** Finer cells than this share of the term's deviation gain nothing. */
  private static final double FINEST = 1.0 / 128;

  static Mesh of(Dynamics model, Timeline timeline, int most) {
    Motion motion = model.motion();
    double years = timeline.years();
    double[] centres = new double[timeline.steps() + 1];
    centres[0] = Math.log(model.spots()[0]);
    for (int k = 0; k < timeline.steps(); k++) {
      Motion.Step step = motion.step(timeline.time(k), timeline.time(k + 1));
      centres[k + 1] =
          step.decay() * centres[k]
              + model.drift(0, timeline.time(k), timeline.time(k + 1))
              + motion.usualMean(step);
    }
    double variance = motion.variance(years);
    double fatness =
        motion
            .state()
            .map(
                state ->
                    Math.sqrt(state.highestBy().applyAsDouble(years) * years / (variance + 1e-300))
                        / 2)
            .map(ratio -> Math.max(1, Math.min(2, ratio)))
            .orElse(1.0);
    Jumps jumps = model.jumps();
    double leap =
        jumps.rate() == 0
            ? 0
            : (1 + jumps.rate() * years) * Math.abs(jumps.mean()) + 2 * jumps.volatility();
    double above =
        Math.max(1e-6, DEVIATIONS * fatness * model.deviation(0, years) + variance + leap);
    double paid =
        IntStream.range(0, centres.length)
            .mapToDouble(k -> timeline.drop(k) * Math.exp(above / 2 - centres[k]))
            .sum();
    double width = 2 * above - Math.log(Math.max(0.02, 1 - paid));
    int size = Kernels.padded((int) Math.min(most, width / (FINEST * Math.sqrt(variance))));
    double cell = width / (size - 1);
    return new Mesh(centres, cell, Math.min(size - 3, (int) ((width - above) / cell)), size);
  }

  public double logPrice(int node, double place) {
    return centres[node] + (place - origin) * cell;
  }

  public double place(int node, double logPrice) {
    return origin + (logPrice - centres[node]) / cell;
  }

  /** The place held within the mesh, short of its last node. */
  public double held(double place) {
    return place < 0 ? 0 : Math.min(place, size - 1.000001);
  }

  /** A row's value at a place within the mesh, by a cubic through the four nearest. */
  double at(double[] row, double place) {
    int first = Math.max(0, Math.min(size - 4, (int) place - 1));
    double u = place - first;
    return (row[first + 3] * u * (u - 1) * (u - 2) - row[first] * (u - 1) * (u - 2) * (u - 3)) / 6
        + (row[first + 1] * (u - 2) - row[first + 2] * (u - 1)) * u * (u - 3) / 2;
  }
}
