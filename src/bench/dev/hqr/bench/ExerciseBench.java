package dev.hqr.bench;

import dev.hqr.core.Job;
import dev.hqr.functions.Call;
import java.io.IOException;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Longstaff and Schwartz's first put, with 50 dates, on 65,536 paths and one thread. */
@State(Scope.Benchmark)
public class ExerciseBench {
  private static final String QUANTLIB =
      """
      import time, QuantLib as ql
      today = ql.Settings.instance().evaluationDate
      days = ql.Actual365Fixed()
      flat = lambda rate: ql.YieldTermStructureHandle(ql.FlatForward(today, rate, days))
      surface = ql.BlackVolTermStructureHandle(ql.BlackConstantVol(today, ql.NullCalendar(), 0.2, days))
      process = ql.BlackScholesMertonProcess(ql.QuoteHandle(ql.SimpleQuote(36)), flat(0), flat(0.06), surface)
      put = ql.VanillaOption(ql.PlainVanillaPayoff(ql.Option.Put, 40), ql.AmericanExercise(today, today + 365))
      put.setPricingEngine(ql.MCAmericanEngine(process, "pr", timeSteps=50, requiredSamples=65536, seed=1))
      start = time.perf_counter()
      put.NPV()
      print(time.perf_counter() - start)
      """;

  @Benchmark
  public double ours() {
    return Call.of(
            "QMC.VALUE",
            "product=bermudan; type=put; spot=36; strike=40; rate=6%; volatility=20%; years=1;"
                + " steps=50")
        .run(Job.standard().withThreads(1))
        .number(0, 0);
  }

  static void report(Map<String, Double> seconds) throws IOException, InterruptedException {
    Bench.row(
        "A Bermudan put, one thread",
        seconds.get("ours"),
        "QuantLib's `MCAmericanEngine`",
        Double.parseDouble(Peers.python("-c", QUANTLIB)),
        "s");
  }
}
