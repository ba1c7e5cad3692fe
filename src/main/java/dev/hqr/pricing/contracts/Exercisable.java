package dev.hqr.pricing.contracts;

/**
 * An option that its holder may exercise early.
 *
 * @param european the same option at expiry only: a {@link Vanilla} or a {@link Basket}
 * @param american whether at any time, today and just before a dividend included; if not, on the
 *     schedule's dates after today
 * @param vesting the years before it may first be exercised
 * @param escrow at each node of a pricer's timeline, the dividends to come that exercise would
 *     bring beside the modelled price; empty if they are not escrowed
 */
public record Exercisable(
    OptionContract european, boolean american, double vesting, double[] escrow)
    implements Contract {
  public Exercisable(OptionContract european, boolean american, double vesting) {
    this(european, american, vesting, new double[0]);
  }

  public Exercisable withEscrow(double[] byNode) {
    return new Exercisable(european, american, vesting, byNode);
  }

  /** What the modelled price is set against at a node. */
  public double strikeAt(int node) {
    return basket().option().strike() - (escrow.length == 0 ? 0 : escrow[node]);
  }

  /** Whether it may be exercised at any time, today included. */
  public boolean isOpenToday() {
    return american && vesting == 0;
  }

  /** The dates that a timeline must have: a Bermudan's own, or an American's vesting. */
  public Schedule keyDates() {
    return american && vesting > 0 ? Schedule.of(new double[] {vesting, years()}) : schedule();
  }

  /** Whether those dates close up as time passes, since they are a number and not a list. */
  public boolean hasEvenDates() {
    return !american && schedule().isEven();
  }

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
    return years() > vesting && (american || schedule().steps() != 1);
  }

  /** One asset is a basket of one. */
  public Basket basket() {
    return european instanceof Basket basket ? basket : Basket.ofOne((Vanilla) european);
  }

  /** What exercise pays at these prices, at a node. */
  public double pays(double[] prices, int node) {
    Basket basket = basket();
    return basket.option().type().payoff(basket.level(prices), strikeAt(node));
  }
}
