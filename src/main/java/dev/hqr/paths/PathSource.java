package dev.hqr.paths;

import dev.hqr.core.Job;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A process whose paths a worksheet asks for, with the asset that it wants. */
public interface PathSource {
  /** After time 0. */
  double[] times();

  int assets();

  /** The one that is wanted, counted from 0. */
  int asset();

  /** Another asset of the same process. */
  PathSource ofAsset(int other);

  /** Equal for the assets of one process, and for no others. */
  Object identity();

  Correlation correlation();

  /** Whether it has several assets, and some of them move together. */
  default boolean isCorrelated() {
    double[][] matrix = correlation().matrix();
    return assets() > 1
        && IntStream.range(0, matrix.length)
            .anyMatch(i -> IntStream.range(0, i).anyMatch(j -> matrix[i][j] != 0));
  }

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
    public PathSource ofAsset(int other) {
      return new Gaussian(process, other);
    }

    @Override
    public Object identity() {
      return List.of(
          process.kind(),
          process.assets(),
          Arrays.deepToString(correlation().matrix()),
          Arrays.toString(times()));
    }

    @Override
    public Correlation correlation() {
      return process.correlation();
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

  /** One whose whole path is worked out at once, from independent normals. */
  interface Modelled extends PathSource {
    /** How many normals a path takes. */
    int dimension();

    /** One thread's map from those normals to the price at time 0 and after each step. */
    UnaryOperator<double[]> onePath();
  }
}
