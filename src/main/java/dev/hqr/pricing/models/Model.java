package dev.hqr.pricing.models;

import dev.hqr.core.Job;
import dev.hqr.paths.Sampling;
import dev.hqr.pricing.contracts.Schedule;

/** How prices or rates move. */
public interface Model {
  /** Paths of each underlying, as {@code [asset][date][path]}, today first. */
  double[][][] paths(Schedule schedule, int count, Sampling sampling, Job job);
}
