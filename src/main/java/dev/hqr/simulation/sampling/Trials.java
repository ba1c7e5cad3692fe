package dev.hqr.simulation.sampling;

import dev.hqr.core.Job;
import dev.hqr.math.Hashing;
import dev.hqr.math.Kernels;
import dev.hqr.points.PointSet;
import dev.hqr.points.Points;
import dev.hqr.points.Sequence;
import dev.hqr.points.TrialSobol;
import dev.hqr.simulation.blocks.Lanes;
import dev.hqr.simulation.blocks.Tape;
import dev.hqr.simulation.trace.TracedValue;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** So many trials on randomised points, shared among independent replicates. */
public final class Trials {
  private static final int TRIALS_A_TASK = 1024;

  private static final ThreadLocal<double[]> RUN =
      ThreadLocal.withInitial(() -> new double[TRIALS_A_TASK]);

  private final int[] starts;
  private final List<PointSet> points;
  private final boolean nests;

  /** Hears of each trial in which a value is no number, on any thread. */
  interface Misses {
    void note(int value, Object held);
  }

  public Trials(Sequence sequence, int count, int replicates, int dimension, long seed, Job job) {
    starts =
        IntStream.rangeClosed(0, replicates)
            .map(r -> (int) ((long) count * r / replicates))
            .toArray();
    nests = sequence == Sequence.SOBOL || sequence == Sequence.RANDOM;
    int leading = Math.min(dimension, sequence.maxDimensions());
    List<Points> specs =
        IntStream.range(0, replicates)
            .mapToObj(
                r ->
                    Points.of(sequence, starts[r + 1] - starts[r], leading)
                        .withSeed(Hashing.child(seed, r)))
            .toList();
    job.reserve(specs.stream().mapToDouble(Points::bytes).sum(), "Holding the points");
    Job quiet = job.withProgress(share -> {});
    points =
        specs.stream()
            .map(
                spec -> {
                  PointSet own =
                      sequence == Sequence.SOBOL ? new TrialSobol(spec) : spec.open(quiet);
                  return leading == dimension
                      ? own
                      : own.padded(
                          leading,
                          Points.of(Sequence.RANDOM, spec.n(), dimension)
                              .withSeed(spec.seed())
                              .open(quiet));
                })
            .toList();
  }

  private Trials(int[] starts, List<PointSet> points) {
    this.starts = starts;
    this.points = points;
    nests = false;
  }

  /** Whether each replicate of a shorter run is the start of its replicate here. */
  public boolean nests() {
    return nests;
  }

  /** The trials that make up a shorter run, with so many in each replicate. */
  public int[] leading(int each) {
    return IntStream.range(0, points.size())
        .flatMap(r -> IntStream.range(starts[r], starts[r] + each))
        .toArray();
  }

  /** Some of these trials, given in rising order. */
  public Trials only(int[] chosen) {
    int[] own =
        Arrays.stream(starts)
            .map(start -> Arrays.binarySearch(chosen, start))
            .map(found -> found < 0 ? -1 - found : found)
            .toArray();
    return new Trials(
        own,
        IntStream.range(0, points.size())
            .mapToObj(
                r ->
                    picked(
                        points.get(r),
                        Arrays.stream(chosen, own[r], own[r + 1])
                            .map(trial -> trial - starts[r])
                            .toArray(),
                        starts[r + 1] - starts[r]))
            .toList());
  }

  /**
   * Most points are quickest to make in runs, so each run that holds a chosen one is made whole.
   */
  private static PointSet picked(PointSet all, int[] chosen, int size) {
    if (all instanceof TrialSobol sobol) {
      return sobol.only(chosen);
    }
    return (coordinate, first, count, out) -> {
      double[] run = RUN.get();
      for (int i = 0; i < count; ) {
        int start = chosen[(int) first + i] / Kernels.GROUP * Kernels.GROUP;
        int length =
            Math.min(
                Math.min(run.length, size - start),
                Kernels.padded(chosen[(int) first + count - 1] + 1 - start));
        all.fill(coordinate, start, length, run);
        for (; i < count && chosen[(int) first + i] < start + length; i++) {
          out[i] = run[chosen[(int) first + i] - start];
        }
      }
    };
  }

  /** Where each replicate starts, and then where the last ends. */
  public int[] starts() {
    return starts;
  }

  public int count() {
    return starts[starts.length - 1];
  }

  public double[][] run(Tape tape, List<TracedValue> ends, DrawLayout layout, Job job) {
    return run(tape, ends, layout, (value, held) -> {}, job);
  }

  /** Some of a tape's ends, as {@code [value][trial]}. TRUE is 1, and what is no number is NaN. */
  public double[][] run(
      Tape tape, List<TracedValue> ends, DrawLayout layout, Misses misses, Job job) {
    double[][] values = new double[ends.size()][count()];
    fill(values, r -> 0, tape, ends, layout, misses, job);
    return values;
  }

  /** The same, given the values of a shorter run that these trials nest. */
  public double[][] extend(
      Trials shorter,
      double[][] known,
      Tape tape,
      List<TracedValue> ends,
      DrawLayout layout,
      Misses misses,
      Job job) {
    double[][] values = new double[ends.size()][count()];
    for (int k = 0; k < values.length; k++) {
      for (int r = 0; r < points.size(); r++) {
        System.arraycopy(known[k], shorter.starts[r], values[k], starts[r], shorter.size(r));
      }
    }
    fill(values, shorter::size, tape, ends, layout, misses, job);
    return values;
  }

  private int size(int replicate) {
    return starts[replicate + 1] - starts[replicate];
  }

  /** One thread's work at a time: a run of points, and the trial that each is. */
  private record Task(PointSet points, int from, int to, IntUnaryOperator trial) {}

  /** The trials of each replicate that are not done. Short replicates share their blocks. */
  private List<Task> tasks(IntUnaryOperator done, int width) {
    List<Task> rests =
        IntStream.range(0, points.size())
            .mapToObj(
                r ->
                    new Task(
                        points.get(r), done.applyAsInt(r), size(r), point -> starts[r] + point))
            .toList();
    boolean shared = rests.stream().allMatch(rest -> rest.to - rest.from < width);
    int length = shared ? width : TRIALS_A_TASK;
    return (shared ? List.of(joined(rests)) : rests)
        .stream()
            .flatMap(
                rest ->
                    IntStream.iterate(rest.from, from -> from < rest.to, from -> from + length)
                        .mapToObj(
                            from ->
                                new Task(
                                    rest.points,
                                    from,
                                    Math.min(rest.to, from + length),
                                    rest.trial)))
            .toList();
  }

  private static Task joined(List<Task> parts) {
    Task[] owners =
        parts.stream()
            .flatMap(part -> Collections.nCopies(part.to - part.from, part).stream())
            .toArray(Task[]::new);
    int[] own = parts.stream().flatMapToInt(part -> IntStream.range(part.from, part.to)).toArray();
    PointSet all =
        (coordinate, first, count, out) -> {
          double[] piece = new double[count];
          for (int i = 0, length; i < count; i += length) {
            int at = (int) first + i;
            length = Math.min(count - i, owners[at].to - own[at]);
            owners[at].points.fill(coordinate, own[at], length, piece);
            System.arraycopy(piece, 0, out, i, length);
          }
        };
    return new Task(all, 0, own.length, at -> owners[at].trial.applyAsInt(own[at]));
  }

  private void fill(
      double[][] values,
      IntUnaryOperator done,
      Tape tape,
      List<TracedValue> ends,
      DrawLayout layout,
      Misses misses,
      Job job) {
    int width = tape.width();
    List<Task> tasks = tasks(done, width);
    job.fitting(tape.bytes(), "This model")
        .forEach(
            tasks.size(),
            () -> {
              Lanes lanes = tape.lanes();
              DrawLayout.Reader reader = layout.reader(width);
              int[] places = new int[width];
              return index -> {
                Task task = tasks.get(index);
                for (int first = task.from; first < task.to; first += width) {
                  job.check();
                  int count = Math.min(width, task.to - first);
                  tape.run(lanes, reader.read(task.points, first, count));
                  for (int lane = 0; lane < count; lane++) {
                    places[lane] = task.trial.applyAsInt(first + lane);
                  }
                  for (int k = 0; k < values.length; k++) {
                    double[] row = lanes.row(ends.get(k));
                    double[] kept = values[k];
                    for (int lane = 0; lane < count; lane++) {
                      kept[places[lane]] =
                          Double.isNaN(row[lane])
                              ? other(lanes, ends, k, lane, misses)
                              : row[lane] + 0.0;
                    }
                  }
                }
              };
            });
  }

  private static double other(
      Lanes lanes, List<TracedValue> ends, int place, int lane, Misses misses) {
    Object held = lanes.get(ends.get(place), lane);
    if (held instanceof Boolean flag) {
      return flag ? 1 : 0;
    }
    misses.note(place, held);
    return Double.NaN;
  }
}
