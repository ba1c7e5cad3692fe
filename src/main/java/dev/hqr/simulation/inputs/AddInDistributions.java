package dev.hqr.simulation.inputs;

import dev.hqr.distributions.Distribution;
import dev.hqr.distributions.DistributionArguments;
import dev.hqr.distributions.DistributionTerms;
import dev.hqr.distributions.Distributions;
import dev.hqr.distributions.Family;
import dev.hqr.distributions.FromPercentiles;
import dev.hqr.distributions.RareDistributions;
import dev.hqr.terms.Term;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The distributions of other add-ins, by their names in capitals. */
final class AddInDistributions {
  /**
   * A distribution that takes so many arguments, before any properties.
   *
   * @param assumed what its arguments are taken for, where the vendor's help did not confirm that;
   *     else empty
   * @param alternate the family, where every other argument names a parameter or a percentile
   * @param family the one of ours whose arguments it takes, if any
   */
  record Form(
      int least,
      int most,
      Function<DistributionArguments, Distribution> maker,
      String assumed,
      @Nullable FromPercentiles alternate,
      @Nullable Family family) {
    Form(int least, int most, Family family) {
      this(least, most, family::of, "", null, family);
    }

    Form(
        int least,
        int most,
        Function<DistributionArguments, Distribution> maker,
        String assumed,
        @Nullable FromPercentiles alternate) {
      this(least, most, maker, assumed, alternate, null);
    }

    Form(int least, int most, Function<DistributionArguments, Distribution> maker) {
      this(least, most, maker, "", null);
    }
  }

  private static final Map<String, Form> FORMS = new HashMap<>();

  static {
    same("RISKNORMAL VOSENORMAL PSINORMAL CB.NORMAL", 2, Family.NORMAL);
    same("RISKUNIFORM VOSEUNIFORM PSIUNIFORM CB.UNIFORM", 2, Family.UNIFORM);
    same("RISKTRIANG VOSETRIANGLE PSITRIANGULAR CB.TRIANGULAR", 3, Family.TRIANGLE);
    same("RISKPERT VOSEPERT PSIPERT", 3, Family.PERT);
    same("RISKLOGNORM VOSELOGNORMAL PSILOGNORMAL CB.LOGNORMAL", 2, Family.LOGNORMAL);
    same("RISKLOGNORM2 PSILOGNORM2", 2, Family.LOGNORMAL_LOG);
    FORMS.put("RISKBETA", new Form(2, 4, Family.BETA));
    same("RISKBETAGENERAL", 4, Family.BETA);
    same("RISKGAMMA", 2, Family.GAMMA);
    same("RISKWEIBULL", 2, Family.WEIBULL);
    same("RISKEXPON", 1, Family.EXPONENTIAL);
    same("RISKPARETO", 2, Family.PARETO);
    same("RISKDISCRETE VOSEDISCRETE", 2, Family.DISCRETE);
    same("RISKDUNIFORM", 1, Family.DISCRETE);
    same("RISKINTUNIFORM CB.DISCRETEUNIFORM", 2, Family.INTEGER);
    same("RISKBERNOULLI CB.YESNO", 1, Family.EVENT);
    same("RISKBINOMIAL VOSEBINOMIAL", 2, Family.BINOMIAL);
    same("RISKPOISSON VOSEPOISSON CB.POISSON", 1, Family.POISSON);
    add(
        "CB.BINOMIAL",
        2,
        a -> Family.BINOMIAL.of(DistributionArguments.of(a.get(1, "n"), a.get(0, "p"))));
    add(
        "CB.EXPONENTIAL",
        1,
        a -> Family.EXPONENTIAL.of(DistributionArguments.of(1 / a.positive(0, "rate"))));
    add(
        "RISKTRIGEN",
        5,
        a ->
            Distributions.triangleThrough(
                a.get(0, "low"),
                a.get(1, "likely"),
                a.get(2, "high"),
                a.get(3, "The low percentile") / 100,
                a.get(4, "The high percentile") / 100));
    add("RISKERLANG", 2, a -> Distributions.gamma(a.whole(0, "m", 1), a.positive(1, "scale")));
    add("RISKCHISQ", 1, a -> Distributions.gamma(a.positive(0, "df") / 2, 2));
    add("RISKSTUDENT", 1, a -> Distributions.student(0, 1, a.positive(0, "df")));
    add(
        "RISKLOGISTIC",
        2,
        a -> Distributions.logistic(a.get(0, "location"), a.positive(1, "scale")));
    add(
        "RISKLOGLOGISTIC",
        3,
        a ->
            Distributions.loglogistic(
                a.get(0, "location"), a.positive(1, "scale"), a.positive(2, "shape")));
    add("RISKEXTVALUE", 2, a -> Distributions.gumbel(a.get(0, "location"), a.positive(1, "scale")));
    add(
        "RISKCUMUL",
        4,
        a ->
            Distributions.cumulative(
                a.get(0, "min"),
                a.get(1, "max"),
                a.list(2, "values"),
                a.partner(2, "values", "probabilities")));
    add(
        "RISKGENERAL",
        4,
        a ->
            Distributions.density(
                a.get(0, "min"),
                a.get(1, "max"),
                a.list(2, "values"),
                a.partner(2, "values", "weights")));
    add(
        "RISKHISTOGRM",
        3,
        a -> Distributions.histogram(a.get(0, "min"), a.get(1, "max"), a.filled(2, "weights")));
    add("RISKNEGBIN", 2, a -> Distributions.failures(a.whole(0, "s", 0), a.chance(1, "p")));
    add("RISKGEOMET", 1, a -> Distributions.failures(1, a.chance(0, "p")));
    alternates();
    rare();
    unconfirmed();
    for (DistributionTerms terms : DistributionTerms.ALL) {
      FORMS.put(
          terms.family().function(),
          new Form(
              (int) terms.arguments().stream().filter(Term::required).count(),
              terms.arguments().size(),
              terms.family()));
    }
  }

  private AddInDistributions() {}

  private static void alternates() {
    Map.of(
            "NORMAL",
            FromPercentiles.NORMAL,
            "UNIFORM",
            FromPercentiles.UNIFORM,
            "TRIANG",
            FromPercentiles.TRIANGLE,
            "PERT",
            FromPercentiles.PERT,
            "LOGNORM",
            FromPercentiles.LOGNORMAL)
        .forEach(
            (name, family) -> {
              for (String suffix : List.of("ALT", "ALTD")) {
                int count = family.conditions();
                FORMS.put(
                    "RISK" + name + suffix,
                    new Form(
                        2 * count,
                        2 * count,
                        a ->
                            family.of(
                                IntStream.range(0, count)
                                    .mapToDouble(i -> a.get(2 * i, "A percentile"))
                                    .map(
                                        type ->
                                            suffix.equals("ALTD") && type >= 0 && type <= 1
                                                ? 1 - type
                                                : type)
                                    .toArray(),
                                IntStream.range(0, count)
                                    .mapToDouble(i -> a.get(2 * i + 1, "A value"))
                                    .toArray()),
                        "",
                        family));
              }
            });
    add("VOSEPERTALT", 5, a -> throughPercentiles(FromPercentiles.PERT, a));
    add(
        "VOSELOGNORMALALT",
        5,
        a ->
            FromPercentiles.LOGNORMAL.of(
                new double[] {
                  a.chance(1, "probability1"),
                  a.chance(3, "probability2"),
                  FromPercentiles.LOGNORMAL.code("loc")
                },
                new double[] {a.get(0, "value1"), a.get(2, "value2"), a.get(4, "minimum")}));
  }

  private static Distribution throughPercentiles(FromPercentiles family, DistributionArguments a) {
    return family.of(
        new double[] {a.chance(3, "low p"), family.code("m. likely"), a.chance(4, "high p")},
        new double[] {a.get(0, "low"), a.get(1, "mode"), a.get(2, "high")});
  }

  private static void rare() {
    add(
        "RISKCUMULD",
        4,
        a ->
            Distributions.cumulative(
                a.get(0, "min"),
                a.get(1, "max"),
                a.list(2, "values"),
                Arrays.stream(a.partner(2, "values", "probabilities"))
                    .map(above -> 1 - above)
                    .toArray()));
    add(
        "RISKBETASUBJ",
        4,
        a ->
            RareDistributions.subjectiveBeta(
                a.get(0, "min"), a.get(1, "likely"), a.get(2, "mean"), a.get(3, "max")));
    add("RISKPARETO2", 2, a -> RareDistributions.lomax(a.positive(0, "b"), a.positive(1, "q")));
    add(
        "VOSEMODPERT",
        4,
        a ->
            RareDistributions.pert(
                a.get(0, "min"), a.get(1, "mode"), a.get(2, "max"), a.positive(3, "gamma")));
    add("VOSEPEARSON6", 3, AddInDistributions::pearson6);
  }

  private static Distribution pearson6(DistributionArguments a) {
    return RareDistributions.betaPrime(
        a.positive(0, "shape 1"), a.positive(1, "shape 2"), a.positive(2, "scale"));
  }

  /** These have the textbooks' parameters. A run that uses one says so. */
  private static void unconfirmed() {
    assume(
        "RISKPEARSON5 VOSEPEARSON5",
        "shape, scale",
        a -> RareDistributions.inverseGamma(a.positive(0, "shape"), a.positive(1, "scale")));
    assume("RISKPEARSON6", "shape 1, shape 2, scale", AddInDistributions::pearson6);
    assume(
        "RISKINVGAUSS",
        "mean, shape",
        a -> RareDistributions.inverseGaussian(a.positive(0, "mean"), a.positive(1, "shape")));
    assume(
        "RISKRAYLEIGH",
        "mode",
        a -> RareDistributions.weibull(0, Math.sqrt(2) * a.positive(0, "mode"), 2));
    assume(
        "RISKEXTVALUEMIN",
        "location, scale",
        a -> RareDistributions.leastExtreme(a.get(0, "location"), a.positive(1, "scale")));
    assume(
        "RISKCAUCHY",
        "location, scale",
        a -> Distributions.student(a.get(0, "location"), a.positive(1, "scale"), 1));
    assume(
        "RISKF",
        "df 1, df 2",
        a ->
            RareDistributions.betaPrime(
                a.positive(0, "df 1") / 2,
                a.positive(1, "df 2") / 2,
                a.get(1, "df 2") / a.get(0, "df 1")));
    assume(
        "RISKKUMARASWAMY",
        "shape 1, shape 2, min, max",
        a ->
            RareDistributions.kumaraswamy(
                a.positive(0, "shape 1"),
                a.positive(1, "shape 2"),
                a.get(2, "min"),
                a.get(3, "max")));
    assume(
        "RISKJOHNSONSU",
        "shape 1, shape 2, location, scale",
        a ->
            RareDistributions.johnsonUnbounded(
                a.get(0, "shape 1"),
                a.positive(1, "shape 2"),
                a.get(2, "location"),
                a.positive(3, "scale")));
    assume(
        "RISKJOHNSONSB",
        "shape 1, shape 2, min, max",
        a ->
            RareDistributions.johnsonBounded(
                a.get(0, "shape 1"), a.positive(1, "shape 2"), a.get(2, "min"), a.get(3, "max")));
    assume(
        "RISKDOUBLETRIANG",
        "min, likely, max, chance below likely",
        a ->
            RareDistributions.doubleTriangle(
                a.get(0, "min"), a.get(1, "likely"), a.get(2, "max"), a.chance(3, "p")));
    assume(
        "RISKHYPERGEO VOSEHYPERGEO",
        "sample, marked items, population",
        a ->
            RareDistributions.hypergeometric(
                a.whole(0, "n", 0), a.whole(1, "D", 0), a.whole(2, "M", 1)));
    assume(
        "VOSETRIANGLEALT",
        "low, mode, high, low chance, high chance",
        a -> throughPercentiles(FromPercentiles.TRIANGLE, a));
    assume("VOSEBETA PSIBETA", "shape 1, shape 2", Family.BETA::of);
    assume("VOSEBETA4 PSIBETAGEN", "shape 1, shape 2, min, max", Family.BETA::of);
    assume("VOSEGAMMA PSIGAMMA", "shape, scale", Family.GAMMA::of);
    assume("VOSEWEIBULL PSIWEIBULL", "shape, scale", Family.WEIBULL::of);
    assume("VOSEEXPON PSIEXPONENTIAL", "mean", Family.EXPONENTIAL::of);
    assume("VOSEBERNOULLI PSIBERNOULLI", "chance", Family.EVENT::of);
    assume("VOSEDUNIFORM PSIDISUNIFORM", "values", Family.DISCRETE::of);
    assume("PSIDISCRETE", "values, weights", Family.DISCRETE::of);
    assume("PSIBINOMIAL", "n, chance", Family.BINOMIAL::of);
    assume("PSIPOISSON", "mean", Family.POISSON::of);
    assume("PSIINTUNIFORM", "min, max", Family.INTEGER::of);
    assume("CB.BETAPERT", "min, likely, max", Family.PERT::of);
    assume(
        "CB.GAMMA",
        "location, scale, shape",
        a ->
            RareDistributions.gamma(
                a.get(0, "location"), a.positive(1, "scale"), a.positive(2, "shape")));
    assume(
        "CB.WEIBULL",
        "location, scale, shape",
        a ->
            RareDistributions.weibull(
                a.get(0, "location"), a.positive(1, "scale"), a.positive(2, "shape")));
  }

  private static void assume(
      String names, String arguments, Function<DistributionArguments, Distribution> maker) {
    int count = arguments.split(",").length;
    Arrays.stream(names.split(" "))
        .forEach(name -> FORMS.put(name, new Form(count, count, maker, arguments, null)));
  }

  private static void same(String names, int count, Family family) {
    Arrays.stream(names.split(" "))
        .forEach(name -> FORMS.put(name, new Form(count, count, family)));
  }

  private static void add(
      String names, int count, Function<DistributionArguments, Distribution> maker) {
    Arrays.stream(names.split(" ")).forEach(name -> FORMS.put(name, new Form(count, count, maker)));
  }

  static @Nullable Form find(String name) {
    return FORMS.get(name);
  }
}
