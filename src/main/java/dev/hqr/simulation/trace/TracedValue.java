package dev.hqr.simulation.trace;

import dev.hqr.distributions.Distribution;
import dev.hqr.distributions.Family;
import dev.hqr.sheet.calling.Args;
import dev.hqr.sheet.calling.Context;
import dev.hqr.sheet.calling.Symbolic;
import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.statistics.Statistic;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A value that differs from trial to trial. A simulation works the workbook out once with these in
 * place of the random numbers, and what each cell then holds says how to compute it in any trial.
 */
public final class TracedValue implements Symbolic {

  /** The definition: the value in one trial, given those of the values that it needs. */
  public interface Rule {
    Object apply(Function<TracedValue, Object> trial);
  }

  /** What is known of a value beside its rule, for working out many trials at once. */
  public sealed interface Operation {}

  /** A random number between 0 and 1. Its key is the same in every scenario. */
  public record Draw(long key) implements Operation {}

  /**
   * One of Excel's functions. A range among its operands is given as a {@link Matrix}.
   *
   * @param cells the workbook, with its traced values as they are
   */
  public record Applied(String function, List<Object> operands, Context cells)
      implements Operation {
    public Args args() {
      return new Args(cells, operands.size(), operands::get);
    }
  }

  /** An operand that is a sign joined to a value, as in {@code ">"&A1}. The text is never made. */
  public record Criterion(String sign, TracedValue value) {}

  /** Another value as it is, unless that is a blank or an error. */
  public record HandedOn(TracedValue value) implements Operation {}

  /** One value of the array or the reference that it needs, which must be of this size. */
  public record Picked(int rows, int columns, int row, int column) implements Operation {}

  /** A distribution's quantile, where a parameter varies. */
  public record Drawn(Family family, List<Object> parameters, Object chance) implements Operation {}

  /** A constant that may be given another value for each run. Its rule gives the workbook's own. */
  public record Parameter() implements Operation {}

  /**
   * A statistic of all the trials. It is a constant to each of them, which a run gives its value.
   *
   * @param subject finds what it is a statistic of, once every scenario is traced
   */
  public record Summarised(Statistic statistic, Function<List<Trace>, Object> subject)
      implements Operation {}

  /** Something that only its rule can work out. */
  public record Opaque() implements Operation {}

  /** A fixed distribution's quantile of the one value that is needed. */
  public record Quantile(Distribution distribution) implements Operation {}

  /**
   * A search for the first value that is needed, among values that do not vary. What stands beside
   * them may.
   *
   * @param keys the numbers that are searched, rising, or none if they are very many. The result
   *     changes only at these.
   */
  public record Lookup(double[] keys) implements Operation {}

  /**
   * An array or a reference, whose size may change.
   *
   * @param source what gives it: a {@link Lookup}, an {@link Applied} function, or something {@link
   *     Opaque}
   */
  public record Several(Operation source) implements Operation {}

  /**
   * What cannot be simulated.
   *
   * @param afterwards true of a figure of many trials that tends to no limit, such as their
   *     greatest
   */
  public record Refused(String what, boolean afterwards) implements Operation {}

  private final int id;
  private final FormulaCell cell;
  private final Object sample;
  private final ValueType type;
  private Operation operation;
  private Rule rule;
  private List<TracedValue> needs;
  private final @Nullable TracedValue obstacle;
  private final boolean drawn;
  private final boolean summarised;

  /**
   * Makes one.
   *
   * @param id counts the values of one simulation from 0
   * @param sample its value in one trial, which shows the size of an array
   */
  TracedValue(
      int id,
      FormulaCell cell,
      Operation operation,
      ValueType type,
      List<TracedValue> needs,
      Rule rule,
      Object sample) {
    this.id = id;
    this.cell = cell;
    this.operation = operation;
    this.needs = needs;
    this.rule = rule;
    this.sample = sample;
    this.type = type;
    drawn = operation instanceof Draw || needs.stream().anyMatch(need -> need.drawn);
    summarised =
        operation instanceof Summarised || needs.stream().anyMatch(need -> need.summarised);
    obstacle =
        operation instanceof Refused
            ? this
            : needs.stream()
                .map(TracedValue::obstacle)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
  }

  /** Gives it another's definition, for all that need it. */
  public void become(TracedValue other) {
    operation = other.operation;
    rule = other.rule;
    needs = other.needs;
  }

  void alsoNeed(List<TracedValue> more) {
    needs = Stream.concat(needs.stream(), more.stream()).toList();
  }

  public boolean isDraw() {
    return operation instanceof Draw;
  }

  /** Whether a run may give it a value, which all its trials share. */
  public boolean isParameter() {
    return operation instanceof Parameter || operation instanceof Summarised;
  }

  /** Whether it is worked out from statistics of the trials, and from nothing random. */
  public boolean isSummary() {
    return summarised && !drawn && cone(List.of(this)).stream().noneMatch(TracedValue::isDraw);
  }

  /** Of a draw. */
  public long key() {
    return ((Draw) operation).key();
  }

  public int id() {
    return id;
  }

  /** The cell whose formula made it. */
  public FormulaCell cell() {
    return cell;
  }

  public Operation operation() {
    return operation;
  }

  public Rule rule() {
    return rule;
  }

  public List<TracedValue> needs() {
    return needs;
  }

  ValueType type() {
    return type;
  }

  @Override
  public Object sample() {
    return sample;
  }

  /** The first refused value that it depends on. */
  public @Nullable TracedValue obstacle() {
    return obstacle;
  }

  /** Whether it depends on a figure of many trials that has no limit. */
  public boolean isAfterwards() {
    return obstacle != null && obstacle.operation instanceof Refused refused && refused.afterwards;
  }

  /** Whether a random number goes into it, other than through a statistic. */
  public boolean isRandom() {
    return drawn;
  }

  /** Whether it is a number, unless it is an error. */
  public boolean isNumber() {
    return type.isNumber();
  }

  /** Whether it is TRUE or FALSE, unless it is an error. */
  public boolean isLogical() {
    return type.isLogical();
  }

  /** Whether it looks like text, and not a choice between text and a number. */
  public boolean isText() {
    return type.wording() && type.text();
  }

  /** These values and all that they depend on, each after those that it needs. */
  public static List<TracedValue> cone(Collection<TracedValue> ends, Predicate<TracedValue> stop) {
    List<TracedValue> order = new ArrayList<>();
    Seen seen = new Seen();
    Deque<TracedValue> path = new ArrayDeque<>();
    Deque<Iterator<TracedValue>> left = new ArrayDeque<>(List.of(ends.iterator()));
    while (left.element().hasNext() || !path.isEmpty()) {
      if (!left.element().hasNext()) {
        left.pop();
        order.add(path.pop());
        continue;
      }
      TracedValue next = left.element().next();
      if (seen.add(next.id)) {
        path.push(next);
        left.push(stop.test(next) ? Collections.emptyIterator() : next.needs.iterator());
      }
    }
    return order;
  }

  public static List<TracedValue> cone(Collection<TracedValue> ends) {
    return cone(ends, never -> false);
  }

  /** A set of ids, in pages, since most cones are small and their ids large. */
  private static final class Seen {
    private static final int PAGE = 1 << 12;

    private BitSet[] pages = {};

    boolean add(int id) {
      int page = id / PAGE;
      if (page >= pages.length) {
        pages = Arrays.copyOf(pages, page + 1);
      }
      if (pages[page] == null) {
        pages[page] = new BitSet();
      }
      boolean absent = !pages[page].get(id % PAGE);
      pages[page].set(id % PAGE);
      return absent;
    }
  }
}
