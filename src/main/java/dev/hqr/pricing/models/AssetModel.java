package dev.hqr.pricing.models;

import dev.hqr.core.Job;
import dev.hqr.paths.Driver;
import dev.hqr.paths.PathSampler;
import dev.hqr.paths.Sampling;
import dev.hqr.pricing.contracts.OptionContract;
import dev.hqr.pricing.contracts.Schedule;
import java.util.List;

/** A model of assets' prices. Every option can be valued under every such model. */
public interface AssetModel extends Model {
  /** Today's prices. */
  double[] spots();

  /** The Gaussian noise that it needs. Moving an input leaves this as it is. */
  Driver driver(Schedule schedule);

  /** Turns a block of the driver's paths, which it leaves as they are, into prices. */
  void move(Schedule schedule, double[][] x, Moves out);

  /** What its Greeks move, in the order that they are shown. Theta is the contract's. */
  List<? extends Bump<? extends AssetModel>> bumps(OptionContract contract);

  @Override
  default double[][][] paths(Schedule schedule, int count, Sampling sampling, Job job) {
    double[][][] prices = new double[spots().length][schedule.steps() + 1][count];
    PathSampler.sample(
        driver(schedule),
        count,
        sampling,
        false,
        job,
        (x, row, stride, paths) -> {
          Moves moves = Moves.blank(spots().length, schedule.steps(), x[0].length);
          move(schedule, x, moves);
          for (int asset = 0; asset < prices.length; asset++) {
            for (int date = 0; date <= schedule.steps(); date++) {
              for (int i = 0; i < paths; i++) {
                prices[asset][date][row + i] = Math.exp(moves.logPrices()[asset][date][i]);
              }
            }
          }
        });
    return prices;
  }
}
