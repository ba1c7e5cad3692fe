package dev.hqr.simulation.answers;

import dev.hqr.sheet.engine.FormulaGraph;
import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.syntax.Node;
import dev.hqr.sheet.syntax.Parser;
import dev.hqr.sheet.values.Empty;
import dev.hqr.simulation.inputs.RandomCalls;
import dev.hqr.simulation.trace.Trace;
import dev.hqr.simulation.trace.TracedValue;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * Finds the lines that a total adds up, directly or through subtotals. Whatever else a sum's
 * formula adds is a line of that sum's own cell, so the lines always come to the total.
 */
public final class SumLines {
  private static final int MOST_LINES = 2000;
  private static final int DEEPEST = 30;

  private final Trace trace;
  private final FormulaGraph graph;
  private final Map<Ref, Line> lines = new LinkedHashMap<>();

  /**
   * One line.
   *
   * @param cells its cell, or the range between the two that are multiplied
   * @param terms what it comes to: each product of cells, by its weight
   */
  public record Line(Ref cells, Map<List<Ref>, Double> terms) {
    /** From each cell's number. */
    public double amount(ToDoubleFunction<Ref> values) {
      return terms.entrySet().stream()
          .mapToDouble(
              term ->
                  term.getKey().stream()
                      .mapToDouble(values)
                      .reduce(term.getValue(), (a, b) -> a * b))
          .sum();
    }
  }

  /** What one formula adds up, by weight, and whether that is all. */
  private static final class Sum {
    final Map<List<Ref>, Double> terms = new LinkedHashMap<>();
    boolean whole = true;
  }

  private SumLines(Trace trace) {
    this.trace = trace;
    graph = new FormulaGraph(trace.book());
  }

  /** None if there are very many. A cell that is no sum is its own one line. */
  public static List<Line> of(Trace trace, Ref total) {
    SumLines found = new SumLines(trace);
    found.add(total, 1, 0, true);
    return found.lines.size() > MOST_LINES ? List.of() : List.copyOf(found.lines.values());
  }

  /**
   * @param top whether it is the total itself, or what that repeats
   */
  private void add(Ref cell, double weight, int depth, boolean top) {
    FormulaCell formula = cell.owner();
    Sum sum = new Sum();
    if (formula != null
        && formula.extent().isCell()
        && depth < DEEPEST
        && lines.size() <= MOST_LINES
        && !trace.isCircular(formula)
        && (top || trace.value(cell) instanceof TracedValue)) {
      collect(formula.formula().tree(), cell, 1, sum);
    }
    boolean repeats = sum.whole && sum.terms.size() == 1;
    // Within a row, labour plus materials is still one line.
    boolean across =
        sum.terms.keySet().stream()
            .flatMap(List::stream)
            .allMatch(part -> part.sheet() == cell.sheet() && part.top() == cell.top());
    if (sum.terms.size() < 2 && !(repeats && (top || isSubtotal(sum, depth))) || across && !top) {
      put(cell, List.of(cell), weight);
      return;
    }
    sum.terms.forEach(
        (factors, own) -> {
          Ref first = factors.get(0);
          Ref last = factors.get(factors.size() - 1);
          if (factors.size() == 1) {
            add(first, weight * own, depth + 1, top && repeats);
          } else {
            boolean beside =
                first.sheet() == last.sheet()
                    && (first.top() == last.top() || first.left() == last.left());
            put(
                beside
                    ? Ref.between(first.sheet(), first.top(), first.left(), last.top(), last.left())
                    : last,
                factors,
                weight * own);
          }
        });
    if (!sum.whole) {
      put(cell, List.of(cell), weight);
      sum.terms.forEach((factors, own) -> put(cell, factors, -weight * own));
    }
  }

  /** A copy of one line keeps its own name. A copy of a subtotal is looked through. */
  private boolean isSubtotal(Sum copy, int depth) {
    SumLines within = new SumLines(trace);
    within.add(copy.terms.keySet().iterator().next().get(0), 1, depth + 1, false);
    return within.lines.size() > 1;
  }

  private void put(Ref cells, List<Ref> factors, double weight) {
    lines
        .computeIfAbsent(cells, absent -> new Line(cells, new LinkedHashMap<>()))
        .terms
        .merge(factors, weight, Double::sum);
  }

  private void collect(Node node, Ref from, double weight, Sum sum) {
    List<Node> parts = node.children();
    String function = node instanceof Node.Call call ? RandomCalls.plainName(call) : "";
    if (node instanceof Node.Brackets
        || function.equals(Parser.PLUS)
        || function.matches(".*SIM[._]?OUTPUT") && !parts.isEmpty()) {
      collect(parts.get(0), from, weight, sum);
    } else if (function.equals("+") || function.equals("-")) {
      collect(parts.get(0), from, weight, sum);
      collect(parts.get(1), from, function.equals("+") ? weight : -weight, sum);
    } else if (function.equals(Parser.NEGATE)) {
      collect(parts.get(0), from, -weight, sum);
    } else if (function.matches("[*/]") && Double.isFinite(1 / constant(parts.get(1), from))) {
      collect(
          parts.get(0),
          from,
          weight * Math.pow(constant(parts.get(1), from), function.equals("*") ? 1 : -1),
          sum);
    } else if (function.equals("*") && Double.isFinite(constant(parts.get(0), from))) {
      collect(parts.get(1), from, weight * constant(parts.get(0), from), sum);
    } else if (function.equals("SUM")) {
      parts.forEach(part -> addRange(part, from, weight, sum, cell -> true));
    } else if (function.equals("SUBTOTAL") && constant(parts.get(0), from) % 100 == 9) {
      parts.stream()
          .skip(1)
          .forEach(part -> addRange(part, from, weight, sum, cell -> !calls(cell, "SUBTOTAL")));
      // Hidden rows may be left out.
      sum.whole = false;
    } else if (function.equals("SUMPRODUCT")) {
      addProducts(
          parts.size() == 1 && parts.get(0) instanceof Node.Call call && call.name().equals("*")
              ? call.arguments()
              : parts,
          from,
          weight,
          sum);
    } else if (!function.matches("(RISK|VOSE|PSI)OUTPUT")) {
      Optional<Ref> cell = range(node, from).filter(Ref::isCell);
      cell.filter(this::counts)
          .ifPresent(own -> sum.terms.merge(List.of(own), weight, Double::sum));
      sum.whole &= cell.filter(own -> counts(own) || trace.value(own) instanceof Empty).isPresent();
    }
  }

  private void addRange(Node part, Ref from, double weight, Sum sum, Predicate<Ref> taken) {
    range(part, from)
        .ifPresentOrElse(
            range ->
                range.used().stream()
                    .flatMap(Ref::cells)
                    .filter(cell -> counts(cell) && taken.test(cell))
                    .forEach(cell -> sum.terms.merge(List.of(cell), weight, Double::sum)),
            () -> collect(part, from, weight, sum));
  }

  private void addProducts(List<Node> parts, Ref from, double weight, Sum sum) {
    List<Ref> ranges = parts.stream().flatMap(part -> range(part, from).stream()).toList();
    if (ranges.isEmpty()
        || ranges.size() < parts.size()
        || ranges.get(0).size() > MOST_LINES
        || ranges.stream()
            .anyMatch(
                range ->
                    range.rows() != ranges.get(0).rows()
                        || range.columns() != ranges.get(0).columns())) {
      sum.whole = false;
      return;
    }
    for (int i = 0; i < ranges.get(0).size(); i++) {
      int place = i;
      List<Ref> factors =
          ranges.stream()
              .map(range -> range.at(place / range.columns(), place % range.columns()))
              .toList();
      if (factors.stream().allMatch(this::counts)) {
        sum.terms.merge(factors, weight, Double::sum);
      } else if (factors.stream().anyMatch(cell -> trace.value(cell) instanceof TracedValue)) {
        sum.whole = false;
      }
    }
  }

  private boolean counts(Ref cell) {
    return trace.value(cell) instanceof Double
        || trace.value(cell) instanceof TracedValue value && !value.isLogical();
  }

  private boolean calls(Ref cell, String function) {
    FormulaCell formula = cell.owner();
    return formula != null
        && graph.calls(formula).stream().anyMatch(call -> call.name().equals(function));
  }

  /** The cells that a part of a formula is, if it is a plain reference or a name for one. */
  private Optional<Ref> range(Node node, Ref from) {
    List<Ref> found =
        node.children().isEmpty() && graph.calls(node, from).isEmpty()
            ? graph.references(node, from)
            : List.of();
    return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
  }

  /** NaN unless it is a number that does not vary, such as 1000 or (1+B2). */
  private double constant(Node node, Ref from) {
    List<Node> parts = node.children();
    if (node instanceof Node.Literal literal && literal.value() instanceof Double number) {
      return number;
    }
    return switch (node instanceof Node.Call call
        ? call.name()
        : node instanceof Node.Brackets ? "()" : "") {
      case "()" -> constant(parts.get(0), from);
      case "%" -> constant(parts.get(0), from) / 100;
      case "+" -> constant(parts.get(0), from) + constant(parts.get(1), from);
      case "-" -> constant(parts.get(0), from) - constant(parts.get(1), from);
      default ->
          range(node, from).filter(Ref::isCell).map(trace::value).orElse("")
                  instanceof Double number
              ? number
              : Double.NaN;
    };
  }
}
