package dev.hqr.simulation.trace;

import dev.hqr.sheet.calling.Areas;
import dev.hqr.sheet.calling.RefGrid;
import dev.hqr.sheet.calling.Symbolic;
import dev.hqr.sheet.engine.Calculation;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.values.Matrix;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The traced values that one call's arguments hold, or refer to. */
public final class CellsRead {
  private final Calculation calculation;
  private final Set<TracedValue> needs = new LinkedHashSet<>();
  private final Map<Ref, Matrix> seen = new HashMap<>();

  CellsRead(Calculation calculation) {
    this.calculation = calculation;
  }

  public static boolean varies(Object value, Calculation calculation) {
    return value instanceof Symbolic
        || (value instanceof Ref
                || value instanceof Matrix
                || value instanceof Areas
                || value instanceof RefGrid)
            && !new CellsRead(calculation).add(value).needs.isEmpty();
  }

  /** Works out every cell that it refers to. */
  CellsRead add(Object value) {
    if (value instanceof TracedValue traced) {
      needs.add(traced);
    } else if (value instanceof TracedValue.Criterion criterion) {
      needs.add(criterion.value());
    } else if (value instanceof TracedArray whole) {
      needs.add(whole.value());
      seen.putAll(whole.seen());
    } else if (value instanceof Ref range) {
      addCells(range);
    } else if (value instanceof Areas areas) {
      areas.refs().forEach(this::add);
    } else if (value instanceof RefGrid grid) {
      add(grid.refs());
    } else if (value instanceof Matrix matrix) {
      values(matrix).filter(part -> !(part instanceof Double)).forEach(this::add);
    }
    return this;
  }

  private void addCells(Ref range) {
    int marks = calculation.marksOf(range);
    if ((marks & Calculation.PROVISIONAL) != 0) {
      seen.put(range, calculation.read(range).held());
    }
    if ((marks & Calculation.VOLATILE) != 0) {
      add(calculation.read(range));
    }
  }

  /** Along the rows, without those that only repeat the last. */
  static Stream<Object> values(Matrix matrix) {
    return IntStream.range(0, matrix.distinctRows() * matrix.columns()).mapToObj(matrix::get);
  }

  List<TracedValue> needs() {
    return List.copyOf(needs);
  }

  /** The ranges with cells of a loop in them, as they were in this round. */
  Map<Ref, Matrix> seen() {
    return Map.copyOf(seen);
  }
}
