package dev.hqr.simulation;

import dev.hqr.core.Job;
import dev.hqr.core.Names;
import dev.hqr.math.InputException;
import dev.hqr.sheet.engine.Calculation;
import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.values.Coercion;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.sheet.values.Unsupported;
import dev.hqr.simulation.blocks.Lanes;
import dev.hqr.simulation.blocks.Tape;
import dev.hqr.simulation.trace.ExactTrial;
import dev.hqr.simulation.trace.Trace;
import dev.hqr.simulation.trace.TracedValue;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Checks a few trials of the user's own model against the calculator, and refuses it if they
 * differ. There are two links in the chain, and each is checked alone, so that rounding cannot grow
 * into a false alarm: each block form against its step's rule on the same operands, and the rules
 * against a calculation of the workbook that has the same random numbers.
 */
final class TrialCheck {
  private static final int MOST_TRIALS = 8;

  /** Fewer trials are checked in a model of over 25,000 steps, which keeps it under a second. */
  private static final int MOST_STEPS = 200_000;

  /** Quantile tables are within 1e-9 of a distribution's spread. */
  private static final double BLOCK_TOLERANCE = 1e-7;

  private static final double RULE_TOLERANCE = 1e-12;
  private static final double LOOP_TOLERANCE = 1e-6;

  private final Trace trace;
  private final Tape tape;
  private final Lanes lanes;
  private final List<TracedValue> outputs;
  private final Map<Ref, Object> cells = new LinkedHashMap<>();
  private final LoopCheck loops;

  /** The outputs are the values of the output cells. */
  TrialCheck(Trace trace, List<Ref> outputCells, List<TracedValue> outputs, Tape tape) {
    this.trace = trace;
    this.tape = tape;
    this.outputs = outputs;
    lanes = tape.lanes();
    loops = new LoopCheck(trace, outputs);
    Set<TracedValue> needed = new HashSet<>(tape.steps());
    trace.tracedCells().entrySet().stream()
        .filter(cell -> needed.contains(cell.getValue()))
        .sorted(Comparator.comparingInt(cell -> cell.getValue().id()))
        .forEach(cell -> cells.put(cell.getKey(), cell.getValue()));
    outputCells.forEach(cell -> cells.putIfAbsent(cell, trace.value(cell)));
  }

  /** Checks as many of the most telling trials as one of so many scenarios can afford. */
  void run(int scenarios, Job job) {
    int count = Math.max(1, Math.min(MOST_TRIALS, MOST_STEPS / scenarios / tape.steps().size()));
    run(telling().limit(count).toArray(), job);
  }

  /** Checks some lanes of one block of independent random trials. */
  void run(int[] checked, Job job) {
    List<ExactTrial> trials =
        Arrays.stream(checked).mapToObj(lane -> new ExactTrial(ExactTrial.drawsOf(lane))).toList();
    tape.run(
        lanes,
        TrialCheck::draw,
        step -> {
          for (int i = 0; i < checked.length; i++) {
            checkStep(step, checked[i], trials.get(i));
          }
        });
    trials.forEach(trial -> checkCells(trial, job));
  }

  private static void draw(long key, double[] out) {
    Arrays.setAll(out, lane -> ExactTrial.drawsOf(lane).applyAsDouble(key));
  }

  /** The lanes in which an output is least, greatest or no number come first. */
  private IntStream telling() {
    tape.run(lanes, TrialCheck::draw);
    IntStream.Builder found = IntStream.builder();
    for (int k = outputs.size() - 1; k >= 0; k--) {
      double[] row = lanes.row(outputs.get(k));
      Comparator<Integer> byValue = Comparator.comparingDouble(lane -> row[lane]);
      List<Integer> numbers =
          IntStream.range(0, row.length).filter(lane -> !Double.isNaN(row[lane])).boxed().toList();
      numbers.stream().min(byValue).ifPresent(found::add);
      numbers.stream().max(byValue).ifPresent(found::add);
      IntStream.range(0, row.length)
          .filter(lane -> Double.isNaN(row[lane]))
          .limit(1)
          .forEach(found);
    }
    return IntStream.concat(found.build(), IntStream.range(0, MOST_TRIALS)).distinct();
  }

  private void checkStep(TracedValue step, int lane, ExactTrial trial) {
    if (step.isDraw() || step.operation() instanceof TracedValue.Several) {
      return;
    }
    // A draw's row may hold its normal score, which no rule can read.
    boolean ofDraw = step.needs().size() == 1 && step.needs().get(0).isDraw();
    Object wanted = plain(ofDraw ? trial.valueOf(step) : lanes.byRule(step, lane));
    Object got = plain(lanes.get(step, lane));
    if (!(wanted instanceof Unsupported
        || wanted instanceof Lanes.Refusal
        || agree(got, wanted, RULE_TOLERANCE, 0))) {
      double size =
          Arrays.stream(lanes.row(step)).filter(Double::isFinite).map(Math::abs).max().orElse(0);
      if (!agree(got, wanted, BLOCK_TOLERANCE, BLOCK_TOLERANCE * size)) {
        throw mismatch("a part of " + step.cell(), got, wanted);
      }
    }
  }

  private static Object plain(Object held) {
    return held instanceof Lanes.Failure failure ? failure.error() : held;
  }

  private void checkCells(ExactTrial trial, Job job) {
    Set<FormulaCell> formulas = new HashSet<>();
    cells.keySet().forEach(cell -> Optional.ofNullable(cell.owner()).ifPresent(formulas::add));
    Calculation calculator =
        trace.recalculate(
            formulas, trial, job.withProgress(share -> {}).withWarnings(warning -> {}));
    boolean settled = calculator.loops().haveSettled() && loops.haveSettled(trial);
    cells.forEach(
        (cell, traced) -> {
          Object got = traced instanceof TracedValue value ? trial.valueOf(value) : traced;
          Object wanted = calculator.known(cell);
          FormulaCell formula = cell.owner();
          boolean circular =
              formula != null
                  && (trace.isCircular(formula)
                      || calculator.isMarked(formula, Calculation.CIRCULAR));
          boolean same =
              circular
                  ? !settled
                      || isFlag(got) && isFlag(wanted)
                      || agree(got, wanted, LOOP_TOLERANCE, calculator.loops().limits().change())
                  : agree(got, wanted, RULE_TOLERANCE, 0);
          if (!same && !(got instanceof Unsupported || wanted instanceof Unsupported)) {
            throw mismatch(cell.toString(), got, wanted);
          }
        });
  }

  /** Two iterations of a loop end a rounding apart, which can turn a test of equality. */
  private static boolean isFlag(Object value) {
    return !(value instanceof Double number) || number == 0 || Math.abs(number) == 1;
  }

  private static boolean agree(Object got, Object wanted, double share, double least) {
    return got instanceof Double ours && wanted instanceof Double theirs
        ? Math.abs(ours - theirs) <= Math.max(least, share * Math.abs(theirs))
        : got.equals(wanted);
  }

  private static InputException mismatch(String where, Object got, Object wanted) {
    return new InputException(
        "HQR cannot simulate this model safely. In a trial that it checked, its simulator gave "
            + shown(got)
            + " for "
            + where
            + ", where its calculator gives "
            + shown(wanted)
            + ". If that cell reads an array whose size is random, give the array a fixed size."
            + " Otherwise write its formula in another way, and report the fault.");
  }

  private static String shown(Object value) {
    if (value instanceof String text) {
      return Names.quote(text);
    }
    return value instanceof Double || value instanceof Boolean
        ? Coercion.text(value)
        : value instanceof ErrorValue ? value.toString() : "no value";
  }
}
