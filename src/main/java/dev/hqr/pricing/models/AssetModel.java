package dev.hqr.pricing.models;

import dev.hqr.core.Job;
import dev.hqr.paths.Sampling;
import dev.hqr.pricing.contracts.Schedule;

/** A model of assets' prices. Every option can be valued under every such model. */
public interface AssetModel extends Model {
  /** Today's prices. */
  double[] spots();

  /** This model in the form that every contract can use. */
  Dynamics dynamics();

  @Override
  default double[][][] paths(Schedule schedule, int count, Sampling sampling, Job job) {
    return ModelPaths.of(dynamics(), schedule).sample(count, sampling, false, job);
  }
}
