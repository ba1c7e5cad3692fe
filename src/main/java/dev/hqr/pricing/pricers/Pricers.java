package dev.hqr.pricing.pricers;

import dev.hqr.pricing.contracts.Asian;
import dev.hqr.pricing.contracts.Barrier;
import dev.hqr.pricing.contracts.Basket;
import dev.hqr.pricing.contracts.Bond;
import dev.hqr.pricing.contracts.Contract;
import dev.hqr.pricing.contracts.Digital;
import dev.hqr.pricing.contracts.Exercisable;
import dev.hqr.pricing.contracts.Lookback;
import dev.hqr.pricing.contracts.OptionContract;
import dev.hqr.pricing.contracts.OptionType;
import dev.hqr.pricing.contracts.Pool;
import dev.hqr.pricing.contracts.Touch;
import dev.hqr.pricing.contracts.Vanilla;
import dev.hqr.pricing.estimator.Pricer;
import dev.hqr.pricing.models.AssetModel;
import dev.hqr.pricing.models.BlackScholes;
import dev.hqr.pricing.models.Dynamics;
import dev.hqr.pricing.models.LognormalRate;
import dev.hqr.pricing.models.Model;
import dev.hqr.pricing.models.Vasicek;
import dev.hqr.pricing.pricers.exercise.DeterministicExercise;
import dev.hqr.pricing.pricers.exercise.ExercisePricer;
import dev.hqr.pricing.pricers.generic.GenericPricer;
import dev.hqr.pricing.pricers.lognormal.AsianPricer;
import dev.hqr.pricing.pricers.lognormal.BarrierPricer;
import dev.hqr.pricing.pricers.lognormal.BasketPricer;
import dev.hqr.pricing.pricers.lognormal.DigitalPricer;
import dev.hqr.pricing.pricers.lognormal.LookbackPricer;
import dev.hqr.pricing.pricers.lognormal.RainbowFormulas;
import dev.hqr.pricing.pricers.lognormal.VanillaPricer;
import dev.hqr.pricing.pricers.rates.BondPricer;
import dev.hqr.pricing.pricers.rates.PoolPricer;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;

/**
 * Picks the pricer for a contract under a model: a specialised one if there is one, and else the
 * generic one.
 */
public final class Pricers {
  private record Row<C, M>(
      Class<C> contract, Class<M> model, BiPredicate<C, M> fits, BiFunction<C, M, Pricer> pricer) {
    Row(Class<C> contract, Class<M> model, BiFunction<C, M, Pricer> pricer) {
      this(contract, model, (any, under) -> true, pricer);
    }

    Optional<Pricer> apply(Contract given, Model under) {
      return contract.isInstance(given)
              && model.isInstance(under)
              && fits.test(contract.cast(given), model.cast(under))
          ? Optional.of(pricer.apply(contract.cast(given), model.cast(under)))
          : Optional.empty();
    }
  }

  /** The first row that fits is taken. */
  private static final List<Row<?, ?>> TABLE =
      List.of(
          new Row<>(Vanilla.class, BlackScholes.class, VanillaPricer::new),
          new Row<>(
              Digital.class,
              BlackScholes.class,
              (digital, model) -> digital.pays() == Digital.Pays.CASH,
              DigitalPricer::new),
          new Row<>(
              Asian.class, BlackScholes.class, (asian, model) -> asian.isPlain(), AsianPricer::of),
          new Row<>(
              Basket.class,
              BlackScholes.class,
              (basket, model) -> basket.combine() == Basket.Combine.SUM,
              BasketPricer::of),
          new Row<>(Basket.class, BlackScholes.class, Pricers::bestOrWorst),
          new Row<>(Barrier.class, BlackScholes.class, BarrierPricer::of),
          new Row<>(Lookback.class, BlackScholes.class, LookbackPricer::of),
          new Row<>(Touch.class, BlackScholes.class, Pricers::touch),
          new Row<>(
              Barrier.class,
              AssetModel.class,
              (option, model) ->
                  option.knock() == Barrier.Knock.IN && !option.barriers().holds(model.spots()[0]),
              (option, model) -> of(option.option(), model)),
          new Row<>(
              OptionContract.class,
              Dynamics.class,
              (option, model) -> model.cash().escrowed(),
              EscrowedPricer::of),
          new Row<>(OptionContract.class, AssetModel.class, GenericPricer::of),
          new Row<>(
              Exercisable.class,
              AssetModel.class,
              Pricers::isHeldToExpiry,
              (option, model) -> of(option.european(), model)),
          new Row<>(
              Exercisable.class,
              AssetModel.class,
              DeterministicExercise::suits,
              DeterministicExercise::of),
          new Row<>(
              Exercisable.class,
              AssetModel.class,
              (option, model) ->
                  ExercisePricer.of(
                      option, model, () -> of(option.european(), model).exact().orElse(0))),
          new Row<>(Bond.class, Vasicek.class, BondPricer::new),
          new Row<>(Pool.class, LognormalRate.class, PoolPricer::new));

  private Pricers() {}

  public static Pricer of(Contract contract, Model model) {
    return TABLE.stream()
        .flatMap(row -> row.apply(contract, model).stream())
        .findFirst()
        .orElseThrow();
  }

  /** One whose unsmoothed samples are what the paths really pay, with no weight and no parity. */
  public static Pricer literal(Contract contract, Model model, Pricer prepared) {
    if (prepared instanceof ExercisePricer early) {
      return early.literal();
    }
    if (prepared instanceof EscrowedPricer escrowed) {
      return literal(
          contract, EscrowedPricer.rest(contract, escrowed.model(), 0), escrowed.inner());
    }
    Contract own = Exercisable.atExpiry(contract);
    return !(prepared instanceof DeterministicExercise)
            && own instanceof OptionContract option
            && model instanceof AssetModel assets
        ? GenericPricer.of(option, assets)
        : prepared;
  }

  private static Pricer bestOrWorst(Basket basket, BlackScholes model) {
    return GenericPricer.of(basket, model)
        .withClosedForm(() -> RainbowFormulas.value(basket, model));
  }

  private static Pricer touch(Touch touch, BlackScholes model) {
    double whole = touch.payout() * Math.exp(-model.rate() * touch.years());
    return GenericPricer.of(touch, model)
        .withClosedForm(
            () ->
                BarrierPricer.of(touch.rebate(), model).exact().stream()
                    .map(rebate -> touch.isComplement() ? Math.max(0, whole - rebate) : rebate)
                    .findAny());
  }

  /**
   * Whether there is no earlier chance, or waiting always pays: what exercise would bring in earns
   * nothing, and no more than what it would give up.
   */
  private static boolean isHeldToExpiry(Exercisable option, AssetModel model) {
    if (!option.hasEarlyChance()) {
      return true;
    }
    Dynamics dynamics = model.dynamics();
    if (!(option.european() instanceof Vanilla plain && dynamics.hasFlatCarry())) {
      return false;
    }
    double rate = dynamics.rate().total(1);
    double dividend = dynamics.assets().get(0).dividend().total(1);

    return plain.type() == OptionType.CALL
        ? dividend <= Math.min(0, rate)
        : rate <= Math.min(0, dividend);
  }
}
