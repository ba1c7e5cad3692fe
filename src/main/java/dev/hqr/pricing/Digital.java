package dev.hqr.pricing;

import dev.hqr.math.Scalars;
import dev.hqr.paths.Construction;
import dev.hqr.paths.Diffusion;
import dev.hqr.paths.Driver;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** Pays a fixed amount at expiry if the price ends above the strike (call) or below it (put). */
public record Digital(OptionType type, Market market, double strike, double payout, int steps)
    implements Product {
  @Override
  public Driver driver() {
    return Driver.unit(steps);
  }

  @Override
  public Payoff payoff(boolean smoothing, Control control) {
    double amount = payout * market.discount();
    if (market.certain() || payout == 0 || strike == 0) {
      return Payoff.certain(type.payoff(market.forward(), strike) > 0 ? amount : 0);
    }
    double edge = market.level(strike) - market.drift();
    List<Pieces.Piece> paying =
        Pieces.between(
            DoubleStream.of(edge),
            (low, high) -> (type == OptionType.CALL ? low : high) == edge ? 0 : Double.NaN);
    Payoff payoff =
        Pieces.payoff(
            smoothing,
            Pieces.Leading.END,
            paying,
            width ->
                (x, extras, was, now, out) -> {
                  for (int i = 0; i < out.length; i++) {
                    out[i] = smoothing || type.sign() * (now[i] - edge) > 0 ? amount : 0;
                  }
                });
    // Replicates of even points may all count the same number of paying paths.
    return smoothing ? payoff : payoff.withUnseen(paths -> Math.abs(amount) / paths);
  }

  @Override
  public OptionalDouble exact() {
    double moneyness = type.sign() * Math.log(market.forward() / strike);
    double probability =
        market.certain()
            ? (moneyness > 0 ? 1 : 0)
            : Scalars.normalCdf(
                moneyness / market.deviation() - type.sign() * market.deviation() / 2);
    return OptionalDouble.of(payout * market.discount() * probability);
  }

  @Override
  public Preference preference() {
    return new Preference(Construction.Kind.BRIDGE, false, Control.NONE, false, 0);
  }

  @Override
  public List<Bump> bumps() {
    return market.bumps(moved -> new Digital(type, moved, strike, payout, steps));
  }

  @Override
  public double scale() {
    return Math.max(Math.abs(payout), market.spot());
  }

  @Override
  public Diffusion underlying() {
    return market.process(steps);
  }
}
