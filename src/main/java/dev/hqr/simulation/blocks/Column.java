package dev.hqr.simulation.blocks;

import dev.hqr.sheet.values.Empty;
import org.jspecify.annotations.Nullable;

/** What one operand holds in each lane. A constant's error begins in the step that reads it. */
final class Column {
  private final double[] numbers;
  private final Object[] others;
  private final boolean logical;
  private final boolean inRange;
  private final @Nullable Object constant;

  Column(double[] numbers, Object[] others, boolean logical, boolean inRange) {
    this.numbers = numbers;
    this.others = others;
    this.logical = logical;
    this.inRange = inRange;
    constant = null;
  }

  Column(Object constant) {
    numbers = new double[0];
    others = new Object[0];
    logical = false;
    inRange = false;
    this.constant = constant;
  }

  /** As {@link Lanes#get} gives it. */
  Object at(int lane) {
    if (constant != null) {
      return constant;
    }
    double number = numbers[lane];
    if (Double.isNaN(number)) {
      return others[lane];
    }
    return logical
        ? (Object) (number != 0)
        : (Object) (Math.abs(number) < Double.MIN_NORMAL ? 0 : number);
  }

  /** Null for what the row holds as a number. */
  @Nullable Object other(int lane) {
    if (constant != null) {
      return constant instanceof Double ? null : constant;
    }
    return Double.isNaN(numbers[lane]) ? others[lane] : null;
  }

  /** NaN for any other value, TRUE and FALSE too. */
  double number(int lane) {
    if (constant != null) {
      return constant instanceof Double number ? number : Double.NaN;
    }
    return logical ? Double.NaN : numbers[lane];
  }

  boolean isPassedOver(Object held) {
    return inRange && isPlain(held);
  }

  /** Whether it is a single value, and no error. */
  static boolean isPlain(Object held) {
    return held instanceof Double
        || held instanceof String
        || held instanceof Boolean
        || held == Empty.BLANK;
  }

  /** As a choice hands it on. Null for what only a rule can. */
  @Nullable Object handedOn(int lane) {
    Object held = at(lane);
    return isPlain(held) || held instanceof Lanes.Failure ? held : null;
  }
}
