package dev.hqr.pricing.contracts;

/** A European call or put. The steps change how a path is built, never the value. */
public record Vanilla(OptionType type, double strike, Schedule schedule) implements OptionContract {
  @Override
  public void pay(PricePaths paths, double[] out) {
    payOn(paths.price(0, schedule.steps()), paths, out);
  }

  public boolean isWorthless() {
    return type == OptionType.PUT && strike == 0;
  }

  /** Pays on any level in place of the last price, such as an average. */
  void payOn(double[] levels, PricePaths paths, double[] out) {
    System.arraycopy(levels, 0, out, 0, out.length);
    type.payoff(out, strike, paths.discount());
  }

  public Vanilla withYears(double years) {
    return new Vanilla(type, strike, schedule.endingAt(years));
  }
}
