package dev.hqr.simulation.sampling;

import java.util.Arrays;
import dev.hqr.math.Kernels;
import dev.hqr.points.TrialSobol;
import dev.hqr.core.Job;
import dev.hqr.math.Hashing;
import dev.hqr.points.PointSet;
import dev.hqr.points.Points;
import dev.hqr.points.Sequence;
import dev.hqr.simulation.blocks.Lanes;
import dev.hqr.simulation.blocks.Tape;
import dev.hqr.simulation.trace.TracedValue;
import java.util.List;
import java.util.stream.IntStream;

/** So many trials on randomised points, shared among independent replicates. */
public final class Trials {
  private static final int TRIALS_A_TASK = 1024;

  private static final ThreadLocal<double[]> RUN = ThreadLocal.withInitial(() -> new double[TRIALS_A_TASK]);

 private final int[] starts;
  private final List<PointSet> points;

  /** Hears of each trial in which a value is no number, on any thread. */
  interface Misses {
    void note(int value, Object held);
  }

  public Trials(Sequence sequence, int count, int replicates, int dimension, long seed, Job job) {
    starts =
        IntStream.rangeClosed(0, replicates)
            .map(r -> (int) ((long) count * r / replicates))
            .toArray();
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
                spec ->
                    (sequence == Sequence.SOBOL ? new TrialSobol(spec) : spec.open(quiet)).padded(
                            leading,
                            Points.of(Sequence.RANDOM, spec.n(), dimension)
                                .withSeed(spec.seed())
                                .open(quiet)))
            .toList();
  }

  private Trials(int[] starts, List<PointSet> points) {
    this.starts = starts;
    this.points = points;
  }

  /** Some of these trials, given in rising order. */
  public Trials only(int[] chosen) {
    int[] own = Arrays.stream(starts).map(start -> Arrays.binarySearch(chosen, start)).map(found -> found < 0 ? -1 - found : found).toArray();
    return new Trials(own, IntStream.range(0, points.size()).mapToObj(r -> picked(points.get(r), Arrays.stream(chosen, own[r], own[r + 1]).map(trial -> trial - starts[r]).toArray(), starts[r + 1] - starts[r])).toList());
  }

  /** Points are quickest to make in runs, so each run that holds a chosen one is made whole. */
  private static PointSet picked(PointSet all, int[] chosen, int size) {
    return (coordinate, first, count, out) -> {
      double[] run = RUN.get();
      for (int i = 0; i < count; ) {
        int start = chosen[(int) first + i] / Kernels.GROUP * Kernels.GROUP;
        int length = Math.min(Math.min(run.length, size - start), Kernels.padded(chosen[(int) first + count - 1] + 1 - start));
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
    int width = tape.width();
    int longest = IntStream.range(0, points.size()).map(r -> starts[r + 1] - starts[r]).max().orElseThrow();
 int each = (longest - 1) / TRIALS_A_TASK + 1;
    job.fitting(tape.bytes(), "This model")
        .forEach(
            each * points.size(),
            () -> {
              Lanes lanes = tape.lanes();
              DrawLayout.Reader reader = layout.reader(width);
              return task -> {
                int replicate = task / each;
                int end =
                    Math.min(
                        (task % each + 1) * TRIALS_A_TASK,
                        starts[replicate + 1] - starts[replicate]);
                for (int first = task % each * TRIALS_A_TASK; first < end; first += width) {
                  job.check();
                  int count = Math.min(width, end - first);
                  tape.run(lanes, reader.read(points.get(replicate), first, count));
                  for (int k = 0; k < values.length; k++) {
                    double[] row = lanes.row(ends.get(k));
                    double[] kept = values[k];
                    int at = starts[replicate] + first;
                    for (int lane = 0; lane < count; lane++) {
                      kept[at + lane] =
                          Double.isNaN(row[lane])
                              ? other(lanes, ends, k, lane, misses)
                              : row[lane] + 0.0;
                    }
                  }
                }
              };
            });
    return values;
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
