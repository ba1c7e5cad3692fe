package dev.hqr.simulation;

import dev.hqr.core.Job;
import dev.hqr.simulation.blocks.IncrementalTape;
import dev.hqr.simulation.trace.TracedValue;
import dev.hqr.statistics.Selection;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * One set of trials of a parametric model, which gives its formulas at any values of the
 * parameters. All that does not depend on those is worked out once, and kept.
 */
public final class FixedTrials {
  /** The values that are kept at once, over all the moves of a batch. */
  private static final int VALUES_AT_ONCE = 1 << 23;

  private static final int TRIALS_A_TASK = 2048;

  /** What taking a statistic costs for each trial, in the units of {@link Tape#cost}. */
  private static final int STATISTIC_COST = 12;

  private final ParametricModel model;
  private final int count;
  private final boolean smoothed;
  private final Job job;
  private final List<TracedValue> subjects;
  private final IncrementalTape tape;
  private final IncrementalTape formulas;
  private final IncrementalTape.Block worked;

  /** As [block][value][lane]. */
  private final double[][][] kept;

  /** For each statistic, the place of its subject. */
  private final int[] subjectOf;

  /** As [parameter][subject]. */
  private final boolean[][] moved;

  private final Queue<IncrementalTape.Block> idle = new ConcurrentLinkedQueue<>();
  private final Queue<double[]> spare = new ConcurrentLinkedQueue<>();

  /** One parameter, counted from 0, at another value. */
  public record Move(int parameter, double value) {
    public double[] from(double[] choice) {
      double[] own = choice.clone();
      own[parameter] = value;
      return own;
    }
  }

  /**
   * @param sampler gives the trials of values that depend on no parameter
   */
  FixedTrials(
      ParametricModel model,
      int count,
      Function<List<TracedValue>, double[][]> sampler,
      boolean smoothed,
      Job job) {
    this.model = model;
    this.count = count;
    this.smoothed = smoothed;
    this.job = job.withProgress(share -> {});
    subjects = model.subjects();
    List<TracedValue> moving =
        Stream.concat(model.parameters().stream(), model.statistics().stream()).toList();
    Set<TracedValue> unkept = new HashSet<>();
    List<TracedValue> given;
    double[][] rows;
    do {
      given = frontier(model, unkept);
      job.reserve(16.0 * given.size() * count, "Keeping the trials for a search");
      rows = sampler.apply(given);
      // A value that is sometimes an error is worked out each time, from those behind it.
      for (int i = 0; i < rows.length; i++) {
        if (Double.isNaN(StatUtils.sum(rows[i]))) {
          unkept.add(given.get(i));
        }
      }
    } while (!Collections.disjoint(unkept, given));
    tape = model.incremental(subjects, moving, given);
    formulas = model.incremental(model.formulas(), List.of(), moving);
    worked = formulas.block();
    kept = inBlocks(rows, tape.width());
    subjectOf =
        model.statistics().stream()
            .map(model.summaries()::subject)
            .mapToInt(subjects::indexOf)
            .toArray();
    moved = new boolean[model.parameters().size()][subjects.size()];
    for (int j = 0; j < moved.length; j++) {
      for (int k = 0; k < subjects.size(); k++) {
        moved[j][k] = tape.moves(j, subjects.get(k));
      }
    }
  }

  /** The last numbers on the way to the subjects that depend on no parameter. */
  private static List<TracedValue> frontier(ParametricModel model, Set<TracedValue> unkept) {
    Set<TracedValue> dependent = model.dependent(model.subjects());
    Predicate<TracedValue> keeps =
        step ->
            !dependent.contains(step)
                && !unkept.contains(step)
                && (step.isNumber() || step.isLogical());
    return TracedValue.cone(model.subjects(), keeps).stream().filter(keeps).toList();
  }

  /** The last block is filled out with its first trial. */
  private double[][][] inBlocks(double[][] rows, int width) {
    double[][][] blocks = new double[(count + width - 1) / width][rows.length][];
    for (int i = 0; i < rows.length; i++) {
      for (int b = 0; b < blocks.length; b++) {
        blocks[b][i] = Arrays.copyOfRange(rows[i], b * width, (b + 1) * width);
        Arrays.fill(blocks[b][i], Math.min(width, count - b * width), width, blocks[b][i][0]);
      }
      rows[i] = new double[0];
    }
    return blocks;
  }

  public int count() {
    return count;
  }

  /** The bytes that each trial takes. */
  public double bytes() {
    return 8.0 * (kept[0].length + subjects.size());
  }

  /** What one choice of the parameters costs for each trial, in the units of {@link Tape#cost}. */
  public double cost() {
    return (tape.cost() + STATISTIC_COST * subjectOf.length) * (model.stages() + 1);
  }

  /** What a move of one parameter costs for each trial. */
  public double cost(int parameter) {
    return model.stages() > 0
        ? cost()
        : tape.cost(parameter)
            + STATISTIC_COST * Arrays.stream(subjectOf).filter(k -> moved[parameter][k]).count();
  }

  /** What the formulas cost for each choice. */
  public double formulaCost() {
    return formulas.cost();
  }

  /**
   * The formulas at each choice. They are NaN where a trial comes to no number. One thread may call
   * it at a time.
   */
  public List<double[]> at(List<double[]> choices) {
    double[][] all = new double[choices.size()][];
    if (choices.size() < job.threads()) {
      Arrays.setAll(all, i -> withStatistics(choices.get(i), job));
    } else {
      job.forEach(all.length, () -> i -> all[i] = withStatistics(choices.get(i), job.perThread()));
    }
    return formulasOf(all);
  }

  /** The same for each of some moves from one choice, which costs far less. */
  public List<double[]> around(double[] choice, List<Move> moves) {

    if (model.stages() > 0) {
      return at(moves.stream().map(move -> move.from(choice)).toList());
    }
    double[] base = withStatistics(choice, job);
    double[][] all = moves.stream().map(move -> move.from(base)).toArray(double[][]::new);
    int size = Math.max(1, VALUES_AT_ONCE / count / Math.max(1, subjects.size()));
    for (int first = 0; first < all.length && !subjects.isEmpty(); first += size) {
      List<Move> batch = moves.subList(first, Math.min(all.length, first + size));
      double[][][] trials =
          batch.stream()
              .map(move -> rows(k -> moved[move.parameter][k]))
              .toArray(double[][][]::new);
      run(
          Arrays.stream(base).map(FixedTrials::finite).toArray(),
          job,
          (block, at, lanes) -> {
            for (int m = 0; m < trials.length; m++) {
              double[][] own = trials[m];
              block.withMoved(
                  batch.get(m).parameter, batch.get(m).value, () -> read(block, own, at, lanes));
            }
          });
      int offset = first;
      job.forEach(trials.length, () -> m -> summarise(trials[m], all[offset + m]));
    }
    return formulasOf(all);
  }

  /** A choice, followed by each statistic's value there. */
  private double[] withStatistics(double[] choice, Job within) {
    double[] values = Arrays.copyOf(choice, choice.length + subjectOf.length);
    Arrays.fill(values, choice.length, values.length, 0.5);
    for (int stage = 0; stage <= model.stages() && !subjects.isEmpty(); stage++) {
      double[][] trials = rows(k -> true);
      run(
          Arrays.stream(values).map(FixedTrials::finite).toArray(),
          within,
          (block, at, lanes) -> read(block, trials, at, lanes));
      summarise(trials, values);
    }
    return values;
  }

  /** Room for the trials of some subjects. */
  private double[][] rows(IntPredicate wanted) {
    return IntStream.range(0, subjects.size())
        .mapToObj(
            k ->
                wanted.test(k)
                    ? Objects.requireNonNullElseGet(spare.poll(), () -> new double[count])
                    : new double[0])
        .toArray(double[][]::new);
  }

  private void read(IncrementalTape.Block block, double[][] trials, int at, int lanes) {
    for (int k = 0; k < trials.length; k++) {
      if (trials[k].length > 0) {
        block.read(subjects.get(k), trials[k], at, lanes);
      }
    }
  }

  /** Puts the statistics after a choice, and frees the trials' room. */
  private void summarise(double[][] trials, double[] values) {
    for (int s = 0; s < subjectOf.length; s++) {
      if (trials[subjectOf[s]].length > 0) {
        values[moved.length + s] =
            Selection.of(
                ((TracedValue.Summarised) model.statistics().get(s).operation()).statistic(),
                trials[subjectOf[s]],
                smoothed);
      }
    }
    Arrays.stream(trials).filter(row -> row.length > 0).forEach(spare::add);
  }

  private interface Visitor {
    void visit(IncrementalTape.Block block, int at, int lanes);
  }

  private void run(double[] values, Job within, Visitor visitor) {
    int width = tape.width();
    int each = Math.max(1, Math.min(TRIALS_A_TASK / width, kept.length / (2 * within.threads())));
    Queue<IncrementalTape.Block> taken = new ConcurrentLinkedQueue<>();
    within.forEach(
        (kept.length + each - 1) / each,
        () -> {
          IncrementalTape.Block block = Objects.requireNonNullElseGet(idle.poll(), tape::block);
          taken.add(block);
          block.set(values);
          return task -> {
            for (int b = task * each; b < Math.min(kept.length, (task + 1) * each); b++) {
              block.run(kept[b]);
              visitor.visit(block, b * width, Math.min(width, count - b * width));
            }
          };
        });
    idle.addAll(taken);
  }

  /** Each choice takes a lane. */
  private List<double[]> formulasOf(double[][] all) {
    int width = formulas.width();
    double[][] results = new double[model.formulas().size()][all.length];
    for (int first = 0; first < all.length; first += width) {
      int from = first;
      int lanes = Math.min(width, all.length - first);
      double[][] rows = new double[all[0].length][width];
      IntStream.range(0, rows.length)
          .forEach(
              j ->
                  Arrays.setAll(rows[j], lane -> finite(all[from + Math.min(lane, lanes - 1)][j])));
      worked.run(rows);
      IntStream.range(0, results.length)
          .forEach(k -> worked.read(model.formulas().get(k), results[k], from, lanes));
    }
    return IntStream.range(0, all.length)
        .mapToObj(
            i ->
                Arrays.stream(results)
                    .mapToDouble(row -> Double.isNaN(StatUtils.sum(all[i])) ? Double.NaN : row[i])
                    .toArray())
        .toList();
  }

  private static double finite(double value) {
    return Double.isFinite(value) ? value : 0.5;
  }
}
