package dev.hqr.simulation.blocks;

import dev.hqr.math.Kernels;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Totals, products and extremes of many values. Down a column of running totals, each carries on
 * from the one before.
 */
final class Folds {
  /** A shorter list is quicker to go through again. */
  private static final int FEWEST_CARRIED = 8;

  enum Kind {
    SUM(0),

    /** With the sum of the sizes in a second row. */
    SIZED_SUM(0),
    PRODUCT(1),
    LEAST(Double.POSITIVE_INFINITY),
    GREATEST(Double.NEGATIVE_INFINITY),
    COUNT(0);

    final double start;

    Kind(double start) {
      this.start = start;
    }

    private void add(Lanes lanes, Object term, double[][] rows) {
      double[] values = this == COUNT ? lanes.isNumber(term, 0) : lanes.numbers(term, start, 0);
      switch (this) {
        case SIZED_SUM -> RowKernels.addWithSize(values, rows[0], rows[1]);
        case PRODUCT -> Kernels.get().multiply(rows[0], values, rows[0]);
        case LEAST, GREATEST ->
            RowKernels.extreme(this == LEAST ? -1 : 1, rows[0], values, rows[0]);
        default -> Kernels.get().combine(1, rows[0], 1, values, rows[0]);
      }
    }
  }

  /** The lists that are each the start of the longest. */
  private static final class Run {
    List<Object> longest = List.of();
    int uses;
  }

  /** One step's. It uses the first spare row. */
  static final class Fold {
    private final Kind kind;
    private final List<Object> terms;
    private final Run run;

    private Fold(Kind kind, List<Object> terms, Run run) {
      this.kind = kind;
      this.terms = terms;
      this.run = run;
    }

    /** The rows that it comes to, which are good until the next fold. */
    double[][] of(Lanes lanes) {
      double[][] rows = lanes.kept(run.uses > 1 ? run : null, 3, fresh -> fresh[2][0] = 0);
      int done = (int) rows[2][0];
      if (done == 0 || done > terms.size()) {
        done = 0;
        Arrays.fill(rows[0], kind.start);
        Arrays.fill(rows[1], 0);
      }
      for (int k = done; k < terms.size(); k++) {
        kind.add(lanes, terms.get(k), rows);
      }
      rows[2][0] = terms.size();
      return rows;
    }

    void into(Lanes lanes, double[] out) {
      System.arraycopy(of(lanes)[0], 0, out, 0, out.length);
    }

    double cost() {
      return Form.COST + (double) run.longest.size() / run.uses;
    }
  }

  private final Map<List<Object>, Run> runs = new HashMap<>();

  /** The terms are as {@link Operands#listed} gives them. */
  Fold of(Kind kind, List<Object> terms) {
    Run run =
        terms.size() < FEWEST_CARRIED
            ? new Run()
            : runs.computeIfAbsent(
                List.of(kind, terms.subList(0, FEWEST_CARRIED)), absent -> new Run());
    int common = Math.min(terms.size(), run.longest.size());
    run = terms.subList(0, common).equals(run.longest.subList(0, common)) ? run : new Run();
    run.longest = terms.size() > common ? terms : run.longest;
    run.uses++;
    return new Fold(kind, terms, run);
  }

  int keptRows() {
    return 3 * (int) runs.values().stream().filter(run -> run.uses > 1).count();
  }
}
