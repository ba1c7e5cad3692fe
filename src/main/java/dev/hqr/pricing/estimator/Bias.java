package dev.hqr.pricing.estimator;

import dev.hqr.statistics.Estimate;

/** An error that more paths would not remove: how far below and above the true value may lie. */
public record Bias(Source source, double below, double above) {
  /** Where it comes from. */
  public enum Source {
    /** A model's time steps. */
    STEPS,
    /** A rule of exercise that may not be the best: the gap to the dual upper bound. */
    RULE,
    /** The extrapolation from many dates of exercise to all. */
    DATES
  }

  /** Other simulations on a valuation's own points. */
  public interface Rerun {
    /** How far the value moves under another pricer of the same driver. */
    double change(Pricer other);

    /** The mean of something that varies little, on fewer of the points. */
    Estimate mean(Integrand other);
  }

  /** The change from steps twice as long: the whole bias if that falls as the step, else more. */
  public static Bias ofSteps(Pricer halved, Rerun rerun) {
    double change = Math.abs(rerun.change(halved));
    return new Bias(Source.STEPS, change, change);
  }
}
