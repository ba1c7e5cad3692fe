package dev.hqr.simulation.blocks;

import dev.hqr.core.Job;
import dev.hqr.distributions.Distribution;
import dev.hqr.distributions.QuantileTable;
import dev.hqr.math.Kernels;
import dev.hqr.simulation.trace.TracedValue;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The steps that depend on some parameters. Each keeps its row, so that when one parameter moves,
 * only what follows from it is worked out again.
 */
public final class IncrementalTape {
  private final Tape tape;
  private final List<TracedValue> parameters;
  private final List<TracedValue> given;
  private final int[] computed;

  /** For each parameter, the places of the steps that follow from it. */
  private final int[][] downstream;

  /**
   * @param given the values whose rows are handed in with each block
   */
  public IncrementalTape(
      List<TracedValue> ends,
      List<TracedValue> parameters,
      List<TracedValue> given,
      Map<Distribution, QuantileTable> tables,
      Job job) {
    this.parameters = parameters;
    this.given = given;
    Map<TracedValue, Object> fixed = new HashMap<>();
    Stream.concat(parameters.stream(), given.stream()).forEach(value -> fixed.put(value, 0.0));
    tape =
        new Tape(
            TracedValue.cone(
                Stream.of(ends, parameters, given).flatMap(List::stream).toList(),
                fixed::containsKey),
            fixed,
            tables,
            job);
    List<TracedValue> steps = tape.steps();
    computed =
        IntStream.range(0, steps.size()).filter(i -> !fixed.containsKey(steps.get(i))).toArray();
    Map<TracedValue, BitSet> sources = new HashMap<>();
    IntStream.range(0, parameters.size())
        .forEach(j -> sources.computeIfAbsent(parameters.get(j), absent -> new BitSet()).set(j));
    List<IntStream.Builder> found =
        Stream.generate(IntStream::builder).limit(parameters.size()).toList();
    BitSet none = new BitSet();
    for (int place : computed) {
      BitSet own = new BitSet();
      steps.get(place).needs().forEach(need -> own.or(sources.getOrDefault(need, none)));
      sources.put(steps.get(place), own);
      own.stream().forEach(j -> found.get(j).add(place));
    }
    downstream = found.stream().map(places -> places.build().toArray()).toArray(int[][]::new);
  }

  public int width() {
    return tape.width();
  }

  /** In the units of {@link Tape#cost}. */
  public double cost() {
    return tape.cost();
  }

  /** That of moving one parameter. */
  public double cost(int parameter) {
    return Arrays.stream(downstream[parameter]).mapToDouble(tape::cost).sum();
  }

  /** Whether a value follows from a parameter. */
  public boolean moves(int parameter, TracedValue value) {
    return value == parameters.get(parameter)
        || Arrays.stream(downstream[parameter]).anyMatch(place -> tape.steps().get(place) == value);
  }

  public Block block() {
    return new Block();
  }

  /** One thread's block of trials. */
  public final class Block {
    private final Lanes lanes = tape.lanes();
    private final Lanes.Held[] spares =
        new Lanes.Held
            [1 + Arrays.stream(downstream).mapToInt(places -> places.length).max().orElse(0)];

    private Block() {
      tape.claimAll(lanes);
      Arrays.setAll(spares, i -> new Lanes.Held(new double[width()]));
    }

    public void set(double[] values) {
      IntStream.range(0, values.length)
          .forEach(j -> Arrays.fill(lanes.row(parameters.get(j)), values[j]));
    }

    /** Works out every step. The rows that are handed in are only read. */
    public void run(double[][] rows) {
      lanes.forget();
      for (int i = 0; i < rows.length; i++) {
        lanes.swap(given.get(i), new Lanes.Held(rows[i]));
      }
      for (int place : computed) {
        tape.compute(lanes, place);
      }
    }

    /** Lets a reader see the block with one parameter moved, and then puts all back. */
    public void withMoved(int parameter, double value, Runnable reader) {
      int[] places = downstream[parameter];
      Arrays.fill(spares[0].numbers(), value);
      exchange(parameter);
      for (int place : places) {
        tape.compute(lanes, place);
      }
      reader.run();
      exchange(parameter);
    }

    private void exchange(int parameter) {
      lanes.forget();
      spares[0] = lanes.swap(parameters.get(parameter), spares[0]);
      int[] places = downstream[parameter];
      for (int i = 0; i < places.length; i++) {
        spares[i + 1] = lanes.swap(tape.steps().get(places[i]), spares[i + 1]);
      }
    }

    /** Copies a value's first lanes. TRUE is 1, and what is no number is NaN. */
    public void read(TracedValue value, double[] out, int at, int count) {
      double[] row = lanes.row(value);
      System.arraycopy(row, 0, out, at, count);
      if (!Kernels.get().isFinite(row)) {
        IntStream.range(0, count).forEach(lane -> out[at + lane] = lanes.number(value, lane));
      }
    }
  }
}
