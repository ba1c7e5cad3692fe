package dev.hqr.sheet.engine;

import dev.hqr.core.Checks;
import dev.hqr.core.DeepStack;
import dev.hqr.core.Job;
import dev.hqr.sheet.book.Budget;
import dev.hqr.sheet.book.FormulaCell;
import dev.hqr.sheet.book.Ref;
import dev.hqr.sheet.book.Spreadsheet;
import dev.hqr.sheet.book.Worksheet;
import dev.hqr.sheet.calling.Builtin;
import dev.hqr.sheet.library.Library;
import dev.hqr.sheet.values.Empty;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.sheet.values.Matrix;
import dev.hqr.sheet.values.Unsupported;
import java.time.LocalDateTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The results of a workbook's formulas. Each is worked out when it is first read, so OFFSET and
 * INDIRECT need no plan.
 *
 * <p>The cells that are waiting on each other form a path. When it grows too deep for the stack,
 * the stack is unwound and the path stays: its last cell is then worked out from the top, and each
 * one before it again. A cell that is read while it is on the path closes a loop.
 */
public final class Calculation {
  /** Marks, which pass from a cell to those that read it. */
  static final int VOLATILE = 1;

  static final int APPROXIMATE = 2;
  static final int CIRCULAR = 4;

  private static final int DEEPEST = 1000;
  private static final int MOST_RUNAWAYS = 3;
  private static final int MOST_PASSES = 100;
  private static final String IN_LOOP = "a circular reference";

  /** Unwinds the stack. */
  private static final class TooDeep extends RuntimeException {
    private static final long serialVersionUID = 1L;

    TooDeep() {
      super(null, null, false, false);
    }
  }

  /** A cell on the path. */
  private static final class Waiting {
    final FormulaCell cell;
    final int place;

    /** The earliest place on the path that it depends on. */
    int loopsTo = Integer.MAX_VALUE;

    Waiting(FormulaCell cell, int place) {
      this.cell = cell;
      this.place = place;
    }
  }

  private final Spreadsheet book;
  private final Job job;
  private final LocalDateTime now = LocalDateTime.now();
  private final Map<String, Optional<Builtin>> functions = new HashMap<>();

  /**
   * For each formula: null, its {@link Waiting}, its value, its matrix, or the {@link Unsupported}
   * that stopped it.
   */
  private final Object[] results;

  private final byte[] marked;
  private final List<Waiting> path = new ArrayList<>();
  private final Deque<Evaluator> running = new ArrayDeque<>();
  private final Spills spills = new Spills(this);
  private final Loops loops;
  private final BitSet counted = new BitSet();
  private final Budget budget;
  private RangeCache cache = new RangeCache(this);
  private int marks;
  private int depth;
  private int runaways;
  private @Nullable Trace trace;
  private @Nullable Precedents precedents;

  Calculation(Spreadsheet book, Job job) {
    this.book = book;
    this.job = job;
    results = new Object[book.formulaCount()];
    marked = new byte[results.length];
    loops = new Loops(book.settings().iteration());
    budget = book.budget().fork();
  }

  /** Works out every formula. */
  public static Calculation of(Spreadsheet book, Job job) {
    Calculation calculation = new Calculation(book, job);
    return DeepStack.call(() -> calculation.settle(book.formulas()));
  }

  /** Works formulas out for a simulation. */
  void trace(Trace recorder, List<FormulaCell> wanted) {
    trace = recorder;
    DeepStack.call(() -> settle(wanted));
  }

  /** Works out some formulas, and tells of each cell that they read. */
  void follow(Precedents listener, List<FormulaCell> wanted) {
    precedents = listener;
    DeepStack.call(() -> settle(wanted));
    precedents = null;
  }

  @Nullable Trace trace() {
    return trace;
  }

  void spend(long bytes) {
    budget.spend(bytes);
  }

  private Calculation settle(List<FormulaCell> wanted) {
    for (int passes = 1; ; passes++) {
      pass(wanted, job);
      List<FormulaCell> circular =
          wanted.stream().filter(cell -> (marked[cell.index()] & CIRCULAR) != 0).toList();
      while (loops.again(cell -> results[cell.index()])) {
        for (int i = 0; i < results.length; i++) {
          results[i] = (marked[i] & CIRCULAR) == 0 ? results[i] : null;
        }
        pass(circular, job.withProgress(share -> {}));
      }
      if (!spills.takeGrowth() && !loops.giveUp()) {
        return this;
      }
      Checks.require(
          passes < MOST_PASSES, "", "The workbook's spills keep growing, so it has no one result.");
      Arrays.fill(results, null);
      cache = new RangeCache(this);
      loops.restart();
    }
  }

  private void pass(List<FormulaCell> cells, Job watched) {
    for (int i = 0; i < cells.size(); i++) {
      if (i % 256 == 0) {
        watched.report((double) i / cells.size());
      }
      if (results[cells.get(i).index()] == null) {
        push(cells.get(i));
      }
      while (!path.isEmpty()) {
        try {
          finishLast();
        } catch (TooDeep unwound) {
          job.check();
        }
      }
    }
  }

  private void push(FormulaCell cell) {
    Waiting waiting = new Waiting(cell, path.size());
    path.add(waiting);
    results[cell.index()] = waiting;
  }

  private void finishLast() {
    Waiting waiting = path.get(path.size() - 1);
    FormulaCell cell = waiting.cell;
    int outerMarks = marks;
    int outerDepth = depth;
    marks = 0;
    depth += running.isEmpty() ? 0 : running.element().depth() + 1;
    running.push(new Evaluator(this, cell));
    Object result;
    try {
      result = spills.place(cell, running.element().result());
    } catch (Unsupported unknown) {
      result = trace == null ? unknown : trace.stuck(running.element(), unknown);
    } finally {
      running.pop();
      marked[cell.index()] = (byte) marks;
      marks = outerMarks;
      depth = outerDepth;
    }
    path.remove(waiting.place);
    if (waiting.loopsTo < waiting.place) {
      path.get(waiting.place - 1).loopsTo =
          Math.min(waiting.loopsTo, path.get(waiting.place - 1).loopsTo);
    }
    results[cell.index()] = waiting.loopsTo <= waiting.place ? new Unsupported(IN_LOOP) : result;
    if (!counted.get(cell.index())) {
      counted.set(cell.index());
      budget.spend(bytes(result));
    }
  }

  private static long bytes(Object value) {
    if (value instanceof Matrix matrix) {
      return IntStream.range(0, (int) matrix.size())
          .mapToLong(i -> 80 + bytes(matrix.get(i)))
          .sum();
    }
    return value instanceof String text ? 2L * text.length() : 0;
  }

  /** A formula's value, its matrix, or the {@link Unsupported} that stopped it. */
  Object result(FormulaCell cell) {
    if (results[cell.index()] == null) {
      push(cell);
      if (running.size() > 1 && depth + running.element().depth() > DEEPEST) {
        throw new TooDeep();
      }
      finishLast();
    }
    if (results[cell.index()] instanceof Waiting start) {
      loops.report(
          () ->
              path.subList(start.place, path.size()).stream()
                  .map(waiting -> waiting.cell)
                  .toList());
      if (loops.iterates()) {
        // The cell's marks are still those of the round that made its guess.
        marks |= CIRCULAR | marked[cell.index()];
        return loops.guess(cell);
      }
      Waiting last = path.get(path.size() - 1);
      last.loopsTo = Math.min(last.loopsTo, start.place);
      throw new Unsupported(IN_LOOP);
    }
    if (!running.isEmpty()) {
      marks |= marked[cell.index()];
      if (trace != null && (marked[cell.index()] & VOLATILE) != 0) {
        trace.noteRead(running.element().cell(), cell);
      }
    }
    return results[cell.index()];
  }

  /** What a cell holds. For one that HQR cannot compute, that is the value that was saved in it. */
  Object value(Worksheet sheet, int row, int column) {
    Object content = sheet.get(row, column);
    FormulaCell owner =
        content instanceof FormulaCell own
            ? own
            : content instanceof FormulaCell.Part part ? part.anchor() : null;
    if (owner == null) {
      if (precedents != null && content instanceof Double) {
        precedents.noteConstant(Ref.cell(sheet, row, column));
      }
      return content;
    }
    Object result = result(owner);
    if (precedents != null && !running.isEmpty()) {
      precedents.noteRead(running.element().cell(), owner, result);
    }
    if (result instanceof Unsupported unknown) {
      Object saved = sheet.saved(row, column);
      if (saved == null) {
        throw new Unsupported(unknown.what());
      }
      return saved;
    }
    int down = row - owner.extent().top();
    int across = column - owner.extent().left();
    if (result instanceof Matrix matrix) {
      return down < matrix.rows() && across < matrix.columns()
          ? filled(matrix.get(down, across))
          : Empty.BLANK;
    }
    return down + across == 0 ? filled(result) : Empty.BLANK;
  }

  /** A cell's value, or what stopped it if it has no saved one. */
  Object known(Ref cell) {
    try {
      return value(cell.sheet(), cell.top(), cell.left());
    } catch (Unsupported unknown) {
      return unknown;
    }
  }

  static Object filled(Object value) {
    return value instanceof Empty ? 0.0 : value;
  }

  Matrix read(Ref range) {
    int distinct = Math.max(1, Math.min(range.rows(), range.sheet().usedRows() - range.top() + 1));
    return new Matrix.View(
        range.rows(),
        range.columns(),
        distinct,
        (row, column) -> value(range.sheet(), range.top() + row, range.left() + column));
  }

  /** The cells that a formula fills now. */
  Ref filledBy(FormulaCell cell) {
    Object result = result(cell);
    if (result instanceof Matrix matrix) {
      return cell.extent().part(0, 0, matrix.rows(), matrix.columns());
    }
    return result instanceof Unsupported ? cell.extent() : cell.cell();
  }

  Ref spill(Ref anchor) {
    if (anchor.isCell()
        && anchor.sheet().get(anchor.top(), anchor.left()) instanceof FormulaCell cell) {
      return filledBy(cell);
    }
    throw ErrorValue.REF.raise();
  }

  /** Whether a range can be read without working anything out. */
  boolean isFinished(Ref range) {
    return range
        .part(0, 0, read(range).distinctRows(), range.columns())
        .cells()
        .map(cell -> range.sheet().owner(cell.top(), cell.left()))
        .filter(Objects::nonNull)
        .map(owner -> results[owner.index()])
        .noneMatch(
            result -> result == null || result instanceof Waiting || result instanceof Unsupported);
  }

  void mark(int more) {
    marks |= more;
  }

  /** The marks of the cells that some work reads. */
  int marksOf(Runnable reading) {
    int outer = marks;
    marks = 0;
    try {
      reading.run();
      return marks;
    } finally {
      marks |= outer;
    }
  }

  boolean isMarked(FormulaCell cell, int mark) {
    return (marked[cell.index()] & mark) != 0;
  }

  /** A few such formulas are refused one by one. More would take too long to try. */
  Unsupported runaway(String what) {
    Checks.require(
        ++runaways <= MOST_RUNAWAYS,
        "",
        path.get(path.size() - 1).cell
            + " holds "
            + what
            + ", and other cells do too. HQR gave up.");
    return Unsupported.excess(what);
  }

  @Nullable Builtin function(String name) {
    return functions
        .computeIfAbsent(name, absent -> Optional.ofNullable(Library.find(name)))
        .orElse(null);
  }

  Spreadsheet book() {
    return book;
  }

  Job job() {
    return job;
  }

  LocalDateTime now() {
    return now;
  }

  RangeCache cache() {
    return cache;
  }

  Loops loops() {
    return loops;
  }
}
