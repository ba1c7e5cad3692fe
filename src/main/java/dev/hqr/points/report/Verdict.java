package dev.hqr.points.report;

import dev.hqr.core.Job;
import dev.hqr.functions.Cells;
import dev.hqr.points.quality.Discrepancy;
import dev.hqr.report.NumberText;
import dev.hqr.report.Report;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** What the checks of some numbers come to, in words. */
final class Verdict {
  /** The chance that sound numbers are called uneven, and again that they are called dependent. */
  private static final double LEVEL = 0.05;

  private static final int MOST_JOINT = 10;

  private Verdict() {}

  private record Finding(String word, String reason) {}

  /**
   * @param columns none if the numbers are not between 0 and 1
   * @param jointlyEven whether most measures of the columns together are better than random
   *     numbers'
   * @param tests rows of name, statistic and p-value
   */
  static Report.Headline of(double[][] columns, boolean jointlyEven, Cells tests, Job job) {
    List<Finding> findings =
        Stream.concat(
                Stream.of(columns).limit(1).map(any -> evenness(columns, jointlyEven, job)),
                Stream.of(independence(tests)))
            .toList();
    String answer = findings.stream().map(Finding::word).collect(Collectors.joining("; "));
    return new Report.Headline(
        Character.toUpperCase(answer.charAt(0)) + answer.substring(1),
        findings.stream().map(Finding::reason).collect(Collectors.joining(" ")));
  }

  private static Finding evenness(double[][] columns, boolean jointlyEven, Job job) {
    int n = columns[0].length;
    double[] gaps =
        Arrays.stream(columns)
            .mapToDouble(column -> Discrepancy.STAR.of(new double[][] {column}, job.part(0, 0)))
            .toArray();
    double worst = StatUtils.max(gaps);
    // Massart's bound on the chance that a random column has so wide a gap.
    if (2 * Math.exp(-2 * n * worst * worst) * columns.length < LEVEL) {
      int column =
          IntStream.range(0, gaps.length).filter(j -> gaps[j] == worst).findFirst().orElseThrow();
      return new Finding(
          "not even",
          "Column " + (column + 1) + " leaves a wider gap between 0 and 1 than chance explains.");
    }
    // A random set's squared discrepancy is seldom over a few times its mean.
    if (columns.length > 1
        && columns.length <= MOST_JOINT
        && Discrepancy.L2.of(columns, job) > 2.5 * Discrepancy.randomL2(n, columns.length)) {
      return new Finding(
          "not even", "Each column alone covers 0 to 1, but together they leave gaps.");
    }
    // The mean of Kolmogorov's statistic, with Stephens's correction for a small n.
    double gain = 0.8687 / (Math.sqrt(n) + 0.12 + 0.11 / Math.sqrt(n)) / StatUtils.mean(gaps);
    if (gain >= 2.5 && columns.length > 1 && !jointlyEven) {
      return new Finding(
          "each column is even, but together no better than random",
          "A column's widest gap is "
              + NumberText.digits(gain, 2)
              + " times smaller than RAND() would leave. The table measures the columns together.");
    }
    return gain >= 2.5
        ? new Finding(
            "more even than random",
            "A column's widest gap is "
                + NumberText.digits(gain, 2)
                + " times smaller than RAND() would leave.")
        : new Finding(
            "as even as random", "A column's gaps are like those that RAND() would leave.");
  }

  private static Finding independence(Cells tests) {
    int[] made =
        IntStream.range(0, tests.rows())
            .filter(row -> tests.get(row, 2) instanceof Double)
            .toArray();
    if (made.length == 0) {
      return new Finding(
          "independence not tested",
          "There are too few different values to test for independence.");
    }
    DoubleFunction<String> below =
        level ->
            Arrays.stream(made)
                .filter(row -> tests.number(row, 2) < level)
                .mapToObj(row -> tests.get(row, 0).toString())
                .collect(Collectors.joining(", "));
    if (!below.apply(LEVEL / made.length).isEmpty()) {
      return new Finding(
          "not independent",
          "A value depends on those before it, by these tests: "
              + below.apply(LEVEL)
              + ". Do not use them as the steps of a path.");
    }
    return new Finding(
        "no sign of dependence",
        below.apply(LEVEL).isEmpty()
            ? "Every test of independence that could be made was passed."
            : "Among "
                + made.length
                + " tests, a p-value as low as that of "
                + below.apply(LEVEL)
                + " can come by chance.");
  }
}
