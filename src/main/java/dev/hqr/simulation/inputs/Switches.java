package dev.hqr.simulation.inputs;

import dev.hqr.sheet.engine.FormulaGraph;
import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.syntax.Node;
import dev.hqr.sheet.values.Coercion;
import dev.hqr.sheet.values.Empty;
import dev.hqr.simulation.trace.Trace;
import dev.hqr.simulation.trace.TracedValue;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds a constant that makes formulas such as =IF(B1=1,draw,mean) pass over their draws. */
final class Switches {
  private static final Set<String> CHOICES = Set.of("IF", "IFS", "CHOOSE", "SWITCH", "INDEX");
  private static final List<Object> USUAL_VALUES = List.of(1.0, 0.0, 2.0, 3.0, true, false);
  private static final int MOST_TRIED = 3;
  private static final int MOST_FORMULAS = 16;

  private final Trace trace;
  private final FormulaGraph graph;
  private final Map<Ref, List<FormulaCell>> held = new LinkedHashMap<>();
  private final Map<Ref, Set<Object>> values = new HashMap<>();

  private Switches(Trace trace) {
    this.trace = trace;
    graph = new FormulaGraph(trace.book());
  }

  /** An option that leaves out one risk among many is no such switch. */
  static Optional<Disconnected> find(Trace trace) {
    Switches switches = new Switches(trace);
    Map<Node, Boolean> chooses = new IdentityHashMap<>();
    trace.book().formulas().stream()
        .filter(
            formula ->
                chooses.computeIfAbsent(
                    formula.formula().tree(),
                    tree ->
                        tree.contains(
                            node ->
                                node instanceof Node.Call call && CHOICES.contains(call.name()))))
        .filter(
            formula ->
                !(trace.value(formula.cell()) instanceof TracedValue)
                    && !trace.blocks().isSkipped(formula))
        .forEach(switches::note);
    if (switches.held.isEmpty()) {
      return Optional.empty();
    }
    long connected =
        trace.needed().stream()
            .filter(formula -> switches.graph.calls(formula).stream().anyMatch(RandomCalls::isDraw))
            .count();
    return switches.held.entrySet().stream()
        .sorted(Comparator.comparingInt(entry -> -entry.getValue().size()))
        .limit(MOST_TRIED)
        .filter(entry -> entry.getValue().size() >= connected)
        .flatMap(entry -> switches.turnOn(entry.getKey(), entry.getValue()).stream())
        .findFirst();
  }

  private void note(FormulaCell formula) {
    Ref cell = formula.cell();
    for (Node.Call call : graph.calls(formula)) {
      int place = call.name().equals("INDEX") ? call.arguments().size() - 1 : 0;
      if (CHOICES.contains(call.name()) && call.arguments().size() > 1 && isRandom(call, cell)) {
        Node test = call.arguments().get(place);
        for (Ref constant : constants(test, cell, 2)) {
          List<FormulaCell> own = held.computeIfAbsent(constant, absent -> new ArrayList<>());
          if (own.isEmpty() || own.get(own.size() - 1) != formula) {
            own.add(formula);
          }
          literals(
              call.name().equals("IF") ? test : call,
              values.computeIfAbsent(constant, absent -> new LinkedHashSet<>()));
        }
      }
    }
  }

  private boolean isRandom(Node.Call call, Ref from) {
    return graph.calls(call, from).stream().anyMatch(RandomCalls::isDraw)
        || graph.references(call, from).stream()
            .filter(range -> range.size() <= MOST_FORMULAS)
            .flatMap(Ref::cells)
            .anyMatch(
                cell -> trace.value(cell) instanceof TracedValue value && !value.isParameter());
  }

  /** The typed cells that a test reads, directly or through so many formulas. */
  private List<Ref> constants(Node test, Ref from, int depth) {
    return graph.references(test, from).stream()
        .filter(Ref::isCell)
        .flatMap(
            cell -> {
              FormulaCell owner = cell.owner();
              return owner == null
                  ? Stream.of(cell)
                  : depth == 0
                      ? Stream.of()
                      : constants(owner.formula().tree(), cell, depth - 1).stream();
            })
        .distinct()
        .toList();
  }

  private static void literals(Node node, Set<Object> found) {
    if (node instanceof Node.Literal literal
        && (literal.value() instanceof String || literal.value() instanceof Double)
        && found.size() < MOST_FORMULAS) {
      found.add(literal.value());
    }
    node.children().forEach(child -> literals(child, found));
  }

  private Optional<Disconnected> turnOn(Ref constant, List<FormulaCell> formulas) {
    Object now = trace.value(constant);
    List<FormulaCell> some = formulas.subList(0, Math.min(MOST_FORMULAS, formulas.size()));
    // A switch holds a word, TRUE or FALSE, or a small whole number.
    if (now instanceof Double number && (number != Math.rint(number) || Math.abs(number) > 9)) {
      return Optional.empty();
    }
    return Stream.of(
            Objects.requireNonNull(values.get(constant)), USUAL_VALUES, List.of("Yes", "No"))
        .flatMap(Collection::stream)
        .filter(
            value ->
                !value.equals(now) && (now == Empty.BLANK || value.getClass() == now.getClass()))
        .distinct()
        .filter(value -> 2 * trace.randomWith(constant, value, some) > some.size())
        .findFirst()
        .map(
            value ->
                new Disconnected(
                    true,
                    "The draws are switched off: "
                        + constant
                        + " is "
                        + (now == Empty.BLANK ? "blank" : typed(now))
                        + ", so "
                        + formulas.get(0)
                        + (formulas.size() > 1
                            ? " and " + (formulas.size() - 1) + " more cells are"
                            : " is")
                        + " not random.",
                    List.of(constant + "=" + typed(value))));
  }

  private static String typed(Object value) {
    return value instanceof String text && !text.matches("\\p{L}+")
        ? '"' + text.replace("\"", "\"\"") + '"'
        : Coercion.text(value);
  }
}
