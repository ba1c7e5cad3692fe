package dev.hqr.pricing;

import dev.hqr.math.Kernels;
import dev.hqr.math.Scalars;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** A lookback's payoffs. Levels are in deviations, turned over when the low is what counts. */
final class LookbackPayoffs {
  /** Above this log deviation, the high comes from paths that rise for a while and then fall. */
  private static final double WANDERING = 0.93;

  private LookbackPayoffs() {}

  /** Continuous monitoring, with the extreme's mean given the close in closed form. */
  static Payoff givenClose(Lookback trade) {
    Market market = trade.market();
    int side = trade.side();
    double c = side * market.deviation();
    double drift = side * market.drift();
    double floor = side * market.level(trade.floor());
    // The closes that matter, measured from their mean: a plateau as long as the deviation.
    double from = Math.max(0, Math.min(30, Math.min(floor - drift, 2 * floor)));
    double to = Math.max(from, c);
    DoubleStream cuts =
        DoubleStream.concat(
            DoubleStream.of(floor - drift), DoubleStream.iterate(2, at -> at < c, at -> at + 2));
    List<Pieces.Piece> pieces =
        Pieces.between(
            cuts.map(at -> side * at),
            (low, high) -> side * Math.max(from, Math.min(to, side * (low + high) / 2)));
    return Pieces.payoff(
            true,
            Pieces.Leading.END,
            pieces,
            width ->
                (x, extras, was, now, out) -> {
                  for (int i = 0; i < width; i++) {
                    double close = drift + side * now[i];
                    double least = Math.max(floor, close);
                    // The integral of exp(c m) P(extreme beyond m), where P = exp(-2m(m - close)).
                    double beyond =
                        Math.exp(least * (c - 2 * (least - close)))
                            * Math.sqrt(Math.PI / 2)
                            * Scalars.scaledTail(2 * least - close - c / 2);
                    double last = market.spot() * Math.exp(c * close);
                    out[i] =
                        trade.value(close > floor ? last : trade.floor(), last)
                            + market.discount() * market.spot() * Math.abs(c) * beyond;
                  }
                })
        .smoothed("the extreme integrated out, given the close");
  }

  /**
   * Walks the steps. Under continuous monitoring each step's own extreme is drawn exactly.
   * Smoothed, the path gets an extra drift up to a step, which for a wandering price is chosen at
   * random.
   */
  static Payoff stepwise(Lookback trade, boolean smoothing) {
    Market market = trade.market();
    int steps = trade.steps();
    int side = trade.side();
    double c = side * market.deviation();
    double drift = side * market.drift();
    double floor = side * market.level(trade.floor());
    boolean continuous = trade.monitoring() == Monitoring.CONTINUOUS;
    boolean mixed = smoothing && c > WANDERING;
    double tilt =
        smoothing ? Math.min(30, Math.max(mixed ? c : 0, floor > 0 ? floor - drift - 1 : 0)) : 0;
    Payoff payoff =
        Payoff.of(
                width -> {
                  Kernels kernels = Kernels.get();
                  double[][] rows = new double[6][width];
                  double[] before = rows[0];
                  double[] level = rows[1];
                  double[] extreme = rows[2];
                  double[] until = rows[3];
                  double[] likelihood = rows[4];
                  double[] work = rows[5];
                  return (x, extras, out) -> {
                    Arrays.fill(level, 0);
                    Arrays.fill(extreme, floor);
                    Arrays.fill(likelihood, 1);
                    Arrays.setAll(
                        until,
                        i ->
                            mixed
                                ? Math.floor(Scalars.normalCdf(extras[0][i]) * (steps + 1)) / steps
                                : 1);
                    for (int k = 0; k < steps; k++) {
                      double time = (k + 1.0) / steps;
                      System.arraycopy(level, 0, before, 0, width);
                      kernels.clamp(until, 0, time, work);
                      kernels.combine(side, x[k], tilt, work, level);
                      if (mixed || k == steps - 1) {
                        kernels.exp(tilt, level, -tilt * tilt * time / 2, work);
                        kernels.combine(mixed ? 1 : 0, likelihood, 1, work, likelihood);
                      }
                      kernels.affine(1, level, drift * time, level);
                      if (continuous) {
                        kernels.normalCdf(extras[k], work);
                        kernels.log(work, work);
                        for (int i = 0; i < width; i++) {
                          double rise = level[i] - before[i];
                          work[i] =
                              before[i] + (rise + Math.sqrt(rise * rise - 2 * work[i] / steps)) / 2;
                        }
                      }
                      double[] highs = continuous ? work : level;
                      for (int i = 0; i < width; i++) {
                        extreme[i] = Math.max(extreme[i], highs[i]);
                      }
                    }
                    kernels.exp(c, extreme, 0, work);
                    kernels.exp(c, level, 0, level);
                    for (int i = 0; i < width; i++) {
                      double reached = extreme[i] > floor ? market.spot() * work[i] : trade.floor();
                      out[i] =
                          trade.value(reached, market.spot() * level[i])
                              / likelihood[i]
                              * (mixed ? steps + 1 : 1);
                    }
                  };
                })
            .withExtras(continuous ? steps : mixed ? 1 : 0);
    if (tilt > 0) {
      return payoff.smoothed("sampling shifted towards the extreme");
    }
    // The high's mean is about the forward times 1 + c^2 / 2.
    return side > 0 || trade.strike().isEmpty()
        ? payoff.withTail(
            market.discount() * market.forward() * (1 + c * c / 2), market.deviation())
        : payoff;
  }
}
