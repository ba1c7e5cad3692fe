package dev.hqr.simulation.blocks;

import dev.hqr.core.Job;
import dev.hqr.distributions.Distribution;
import dev.hqr.distributions.QuantileTable;
import dev.hqr.math.Kernels;
import dev.hqr.simulation.trace.TracedValue;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The steps that lead to some values, in order. A row is used again once its value is spent. */
public final class Tape {
  private static final int WIDEST = 256;

  /** Rough nanoseconds a trial, by which a budget of work is shared out the same on any machine. */
  private static final int BLOCK_COST = 3;

  private static final int DRAW_COST = 20;
  private static final int RULE_COST = 60;

  /** Gives a block's random numbers. */
  public interface Draws {
    void fill(long key, double[] out);

    /** The same as standard normals, given a row to work in. */
    default void fillScores(long key, double[] work, double[] out) {
      fill(key, work);
      Kernels.get().inverseNormal(work, out);
    }
  }

  private final List<TracedValue> steps;
  private final Map<TracedValue, Object> fixed;
  private final BlockForms.Form[] forms;

  /** The draws that only a normal of fixed parameters uses, whose rows hold their normal scores. */
  private final boolean[] scored;

  private final int[] rowOf;
  private final int rows;
  private final double[] costs;
  private final double cost;

  /**
   * Refuses what cannot be simulated.
   *
   * @param fixed values to take as given
   * @param tables the quantile tables that have been made so far
   */
  public Tape(
      List<TracedValue> ends,
      Map<TracedValue, Object> fixed,
      Map<Distribution, QuantileTable> tables,
      Job job) {
    this.fixed = fixed;
    steps = TracedValue.cone(ends, fixed::containsKey);
    rowOf = new int[steps.stream().mapToInt(TracedValue::id).max().orElse(0) + 1];
    forms = new BlockForms.Form[steps.size()];
    costs = new double[forms.length];
    for (int i = 0; i < forms.length; i++) {
      job.check();
      TracedValue step = steps.get(i);
      if (step.operation() instanceof TracedValue.Refused refused) {
        throw new Lanes.Refusal(step, refused.what()).exception();
      }
      if (step.operation() instanceof TracedValue.Quantile own && !fixed.containsKey(step)) {
        forms[i] = DrawForms.of(own.distribution(), step.needs().get(0), tables);
      } else if (step.operation() instanceof TracedValue.Lookup lookup) {
        forms[i] = new LookupForm(step, lookup.keys());
      } else if (step.operation() instanceof TracedValue.Applied call) {
        forms[i] = BlockForms.of(call, step.needs());
      }
      boolean random =
          step.operation() instanceof TracedValue.Draw
              || step.operation() instanceof TracedValue.Quantile;
      costs[i] =
          fixed.containsKey(step)
              ? 0
              : random
                  ? DRAW_COST
                  : (forms[i] == null ? RULE_COST : BLOCK_COST) * Math.max(1, step.needs().size());
    }
    cost = Arrays.stream(costs).sum();
    scored = new boolean[rowOf.length];
    score(ends);
    rows = allocate(ends);
  }

  private Tape(Tape same, Map<TracedValue, Object> fixed) {
    this.fixed = fixed;
    steps = same.steps;
    forms = same.forms;
    scored = same.scored;
    rowOf = same.rowOf;
    rows = same.rows;
    costs = same.costs;
    cost = same.cost;
  }

  /** The same steps, with these values for some parameters. */
  public Tape with(Map<TracedValue, Object> parameters) {
    return new Tape(this, parameters);
  }

  /** Rotated points are normals already, which saves turning them into chances and back. */
  private void score(List<TracedValue> ends) {
    int[] uses = new int[rowOf.length];
    IntStream.range(0, forms.length).forEach(i -> needs(i).forEach(need -> uses[need.id()]++));
    ends.forEach(end -> uses[end.id()]++);
    for (int i = 0; i < forms.length; i++) {
      if (forms[i] instanceof DrawForms.FixedNormal normal
          && !fixed.containsKey(steps.get(i))
          && !fixed.containsKey(normal.draw())
          && uses[normal.draw().id()] == 1) {
        scored[normal.draw().id()] = true;
        forms[i] = normal.fromScores();
      }
    }
  }

  private int allocate(List<TracedValue> ends) {
    int[] lastUse = new int[rowOf.length];
    for (int i = 0; i < steps.size(); i++) {
      // A reference may be read through long after it was made.
      int until = steps.get(i).operation() instanceof TracedValue.Several ? Integer.MAX_VALUE : i;
      needs(i).forEach(need -> lastUse[need.id()] = Math.max(lastUse[need.id()], until));
    }
    ends.forEach(end -> lastUse[end.id()] = Integer.MAX_VALUE);
    Deque<Integer> free = new ArrayDeque<>();
    int count = 0;
    for (int i = 0; i < steps.size(); i++) {
      rowOf[steps.get(i).id()] = free.isEmpty() ? count++ : free.pop();
      for (TracedValue need : needs(i)) {
        if (lastUse[need.id()] == i) {
          lastUse[need.id()] = -1;
          free.push(rowOf[need.id()]);
        }
      }
    }
    return count;
  }

  private List<TracedValue> needs(int step) {
    return fixed.containsKey(steps.get(step)) ? List.of() : steps.get(step).needs();
  }

  public List<TracedValue> steps() {
    return steps;
  }

  /** About how many nanoseconds a trial takes. */
  public double cost() {
    return cost;
  }

  /** How many trials go in a block. */
  public int width() {
    return rows > 4000 ? Kernels.GROUP : rows > 250 ? WIDEST / 2 : WIDEST;
  }

  public double bytes() {
    return 12.0 * rows * width();
  }

  public Lanes lanes() {
    return new Lanes(rowOf, rows, width());
  }

  /** Works out a block. The listener hears of each value while its row is sure to hold it. */
  public void run(Lanes lanes, Draws draws, Consumer<TracedValue> listener) {
    lanes.clear();
    for (int i = 0; i < forms.length; i++) {
      TracedValue step = steps.get(i);
      double[] out = lanes.claim(step);
      Object given = fixed.getOrDefault(step, step.isParameter() ? step.sample() : null);
      if (given instanceof Double number && !step.isLogical()) {
        Arrays.fill(out, number);
      } else if (given != null) {
        IntStream.range(0, out.length).forEach(lane -> lanes.set(step, lane, given));
      } else if (step.operation() instanceof TracedValue.Draw draw && scored[step.id()]) {
        draws.fillScores(draw.key(), lanes.spare(0), out);
      } else if (step.operation() instanceof TracedValue.Draw draw) {
        draws.fill(draw.key(), out);
      } else {
        compute(lanes, step, forms[i], out);
      }
      listener.accept(step);
    }
  }

  /** Works out one step, from the rows as they stand. */
  void compute(Lanes lanes, int place) {
    compute(lanes, steps.get(place), forms[place], lanes.row(steps.get(place)));
  }

  double cost(int place) {
    return costs[place];
  }

  private static void compute(
      Lanes lanes, TracedValue step, BlockForms.@Nullable Form form, double[] out) {
    if (form != null) {
      form.apply(lanes, out);
      if (Kernels.get().isFinite(out)) {
        return;
      }
    }
    for (int lane = 0; lane < out.length; lane++) {
      if (form == null || !Double.isFinite(out[lane])) {
        lanes.compute(step, lane);
      }
    }
  }
}
