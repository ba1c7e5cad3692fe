package dev.hqr.pricing.contracts;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An option on the average of some prices.
 *
 * @param fixings how many fall on each date, today first
 * @param floating whether the average is the strike, in place of the option's, of the last price
 */
public record Asian(Vanilla option, Average average, int[] fixings, Past past, boolean floating)
    implements OptionContract {
  /** The kind of mean. */
  public enum Average {
    ARITHMETIC,
    GEOMETRIC
  }

  /** The fixings that are already known, and their mean, of the option's own kind. */
  public record Past(int count, double average) {
    public static final Past NONE = new Past(0, 1);
  }

  /** Whether it is new, with a fixed strike and one fixing on each even date after today. */
  public boolean isPlain() {
    return !floating
        && past.count == 0
        && schedule().isEven()
        && IntStream.range(0, fixings.length).allMatch(date -> fixings[date] == Math.min(1, date));
  }

  @Override
  public Schedule schedule() {
    return option.schedule();
  }

  @Override
  public boolean isDated() {
    return true;
  }

  /** Each date's share of the average, or of its logarithm if it is geometric. */
  public double[] weights() {
    double count = count();
    return Arrays.stream(fixings).mapToDouble(own -> own / count).toArray();
  }

  /** What the past fixings add to that. */
  public double known() {
    return past.count * term(past.average) / count();
  }

  private int count() {
    return past.count + Arrays.stream(fixings).sum();
  }

  private double term(double price) {
    return average == Average.GEOMETRIC ? Math.log(price) : price;
  }

  @Override
  public void pay(PricePaths paths, double[] out) {
    double[] weights = weights();
    Arrays.fill(out, known());
    for (int date = 0; date < weights.length; date++) {
      double[] price = paths.price(0, date);
      for (int i = 0; i < out.length; i++) {
        out[i] += weights[date] * term(price[i]);
      }
    }
    if (average == Average.GEOMETRIC) {
      Arrays.setAll(out, i -> Math.exp(out[i]));
    }
    if (floating) {
      double[] close = paths.price(0, schedule().steps());
      Arrays.setAll(out, i -> paths.discount() * option.type().payoff(close[i], out[i]));
    } else {
      option.payOn(out, paths, out);
    }
  }

  public Asian withYears(double years) {
    return new Asian(option.withYears(years), average, fixings, past, floating);
  }
}
