package dev.hqr.points.report;

import dev.hqr.core.Checks;
import dev.hqr.core.Job;
import dev.hqr.core.Names;
import dev.hqr.functions.Catalogue;
import dev.hqr.functions.PointFunctions;
import dev.hqr.points.PointSet;
import dev.hqr.points.PointTerms;
import dev.hqr.points.Points;
import dev.hqr.points.Sequence;
import dev.hqr.points.Style;
import dev.hqr.report.Plot;
import dev.hqr.report.Report;
import dev.hqr.report.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A point set, opened, with the pairs of dimensions to plot. Dimensions count from 1. */
public record PointReport(Points spec, PointSet points, List<Pair> pairs) {
  /** A chart plots at most this many points: the first ones. */
  public static final int MOST_PLOTTED = 2048;

  static final int BINS = 16;
  private static final int MOST_BINNED = 1 << 20;
  private static final int LONGEST_PATH = 16_384;
  private static final Pattern PAIR = Pattern.compile("\\s*(\\d{1,9})\\s*:\\s*(\\d{1,9})\\s*");

  /** The dimensions along a chart's two axes. Dimension 0 is the point's place in the set. */
  public record Pair(int x, int y) {
    public String title() {
      return x > 0 ? "Dimensions " + x + " and " + y : "The points in order";
    }
  }

  /** The pairs are written as {@code 1:2,49:50}; empty text picks low and high ones. */
  public static PointReport open(Points spec, String pairs, Job job) {
    List<Pair> chosen =
        pairs.isBlank()
            ? usualPairs(spec.d())
            : Arrays.stream(pairs.split(",", -1)).map(pair -> pair(pair, spec.d())).toList();
    Checks.require(chosen.size() <= 12, "pairs", "pairs may name at most 12 charts.");
    return new PointReport(spec, spec.open(job), chosen);
  }

  private static Pair pair(String text, int d) {
    Matcher parts = PAIR.matcher(text);
    Checks.require(
        parts.matches(),
        "pairs",
        "pairs must look like 1:2,49:50, but has " + Names.quote(text) + ".");
    return new Pair(
        (int) Checks.between("pairs", Integer.parseInt(parts.group(1)), d == 1 ? 0 : 1, d),
        (int) Checks.between("pairs", Integer.parseInt(parts.group(2)), 1, d));
  }

  private static List<Pair> usualPairs(int d) {
    return switch (d) {
      case 1 -> List.of(new Pair(0, 1));
      case 2 -> List.of(new Pair(1, 2));
      case 3 -> List.of(new Pair(1, 2), new Pair(1, 3), new Pair(2, 3));
      case 4, 5 -> List.of(new Pair(1, 2), new Pair(2, 3), new Pair(1, d), new Pair(d - 1, d));
      default ->
          List.of(new Pair(1, 2), new Pair(2, 3), new Pair(d / 2, d / 2 + 1), new Pair(d - 1, d));
    };
  }

  public int plotted() {
    return (int) Math.min(spec.n(), MOST_PLOTTED);
  }

  public Plot scatter(Pair pair) {
    double[] y = points.column(pair.y - 1, plotted());
    if (pair.x > 0) {
      return Plot.scatter(pair.title(), pair.x, pair.y, points.column(pair.x - 1, plotted()), y);
    }
    double[] places = IntStream.rangeClosed(1, plotted()).asDoubleStream().toArray();
    return new Plot(
        pair.title(),
        Plot.Axis.linear("Point"),
        new Plot.Axis("Dimension " + pair.y, Plot.Scale.UNIT),
        List.of(new Plot.Series("", Plot.Mark.POINTS, 0, places, y)));
  }

  /** What the points are, their parameters and their charts. */
  public Report overview() {
    List<List<Object>> rows =
        new ArrayList<>(
            List.of(
                List.of("Points (n)", spec.n()),
                List.of("Dimensions (d)", spec.d()),
                List.of("Sequence", spec.name())));
    boolean hybrid = spec.sequence() == Sequence.HQR;
    if (spec.sequence() != Sequence.GRID) {
      rows.add(List.of("Seed", spec.seed()));
    }
    if (hybrid) {
      rows.addAll(
          List.of(List.of("Style", Checks.label(spec.style())), List.of("Base", spec.base())));
    }
    if (!spec.sequence().scrambles().isEmpty()) {
      rows.add(List.of("Scramble", Checks.label(spec.scramble())));
    }
    if (spec.skip() > 0) {
      rows.add(List.of("Skip", spec.skip()));
    }
    if (spec.leap() > 1) {
      rows.add(List.of("Leap", spec.leap()));
    }
    List<String> warnings =
        new ArrayList<>(spec.sequence().advice(spec.n(), spec.d()).stream().toList());
    if (isBiased()) {
      warnings.add(
          "Every column holds the same n values, so their small error adds up along a path,"
              + " whatever the seed: a one-year call on 1,000 × 50 comes out 5% too low. To value"
              + " with these points, use the style \"shifted\", or n = 2^k − 1 in base 2, such as"
              + " 1,023.");
    }
    String what =
        hybrid
            ? "Dias's hybrid quasi-random numbers: every column is van der Corput's sequence in an"
                + " order of its own, so each time step is evenly covered and the steps of a path"
                + " are independent."
            : Catalogue.find(PointTerms.functionName(spec.sequence())).help();
    return Report.of(
            spec.sequence().title()
                + " points, "
                + Checks.show(spec.n())
                + " × "
                + Checks.show(spec.d()),
            what
                + " The charts plot "
                + (plotted() < spec.n() ? "the first " + Checks.show(plotted()) : "all the")
                + " points.")
        .withFormula(PointFunctions.callOf(spec).formula())
        .withWarnings(warnings)
        .withTables(List.of(Table.of("Parameters", rows, "Parameter", "Value")))
        .withPlots(pairs.stream().map(this::scatter).toList());
  }

  private boolean isBiased() {
    return spec.sequence() == Sequence.HQR && spec.style() != Style.SHIFTED;
  }

  /** The overview, with what the points gain over random ones, and the cure for their bias. */
  public Report besideRandom(Job job) {
    Report own = overview();
    List<Plot> plots = new ArrayList<>(own.plots());
    Plot random =
        open(Points.of(Sequence.RANDOM, plotted(), Math.min(2, spec.d())), "", job)
            .overview()
            .plots()
            .get(0);
    plots.add(
        1,
        new Plot(
            "RAND(), for comparison",
            random.x(),
            random.y(),
            List.of(
                new Plot.Series(
                    "",
                    Plot.Mark.POINTS,
                    1,
                    random.series().get(0).x(),
                    random.series().get(0).y()))));
    return own.withPlots(plots)
        .withHeadline(purpose())
        .withTables(Stream.concat(own.tables().stream(), PointGain.of(spec, job).stream()).toList())
        .withFixes(
            isBiased()
                ? List.of(new Report.Fix("Switch to shifted", "style", Checks.label(Style.SHIFTED)))
                : List.of());
  }

  /** What the points are good for. */
  private Report.Headline purpose() {
    String fixed = " They stay the same when the sheet recalculates.";
    return switch (spec.sequence()) {
      case HQR ->
          new Report.Headline(
              "Even at every step of a path",
              "Use them in place of RAND() for scenarios of many steps. Each column covers 0 to 1"
                  + " with no gaps or clumps, and the steps along a row are independent."
                  + fixed);
      case RANDOM ->
          new Report.Headline(
              "Like RAND(), but repeatable",
              "Use them as a yardstick for the other sequences." + fixed);
      case LHS ->
          new Report.Headline(
              "Even in each column",
              "Use them where each input acts by itself, as in a sum of costs." + fixed);
      case GRID ->
          new Report.Headline(
              "Every combination, evenly spaced",
              "Use them to tabulate a model of two or three inputs.");
      default ->
          new Report.Headline(
              "Even in the columns together",
              "Use them in place of RAND() to make an average settle in fewer trials. Give the"
                  + " first columns to the inputs that matter most."
                  + fixed);
    };
  }

  /** How even one column is, and how independent one row is. */
  public Report quality(Job job) {
    int n = (int) Math.min(spec.n(), MOST_BINNED);
    int column = Math.min(2, spec.d());
    List<Plot> plots =
        new ArrayList<>(
            List.of(histograms("Dimension " + column, points.column(column - 1, n), spec.seed())));
    long row = spec.n() / 2;
    double[] path = new double[Math.min(spec.d(), LONGEST_PATH)];
    double[] one = new double[1];
    for (int j = 0; j < path.length; j++) {
      points.fill(j, row, 1, one);
      path[j] = one[0];
    }
    SeriesReport.correlogram(path, job).ifPresent(plots::add);
    return Report.of(
            "Quality",
            "Across the points, a column should fill every bin equally. Along a path (here point "
                + Checks.show(row + 1)
                + "), the values should look independent. "
                + SeriesReport.READING)
        .withWarnings(spec.sequence().advice(spec.n(), spec.d()).stream().toList())
        .withTables(List.of(SeriesReport.tests(path, job)))
        .withPlots(plots);
  }

  static Plot histograms(String name, double[] column, long seed) {
    double[] random =
        Points.of(Sequence.RANDOM, column.length, 1).withSeed(seed).open().column(0, column.length);
    return new Plot(
        "Histogram of " + Checks.show(column.length) + " values",
        new Plot.Axis("Value", Plot.Scale.UNIT),
        Plot.Axis.linear("Share in the bin"),
        List.of(
            Plot.histogram("Pseudo-random", 1, random, 0, 1, BINS),
            Plot.histogram(name, 0, column, 0, 1, BINS)));
  }
}
