package dev.hqr.simulation.blocks;

import dev.hqr.simulation.trace.TracedValue;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Works out one step on a row of trials at once. It need only be right for ordinary numbers. Where
 * it gives no finite number, it is asked to mend that lane, and failing that the step's own rule
 * works it out.
 */
interface Form {
  /** Rough nanoseconds a trial, for each value that is needed. */
  int COST = 2;

  /** What a lane holds, as {@link Lanes#get} gives it, or null to leave it to the rule. */
  interface Mender {
    @Nullable Object at(int lane);
  }

  /** Fills a row, which is none of its operands'. */
  void apply(Lanes lanes, double[] out);

  /** Asked for at most once for each row. */
  default Mender mender(Lanes lanes, TracedValue step) {
    return lane -> null;
  }

  default double cost(int needs) {
    return COST * Math.max(1, needs);
  }

  default Form mendedBy(BiFunction<Lanes, TracedValue, Mender> mender) {
    return new Extended(this, mender, null);
  }

  default Form costing(double cost) {
    return costing(() -> cost);
  }

  /** For a cost that is known only once every step has its form. */
  default Form costing(DoubleSupplier cost) {
    return new Extended(this, this::mender, cost);
  }

  /** What fills the row, with nothing around it. */
  default Form core() {
    return this;
  }

  /** A form with another mender, or another cost. */
  record Extended(
      Form form, BiFunction<Lanes, TracedValue, Mender> menders, @Nullable DoubleSupplier own)
      implements Form {
    @Override
    public void apply(Lanes lanes, double[] out) {
      form.apply(lanes, out);
    }

    @Override
    public Form core() {
      return form.core();
    }

    @Override
    public Mender mender(Lanes lanes, TracedValue step) {
      return menders.apply(lanes, step);
    }

    @Override
    public double cost(int needs) {
      return own == null ? form.cost(needs) : own.getAsDouble();
    }
  }
}
