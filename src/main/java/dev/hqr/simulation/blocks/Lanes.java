package dev.hqr.simulation.blocks;

import dev.hqr.math.InputException;
import dev.hqr.sheet.values.Coercion;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.sheet.values.Unsupported;
import dev.hqr.simulation.trace.TracedValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

  private final int[] rowOf;
  private final double[][] numbers;
  private final Object[][] others;
  private final TracedValue[] holders;
  private final double[][] scratch;
  private final Function<TracedValue, Object> trial = this::read;
  private final List<Failure> met = new ArrayList<>();
  private final Memos memos;
  private int lane;
  private long slowLanes;
  private @Nullable TracedValue inHand;
  private @Nullable Refusal refusalMet;

  /** The one value that the step in hand needs, until it reads any other. */
  private @Nullable TracedValue only;

  Lanes(int[] rowOf, int rows, int width) {
    this.rowOf = rowOf;
    numbers = new double[rows][width];
    others = new Object[rows][];
    Arrays.fill(others, NONE);
    holders = new TracedValue[rows];
    scratch = new double[3][width];
    memos = new Memos(rowOf.length);
  }

  void clear() {
    Arrays.fill(holders, null);
  }

  double[] claim(TracedValue value) {
    holders[rowOf[value.id()]] = value;
    return row(value);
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

  /** An operand as a row. A constant goes in one of three spare rows. */
  double[] row(Object operand, int spare) {
    if (operand instanceof TracedValue value) {
      return row(value);
    }
    Arrays.fill(scratch[spare], operand instanceof Double number ? number : Double.NaN);
    return scratch[spare];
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
    if (value == inHand || value.id() >= rowOf.length || holders[rowOf[value.id()]] != value) {
      throw new Unsupported(
          "a random reference that reaches "
              + value.cell()
              + ", which HQR cannot work out before it");
    }
    only = value == only ? only : null;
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

  /** How many lanes no block form has done. */
  long slowLanes() {
    return slowLanes;
  }

  /** Works out one lane by the value's own rule. */
  void compute(TracedValue value, int at) {
    slowLanes++;
    lane = at;
    met.clear();
    refusalMet = null;
    only = memos.isOpen(value) ? value.needs().get(0) : null;
    Object result = only == null ? null : memos.find(value, get(only, at));
    if (result == null) {
      result = byRule(value);
      if (only != null) {
        memos.keep(value, get(only, at), result);
      }
    }
    set(value, at, result);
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
