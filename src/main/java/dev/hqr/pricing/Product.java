package dev.hqr.pricing;

import dev.hqr.paths.Construction;
import dev.hqr.paths.Diffusion;
import dev.hqr.paths.Driver;
import java.util.List;
import java.util.OptionalDouble;

/** Something to value: an immutable set of terms that knows its payoff. */
public interface Product {
  /** The noise that its payoff depends on. Bumping a market input leaves this as it is. */
  Driver driver();

  /** The discounted payoff, with or without the product's smoothing, less a control it offers. */
  Payoff payoff(boolean smoothing, Control control);

  /** The closed form, written apart from the payoff so that each checks the other. */
  OptionalDouble exact();

  /** What measured best for this kind of product. */
  Preference preference();

  /** The inputs that its Greeks move. */
  List<Bump> bumps();

  /** The size of its cash flows, against which rounding is judged. */
  double scale();

  /** The underlying, or the first one, for pictures of paths. */
  Diffusion underlying();

  /**
   * A product's part in what {@code auto} picks.
   *
   * @param control the one control it offers, or {@code NONE}
   * @param tryControl whether a pilot run may pick that control
   * @param widened how many leading coordinates are sampled more widely than their law
   */
  record Preference(
      Construction.Kind construction,
      boolean antithetic,
      Control control,
      boolean tryControl,
      int widened) {
    /** For a payoff that depends most on where the path ends. */
    static final Preference TERMINAL =
        new Preference(Construction.Kind.BRIDGE, false, Control.NONE, false, 1);
  }
}
