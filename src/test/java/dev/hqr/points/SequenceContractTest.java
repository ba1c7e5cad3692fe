package dev.hqr.points;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hqr.functions.Hqr;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What every randomised point set must do. */
class SequenceContractTest {
  static Stream<Points> sets() {
    return Arrays.stream(Sequence.values())
        .filter(sequence -> sequence != Sequence.GRID)
        .flatMap(
            sequence -> {
              Points points = Points.of(sequence, 200, 7).withStyle(Style.SHIFTED);
              return sequence.scrambles().isEmpty()
                  ? Stream.of(points)
                  : sequence.scrambles().stream()
                      .filter(scramble -> scramble != Scramble.NONE)
                      .map(points::withScramble);
            });
  }

  static Stream<Points> allSets() {
    return Stream.concat(
        sets(),
        Stream.of(
            Points.of(Sequence.GRID, 216, 3),
            Points.of(Sequence.HQR, 200, 7),
            Points.of(Sequence.SOBOL, 200, 7).withSkip(37),
            Points.of(Sequence.HALTON, 200, 7).withLeap(409)));
  }

  private static double[][] all(Points points) {
    return points.open().columns((int) points.n(), points.d());
  }

  private static Points sized(Points points, int n, int d) {
    return new Points(
        points.sequence(), n, d, points.seed(), points.scramble(), 0, 1, points.style(), 2);
  }

  @ParameterizedTest
  @MethodSource("allSets")
  void pointsLieStrictlyInsideTheCube(Points points) {
    for (int seed = 0; seed < 100; seed++) {
      assertThat(
              Arrays.stream(all(points.withSeed(seed)))
                  .flatMapToDouble(Arrays::stream)
                  .allMatch(u -> u > 0 && u < 1))
          .isTrue();
    }
  }

  @ParameterizedTest
  @MethodSource("sets")
  void aSeedRepeatsAndAnotherDiffersInEveryCoordinate(Points points) {
    Points wide = sized(points, 16, 40);
    assertThat(all(wide)).isEqualTo(all(wide));
    for (int j = 0; j < 40; j++) {
      assertThat(all(wide.withSeed(1))[j]).isNotEqualTo(all(wide)[j]);
    }
  }

  @ParameterizedTest
  @MethodSource("allSets")
  void anyBlockIsTheSameRowsOfTheWhole(Points points) {
    double[][] whole = all(points);
    for (int[] block : new int[][] {{0, 1}, {1, 64}, {32, 100}, {64, 64}, {113, 87}, {199, 1}}) {
      for (int j = 0; j < points.d(); j++) {
        double[] part = new double[block[1]];
        points.open().fill(j, block[0], block[1], part);
        assertThat(part).isEqualTo(Arrays.copyOfRange(whole[j], block[0], block[0] + block[1]));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("sets")
  void coordinatesAreStratified(Points points) {
    int[] primes = {2, 3, 5, 7, 11, 13, 17};
    for (int j = 0; j < 7 && points.sequence() != Sequence.RANDOM; j++) {
      int n =
          switch (points.sequence()) {
            case HALTON -> primes[j] * primes[j];
            case FAURE -> 49;
            case HQR -> 15;
            default -> 16;
          };
      // HQR's indices start at 1, so 15 points take 15 of the 16 strata.
      int strata = n == 15 ? 16 : n;
      assertThat(
              Arrays.stream(all(sized(points, n, 7))[j])
                  .mapToInt(u -> (int) (u * strata))
                  .toArray())
          .doesNotHaveDuplicates();
    }
  }

  @ParameterizedTest
  @MethodSource("sets")
  void aPointIsUniformOverSeeds(Points points) {
    long[] counts = new long[64];
    for (int seed = 0; seed < 3200; seed++) {
      double[][] x = all(sized(points, 5, 3).withSeed(seed));
      counts[(int) (4 * x[0][3]) * 16 + (int) (4 * x[1][3]) * 4 + (int) (4 * x[2][3])]++;
    }
    assertThat(
            new ChiSquareTest()
                .chiSquareTest(DoubleStream.generate(() -> 50).limit(64).toArray(), counts))
        .isGreaterThan(1e-4);
  }

  /** A pin of our own output: released points never change. */
  @ParameterizedTest
  @CsvFileSource(resources = "pinned.csv", numLinesToSkip = 1)
  void pointsAreAsReleased(String formula, int row, int column, double value) {
    assertThat(Hqr.eval(formula).number(row, column)).isEqualTo(value);
  }
}
