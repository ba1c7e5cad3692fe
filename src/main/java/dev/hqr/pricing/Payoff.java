package dev.hqr.pricing;

import dev.hqr.math.Kernels;
import dev.hqr.math.Scalars;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.LongToDoubleFunction;

/**
 * A function of the driver's path whose mean, plus an offset, is a product's value.
 *
 * @param evaluators makes an evaluator for one thread, given the block's width
 * @param extras normals needed beside the path
 * @param offset what is known exactly, such as a control's mean
 * @param unseen the error, for a number of paths, that the spread of replicates cannot show
 * @param smoothing what was done to the payoff, for reports; empty text if nothing
 */
public record Payoff(
    IntFunction<Evaluator> evaluators,
    int extras,
    double offset,
    LongToDoubleFunction unseen,
    String smoothing) {
  /** Beyond this log deviation a lognormal's mean comes mostly from paths too rare to sample. */
  private static final double HEAVY = 1.5;

  /** Writes a payoff for each path of a block. It leaves its inputs as they are. */
  public interface Evaluator {
    void evaluate(double[][] x, double[][] extras, double[] out);
  }

  static Payoff of(IntFunction<Evaluator> evaluators) {
    return new Payoff(evaluators, 0, 0, paths -> 0, "");
  }

  /** A payoff that is the same on every path. */
  static Payoff certain(double value) {
    return of(width -> (x, extras, out) -> Arrays.fill(out, 0))
        .plus(value)
        .smoothed("none needed: every path gives the same value");
  }

  Payoff withExtras(int count) {
    return new Payoff(evaluators, count, offset, unseen, smoothing);
  }

  Payoff plus(double amount) {
    return new Payoff(evaluators, extras, offset + amount, unseen, smoothing);
  }

  Payoff smoothed(String how) {
    return new Payoff(evaluators, extras, offset, unseen, how);
  }

  Payoff withUnseen(LongToDoubleFunction error) {
    return new Payoff(evaluators, extras, offset, error, smoothing);
  }

  /** Allows for the part of a lognormal amount's mean that lies beyond the farthest path. */
  Payoff withTail(double amount, double deviation) {
    return deviation <= HEAVY
        ? this
        : withUnseen(
            paths ->
                amount * Scalars.normalCdf(deviation + Scalars.inverseNormal(1 / (paths + 1.0))));
  }

  /** The same for a payoff that such a tail can move by a bounded amount only. */
  Payoff withBoundedTail(double amount, double deviation) {
    return deviation <= HEAVY ? this : withUnseen(paths -> amount / paths);
  }

  /** This payoff plus a multiple of another. */
  Payoff plus(double multiple, Payoff other) {
    return new Payoff(
        width -> {
          Evaluator first = evaluators.apply(width);
          Evaluator second = other.evaluators.apply(width);
          double[] more = new double[width];
          return (x, normals, out) -> {
            first.evaluate(x, normals, out);
            second.evaluate(x, normals, more);
            Kernels.get().combine(1, out, multiple, more, out);
          };
        },
        Math.max(extras, other.extras),
        offset + multiple * other.offset,
        unseen,
        smoothing.isEmpty() ? other.smoothing : smoothing);
  }
}
