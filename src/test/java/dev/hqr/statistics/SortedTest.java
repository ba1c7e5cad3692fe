package dev.hqr.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SortedTest {
  @Property(tries = 200, seed = "1")
  void itOrdersTheFiniteNumbersAsTheJdkDoes(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double centre = random.nextBoolean() ? 0 : 1e12;
    double[] odd = {Double.NaN, Double.POSITIVE_INFINITY, -1e300, 1e300, 2e300, 0, 1e-320, 1};
    double[] trials =
        random
            .doubles(random.nextInt(500))
            .map(
                u ->
                    u < 0.2
                        ? odd[random.nextInt(odd.length)]
                        : centre + random.nextGaussian() * Math.pow(10, 12 * u - 9))
            .toArray();
    Sorted sorted = Sorted.of(trials);
    assertThat(sorted.values())
        .isEqualTo(Arrays.stream(trials).filter(Double::isFinite).sorted().toArray());
    assertThat(
            Arrays.stream(sorted.places()).distinct().mapToDouble(place -> trials[place]).toArray())
        .isEqualTo(sorted.values());
  }
}
