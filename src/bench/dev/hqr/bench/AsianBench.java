package dev.hqr.bench;

import dev.hqr.core.Job;
import dev.hqr.functions.Call;
import java.util.Map;
import java.util.function.Function;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import umontreal.ssj.hups.LMScrambleShift;
import umontreal.ssj.hups.PointSetIterator;
import umontreal.ssj.hups.SobolSequence;
import umontreal.ssj.randvar.NormalGen;
import umontreal.ssj.rng.MRG32k3a;
import umontreal.ssj.stochprocess.BrownianMotionBridge;
import umontreal.ssj.stochprocess.GeometricBrownianMotion;

/** An Asian call on scrambled Sobol' points, with no variance reduction. */
@State(Scope.Benchmark)
public class AsianBench {
  static final int PATHS = 65_536;
  static final int STEPS = 360;

  static final String TERMS =
      "product=asian; type=call; spot=100; strike=100; rate=5%; volatility=20%; years=1; steps="
          + STEPS;
  static final String METHOD = "antithetic=no; control=none; smoothing=none; construction=";

  private static double ours(String construction, int threads) {
    return Call.of("QMC.VALUE", TERMS, METHOD + construction)
        .run(Job.standard().withThreads(threads))
        .number(0, 0);
  }

  @Benchmark
  public double bridge() {
    return ours("bridge", 1);
  }

  @Benchmark
  public double bridgeOnTwo() {
    return ours("bridge", 2);
  }

  @Benchmark
  public double pca() {
    return ours("pca", 1);
  }

  static PointSetIterator ssjPoints() {
    SobolSequence points = new SobolSequence(16, 31, STEPS);
    points.randomize(new LMScrambleShift(new MRG32k3a()));
    return points.iterator();
  }

  @Benchmark
  public double ssj() {
    PointSetIterator points = ssjPoints();
    GeometricBrownianMotion process =
        new GeometricBrownianMotion(
            100, 0.05, 0.2, new BrownianMotionBridge(0, 0, 1, new NormalGen(points)));
    process.setObservationTimes(1.0 / STEPS, STEPS);
    double sum = 0;
    for (int i = 0; i < PATHS; i++, points.resetNextSubstream()) {
      double[] path = process.generatePath();
      double total = 0;
      for (int k = 1; k <= STEPS; k++) {
        total += path[k];
      }
      sum += Math.max(0, total / STEPS - 100);
    }
    return Math.exp(-0.05) * sum / PATHS;
  }

  static void report(Map<String, Double> seconds) {
    Function<String, Double> each = name -> seconds.get(name) * 1e9 / PATHS / STEPS;
    Bench.row(
        "Asian, bridge, one thread, a step", each.apply("bridge"), "SSJ", each.apply("ssj"), "ns");
    Bench.row("The same on two threads", each.apply("bridgeOnTwo"), "SSJ", each.apply("ssj"), "ns");
    Bench.row(
        "The same with `pca`, one thread",
        each.apply("pca"),
        "our bridge",
        each.apply("bridge"),
        "ns");
  }
}
