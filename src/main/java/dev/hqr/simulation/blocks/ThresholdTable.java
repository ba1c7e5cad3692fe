package dev.hqr.simulation.blocks;

import dev.hqr.math.Kernels;
import dev.hqr.sheet.calling.Totals;
import dev.hqr.sheet.values.ErrorValue;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A conditional total of a fixed table, at each of its numbers and in each gap between two. */
final class ThresholdTable {
  private ThresholdTable() {}

  /** What some places come to. */
  private static final class Sum {
    final Totals totals = new Totals();
    double size;

    Sum plus(Sum more) {
      totals.add(more.totals);
      size += more.size;
      return this;
    }

    void add(CriteriaForms.Place place) {
      totals.count(place.times());
      totals.accept(place.value());
      size += place.value() instanceof Double number ? Math.abs(number) : 0;
    }

    /** NaN for an error, and for a sum that cancels so far that the order of its terms matters. */
    double of(CriteriaForms.Figure figure) {
      try {
        boolean cancels = size > 0 && Math.abs(totals.sum()) < 1e-6 * size;
        return switch (figure) {
          case COUNT -> totals.places();
          case SUM -> cancels ? Double.NaN : totals.sum();
          case AVERAGE -> cancels || totals.numbers() == 0 ? Double.NaN : totals.mean();
          case MIN -> totals.least();
          case MAX -> totals.most();
        };
      } catch (ErrorValue.Raised error) {
        return Double.NaN;
      }
    }
  }

  /**
   * @param open the place of the one condition that varies
   */
  static @Nullable Form of(
      CriteriaForms.Figure figure,
      Condition condition,
      int open,
      List<CriteriaForms.Place> places) {
    Comparison comparison = condition.comparison();
    Map<Double, Sum> groups = new TreeMap<>();
    Sum always = new Sum();
    for (CriteriaForms.Place place : places) {
      double key = condition.asNumber(Objects.requireNonNull(place.cells()[open]));
      if (!Double.isNaN(key)) {
        groups.computeIfAbsent(key + 0.0, absent -> new Sum()).add(place);
      } else if (comparison == Comparison.UNEQUAL) {
        always.add(place);
      }
    }
    if (condition.value().isLogical()) {
      return null;
    }
    if (groups.isEmpty()) {
      double result = always.of(figure);
      return (lanes, out) -> Kernels.get().affine(0, lanes.row(condition.value()), result, out);
    }
    double[] keys = groups.keySet().stream().mapToDouble(key -> key).toArray();
    List<Sum> at = List.copyOf(groups.values());
    Sum[] from = new Sum[keys.length + 1];
    from[keys.length] = new Sum();
    for (int k = keys.length - 1; k >= 0; k--) {
      from[k] = new Sum().plus(at.get(k)).plus(from[k + 1]);
    }
    double[] results = new double[2 * keys.length + 1];
    Sum below = new Sum();
    for (int place = 0; place < results.length; place++) {
      int k = place / 2;
      boolean tie = place % 2 == 1;
      Sum met = new Sum().plus(always);
      met = comparison.holds(-1) ? met.plus(below) : met;
      met = tie && comparison.holds(0) ? met.plus(at.get(k)) : met;
      met = comparison.holds(1) ? met.plus(from[tie ? k + 1 : k]) : met;
      results[place] = tie && !standsAlone(keys, k) ? Double.NaN : met.of(figure);
      below = tie ? below.plus(at.get(k)) : below;
    }
    return LookupForm.of(condition.value(), keys, results);
  }

  private static boolean standsAlone(double[] keys, int k) {
    double near = RowKernels.NEAR * Math.abs(keys[k]);
    return Condition.keepsItsDigits(keys[k])
        && (k == 0 || keys[k] - keys[k - 1] > near)
        && (k == keys.length - 1 || keys[k + 1] - keys[k] > near);
  }
}
