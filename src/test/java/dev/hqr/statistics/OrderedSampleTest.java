package dev.hqr.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.ranking.NaNStrategy;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

class OrderedSampleTest {
  @Property(tries = 200, seed = "1")
  void itOrdersTheFiniteNumbersAsTheJdkDoes(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double centre = random.nextBoolean() ? 0 : 1e12;
    double[] odd = {Double.NaN, Double.POSITIVE_INFINITY, -1e300, 1e300, 2e300, 0, 1e-320, 1};
    double[] trials =
        random
            .doubles(random.nextInt(random.nextInt(10) == 0 ? 20_000 : 500))
            .map(
                u ->
                    u < 0.2
                        ? odd[random.nextInt(odd.length)]
                        : centre + random.nextGaussian() * Math.pow(10, 12 * u - 9))
            .toArray();

    int[] starts =
        IntStream.concat(
                IntStream.of(0, trials.length),
                random.ints(random.nextInt(4), 0, trials.length + 1))
            .sorted()
            .toArray();
    int[] buckets = new int[trials.length];
    OrderedSample order = new OrderedSample(trials, starts, buckets);
    double[] sorted = Arrays.stream(trials).filter(Double::isFinite).sorted().toArray();
    assertThat(IntStream.range(0, order.size()).mapToDouble(order::at).toArray()).isEqualTo(sorted);
    if (sorted.length > 2) {
      assertThat(order.between(1, sorted.length - 1))
          .isEqualTo(Arrays.copyOfRange(sorted, 1, sorted.length - 1));
    }
    for (double level :
        DoubleStream.concat(
                Arrays.stream(odd).skip(1),
                Arrays.stream(trials)
                    .filter(Double::isFinite)
                    .limit(9)
                    .map(x -> random.nextBoolean() ? x : -x))
            .toArray()) {
      assertThat(order.belowByReplicate(level))
          .isEqualTo(
              IntStream.range(1, starts.length)
                  .map(
                      r ->
                          (int)
                              Arrays.stream(trials, starts[r - 1], starts[r])
                                  .filter(x -> x < level)
                                  .count())
                  .toArray());
    }
    double[] ranks =
        new NaturalRanking(NaNStrategy.FIXED)
            .rank(
                DoubleStream.concat(
                        Arrays.stream(trials).map(x -> Double.isFinite(x) ? x : Double.NaN),
                        DoubleStream.of(Double.MAX_VALUE))
                    .toArray());
    float[] shares = order.shares(buckets);
    assertThat(IntStream.range(0, trials.length))
        .allMatch(
            i ->
                Double.isFinite(trials[i])
                    ? Math.abs(shares[i] - (ranks[i] - 0.5) / sorted.length) < 5e-4
                    : Float.isNaN(shares[i]));
  }
}
