package dev.hqr.terms;

import dev.hqr.core.Job;
import dev.hqr.paths.Diffusion;
import dev.hqr.paths.PathSampler;
import dev.hqr.paths.Sampling;
import dev.hqr.paths.Transitions;
import dev.hqr.pricing.models.ModelPaths;

/** A process whose paths a worksheet asks for, with the asset that it wants. */
public sealed interface PathSource {
  /** After time 0. */
  double[] times();

  int assets();

  /** As {@code [step][path]}, time 0 first. */
  double[][] paths(int n, Sampling sampling, boolean antithetic, Job job);

  /** The mean at time 0 and after each step. */
  double[] means();

  /** Whether the size of the steps brings no error. */
  boolean isExact();

  /** One with normal transitions. */
  record Gaussian(Diffusion process, int asset) implements PathSource {
    @Override
    public double[] times() {
      return process.times();
    }

    @Override
    public int assets() {
      return process.assets().size();
    }

    @Override
    public double[][] paths(int n, Sampling sampling, boolean antithetic, Job job) {
      return PathSampler.paths(process, asset, n, sampling, antithetic, job);
    }

    @Override
    public double[] means() {
      return new Transitions(process, asset).means();
    }

    @Override
    public boolean isExact() {
      return true;
    }
  }

  /**
   * One of the models that options are valued under.
   *
   * @param terms its own, the same for each of its assets
   */
  record Modelled(ModelPaths model, double[] times, int asset, String terms) implements PathSource {
    @Override
    public int assets() {
      return model.model().assets().size();
    }

    @Override
    public double[][] paths(int n, Sampling sampling, boolean antithetic, Job job) {
      return model.sample(n, sampling, antithetic, job)[asset];
    }

    @Override
    public double[] means() {
      return model.means(asset);
    }

    @Override
    public boolean isExact() {
      return model.model().motion().state().isEmpty();
    }
  }
}
