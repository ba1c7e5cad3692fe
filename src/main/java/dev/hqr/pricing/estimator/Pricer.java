package dev.hqr.pricing.estimator;

import dev.hqr.core.Job;
import dev.hqr.paths.Driver;
import dev.hqr.pricing.models.Bump;
import dev.hqr.statistics.Bounds;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;

/** One contract under one model, as something to integrate. */
public interface Pricer {
  /** The noise that its integrand depends on. Moving an input leaves this as it is. */
  Driver driver();

  /**
   * This pricer with its costly choices made. The pricers of its {@link #bumps} keep them, since a
   * difference between two estimators is far noisier than one within an estimator.
   */
  default Pricer prepared(boolean smoothing, Job job) {
    return this;
  }

  /** The discounted payoff, with or without smoothing, less a control that it offers. */
  Integrand integrand(boolean smoothing, Control control);

  /** The closed form, written apart from the integrand so that each checks the other. */
  OptionalDouble exact();

  /** What measured best for this kind of pricer. */
  Preference preference();

  /** The inputs that its Greeks move. */
  List<Bump<Pricer>> bumps();

  /** The size of its cash flows, against which rounding is judged. */
  double scale();

  /** Parity and controls subtract, so an estimate can fall where the value cannot. */
  default Bounds bounds() {
    return Bounds.NOT_NEGATIVE;
  }

  /** One with the same value and driver, whose differences are less noisy. */
  default Pricer forGreeks() {
    return this;
  }

  /** Whether its Greeks, which take some twenty runs, should use a quarter of the paths. */
  default boolean isCostly() {
    return false;
  }

  /** What its integrand's mean may miss of the contract's value. */
  default List<Bias> biases(Bias.Rerun rerun) {
    return List.of();
  }

  /** An option's bumps: its model's, and then theta. */
  static <M> List<Bump<Pricer>> optionBumps(
      List<Bump<M>> ofModel, Function<M, Pricer> underModel, Bump<Pricer> theta) {
    return Stream.concat(ofModel.stream().map(bump -> bump.map(underModel)), Stream.of(theta))
        .toList();
  }
}
