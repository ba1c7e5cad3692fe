package dev.hqr.sheet.library.statistical;

import static dev.hqr.sheet.values.ErrorValue.DIV0;
import static dev.hqr.sheet.values.ErrorValue.NUM;

import dev.hqr.sheet.calling.Args;
import dev.hqr.sheet.calling.FunctionTable;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Gamma;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.FDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.apache.commons.statistics.distribution.WeibullDistribution;

/** Continuous distributions: their densities, probabilities and quantiles. */
public final class ContinuousDistributions {

  static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  private ContinuousDistributions() {}

  public static void declare(FunctionTable library) {
    library.add(
        "NORM.DIST NORMDIST",
        "nnnb",
        a -> either(NormalDistribution.of(a.number(1), a.positive(2)), a.number(0), a.flag(3)));
    library.add("NORM.INV NORMINV", "nnn", a -> a.number(1) + a.positive(2) * normal(a.number(0)));
    library.add("NORM.S.DIST", "nb", a -> either(NORMAL, a.number(0), a.flag(1)));
    library.unary("NORMSDIST", NORMAL::cumulativeProbability);
    library.unary("NORM.S.INV NORMSINV", ContinuousDistributions::normal);
    library.unary("PHI", NORMAL::density);
    library.unary("GAUSS", z -> Erf.value(z / Math.sqrt(2)) / 2);
    library.add(
        "LOGNORM.DIST",
        "nnnb",
        a ->
            either(LogNormalDistribution.of(a.number(1), a.positive(2)), a.positive(0), a.flag(3)));
    library.add(
        "LOGNORMDIST",
        "nnn",
        a ->
            LogNormalDistribution.of(a.number(1), a.positive(2))
                .cumulativeProbability(a.positive(0)));
    library.add(
        "LOGNORM.INV LOGINV",
        "nnn",
        a -> Math.exp(a.number(1) + a.positive(2) * normal(a.number(0))));
    library.add(
        "EXPON.DIST EXPONDIST",
        "nnb",
        a ->
            a.flag(2)
                ? -Math.expm1(-a.positive(1) * a.notNegative(0))
                : a.positive(1) * Math.exp(-a.number(1) * a.notNegative(0)));
    library.add(
        "WEIBULL.DIST WEIBULL",
        "nnnb",
        a -> {
          WeibullDistribution distribution = WeibullDistribution.of(a.positive(1), a.positive(2));
          return a.notNegative(0) == 0 ? 0 : either(distribution, a.number(0), a.flag(3));
        });
    library.unary("GAMMA", Gamma::value);
    library.unary("GAMMALN GAMMALN.PRECISE", x -> x > 0 ? LogGamma.value(x) : Double.NaN);
    library.add(
        "GAMMA.DIST GAMMADIST",
        "nnnb",
        a ->
            a.number(0) == 0 && a.number(1) <= 1 && !a.flag(3)
                ? NUM
                : either(
                    GammaDistribution.of(a.positive(1), a.positive(2)),
                    a.notNegative(0),
                    a.flag(3)));
    library.add(
        "GAMMA.INV GAMMAINV",
        "nnn",
        a ->
            GammaDistribution.of(a.positive(1), a.positive(2))
                .inverseCumulativeProbability(chance(a.number(0))));
    library.add("BETA.DIST", "nnnb|nn", a -> beta(a, a.flag(3), a.number(4, 0), a.number(5, 1)));
    library.add("BETADIST", "nnn|nn", a -> beta(a, true, a.number(3, 0), a.number(4, 1)));
    library.add(
        "BETA.INV BETAINV",
        "nnn|nn",
        a -> {
          double width = a.number(4, 1) - a.number(3, 0);
          NUM.unless(width > 0 && a.positive(0) < 1);
          return a.number(3, 0)
              + width
                  * BetaDistribution.of(a.positive(1), a.positive(2))
                      .inverseCumulativeProbability(a.number(0));
        });
    library.add("CHISQ.DIST", "nnb", a -> either(chiSquared(a), a.notNegative(0), a.flag(2)));
    library.add(
        "CHISQ.DIST.RT CHIDIST", "nn", a -> chiSquared(a).survivalProbability(a.notNegative(0)));
    library.add(
        "CHISQ.INV", "nn", a -> chiSquared(a).inverseCumulativeProbability(chance(a.number(0))));
    library.add(
        "CHISQ.INV.RT CHIINV",
        "nn",
        a -> chiSquared(a).inverseSurvivalProbability(chance(a.number(0))));
    library.add("F.DIST", "nnnb", a -> either(fisher(a), a.notNegative(0), a.flag(3)));
    library.add("F.DIST.RT FDIST", "nnn", a -> fisher(a).survivalProbability(a.notNegative(0)));
    library.add("F.INV", "nnn", a -> fisher(a).inverseCumulativeProbability(chance(a.number(0))));
    library.add(
        "F.INV.RT FINV", "nnn", a -> fisher(a).inverseSurvivalProbability(chance(a.number(0))));
    library.add(
        "T.DIST",
        "nnb",
        a -> a.whole(1) == 0 && !a.flag(2) ? DIV0 : either(student(a), a.number(0), a.flag(2)));
    library.add("T.DIST.RT", "nn", a -> student(a).survivalProbability(a.number(0)));
    library.add("T.DIST.2T", "nn", a -> 2 * student(a).survivalProbability(a.notNegative(0)));
    library.add(
        "TDIST",
        "nnn",
        a -> HypothesisTests.tails(a, 2) * student(a).survivalProbability(a.notNegative(0)));
    library.add("T.INV", "nn", a -> student(a).inverseCumulativeProbability(chance(a.number(0))));
    library.add(
        "T.INV.2T TINV", "nn", a -> student(a).inverseSurvivalProbability(chance(a.number(0) / 2)));
  }

  static double normal(double chance) {
    NUM.unless(chance > 0 && chance < 1);
    return NORMAL.inverseCumulativeProbability(chance);
  }

  static double chance(double value) {
    NUM.unless(value >= 0 && value <= 1);
    return value;
  }

  private static double either(ContinuousDistribution distribution, double x, boolean cumulative) {
    return cumulative ? distribution.cumulativeProbability(x) : distribution.density(x);
  }

  private static double beta(Args a, boolean cumulative, double least, double most) {
    NUM.unless(least < most);
    return either(
            BetaDistribution.of(a.positive(1), a.positive(2)),
            chance((a.number(0) - least) / (most - least)),
            cumulative)
        / (cumulative ? 1 : most - least);
  }

  private static double freedom(Args a, int place) {
    NUM.unless(a.number(place) >= 1 && a.number(place) <= 1e10);
    return Math.floor(a.number(place));
  }

  private static ContinuousDistribution chiSquared(Args a) {
    return ChiSquaredDistribution.of(freedom(a, 1));
  }

  private static ContinuousDistribution fisher(Args a) {
    return FDistribution.of(freedom(a, 1), freedom(a, 2));
  }

  private static ContinuousDistribution student(Args a) {
    return TDistribution.of(freedom(a, 1));
  }
}
