package dev.hqr.simulation.blocks;

import dev.hqr.math.Kernels;
import dev.hqr.sheet.library.statistical.Criteria;
import dev.hqr.sheet.values.DateSystem;
import dev.hqr.sheet.values.Empty;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.sheet.values.Matrix;
import dev.hqr.simulation.trace.TracedValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The forms of COUNTIF, SUMIFS and their kin. What does not vary is tested once. */
final class CriteriaForms {
  /** From this many fixed cells on, an index finds a value more quickly than a test of each. */
  private static final int FEWEST_INDEXED = 32;

  enum Figure {
    COUNT,
    SUM,
    AVERAGE,
    MIN,
    MAX
  }

  /**
   * A place that meets all the conditions that do not vary there.
   *
   * @param cells for each condition, what it must still test, or null
   * @param times how many places it stands for
   */
  record Place(@Nullable Object[] cells, Object value, int times) {}

  private final Figure figure;
  private final List<Condition> conditions = new ArrayList<>();
  private final List<Place> places = new ArrayList<>();

  private CriteriaForms(
      Figure figure, Matrix values, List<Object> pairs, int rows, DateSystem dates) {
    this.figure = figure;
    for (int k = 1; k < pairs.size(); k += 2) {
      conditions.add(Condition.of(pairs.get(k), dates));
    }
    for (int place = 0; place < rows * values.columns(); place++) {
      @Nullable Object[] cells = new Object[conditions.size()];
      boolean possible = true;
      for (int k = 0; k < cells.length && possible; k++) {
        Object cell = ((Matrix) pairs.get(2 * k)).get(place);
        Criteria fixed = cell instanceof TracedValue ? null : conditions.get(k).fixed();
        possible = fixed == null || fixed.test(cell);
        cells[k] = fixed == null ? cell : null;
      }
      if (possible) {
        places.add(
            new Place(
                cells,
                figure == Figure.COUNT ? (Object) 1.0 : values.get(place),
                place / values.columns() == rows - 1 ? values.rows() - rows + 1 : 1));
      }
    }
  }

  static @Nullable Form of(TracedValue.Applied call, OrderForms.Sorter sorter) {
    Figure figure =
        switch (call.function()) {
          case "COUNTIF", "COUNTIFS" -> Figure.COUNT;
          case "SUMIF", "SUMIFS" -> Figure.SUM;
          case "AVERAGEIF", "AVERAGEIFS" -> Figure.AVERAGE;
          case "MINIFS" -> Figure.MIN;
          case "MAXIFS" -> Figure.MAX;
          default -> null;
        };
    if (figure == null) {
      return null;
    }
    List<Object> x = call.operands();
    boolean single = call.function().endsWith("IF");
    Object summed = x.get(single && x.size() > 2 && x.get(2) != Empty.OMITTED ? 2 : 0);
    List<Object> pairs =
        single ? x.subList(0, 2) : x.subList(figure == Figure.COUNT ? 0 : 1, x.size());
    if (!(summed instanceof Matrix values)) {
      return null;
    }
    int rows = values.distinctRows();
    for (int k = 0; k < pairs.size(); k += 2) {
      if (!Operands.isShapedLike(pairs.get(k), values)) {
        return null;
      }
      rows = Math.max(rows, ((Matrix) pairs.get(k)).distinctRows());
    }
    return (long) rows * values.columns() < Operands.MOST_LISTED
        ? new CriteriaForms(figure, values, pairs, rows, call.cells().dates()).form(sorter)
        : null;
  }

  private boolean isFixed(int condition) {
    return places.stream().noneMatch(place -> place.cells[condition] instanceof TracedValue);
  }

  private @Nullable Form form(OrderForms.Sorter sorter) {
    int[] open =
        IntStream.range(0, conditions.size())
            .filter(k -> conditions.get(k).fixed() == null || !isFixed(k))
            .toArray();
    int[] searched = Arrays.stream(open).filter(this::isFixed).toArray();
    if (open.length == 1
        && searched.length == 1
        && places.stream().noneMatch(place -> place.value instanceof TracedValue)) {
      return ThresholdTable.of(figure, conditions.get(open[0]), open[0], places);
    }
    if (places.size() >= FEWEST_INDEXED
        && Arrays.stream(searched)
            .mapToObj(conditions::get)
            .anyMatch(each -> each.comparison() == Comparison.EQUAL && !each.value().isNumber())) {
      return null;
    }
    Form direct =
        ((Form) this::apply).costing((double) Form.COST * places.size() * (open.length + 1) / 2);
    return figure == Figure.COUNT && open.length == 1 && conditions.get(open[0]).fixed() == null
        ? ranking(open[0], direct, sorter)
        : direct;
  }

  private void apply(Lanes lanes, double[] out) {
    Kernels kernels = Kernels.get();
    List<Condition.Tester> testers =
        conditions.stream().map(each -> each.on(lanes, out.length)).toList();
    double none =
        figure == Figure.MIN
            ? Double.POSITIVE_INFINITY
            : figure == Figure.MAX ? Double.NEGATIVE_INFINITY : 0;
    double[] met = lanes.spare(1);
    double[] chosen = lanes.spare(2);
    double[] nothing = lanes.row(none, 3);
    double[] sizes = lanes.row(0.0, 4);
    double[] counts = lanes.row(0.0, 5);
    Arrays.fill(out, none);
    for (Place place : places) {
      test(place, testers, met, chosen);
      if (figure == Figure.COUNT) {
        kernels.combine(1, out, place.times, met, out);
      } else if (place.value instanceof TracedValue
          || place.value instanceof Double
          || place.value instanceof ErrorValue) {
        Object value =
            place.value instanceof TracedValue traced && !traced.isNumber()
                ? new Operands.InRange(traced)
                : place.value;
        kernels.select(met, lanes.numbers(value, none, 0), nothing, chosen);
        if (none == 0) {
          RowKernels.addWithSize(chosen, out, sizes);
        } else {
          RowKernels.extreme(none < 0 ? 1 : -1, out, chosen, out);
        }
        if (figure == Figure.AVERAGE) {
          kernels.select(met, lanes.isNumber(value, 0), nothing, chosen);
          kernels.combine(1, counts, 1, chosen, counts);
        }
      }
    }
    RowKernels.deferCancelled(out, sizes);
    for (int i = 0; figure.compareTo(Figure.SUM) > 0 && i < out.length; i++) {
      out[i] = figure == Figure.AVERAGE ? out[i] / counts[i] : out[i] == none ? 0 : out[i];
    }
  }

  private static void test(
      Place place, List<Condition.Tester> testers, double[] met, double[] work) {
    boolean tested = false;
    for (int k = 0; k < place.cells.length; k++) {
      Object cell = place.cells[k];
      if (cell != null) {
        testers.get(k).test(cell, tested ? work : met);
        if (tested) {
          Kernels.get().multiply(met, work, met);
        }
        tested = true;
      }
    }
    if (!tested) {
      Arrays.fill(met, 1);
    }
  }

  /** Where many steps each count among the same random cells, those are sorted once. */
  private Form ranking(int open, Form direct, OrderForms.Sorter sorter) {
    Condition condition = conditions.get(open);
    Comparison comparison = condition.comparison();
    List<Object> cells = new ArrayList<>();
    for (Place place : places) {
      Object cell = Objects.requireNonNull(place.cells[open]);
      if (cell instanceof TracedValue value) {
        cells.add(value.isNumber() ? value : new Operands.InRange(value));
      } else if (!Double.isNaN(condition.asNumber(cell))) {
        cells.add(condition.asNumber(cell));
      }
    }
    double all = places.stream().mapToDouble(Place::times).sum();
    SortedRows sorted =
        sorter.of(
            cells,
            comparison == Comparison.EQUAL
                ? SortedRows.Reading.DIGITS_TOO
                : SortedRows.Reading.NUMBERS);
    Form form =
        (lanes, out) -> {
          if (!sorted.paysForCounts()) {
            direct.apply(lanes, out);
            return;
          }
          double[][] rows = sorted.of(lanes);
          double[] counts = sorted.counts(rows);
          double[] ties = lanes.spare(2);
          condition.thresholds(lanes, lanes.spare(1));
          sorted.place(rows, lanes.spare(1), RowKernels.NEAR, out, ties);
          int less = comparison.holds(-1) ? 1 : 0;
          int equal = comparison.holds(0) ? 1 : 0;
          int more = comparison.holds(1) ? 1 : 0;
          for (int i = 0; i < out.length; i++) {
            out[i] =
                comparison == Comparison.UNEQUAL
                    ? all - ties[i]
                    : less * out[i] + equal * ties[i] + more * (counts[i] - out[i] - ties[i]);
          }
          if (!Kernels.get().isFinite(out)) {
            direct.apply(lanes, out);
          }
        };
    return form.costing(
        () -> sorted.paysForCounts() ? SortedRows.SEARCH_COST + sorted.cost() : direct.cost(0));
  }
}
