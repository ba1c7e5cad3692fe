package dev.hqr.pricing.pricers.exercise;

import dev.hqr.core.Checks;
import dev.hqr.core.Job;
import dev.hqr.math.Kernels;
import dev.hqr.paths.Construction;
import dev.hqr.paths.Driver;
import dev.hqr.paths.PathSampler;
import dev.hqr.paths.Sampling;
import dev.hqr.points.Sequence;
import dev.hqr.pricing.contracts.Exercisable;
import dev.hqr.pricing.contracts.OptionType;
import dev.hqr.pricing.estimator.Bias;
import dev.hqr.pricing.estimator.Control;
import dev.hqr.pricing.estimator.Integrand;
import dev.hqr.pricing.estimator.Preference;
import dev.hqr.pricing.estimator.Pricer;
import dev.hqr.pricing.estimator.Smoothing;
import dev.hqr.pricing.models.AssetModel;
import dev.hqr.pricing.models.Bump;
import dev.hqr.pricing.models.Dynamics;
import dev.hqr.pricing.models.JumpSampler;
import dev.hqr.pricing.models.PathBlock;
import dev.hqr.pricing.models.Timeline;
import dev.hqr.pricing.pricers.lattice.BackwardInduction;
import dev.hqr.statistics.Bounds;
import dev.hqr.statistics.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An American or Bermudan option. Its value is what a fitted rule earns, which is a lower bound. An
 * American is a Bermudan on many dates, plus what more dates would add, by Richardson's
 * extrapolation of the fit.
 */
public final class ExercisePricer implements Pricer {
  private static final int AMERICAN_STEPS = 256;
  private static final int AMERICAN_STEPS_IN_LAYERS = 128;

  /**
   * A basket's hedge is reset at least this often, since a regression's is rough over long steps.
   */
  private static final int BASKET_STEPS = 64;

  /**
   * With many assets it has fewer steps, down to a quarter, so that their product stays near this.
   */
  private static final int BASKET_SIZE = 640;

  private static final int PICTURED_PATHS = 16_384;

  /**
   * As a share of the value: an allowance for the mesh's error on options that only a jump can
   * reach.
   */
  private static final double JUMP_ON_MESH = 3e-6;

  private final Exercisable contract;
  private final Dynamics model;
  private final Timeline timeline;
  private final Given given;
  private final @Nullable Fitted fitted;
  private final boolean literal;
  private final DoubleSupplier european;

  /**
   * What the rule does on a date.
   *
   * @param boundary the price, or a basket's level, at which exercise starts
   * @param chance that the option is exercised then
   */
  public record Moment(double time, OptionalDouble boundary, double chance) {}

  /** A policy, and whether it exercises today. */
  private record Fitted(ExercisePolicy policy, boolean now) {}

  /** The trade as it was given, before any escrowed dividends were taken out of its price. */
  private record Given(Exercisable contract, Dynamics model, Timeline timeline) {
    Given escrowed() {
      if (!model.cash().escrowed()) {
        return this;
      }
      double[] times = timeline.nodes().stream().mapToDouble(Timeline.Node::time).toArray();
      double[] drops = timeline.nodes().stream().mapToDouble(Timeline.Node::drop).toArray();
      double[] escrow =
          Arrays.stream(times)
              .map(time -> model.escrow(time, times, drops, timeline.years()))
              .toArray();
      Dynamics rest = model.less(escrow[0]);
      // The modelled price does not drop, so a call that may be exercised just before a dividend
      // takes it.
      if (contract.american() && contract.basket().option().type() == OptionType.CALL) {
        int first = ExerciseDate.first(contract, timeline);
        Arrays.setAll(escrow, node -> escrow[node] + (node > first ? drops[node] : 0));
      }
      return new Given(contract.withEscrow(escrow), rest, timeline.withoutDrops());
    }
  }

  private ExercisePricer(
      Given given, @Nullable Fitted fitted, boolean literal, DoubleSupplier european) {
    Given own = given.escrowed();
    this.given = given;
    this.european = european;
    contract = own.contract;
    model = own.model;
    timeline = own.timeline;

    this.fitted = fitted;
    this.literal = literal;
  }

  /**
   * Makes one.
   *
   * @param european the value without early exercise, or 0 if that has no closed form
   */
  public static ExercisePricer of(Exercisable contract, AssetModel given, DoubleSupplier european) {
    Dynamics model = given.dynamics();
    Checks.require(
        model.assets().size() > 1
            || model.deviation(0, contract.years()) <= BackwardInduction.WILDEST,
        "volatility",
        "With early exercise, volatility times the square root of years must be at most 4.");
    Timeline timeline =
        model.timeline(
            contract.keyDates(), !contract.isOpenToday(), false, spacing(contract, model));
    return new ExercisePricer(new Given(contract, model, timeline), null, false, european);
  }

  /** An American's dates start close together, since it may be on the verge of exercise today. */
  private static Timeline.Spacing spacing(Exercisable contract, Dynamics model) {
    int asked = contract.schedule().steps();
    if (model.assets().size() > 1) {
      int steps =
          Math.max(BASKET_STEPS / 4, Math.min(BASKET_STEPS, BASKET_SIZE / model.assets().size()));
      return contract.american()
          ? new Timeline.Spacing(Math.max(asked, steps), 2, false)
          : new Timeline.Spacing(steps, 0, false);
    }
    int own = Math.min(AMERICAN_STEPS, model.steps(contract.years(), false));
    int halvings = own > 0 ? 1 : 0;
    int least =
        own > 0
            ? Math.max(own, AMERICAN_STEPS_IN_LAYERS)
            : Math.max(AMERICAN_STEPS, model.steps(contract.years(), true));
    return contract.american()
        ? new Timeline.Spacing(Math.max(asked, least), halvings + 2, true)
        : new Timeline.Spacing(own, halvings, false);
  }

  @Override
  public Driver driver() {
    return model.driver(timeline);
  }

  @Override
  public Pricer prepared(boolean smoothing, Job job) {
    if (fitted != null) {
      return this;
    }
    ExercisePolicy policy =
        model.assets().size() > 1
            ? RegressionFit.of(contract, model, timeline, job)
            : LatticePolicy.fit(contract, model, timeline, job);
    // A lattice's first date is all but today, so more dates would not change its mind.
    double waiting = policy.values()[0] + (policy instanceof LatticePolicy ? 0 : added(policy, 0));
    return new ExercisePricer(
        given, new Fitted(policy, today() > 0 && today() >= waiting), literal, european);
  }

  /** The same rule, with samples that are what the paths are paid. */
  public Pricer literal() {
    return new ExercisePricer(given, fitted, true, european);
  }

  private Fitted fitted() {
    return Objects.requireNonNull(fitted, "The pricer must be prepared first.");
  }

  private ExercisePolicy policy() {
    return fitted().policy;
  }

  /** What exercise today would pay, if it is allowed. */
  public double today() {
    return contract.isOpenToday() ? contract.pays(model.spots(), 0) : 0;
  }

  /** What more dates add to waiting, as extrapolated from one level of the fit and the next. */
  private double added(ExercisePolicy policy, int level) {
    double[] values = policy.values();
    return contract.american() ? 2 * values[level] - values[level + 1] - values[0] : 0;
  }

  public boolean isExercisedToday() {
    return fitted().now;
  }

  /** The part of the value that is for exercise between the simulated dates. */
  public double betweenDates() {
    return isExercisedToday() ? 0 : Math.max(0, added(policy(), 0));
  }

  private Integrand following(Function<StoppingTimes, Integrand.Evaluator> evaluator) {
    return Integrand.of(
            width ->
                evaluator.apply(
                    new StoppingTimes(
                        contract, policy(), new PathBlock(model, timeline, width, false))))
        .withExtras(JumpSampler.normals(model.jumps(), timeline, false));
  }

  @Override
  public Integrand integrand(boolean smoothing, Control control) {
    if (isExercisedToday()) {
      return Integrand.certain(today());
    }
    return following(stopping -> (x, extras, out) -> stopping.follow(x, extras, smoothing, out))
        .smoothed(smoothing ? Smoothing.HEDGED : Smoothing.NONE)
        .plus(literal ? 0 : betweenDates())
        .withUnseen(this::uncheckedJumps);
  }

  /** Where hardly a path jumps, the mesh's own value of a jump stands, and is good to this. */
  private double uncheckedJumps(long paths) {
    double jumps = paths * model.jumps().rate() * contract.years();
    return jumps > 0 && jumps < 16 ? JUMP_ON_MESH * policy().values()[0] : 0;
  }

  @Override
  public List<Bias> biases(Bias.Rerun rerun) {
    boolean now = isExercisedToday();
    Estimate gap =
        rerun.mean(
            following(
                stopping ->
                    (x, extras, out) -> {
                      stopping.follow(x, extras, true, out);
                      Kernels.get().combine(1, stopping.best(), now ? 0 : -1, out, out);
                    }));
    List<Bias> biases = new ArrayList<>();
    biases.add(new Bias(Bias.Source.RULE, 0, Math.max(0, gap.high() - (now ? today() : 0))));
    if (contract.american()) {
      double added = added(policy(), 0);
      double doubt = Math.abs(added - added(policy(), 1)) + Math.abs(added) / 10;
      double lead = today() - policy().values()[0] - added;
      biases.add(
          new Bias(
              Bias.Source.DATES,
              Math.min(doubt, betweenDates()),
              now
                  ? Math.max(0, Math.min(doubt - lead, Math.abs(added) / 2))
                  : doubt + missedOnForwards()));
    }
    given
        .timeline
        .halved()
        .filter(any -> model.steps(contract.years(), false) > 0)
        .ifPresent(halved -> biases.add(Bias.ofSteps(under(given.model, halved), rerun)));
    return biases;
  }

  /** What exercise at a time fixed today is worth at least, by Jensen's inequality. */
  private double onForward(double time) {
    if (time < 1e-9) {
      return today();
    }
    return model.assets().size() > 1
            || given.timeline.hasDrops()
            || time < timeline.time(ExerciseDate.first(contract, timeline))
        ? 0
        : model.discount(time) * contract.pays(new double[] {model.forward(0, time)}, 0);
  }

  /** The best such time, on the dates or (for an American) near the best of them. */
  private double bestOnForwards(boolean between) {
    int best =
        IntStream.rangeClosed(0, timeline.steps())
            .boxed()
            .max(Comparator.comparingDouble(node -> onForward(timeline.time(node))))
            .orElseThrow();
    double onDate = onForward(timeline.time(best));
    return between && onDate > 0
        ? Math.max(
            onDate,
            DeterministicExercise.greatest(
                this::onForward,
                timeline.time(Math.max(0, best - 1)),
                timeline.time(Math.min(timeline.steps(), best + 1))))
        : onDate;
  }

  /**
   * With little noise, the dates' error depends on where the best time falls, and does not
   * extrapolate.
   */
  private double missedOnForwards() {
    return bestOnForwards(true) - bestOnForwards(false);
  }

  /** Each date's boundary, and the chance of exercise on it. */
  public List<Moment> moments(long seed, Job job) {
    List<ExerciseDate> chances = ExerciseDate.all(contract, timeline);
    AtomicIntegerArray counts = new AtomicIntegerArray(chances.size() + 1);
    PathSampler.sample(
        driver(),
        JumpSampler.normals(model.jumps(), timeline, false),
        PICTURED_PATHS,
        Sampling.of(Sequence.SOBOL, Construction.Kind.BRIDGE, 2, seed),
        false,
        job,
        (x, extras, row, stride, count) -> {
          StoppingTimes stopping =
              new StoppingTimes(contract, policy(), new PathBlock(model, timeline, count, false));
          stopping.follow(x, extras, false, new double[count]);
          Arrays.stream(stopping.stops()).forEach(counts::incrementAndGet);
        });
    boolean now = isExercisedToday();
    List<Moment> moments =
        new ArrayList<>(List.of(new Moment(0, OptionalDouble.empty(), now ? 1 : 0)));
    for (int c = 0; c < chances.size(); c++) {
      moments.add(
          new Moment(
              timeline.time(chances.get(c).node()),
              c < chances.size() - 1
                  ? policy().boundary(chances.get(c))
                  : OptionalDouble.of(contract.basket().option().strike()),
              now ? 0 : (double) counts.get(c) / PICTURED_PATHS));
    }
    return moments;
  }

  @Override
  public OptionalDouble exact() {
    return OptionalDouble.empty();
  }

  @Override
  public Preference preference() {
    return Preference.of(Construction.Kind.BRIDGE);
  }

  @Override
  public boolean isCostly() {
    return true;
  }

  /**
   * A lattice is fitted afresh, which adds no noise. A regression would add much, so it is kept.
   */
  private Pricer under(Dynamics moved, Timeline retimed) {
    return new ExercisePricer(
        new Given(given.contract, moved, retimed),
        policy() instanceof RegressionPolicy ? fitted : null,
        false,
        () -> 0);
  }

  @Override
  public List<Bump<Pricer>> bumps() {
    return Pricer.optionBumps(
        given.model.bumps(contract.european()),
        moved -> under(moved, given.timeline),
        model
            .passing(given.timeline, contract.hasEvenDates())
            .map(retimed -> under(given.model, retimed)));
  }

  @Override
  public double scale() {
    return contract.european().size(model.spots());
  }

  @Override
  public Bounds bounds() {
    return new Bounds(
        literal
            ? today()
            : Math.max(
                Math.max(today(), european.getAsDouble()),
                contract.american() ? bestOnForwards(true) : 0),
        Double.POSITIVE_INFINITY);
  }
}
