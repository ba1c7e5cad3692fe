package dev.hqr.simulation.trace;

import dev.hqr.core.Job;
import dev.hqr.sheet.calling.Builtin;
import dev.hqr.sheet.calling.Choices;
import dev.hqr.sheet.calling.Context;
import dev.hqr.sheet.calling.Lifting;
import dev.hqr.sheet.calling.Parameter;
import dev.hqr.sheet.calling.RefGrid;
import dev.hqr.sheet.calling.Totals;
import dev.hqr.sheet.engine.Calculation;
import dev.hqr.sheet.engine.Locator;
import dev.hqr.sheet.library.Library;
import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.sheet.model.Worksheet;
import dev.hqr.sheet.syntax.Node;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.sheet.values.LineIndex;
import dev.hqr.sheet.values.Matrix;
import dev.hqr.sheet.values.Unsupported;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The workbook as one trial has it. It only reads, so any number of trials may run at once.
 *
 * @param seen the cells of loops, as they were in the round that made the call
 * @param draw the random number that this call takes, if it takes one
 */
record TrialContext(
    Calculation calculation,
    FormulaCell cell,
    Map<Ref, Matrix> seen,
    Function<TracedValue, Object> trial,
    @Nullable TracedValue draw)
    implements Context {
  Object apply(Builtin function, Object[] arguments) {
    if (function.signature().branches()) {
      return choose(function, arguments);
    }
    Object[] own = new Object[arguments.length];
    boolean lifted = false;
    for (int i = 0; i < own.length; i++) {
      own[i] = resolve(arguments[i]);
      lifted |= own[i] instanceof RefGrid;
    }
    return lifted ? call(function, own) : function.apply(this, own);
  }

  /** Reads no branch but the one taken, so that no other is blamed for an error. */
  private Object choose(Builtin function, Object[] arguments) {
    Object chosen =
        Choices.chosen(
            function,
            this,
            arguments.length,
            i ->
                function.signature().at(i) == Parameter.BRANCH
                    ? resolve(arguments[i])
                    : Lifting.single(resolve(arguments[i]), this, true));
    return chosen == null
        ? call(function, Arrays.stream(arguments).map(this::resolve).toArray())
        : chosen;
  }

  private Object resolve(Object value) {
    if (value instanceof Double) {
      return value;
    }
    if (value instanceof TracedValue traced) {
      return trial.apply(traced);
    }
    if (value instanceof TracedValue.Criterion criterion) {
      return Library.get("&")
          .apply(this, new Object[] {criterion.sign(), trial.apply(criterion.value())});
    }
    if (value instanceof TracedArray whole) {
      return trial.apply(whole.value());
    }
    if (value instanceof RefGrid grid) {
      return new RefGrid((Matrix) resolve(grid.refs()));
    }
    return value instanceof Matrix matrix
        ? new Matrix.View(
            matrix.rows(),
            matrix.columns(),
            matrix.distinctRows(),
            (row, column) -> resolve(matrix.get(row, column)))
        : value;
  }

  /** One value of a result that must have this size, unless it is an error. */
  Object pick(Object result, int rows, int columns, int row, int column) {
    if (result instanceof Double && rows * columns == 1 || result instanceof ErrorValue) {
      return result;
    }
    Matrix matrix = matrix(result);
    requireSize(matrix, rows, columns);
    return matrix.get(row, column);
  }

  static void requireSize(Matrix matrix, int rows, int columns) {
    if (matrix.rows() != rows || matrix.columns() != columns) {
      throw new Unsupported(
          "an array whose size changes from trial to trial. Put it straight into SUM, COUNT or a"
              + " lookup, or give it a fixed size");
    }
  }

  @Override
  public Spreadsheet book() {
    return calculation.book();
  }

  @Override
  public Job job() {
    return calculation.job().perThread().withWarnings(warning -> {});
  }

  @Override
  public Ref caller() {
    return cell.kind() == FormulaCell.Kind.ARRAY ? cell.extent() : cell.cell();
  }

  @Override
  public Matrix read(Ref range) {
    return range.values((row, column) -> resolve(held(range.sheet(), row, column)));
  }

  private Object held(Worksheet sheet, int row, int column) {
    if (!seen.isEmpty()) {
      for (Map.Entry<Ref, Matrix> known : seen.entrySet()) {
        Ref range = known.getKey();
        if (range.sheet() == sheet && range.holds(row, column)) {
          return known.getValue().get(row - range.top(), column - range.left());
        }
      }
    }
    Object value = calculation.finishedValue(sheet, row, column);
    if (value == null) {
      throw new Unsupported(
          "a random reference to " + Ref.cell(sheet, row, column) + ", which is not worked out");
    }
    return value;
  }

  @Override
  public Totals totals(Ref range) {
    Totals totals = new Totals();
    read(range).forEachFilled(totals);
    return totals;
  }

  @Override
  public Optional<LineIndex.Part> index(Ref line) {
    return seen.isEmpty() ? calculation.fixedIndex(line) : Optional.empty();
  }

  @Override
  public Ref spill(Ref anchor) {
    throw new Unsupported("the spill of a cell that is chosen at random");
  }

  @Override
  public Object evaluate(Node node) {
    Locator locator = new Locator(book(), cell.cell());
    if (node instanceof Node.Area area) {
      return locator.area(area);
    }
    Spreadsheet.Defined defined =
        node instanceof Node.Name name ? locator.defined(name.place(), name.name()) : null;
    if (defined != null && defined.formula().tree() instanceof Node.Area area) {
      return locator.area(area);
    }
    if (defined == null && node instanceof Node.Name || node instanceof Node.Literal) {
      return ErrorValue.REF;
    }
    throw new Unsupported("INDIRECT of random text that is no address or name of cells");
  }

  @Override
  public Object call(Builtin function, Object... arguments) {
    return Lifting.call(
        function, arguments.clone(), this, true, (each, own) -> each.apply(this, own));
  }

  @Override
  public double random() {
    return (Double) trial.apply(Objects.requireNonNull(draw));
  }

  @Override
  public LocalDateTime now() {
    return calculation.now();
  }

  @Override
  public void markVolatile() {
    // A trial's result is not compared with a saved one.
  }

  @Override
  public void markApproximate() {
    // Nor is it here.
  }

  @Override
  public void spend(long steps) {
    calculation.job().check();
  }
}
