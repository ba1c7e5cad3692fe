package dev.hqr.simulation;

import dev.hqr.core.Checks;
import dev.hqr.core.DeepStack;
import dev.hqr.core.Job;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.sheet.read.Spreadsheets;
import dev.hqr.simulation.answers.Questions;
import dev.hqr.simulation.rows.TrialBlocks;
import dev.hqr.simulation.sampling.SimulationMethod;
import dev.hqr.terms.Grid;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Simulates a workbook. Each {@code with} method gives a changed copy.
 *
 * <pre>{@code
 * SimulationResult result =
 *     Simulation.of(Path.of("model.xlsx")).withOutput("Model!B20").run(Job.standard());
 * }</pre>
 */
public final class Simulation {
  public static final int DEFAULT_TRIALS = 65_536;
  public static final int MOST_TRIALS = 1 << 24;

  /** How much is found out about the inputs. Full adds the total indices. */
  public enum Depth {
    NONE,
    QUICK,
    FULL
  }

  /** Whether like rows, or columns, are each one trial, or together the model. */
  public enum Rows {
    AUTO,
    TRIALS,
    MODEL
  }

  private final Function<Job, Spreadsheet> book;
  private List<String> outputs = List.of();
  private List<String> changes = List.of();
  private OptionalInt trials = OptionalInt.empty();
  private long seed;
  private OptionalDouble tolerance = OptionalDouble.empty();
  private OptionalDouble target = OptionalDouble.empty();
  private SimulationMethod method = SimulationMethod.parse("");
  private Depth sensitivity = Depth.QUICK;
  private boolean keepsInputs;
  private Rows rows = Rows.AUTO;
  private Questions questions = Questions.NONE;

  private Simulation(Function<Job, Spreadsheet> book) {
    this.book = book;
  }

  /** Of an xlsx, xlsm or xls file. */
  public static Simulation of(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return of(in.readNBytes(Spreadsheets.MOST_BYTES + 1));
    }
  }

  /** Of such a file's content. */
  public static Simulation of(byte[] content) {
    return new Simulation(job -> Spreadsheets.read(content, job));
  }

  private Simulation with(Consumer<Simulation> change) {
    Simulation copy = new Simulation(book);
    copy.outputs = outputs;
    copy.changes = changes;
    copy.trials = trials;
    copy.seed = seed;
    copy.tolerance = tolerance;
    copy.target = target;
    copy.method = method;
    copy.sensitivity = sensitivity;
    copy.keepsInputs = keepsInputs;
    copy.rows = rows;
    copy.questions = questions;
    change.accept(copy);
    return copy;
  }

  /** Adds a cell, a range or a defined name to report on, in place of the marked outputs. */
  public Simulation withOutput(String cell) {
    return with(copy -> copy.outputs = Stream.concat(outputs.stream(), Stream.of(cell)).toList());
  }

  /** Adds a change to make in memory first, such as {@code Inputs!B4=SIM.PERT(80,100,140)}. */
  public Simulation withChange(String assignment) {
    return with(
        copy -> copy.changes = Stream.concat(changes.stream(), Stream.of(assignment)).toList());
  }

  /** With a tolerance, the most that may be run. */
  public Simulation withTrials(long count) {
    return with(
        copy ->
            copy.trials = OptionalInt.of((int) Checks.between("trials", count, 2, MOST_TRIALS)));
  }

  public Simulation withSeed(long value) {
    return with(copy -> copy.seed = value);
  }

  /** Adds trials until the 95% interval of every mean reaches no further than this. */
  public Simulation withTolerance(double halfWidth) {
    return with(
        copy -> copy.tolerance = OptionalDouble.of(Checks.positive("tolerance", halfWidth)));
  }

  /** Adds the chance that each output is below this. */
  public Simulation withTarget(double level) {
    return with(
        copy -> copy.target = OptionalDouble.of(Checks.between("target", level, -1e300, 1e300)));
  }

  /**
   * Adds a percentile, such as 99.5, with its contingency and its parts. A report leads with it.
   */
  public Simulation withPercentile(double percent) {
    return with(copy -> copy.questions = questions.withPercentile(percent));
  }

  /** Measures contingency from a cell or an amount, for the output that is nearest to it. */
  public Simulation withBase(String cell) {
    return with(copy -> copy.questions = questions.withBase(cell));
  }

  /** Adds the chance of passing a limit, such as {@code 9.3m} or {@code Plan!B14=2027-11-30}. */
  public Simulation withLimit(String limit) {
    return with(copy -> copy.questions = questions.withLimit(limit));
  }

  /** Sets an output against another or an input, as in {@code Plan!B13 vs Plan!B14}. */
  public Simulation withScatter(String cells) {
    return with(copy -> copy.questions = questions.withScatter(cells));
  }

  /** Adds an output to those that a report draws on one chart. */
  public Simulation withOverlay(String cell) {
    return with(copy -> copy.questions = questions.withOverlay(cell));
  }

  /** Such as {@code sequence=lhs; replicates=16; rotation=none}. */
  public Simulation withMethod(String terms) {
    return with(copy -> copy.method = SimulationMethod.parse(terms));
  }

  public Simulation withSensitivity(Depth depth) {
    return with(copy -> copy.sensitivity = depth);
  }

  public Simulation withRows(Rows reading) {
    return with(copy -> copy.rows = reading);
  }

  /** Keeps the samples of the inputs whose sensitivity is measured. */
  public Simulation withInputSamples() {
    return with(copy -> copy.keepsInputs = true);
  }

  /**
   * The job gives its threads and memory, hears its progress, and may stop it. One that hears
   * interim answers is given a long run's results so far, and may finish early with those trials.
   */
  public SimulationResult run(Job job) {
    Checks.require(
        trials.orElse(DEFAULT_TRIALS) >= method.replicates(),
        "trials",
        "trials must be at least the " + method.replicates() + " replicates.");
    Checks.require(
        tolerance.isEmpty() || method.replicates() > 1,
        "tolerance",
        "A tolerance needs an error bar, so replicates must be at least 2.");
    return DeepStack.call(
        () -> {
          for (int rounds = 0; ; ) {
            Simulator simulator =
                new Simulator(
                    PreparedModel.of(source(outputs), rounds, job.part(0, 0.05)), this, job);

            Optional<SimulationResult> result = simulator.run(job.part(0.05, 1));
            if (result.isPresent()) {
              return result.get();
            }
            rounds = 3 * simulator.rounds();
          }
        });
  }

  /** The options that repeat a run which was stopped after so many trials. */
  Simulation cutShort(int count) {
    return withTrials(count).withSensitivity(sensitivity == Depth.FULL ? Depth.QUICK : sensitivity);
  }

  /** The options that repeat one of its results, though the job was asked to finish early. */
  public Simulation repeating(SimulationResult result) {
    boolean whole =
        result.outputs().stream()
            .flatMap(output -> output.effects().stream())
            .anyMatch(effect -> !Double.isNaN(effect.total()));
    return whole ? withTrials(result.run().trials()) : cutShort(result.run().trials());
  }

  ModelSource source(List<String> cells) {
    return new ModelSource(book, changes, cells, TrialBlocks.Reading.valueOf(rows.name()));
  }

  /** The options of hqr simulate that ask for the same. */
  public List<String> arguments() {
    List<String> words = new ArrayList<>();
    outputs.forEach(cell -> words.addAll(List.of("--cell", cell)));
    changes.forEach(change -> words.addAll(List.of("--set", change)));
    trials.ifPresent(count -> words.addAll(List.of("--trials", Integer.toString(count))));
    words.addAll(List.of("--seed", Long.toString(seed)));
    tolerance.ifPresent(value -> words.addAll(List.of("--tolerance", Grid.text(value))));
    target.ifPresent(value -> words.add("--target=" + Grid.text(value)));
    words.addAll(questions.arguments());
    if (!method.equals(SimulationMethod.parse(""))) {
      words.addAll(List.of("--method", method.text()));
    }
    if (sensitivity != Depth.QUICK) {
      words.addAll(List.of("--sensitivity", Checks.label(sensitivity)));
    }
    if (rows != Rows.AUTO) {
      words.addAll(List.of("--rows", Checks.label(rows)));
    }
    return words;
  }

  public Questions questions() {
    return questions;
  }

  public OptionalInt trials() {
    return trials;
  }

  public long seed() {
    return seed;
  }

  OptionalDouble tolerance() {
    return tolerance;
  }

  public OptionalDouble target() {
    return target;
  }

  public SimulationMethod method() {
    return method;
  }

  public Depth sensitivity() {
    return sensitivity;
  }

  public boolean keepsInputs() {
    return keepsInputs;
  }
}
