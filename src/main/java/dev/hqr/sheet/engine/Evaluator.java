package dev.hqr.sheet.engine;

import dev.hqr.core.Checks;
import dev.hqr.core.Job;
import dev.hqr.math.Hashing;
import dev.hqr.sheet.calling.Builtin;
import dev.hqr.sheet.calling.Choices;
import dev.hqr.sheet.calling.Context;
import dev.hqr.sheet.calling.Lifting;
import dev.hqr.sheet.calling.Parameter;
import dev.hqr.sheet.calling.Procedure;
import dev.hqr.sheet.calling.Signature;
import dev.hqr.sheet.calling.Symbolic;
import dev.hqr.sheet.calling.Totals;
import dev.hqr.sheet.library.Library;
import dev.hqr.sheet.model.DataTable;
import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.sheet.syntax.Node;
import dev.hqr.sheet.syntax.Parser;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.sheet.values.LineIndex;
import dev.hqr.sheet.values.Matrix;
import dev.hqr.sheet.values.Unsupported;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Works out one cell's formula. */
public final class Evaluator implements Context {
  /** Some seconds of work. A chain of a million formulas takes a few steps in each. */
  private static final long MOST_STEPS = 50_000_000;

  /**
   * A lambda that calls itself goes about three deeper each time, and Excel stops one at some
   * thousands.
   */
  private static final int DEEPEST = 40_000;

  private final Calculation calculation;
  private final FormulaCell cell;
  private final Locator locator;
  private final NameResolver names;
  private final Lifting.Caller caller = this::apply;
  private final Hooks hooks;
  private long steps;
  private int depth;

  /** How many choices are open whose condition is symbolic, so that every branch is taken. */
  private int undecided;

  /**
   * A hash of the way from the cell down to the call in hand, and how many calls that has made. It
   * does not depend on which branches were taken elsewhere, so it names a random call.
   */
  private long site;

  private int calls;

  /** The part whose caller takes its values, and cannot tell them from a reference. */
  private @Nullable Node wantedAsValue;

  Evaluator(Calculation calculation, Hooks hooks, FormulaCell cell) {
    this.calculation = calculation;
    this.hooks = hooks;
    this.cell = cell;
    site = Hashing.child(0, cell.index());
    locator = new Locator(calculation.book(), cell.cell());
    names = new NameResolver(this, locator, hooks);
  }

  /** A single value, or for a formula that may fill several cells a matrix. */
  Object result() {
    DataTable table = book().dataTable(cell);
    return table == null ? hooks.result(this, this::once) : hooks.table(this, table);
  }

  private Object once() {
    boolean arrays = cell.kind() != FormulaCell.Kind.PLAIN;
    Node tree = cell.formula().tree();
    boolean sum =
        tree instanceof Node.Call call && (call.name().equals("+") || call.name().equals("-"));
    Object value =
        evaluate(
            sum
                ? new Node.Call(Parser.LAST + ((Node.Call) tree).name(), "", tree.children())
                : tree,
            Scope.NONE,
            arrays,
            true);
    if (value instanceof Procedure) {
      return ErrorValue.CALC;
    }
    Object result = Lifting.single(value, this, arrays);
    return result instanceof Matrix && !arrays ? matrix(intersect(result)).get(0, 0) : result;
  }

  /**
   * @param arrays false where a range that stands for a single value gives the cell in the
   *     formula's row or column
   */
  Object evaluate(Node node, Scope scope, boolean arrays) {
    spend(1);
    if (depth > DEEPEST) {
      throw undecided > DEEPEST / 100
          ? new Unsupported(
              "a LAMBDA that calls itself until something random stops it. Give it a most number of"
                  + " steps too, and test that first")
          : calculation.runaway("a LAMBDA or a name that calls itself without end");
    }
    if (node instanceof Node.Area area) {
      return area(area);
    }
    long outerSite = site;
    int outerCalls = calls;
    enter(Hashing.at(site, calls));
    depth++;
    try {
      if (node instanceof Node.Call call) {
        return call(call, scope, arrays);
      }
      if (node instanceof Node.Literal literal) {
        if (literal.value() instanceof Unsupported unknown) {
          throw unknown;
        }
        return literal.value();
      }
      if (node instanceof Node.Brackets brackets) {
        return evaluate(brackets.inside(), scope, arrays, wantedAsValue == node);
      }
      if (node instanceof Node.Name name) {
        return Objects.requireNonNullElse(
            names.value(name.place(), name.name(), scope), ErrorValue.NAME);
      }
      if (node instanceof Node.Apply apply) {
        return names.apply(evaluate(apply.callee(), scope, true), apply.arguments(), scope);
      }
      return locator.tablePart((Node.TablePart) node);
    } catch (ErrorValue.Raised raised) {
      return raised.error();
    } finally {
      depth--;
      site = outerSite;
      calls = outerCalls + 1;
    }
  }

  private Object evaluate(Node node, Scope scope, boolean arrays, boolean asValue) {
    wantedAsValue = asValue ? node : null;
    return evaluate(node, scope, arrays);
  }

  private Object area(Node.Area area) {
    try {
      return locator.area(area);
    } catch (ErrorValue.Raised raised) {
      return raised.error();
    }
  }

  private void enter(long inner) {
    site = inner;
    calls = 0;
  }

  public FormulaCell cell() {
    return cell;
  }

  public Calculation calculation() {
    return calculation;
  }

  /** Names the next random call: the same in each calculation of the cell, and unlike any other. */
  public long nextSite() {
    markVolatile();
    return Hashing.at(site, calls++);
  }

  /** Does some work as if at another site, so that its random calls are that site's. */
  public <T> T atSite(long other, Supplier<T> work) {
    long outerSite = site;
    int outerCalls = calls;
    enter(other);
    T result = work.get();
    site = outerSite;
    calls = outerCalls;
    return result;
  }

  int depth() {
    return depth;
  }

  private Object call(Node.Call call, Scope scope, boolean arrays) {
    List<Node> nodes = call.arguments();
    Object added =
        hooks.knows(call) && !names.isUsers(call, scope)
            ? hooks.call(this, call, node -> evaluate(node, scope, arrays, false), arrays)
            : null;
    if (added != null) {
      return added;
    }

    Builtin function = calculation.function(call.name());
    if (function == null) {
      return names.call(call, scope);
    }
    Signature signature = function.signature();
    if (!signature.takes(nodes.size())) {
      throw new Unsupported(function.name() + " with " + nodes.size() + " arguments");
    }
    if (signature.branches()) {
      return branch(function, nodes, scope, arrays, wantedAsValue == call);
    }
    Object[] arguments = new Object[nodes.size()];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] =
          evaluate(
              nodes.get(i),
              scope,
              arrays || signature.at(i).forcesArrays(),
              signature.at(i).isSingle() && signature.at(i) != Parameter.STRICT_NUMBER);
    }
    return lift(function, arguments, arrays);
  }

  private Object lift(Builtin function, Object[] arguments, boolean arrays) {
    Object whole = hooks.lift(this, function, arguments, arrays);
    return whole == null ? Lifting.call(function, arguments, this, arrays, caller) : whole;
  }

  /**
   * Works out only the arguments that the function asks for, so that a branch not taken can neither
   * fail nor recurse.
   */
  private Object branch(
      Builtin function, List<Node> nodes, Scope scope, boolean arrays, boolean asValue) {
    Object[] known = new Object[nodes.size()];
    long own = site;
    // An array of conditions takes its branches whole, even in a plain formula.
    boolean[] testsArray = {false};
    IntFunction<Object> argument =
        i -> {
          if (known[i] == null) {
            boolean tested = function.signature().at(i) != Parameter.BRANCH;
            enter(Hashing.at(own, i));
            Object value =
                evaluate(nodes.get(i), scope, arrays, tested || asValue && !testsArray[0]);
            known[i] = tested ? Lifting.single(value, this, arrays) : value;
            testsArray[0] |= tested && known[i] instanceof Matrix;
          }
          return known[i];
        };
    Object chosen = Choices.chosen(function, this, known.length, argument);
    if (chosen != null) {
      return chosen;
    }

    int open = Arrays.stream(known).anyMatch(Symbolic.class::isInstance) ? 1 : 0;
    undecided += open;
    for (int i = 0; i < known.length; i++) {
      argument.apply(i);
    }
    undecided -= open;
    return hooks.choose(this, function, known, arrays, asValue);
  }

  private Object apply(Builtin function, Object[] arguments) {
    long outerSite = site;
    int outerCalls = calls;
    enter(Hashing.at(site, calls));
    Object result = hooks.apply(this, function, arguments);
    site = outerSite;
    calls = outerCalls + 1;

    if (result instanceof Matrix made) {
      spend(Math.min(Matrix.MOST_CELLS, (long) made.distinctRows() * made.columns()) / 8);
    }
    return result;
  }

  @Override
  public Object call(Builtin function, Object... arguments) {
    return lift(function, arguments.clone(), true);
  }

  @Override
  public Object intersect(Object value) {
    return value instanceof Symbolic && value instanceof Matrix
        ? hooks.apply(this, Library.get("SINGLE"), new Object[] {value})
        : Context.super.intersect(value);
  }

  @Override
  public Object evaluate(Node node) {
    return evaluate(node, Scope.NONE, true, false);
  }

  @Override
  public void spend(long more) {
    if ((steps + more) >> 16 != steps >> 16) {
      job().check();
    }
    steps += Math.min(more, MOST_STEPS);
    if (steps > MOST_STEPS) {
      throw calculation.runaway(
          "a formula that takes more than " + Checks.show(MOST_STEPS) + " steps");
    }
  }

  @Override
  public Spreadsheet book() {
    return calculation.book();
  }

  @Override
  public Job job() {
    return calculation.job();
  }

  @Override
  public Ref caller() {
    return cell.kind() == FormulaCell.Kind.ARRAY ? cell.extent() : cell.cell();
  }

  @Override
  public Matrix read(Ref range) {
    return calculation.read(range);
  }

  @Override
  public Totals totals(Ref range) {
    return calculation.cache().totals(range);
  }

  @Override
  public Totals carried(Object key, long end, ObjLongConsumer<Totals> rest) {
    return calculation.cache().carried(key, end, rest);
  }

  @Override
  public Optional<LineIndex.Part> index(Ref line) {
    return calculation.cache().indexes().of(line);
  }

  @Override
  public Ref spill(Ref anchor) {
    return calculation.spill(anchor);
  }

  @Override
  public LocalDateTime now() {
    return calculation.now();
  }

  @Override
  public double random() {
    return hooks.random(this);
  }

  @Override
  public void markVolatile() {
    calculation.mark(Calculation.VOLATILE);
  }

  @Override
  public void markApproximate() {
    calculation.mark(Calculation.APPROXIMATE);
  }
}
