package dev.hqr.pricing;

import dev.hqr.math.Checks;
import dev.hqr.math.Kernels;
import dev.hqr.math.Matrices;
import dev.hqr.math.Scalars;
import dev.hqr.paths.Construction;
import dev.hqr.paths.Correlation;
import dev.hqr.paths.Diffusion;
import dev.hqr.paths.Driver;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A coupon bond under Vasicek's short rate, as Morokoff values it (section 5.1): the rate moves by
 * its exact transition, and each step is discounted at the rate at its start.
 *
 * @param payments what is paid at the end of each of the even steps
 */
public record Bond(Diffusion.Asset shortRate, double years, double[] payments) implements Product {
  /** The bond with {@code coupons} equal coupons, on a whole number of steps each. */
  public static Bond of(
      Diffusion.Asset shortRate, double years, double face, double coupon, int coupons, int steps) {
    Checks.require(
        steps % coupons == 0,
        "steps",
        "steps must be a multiple of the number of coupons, "
            + coupons
            + ", but is "
            + steps
            + ".");
    double[] payments = new double[steps];
    for (int k = 1; k <= coupons; k++) {
      payments[k * (steps / coupons) - 1] = face * coupon * years / coupons;
    }
    payments[steps - 1] += face;
    return new Bond(shortRate, years, payments);
  }

  private double span() {
    return years / payments.length;
  }

  @Override
  public Driver driver() {
    return new Driver(
        Driver.evenTimes(years == 0 ? 1 : years, payments.length),
        shortRate.speed(),
        Correlation.SINGLE);
  }

  /** Each payment discounted along the mean path of the rate. */
  private double[] onMeanPath() {
    double[] values = new double[payments.length];
    double integral = 0;
    for (int k = 0; k < values.length; k++) {
      integral +=
          span()
              * (shortRate.level()
                  + (shortRate.start() - shortRate.level())
                      * Math.exp(-shortRate.speed() * span() * k));
      values[k] = payments[k] * Math.exp(-integral);
    }
    return values;
  }

  /** The variance of the integrated rate at each payment: a sum over the shocks before it. */
  private double[] variances() {
    double decay = Math.exp(-shortRate.speed() * span());
    double shock =
        Math.pow(shortRate.volatility() * span(), 2)
            * span()
            * Scalars.decayAverage(2 * shortRate.speed() * span());
    double[] variances = new double[payments.length];
    double reach = 0;
    for (int k = 1; k < variances.length; k++) {
      reach = 1 + decay * reach;
      variances[k] = variances[k - 1] + shock * reach * reach;
    }
    return variances;
  }

  /** The Taylor control is 1 - X + X^2 / 2 in each payment's integrated deviation X: O(steps). */
  @Override
  public Payoff payoff(boolean smoothing, Control control) {
    double[] values = onMeanPath();
    double[] variances = variances();
    double variance = variances[variances.length - 1];
    if (variance == 0 || StatUtils.max(payments) == 0) {
      return Payoff.certain(StatUtils.sum(values));
    }
    boolean taylor = control == Control.TAYLOR;
    double load = shortRate.volatility() * span();
    return Payoff.of(
            width -> {
              Kernels kernels = Kernels.get();
              double[] integral = new double[width];
              double[] work = new double[width];
              return (x, extras, out) -> {
                Arrays.fill(integral, 0);
                Arrays.fill(out, 0);
                for (int k = 1; k < values.length; k++) {
                  kernels.combine(1, integral, load, x[k - 1], integral);
                  if (values[k] != 0) {
                    kernels.exp(-1, integral, 0, work);
                    kernels.affine(1, work, -1, work);
                    kernels.combine(1, out, values[k], work, taylor ? values[k] : 0, integral, out);
                    if (taylor) {
                      kernels.addProduct(-values[k] / 2, integral, integral, out);
                    }
                  }
                }
              };
            })
        .plus(StatUtils.sum(values) + (taylor ? Matrices.dot(values, variances) / 2 : 0))
        .withTail(exact().orElseThrow(), Math.sqrt(variance));
  }

  @Override
  public OptionalDouble exact() {
    return OptionalDouble.of(
        Matrices.dot(onMeanPath(), Arrays.stream(variances()).map(v -> Math.exp(v / 2)).toArray()));
  }

  @Override
  public Preference preference() {
    return new Preference(Construction.Kind.HESSIAN, true, Control.TAYLOR, true, 2);
  }

  @Override
  public List<Bump> bumps() {
    return List.of(
        Bump.ofRates(
            by ->
                new Bond(
                    new Diffusion.Asset(
                        shortRate.start() + by,
                        0,
                        shortRate.volatility(),
                        shortRate.speed(),
                        shortRate.level() + by),
                    years,
                    payments),
            2e-3 / Math.max(1, years),
            "added to rate and level together"));
  }

  @Override
  public double scale() {
    return StatUtils.sum(onMeanPath()) + Double.MIN_NORMAL;
  }

  @Override
  public Diffusion underlying() {
    return new Diffusion(
        Diffusion.Kind.VASICEK,
        List.of(shortRate),
        Correlation.SINGLE,
        Driver.evenTimes(years, payments.length));
  }
}
