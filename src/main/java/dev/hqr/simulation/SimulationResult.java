package dev.hqr.simulation;

import dev.hqr.statistics.Figure;
import java.util.List;
import java.util.Map;

/**
 * What a simulation found. Cells are written as in a formula, and scenarios count from 1.
 *
 * @param edits what was changed in the workbook first
 * @param warnings failed trials, and what HQR could not compute
 * @param notes how to read the figures
 * @param scenarios what each is, or one empty text
 * @param series rows or columns of outputs, as their cells
 * @param connections changes, as {@link Simulation#withChange} takes them, that would connect draws
 *     which nothing uses
 * @param percentiles those that were chosen, in percent
 * @param overlaid the outputs that are to be drawn on one chart
 */
public record SimulationResult(
    Run run,
    Check check,
    List<String> edits,
    List<String> warnings,
    List<String> notes,
    List<String> scenarios,
    List<Output> outputs,
    List<Input> inputs,
    List<List<String>> series,
    List<SummaryCell> summaries,
    List<String> connections,
    List<Double> percentiles,
    List<Scatter> scatters,
    List<String> overlaid) {
  /**
   * How the trials were made.
   *
   * @param starts the trial, counted from 0, at which each replicate starts, and then their number
   * @param repeated always false: the figures and their error bars are from the same trials
   */
  public record Run(
      String sequence, int[] starts, boolean repeated, long seed, int draws, boolean rotated) {
    public int trials() {
      return starts[replicates()];
    }

    public int replicates() {
      return starts.length - 1;
    }
  }

  /** How the model, run on the saved inputs, stands to the values that were saved. */
  public record Check(int cells, int differing, String verdict) {}

  /** What an output's numbers are. */
  public enum Kind {
    NUMBER,
    DATE,
    /** A date in a workbook that counts its days from 1904. */
    DATE_1904,
    /** True or false, or 1 or 0. Its mean is the chance of true. */
    CHANCE;

    public boolean isDate() {
      return this == DATE || this == DATE_1904;
    }
  }

  /**
   * One output in one scenario.
   *
   * @param format its number format
   * @param figures by the statistics' names, such as mean, p95, base and contingency_p80
   * @param samples NaN for a trial with no number
   * @param base the cell that its base is from: its own for its value at rest, and empty for a
   *     typed amount
   * @param parts its lines, if it is a sum of some
   */
  public record Output(
      int scenario,
      String cell,
      String name,
      String format,
      Kind kind,
      Map<String, Figure> figures,
      List<Effect> effects,
      double[] samples,
      String base,
      List<Part> parts,
      List<Limit> limits) {

    /** NaN if it has no such figure. */
    public Figure figure(String statistic) {
      return figures.getOrDefault(statistic, Figure.bare(Double.NaN));
    }

    /** How many independent random trials would give the mean as narrow a 95% interval. */
    public double plainTrials() {
      return Math.pow(1.96 * figure("sd").value() / figure("mean").halfWidth(), 2);
    }
  }

  /**
   * A cell that sums up the trials, such as RiskMean or the AVERAGE of a column of them, or one
   * that is worked out from such cells.
   *
   * @param value what it tends to as the trials grow
   * @param saved what the file showed, or NaN
   * @param what such as "average of 1,000 rows", or empty
   */
  public record SummaryCell(
      int scenario,
      String cell,
      String name,
      String format,
      Figure value,
      double saved,
      String what) {}

  /**
   * A line of a total.
   *
   * @param base its share of the total's base, or NaN
   * @param amounts what it is expected to be when the total is at a percentile, by that one's name
   */
  public record Part(String cell, String name, double base, Map<String, Figure> amounts) {}

  /** The chances of less than a value, and of more. */
  public record Limit(double value, Figure below, Figure above) {}

  /** One side of a scatter, and the limit that it is to meet: from above, or else from below. */
  public record Side(Output variable, double limit, boolean atLeast, Figure chance) {
    /** In one trial, counted from 0. */
    public boolean isMet(int trial) {
      return atLeast ? variable.samples[trial] >= limit : variable.samples[trial] <= limit;
    }
  }

  /**
   * Two cells, trial by trial in the first scenario, with the chance that both meet their limits.
   */
  public record Scatter(Side x, Side y, Figure both) {}

  /** How much an input is made of in a report, so that no risk is counted twice. */
  public enum Prominence {
    MAIN,
    /** One of a group that stands for it, such as one year's return. */
    DETAIL,
    /**
     * The event or the impact of a risk, a group whose members have their own names, or an input
     * that the output does not use.
     */
    HIDDEN
  }

  /** What an input, or a group, does to an output. The total is NaN unless it was asked for. */
  public record Effect(
      String cell,
      String name,
      double firstOrder,
      double total,
      double rankCorrelation,
      double lowMean,
      double highMean,
      Prominence prominence) {

    /** The end of its bar that a low input gives: the higher one, for a cost. */
    public double meanWhenLow() {
      return rankCorrelation < 0 ? highMean : lowMean;
    }

    public double meanWhenHigh() {
      return rankCorrelation < 0 ? lowMean : highMean;
    }
  }

  /**
   * A cell that draws random numbers, or a group of like ones.
   *
   * @param assumption such as "PERT: 80, 100, 140"
   * @param members a group's cells
   * @param percentiles its p5, p50 and p95, where they were measured
   * @param samples where they were asked for
   */
  public record Input(
      int scenario,
      String cell,
      String name,
      String formula,
      String assumption,
      List<String> members,
      double[] percentiles,
      double[] samples) {
    public boolean group() {
      return !members.isEmpty();
    }
  }

  /** Its results in every scenario. */
  public List<Output> outputsOf(String cell) {
    return outputs.stream().filter(output -> output.cell.equals(cell)).toList();
  }
}
