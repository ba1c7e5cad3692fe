package dev.hqr.bench;

import dev.hqr.core.Job;
import dev.hqr.simulation.Simulation;
import dev.hqr.simulation.SimulationResult;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.poi.ss.usermodel.FormulaEvaluator;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Simulating {@link Ventures} on one thread, from the file's bytes to the percentiles. */
@State(Scope.Benchmark)
public class WorkbookBench {
  static final int TRIALS = Simulation.DEFAULT_TRIALS;
  private static final int MILLIONS = 1 << 22;
  private static final int POI_TRIALS = 100;

  private byte[] small = {};
  private byte[] large = {};

  @Setup
  public void write() throws IOException {
    small = Ventures.workbook(Ventures.PERIODS);
    large = Ventures.workbook(10 * Ventures.PERIODS);
    double ours = run(plainly(small)).outputs().get(0).figure("mean").value();
    if (Math.abs(ours / Ventures.byHand(16 * TRIALS)[0] - 1) > 0.01) {
      throw new IllegalStateException("The workbook and the loop are different models.");
    }
  }

  static Simulation plainly(byte[] file) {
    return Simulation.of(file)
        .withOutput(Ventures.OUTPUT)
        .withMethod("rotation=none")
        .withSensitivity(Simulation.Depth.NONE);
  }

  static SimulationResult run(Simulation simulation) {
    return simulation.run(Job.standard().withThreads(1));
  }

  @Benchmark
  public Object plain() {
    return run(plainly(small));
  }

  @Benchmark
  public Object auto() {
    return run(Simulation.of(small).withOutput(Ventures.OUTPUT));
  }

  @Benchmark
  public Object millions() {
    return run(plainly(small).withTrials(MILLIONS));
  }

  @Benchmark
  public Object moreFormulas() {
    return run(plainly(large));
  }

  @Benchmark
  public Object byHand() {
    return Ventures.byHand(TRIALS);
  }

  @Benchmark
  public Object millionsByHand() {
    return Ventures.byHand(MILLIONS);
  }

  /** The seconds that Apache POI's evaluator takes for a trial, once it is warm. */
  static double poi(byte[] file) throws IOException {
    try (XSSFWorkbook book = new XSSFWorkbook(new ByteArrayInputStream(file))) {
      FormulaEvaluator evaluator = book.getCreationHelper().createFormulaEvaluator();
      double[] times = new double[40];
      for (int round = 0; round < times.length; round++) {
        long start = System.nanoTime();
        for (int trial = 0; trial < POI_TRIALS; trial++) {
          evaluator.clearAllCachedResultValues();
          evaluator.evaluate(book.getSheetAt(0).getRow(0).getCell(1)).getNumberValue();
        }
        times[round] = (System.nanoTime() - start) / 1e9 / POI_TRIALS;
      }
      return StatUtils.percentile(times, times.length / 2, times.length / 2, 50);
    }
  }

  static void report(Map<String, Double> seconds) throws IOException, InterruptedException {
    Function<String, Double> each = name -> 1e3 * seconds.get(name);
    double plain = each.apply("plain");
    Bench.row("A workbook model, no rotation", plain, "by hand", each.apply("byHand"), "ms");
    double byHand = each.apply("millionsByHand");
    Bench.row("4,194,304 trials, no rotation", each.apply("millions"), "by hand", byHand, "ms");
    Bench.row(
        "Ten times the formulas", each.apply("moreFormulas"), "ten times ours", 10 * plain, "ms");
    Bench.row(
        "With `auto` and quick sensitivities",
        each.apply("auto"),
        "ours with neither",
        plain,
        "ms");
    byte[] file = Ventures.workbook(Ventures.PERIODS);
    double trial = 1e3 * plain / TRIALS;
    Bench.row("A trial of it, no rotation", trial, "POI's evaluator", 1e6 * poi(file), "µs");
    Bench.row("The same", trial, "LibreOffice", 1e6 * Engines.libreOffice(file), "µs");
    Bench.row("The same", trial, "HyperFormula", 1e6 * Engines.hyperFormula(file), "µs");
  }
}
