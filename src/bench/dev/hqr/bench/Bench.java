package dev.hqr.bench;

import dev.hqr.math.Kernels;
import dev.hqr.xlsx.DeflateBench;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the named comparisons, or all of them, and prints a Markdown table. */
public final class Bench {
  private static final List<String> ALL =
      List.of(
          "calc",
          "points",
          "rates",
          "exercise",
          "workbook",
          "cliffs",
          "draws",
          "xlsx",
          "deflate",
          "recalc",
          "process",
          "http",
          "discrepancy",
          "scaling",
          "load",
          "accuracy");

  private Bench() {}

  public static void main(String[] names) throws Exception {
    System.out.println(
        Kernels.best().name()
            + ", Java "
            + Runtime.version()
            + ", "
            + Runtime.getRuntime().availableProcessors()
            + " cores\n");
    System.out.println("| Work | HQR | Peer | Ratio |\n| --- | --- | --- | --- |");
    for (String name : names.length == 0 ? ALL : List.of(names)) {
      switch (name) {
        case "asian", "calc" -> {
          Map<String, Double> seconds = seconds(AsianBench.class);
          AsianBench.report(seconds);
          if (name.equals("calc")) {
            Engines.asianInCalc(seconds);
          }
        }
        case "exercise" -> ExerciseBench.report(seconds(ExerciseBench.class));
        case "workbook" -> WorkbookBench.report(seconds(WorkbookBench.class));
        case "cliffs" -> CliffsBench.report(seconds(CliffsBench.class));
        case "draws" -> DrawsBench.report(seconds(DrawsBench.class));
        case "points" -> PointsBench.report(seconds(PointsBench.class));
        case "rates" -> RatesBench.report(seconds(RatesBench.class));
        case "xlsx" -> XlsxBench.report(seconds(XlsxBench.class));
        case "deflate" -> deflate(seconds(DeflateBench.class));
        case "recalc" -> RecalcBench.report(seconds(RecalcBench.class));
        case "discrepancy" -> DiscrepancyBench.report(seconds(DiscrepancyBench.class));
        case "process" -> Processes.generate();
        case "scaling" -> Processes.scaling();
        case "http" -> Serving.latency();
        case "accuracy" -> Accuracy.report();
        case "load" -> Load.report();
        default -> throw new IllegalArgumentException(name + " is not asian, or one of " + ALL);
      }
    }
  }

  /**
   * The median seconds of each method of a class, named with its parameters, each in a fresh JVM.
   */
  private static Map<String, Double> seconds(Class<?> benchmarks) throws RunnerException {
    Map<String, Double> seconds = new HashMap<>();
    for (RunResult run :
        new Runner(
                new OptionsBuilder()
                    .include(benchmarks.getName())
                    .mode(Mode.AverageTime)
                    .timeUnit(TimeUnit.SECONDS)
                    .forks(1)
                    .warmupIterations(2)
                    // A whole simulation has far more code to compile than a kernel.
                    .warmupTime(TimeValue.seconds(benchmarks == WorkbookBench.class ? 7 : 2))
                    .measurementIterations(5)
                    .measurementTime(TimeValue.seconds(1))
                    .shouldFailOnError(true)
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .run()) {
      String parameters =
          run.getParams().getParamsKeys().stream()
              .map(key -> " " + run.getParams().getParam(key))
              .collect(Collectors.joining());
      seconds.put(
          run.getParams().getBenchmark().replaceAll(".*\\.", "") + parameters,
          run.getPrimaryResult().getStatistics().getPercentile(50));
    }
    return seconds;
  }

  /** A row whose ratio is the peer's cost over ours. */
  static void row(String work, double ours, String peer, double theirs, String unit) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %s %s | %s, %s %s | %s× |%n",
        work,
        digits(ours),
        unit,
        peer,
        digits(theirs),
        unit,
        digits(theirs / ours));
  }

  static void row(String work, String ours) {
    System.out.println("| " + work + " | " + ours + " | | |");
  }

  static String digits(double value) {
    return new BigDecimal(value, new MathContext(3)).toPlainString();
  }

  private static void deflate(Map<String, Double> seconds) {
    row(
        "Deflating a block of Sobol' cells",
        seconds.get("ours") * 1e3,
        "zlib at level 1",
        seconds.get("zlib") * 1e3,
        "ms");
    row("Its size", new DeflateBench().ours() / 1e3, "zlib", new DeflateBench().zlib() / 1e3, "kB");
  }
}
