package dev.hqr.points;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hqr.functions.Hqr;
import dev.hqr.math.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class KnownPointsTest {
  private static double[][] rows(String formula) {
    return Hqr.eval(formula).toRows();
  }

  private static double[][] columns(String formula) {
    return Matrices.transpose(rows(formula));
  }

  @Test
  void classicHqrIsVanDerCorputAndItsPermutations() {
    double[][] columns = columns("HQR(7,5)");
    assertThat(columns[0]).containsExactly(0.5, 0.25, 0.75, 0.125, 0.625, 0.375, 0.875);
    for (double[] column : columns) {
      assertThat(column).containsExactlyInAnyOrder(columns[0]);
    }
    assertThat(columns("HQR(4,1,0,\"classic\",3)")[0])
        .containsExactly(1. / 3, 2. / 3, 1. / 9, 4. / 9);
    assertThat(columns("HQR(7,5,0,\"shuffled\")")[0])
        .containsExactlyInAnyOrder(columns[0])
        .isNotEqualTo(columns[0]);
  }

  @ParameterizedTest
  @EnumSource(Style.class)
  void raisingDKeepsTheEarlierColumns(Style style) {
    assertThat(Points.of(Sequence.HQR, 99, 9).withStyle(style).open().columns(99, 4))
        .isEqualTo(Points.of(Sequence.HQR, 99, 4).withStyle(style).open().columns(99, 4));
  }

  /** The bias of a call on 1,000 x 50, computed in NumPy: -0.54 and none, with a spread of 0.23. */
  @ParameterizedTest
  @CsvSource({"classic, -0.54", "shifted, 0"})
  void theClassicStyleIsBiasedAndTheShiftedIsNot(String style, double bias) {
    double mean =
        IntStream.range(0, 100)
            .mapToDouble(
                seed ->
                    Arrays.stream(
                            Hqr.call("QMC.NORMAL", Hqr.call("HQR", 1000, 50, seed, style)).toRows())
                        .mapToDouble(
                            z ->
                                Math.exp(-0.05)
                                    * Math.max(
                                        0,
                                        100
                                                * Math.exp(
                                                    0.03 + 0.2 * StatUtils.sum(z) / Math.sqrt(50))
                                            - 100))
                        .average()
                        .orElseThrow())
            .average()
            .orElseThrow();
    assertThat(mean - 10.450584).isCloseTo(bias, within(4 * 0.023));
  }

  @Test
  void unscrambledSobolIsCommonsMaths() {
    SobolSequenceGenerator peer = new SobolSequenceGenerator(1000);
    for (double[] row : rows("QMC.SOBOL(300,1000,0,\"scramble=none\")")) {
      assertThat(row).isEqualTo(peer.nextVector());
    }
  }

  /** SciPy 1.10, after fast_forward(1000). */
  @Test
  void unscrambledSobolIsSciPysToTheLastDimension() {
    double[] row = rows("QMC.SOBOL(1,21201,0,\"scramble=none; skip=1000\")")[0];
    assertThat(IntStream.of(0, 1, 2, 999, 1111, 21200).mapToDouble(j -> row[j]).toArray())
        .containsExactly(
            0.2197265625, 0.0966796875, 0.5185546875, 0.2001953125, 0.2998046875, 0.0830078125);
  }

  @Test
  void sobolIndicesGoBeyond32Bits() {
    // The Gray code of 2^40 has bits 40 and 39.
    assertThat(rows("QMC.SOBOL(1,1,0,\"scramble=none; skip=1099511627776\")")[0])
        .containsExactly(0x1p-41 + 0x1p-40);
  }

  /** McLeish's tables. */
  @Test
  void haltonAndFaureAreTheTextbooks() {
    assertThat(rows("QMC.HALTON(3,3,0,\"scramble=none; skip=1\")"))
        .isEqualTo(
            new double[][] {
              {1. / 2, 1. / 3, 1. / 5}, {1. / 4, 2. / 3, 2. / 5}, {3. / 4, 1. / 9, 3. / 5}
            });
    assertThat(columns("QMC.FAURE(10,2,0,\"scramble=none\")")[1])
        .containsExactly(
            0, 1. / 2, 3. / 4, 1. / 4, 5. / 8, 1. / 8, 3. / 8, 7. / 8, 15. / 16, 7. / 16);
    assertThat(columns("QMC.HALTON(3,1,0,\"scramble=none; skip=1; leap=3\")")[0])
        .containsExactly(0.5, 0.125, 0.875);
    assertThat(Arrays.stream(columns("QMC.FAURE(9,3,0,\"scramble=none\")")).map(Arrays::toString))
        .doesNotHaveDuplicates();
    assertThat(rows("QMC.GRID(2,2)"))
        .isEqualTo(new double[][] {{0.25, 0.25}, {0.25, 0.75}, {0.75, 0.25}, {0.75, 0.75}});
  }

  @Test
  void scramblingBreaksHaltonsCorrelation() {
    double[][] plain = columns("QMC.HALTON(100,30,0,\"scramble=none\")");
    assertThat(new PearsonsCorrelation().correlation(plain[28], plain[29])).isGreaterThan(0.99);
    double[] correlations =
        IntStream.range(0, 300)
            .mapToObj(seed -> columns("QMC.HALTON(100,30," + seed + ")"))
            .mapToDouble(x -> new PearsonsCorrelation().correlation(x[28], x[29]))
            .toArray();
    // Independent columns of 100 would have a deviation of 0.1.
    assertThat(Math.sqrt(StatUtils.sumSq(correlations) / 300)).isLessThan(0.12);
  }

  /**
   * Every box of volume base^(t - m), with sides that are powers of the base, holds base^t points.
   */
  @ParameterizedTest
  @CsvSource({
    "SOBOL, NONE, 2, 2, 0, 8",
    "SOBOL, NONE, 2, 3, 1, 8",
    "SOBOL, LINEAR, 2, 3, 1, 8",
    "SOBOL, OWEN, 2, 3, 1, 8",
    "SOBOL, SHIFT, 2, 3, 1, 8",
    "FAURE, NONE, 3, 3, 0, 4",
    "FAURE, DIGITS, 3, 3, 0, 4",
    "FAURE, DIGITS, 5, 4, 0, 3"
  })
  void theyAreNets(Sequence sequence, Scramble scramble, int base, int d, int t, int m) {
    int n = (int) Math.pow(base, m);
    double[][] x =
        Points.of(sequence, n, d).withScramble(scramble).withSeed(3).open().columns(n, d);
    for (int code = 0; code < Math.pow(m + 1, d); code++) {
      int shape = code;
      int[] depths =
          IntStream.range(0, d).map(j -> shape / (int) Math.pow(m + 1, j) % (m + 1)).toArray();
      if (Arrays.stream(depths).sum() == m - t) {
        Map<List<Integer>, Long> boxes =
            IntStream.range(0, n)
                .mapToObj(
                    i ->
                        IntStream.range(0, d)
                            .mapToObj(j -> (int) (x[j][i] * Math.pow(base, depths[j]) + 1e-11))
                            .toList())
                .collect(Collectors.groupingBy(box -> box, Collectors.counting()));
        assertThat(boxes.values()).containsOnly((long) Math.pow(base, t));
      }
    }
  }

  @Test
  void theLatticeBeatsRandomPointsIn1024DimensionsAndAMillionPoints() {
    int n = 1 << 20;
    PointSet points = Points.of(Sequence.LATTICE, n, 1024).withScramble(Scramble.NONE).open();
    double[] last = points.column(1023, n);
    for (int j : new int[] {0, 1, 100, 511, 1022}) {
      double[] x = points.column(j, n);
      // The mean of B2(x) B2(y) is 0, and random points would miss it by 1 / (180 sqrt n).
      assertThat(
              IntStream.range(0, n)
                  .mapToDouble(
                      i -> (x[i] * x[i] - x[i] + 1. / 6) * (last[i] * last[i] - last[i] + 1. / 6))
                  .average()
                  .orElseThrow())
          .isCloseTo(0, within(0.01 / 180 / Math.sqrt(n)));
    }
  }
}
