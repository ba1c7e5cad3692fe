package dev.hqr.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.api.Test;

class HashingTest {
  @Test
  void theStreamIsTheJdksSplitMix() {
    assertThat(LongStream.range(0, 5).map(i -> Hashing.at(42, i)).toArray())
        .isEqualTo(new SplittableRandom(42).longs(5).toArray());
  }

  @Test
  void everyPermutationIsEquallyLikely() {
    Map<String, Long> counts =
        LongStream.range(0, 120_000)
            .mapToObj(seed -> Arrays.toString(Hashing.permutation(5, Hashing.child(7, seed))))
            .collect(Collectors.groupingBy(order -> order, Collectors.counting()));
    assertThat(counts).hasSize(120);
    assertThat(
            new ChiSquareTest()
                .chiSquareTest(
                    DoubleStream.generate(() -> 1000).limit(120).toArray(),
                    counts.values().stream().mapToLong(n -> n).toArray()))
        .isGreaterThan(0.001);
  }

  @Test
  void noBitsGiveZeroOrOne() {
    assertThat(Hashing.unit(0)).isPositive();
    assertThat(Hashing.unit(-1)).isLessThan(1);
  }
}
