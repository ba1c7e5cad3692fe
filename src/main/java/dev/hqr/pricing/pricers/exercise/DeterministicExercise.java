package dev.hqr.pricing.pricers.exercise;

import dev.hqr.paths.Construction;
import dev.hqr.paths.Driver;
import dev.hqr.pricing.contracts.Exercisable;
import dev.hqr.pricing.estimator.Control;
import dev.hqr.pricing.estimator.Integrand;
import dev.hqr.pricing.estimator.Preference;
import dev.hqr.pricing.estimator.Pricer;
import dev.hqr.pricing.models.AssetModel;
import dev.hqr.pricing.models.Bump;
import dev.hqr.pricing.models.Dividends;
import dev.hqr.pricing.models.Dynamics;
import dev.hqr.pricing.models.Motion;
import dev.hqr.pricing.models.Timeline;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.stat.StatUtils;

/** Early exercise when nothing is random: the holder takes the best moment of the one path. */
public record DeterministicExercise(Exercisable contract, Dynamics model, Timeline timeline)
    implements Pricer {
  /** An American's best moment is searched for within each of this many steps. */
  private static final int STEPS = 32;

  public static boolean suits(Exercisable contract, AssetModel model) {
    return StatUtils.max(model.dynamics().deviations(contract.years())) == 0;
  }

  public static Pricer of(Exercisable contract, AssetModel given) {
    Dynamics model = given.dynamics();
    return new DeterministicExercise(
        contract,
        model,
        model.timeline(
            contract.keyDates(),
            !contract.isOpenToday(),
            true,
            new Timeline.Spacing(STEPS, 0, false)));
  }

  private double value() {
    double[] logPrices = Arrays.stream(model.spots()).map(Math::log).toArray();
    int first = ExerciseDate.first(contract, timeline);
    double best = contract.isOpenToday() ? paid(logPrices, 0) : 0;
    for (int node = 1; node <= timeline.steps(); node++) {
      double from = timeline.time(node - 1);
      double to = timeline.time(node);
      double[] start = logPrices;
      double[] cum = moved(start, from, to);
      double drop = timeline.drop(node);
      logPrices = Arrays.stream(cum).map(own -> Dividends.after(own, drop)).toArray();
      if (contract.american() && node > first) {
        double within = greatest(time -> paid(moved(start, from, time), time), from, to);

        best = Math.max(best, Math.max(within, paid(cum, to)));
      }
      if (node >= first
          && (contract.american() || Arrays.binarySearch(timeline.dates(), node) > 0)) {
        best = Math.max(best, paid(logPrices, to));
      }
    }
    return best;
  }

  static double greatest(UnivariateFunction byTime, double from, double to) {
    return new BrentOptimizer(1e-10, 1e-12)
        .optimize(
            new MaxEval(500),
            new UnivariateObjectiveFunction(byTime),
            GoalType.MAXIMIZE,
            new SearchInterval(from, to))
        .getValue();
  }

  private double[] moved(double[] logPrices, double from, double to) {
    double[] later = new double[logPrices.length];
    for (int a = 0; a < later.length; a++) {
      Motion motion = model.assets().get(a).motion();
      Motion.Step step = motion.step(from, to);
      later[a] = step.decay() * logPrices[a] + motion.usualMean(step) + model.drift(a, from, to);
    }
    return later;
  }

  private double paid(double[] logPrices, double time) {
    return model.discount(time)
        * contract.pays(Arrays.stream(logPrices).map(Math::exp).toArray(), 0);
  }

  @Override
  public Driver driver() {
    return Driver.unit(1);
  }

  @Override
  public Integrand integrand(boolean smoothing, Control control) {
    return Integrand.certain(value());
  }

  @Override
  public OptionalDouble exact() {
    return OptionalDouble.of(value());
  }

  @Override
  public Preference preference() {
    return Preference.of(Construction.Kind.BRIDGE);
  }

  @Override
  public List<Bump<Pricer>> bumps() {
    return Pricer.optionBumps(
        model.bumps(contract.european()),
        moved -> new DeterministicExercise(contract, moved, timeline),
        model
            .passing(timeline, contract.hasEvenDates())
            .map(retimed -> new DeterministicExercise(contract, model, retimed)));
  }

  @Override
  public double scale() {
    return contract.european().size(model.spots());
  }
}
