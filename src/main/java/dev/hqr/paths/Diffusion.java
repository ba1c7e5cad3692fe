package dev.hqr.paths;

import dev.hqr.math.Scalars;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;

/**
 * A process with exact Gaussian transitions, for one asset or several.
 *
 * @param times after time 0; they rise, or are all 0
 */
public record Diffusion(Kind kind, List<Asset> assets, Correlation correlation, double[] times) {
  /** The processes that users choose by name. */
  public enum Kind {
    BROWNIAN,
    GBM,
    VASICEK
  }

  /** One asset. A geometric motion's mean grows at {@code drift}; Vasicek's has none. */
  public record Asset(double start, double drift, double volatility, double speed, double level) {
    public static Asset from(double start, double volatility) {
      return new Asset(start, 0, volatility, 0, 0);
    }

    public Asset drifting(double rate) {
      return new Asset(start, rate, volatility, speed, level);
    }

    public Asset reverting(double rate, double to) {
      return new Asset(start, drift, volatility, rate, to);
    }
  }

  public static Diffusion geometric(double start, double drift, double volatility, double[] times) {
    return new Diffusion(
        Kind.GBM,
        List.of(Asset.from(start, volatility).drifting(drift)),
        Correlation.SINGLE,
        times);
  }

  /** The value, or for a geometric motion its logarithm, on the path without noise. */
  double centre(Asset asset, double time) {
    return switch (kind) {
      case BROWNIAN -> asset.start + asset.drift * time;
      case GBM -> (asset.drift - asset.volatility * asset.volatility / 2) * time;
      case VASICEK ->
          asset.start - (asset.level - asset.start) * StrictMath.expm1(-asset.speed * time);
    };
  }

  /**
   * The weights of independent normals in one asset's noise over a span, for unit variance a year.
   */
  double[] mixture(int asset, double span) {
    if (sharesSpeed()) {
      return MathArrays.scale(
          Math.sqrt(Scalars.decayAverage(2 * assets.get(0).speed * span)),
          correlation.root()[asset]);
    }
    double[][] covariance = new double[assets.size()][assets.size()];
    for (int i = 0; i < covariance.length; i++) {
      for (int j = 0; j < covariance.length; j++) {
        double speeds = assets.get(i).speed + assets.get(j).speed;
        covariance[i][j] = correlation.matrix()[i][j] * Scalars.decayAverage(speeds * span);
      }
    }
    return Correlation.rootOf(covariance)[asset];
  }

  boolean stopped() {
    return times[times.length - 1] == 0;
  }

  boolean sharesSpeed() {
    return assets.stream().allMatch(asset -> asset.speed == assets.get(0).speed);
  }

  /** Assets that revert at different speeds are stepped from independent Brownian increments. */
  Driver driver() {
    double[] clock = stopped() ? Driver.evenTimes(1, times.length) : times;
    return sharesSpeed()
        ? new Driver(clock, assets.get(0).speed, correlation)
        : new Driver(clock, 0, Correlation.of(assets.size(), 0));
  }
}
