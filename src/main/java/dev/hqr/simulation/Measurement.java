package dev.hqr.simulation;

import dev.hqr.simulation.trace.TracedValue;
import dev.hqr.statistics.Estimate;
import dev.hqr.statistics.Figure;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.util.MathArrays;

/** A parametric model's formulas in one run of its trials. */
public final class Measurement {
  private final List<TracedValue> formulas;
  private final SummaryFigures figures;
  private final Map<TracedValue, Object> parameters;
  private final List<String> doubts;

  Measurement(List<TracedValue> formulas, Pass pass, List<String> doubts) {
    this.formulas = formulas;
    this.doubts = doubts;
    figures = pass.figures();
    parameters = pass.parameters();
  }

  /** Its value is NaN if it comes to no number. */
  public Figure of(int formula) {
    return figures.of(formulas.get(formula), parameters);
  }

  /** How much more a formula is here than in another run on the same points. */
  public Figure less(Measurement other, int formula) {
    double value = of(formula).value() - other.of(formula).value();
    double[] differences =
        MathArrays.ebeSubtract(
            figures.sections(formulas.get(formula), parameters),
            other.figures.sections(formulas.get(formula), other.parameters));
    Estimate spread = Estimate.of(differences, differences.length, 0);
    // What long tails add to either side's interval does not show in the replicates.
    double reach =
        Math.max(
            spread.halfWidth(), Math.abs(of(formula).halfWidth() - other.of(formula).halfWidth()));
    return Double.isFinite(reach)
        ? new Figure(value, spread.spread(), value - reach, value + reach)
        : Figure.bare(value);
  }

  /** Of trials that failed, and loops that did not settle. */
  public List<String> doubts() {
    return doubts;
  }
}
