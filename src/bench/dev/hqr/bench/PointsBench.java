package dev.hqr.bench;

import dev.hqr.points.PointSet;
import dev.hqr.points.Points;
import dev.hqr.points.Scramble;
import dev.hqr.points.Sequence;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;
import umontreal.ssj.hups.PointSetIterator;

/**
 * Sobol' points, set-up included. Each library fills a small buffer in the layout that it prefers.
 */
@State(Scope.Benchmark)
public class PointsBench {
  private static final int N = AsianBench.PATHS;
  private static final int D = AsianBench.STEPS;

  private static void ours(Scramble scramble, Blackhole sink) {
    PointSet points = Points.of(Sequence.SOBOL, N, D).withScramble(scramble).open();
    double[] run = new double[512];
    for (int first = 0; first < N; first += run.length) {
      for (int j = 0; j < D; j++) {
        points.fill(j, first, run.length, run);
        sink.consume(run);
      }
    }
  }

  @Benchmark
  public void linear(Blackhole sink) {
    ours(Scramble.LINEAR, sink);
  }

  @Benchmark
  public void owen(Blackhole sink) {
    ours(Scramble.OWEN, sink);
  }

  @Benchmark
  public void ssj(Blackhole sink) {
    PointSetIterator points = AsianBench.ssjPoints();
    double[] point = new double[D];
    for (int i = 0; i < N; i++) {
      points.nextPoint(point, D);
      sink.consume(point);
    }
  }

  @Benchmark
  public void commons(Blackhole sink) {
    SobolSequenceGenerator points = new SobolSequenceGenerator(D);
    for (int i = 0; i < N; i++) {
      sink.consume(points.nextVector());
    }
  }

  static void report(Map<String, Double> seconds) {
    Function<String, Double> each = name -> seconds.get(name) * 1e9 / N / D;
    Bench.row(
        "Scrambled Sobol' points, a number", each.apply("linear"), "SSJ", each.apply("ssj"), "ns");
    Bench.row(
        "The same",
        each.apply("linear"),
        "commons-math3 (unscrambled)",
        each.apply("commons"),
        "ns");
    Bench.row(
        "With `scramble=owen`", each.apply("owen"), "our default", each.apply("linear"), "ns");
  }
}
