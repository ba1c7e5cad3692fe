package dev.hqr.optimization.problem;

import dev.hqr.core.Checks;
import dev.hqr.math.InputException;
import dev.hqr.sheet.engine.Edits;
import dev.hqr.sheet.model.CellRanges;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.sheet.model.StoredNames;
import dev.hqr.sheet.model.Worksheet;
import dev.hqr.sheet.values.Coercion;
import dev.hqr.sheet.values.TypedNumbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Reads the set-up that Excel's Solver keeps in a sheet's hidden names. Its codes are as
 * OpenSolver's source has them: a relation is 1 for at most, 2 for equal, 3 for at least, 4 for
 * whole, 5 for binary and 6 for all different, and solver_neg is 1 where a cell with no lower bound
 * may not be negative.
 */
record SolverNames(Spreadsheet book, Worksheet sheet) {
  private static final List<String> RELATIONS = List.of("<=", "=", ">=");

  /** That of the first sheet that has one. */
  static Optional<StoredProblem> read(Spreadsheet book) {
    return book.sheets().stream()
        .map(sheet -> new SolverNames(book, sheet))
        .filter(own -> !own.text("opt").isEmpty() && !own.text("adj").isEmpty())
        .findFirst()
        .map(SolverNames::problem);
  }

  private String text(String name) {
    Spreadsheet.Defined found = book.defined("SOLVER_" + name.toUpperCase(Locale.ROOT), sheet);
    String text = found == null ? "" : found.formula().text().strip();
    Checks.require(
        !text.contains("#REF!"),
        "",
        "Solver's set-up on the sheet "
            + sheet.name()
            + " refers to a cell that is gone. Mend it in Excel, or give the goal and the decisions"
            + " yourself.");
    return StoredProblem.plain(text);
  }

  private StoredProblem problem() {
    Map<Ref, Ends> cells = new LinkedHashMap<>();
    StoredNames.split(text("adj").replaceAll("^\\((.*)\\)$", "$1")).stream()
        .map(new Edits(book)::find)
        .flatMap(Ref::cells)
        .limit(10_000)
        .forEach(cell -> cells.put(cell, new Ends()));
    List<StoredProblem.Condition> limits = new ArrayList<>();
    for (int n = 1;
        n <= (text("num").matches("\\d{1,4}") ? Integer.parseInt(text("num")) : 0);
        n++) {
      String code = text("rel" + n);
      Checks.require(
          code.matches("[1-5]"),
          "",
          "Solver's constraint "
              + n
              + (code.equals("6")
                  ? " asks that cells be all different, which HQR cannot do."
                  : " has no relation that HQR knows."));
      int relation = Integer.parseInt(code);
      List<Ref> left = new Edits(book).find(text("lhs" + n)).cells().toList();
      String right = text("rhs" + n);
      double[] bounds = bounds(right, left.size(), cells.keySet());
      if (cells.keySet().containsAll(left) && (relation > 3 || bounds.length > 0)) {
        IntStream.range(0, left.size())
            .forEach(
                i ->
                    Objects.requireNonNull(cells.get(left.get(i)))
                        .narrow(relation, relation > 3 ? 0 : bounds[i]));
      } else {
        Checks.require(
            relation <= 3,
            "",
            "Solver's constraint "
                + n
                + " asks for whole numbers in "
                + text("lhs" + n)
                + ", which it does not change.");
        limits.add(
            new StoredProblem.Condition(
                new StoredProblem.Measure("mean", text("lhs" + n)),
                RELATIONS.get(relation - 1),
                right.matches("[-+\\d.E]+") ? right : "mean(" + right + ")",
                ""));
      }
    }
    boolean positive = text("neg").equals("1");
    return new StoredProblem(
        "Solver's set-up on the sheet " + sheet.name(),
        switch (text("typ")) {
          case "2" -> "minimize";
          case "3" -> text("val").isEmpty() ? "0" : text("val");
          default -> "maximize";
        },
        new StoredProblem.Measure("mean", text("opt")),
        spans(cells, positive),
        limits);
  }

  /**
   * The fixed number that each of so many cells is held to, or none if the side is no such thing.
   */
  private double[] bounds(String side, int count, Set<Ref> changing) {
    List<Object> values;
    try {
      Ref range = new Edits(book).find(side);
      values =
          range.size() > count || range.cells().anyMatch(changing::contains)
              ? List.of("")
              : range.cells().map(cell -> cell.sheet().get(cell.top(), cell.left())).toList();
    } catch (InputException noCell) {
      values =
          List.of(
              TypedNumbers.read(side, book.settings().dates()).stream()
                  .<Object>mapToObj(number -> number)
                  .findAny()
                  .orElse(""));
    }
    List<Object> found = values;
    return (found.size() == 1 || found.size() == count)
            && found.stream().allMatch(Double.class::isInstance)
        ? IntStream.range(0, count).mapToDouble(i -> (Double) found.get(i % found.size())).toArray()
        : new double[0];
  }

  /** Cells in a line with the same ends are given together. */
  private static List<StoredProblem.Span> spans(Map<Ref, Ends> cells, boolean positive) {
    Function<Ref, StoredProblem.Span> own =
        cell -> Objects.requireNonNull(cells.get(cell)).span("", positive);
    Map<Ref, Ref> runs = new LinkedHashMap<>();
    cells.keySet().forEach(cell -> runs.put(cell, cell));
    for (Ref run :
        CellRanges.of(cells.keySet(), (one, other) -> own.apply(one).equals(own.apply(other)))) {
      run.cells().skip(1).forEach(runs::remove);
      runs.put(run.at(0, 0), run);
    }
    return runs.values().stream()
        .map(run -> Objects.requireNonNull(cells.get(run.at(0, 0))).span(run.toString(), positive))
        .toList();
  }

  private static final class Ends {
    private double low = Double.NEGATIVE_INFINITY;
    private double high = Double.POSITIVE_INFINITY;
    private boolean whole;

    void narrow(int relation, double bound) {
      low = relation == 2 || relation == 3 || relation == 5 ? Math.max(low, bound) : low;
      high = relation <= 2 ? Math.min(high, bound) : relation == 5 ? Math.min(high, 1) : high;
      whole |= relation > 3;
    }

    StoredProblem.Span span(String cells, boolean positive) {
      double least = Double.isInfinite(low) && positive ? 0 : low;
      DoubleFunction<String> text = end -> Double.isInfinite(end) ? "" : Coercion.text(end);
      return new StoredProblem.Span(
          cells,
          text.apply(whole ? Math.ceil(least) : least),
          text.apply(whole ? Math.floor(high) : high),
          whole ? "1" : "");
    }
  }
}
