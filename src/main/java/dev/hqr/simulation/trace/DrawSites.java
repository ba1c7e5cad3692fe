package dev.hqr.simulation.trace;

import dev.hqr.core.Checks;
import dev.hqr.sheet.engine.Evaluator;
import dev.hqr.sheet.model.FormulaCell;
import java.util.HashMap;
import java.util.Map;

/**
 * The places in a workbook's formulas at which random numbers are drawn. Each has a key, which is
 * the same in every scenario and in every calculation that checks one.
 */
public final class DrawSites {
  private static final int MOST = 200_000;

  private final Map<Long, Long> keys = new HashMap<>();
  private final Map<FormulaCell, Integer> counts = new HashMap<>();

  /**
   * The key of the next random call. Keys rise with the cell, and then with the call.
   *
   * @param afresh whether it draws again for each row of a data table, as RAND does
   */
  long next(Evaluator evaluator, boolean afresh) {
    FormulaCell cell = evaluator.cell();
    Checks.require(
        keys.size() < MOST,
        "",
        "The workbook draws more than 200,000 random numbers in a trial, which is HQR's limit. If"
            + " each row is one trial, add --rows trials, or keep fewer rows.");
    return keys.computeIfAbsent(
        evaluator.nextSite() + (afresh ? evaluator.calculation().nesting().recalculation() : 0),
        absent -> (long) cell.index() << 32 | counts.merge(cell, 1, Integer::sum) - 1);
  }

  int count() {
    return keys.size();
  }
}
