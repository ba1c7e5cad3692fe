package dev.hqr.sheet.engine;

import dev.hqr.core.Checks;
import dev.hqr.core.DeepStack;
import dev.hqr.core.Job;
import dev.hqr.sheet.calling.Builtin;
import dev.hqr.sheet.calling.Symbolic;
import dev.hqr.sheet.library.Library;
import dev.hqr.sheet.model.Budget;
import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.sheet.model.Worksheet;
import dev.hqr.sheet.syntax.Node;
import dev.hqr.sheet.values.Empty;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.sheet.values.LineIndex;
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
import java.util.Optional;
import java.util.function.IntPredicate;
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
  public static final int VOLATILE = 1;

  public static final int APPROXIMATE = 2;
  public static final int CIRCULAR = 4;

  public static final int OVERRIDDEN = 8;

  /** A result with one of these marks may be worked out again, to another value. */
  public static final int PROVISIONAL = CIRCULAR | OVERRIDDEN;

  private static final int DEEPEST = 1000;
  private static final int MOST_RUNAWAYS = 3;
  private static final int MOST_PASSES = 100;
  private static final String IN_LOOP = "a circular reference";

  /** Unwinds the stack, so that the last cell on the path is worked out from the top. */
  private static final class Unwind extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Unwind() {
      super(null, null, false, false);
    }
  }

  /** A cell on the path. */
  private static final class Waiting {
    final FormulaCell cell;
    final int place;

    /** The earliest place on the path that it depends on. */
    int loopsTo = Integer.MAX_VALUE;

    /** Whether it is reading cells that it may not need. See {@link #readAhead}. */
    boolean readingAhead;

    boolean mayReadAhead = true;

    Waiting(FormulaCell cell, int place) {
      this.cell = cell;
      this.place = place;
    }
  }

  private final Spreadsheet book;
  private final Job job;
  private final Hooks hooks;
  private final LocalDateTime now;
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
  private final CircularReferences loops;
  private final BitSet counted = new BitSet();
  private final Budget budget;
  private RangeCache cache = new RangeCache(this);
  private Map<Ref, Object> overrides = Map.of();
  private int marks;
  private int depth;
  private int runaways;
  private final Nesting nesting = new Nesting();

  /** One in which nothing is worked out yet. */
  public Calculation(Spreadsheet book, Hooks hooks, LocalDateTime now, Job job) {
    this.book = book;
    this.hooks = hooks;
    this.now = now;
    this.job = job;
    results = new Object[book.formulaCount()];
    marked = new byte[results.length];
    loops = new CircularReferences(book.settings().iteration(), hooks);
    budget = book.budget().fork();
  }

  /** Works out every formula. */
  public static Calculation of(Spreadsheet book, Hooks hooks, Job job) {
    return new Calculation(book, hooks, LocalDateTime.now(), job).compute(book.formulas());
  }

  /** Works out some formulas, with all that they need. */
  public Calculation compute(List<FormulaCell> wanted) {
    return DeepStack.call(() -> settle(wanted));
  }

  /**
   * From now on these cells hold these values, whatever the workbook says. The results that depend
   * on them are forgotten, and if the same cells were overridden before, no others are.
   */
  public Calculation override(Map<Ref, Object> values) {
    boolean sameCells = overrides.keySet().equals(values.keySet());
    overrides = Map.copyOf(values);
    forget(cell -> !sameCells || (marked[cell] & PROVISIONAL) != 0);
    if (!sameCells) {
      cache = new RangeCache(this);
    }
    loops.restart();
    return this;
  }

  /** What a part of a formula comes to, once that formula is worked out. */
  public Object evaluate(FormulaCell within, Node part) {
    return new Evaluator(this, hooks, within).evaluate(part);
  }

  Map<Ref, Object> overrides() {
    return overrides;
  }

  public Nesting nesting() {
    return nesting;
  }

  private void forget(IntPredicate formulas) {
    IntStream.range(0, results.length).filter(formulas).forEach(cell -> results[cell] = null);
  }

  /** Counts memory that is taken for its results. */
  public void spend(long bytes) {
    budget.spend(bytes);
  }

  private Calculation settle(List<FormulaCell> wanted) {
    for (int passes = 1; ; passes++) {
      pass(wanted, job);
      List<FormulaCell> circular =
          wanted.stream().filter(cell -> (marked[cell.index()] & CIRCULAR) != 0).toList();
      while (loops.again(cell -> results[cell.index()])) {
        forget(cell -> (marked[cell] & CIRCULAR) != 0);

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
        } catch (Unwind unwound) {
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
    waiting.readingAhead = false;
    depth += running.isEmpty() ? 0 : running.element().depth() + 1;
    running.push(new Evaluator(this, hooks, cell));
    Object result;
    try {
      result = spills.place(cell, running.element().result());
    } catch (Unsupported unknown) {
      result = hooks.unsupported(running.element(), unknown);

    } finally {
      running.pop();
      marked[cell.index()] = (byte) marks;
      marks = outerMarks;
      depth = outerDepth;
    }
    path.remove(waiting.place);
    nesting.note(cell, result);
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
  public Object result(FormulaCell cell) {
    if (results[cell.index()] == null) {
      push(cell);
      if (running.size() > 1 && depth + running.element().depth() > DEEPEST) {
        throw new Unwind();
      }
      finishLast();
    }
    if (results[cell.index()] instanceof Waiting start) {
      abandonReadingAhead(start);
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
      hooks.read(running.element().cell(), cell, results[cell.index()]);
    }
    return results[cell.index()];
  }

  /**
   * Works out cells that the formula in hand may or may not need. If one of them needs that
   * formula, there is no loop to report: the formula starts again, and this then does nothing and
   * is false.
   */
  public boolean readAhead(Runnable reading) {
    Waiting reader = path.get(path.size() - 1);
    if (reader.mayReadAhead) {
      reader.readingAhead = true;
      try {
        reading.run();
      } catch (Unsupported unknown) {
        reader.mayReadAhead = false;
      }
      reader.readingAhead = false;
    }
    return reader.mayReadAhead;
  }

  private void abandonReadingAhead(Waiting start) {
    for (int place = path.size() - 1; place >= start.place; place--) {
      if (path.get(place).readingAhead) {
        path.get(place).mayReadAhead = false;
        while (path.size() > place + 1) {
          results[path.remove(path.size() - 1).cell.index()] = null;
        }
        throw new Unwind();
      }
    }
  }

  /** What a cell holds. For one that HQR cannot compute, that is the value that was saved in it. */
  Object value(Worksheet sheet, int row, int column) {
    Object given = overrides.isEmpty() ? null : overrides.get(Ref.cell(sheet, row, column));
    if (given != null) {
      marks |= given instanceof Symbolic ? OVERRIDDEN | VOLATILE : OVERRIDDEN;
      return given;
    }
    FormulaCell owner = sheet.owner(row, column);
    if (owner != null) {
      return valueIn(owner, result(owner), row, column);
    }
    Object content = sheet.get(row, column);
    if (content instanceof Double && !running.isEmpty()) {
      hooks.readConstant(sheet, row, column);
    }
    return content;
  }

  /** The same, or null if it is not worked out yet. This only reads, so any thread may ask. */
  public @Nullable Object finishedValue(Worksheet sheet, int row, int column) {
    FormulaCell owner = sheet.owner(row, column);
    if (owner == null) {
      return sheet.get(row, column);
    }
    Object result = results[owner.index()];
    return result == null || result instanceof Waiting ? null : valueIn(owner, result, row, column);
  }

  private static Object valueIn(FormulaCell owner, Object result, int row, int column) {

    if (result instanceof Unsupported unknown) {
      Object saved = owner.extent().sheet().saved(row, column);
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
  public Object known(Ref cell) {
    try {
      return value(cell.sheet(), cell.top(), cell.left());
    } catch (Unsupported unknown) {
      return unknown;
    }
  }

  public static Object filled(Object value) {
    return value instanceof Empty ? 0.0 : value;
  }

  /** The values of a range. Each cell is worked out when it is first read. */
  public Matrix read(Ref range) {
    return range.values((row, column) -> value(range.sheet(), row, column));
  }

  /** The marks of the cells of a range, which are all worked out. Those of a long one are kept. */
  public int marksOf(Ref range) {
    return marksOf(() -> cache.totals(range));
  }

  /** The cells that a formula fills now. */
  public Ref filledBy(FormulaCell cell) {
    Object result = result(cell);
    if (result instanceof Matrix matrix) {
      return cell.extent().part(0, 0, matrix.rows(), matrix.columns());
    }
    return result instanceof Unsupported ? cell.extent() : cell.cell();
  }

  public Ref spill(Ref anchor) {
    if (anchor.isCell()
        && anchor.sheet().get(anchor.top(), anchor.left()) instanceof FormulaCell cell) {
      return filledBy(cell);
    }
    throw ErrorValue.REF.raise();
  }

  /** Whether a cell can be read without working anything out. */
  boolean isFinished(Ref cell) {
    FormulaCell owner = cell.owner();
    Object result = owner == null ? Empty.BLANK : results[owner.index()];
    return !(result == null || result instanceof Waiting || result instanceof Unsupported);
  }

  /**
   * An index of a row or a column, as far as its cells are finished and not symbolic. Any thread
   * may ask.
   */
  public Optional<LineIndex.Part> fixedIndex(Ref line) {
    return cache.indexes().ofFixed(line);
  }

  public void mark(int more) {
    marks |= more | ((more & VOLATILE) != 0 && nesting.isInTable() ? OVERRIDDEN : 0);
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

  public boolean isComputed(FormulaCell cell) {
    return results[cell.index()] != null;
  }

  public boolean isMarked(FormulaCell cell, int mark) {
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

  public @Nullable Builtin function(String name) {
    return functions
        .computeIfAbsent(
            name,
            absent ->
                Optional.ofNullable(Library.find(name))
                    .or(() -> Optional.ofNullable(hooks.function(name))))
        .orElse(null);
  }

  public Spreadsheet book() {
    return book;
  }

  public Job job() {
    return job;
  }

  public LocalDateTime now() {
    return now;
  }

  RangeCache cache() {
    return cache;
  }

  public CircularReferences loops() {
    return loops;
  }
}
