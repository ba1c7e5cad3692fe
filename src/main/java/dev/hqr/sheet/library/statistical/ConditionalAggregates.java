package dev.hqr.sheet.library.statistical;

import dev.hqr.sheet.calling.Args;
import dev.hqr.sheet.calling.Footprint;
import dev.hqr.sheet.calling.FunctionTable;
import dev.hqr.sheet.calling.Totals;
import dev.hqr.sheet.model.Ref;
import java.util.List;
import java.util.function.IntFunction;

/** Counts and totals of the cells that meet conditions. */
public final class ConditionalAggregates {

  private ConditionalAggregates() {}

  public static void declare(FunctionTable library) {
    library.add("COUNTIF", "re", ConditionalAggregates::count);
    library.add("COUNTIFS", "re*re", ConditionalAggregates::count);
    library.add(
        "COUNTBLANK", "r", a -> count(new Args(a.context(), 2, i -> i == 0 ? a.get(0) : "")));
    library.add("SUMIF", "re|r", a -> single(a).sum());
    library.add("AVERAGEIF", "re|r", a -> single(a).mean());
    library.reaches("SUMIF AVERAGEIF", ConditionalAggregates::totalled);
    library.add("SUMIFS", "rre*re", a -> several(a).sum());
    library.add("AVERAGEIFS", "rre*re", a -> several(a).mean());
    library.add("MAXIFS", "rre*re", a -> several(a).most());
    library.add("MINIFS", "rre*re", a -> several(a).least());
  }

  private static long count(Args a) {
    return new MatchingCells(a, null).totals().places();
  }

  private static Totals totals(Args pairs, Ref summed) {
    return new MatchingCells(pairs, summed).totals();
  }

  /** The range to total takes its size from the range to test. */
  private static Totals single(Args a) {
    return totals(
        a.slice(0, 2), a.ref(a.has(2) ? 2 : 0).part(0, 0, a.ref(0).rows(), a.ref(0).columns()));
  }

  /** The cells that {@link #single} may total. */
  private static List<Ref> totalled(Args a, IntFunction<List<Ref>> ranges) {
    return ranges.apply(0).stream()
        .flatMap(
            tested ->
                ranges.apply(2).stream()
                    .map(from -> Footprint.from(a.get(2), from, tested.rows(), tested.columns())))
        .toList();
  }

  private static Totals several(Args a) {
    return totals(a.slice(1, a.count()), a.ref(0));
  }
}
