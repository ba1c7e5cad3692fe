package dev.hqr.simulation.blocks;

import dev.hqr.core.Job;
import dev.hqr.distributions.Distribution;
import dev.hqr.distributions.QuantileTable;
import dev.hqr.math.Kernels;
import dev.hqr.simulation.trace.TracedValue;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The steps that lead to some values, in order. A row is used again once its value is spent. */
public final class Tape {
  private static final int WIDEST = 256;

  /** Rough nanoseconds a trial, by which a budget of work is shared out the same on any machine. */
  private static final int INSTRUCTION_COST = 1;

  private static final int DRAW_COST = 10;
  private static final int RULE_COST = 60;

  /** So many steps in turn may leave it to the next to find their lanes that are not finite. */
  private static final int LONGEST_CHAIN = 8;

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
  private final Instructions instructions;
  private final @Nullable Form[] forms;

  /** A long tape is held up by every object that it must fetch from memory. */
  private final @Nullable Form[] cores;

  private final Memos memos;

  /** The draws that only a normal of fixed parameters uses, whose rows hold their normal scores. */
  private final boolean[] scored;

  /** The steps that the next one checks for. */
  private final boolean[] unchecked;

  private final int[] ids;
  private final int[] rowOf;
  private final int rows;
  private final int keptRows;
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
    ids = steps.stream().mapToInt(TracedValue::id).toArray();
    rowOf = new int[Arrays.stream(ids).max().orElse(0) + 1];
    instructions = new Instructions(ids.length);
    forms = new Form[ids.length];
    memos = new Memos();
    BlockForms finder = new BlockForms(tables);
    for (int i = 0; i < ids.length; i++) {
      TracedValue step = steps.get(i);
      if (step.operation() instanceof TracedValue.Refused refused) {
        throw new Lanes.Refusal(step, refused.what()).exception();
      }
      if (!fixed.containsKey(step) && !instructions.add(i, step)) {
        job.check();
        forms[i] = finder.of(step);
      }
    }
    costs = IntStream.range(0, ids.length).mapToDouble(this::estimate).toArray();
    cost = Arrays.stream(costs).sum();
    scored = new boolean[rowOf.length];
    score(ends);
    cores =
        Arrays.stream(forms).map(form -> form == null ? null : form.core()).toArray(Form[]::new);
    unchecked = new boolean[ids.length];
    for (int i = 0, chain = 0; i < ids.length - 1; i++) {
      unchecked[i] =
          chain < LONGEST_CHAIN
              && instructions.has(i)
              && instructions.passesOn(i + 1, steps.get(i));
      chain = unchecked[i] ? chain + 1 : 0;
    }
    rows = allocate(ends);
    keptRows = finder.keptRows();
    instructions.place(rowOf);
  }

  private Tape(Tape same, Map<TracedValue, Object> fixed) {
    this.fixed = fixed;
    steps = same.steps;
    instructions = same.instructions;
    forms = same.forms;
    cores = same.cores;
    memos = same.memos;
    scored = same.scored;
    unchecked = same.unchecked;
    ids = same.ids;
    rowOf = same.rowOf;
    rows = same.rows;
    keptRows = same.keptRows;
    costs = same.costs;
    cost = same.cost;
  }

  /** The same steps, with these values for some parameters. */
  public Tape with(Map<TracedValue, Object> parameters) {
    return new Tape(this, parameters);
  }

  private double estimate(int place) {
    TracedValue step = steps.get(place);
    Form form = forms[place];
    if (instructions.has(place)) {
      return INSTRUCTION_COST;
    }
    if (form != null) {
      return form.cost(step.needs().size());
    }
    // A search of a fixed table reads few of the values that it may give.
    boolean searches = step.operation() instanceof TracedValue.Lookup;
    return fixed.containsKey(step)
        ? 0
        : step.isDraw() ? DRAW_COST : RULE_COST * (searches ? 1 : Math.max(1, step.needs().size()));
  }

  /** Rotated points are normals already, which saves turning them into chances and back. */
  private void score(List<TracedValue> ends) {
    int[] uses = new int[rowOf.length];
    IntStream.range(0, forms.length).forEach(i -> needs(i).forEach(need -> uses[need.id()]++));
    ends.forEach(end -> uses[end.id()]++);
    for (int i = 0; i < forms.length; i++) {
      if (forms[i] instanceof DrawForms.FixedNormal normal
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
    List<Integer> spent = new ArrayList<>();
    int count = 0;
    for (int i = 0; i < steps.size(); i++) {
      rowOf[ids[i]] = free.isEmpty() ? count++ : free.pop();
      for (TracedValue need : needs(i)) {
        if (lastUse[need.id()] == i) {
          lastUse[need.id()] = -1;
          spent.add(rowOf[need.id()]);
        }
      }
      // An unchecked step may yet need its operands, until its chain is checked.
      if (!unchecked[i]) {
        spent.forEach(free::push);
        spent.clear();
      }
    }
    return count;
  }

  private List<TracedValue> needs(int step) {
    return fixed.containsKey(steps.get(step)) ? List.of() : steps.get(step).needs();
  }

  /** Whether a tape with these ends too would score the same draws, and so give the same digits. */
  public boolean drawsAlikeWith(List<TracedValue> more) {
    Set<TracedValue> own = new HashSet<>(steps);
    Stream<TracedValue> used =
        TracedValue.cone(more, own::contains).stream()
            .filter(step -> !own.contains(step))
            .flatMap(step -> step.needs().stream());
    return Stream.concat(more.stream(), used)
        .noneMatch(value -> own.contains(value) && scored[value.id()]);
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
    int all = rows + keptRows;
    return all > 50_000
        ? Kernels.GROUP
        : all > 16_000 ? WIDEST / 4 : all > 250 ? WIDEST / 2 : WIDEST;
  }

  public double bytes() {
    return (12.0 * rows + 8.0 * keptRows) * width();
  }

  public Lanes lanes() {
    return new Lanes(rowOf, rows, width(), memos);
  }

  /**
   * Works out a block.
   *
   * @return how many lanes of steps no form could do
   */
  public long run(Lanes lanes, Draws draws) {
    return run(lanes, draws, null);
  }

  /** The same, with a listener that hears of each value while its row is sure to hold it. */
  public long run(Lanes lanes, Draws draws, @Nullable Consumer<TracedValue> listener) {
    Kernels kernels = Kernels.get();
    lanes.clear();
    long slow = 0;
    for (int i = 0, chain = 0; i < ids.length; i++) {
      double[] out = lanes.claim(ids[i], rowOf[ids[i]]);
      if (instructions.has(i)) {
        instructions.apply(i, lanes, kernels, out);
        if (unchecked[i] && listener == null) {
          continue;
        }
        for (int link = kernels.isFinite(out) ? i + 1 : chain; link <= i; link++) {
          slow += lanes.settle(steps.get(link), Instructions.MENDING);
        }
      } else {
        slow += cores[i] != null ? compute(lanes, i, out) : formless(lanes, draws, i, out);
      }
      chain = i + 1;
      if (listener != null) {
        listener.accept(steps.get(i));
      }
    }
    return slow;
  }

  private int formless(Lanes lanes, Draws draws, int place, double[] out) {
    TracedValue step = steps.get(place);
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
      return compute(lanes, place, out);
    }
    return 0;
  }

  /** Works out one step, from the rows as they stand. */
  void compute(Lanes lanes, int place) {
    compute(lanes, place, lanes.rowAt(rowOf[ids[place]]));
  }

  private int compute(Lanes lanes, int place, double[] out) {
    Form core = cores[place];
    if (instructions.has(place)) {
      instructions.apply(place, lanes, Kernels.get(), out);
    } else if (core == null) {
      return lanes.settle(steps.get(place), null);
    } else {
      core.apply(lanes, out);
    }
    return Kernels.get().isFinite(out)
        ? 0
        : lanes.settle(steps.get(place), core == null ? Instructions.MENDING : forms[place]);
  }

  void claimAll(Lanes lanes) {
    Arrays.stream(ids).forEach(id -> lanes.claim(id, rowOf[id]));
  }

  double cost(int place) {
    return costs[place];
  }
}
