package dev.hqr.points.report;

import dev.hqr.core.Checks;
import dev.hqr.core.Job;
import dev.hqr.functions.Cells;
import dev.hqr.functions.QualityFunctions;
import dev.hqr.math.InputException;
import dev.hqr.math.Matrices;
import dev.hqr.points.Points;
import dev.hqr.points.Sequence;
import dev.hqr.points.quality.Discrepancy;
import dev.hqr.report.Plot;
import dev.hqr.report.Report;
import dev.hqr.report.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Judges a range of a user's numbers: its discrepancy as points, and its independence as a path.
 */
public final class CheckReport {
  /** The exact star discrepancy in two dimensions is quadratic, and has no vector kernel. */
  private static final int MOST_FOR_STAR = 20_000;

  private CheckReport() {}

  public static Report of(Cells range, Job job) {
    double[][] given = QualityFunctions.numbers(range);
    double[][] columns = given[0].length == 1 ? Matrices.transpose(given) : given;
    int n = columns[0].length;
    double[] series =
        columns.length == 1
            ? columns[0]
            : Arrays.stream(columns).mapToDouble(column -> column[0]).toArray();
    List<Table> tables = new ArrayList<>();
    List<Plot> plots = new ArrayList<>();
    boolean uniform =
        Arrays.stream(columns).flatMapToDouble(Arrays::stream).allMatch(x -> x >= 0 && x <= 1);
    if (uniform) {
      tables.add(discrepancies(columns, job.part(0, 0.9)));
      int plotted = Math.min(n, PointReport.MOST_PLOTTED);
      if (columns.length > 1) {
        plots.add(
            Plot.scatter(
                "Columns 1 and 2",
                1,
                2,
                Arrays.copyOf(columns[0], plotted),
                Arrays.copyOf(columns[1], plotted)));
      }
      plots.add(PointReport.histograms("Column 1", columns[0], 0));
    }
    Table tests = SeriesReport.tests(series, job);
    tables.add(tests);
    SeriesReport.correlogram(series, job).ifPresent(plots::add);
    return Report.of(
            "Check of " + Checks.show(n) + " × " + Checks.show(columns.length) + " numbers",
            "A smaller discrepancy is more even"
                + (columns.length > 10 ? ", though in this many dimensions it tells little" : "")
                + ". Independence is tested along "
                + (columns.length == 1 ? "the series. " : "the first row. ")
                + SeriesReport.READING)
        .withWarnings(
            uniform
                ? List.of()
                : List.of("Some numbers lie outside 0 to 1, so the range has no discrepancy."))
        .withTables(tables)
        .withHeadline(
            Verdict.of(
                uniform ? columns : new double[0][],
                uniform && isMostlyBetter(tables.get(0).cells()),
                tests.cells(),
                job.part(0.9, 1)))
        .withPlots(plots)
        .withSheets(
            List.of(
                new Table(
                    "Numbers",
                    IntStream.rangeClosed(1, columns.length).mapToObj(j -> "Column " + j).toList(),
                    Cells.ofColumns(columns))));
  }

  /** Whether most discrepancies are clearly smaller than those of random numbers. */
  private static boolean isMostlyBetter(Cells measures) {
    return 2
            * IntStream.range(0, measures.rows())
                .filter(
                    row ->
                        measures.get(row, 1) instanceof Double own
                            && measures.get(row, 2) instanceof Double random
                            && own < 0.9 * random)
                .count()
        > measures.rows();
  }

  private static Table discrepancies(double[][] columns, Job job) {
    int n = columns[0].length;
    double[][] random =
        Points.of(Sequence.RANDOM, n, columns.length).open(job).columns(n, columns.length);
    Discrepancy[] kinds = Discrepancy.values();
    return Table.of(
        "Discrepancy",
        Arrays.stream(kinds)
            .filter(
                kind ->
                    kind != Discrepancy.STAR
                        || columns.length == 1
                        || (columns.length == 2 && n <= MOST_FOR_STAR))
            .map(
                kind -> {
                  Job part = job.step(kind.ordinal(), kinds.length);
                  return List.of(
                      Checks.label(kind),
                      measure(kind, columns, part.step(0, 2)),
                      measure(kind, random, part.step(1, 2)));
                })
            .toList(),
        "Kind",
        "This range",
        "Pseudo-random");
  }

  private static Object measure(Discrepancy kind, double[][] columns, Job job) {
    try {
      return kind.of(columns, job);
    } catch (InputException beyondDoubles) {
      return "out of range";
    }
  }
}
