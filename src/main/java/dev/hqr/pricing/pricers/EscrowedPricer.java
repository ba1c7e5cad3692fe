package dev.hqr.pricing.pricers;

import dev.hqr.core.Job;
import dev.hqr.paths.Driver;
import dev.hqr.pricing.contracts.Contract;
import dev.hqr.pricing.contracts.OptionContract;
import dev.hqr.pricing.estimator.Bias;
import dev.hqr.pricing.estimator.Control;
import dev.hqr.pricing.estimator.Integrand;
import dev.hqr.pricing.estimator.Preference;
import dev.hqr.pricing.estimator.Pricer;
import dev.hqr.pricing.models.BlackScholes;
import dev.hqr.pricing.models.Bump;
import dev.hqr.pricing.models.Dynamics;
import dev.hqr.pricing.models.Model;
import dev.hqr.statistics.Bounds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.stat.StatUtils;

/**
 * An option on the last price, under escrowed dividends: the same option on the spot less their
 * present value. Rho and theta move that value too.
 */
record EscrowedPricer(
    OptionContract contract, Dynamics model, Pricer inner, UnaryOperator<Pricer> preparation)
    implements Pricer {
  static EscrowedPricer of(OptionContract contract, Dynamics model) {
    return new EscrowedPricer(
        contract, model, Pricers.of(contract, rest(contract, model, 0)), UnaryOperator.identity());
  }

  /** The random part of the price, with every date later by a delay. */
  static Model rest(Contract contract, Dynamics model, double delay) {
    Dynamics rest =
        model.less(
            model.escrow(
                0,
                Arrays.stream(model.cash().times()).map(time -> time + delay).toArray(),
                model.cash().amounts(),
                contract.years() + delay));

    return BlackScholes.of(rest).<Model>map(flat -> flat).orElse(rest);
  }

  @Override
  public Driver driver() {
    return inner.driver();
  }

  @Override
  public Pricer prepared(boolean smoothing, Job job) {
    return new EscrowedPricer(
        contract,
        model,
        inner.prepared(smoothing, job),
        other -> other.prepared(smoothing, job.part(1, 1)));
  }

  @Override
  public Integrand integrand(boolean smoothing, Control control) {
    return inner.integrand(smoothing, control);
  }

  @Override
  public OptionalDouble exact() {
    return inner.exact();
  }

  @Override
  public Preference preference() {
    return inner.preference();
  }

  @Override
  public List<Bump<Pricer>> bumps() {
    List<Bump<Pricer>> bumps = new ArrayList<>(inner.bumps());
    int last = bumps.size() - 1;
    List<Bump<Dynamics>> moves = model.bumps(contract);
    bumps.set(last - 1, moves.get(moves.size() - 1).map(moved -> under(rest(contract, moved, 0))));
    Bump<Pricer> theta = bumps.get(last);
    bumps.set(
        last,
        new Bump<>(
            by -> under(rest(contract, model, by)).bumps().get(last).moved().apply(by),
            theta.step(),
            new Bump.Room(
                Math.min(theta.room().below(), StatUtils.min(model.cash().times())),
                theta.room().above()),
            theta.readings()));
    return bumps;
  }

  private Pricer under(Model rest) {
    return preparation.apply(Pricers.of(contract, rest));
  }

  @Override
  public double scale() {
    return inner.scale();
  }

  @Override
  public Bounds bounds() {
    return inner.bounds();
  }

  @Override
  public List<Bias> biases(Bias.Rerun rerun) {
    return inner.biases(rerun);
  }
}
