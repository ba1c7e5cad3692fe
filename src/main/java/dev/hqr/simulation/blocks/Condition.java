package dev.hqr.simulation.blocks;

import dev.hqr.math.Kernels;
import dev.hqr.sheet.library.statistical.Criteria;
import dev.hqr.sheet.values.Coercion;
import dev.hqr.sheet.values.DateSystem;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.sheet.values.TypedNumbers;
import dev.hqr.simulation.trace.TracedValue;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One criterion of COUNTIF or its kin, tested on a row at a time.
 *
 * @param fixed null if it varies
 */
record Condition(Object criterion, @Nullable Criteria fixed, DateSystem dates) {
  /** Beyond these sizes a number's text has fewer than 15 digits. */
  private static final double GREATEST = 1e90;

  private static final double LEAST = 1e-90;

  static Condition of(Object criterion, DateSystem dates) {
    boolean varies = criterion instanceof TracedValue || criterion instanceof TracedValue.Criterion;
    return new Condition(criterion, varies ? null : Criteria.of(criterion, dates), dates);
  }

  /** For a criterion that is a number. */
  Comparison comparison() {
    String sign =
        fixed != null
            ? fixed.sign()
            : criterion instanceof TracedValue.Criterion joined ? joined.sign() : "";
    return Objects.requireNonNullElse(Comparison.of(sign), Comparison.EQUAL);
  }

  /** Of one that varies. */
  TracedValue value() {
    return criterion instanceof TracedValue.Criterion joined
        ? joined.value()
        : (TracedValue) criterion;
  }

  /** Whether the number can be written into a criterion and read back. */
  static boolean keepsItsDigits(double number) {
    return Math.abs(number) < GREATEST && (Math.abs(number) > LEAST || number == 0);
  }

  /** The number that it compares with in each lane, and NaN where it is none. */
  void thresholds(Lanes lanes, double[] out) {
    if (fixed != null) {
      Arrays.fill(out, fixed.wanted() instanceof Double number ? number : Double.NaN);
      return;
    }
    double[] numbers = lanes.row(value().isLogical() ? Double.NaN : value(), 0);
    for (int i = 0; i < out.length; i++) {
      out[i] = keepsItsDigits(numbers[i]) ? numbers[i] : Double.NaN;
    }
  }

  /**
   * A cell that does not vary, as a number is compared with it. It is NaN if it meets every such
   * criterion or none.
   */
  double asNumber(Object cell) {
    return cell instanceof Double number
        ? number
        : cell instanceof String text && comparison() == Comparison.EQUAL
            ? TypedNumbers.read(text, dates).orElse(Double.NaN)
            : Double.NaN;
  }

  Tester on(Lanes lanes, int width) {
    return new Tester(this, lanes, width);
  }

  /** Tests the cells of one block. */
  static final class Tester {
    private final Condition condition;
    private final Lanes lanes;
    private final Comparison comparison;
    private final double[] thresholds;
    private final @Nullable Criteria[] byLane;
    private final Map<Object, Criteria> byValue = new HashMap<>();

    private Tester(Condition condition, Lanes lanes, int width) {
      this.condition = condition;
      this.lanes = lanes;
      comparison = condition.comparison();
      thresholds = new double[width];
      condition.thresholds(lanes, thresholds);
      byLane = new Criteria[width];
    }

    /**
     * 1 where a cell meets it and 0 where it does not. NaN is left to the rule. It uses the first
     * spare row.
     */
    void test(Object cell, double[] out) {
      Criteria fixed = condition.fixed;
      if (fixed != null && Operands.isLogical(cell)) {
        int no = fixed.test(false) ? 1 : 0;
        Kernels.get().affine((fixed.test(true) ? 1 : 0) - no, lanes.row(cell, 0), no, out);
      } else if (fixed != null && !(fixed.wanted() instanceof Double)) {
        Kernels.get().affine(0, lanes.row(cell, 0), fixed.test(0.0) ? 1 : 0, out);
      } else if (cell instanceof TracedValue || cell instanceof Double) {
        comparison.apply(
            lanes.row(Operands.isLogical(cell) ? Double.NaN : cell, 0), thresholds, out);
      } else if (Double.isNaN(condition.asNumber(cell))) {
        Kernels.get().affine(0, thresholds, comparison == Comparison.UNEQUAL ? 1 : 0, out);
      } else {
        comparison.apply(lanes.row(condition.asNumber(cell), 0), thresholds, out);
      }
      if (!Kernels.get().isFinite(out)) {
        mend(cell, out);
      }
    }

    private void mend(Object cell, double[] out) {
      for (int lane = 0; lane < out.length; lane++) {
        if (Double.isNaN(out[lane])) {
          Object held = single(cell, lane);
          Criteria criteria = criteria(lane);
          out[lane] = held == null || criteria == null ? Double.NaN : criteria.test(held) ? 1 : 0;
        }
      }
    }

    private @Nullable Object single(Object operand, int lane) {
      Object held = operand instanceof TracedValue value ? lanes.get(value, lane) : operand;
      return held instanceof Lanes.Failure failure
          ? failure.error()
          : Column.isPlain(held) || held instanceof ErrorValue ? held : null;
    }

    private @Nullable Criteria criteria(int lane) {
      if (condition.fixed != null) {
        return condition.fixed;
      }
      if (byLane[lane] == null) {
        Object held = single(condition.value(), lane);
        byLane[lane] = held == null ? null : byValue.computeIfAbsent(held, this::read);
      }
      return byLane[lane];
    }

    private Criteria read(Object held) {
      return Criteria.of(
          condition.criterion instanceof TracedValue.Criterion joined
                  && !(held instanceof ErrorValue)
              ? Coercion.result(joined.sign() + Coercion.text(held))
              : held,
          condition.dates);
    }
  }
}
