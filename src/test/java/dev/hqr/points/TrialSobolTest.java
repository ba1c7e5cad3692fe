package dev.hqr.points;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TrialSobolTest {
  @Property(tries = 60, seed = "1")
  void itsFirst32DigitsAreOwens(
      @ForAll long seed,
      @ForAll @IntRange(max = 4000) int start,
      @ForAll @IntRange(min = 1, max = 300) int count,
      @ForAll boolean aligned) {
    Points points = Points.of(Sequence.SOBOL, 5000, 9).withSeed(seed);
    int first = aligned ? start / 32 * 32 : start;
    double[][] rows = new double[2][count];
    new TrialSobol(points).fill(count % 9, first, count, rows[0]);
    points.withScramble(Scramble.OWEN).open().fill(count % 9, first, count, rows[1]);
    assertThat(Arrays.stream(rows[0]).map(x -> Math.floor(x * 0x1p32)).toArray())
        .isEqualTo(Arrays.stream(rows[1]).map(x -> Math.floor(x * 0x1p32)).toArray());
  }

  @Test
  void itsLastDigitsAreUniformOverSeeds() {
    double mean =
        IntStream.range(0, 4000)
            .mapToDouble(
                seed ->
                    new TrialSobol(Points.of(Sequence.SOBOL, 1, 1).withSeed(seed)).column(0, 1)[0]
                        * 0x1p32
                        % 1)
            .average()
            .orElseThrow();
    assertThat(mean).isCloseTo(0.5, within(4 / Math.sqrt(12 * 4000.0)));
  }
}
