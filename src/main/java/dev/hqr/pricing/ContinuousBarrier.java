package dev.hqr.pricing;

import dev.hqr.math.Kernels;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Weights each step by the exact probability that the bridge across it touches no barrier (McLeish,
 * 5.27 and theorem 47), so the number of steps brings no bias. Distances are in deviations.
 */
final class ContinuousBarrier implements Pieces.Moved {
  private final Kernels kernels = Kernels.get();
  private final Barrier trade;
  private final Market market;
  private final double span;

  /** Distance is measured from one barrier: up from the lower if there is one, else down. */
  private final int side;

  private final double start;
  private final double corridor;
  private final double[] shift;
  private final double[] signed;
  private final double[] before;
  private final double[] after;
  private final double[] alive;
  private final double[] step;
  private final double[] work;
  private final double[] moved;
  private final double[] rebates;

  private ContinuousBarrier(Barrier trade, int width) {
    this.trade = trade;
    market = trade.market();
    span = 1.0 / trade.option().steps();
    side = trade.lower() > 0 ? 1 : -1;
    start = Math.abs(market.level(side > 0 ? trade.lower() : trade.upper()));
    corridor = market.level(trade.upper()) - market.level(trade.lower());
    shift = new double[width];
    signed = new double[width];
    before = new double[width];
    after = new double[width];
    alive = new double[width];
    step = new double[width];
    work = new double[width];
    moved = new double[width];
    rebates = new double[width];
  }

  static Payoff payoff(Barrier trade, boolean smoothing) {
    Market market = trade.market();
    boolean call = trade.option().type() == OptionType.CALL;
    boolean out = trade.knock() == Barrier.Knock.OUT;
    boolean rebate = trade.rebate() != 0;
    double strike = market.level(trade.option().strike()) - market.drift();
    double lower = market.level(trade.lower()) - market.drift();
    double upper = market.level(trade.upper()) - market.drift();
    List<Pieces.Piece> pieces =
        Pieces.between(
            DoubleStream.of(strike, lower, upper),
            (low, high) -> {
              boolean inMoney = call ? low >= strike : high <= strike;
              boolean inside = low >= lower && high <= upper;
              if (!(out ? rebate || (inMoney && inside) : inMoney || (rebate && inside))) {
                return Double.NaN;
              }
              // A path that ends inside knocks in by way of its reflection in the barrier.
              boolean reflected = !out && inside && !rebate && Double.isInfinite(upper - lower);
              double reflection =
                  reflected
                      ? 2 * market.level(trade.lower() > 0 ? trade.lower() : trade.upper())
                      : 0;
              return (call && inMoney && (inside || !out) ? market.deviation() : 0)
                  + (Math.abs(reflection) < 16 ? reflection : 0);
            });
    Payoff payoff =
        Pieces.payoff(
                smoothing, Pieces.Leading.END, pieces, width -> new ContinuousBarrier(trade, width))
            .withExtras(out && rebate ? 1 : 0);
    boolean unbounded = call && (!out || Double.isInfinite(upper));
    return unbounded && !smoothing
        ? payoff.withTail(market.discount() * market.forward(), market.deviation())
        : payoff;
  }

  @Override
  public void evaluate(double[][] x, double[][] extras, double[] was, double[] now, double[] out) {
    kernels.combine(1, now, -1, was, shift);
    Arrays.fill(before, start);
    Arrays.fill(alive, 1);
    Arrays.fill(rebates, 0);
    for (int k = 0; k < x.length; k++) {
      double time = (k + 1) * span;
      kernels.combine(side, x[k], side * time, shift, signed);
      kernels.affine(1, signed, start + side * market.drift() * time, signed);
      kernels.clamp(signed, 0, corridor, after);
      survival();
      if (extras.length > 0) {
        addRebates(k * span, extras[0]);
      }
      kernels.multiply(alive, step, alive);
      System.arraycopy(after, 0, before, 0, after.length);
    }
    kernels.exp(market.deviation(), now, Math.log(market.spot()) + market.logDrift(), out);
    trade.option().type().payoff(out, trade.option().strike(), market.discount());
    if (trade.knock() == Barrier.Knock.IN) {
      kernels.affine(market.discount(), alive, 0, rebates);
      kernels.affine(-1, alive, 1, alive);
    }
    kernels.multiply(out, alive, out);
    kernels.combine(1, out, trade.rebate(), rebates, out);
  }

  /** The step's survival probability, by the image series. */
  private void survival() {
    double rate = -2 / span;
    kernels.multiply(before, after, work);
    kernels.exp(rate, work, 0, step);
    kernels.affine(-1, step, 1, step);
    if (Double.isInfinite(corridor)) {
      return;
    }
    if (corridor * corridor < span / 16) {
      Arrays.fill(step, 0); // It is below 1e-34.
      return;
    }
    int images = (int) (Math.sqrt(20 * span) / corridor) + 1;
    for (int n = -images; n <= images; n++) {
      double image = n * corridor;
      if (n != 0) {
        kernels.affine(1, after, image, moved);
        kernels.combine(1, moved, -1, before, work);
        kernels.exp(rate * image, work, 0, work);
        kernels.combine(1, step, 1, work, step);
        kernels.affine(1, before, image, work);
        kernels.multiply(work, moved, work);
        kernels.exp(rate, work, 0, work);
        kernels.combine(1, step, -1, work, step);
      }
    }
    kernels.clamp(step, 0, 1, step);
  }

  /**
   * A rebate is discounted from the hit. Given a hit, time before it over time after it is inverse
   * Gaussian; one normal gives two such times with known odds (Michael, Schucany and Haas, 1976).
   */
  private void addRebates(double time, double[] normals) {
    double rate = market.rate() * market.years();
    for (int i = 0; i < rebates.length; i++) {
      double hit = alive[i] * (1 - step[i]);
      if (hit > 0) {
        double a = before[i];
        double c = Math.abs(signed[i]);
        double q = normals[i] * normals[i] * span / 2;
        double r = a * c + q + Math.sqrt(q * (q + 2 * a * c)) + Double.MIN_NORMAL;
        double early = Math.exp(-rate * (time + span * a * a / (a * a + r)));
        double late = Math.exp(-rate * (time + span * r / (r + c * c)));
        rebates[i] += hit * (early * r + late * a * c) / (r + a * c);
      }
    }
  }
}
