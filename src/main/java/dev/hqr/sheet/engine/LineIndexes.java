package dev.hqr.sheet.engine;

import dev.hqr.sheet.calling.Symbolic;
import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.values.LineIndex;
import dev.hqr.sheet.values.Matrix;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** The indexes of the rows and columns that formulas search again and again. */
final class LineIndexes {
  /** A shorter line is quicker to read again. */
  private static final int FEWEST_CELLS = 32;

  /** An index costs about as much as this many searches. */
  private static final int SEARCHES_BEFORE_INDEX = 8;

  private static final int MOST_CELLS = 2_000_000;
  private static final int MOST_SHARED_CELLS = 500_000;
  private static final int MOST_ASKED = 20_000;
  private static final int[] KEPT_MARKS = {Calculation.VOLATILE, Calculation.APPROXIMATE};

  /** An index, with the places that bear each of the kept marks. */
  private record Marked(LineIndex index, BitSet[] marks) {}

  /** A whole row or column of a sheet. */
  private static final class Line {
    /** By the place at which each starts. */
    final TreeMap<Integer, Marked> indexes = new TreeMap<>();

    /** The cells that were searched with no index, and are not yet paid for by one. */
    long searched;
  }

  private final Calculation calculation;
  private final Map<Ref, Line> lines = new HashMap<>();
  private int cells;

  private final Map<Ref, Integer> asked = new ConcurrentHashMap<>();
  private final Map<Ref, Optional<LineIndex.Part>> shared = new ConcurrentHashMap<>();
  private final AtomicLong sharedCells = new AtomicLong();

  LineIndexes(Calculation calculation) {
    this.calculation = calculation;
  }

  private int length(Ref range) {
    return calculation.read(range).distinctRows() * range.columns();
  }

  /** One index serves all the ranges that start within it, and grows with them. */
  Optional<LineIndex.Part> of(Ref range) {
    int length = length(range);
    if (length < FEWEST_CELLS) {
      return Optional.empty();
    }
    if (cells > MOST_CELLS) {
      lines.clear();
      cells = 0;
    }
    boolean down = range.columns() == 1;
    int start = down ? range.top() : range.left();
    Line line =
        lines.computeIfAbsent(
            down ? range.part(-start, 0, 2, 1) : range.part(0, -start, 1, 2), absent -> new Line());
    Map.Entry<Integer, Marked> near = line.indexes.floorEntry(start);
    boolean within = near != null && near.getKey() + near.getValue().index.length() >= start;
    Marked known = near != null && within ? near.getValue() : null;
    int offset = near != null && within ? start - near.getKey() : 0;
    long missing = length - (known == null ? 0 : known.index.length() - offset);
    line.searched += missing > 0 ? length : 0;
    if (missing > 0 && line.searched >= SEARCHES_BEFORE_INDEX * missing) {
      if (known == null) {
        known =
            new Marked(
                new LineIndex(calculation.book().settings().dates()),
                new BitSet[] {new BitSet(), new BitSet()});
        line.indexes.put(start, known);
      }
      int added = extend(known, range, offset, length);
      cells += added + FEWEST_CELLS * (added == known.index.length() ? 1 : 0);
      line.searched -= (long) SEARCHES_BEFORE_INDEX * added;
    }
    if (known == null) {
      return Optional.empty();
    }
    int count = Math.min(length, known.index.length() - offset);
    for (int m = 0; m < KEPT_MARKS.length; m++) {
      int first = known.marks[m].nextSetBit(offset);
      calculation.mark(first >= 0 && first < offset + count ? KEPT_MARKS[m] : 0);
    }
    return Optional.of(known.index.part(offset, count));
  }

  /**
   * A search might have stopped early, so this works nothing out. It ends at a cell that is not
   * finished, or may yet change.
   */
  private int extend(Marked known, Ref range, int offset, int length) {
    int before = known.index.length();
    Matrix values = calculation.read(range);
    for (int at = before - offset; at < length; at++) {
      int place = at;
      if (!calculation.isFinished(range.columns() == 1 ? range.at(at, 0) : range.at(0, at))) {
        break;
      }
      Object[] value = new Object[1];
      int marks = calculation.marksOf(() -> value[0] = values.get(place));
      if ((marks & Calculation.PROVISIONAL) != 0) {
        break;
      }
      for (int m = 0; m < KEPT_MARKS.length; m++) {
        known.marks[m].set(offset + at, (marks & KEPT_MARKS[m]) != 0);
      }
      known.index.add(value[0]);
    }
    return known.index.length() - before;
  }

  /** Of finished cells that are none of them symbolic, or in a loop. Any thread may ask. */
  Optional<LineIndex.Part> ofFixed(Ref range) {
    Optional<LineIndex.Part> known = shared.get(range);
    if (known != null) {
      return known;
    }
    if (asked.size() > MOST_ASKED) {
      asked.clear();
    }
    return length(range) < FEWEST_CELLS
            || sharedCells.get() > MOST_SHARED_CELLS
            || asked.merge(range, 1, Integer::sum) < SEARCHES_BEFORE_INDEX
        ? Optional.empty()
        : shared.computeIfAbsent(range, this::fixed);
  }

  private Optional<LineIndex.Part> fixed(Ref range) {
    int length = length(range);
    sharedCells.addAndGet(length);
    LineIndex index = new LineIndex(calculation.book().settings().dates());
    for (int at = 0; at < length; at++) {
      Ref cell = range.columns() == 1 ? range.at(at, 0) : range.at(0, at);
      FormulaCell owner = cell.owner();
      Object value =
          calculation.isFinished(cell)
                  && (owner == null || !calculation.isMarked(owner, Calculation.PROVISIONAL))
              ? calculation.finishedValue(cell.sheet(), cell.top(), cell.left())
              : null;
      if (value == null || value instanceof Symbolic) {
        break;
      }
      index.add(value);
    }
    return Optional.of(index.part(0, index.length()));
  }
}
