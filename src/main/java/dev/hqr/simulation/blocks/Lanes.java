package dev.hqr.simulation.blocks;

import dev.hqr.math.InputException;
import dev.hqr.math.Kernels;
import dev.hqr.sheet.values.Coercion;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.sheet.values.Unsupported;
import dev.hqr.simulation.trace.TracedValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One thread's rows of values, with a lane for each trial of a block. Numbers, and the TRUE and
 * FALSE of a test, are held as doubles. Any other value is NaN there, and is kept beside the row.
 */
public final class Lanes {
  /**
   * An error, with the value in which it began.
   *
   * @param reason empty text unless a parameter was bad
   */
  public record Failure(ErrorValue error, TracedValue origin, String reason) {}

  /** What cannot be simulated in one trial. It matters only if an output needs it there. */
  public record Refusal(TracedValue origin, String what) {
    public InputException exception() {
      return new InputException(
          origin.cell()
              + " lies between a random input and an output, and HQR cannot simulate what it holds:"
              + " "
              + what
              + ".");
    }
  }

  private static final Object[] NONE = {};

  private static final int SPARE_ROWS = 8;

  private final int[] rowOf;
  private final double[][] numbers;
  private final Object[][] others;

  /** The id of the value in each row. */
  private final int[] holders;

  private final double[][] scratch;
  private final Function<TracedValue, Object> trial = this::read;
  private final List<Failure> met = new ArrayList<>();
  private final Memos memos;
  private final @Nullable Object[] recalled;

  /** Rows that several steps share, and those of them that are of this block. */
  private final Map<Object, double[][]> kept = new HashMap<>();

  private final Set<Object> current = new HashSet<>();
  private double[][] unshared = new double[0][];

  private int lane;
  private @Nullable TracedValue inHand;
  private @Nullable Refusal refusalMet;

  /** The first value that the step in hand has read, and whether it has read no other. */
  private @Nullable TracedValue first;

  private boolean alone;

  Lanes(int[] rowOf, int rows, int width, Memos memos) {
    this.rowOf = rowOf;
    this.memos = memos;
    numbers = new double[rows][width];
    others = new Object[rows][];
    Arrays.fill(others, NONE);
    holders = new int[rows];
    recalled = new Object[width];
    scratch = new double[SPARE_ROWS][width];
  }

  int width() {
    return scratch[0].length;
  }

  void clear() {
    Arrays.fill(holders, -1);
    forget();
  }

  /** Some rows are about to change, so what was made from them is stale. */
  void forget() {
    current.clear();
  }

  /** The row at a place, which is from now on that of the value with this id. */
  double[] claim(int id, int place) {
    holders[place] = id;
    return numbers[place];
  }

  double[] rowAt(int place) {
    return numbers[place];
  }

  /**
   * At least so many rows, filled once in a block for each key.
   *
   * @param key null for rows that are wanted only until the next call
   */
  double[][] kept(@Nullable Object key, int count, Consumer<double[][]> filler) {
    if (key == null && unshared.length < count) {
      unshared = new double[count][width()];
    }
    double[][] rows =
        key == null ? unshared : kept.computeIfAbsent(key, absent -> new double[count][width()]);
    if (key == null || current.add(key)) {
      filler.accept(rows);
    }
    return rows;
  }

  /** Gives a value other rows, for its numbers and for the rest, and returns those that it had. */
  Held swap(TracedValue value, Held rows) {
    int row = rowOf[value.id()];
    Held former = new Held(numbers[row], others[row]);
    numbers[row] = rows.numbers;
    others[row] = rows.others;
    return former;
  }

  record Held(double[] numbers, Object[] others) {
    Held(double[] numbers) {
      this(numbers, NONE);
    }
  }

  /** TRUE is 1, and what is no number is NaN. */
  public double number(TracedValue value, int at) {
    return get(value, at) instanceof Boolean flag ? (flag ? 1 : 0) : row(value)[at];
  }

  public double[] row(TracedValue value) {
    return numbers[rowOf[value.id()]];
  }

  /** An operand as a row, in which TRUE is 1. A constant goes in one of the spare rows. */
  double[] row(Object operand, int spare) {
    if (operand instanceof TracedValue value) {
      return row(value);
    }
    Arrays.fill(
        scratch[spare],
        operand instanceof Double number
            ? number
            : operand instanceof Boolean flag ? (flag ? 1 : 0) : Double.NaN);
    return scratch[spare];
  }

  /**
   * The same for one of {@link Operands#listed}, with another number wherever it is passed over.
   */
  double[] numbers(Object operand, double otherwise, int spare) {
    if (!(operand instanceof Operands.InRange cell)) {
      return row(operand, spare);
    }
    double[] row = row(cell.value());
    boolean logical = cell.value().isLogical();
    if (!logical && Kernels.get().isFinite(row)) {
      return row;
    }
    Object[] rest = others[rowOf[cell.value().id()]];
    for (int i = 0; i < row.length; i++) {
      scratch[spare][i] =
          (Double.isNaN(row[i]) ? Column.isPlain(rest[i]) : logical) ? otherwise : row[i];
    }
    return scratch[spare];
  }

  /** 1 where such an operand is a number, 0 where it is passed over, and otherwise NaN. */
  double[] isNumber(Object operand, int spare) {
    double[] row = numbers(operand, Double.POSITIVE_INFINITY, spare);
    if (row == scratch[spare] && operand instanceof Operands.InRange) {
      Arrays.setAll(row, i -> row[i] == Double.POSITIVE_INFINITY ? 0 : 1 + 0 * row[i]);
    } else {
      Kernels.get().affine(0, row, 1, scratch[spare]);
    }
    return scratch[spare];
  }

  /** An operand of a step, lane by lane. */
  Column column(Object operand, TracedValue step) {
    Object own = operand instanceof Operands.InRange cell ? cell.value() : operand;
    if (own instanceof TracedValue value) {
      return new Column(row(value), others[rowOf[value.id()]], value.isLogical(), own != operand);
    }
    return new Column(own instanceof ErrorValue error ? new Failure(error, step, "") : own);
  }

  Column[] columns(List<Object> operands, TracedValue step) {
    Column[] columns = new Column[operands.size()];
    Arrays.setAll(columns, k -> column(operands.get(k), step));
    return columns;
  }

  /** One of those rows, to work in. */
  double[] spare(int spare) {
    return scratch[spare];
  }

  /** A single value, an array, a reference, a {@link Failure} or a {@link Refusal}. */
  public Object get(TracedValue value, int at) {
    double number = row(value)[at];
    if (Double.isNaN(number)) {
      return others[rowOf[value.id()]][at];
    }
    return value.isLogical() ? (Object) (number != 0) : Coercion.result(number);
  }

  private Object read(TracedValue value) {
    if (value == inHand || !isHeld(value)) {
      throw new Unsupported(
          "a random reference that reaches "
              + value.cell()
              + ", which HQR cannot work out before it");
    }
    first = first == null ? value : first;
    alone &= value == first;
    Object held = get(value, lane);
    if (held instanceof Failure failure) {
      met.add(failure);
      return failure.error;
    }
    if (held instanceof Refusal refusal) {
      refusalMet = refusal;
      throw new Unsupported(refusal.what);
    }
    return held;
  }

  private boolean isHeld(TracedValue value) {
    return value.id() < rowOf.length && holders[rowOf[value.id()]] == value.id();
  }

  /**
   * Works out the lanes of a step that hold no finite number, or with no form all of them.
   *
   * @return how many were left to the step's rule, or to its memory of that
   */
  int settle(TracedValue step, @Nullable Form form) {
    double[] out = row(step);
    if (form == null) {
      recall(step, out);
      return out.length;
    }
    Form.Mender mender = form.mender(this, step);
    Memos.Memo memo = null;
    int slow = 0;
    for (int at = 0; at < out.length; at++) {
      if (!Double.isFinite(out[at])) {
        Object result = mender.at(at);
        if (result == null) {
          memo = memo == null ? memos.of(step) : memo;
          result = compute(step, at, memo);
          slow++;
        }
        set(step, at, result);
      }
    }
    return slow;
  }

  /** Every lane of a step with no form: first those that its memo knows, and then the rest. */
  private void recall(TracedValue step, double[] out) {
    Memos.Memo memo = memos.of(step);
    TracedValue source = memo.source();
    if (source == null) {
      Arrays.fill(recalled, null);
    } else {
      memo.findAll(column(source, step), recalled);
    }
    boolean logical = step.isLogical();
    for (int at = 0; at < out.length; at++) {
      Object known = recalled[at];
      if (known instanceof Double number && !logical) {
        out[at] = number;
      } else {
        set(step, at, known instanceof String ? known : compute(step, at, memo));
      }
    }
  }

  private Object compute(TracedValue step, int at, Memos.Memo memo) {
    met.clear();
    TracedValue source = memo.source();
    Object known = source == null ? null : memo.find(get(source, at));
    if (known instanceof TracedValue other) {
      known = other != step && isHeld(other) ? get(other, at) : null;
    }
    if (known != null) {
      return known;
    }
    first = null;
    alone = true;
    Object result = byRule(step, at);
    TracedValue read = first;
    if (read != null) {
      memo.keep(read, get(read, at), result, alone);
    }
    return result;
  }

  private Object byRule(TracedValue value) {
    inHand = value;
    try {
      return value.rule().apply(trial);
    } catch (InputException bad) {
      return new Failure(ErrorValue.NUM, value, String.valueOf(bad.getMessage()));
    } catch (ErrorValue.Raised raised) {
      return raised.error();
    } catch (Unsupported unknown) {
      return refusalMet == null ? new Refusal(value, unknown.what()) : refusalMet;
    }
  }

  /** What a step's own rule makes of the values that one lane holds now. */
  public Object byRule(TracedValue value, int at) {
    lane = at;
    refusalMet = null;
    return byRule(value);
  }

  void set(TracedValue value, int at, Object result) {
    int row = rowOf[value.id()];
    if (value.isLogical() ? result instanceof Boolean : result instanceof Double) {
      numbers[row][at] = result instanceof Double number ? number : (Boolean) result ? 1 : 0;
      return;
    }
    if (others[row] == NONE) {
      others[row] = new Object[numbers[row].length];
    }
    numbers[row][at] = Double.NaN;
    others[row][at] = result instanceof ErrorValue error ? failure(value, error) : result;
  }

  private Failure failure(TracedValue value, ErrorValue error) {
    for (int i = met.size() - 1; i >= 0; i--) {
      if (met.get(i).error == error) {
        return met.get(i);
      }
    }
    return new Failure(error, value, "");
  }
}
