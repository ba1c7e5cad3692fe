package dev.hqr.pricing.contracts;

import dev.hqr.math.Matrices;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** An option on several prices at expiry: on their weighted sum, the best or the worst. */
public record Basket(Vanilla option, double[] weights, Combine combine) implements OptionContract {
  /** How the weighted prices become one level. */
  public enum Combine {
    SUM,
    BEST,
    WORST
  }

  public static Basket ofOne(Vanilla option) {
    return new Basket(option, new double[] {1}, Combine.SUM);
  }

  @Override
  public Schedule schedule() {
    return option.schedule();
  }

  /** Writes each path's level, from each asset's row of prices. */
  public void level(IntFunction<double[]> prices, double[] out) {
    Arrays.fill(out, combine == Combine.WORST ? Double.POSITIVE_INFINITY : 0);
    for (int asset = 0; asset < weights.length; asset++) {
      double[] price = prices.apply(asset);
      if (combine == Combine.SUM) {
        Matrices.addScaled(weights[asset], price, out);
      } else {
        for (int i = 0; i < out.length; i++) {
          double own = weights[asset] * price[i];
          out[i] = combine == Combine.BEST ? Math.max(out[i], own) : Math.min(out[i], own);
        }
      }
    }
  }

  public double level(double[] prices) {
    double[] level = new double[1];
    level(asset -> new double[] {prices[asset]}, level);
    return level[0];
  }

  @Override
  public void pay(PricePaths paths, double[] out) {
    level(asset -> paths.price(asset, schedule().steps()), out);
    option.payOn(out, paths, out);
  }

  public Basket withYears(double years) {
    return new Basket(option.withYears(years), weights, combine);
  }

  @Override
  public double size(double[] spots) {
    return combine != Combine.SUM
        ? StatUtils.max(MathArrays.ebeMultiply(weights, spots))
        : IntStream.range(0, weights.length).mapToDouble(i -> Math.abs(weights[i]) * spots[i]).sum()
            + Double.MIN_NORMAL;
  }

  @Override
  public String assetLabel(int asset) {
    return " " + (asset + 1);
  }
}
