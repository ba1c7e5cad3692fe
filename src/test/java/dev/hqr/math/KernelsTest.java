package dev.hqr.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KernelsTest {
  private static final Kernels VECTOR = Kernels.best();
  private static final Kernels SCALAR = new ScalarKernels();

  private interface Use {
    void run(Kernels kernels, double[] out);
  }

  private static void assertTwins(Use use) {
    double[][] outs = new double[2][96];
    use.run(VECTOR, outs[0]);
    use.run(SCALAR, outs[1]);
    assertThat(outs[0]).isEqualTo(outs[1]);
  }

  @Test
  void theTestsRunOnVectorKernels() {
    assertThat(VECTOR.name()).startsWith("vector");
  }

  @Property(tries = 200, seed = "1")
  void vectorAndScalarGiveTheSameBits(
      @ForAll long seed, @ForAll @IntRange(min = -3, max = 3) int power) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] x = random.doubles(96, -1, 1).map(v -> v * Math.pow(10, power)).toArray();
    double[] y = random.doubles(96, 0.1, 9).toArray();
    double[] u = random.doubles(96).map(v -> Math.pow(v, 4 + power) + Double.MIN_NORMAL).toArray();
    double[][] matrix =
        Stream.generate(() -> random.doubles(3).toArray()).limit(6).toArray(double[][]::new);
    long[] bits = random.longs(32, 0, 1L << 52).toArray();
    assertTwins((k, out) -> k.exp(1.1, x, 0.3, out));
    assertTwins((k, out) -> k.log(u, out));
    assertTwins(
        (k, out) ->
            k.nestedGroups(
                new SplittableRandom(seed).longs(3).toArray(),
                3,
                bits,
                Hashing.nestedKeys(seed),
                out));
    assertTwins(
        (k, out) ->
            k.nestedGroups(
                new SplittableRandom(seed).ints(3).toArray(),
                3,
                Arrays.stream(bits).mapToInt(b -> (int) b).toArray(),
                new int[] {(int) seed, 3, -7, 11},
                0xabcde,
                out));
    for (double odd : new double[] {0, Double.NaN, Double.NEGATIVE_INFINITY}) {
      double[] row = x.clone();
      row[random.nextInt(row.length)] = odd;
      assertThat(List.of(VECTOR.isFinite(row), SCALAR.isFinite(row))).containsOnly(odd == 0);
      for (Kernels kernels : List.of(VECTOR, SCALAR)) {
        assertThat(kernels.stepFunction(row, new double[] {0.5}, y, 1e-13, new double[96]))
            .isEqualTo(odd == 0);
      }
      assertTwins((k, out) -> k.compare(row, y, 1e-13, 3, 5, 7, out));
      assertTwins((k, out) -> k.compare(y, row, 1e-13, 0, 1, 0, out));
      assertTwins((k, out) -> k.select(row, y, u, out));
      assertTwins((k, out) -> k.select(x, row, u, out));
    }
    double[] tied = x.clone();
    int place = random.nextInt(tied.length - 2);
    double[] zeros = y.clone();
    zeros[place] = 0;
    tied[place] = -0.0;
    tied[place + 1] = y[place + 1];
    tied[place + 2] = Math.nextUp(y[place + 2]);
    for (Kernels kernels : List.of(VECTOR, SCALAR)) {
      double[] order = new double[96];
      kernels.compare(tied, zeros, 1e-13, 3, 5, 7, order);
      assertThat(Arrays.copyOfRange(order, place, place + 3))
          .isEqualTo(new double[] {5, 5, Double.NaN});
      assertThat(kernels.stepFunction(tied, new double[] {0}, y, 1e-13, order)).isFalse();
      assertThat(kernels.stepFunction(tied, new double[] {y[place + 2]}, y, 1e-13, order))
          .isFalse();
      assertThat(kernels.anySmaller(zeros, 1e-13, y)).isTrue();
      assertThat(kernels.anySmaller(x, 1e-13, y)).isFalse();
    }
    assertTwins((k, out) -> k.stepFunction(x, new double[] {-0.1, 0.02, 30}, y, 1e-13, out));

    assertTwins((k, out) -> k.atan(x, out));
    assertTwins((k, out) -> k.normalCdf(x, out));
    assertTwins((k, out) -> k.normalCdf(Arrays.stream(x).map(v -> v * 1e-160).toArray(), out));
    assertTwins((k, out) -> k.inverseNormal(u, out));
    assertTwins((k, out) -> k.affine(3, x, 2, out));
    assertTwins((k, out) -> k.combine(3, x, 2, y, out));
    assertTwins((k, out) -> k.combine(3, x, 2, y, 0.7, u, out));
    assertTwins((k, out) -> k.multiply(x, y, out));
    assertTwins((k, out) -> k.divide(x, y, out));
    assertTwins((k, out) -> k.addProduct(0.3, x, y, out));
    assertTwins((k, out) -> k.clamp(x, -0.5, 2, out));
    assertTwins(
        (k, out) ->
            k.xorGroups(
                Arrays.stream(bits).map(b -> b | Scalars.ONE_BITS).toArray(), 3, bits, 1, out));
    assertTwins(
        (k, out) ->
            k.distanceProduct(
                y, new double[][] {x, u}, -0.5, 0.5, new double[][] {u, y}, x, 0, 2, out));
    assertTwins(
        (k, out) -> {
          double[][] sum = new double[6][96];
          k.addMatrixProduct(matrix, new double[][] {x, y, u}, sum);
          Arrays.setAll(out, i -> sum[i % 6][i]);
        });
  }

  @Property(tries = 3000, seed = "2")
  void elementaryFunctionsMatchTheJdk(@ForAll @DoubleRange(min = -700, max = 700) double x) {
    assertThat(Scalars.exp(x)).isCloseTo(StrictMath.exp(x), withinPercentage(1e-13));
    assertThat(Scalars.log(StrictMath.exp(x))).isCloseTo(x, within(1e-15 * (1 + Math.abs(x))));
    assertThat(Scalars.atan(x / 50)).isCloseTo(StrictMath.atan(x / 50), within(2e-15));
  }

  @Test
  void expLeavesItsRangeAsZeroAndInfinity() {
    assertThat(DoubleStream.of(Double.NEGATIVE_INFINITY, -800, 800).map(Scalars::exp).toArray())
        .containsExactly(0, 0, Double.POSITIVE_INFINITY);
  }

  /** Quantiles from mpmath at 40 digits. */
  @ParameterizedTest
  @CsvSource({
    "1e-300, -37.0470962993612",
    "1e-200, -30.20559417957964",
    "1e-100, -21.273453560965326",
    "1e-50, -14.933337534788489",
    "1e-20, -9.262340089798407",
    "1e-10, -6.361340902404057",
    "1e-05, -4.264890793922825",
    "0.00024, -3.4916760634039634",
    "0.00025, -3.480756404346213",
    "0.001, -3.0902323061678136",
    "0.025, -1.9599639845400543",
    "0.3, -0.5244005127080408",
    "0.499999, -2.5066282745665593e-06",
    "0.75, 0.6744897501960817",
    "0.975, 1.9599639845400538",
    "0.999999999, 5.9978070196016375"
  })
  void theInverseNormalIsGoodTo1e14(double u, double z) {
    assertThat(Scalars.inverseNormal(u)).isCloseTo(z, withinPercentage(1e-12));
    assertThat(Scalars.normalCdf(z)).isCloseTo(u, withinPercentage(1e-13 * (4 + z * z)));
    if (Math.abs(z) < 7) {
      assertThat(Moro.inverseNormal(u)).isCloseTo(z, within(3.1e-9));
    }
  }

  @Test
  void multiplyAddsAreFusedExactlyWhereTheJvmHasTheInstruction() {
    assertThat(Scalars.FUSED)
        .hasToString(
            ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                .getVMOption("UseFMA")
                .getValue());
  }
}
