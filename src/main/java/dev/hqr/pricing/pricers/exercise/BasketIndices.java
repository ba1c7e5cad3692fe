package dev.hqr.pricing.pricers.exercise;

import dev.hqr.math.Kernels;
import dev.hqr.pricing.contracts.Basket;
import dev.hqr.pricing.contracts.Exercisable;
import dev.hqr.pricing.models.Dynamics;
import dev.hqr.pricing.models.Motion;
import dev.hqr.pricing.models.Timeline;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * A few numbers that sum up a basket's prices at the start of a step, and the shocks that the step
 * gives them. The first is the basket's level: for the best or the worst, a smooth form of it. The
 * others say how the prices lie round that level.
 */
final class BasketIndices {
  private final Kernels kernels = Kernels.get();
  private final Basket basket;
  private final Dynamics model;
  private final Timeline timeline;
  private final List<ExerciseDate> chances;

  /**
   * Where assets differ in volatility or in dividend yield, each one's difference from the mean.
   */
  private final List<double[]> traits;

  private final double[] volatilities;
  private final double size;
  private final double[][] values;

  /** As {@code [index][asset]}: an index's slope in each log price. */
  private final double[][][] slopes;

  private final double[][] shocks;
  private final double[][] squares;
  private final double[][] moves;
  private final double[][] product;
  private final double[] work;

  private static List<double[]> traits(Dynamics model, double years) {
    return Stream.of(
            model.deviations(years),
            model.assets().stream().mapToDouble(asset -> asset.dividend().total(years)).toArray())
        .filter(trait -> StatUtils.max(trait) > StatUtils.min(trait))
        .map(StatUtils::normalize)
        .toList();
  }

  /** The model and the timeline that a policy is fitted under settle what the indices are. */
  BasketIndices(Exercisable contract, Dynamics model, Timeline timeline, int width) {
    this.model = model;
    this.timeline = timeline;
    traits = traits(model, timeline.years());
    basket = contract.basket();
    chances = ExerciseDate.all(contract, timeline);
    volatilities = model.deviations(timeline.years());
    size = basket.size(model.spots());
    int count = 3 + traits.size();
    values = new double[count][width];
    slopes = new double[count][volatilities.length][width];
    shocks = new double[count][width];
    squares = new double[4][width];
    moves = new double[volatilities.length][width];
    product = new double[volatilities.length][width];
    work = new double[width];
  }

  double[][] values() {
    return values;
  }

  /** Each has a mean of 0, given the prices at the step's start. */
  double[][] shocks() {
    return shocks;
  }

  /**
   * So has each of these: for the first two indices, two kinds of squared shock less their means.
   */
  double[][] squares() {
    return squares;
  }

  /** Finds the values from each asset's log prices at a node. */
  void start(int node, IntFunction<double[]> logPrice) {
    if (basket.combine() == Basket.Combine.SUM) {
      ofSum(logPrice);
    } else {
      int next =
          chances.stream()
              .mapToInt(ExerciseDate::node)
              .filter(own -> own > node)
              .findFirst()
              .orElseThrow();
      double left = timeline.years() - timeline.time(node);
      double narrow = 0.35 * apart(Math.max(timeline.time(next) - timeline.time(node), left / 16));
      double wide = 0.8 * apart(left);
      soften(0, Math.sqrt(narrow * wide), logPrice);
      soften(1, narrow, logPrice);
      soften(2, wide, logPrice);
    }
    for (int t = 0; t < traits.size(); t++) {
      Arrays.fill(values[3 + t], 0);
      for (int a = 0; a < moves.length; a++) {
        kernels.affine(traits.get(t)[a], slopes[0][a], 0, slopes[3 + t][a]);
        kernels.combine(1, values[3 + t], 1, slopes[3 + t][a], values[3 + t]);
      }
    }
  }

  /** The sum, and two measures of how much it moves. */
  private void ofSum(IntFunction<double[]> logPrice) {
    Arrays.stream(values).forEach(row -> Arrays.fill(row, Double.MIN_NORMAL));
    for (int a = 0; a < moves.length; a++) {
      kernels.exp(1, logPrice.apply(a), 0, work);
      kernels.affine(basket.weights()[a], work, 0, slopes[0][a]);
      kernels.affine(Math.abs(basket.weights()[a]) * volatilities[a], work, 0, slopes[1][a]);
      kernels.multiply(slopes[1][a], slopes[1][a], slopes[2][a]);
      for (int index = 0; index < 3; index++) {
        kernels.combine(1, values[index], 1, slopes[index][a], values[index]);
      }
    }
    Arrays.setAll(values[2], i -> Math.sqrt(values[2][i]));
    Arrays.stream(slopes[2]).forEach(row -> kernels.divide(row, values[2], row));
  }

  /** About how far two assets' log prices drift apart in a time. */
  private double apart(double span) {
    double[][] correlation = model.correlation().matrix();
    double sum = 0;
    for (int a = 1; a < moves.length; a++) {
      sum +=
          Math.pow(volatilities[a] - volatilities[a - 1], 2)
              + 2 * (1 - correlation[a][a - 1]) * volatilities[a] * volatilities[a - 1];
    }
    return Math.sqrt(sum / (moves.length - 1) * span / timeline.years()) + 1e-4;
  }

  /** A power mean that counts the log prices within about a width of the best, or of the worst. */
  private void soften(int index, double width, IntFunction<double[]> logPrice) {
    double power = (basket.combine() == Basket.Combine.BEST ? 1 : -1) / width;
    double[] value = values[index];
    double[] logWeights = Arrays.stream(basket.weights()).map(Math::log).toArray();
    kernels.affine(1, logPrice.apply(0), logWeights[0], value);
    for (int a = 1; a < moves.length; a++) {
      double[] row = logPrice.apply(a);
      for (int i = 0; i < value.length; i++) {
        double own = row[i] + logWeights[a];
        value[i] = power > 0 ? Math.max(value[i], own) : Math.min(value[i], own);
      }
    }
    double[] total = product[0];
    Arrays.fill(total, 0);
    for (int a = 0; a < moves.length; a++) {
      kernels.combine(1, logPrice.apply(a), -1, value, work);
      kernels.exp(power, work, power * logWeights[a], slopes[index][a]);
      kernels.combine(1, total, 1, slopes[index][a], total);
    }
    kernels.log(total, work);
    kernels.combine(1, value, 1 / power, work, value);
    kernels.exp(1, value, 0, value);
    kernels.divide(value, total, work);
    Arrays.stream(slopes[index]).forEach(row -> kernels.multiply(row, work, row));
  }

  /**
   * Finds the shocks of the step that was started, from its times and its log prices, under the
   * model that moved them.
   */
  void finish(
      Dynamics actual,
      double from,
      double to,
      IntFunction<double[]> before,
      IntFunction<double[]> after) {
    double[] deviations = new double[moves.length];
    for (int a = 0; a < moves.length; a++) {
      Motion.Normal distribution = (Motion.Normal) actual.assets().get(a).motion().step(from, to);
      deviations[a] = Math.sqrt(distribution.variance());
      kernels.combine(1, after.apply(a), -1, before.apply(a), moves[a]);
      // Without noise, what is left of a move is rounding, which a fit would take for a constant.
      double kept = deviations[a] > 1e-9 ? 1 : 0;
      kernels.affine(
          kept, moves[a], -kept * (distribution.mean() + actual.drift(a, from, to)), moves[a]);
      deviations[a] *= kept;
    }
    double[][] covariance = new double[moves.length][];
    Arrays.setAll(
        covariance,
        a ->
            MathArrays.scale(
                deviations[a],
                MathArrays.ebeMultiply(model.correlation().matrix()[a], deviations)));
    for (int index = 0; index < values.length; index++) {
      Arrays.fill(shocks[index], 0);
      for (int a = 0; a < moves.length; a++) {
        kernels.addProduct(1, slopes[index][a], moves[a], shocks[index]);
      }
    }
    for (int index = 0; index < 2; index++) {
      double[] whole = squares[2 * index];
      double[] apart = squares[2 * index + 1];
      Arrays.stream(product).forEach(row -> Arrays.fill(row, 0));
      kernels.addMatrixProduct(covariance, slopes[index], product);
      kernels.multiply(shocks[index], shocks[index], whole);
      Arrays.fill(apart, 0);
      for (int a = 0; a < moves.length; a++) {
        kernels.addProduct(-1, slopes[index][a], product[a], whole);
        Arrays.fill(work, -covariance[a][a]);
        kernels.addProduct(1, moves[a], moves[a], work);
        kernels.addProduct(1, slopes[index][a], work, apart);
      }
      kernels.affine(1 / size, whole, 0, whole);
    }
  }
}
