package dev.hqr.bench;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * A trial of each of {@link Cliffs} beside one of {@link Ventures}, on one thread, with the file's
 * reading counted in.
 */
@State(Scope.Benchmark)
public class CliffsBench {
  private static final int TRIALS = 1 << 20;
  private static final int FEWER = 1 << 16;
  private static final String GROWING = "COUNTIF($I$2:I#,I#)+COUNTIF($H$2:H#,H#)";
  private static final String WHOLE = "SUMIFS(J:J,I:I,I#,H:H,H#)+SUMIFS(J:J,I:I,I#)";

  private final Map<String, byte[]> files = new HashMap<>();

  @Setup
  public void write() throws IOException {
    files.put("plain", Ventures.workbook(Ventures.PERIODS));
    files.put("lookups", Cliffs.lookups());
    files.put("birthdays", Cliffs.birthdays());
    files.put("returns", Cliffs.returns());
    for (int rows : new int[] {5000, 50_000}) {
      files.put(GROWING + rows, Cliffs.ledger(rows, GROWING));
      files.put(WHOLE + rows, Cliffs.ledger(rows, WHOLE));
    }
  }

  private Object simulate(String name, int trials) {
    return WorkbookBench.run(WorkbookBench.plainly(files.get(name)).withTrials(trials));
  }

  @Benchmark
  public Object plain() {
    return simulate("plain", TRIALS);
  }

  @Benchmark
  public Object lookups() {
    return simulate("lookups", TRIALS);
  }

  @Benchmark
  public Object birthdays() {
    return simulate("birthdays", FEWER);
  }

  @Benchmark
  public Object returns() {
    return simulate("returns", TRIALS);
  }

  @Benchmark
  public Object growing() {
    return RecalcBench.recalc(files.get(GROWING + 50_000));
  }

  @Benchmark
  public Object growingTenth() {
    return RecalcBench.recalc(files.get(GROWING + 5000));
  }

  @Benchmark
  public Object whole() {
    return RecalcBench.recalc(files.get(WHOLE + 50_000));
  }

  @Benchmark
  public Object wholeTenth() {
    return RecalcBench.recalc(files.get(WHOLE + 5000));
  }

  static void report(Map<String, Double> seconds) {
    double plain = seconds.get("plain") / TRIALS;
    BiConsumer<String, Double> row =
        (work, trial) ->
            Bench.row(
                work,
                Bench.digits(1e6 * trial)
                    + " µs, or "
                    + Bench.digits(trial / plain)
                    + " plain trials");
    row.accept("A plain trial", plain);
    row.accept("Ten lookups of text and ten SUMIFs in 2,000 rows", seconds.get("lookups") / TRIALS);
    row.accept("365 COUNTIFs over 365 random cells", seconds.get("birthdays") / FEWER);
    row.accept("IRR of 20 random flows, and a PMT", seconds.get("returns") / TRIALS);
    Bench.row(
        "recalc of 50,000 rows of growing COUNTIFs",
        seconds.get("growing"),
        "ten times our 5,000",
        10 * seconds.get("growingTenth"),
        "s");
    Bench.row(
        "recalc of 50,000 rows of whole-column SUMIFS",
        seconds.get("whole"),
        "ten times our 5,000",
        10 * seconds.get("wholeTenth"),
        "s");
  }
}
