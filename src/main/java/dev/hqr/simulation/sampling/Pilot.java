package dev.hqr.simulation.sampling;

import dev.hqr.core.Job;
import dev.hqr.math.Hashing;
import dev.hqr.math.Matrices;
import dev.hqr.points.Sequence;
import dev.hqr.simulation.blocks.Tape;
import dev.hqr.simulation.trace.TracedValue;
import dev.hqr.statistics.Summary;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Fits the points to a model, from runs on points of their own. The draws that matter most get the
 * first coordinates, which are the most even. It also tries turning the points along the directions
 * in which the outputs change most, and keeps that if it measures better.
 *
 * @param coordinates each draw's place
 * @param trials the size of the run that it was fitted for, or 0
 */
public record Pilot(
    Map<Long, Integer> coordinates, DrawLayout layout, boolean rotated, int trials) {
  /** In the units of {@link Tape#cost}. */
  private static final double BUDGET = 3e9;

  private static final int MOST_POINTS = 256;
  private static final int FEWEST_POINTS = 128;

  /** With more draws than this, the most points for each would take over two default runs. */
  private static final int MANY_DRAWS = 512;

  private static final int MOST_OUTPUTS = 8;
  private static final int MOST_ROTATED = 1024;
  private static final int DIRECTIONS = 24;
  private static final int ROUNDS = 8;
  private static final int REPLICATES = 16;

  /** In each replicate of the rotation's test, which then takes half as much as a default run. */
  private static final int MOST_TESTED = 1024;

  public static Pilot of(
      Tape tape, List<TracedValue> all, SimulationMethod method, int trials, long seed, Job job) {
    Pilot best = best(tape, all, method, trials, seed, job);
    return new Pilot(best.coordinates, best.layout, best.rotated, trials);
  }

  /** Whether fitting it for a run of this size would give the same. */
  public boolean serves(int count) {
    return Math.min(trials, MOST_TESTED * REPLICATES) == Math.min(count, MOST_TESTED * REPLICATES);
  }

  /** Whether another, for the same model and seed, gives the same draws. */
  public boolean isLike(Pilot other) {
    return rotated == other.rotated && coordinates.equals(other.coordinates);
  }

  private static Pilot best(
      Tape tape, List<TracedValue> all, SimulationMethod method, int trials, long seed, Job job) {
    List<Long> keys = keys(tape);

    int most = keys.size() > MANY_DRAWS ? FEWEST_POINTS : MOST_POINTS;
    int points =
        Integer.highestOneBit((int) Math.min(most, BUDGET / (2 * tape.cost() * keys.size())));
    if (keys.size() < 2
        || points < Math.min(FEWEST_POINTS, tape.width())
        || method.sequence() == Sequence.RANDOM
        || method.sequence() == Sequence.LHS && !method.rotates()) {
      return direct(keys);
    }
    int watched = Math.min(MOST_OUTPUTS, all.size());
    List<TracedValue> outputs =
        IntStream.range(0, watched)
            .mapToObj(k -> all.get((k + 1) * all.size() / watched - 1))
            .toList();
    SobolIndices estimator =
        new SobolIndices(
            tape, outputs, direct(keys).coordinates, points, Hashing.child(seed, -1), job);
    List<SobolIndices.Indices> indices =
        estimator.of(keys.stream().map(Set::of).toList(), job.part(0, 0.4));
    List<Long> ranked =
        IntStream.range(0, keys.size())
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -StatUtils.sum(indices.get(j).total())))
            .map(keys::get)
            .toList();
    Pilot plain = direct(ranked);
    if (!method.rotates() || keys.size() > MOST_ROTATED) {
      return plain;
    }
    double[][] slopes = new double[keys.size()][];
    job.part(0.4, 0.8)
        .forEach(
            keys.size(), () -> j -> slopes[j] = estimator.slopes(ranked.get(j), job.perThread()));
    double[][] directions = leading(slopes);
    if (directions.length == 0) {
      return plain;
    }
    Pilot turned =
        new Pilot(
            plain.coordinates, DrawLayout.rotated(plain.coordinates, directions), true, trials);
    int each =
        Integer.highestOneBit(
            (int)
                Math.max(
                    32,
                    Math.min(
                        Math.min(MOST_TESTED, trials / REPLICATES),
                        BUDGET / (4 * REPLICATES * tape.cost()))));
    Trials test =
        new Trials(
            method.sequence(),
            each * REPLICATES,
            REPLICATES,
            keys.size(),
            Hashing.child(seed, -2),
            job);
    return turned.logError(test, tape, outputs, job.part(0.8, 0.9))
            < plain.logError(test, tape, outputs, job.part(0.9, 1))
        ? turned
        : plain;
  }

  /** The draws in the workbook's order. */
  public static Pilot none(Tape tape) {
    return direct(keys(tape));
  }

  private static List<Long> keys(Tape tape) {
    return tape.steps().stream()
        .filter(TracedValue::isDraw)
        .map(TracedValue::key)
        .distinct()
        .sorted()
        .toList();
  }

  private static Pilot direct(List<Long> keys) {
    Map<Long, Integer> coordinates = new HashMap<>();
    keys.forEach(key -> coordinates.put(key, coordinates.size()));
    return new Pilot(
        coordinates,
        DrawLayout.direct(key -> Objects.requireNonNull(coordinates.get(key))),
        false,
        0);
  }

  /** The leading eigenvectors of the slopes' second moments, by orthogonal iteration. */
  private static double[][] leading(double[][] slopes) {
    double[][] across = Matrices.transpose(slopes);
    double[][] scores = Arrays.copyOf(slopes, Math.min(DIRECTIONS, slopes.length));
    double[][] directions = Matrices.orthonormal(Matrices.multiply(scores, across));
    for (int round = 0; round < ROUNDS && directions.length > 0; round++) {
      directions =
          Matrices.orthonormal(Matrices.multiply(Matrices.multiply(directions, slopes), across));
    }
    return directions;
  }

  /** Less is better. The mean counts twice as much as two percentiles together. */
  private double logError(Trials test, Tape tape, List<TracedValue> outputs, Job job) {
    return Arrays.stream(test.run(tape, outputs, layout, job))
        .map(values -> new Summary(values, test.starts()))
        .filter(summary -> summary.mean().standardError() > 0)
        .flatMapToDouble(
            summary ->
                DoubleStream.of(
                    4 * Math.log(summary.mean().standardError()),
                    Math.log(summary.percentile(0.1).standardError()),
                    Math.log(summary.percentile(0.9).standardError())))
        .filter(Double::isFinite)
        .sum();
  }
}
