package dev.hqr.pricing.estimator;

import dev.hqr.core.Job;
import dev.hqr.math.Kernels;
import dev.hqr.paths.Construction;
import dev.hqr.paths.NormalBlock;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A payoff as a function of independent normals.
 *
 * @param widened how many leading coordinates are stretched, with a weight to undo it. The weighted
 *     payoff then vanishes at the cube's faces, so its error is not left to the few outermost
 *     points, which would make the replicates skewed and the interval too short.
 */
record Sampler(Construction construction, Integrand integrand, boolean antithetic, int widened) {
  /** The stretch of each leading coordinate. */
  private static final double[] STRETCH = {1.6, 1.25};

  int dimension() {
    return construction.dimension() + integrand.extras();
  }

  Sampler with(Integrand other) {
    return new Sampler(construction, other, antithetic, widened);
  }

  /** One thread's map from a block of normals, which it spends, to their payoffs. */
  Function<double[][], double[]> worker(int width) {
    Kernels kernels = Kernels.get();
    UnaryOperator<double[][]> builder = construction.builder(width);
    Integrand.Evaluator evaluator = integrand.evaluators().apply(width);
    double[] values = new double[width];
    double[] mirrored = new double[width];
    double[] weights = new double[width];
    // The weight has mean 1, so it need only multiply what a path adds to the mean path's payoff.
    double level =
        widened == 0
            ? 0
            : new Sampler(construction, integrand, false, 0)
                .at(List.of(new double[0]), Job.standard())[0];
    return z -> {
      if (widened > 0) {
        widen(z, weights);
      }
      double[][] extras = Arrays.copyOfRange(z, construction.dimension(), z.length);
      double[][] x =
          builder.apply(extras.length == 0 ? z : Arrays.copyOf(z, construction.dimension()));
      evaluator.evaluate(x, extras, values);
      if (antithetic) {
        NormalBlock.negate(x);
        NormalBlock.negate(extras);
        evaluator.evaluate(x, extras, mirrored);
        kernels.combine(0.5, values, 0.5, mirrored, values);
      }
      if (widened > 0) {
        kernels.affine(1, values, -level, values);
        kernels.multiply(values, weights, values);
        kernels.affine(1, values, level, values);
      }
      return values;
    };
  }

  /** The payoff at each of some points, given by their leading coordinates; the rest are 0. */
  double[] at(List<double[]> points, Job job) {
    int width = NormalBlock.width(dimension(), points.size());
    Function<double[][], double[]> worker = worker(width);
    double[][] z = new double[dimension()][width];
    double[] values = new double[points.size()];
    for (int first = 0; first < values.length; first += width) {
      job.check();
      int count = Math.min(width, values.length - first);
      for (double[] row : z) {
        Arrays.fill(row, 0);
      }
      for (int i = 0; i < count; i++) {
        double[] point = points.get(first + i);
        for (int j = 0; j < point.length; j++) {
          z[j][i] = point[j];
        }
      }
      System.arraycopy(worker.apply(z), 0, values, first, count);
    }
    return values;
  }

  private void widen(double[][] z, double[] weights) {
    Kernels kernels = Kernels.get();
    Arrays.fill(weights, 0);
    double volume = 1;
    for (int j = 0; j < Math.min(widened, construction.dimension()); j++) {
      kernels.addProduct((1 - STRETCH[j] * STRETCH[j]) / 2, z[j], z[j], weights);
      kernels.affine(STRETCH[j], z[j], 0, z[j]);
      volume *= STRETCH[j];
    }
    kernels.exp(1, weights, Math.log(volume), weights);
  }
}
