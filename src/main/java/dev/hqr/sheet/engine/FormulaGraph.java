package dev.hqr.sheet.engine;

import dev.hqr.sheet.calling.Areas;
import dev.hqr.sheet.calling.Builtin;
import dev.hqr.sheet.calling.Parameter;
import dev.hqr.sheet.library.Library;
import dev.hqr.sheet.model.DataTable;
import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.sheet.syntax.Node;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.sheet.values.Unsupported;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What formulas refer to, as they are written. Every branch counts, and where OFFSET or INDIRECT
 * may lead does not.
 */
public record FormulaGraph(Spreadsheet book) {
  /** The ranges that some cells depend on, and the formulas among them. */
  public record Reach(Set<Ref> ranges, Set<FormulaCell> formulas) {
    public boolean holds(Ref cell) {
      return ranges.stream().anyMatch(range -> range.overlap(cell).isPresent());
    }
  }

  /**
   * A formula's references, in their order. Those of a data table are its formulas and headings.
   */
  public List<Ref> references(FormulaCell formula) {
    DataTable table = book.dataTable(formula);
    if (table == null) {
      return references(formula, formula.cell());
    }
    Ref results = table.results();
    return List.of(
        results.part(-1, -1, 1, results.columns() + 1), results.part(0, -1, results.rows(), 1));
  }

  /** The same, were it filled to another cell. */
  public List<Ref> references(FormulaCell formula, Ref from) {
    List<Ref> found = new ArrayList<>();
    boolean plain = formula.kind() == FormulaCell.Kind.PLAIN;
    collect(formula.formula().tree(), from, plain, plain, new HashSet<>(), found);
    return found;
  }

  /** Those of a part of a formula, with each range whole. */
  public List<Ref> references(Node part, Ref from) {
    List<Ref> found = new ArrayList<>();
    collect(part, from, false, false, new HashSet<>(), found);
    return found;
  }

  /**
   * @param single whether one value is wanted here
   * @param plain whether a range then gives the cell in the formula's row or column
   */
  private void collect(
      Node node,
      Ref from,
      boolean single,
      boolean plain,
      Set<Spreadsheet.Defined> open,
      List<Ref> found) {
    for (Ref range : located(node, from)) {
      found.add(single && plain ? intersected(range, from) : range);
    }
    Spreadsheet.Defined name = defined(node, from);
    if (name != null && open.add(name)) {
      collect(name.formula().tree(), from, single, plain, open, found);
      open.remove(name);
    }
    Builtin function = node instanceof Node.Call call ? Library.find(call.name()) : null;
    List<Node> children = node.children();
    for (int i = 0; i < children.size(); i++) {
      Parameter parameter =
          function != null && function.takes(children.size())
              ? function.signature().at(i)
              : Parameter.VALUES;
      boolean handedOn = node instanceof Node.Brackets || parameter == Parameter.BRANCH;
      collect(
          children.get(i),
          from,
          handedOn ? single : parameter.isSingle(),
          plain && !parameter.forcesArrays(),
          open,
          found);
    }
  }

  private static Ref intersected(Ref range, Ref from) {
    Ref cell =
        Ref.cell(
            range.sheet(),
            range.rows() == 1 ? range.top() : from.top(),
            range.columns() == 1 ? range.left() : from.left());
    return range.overlap(cell).orElse(range);
  }

  private List<Ref> located(Node node, Ref from) {
    Locator locator = new Locator(book, from);
    try {
      if (node instanceof Node.Area area && area.place().book().isEmpty()) {
        Object cells = locator.area(area);
        return cells instanceof Areas areas ? areas.refs() : List.of((Ref) cells);
      }
      if (node instanceof Node.Name name && book.tables().containsKey(name.name())) {
        return List.of(locator.tablePart(new Node.TablePart(name, Set.of(), "", "")));
      }
      return node instanceof Node.TablePart part ? List.of(locator.tablePart(part)) : List.of();
    } catch (ErrorValue.Raised | Unsupported leadsNowhere) {
      return List.of();
    }
  }

  private Spreadsheet.@Nullable Defined defined(Node node, Ref from) {
    if (node instanceof Node.Name name && name.place().book().isEmpty()) {
      return new Locator(book, from).defined(name.place(), name.name());
    }
    return node instanceof Node.Call call && Library.find(call.name()) == null
        ? book.defined(call.name(), from.sheet())
        : null;
  }

  /** A formula's calls, with those of the names that it uses. */
  public List<Node.Call> calls(FormulaCell formula) {
    return calls(formula.formula().tree(), formula.cell());
  }

  public List<Node.Call> calls(Node part, Ref from) {
    List<Node.Call> found = new ArrayList<>();
    Set<Spreadsheet.Defined> seen = new HashSet<>();
    for (Deque<Node> waiting = new ArrayDeque<>(List.of(part)); !waiting.isEmpty(); ) {
      Node node = waiting.pop();
      if (node instanceof Node.Call call) {
        found.add(call);
      }
      waiting.addAll(node.children());
      Optional.ofNullable(defined(node, from))
          .filter(seen::add)
          .ifPresent(name -> waiting.add(name.formula().tree()));
    }
    return found;
  }

  /** Some cells and all that they depend on, leaving out the formulas at which it is to stop. */
  public Reach precedents(Collection<Ref> cells, Predicate<FormulaCell> stop) {
    Reach reach = new Reach(new HashSet<>(), new LinkedHashSet<>());
    for (Deque<Ref> waiting = new ArrayDeque<>(cells); !waiting.isEmpty(); ) {
      Ref range = waiting.pop();
      if (reach.ranges.add(range)) {
        owners(range)
            .filter(owner -> !stop.test(owner) && reach.formulas.add(owner))
            .forEach(owner -> waiting.addAll(references(owner)));
      }
    }
    return reach;
  }

  /** Some formulas, and those of a reach that depend on them. */
  public Set<FormulaCell> dependents(Collection<FormulaCell> sources, Reach among) {
    Map<Ref, List<FormulaCell>> readers = new HashMap<>();
    among.formulas.forEach(
        formula ->
            references(formula)
                .forEach(
                    range ->
                        readers.computeIfAbsent(range, absent -> new ArrayList<>()).add(formula)));
    Map<FormulaCell, List<Ref>> within = new HashMap<>();
    readers
        .keySet()
        .forEach(
            range ->
                owners(range)
                    .forEach(
                        owner ->
                            within.computeIfAbsent(owner, absent -> new ArrayList<>()).add(range)));
    Set<FormulaCell> found = new HashSet<>(sources);
    for (Deque<FormulaCell> waiting = new ArrayDeque<>(sources); !waiting.isEmpty(); ) {
      for (Ref range : within.getOrDefault(waiting.pop(), List.of())) {
        Objects.requireNonNullElse(readers.remove(range), List.<FormulaCell>of()).stream()
            .filter(found::add)
            .forEach(waiting::add);
      }
    }
    return found;
  }

  private static Stream<FormulaCell> owners(Ref range) {
    return range.used().stream().flatMap(Ref::cells).map(Ref::owner).filter(Objects::nonNull);
  }
}
