package dev.hqr.simulation.trace;

import dev.hqr.math.Hashing;
import dev.hqr.math.InputException;
import dev.hqr.sheet.engine.Calculation;
import dev.hqr.sheet.model.Budget;
import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.sheet.values.Empty;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.sheet.values.Unsupported;
import dev.hqr.statistics.Statistic;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** Makes the steps of a trace, and numbers them. */
public final class StepFactory {
  private final AtomicInteger ids;
  private final Budget budget;
  private int summaries;

  /**
   * @param ids shared by the scenarios
   */
  StepFactory(AtomicInteger ids, Budget budget) {
    this.ids = ids;
    this.budget = budget;
  }

  /** A step that gives a number. */
  public TracedValue number(
      FormulaCell cell,
      TracedValue.Operation operation,
      List<TracedValue> needs,
      TracedValue.Rule rule) {
    return make(cell, operation, ValueType.NUMBER, needs, rule, sample(rule));
  }

  TracedValue make(
      FormulaCell cell,
      TracedValue.Operation operation,
      ValueType type,
      List<TracedValue> needs,
      TracedValue.Rule rule,
      Object sample) {
    budget.spend(250 + 16L * needs.size());
    return new TracedValue(ids.getAndIncrement(), cell, operation, type, needs, rule, sample);
  }

  TracedValue draw(FormulaCell cell, long key) {
    double sample = Hashing.unit(Hashing.child(1, key));
    return number(cell, new TracedValue.Draw(key), List.of(), trial -> sample);
  }

  public TracedValue refused(FormulaCell cell, String what, boolean afterwards) {
    return number(cell, new TracedValue.Refused(what, afterwards), List.of(), trial -> 0.0);
  }

  /** As a cell holds a value: a blank becomes 0. */
  Object filled(Object result) {
    if (!(result instanceof TracedValue value && value.type().blank())) {
      return result;
    }
    return make(
        value.cell(),
        new TracedValue.HandedOn(value),
        value.type().filled(),
        List.of(value),
        trial -> Calculation.filled(trial.apply(value)),
        Calculation.filled(value.sample()));
  }

  /**
   * One cell of a spill. If the whole array is an error, that is in the first, and the rest are
   * blank.
   */
  Object spilt(TracedArray array, int row, int column) {
    TracedValue value = (TracedValue) filled(array.get(row, column));
    return row + column == 0
        ? value
        : make(
            value.cell(),
            new TracedValue.HandedOn(value),
            ValueType.any(value.sample()),
            List.of(array.value(), value),
            trial ->
                trial.apply(array.value()) instanceof ErrorValue ? Empty.BLANK : trial.apply(value),
            value.sample());
  }

  /** A rule's result for the samples of what it needs. A sample only shows sizes and types. */
  public static Object sample(TracedValue.Rule rule) {
    try {
      return rule.apply(TracedValue::sample);
    } catch (InputException badParameters) {
      return ErrorValue.NUM;
    } catch (ErrorValue.Raised raised) {
      return raised.error();
    } catch (Unsupported inThisTrial) {
      return 0.0;
    }
  }

  /** Its sample is of no account, but should do as a divisor or a chance. */
  public TracedValue summary(
      FormulaCell cell, Statistic statistic, Function<List<Trace>, Object> subject) {
    summaries++;
    return number(cell, new TracedValue.Summarised(statistic, subject), List.of(), trial -> 0.5);
  }

  boolean hasSummaries() {
    return summaries > 0;
  }

  /** How many steps the model has so far. */
  int count() {
    return ids.get();
  }
}
