package dev.hqr.distributions;

import java.util.Optional;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;

/** One of the library's continuous laws, moved and stretched. */
record Continuous(ContinuousDistribution law, double location, double scale, boolean isSlow)
    implements Law {
  static Law of(ContinuousDistribution law) {
    return new Continuous(law, 0, 1, false);
  }

  @Override
  public double quantile(double chance) {
    return location + scale * law.inverseCumulativeProbability(chance);
  }

  @Override
  public Optional<Simple> simple() {
    if (law instanceof LogNormalDistribution own && location == 0 && scale == 1) {
      return Optional.of(new Simple(Kind.LOGNORMAL, own.getMu(), own.getSigma()));
    }
    return law == Laws.NORMAL || law == Laws.UNIT
        ? Optional.of(new Simple(law == Laws.NORMAL ? Kind.NORMAL : Kind.UNIFORM, location, scale))
        : Optional.empty();
  }

  @Override
  public double upperQuantile(double chance) {
    return location + scale * law.inverseSurvivalProbability(chance);
  }

  @Override
  public double cdf(double x) {
    return law.cumulativeProbability((x - location) / scale);
  }

  @Override
  public double survival(double x) {
    return law.survivalProbability((x - location) / scale);
  }

  @Override
  public double mean() {
    return location + scale * law.getMean();
  }

  @Override
  public double logDensity(double x) {
    return law.logDensity((x - location) / scale) - Math.log(scale);
  }
}
