package dev.hqr.pricing.calibration;

import dev.hqr.pricing.contracts.OptionType;
import dev.hqr.pricing.models.Dynamics;
import dev.hqr.pricing.models.Heston;
import dev.hqr.pricing.models.Jumps;
import dev.hqr.pricing.pricers.lognormal.ClosedForms;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;

/**
 * A model's Black volatilities at many strikes of one expiry, from one set of values of its
 * characteristic function f. It is Lewis's (2001) integral, as a correction to Black's formula g:
 *
 * <pre>
 * price / F = black + sqrt(K / F) / pi integral of Re[exp(-i u ln(K / F)) (g - f)(u - i/2)] / (u^2 + 1/4) du
 * </pre>
 *
 * <p>The difference has no poles, so the trapezoidal rule errs only by the prices of strikes that
 * are a whole period away, and that period is made long enough for the model's tails.
 */
final class Smile {
  private static final int MOST_NODES = 6000;
  private static final double NEGLIGIBLE = 1e-12;

  /** As a share of the forward. A smaller price is lost in the integral's rounding. */
  private static final double LEAST_PRICE = 1e-11;

  private Smile() {}

  /**
   * @param model with a price of 1, and no rates
   */
  static double[] of(Dynamics model, Expiry expiry, double[] strikes) {
    double years = expiry.years();
    double[] logStrikes =
        Arrays.stream(strikes).map(strike -> Math.log(strike / expiry.forward())).toArray();
    double deviation = model.deviation(0, years);
    Jumps jumps = model.jumps();
    double tails =
        24 * deviation
            + (model.motion() instanceof Heston heston
                ? Math.min(40, 6 * heston.volatility() * years)
                : 0)
            + 5 * (Math.abs(jumps.mean()) + 2 * jumps.volatility());
    double step = 2 * Math.PI / (Arrays.stream(logStrikes).map(Math::abs).max().orElse(0) + tails);
    Complex[] turns =
        Arrays.stream(logStrikes)
            .mapToObj(k -> ComplexUtils.polar2Complex(1, -step * k))
            .toArray(Complex[]::new);
    double[] cosines = new double[strikes.length];
    double[] sines = new double[strikes.length];
    double[] sums = new double[strikes.length];
    Arrays.fill(cosines, 1);
    double[] times = {0, years};
    for (int node = 0, small = 0; node < MOST_NODES && small < 3; node++) {
      double u = node * step;
      double square = u * u + 0.25;
      Complex own =
          model.logMean(0, times, new Complex[] {Complex.ZERO, new Complex(0.5, u)}).exp();
      double black = Math.exp(-deviation * deviation * square / 2);
      double weight = (node == 0 ? 0.5 : 1) * step / square / Math.PI;
      double real = weight * (black - own.getReal());
      double imaginary = -weight * own.getImaginary();
      for (int k = 0; k < sums.length; k++) {
        sums[k] += cosines[k] * real - sines[k] * imaginary;
        double cosine = cosines[k] * turns[k].getReal() - sines[k] * turns[k].getImaginary();
        sines[k] = sines[k] * turns[k].getReal() + cosines[k] * turns[k].getImaginary();
        cosines[k] = cosine;
      }
      small = (black + own.abs()) * weight < NEGLIGIBLE ? small + 1 : 0;
    }
    Expiry unit = new Expiry(years, 1, 1);
    return IntStream.range(0, strikes.length)
        .mapToDouble(
            k -> {
              double strike = strikes[k] / expiry.forward();
              OptionType side = unit.outOfTheMoney(strike);
              double price =
                  ClosedForms.black(side, 1, strike, deviation) + Math.sqrt(strike) * sums[k];
              return unit.volatility(side, strike, Math.max(LEAST_PRICE, price)).orElse(5);
            })
        .toArray();
  }
}
