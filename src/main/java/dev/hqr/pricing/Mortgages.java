package dev.hqr.pricing;

import dev.hqr.math.Checks;
import dev.hqr.math.Kernels;
import dev.hqr.paths.Construction;
import dev.hqr.paths.Correlation;
import dev.hqr.paths.Diffusion;
import dev.hqr.paths.Driver;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Caflisch and Morokoff's mortgage pool (section 5). The monthly rate is lognormal with a constant
 * mean, and the share that prepays in a month is k1 + k2 atan(k3 rate + k4).
 *
 * @param loanRate the monthly rate that the loans carry, which fixes what a prepayment repays
 */
public record Mortgages(
    double rate,
    double loanRate,
    double volatility,
    Prepayment prepayment,
    int months,
    double payment)
    implements Product {
  /** The constants of the prepayment model. */
  public record Prepayment(double k1, double k2, double k3, double k4) {}

  /**
   * Refuses a model that, at the loans' rate, prepays less than nothing or more than everything.
   */
  public Mortgages {
    double share =
        prepayment.k1 + prepayment.k2 * Math.atan(prepayment.k3 * loanRate + prepayment.k4);
    Checks.require(
        share >= 0 && share <= 1,
        "k1",
        "k1 + k2 atan(k3 rate + k4) is the share that prepays, so it must be between 0 and 1, but"
            + " it starts at "
            + (float) share
            + ".");
  }

  /**
   * One month on the path without noise. The value from it on is a(x) + b(x) times the next
   * month's.
   *
   * @param slope of that value in this month's noise x
   * @param curve half its second derivative
   */
  private record Month(
      double logRate,
      double owed,
      double b,
      double bSlope,
      double slope,
      double curve,
      double value) {}

  @Override
  public Driver driver() {
    return new Driver(Driver.evenTimes(months, months), 0, Correlation.SINGLE);
  }

  private Month[] schedule() {
    Month[] schedule = new Month[months];
    double owed = 0;
    double next = 0;
    for (int k = months; k >= 1; k--, owed = (owed + 1) / (1 + loanRate)) {
      double logRate = Math.log(rate) - k * volatility * volatility / 2;
      double i = Math.exp(logRate);
      double i1 = volatility * i;
      double y = prepayment.k3 * i + prepayment.k4;
      double y1 = prepayment.k3 * i1;
      double w = prepayment.k1 + prepayment.k2 * Math.atan(y);
      double w1 = prepayment.k2 * y1 / (1 + y * y);
      double w2 = w1 * (volatility - 2 * y * y1 / (1 + y * y));
      double b = (1 - w) / (1 + i);
      double b1 = -(w1 + b * i1) / (1 + i);
      double b2 = -(w2 + 2 * b1 * i1 + b * volatility * i1) / (1 + i);
      schedule[k - 1] =
          new Month(
              logRate,
              owed,
              b,
              b1,
              w1 * owed + b1 * next,
              (w2 * owed + b2 * next) / 2,
              1 + w * owed + b * next);
      next = schedule[k - 1].value;
    }
    return schedule;
  }

  @Override
  public Payoff payoff(boolean smoothing, Control control) {
    Month[] schedule = schedule();
    double unit = payment / (1 + rate);
    double calm = unit * schedule[0].value;
    if (noiseless()) {
      return Payoff.certain(calm);
    }
    Payoff payoff =
        Payoff.of(
                width -> {
                  Kernels kernels = Kernels.get();
                  double[] rates = new double[width];
                  double[] work = new double[width];
                  double[] angle = new double[width];
                  return (x, extras, out) -> {
                    Arrays.fill(out, 0);
                    for (int k = months - 1; k >= 0; k--) {
                      // value = 1 + held + share (owed - held), where held = the next month's / (1
                      // + rate).
                      kernels.exp(volatility, x[k], schedule[k].logRate, rates);
                      kernels.affine(prepayment.k3, rates, prepayment.k4, work);
                      kernels.atan(work, angle);
                      kernels.affine(1, rates, 1, rates);
                      kernels.divide(out, rates, out);
                      kernels.affine(-1, out, schedule[k].owed, work);
                      kernels.affine(
                          1 - prepayment.k1, out, 1 + prepayment.k1 * schedule[k].owed, out);
                      kernels.addProduct(prepayment.k2, angle, work, out);
                    }
                    kernels.affine(unit, out, -calm, out);
                  };
                })
            .plus(calm);
    return control == Control.TAYLOR ? payoff.plus(-unit, taylor(schedule)) : payoff;
  }

  /** The first- and second-order terms less their mean, by the same recursion: O(months). */
  private Payoff taylor(Month[] schedule) {
    double slopes = 0;
    double mean = 0;
    for (int k = months - 1; k >= 0; k--) {
      // This month's noise has variance k + 1, which is also its covariance with every later one.
      mean = (k + 1) * (schedule[k].curve + schedule[k].bSlope * slopes) + schedule[k].b * mean;
      slopes = schedule[k].slope + schedule[k].b * slopes;
    }
    return Payoff.of(
            width -> {
              Kernels kernels = Kernels.get();
              double[] linear = new double[width];
              double[] work = new double[width];
              return (x, extras, out) -> {
                Arrays.fill(linear, 0);
                Arrays.fill(out, 0);
                for (int k = months - 1; k >= 0; k--) {
                  Month month = schedule[k];
                  kernels.combine(month.curve, x[k], month.bSlope, linear, work);
                  kernels.affine(month.b, out, 0, out);
                  kernels.addProduct(1, work, x[k], out);
                  kernels.combine(month.slope, x[k], month.b, linear, linear);
                }
                kernels.combine(1, out, 1, linear, out);
              };
            })
        .plus(-mean);
  }

  private boolean noiseless() {
    return volatility == 0 || rate == 0 || months == 1;
  }

  @Override
  public OptionalDouble exact() {
    return noiseless() ? OptionalDouble.of(scale()) : OptionalDouble.empty();
  }

  @Override
  public Preference preference() {
    return new Preference(Construction.Kind.HESSIAN, true, Control.TAYLOR, true, 2);
  }

  @Override
  public List<Bump> bumps() {
    Checks.require(
        rate > 0,
        "monthly_rate",
        "A lognormal rate of 0 cannot be moved, so this pool has no duration. Give a monthly_rate"
            + " above 0.");
    return List.of(
        Bump.ofRates(
            by -> new Mortgages(rate + by / 12, loanRate, volatility, prepayment, months, payment),
            12 * rate / 500,
            "added to the annual market rate, with the loans' own rate fixed"));
  }

  @Override
  public double scale() {
    return payment / (1 + rate) * schedule()[0].value;
  }

  @Override
  public Diffusion underlying() {
    return Diffusion.geometric(
        rate, 0, volatility * Math.sqrt(12), Driver.evenTimes(months / 12.0, months));
  }
}
