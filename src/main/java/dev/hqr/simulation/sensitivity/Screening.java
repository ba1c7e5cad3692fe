package dev.hqr.simulation.sensitivity;

import dev.hqr.core.Checks;
import dev.hqr.core.DeepStack;
import dev.hqr.core.Job;
import dev.hqr.functions.SheetFunctions;
import dev.hqr.math.InputException;
import dev.hqr.sheet.engine.Audit;
import dev.hqr.sheet.engine.Calculation;
import dev.hqr.sheet.engine.Edits;
import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.sheet.read.Spreadsheets;
import dev.hqr.sheet.values.Unsupported;
import dev.hqr.simulation.labels.Labels;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * Finds which typed numbers move a result most. Each is moved down and up by a tenth, alone, and
 * the result is worked out afresh by the ordinary engine.
 */
public final class Screening {
  public static final double MOVE = 0.1;

  /** Reads of a cell, in all: about half a minute of work. */
  private static final double BUDGET = 1e8;

  private static final int FEWEST_TRIED = 50;
  private static final int MOST_NAMED = 6;

  /** A smooth result moves by a millionth of its swing over this share. A switch jumps. */
  private static final double NUDGE = 1e-7;

  /** A cell, with its present value and its number format. */
  public record Cell(String cell, String name, double value, String format) {}

  /** The result with one constant lower and higher. It is NaN where it is no number. */
  public record Swing(Cell constant, double down, double up) {}

  /**
   * What was found for one result.
   *
   * @param swings the widest first
   */
  public record Found(Cell result, List<Swing> swings, List<String> warnings, List<String> notes) {}

  private final Spreadsheet book;
  private final Precedents all;
  private final Labels labels;
  private final Job job;

  /** Reads the workbook, and works it out. */
  public Screening(byte[] content, Job job) {
    this.job = job.part(0.1, 1);
    book = Spreadsheets.read(content, job.part(0, 0.05));
    all = new Precedents(book, book.formulas(), job.part(0.05, 0.1));
    labels = new Labels(book, all::value, Map.of());
  }

  /** The cells that look like results, the likeliest first. */
  public List<Cell> results() {
    return LikelyResults.of(book, all, labels);
  }

  /** For a cell, or a defined name. */
  public Found of(String name) {
    Ref result = new Edits(book).find(name);
    Checks.require(result.isCell(), "cell", result + " is a range. Choose one cell of it.");
    FormulaCell formula = result.sheet().owner(result.top(), result.left());
    if (formula == null || !(all.value(result) instanceof Double)) {
      throw new InputException(
          "cell", result + " is not a formula that gives a number. Choose a result.");
    }
    all.obstacle(formula)
        .ifPresent(
            what ->
                Checks.require(
                    false, "cell", result + " cannot be computed: it needs " + what + "."));
    return DeepStack.call(() -> new Search(result, formula).run());
  }

  private Cell describe(Ref cell) {
    return new Cell(
        cell.toString(), labels.full(cell), (Double) all.value(cell), book.format(cell));
  }

  private final class Search {
    private final Ref result;
    private final FormulaCell formula;
    private final Precedents cone;
    private final Calculation trial;
    private final double base;
    private final List<String> warnings = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    Search(Ref result, FormulaCell formula) {
      this.result = result;
      this.formula = formula;
      cone = new Precedents(book, List.of(formula), job.part(0, 0));
      trial =
          new Calculation(
              book, new SheetFunctions(), LocalDateTime.now(), job.withProgress(done -> {}));
      base = number(trial.compute(List.of(formula)));
    }

    Found run() {
      List<Ref> constants = movable();
      List<Swing> swings = new ArrayList<>();
      List<Ref> switches = new ArrayList<>();
      for (int i = 0; i < constants.size(); i++) {
        job.report((double) i / constants.size());
        Ref cell = constants.get(i);
        double down = moved(cell, -MOVE);
        double up = moved(cell, MOVE);
        double width = width(down, up);
        if (width > 1e-11 * Math.abs(base) || Double.isNaN(down + up)) {
          if (jumps(cell, width)) {
            switches.add(cell);
          } else {
            swings.add(new Swing(describe(cell), down, up));
          }
        }
      }
      leftOut(switches, "A switch, a count or a key makes the result jump, and is left out: ");
      swings.sort(Comparator.comparingDouble(swing -> -width(swing.down, swing.up)));
      cone.unsupported()
          .forEach(
              (what, cell) ->
                  warnings.add(Audit.standsIn(what, cell) + ", so what moves it is not seen."));

      if (result.sheet().saved(result.top(), result.left()) instanceof Double saved
          && !Audit.roughlyAgree(base, saved, book)) {
        warnings.add(
            "HQR works "
                + result
                + " out as "
                + (float) base
                + ", but "
                + saved.floatValue()
                + " was saved. Does it depend on a random number or on today's date? Run hqr recalc"
                + " to see more.");
      }
      return new Found(describe(result), swings, warnings, notes);
    }

    /** If there is no time for all, those that stand alone come before those in tables of data. */
    private List<Ref> movable() {
      ConstantKinds kinds = new ConstantKinds(book, all::value, labels);
      Map<ConstantKinds.Kind, List<Ref>> sorted =
          cone.constants().stream()
              .collect(Collectors.groupingBy(kinds::of, TreeMap::new, Collectors.toList()));
      List<Ref> others =
          Objects.requireNonNullElse(sorted.remove(ConstantKinds.Kind.ASSUMPTION), List.of());
      sorted.forEach((kind, cells) -> leftOut(cells, kind.whyLeftOut()));

      int most =
          (int)
              Math.max(
                  FEWEST_TRIED, BUDGET / 2 / (cone.reads() + book.formulaCount() / 50.0 + 100));
      if (others.size() <= most) {
        return others;
      }
      warnings.add(
          "The result uses "
              + Checks.show(others.size())
              + " typed numbers. Only "
              + Checks.show(most)
              + " were tried, those outside tables of numbers first.");
      return others.stream()
          .sorted(Comparator.comparingLong(cell -> kinds.beside(cell).count()))
          .limit(most)
          .toList();
    }

    private void leftOut(List<Ref> cells, String why) {
      if (!cells.isEmpty()) {
        notes.add(
            cells.stream()
                .limit(MOST_NAMED)
                .map(
                    cell ->
                        labels.of(cell).isEmpty()
                            ? cell.toString()
                            : labels.full(cell) + " (" + cell + ")")
                .collect(
                    Collectors.joining(
                        ", ",
                        why,
                        cells.size() > MOST_NAMED
                            ? " and " + Checks.show(cells.size() - MOST_NAMED) + " more."
                            : ".")));
      }
    }

    private double width(double down, double up) {
      DoubleSummaryStatistics ends =
          DoubleStream.of(down, base, up).filter(Double::isFinite).summaryStatistics();
      return ends.getMax() - ends.getMin();
    }

    private boolean jumps(Ref cell, double width) {
      double value = (Double) all.value(cell);
      double noise = book.settings().iteration().map(Spreadsheet.Iteration::change).orElse(0.0);
      return value == Math.rint(value)
          && DoubleStream.of(-NUDGE, NUDGE)
              .anyMatch(
                  share -> !(Math.abs(moved(cell, share) - base) <= Math.max(width / 100, noise)));
    }

    private double moved(Ref cell, double share) {
      double value = (Double) all.value(cell);
      return number(
          trial.override(Map.of(cell, value + share * Math.abs(value))).compute(List.of(formula)));
    }

    private double number(Calculation worked) {
      return !(worked.result(formula) instanceof Unsupported)
              && worked.known(result) instanceof Double number
          ? number
          : Double.NaN;
    }
  }
}
