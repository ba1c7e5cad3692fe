package dev.hqr.pricing.contracts;

/**
 * An option that its holder may exercise early.
 *
 * @param european the same option at expiry only: a {@link Vanilla} or a {@link Basket}
 * @param american whether at any time, today and just before a dividend included; if not, on the
 *     schedule's dates after today
 */
public record Exercisable(OptionContract european, boolean american) implements Contract {
  @Override
  public Schedule schedule() {
    return european.schedule();
  }

  /** Any contract, less its early exercise. */
  public static Contract atExpiry(Contract contract) {
    return contract instanceof Exercisable early ? early.european : contract;
  }

  /** Whether there is any chance to exercise before the expiry. */
  public boolean hasEarlyChance() {
    return years() != 0 && (american || schedule().steps() != 1);
  }

  /** One asset is a basket of one. */
  public Basket basket() {
    return european instanceof Basket basket ? basket : Basket.ofOne((Vanilla) european);
  }

  /** What exercise pays at these prices. */
  public double pays(double[] prices) {
    Basket basket = basket();
    return basket.option().type().payoff(basket.level(prices), basket.option().strike());
  }
}
