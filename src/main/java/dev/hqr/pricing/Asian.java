package dev.hqr.pricing;

import dev.hqr.math.Kernels;
import dev.hqr.math.Matrices;
import dev.hqr.paths.Construction;
import dev.hqr.paths.Diffusion;
import dev.hqr.paths.Driver;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;

/** An option on the average of the prices at k / steps of the term, for k from 1 to steps. */
public record Asian(OptionType type, Market market, double strike, int steps, Average average)
    implements Product {
  /** The kind of mean. */
  public enum Average {
    ARITHMETIC,
    GEOMETRIC
  }

  @Override
  public Driver driver() {
    return Driver.unit(steps);
  }

  @Override
  public Payoff payoff(boolean smoothing, Control control) {
    if (average == Average.GEOMETRIC) {
      if (control == Control.GEOMETRIC || market.certain() || strike == 0) {
        // An option less its own control is the control's mean on every path.
        return Payoff.certain(ClosedForms.geometricAsian(type, market, strike, steps));
      }
      return geometric(type, smoothing);
    }
    LognormalSum sum = sum();
    Payoff payoff = sum.payoff(type, strike, market.discount(), smoothing);
    if (control == Control.NONE || sum.certain() || strike == 0) {
      return payoff;
    }
    OptionType simulated = sum.simulated(type, smoothing);
    Payoff twin =
        (smoothing ? sum.direction(strike) : Optional.<LognormalSum.Direction>empty())
            .map(direction -> geometricAlong(direction, simulated))
            .orElseGet(() -> geometric(simulated, false));
    return payoff.plus(-1, twin).plus(ClosedForms.geometricAsian(simulated, market, strike, steps));
  }

  private LognormalSum sum() {
    double[] times = Driver.evenTimes(1, steps);
    double growth = (market.rate() - market.dividend()) * market.years();
    double[] amounts =
        Arrays.stream(times).map(t -> market.spot() * Math.exp(growth * t) / steps).toArray();
    return new LognormalSum(amounts, same(market.deviation()), times, Asian::brownianCovariance);
  }

  /** Multiplies by min(s, t) on even steps to time 1: two running sums. */
  private static double[] brownianCovariance(double[] weights) {
    double[] result = weights.clone();
    for (int k = result.length - 2; k >= 0; k--) {
      result[k] += result[k + 1];
    }
    for (int k = 1; k < result.length; k++) {
      result[k] += result[k - 1];
    }
    return Matrices.scaled(1.0 / result.length, result);
  }

  private double[] same(double value) {
    return DoubleStream.generate(() -> value).limit(steps).toArray();
  }

  private double logMean() {
    return Math.log(market.spot()) + market.logDrift() * StatUtils.mean(Driver.evenTimes(1, steps));
  }

  private Payoff geometric(OptionType simulated, boolean smoothing) {
    double spread = Math.sqrt(StatUtils.mean(brownianCovariance(same(1.0 / steps))));
    double[] weights = same(1 / spread / steps);
    return Pieces.lognormal(
        smoothing,
        (x, scratch) -> Preintegration.weighted(weights, x, scratch),
        simulated,
        logMean(),
        market.deviation() * spread,
        strike,
        market.discount());
  }

  /** The geometric option integrated along the arithmetic one's direction: Black's formula. */
  private Payoff geometricAlong(LognormalSum.Direction direction, OptionType simulated) {
    double slope = market.deviation() * StatUtils.mean(direction.loadings());
    double[] weights = same(market.deviation() / steps);
    Matrices.addScaled(-slope, direction.weights(), weights);
    double logForward = logMean() + slope * slope / 2;
    double logMoneyness = logForward - Math.log(strike);
    int sign = simulated.sign();
    return Payoff.of(
        width -> {
          Kernels kernels = Kernels.get();
          double[] rest = new double[width];
          double[] d = new double[width];
          double[] chance = new double[width];
          return (x, extras, out) -> {
            Preintegration.weighted(weights, x, rest);
            kernels.affine(sign / slope, rest, sign * (logMoneyness / slope - slope / 2), d);
            kernels.normalCdf(d, out);
            kernels.affine(1, d, sign * slope, d);
            kernels.normalCdf(d, chance);
            kernels.exp(1, rest, logForward, rest);
            kernels.multiply(rest, chance, rest);
            kernels.combine(
                sign * market.discount(), rest, -sign * market.discount() * strike, out, out);
          };
        });
  }

  @Override
  public OptionalDouble exact() {
    if (average == Average.GEOMETRIC || steps == 1) {
      return OptionalDouble.of(ClosedForms.geometricAsian(type, market, strike, steps));
    }
    boolean linear = market.certain() || strike == 0;
    return linear
        ? OptionalDouble.of(market.discount() * type.payoff(StatUtils.sum(sum().amounts()), strike))
        : OptionalDouble.empty();
  }

  @Override
  public Preference preference() {
    // The geometric average is one normal, which the gradient finds. Its control would be no
    // simulation.
    return average == Average.GEOMETRIC
        ? new Preference(Construction.Kind.GRADIENT, false, Control.GEOMETRIC, false, 1)
        : new Preference(
            Construction.Kind.HESSIAN, true, Control.GEOMETRIC, true, Math.min(2, steps - 1));
  }

  @Override
  public List<Bump> bumps() {
    return market.bumps(moved -> new Asian(type, moved, strike, steps, average));
  }

  @Override
  public double scale() {
    return market.spot();
  }

  @Override
  public Diffusion underlying() {
    return market.process(steps);
  }
}
