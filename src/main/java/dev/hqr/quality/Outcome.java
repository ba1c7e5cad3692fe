package dev.hqr.quality;

import dev.hqr.math.Scalars;
import org.apache.commons.math3.special.Gamma;

/**
 * The result of one test of independence.
 *
 * @param obstacle why the test could not be made, or empty text when it was
 */
public record Outcome(String name, double statistic, double p, String obstacle) {
  static Outcome chiSquare(String name, double statistic, int freedom) {
    return new Outcome(name, statistic, chiSquareTail(statistic, freedom), "");
  }

  static Outcome normal(String name, double z) {
    return new Outcome(name, z, 2 * Scalars.normalCdf(-Math.abs(z)), "");
  }

  static Outcome impossible(String name, String obstacle) {
    return new Outcome(name, 0, 0, obstacle);
  }

  static double chiSquareTail(double statistic, int freedom) {
    return Gamma.regularizedGammaQ(freedom / 2.0, Math.max(0, statistic) / 2);
  }
}
