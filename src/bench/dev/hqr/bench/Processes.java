package dev.hqr.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/** Timings of whole processes, from their start to their exit. */
final class Processes {
  private static final String OUT = "target/bench/out.xlsx";

  private Processes() {}

  private static double seconds(String javaOptions, String... command)
      throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD);
    builder
        .environment()
        .merge("HQR_JAVA_OPTIONS", javaOptions, (given, more) -> given + " " + more);
    long start = System.nanoTime();
    if (builder.start().waitFor() != 0) {
      throw new IOException("Failed: " + List.of(command));
    }
    return (System.nanoTime() - start) / 1e9;
  }

  /** The commands take turns, so that a busy moment is not charged to one of them. */
  static void generate() throws IOException, InterruptedException {
    String archive = Peers.run("", "scripts/package").replaceAll("(?s).*\n", "");
    Peers.run("", "tar", "-xzf", archive, "-C", "target/bench");
    double[][] times = new double[6][11];
    for (int run = 0; run < times[0].length; run++) {
      times[0][run] = seconds("", "./hqr", "generate", "--force", "-o", OUT);
      times[1][run] =
          seconds(
              "",
              System.getProperty("java.home") + "/bin/java",
              "-cp",
              "target/hqr.jar:target/bench",
              XlsxBench.BarePoi.class.getName(),
              OUT);
      times[2][run] = seconds("", "./hqr", "eval", "HQR(1000,50)");
      times[3][run] = seconds("", "target/bench/hqr/bin/hqr", "generate", "--force", "-o", OUT);
      times[4][run] =
          seconds(
              "",
              "./hqr",
              "eval",
              "QMC.VALUE(\"" + AsianBench.TERMS.replace("steps=360", "steps=12") + "\")");
      times[5][run] = seconds("", "./hqr", "eval", "HQR(8,3)");
    }
    Bench.row(
        "The package's `generate`, whole process",
        StatUtils.percentile(times[3], 50),
        "the checkout's",
        StatUtils.percentile(times[0], 50),
        "s");
    Bench.row(
        "`./hqr eval` of a 12-step Asian, whole process",
        StatUtils.percentile(times[4], 50),
        "of `HQR(8,3)`",
        StatUtils.percentile(times[5], 50),
        "s");
    Bench.row(
        "`./hqr generate`, whole process",
        StatUtils.percentile(times[0], 50),
        "bare POI, no charts",
        StatUtils.percentile(times[1], 50),
        "s");
    Bench.row(
        "`./hqr eval 'HQR(1000,50)'`, whole process",
        Bench.digits(StatUtils.percentile(times[2], 50)) + " s");
  }

  /** The heap is too small for anything that grew with the work. */
  static void scaling() throws IOException, InterruptedException {
    String asian =
        "QMC.VALUE(\"product=asian; type=call; spot=100; strike=100; rate=5%; volatility=20%;"
            + " years=1; steps=360\", \"smoothing=none; control=none; antithetic=no;"
            + " construction=bridge; paths=";
    Bench.row(
        "Asian, 1.7 million paths, 32 MB heap",
        seconds("-Xmx32m", "./hqr", "eval", asian + "1677722\")"),
        "ten times the paths",
        seconds("-Xmx32m", "./hqr", "eval", asian + "16777216\")"),
        "s");
    Bench.row(
        "xlsx of Sobol' 100,000 × 50, 96 MB heap",
        seconds(
            "-Xmx96m",
            "./hqr",
            "generate",
            "--sequence",
            "sobol",
            "-n",
            "100000",
            "--force",
            "-o",
            OUT),
        "ten times the rows",
        seconds(
            "-Xmx96m",
            "./hqr",
            "generate",
            "--sequence",
            "sobol",
            "-n",
            "1000000",
            "--force",
            "-o",
            OUT),
        "s");
    Bench.row(
        "xlsx of HQR 65,500 × 250, 256 MB heap",
        Bench.digits(
                seconds(
                    "-Xmx256m",
                    "./hqr",
                    "generate",
                    "-n",
                    "65500",
                    "-d",
                    "250",
                    "--force",
                    "-o",
                    OUT))
            + " s");
    Files.write(Path.of(OUT), Ventures.workbook(Ventures.PERIODS));
    Bench.row(
        "A workbook model with 655,360 trials, 128 MB heap",
        Bench.digits(
                seconds(
                    "-Xmx128m",
                    "./hqr",
                    "simulate",
                    OUT,
                    "--cell",
                    Ventures.OUTPUT,
                    "--trials",
                    "655360",
                    "--sensitivity",
                    "none"))
            + " s");
    Files.delete(Path.of(OUT));
  }
}
