package dev.hqr.simulation;

import dev.hqr.core.DeepStack;
import dev.hqr.core.Job;
import dev.hqr.math.Hashing;
import dev.hqr.math.InputException;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.sheet.read.Spreadsheets;
import dev.hqr.sheet.values.NumberFormat;
import dev.hqr.simulation.blocks.Lanes;
import dev.hqr.simulation.blocks.Tape;
import dev.hqr.simulation.rows.TrialBlocks;
import dev.hqr.simulation.sensitivity.Precedents;
import dev.hqr.simulation.trace.TracedValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a formula costs in a trial, on one thread, and which functions take the time. A workbook
 * with nothing random in it has some of its typed numbers made uncertain.
 */
public final class WorkbookProfile {
  private static final int MOST_UNCERTAIN = 200;
  private static final long PATIENCE = 700_000_000;
  private static final Job JOB = Job.standard().withThreads(1);

  private final Tape tape;
  private final long formulas;
  private final Lanes lanes;
  private long blocks;

  private WorkbookProfile(Tape tape, Map<Ref, TracedValue> cells) {
    this.tape = tape;
    Set<TracedValue> steps = new HashSet<>(tape.steps());
    formulas = Math.max(1, cells.values().stream().filter(steps::contains).count());
    lanes = tape.lanes();
  }

  /** The arguments are workbooks, or folders of them. */
  public static void main(String[] places) throws IOException {
    System.out.println(
        "| Workbook | Formulas | ns each | Over a tenth of the time |\n| --- | --- | --- | --- |");
    for (String place : places) {
      try (Stream<Path> files = Files.walk(Path.of(place))) {
        for (Path file :
            files.filter(each -> each.toString().matches(".*\\.xls.?")).sorted().toList()) {
          byte[] content = Files.readAllBytes(file);
          System.out.println(
              "| " + file.getFileName() + " | " + DeepStack.call(() -> row(content)) + " |");
        }
      }
    }
  }

  private static String row(byte[] file) {
    try {
      return asItIs(file).row();
    } catch (InputException nothingToSimulate) {
      try {
        return madeUncertain(file).row();
      } catch (InputException refused) {
        return "| | " + refused.getMessage();
      }
    }
  }

  private static ModelSource source(byte[] file, List<String> changes) {
    return new ModelSource(
        job -> Spreadsheets.read(file, job), changes, List.of(), TrialBlocks.Reading.AUTO);
  }

  private static WorkbookProfile asItIs(byte[] file) {
    PreparedModel model = PreparedModel.of(source(file, List.of()), 0, JOB);
    return new WorkbookProfile(
        model.tape(model.scenarios().get(0).outputs()),
        model.scenarios().get(0).trace().tracedCells());
  }

  /** Every cell that then varies is worked out. */
  private static WorkbookProfile madeUncertain(byte[] file) {
    Spreadsheet book = Spreadsheets.read(file, JOB);
    Precedents all = new Precedents(book, book.formulas(), JOB);
    List<Ref> amounts =
        all.constants().stream()
            .filter(
                cell ->
                    cell.owner() == null
                        && isAmount((Double) all.value(cell))
                        && !NumberFormat.showsDate(book.format(cell)))
            .toList();
    int count = Math.min(MOST_UNCERTAIN, amounts.size());
    List<String> changes =
        IntStream.range(0, count)
            .mapToObj(k -> amounts.get((int) ((long) k * amounts.size() / count)))
            .map(cell -> cell + "=" + all.value(cell) + "*(0.95+0.1*RAND())")
            .toList();
    Map<Ref, TracedValue> cells =
        TracedBook.of(source(file, changes), 0, JOB).first().tracedCells();
    List<TracedValue> ends = new ArrayList<>(cells.values());
    ends.removeIf(value -> value.obstacle() != null);
    Set<TracedValue> needed =
        TracedValue.cone(ends).stream()
            .flatMap(step -> step.needs().stream())
            .collect(Collectors.toSet());
    ends.removeIf(needed::contains);
    if (!ends.stream().allMatch(TracedValue::isText)) {
      ends.removeIf(TracedValue::isText);
    }
    if (ends.isEmpty()) {
      throw new InputException("It has no amount to make uncertain.");
    }
    return new WorkbookProfile(new Tape(ends, Map.of(), new HashMap<>(), JOB), cells);
  }

  /** Small whole numbers are counts, keys and switches, and some others are years. */
  private static boolean isAmount(double value) {
    return value != Math.rint(value) || Math.abs(value) > 60 && (value < 1900 || value > 2200);
  }

  private void run(Consumer<TracedValue> listener) {
    long block = blocks++;
    tape.run(
        lanes,
        (key, out) -> {
          long stream = Hashing.child(block, key);
          for (int lane = 0; lane < out.length; lane++) {
            out[lane] = Hashing.unit(Hashing.at(stream, lane));
          }
        },
        listener);
  }

  /** The nanoseconds of the quickest block. */
  private long timed(long patience) {
    long least = Long.MAX_VALUE;
    for (long end = System.nanoTime() + patience, start; (start = System.nanoTime()) < end; ) {
      run(null);
      least = Math.min(least, System.nanoTime() - start);
    }
    return least;
  }

  private String row() {
    timed(PATIENCE);
    double each = (double) timed(PATIENCE) / tape.width() / formulas;
    Map<TracedValue, long[]> times = new HashMap<>();
    tape.steps().forEach(step -> times.put(step, new long[] {Long.MAX_VALUE}));
    for (int round = 0; round < 3; round++) {
      long[] last = {System.nanoTime()};
      run(
          step -> {
            long took = System.nanoTime() - last[0];
            long[] least = times.get(step);
            least[0] = Math.min(least[0], took);
            last[0] = System.nanoTime();
          });
    }
    Map<String, Long> byName =
        times.entrySet().stream()
            .collect(
                Collectors.groupingBy(
                    step -> name(step.getKey()),
                    Collectors.summingLong(step -> step.getValue()[0])));
    double total = byName.values().stream().mapToLong(time -> time).sum();
    return String.format(Locale.ROOT, "%,d | %.1f | ", formulas, each)
        + byName.entrySet().stream()
            .filter(part -> part.getValue() > total / 10)
            .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
            .map(part -> part.getKey() + " " + Math.round(100 * part.getValue() / total) + "%")
            .collect(Collectors.joining(", "));
  }

  private static String name(TracedValue step) {
    return step.operation() instanceof TracedValue.Applied call
        ? call.function()
        : step.operation().getClass().getSimpleName().toLowerCase(Locale.ROOT);
  }
}
