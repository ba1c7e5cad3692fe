package dev.hqr.pricing.terms;

import dev.hqr.core.Job;
import dev.hqr.paths.Correlation;
import dev.hqr.paths.PathSource;
import dev.hqr.paths.Sampling;
import dev.hqr.pricing.models.ModelPaths;
import java.util.function.UnaryOperator;

/**
 * One of the models that options are valued under.
 *
 * @param identity its terms, which are the same for each of its assets
 */
public record ModelPathSource(ModelPaths model, double[] times, int asset, String identity)
    implements PathSource.Modelled {
  @Override
  public int dimension() {
    return model.dimension();
  }

  @Override
  public UnaryOperator<double[]> onePath() {
    return model.onePath(asset);
  }

  @Override
  public int assets() {
    return model.model().assets().size();
  }

  @Override
  public Correlation correlation() {
    return model.model().correlation();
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

  @Override
  public PathSource ofAsset(int other) {
    return new ModelPathSource(model, times, other, identity);
  }
}
