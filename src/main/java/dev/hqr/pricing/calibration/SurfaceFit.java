package dev.hqr.pricing.calibration;

import dev.hqr.core.Job;
import dev.hqr.math.Matrices;
import dev.hqr.pricing.models.Dynamics;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresProblem;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * Least squares on Black's volatilities, by Levenberg and Marquardt's method. Many starts each take
 * a few steps, and the best go on to the end.
 */
final class SurfaceFit {
  private static final int LOOKED_AT = 32;
  private static final int FIRST_STEPS = 7;
  private static final int MOST_STEPS = 80;
  private static final int FINISHED = 2;
  private static final double NUDGE = 1e-5;

  /** No quote is taken to be surer than this, in volatility. */
  private static final double LEAST_NOISE = 0.001;

  private final Map<Expiry, double[]> strikes = new LinkedHashMap<>();
  private final double[] market;
  private final List<ModelParameter> free;
  private final Map<ModelParameter, Double> held;

  private record Point(double[] free, double cost) {}

  /**
   * @param quotes with those of each expiry together
   */
  SurfaceFit(List<Quote> quotes, List<ModelParameter> free, Map<ModelParameter, Double> held) {
    this.free = free;
    this.held = held;
    market = quotes.stream().mapToDouble(Quote::volatility).toArray();
    quotes.stream()
        .collect(Collectors.groupingBy(Quote::expiry, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (expiry, own) ->
                strikes.put(expiry, own.stream().mapToDouble(Quote::strike).toArray()));
  }

  /** The model's volatility for each quote. */
  double[] volatilities(Map<ModelParameter, Double> values) {
    Dynamics model = ModelParameter.model(values);
    return strikes.entrySet().stream()
        .flatMapToDouble(slice -> Arrays.stream(Smile.of(model, slice.getKey(), slice.getValue())))
        .toArray();
  }

  private Map<ModelParameter, Double> values(double[] point) {
    Map<ModelParameter, Double> values = new EnumMap<>(ModelParameter.class);
    values.putAll(held);
    IntStream.range(0, point.length)
        .forEach(j -> values.put(free.get(j), free.get(j).at(point[j])));
    return values;
  }

  private double[] errors(double[] point) {
    return MathArrays.ebeSubtract(volatilities(values(point)), market);
  }

  Map<ModelParameter, Double> best(Job job) {
    if (free.isEmpty()) {
      return values(new double[0]);
    }
    double usual = StatUtils.percentile(market, 50);
    SobolSequenceGenerator shares = new SobolSequenceGenerator(free.size());
    shares.nextVector();
    List<Point> field =
        Stream.generate(shares::nextVector)
            .limit(LOOKED_AT)
            .map(
                own ->
                    IntStream.range(0, own.length)
                        .mapToDouble(j -> free.get(j).free(free.get(j).start(own[j], usual)))
                        .toArray())
            .map(start -> new Point(start, 0))
            .toList();
    field =
        improved(field, 0, job.part(0, 0.1))
            .subList(0, free.contains(ModelParameter.JUMP_MEAN) ? 8 : 4);
    field = improved(field, FIRST_STEPS, job.part(0.1, 0.6)).subList(0, FINISHED);
    return values(improved(field, MOST_STEPS, job.part(0.6, 1)).get(0).free);
  }

  /** The best first. */
  private List<Point> improved(List<Point> starts, int steps, Job job) {
    Point[] ends = new Point[starts.size()];
    job.forEach(ends.length, () -> k -> ends[k] = descend(starts.get(k).free, steps, job));
    return Arrays.stream(ends).sorted(Comparator.comparingDouble(Point::cost)).toList();
  }

  private Point descend(double[] start, int steps, Job job) {
    Point[] best = {new Point(start, StatUtils.sumSq(errors(start)))};
    if (steps == 0) {
      return best[0];
    }
    LeastSquaresProblem problem =
        new LeastSquaresBuilder()
            .start(start)
            .target(new double[market.length])
            .model(
                point -> {
                  job.check();
                  double[] errors = errors(point);
                  Point reached = new Point(point, StatUtils.sumSq(errors));
                  best[0] = reached.cost < best[0].cost ? reached : best[0];
                  return errors;
                },
                this::slopes)
            .lazyEvaluation(true)
            .maxIterations(steps)
            .maxEvaluations(5 * steps)
            .build();
    try {
      new LevenbergMarquardtOptimizer()
          .withInitialStepBoundFactor(0.1)
          .withCostRelativeTolerance(1e-10)
          .withParameterRelativeTolerance(1e-8)
          .optimize(problem);
    } catch (MathIllegalStateException outOfSteps) {
      // The best point that it met stands.
    }
    return best[0];
  }

  /** As {@code [quote][parameter]}. */
  private double[][] slopes(double[] point) {
    double[] centre = errors(point);
    return Matrices.transpose(
        IntStream.range(0, point.length)
            .mapToObj(
                j -> {
                  double[] moved = point.clone();
                  moved[j] += NUDGE;
                  return MathArrays.scale(1 / NUDGE, MathArrays.ebeSubtract(errors(moved), centre));
                })
            .toArray(double[][]::new));
  }

  /** Those whose standard error is over half their size, or that ran to the end of their range. */
  List<ModelParameter> unsettled(Map<ModelParameter, Double> values, double rms) {
    double[] centre = volatilities(values);
    double[][] slopes =
        free.stream()
            .map(
                parameter -> {
                  double value = values.getOrDefault(parameter, 0.0);
                  Map<ModelParameter, Double> moved = new EnumMap<>(values);
                  moved.put(parameter, value - Math.copySign(1e-4 * parameter.scale(value), value));
                  return MathArrays.scale(1e4, MathArrays.ebeSubtract(volatilities(moved), centre));
                })
            .toArray(double[][]::new);
    return free.isEmpty()
        ? List.of()
        : unsettled(
            values, Matrices.eigen(Matrices.gram(slopes, slopes)), Math.max(LEAST_NOISE, rms));
  }

  private List<ModelParameter> unsettled(
      Map<ModelParameter, Double> values, Matrices.Eigen information, double noise) {
    IntToDoubleFunction variance =
        j ->
            IntStream.range(0, free.size())
                .mapToDouble(
                    k ->
                        Math.pow(noise * information.vectors()[k][j], 2)
                            / Math.max(1e-14, information.values()[k]))
                .sum();
    return IntStream.range(0, free.size())
        .filter(
            j ->
                variance.applyAsDouble(j) > 0.25
                    || free.get(j).isAtAnEnd(values.getOrDefault(free.get(j), 0.0)))
        .mapToObj(free::get)
        .toList();
  }
}
