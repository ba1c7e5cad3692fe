package dev.hqr.simulation.trace;

import dev.hqr.distributions.Distribution;
import dev.hqr.sheet.calling.Areas;
import dev.hqr.sheet.calling.Args;
import dev.hqr.sheet.calling.Builtin;
import dev.hqr.sheet.calling.Footprint;
import dev.hqr.sheet.calling.Lifting;
import dev.hqr.sheet.calling.Parameter;
import dev.hqr.sheet.calling.Procedure;
import dev.hqr.sheet.calling.RefGrid;
import dev.hqr.sheet.calling.Result;
import dev.hqr.sheet.calling.Signature;
import dev.hqr.sheet.calling.Symbolic;
import dev.hqr.sheet.engine.Calculation;
import dev.hqr.sheet.engine.Evaluator;
import dev.hqr.sheet.library.statistical.Criteria;
import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.values.Empty;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.sheet.values.Matrix;
import dev.hqr.sheet.values.Unsupported;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes over each call that would look at a traced value, and records it as a step. In a trial the
 * step runs the function's own definition. What is known of it beforehand (the type of its result,
 * the arguments that it skips, the cells that it reads) is what its {@link Builtin} declares.
 */
final class Tracer {
  private final Calculation calculation;
  private final StepFactory steps;
  private final DynamicReferences references;
  private final InverseDistributions inverses = new InverseDistributions();

  Tracer(Calculation calculation, StepFactory steps, DynamicReferences references) {
    this.calculation = calculation;
    this.steps = steps;
    this.references = references;
  }

  boolean varies(Object value) {
    return CellsRead.varies(value, calculation);
  }

  /** Whether a call's result depends on a traced value. */
  boolean looksAtTraced(Evaluator evaluator, Builtin function, Object[] arguments) {
    boolean found = false;
    for (int i = 0; i < arguments.length && !found; i++) {
      found = looksAt(function, arguments, i) && varies(arguments[i]);
    }
    found =
        found
            || function.signature().result().isSingle()
                && footprint(evaluator.cell(), function, arguments).stream().anyMatch(this::varies);
    // A lookup that ends at the same place in every trial only hands on what stands there.
    return found
        && (arguments[0] instanceof Symbolic
            || SearchKeys.fixedLine(
                    function,
                    new Args(evaluator, arguments.length, i -> arguments[i]),
                    this::varies)
                == null);
  }

  private static boolean looksAt(Builtin function, Object[] arguments, int place) {
    Object argument = arguments[place];
    return switch (function.signature().at(place)) {
      case BRANCH, PROCEDURE, HANDED_ON -> false;
      case PLACE, SHAPE -> argument instanceof Symbolic;
      // A LAMBDA is traced value by value.
      case ITEMS ->
          argument instanceof TracedArray
              && Arrays.stream(arguments).noneMatch(Procedure.class::isInstance);

      default -> true;
    };
  }

  /**
   * A random condition chooses a whole branch, where an array of conditions chooses value by value.
   * A chosen reference stays one for a caller that can tell, as SUM can of a blank cell.
   */
  Object choose(
      Evaluator evaluator, Builtin function, Object[] arguments, boolean arrays, boolean asValue) {
    Object undecided =
        IntStream.range(0, arguments.length)
            .filter(i -> function.signature().at(i) != Parameter.BRANCH)
            .mapToObj(i -> arguments[i])
            .filter(test -> test instanceof Matrix || test instanceof Symbolic)
            .findFirst()
            .orElseThrow();
    if (!(undecided instanceof Symbolic)) {
      return evaluator.call(function, arguments);
    }

    Object[] values =
        Arrays.stream(arguments)
            .map(each -> Lifting.single(each, evaluator, arrays || !asValue))
            .toArray();
    boolean singles = Arrays.stream(values).noneMatch(Matrix.class::isInstance);
    if (singles && (asValue || Arrays.equals(values, arguments))) {
      return evaluator.call(function, values);
    }
    Object chosen = apply(evaluator.cell(), function, asValue ? values : arguments, null);
    return singles && chosen instanceof TracedArray whole
        ? whole.withValue(evaluator.call(function, values))
        : chosen;
  }

  /**
   * Records a call.
   *
   * @param draw the random number that it takes, if it takes one
   */
  Object apply(FormulaCell cell, Builtin function, Object[] given, @Nullable TracedValue draw) {
    Signature signature = function.signature();
    Object[] arguments = new Object[given.length];
    Arrays.setAll(arguments, i -> prepared(function, i, given[i]));
    CellsRead read = new CellsRead(calculation).add(draw == null ? 0.0 : draw);
    List<Ref> beyond = footprint(cell, function, arguments);
    List<Ref> later = gather(function, arguments, beyond, read);
    Map<Ref, Matrix> seen = read.seen();
    TracedValue.Rule rule =
        trial -> new TrialContext(calculation, cell, seen, trial, draw).apply(function, arguments);
    Object sample = StepFactory.sample(rule);
    TrialContext cells = fixed(cell, seen);
    double[] keys =
        later.isEmpty()
            ? SearchKeys.of(
                function, new Args(cells, arguments.length, i -> arguments[i]), this::varies)
            : null;
    if (keys != null && givesWhatItSeeks(arguments, beyond)) {
      keys = new double[0];
    }
    calculation.spend(keys == null ? 0 : 32L * keys.length);
    TracedValue.Operation operation =
        keys == null ? operation(function, arguments, sample, cells) : new TracedValue.Lookup(keys);

    if (signature.branches()
        ? Arrays.stream(arguments).noneMatch(Tracer::isSeveral)
        : signature.result().isSingle() && !isSeveral(sample)) {
      TracedValue value =
          steps.make(
              cell,
              operation,
              ValueType.of(signature, arguments, sample),
              read.needs(),
              trial -> {
                // An array of references makes any function give an array.
                Object result = rule.apply(trial);
                return isSeveral(result)
                    ? new TrialContext(calculation, cell, seen, trial, null)
                        .pick(result, 1, 1, 0, 0)
                    : result;
              },
              sample);
      references.note(value, later);
      return value;
    }
    TracedValue value =
        steps.make(
            cell,
            new TracedValue.Several(operation),
            ValueType.any(sample),
            read.needs(),
            rule,
            sample);
    if (signature.result() == Result.REFERENCE) {
      if (sample instanceof Ref target) {
        calculation.readAhead(() -> calculation.marksOf(target));
      }
      boolean anywhere = function.footprint() == Footprint.NONE;
      List<Ref> reach = anywhere ? references.noteAnywhere(value) : beyond;
      references.note(value, later);
      return whole(value, reach, seen);
    }
    references.note(value, later);
    return whole(
        value,
        signature.result() == Result.ARRAY
            ? List.of()
            : Arrays.stream(arguments).flatMap(each -> ranges(each).stream()).toList(),
        seen);
  }

  /** Such a lookup's result changes between its keys too. */
  private boolean givesWhatItSeeks(Object[] arguments, List<Ref> beyond) {
    CellsRead table = new CellsRead(calculation);
    Stream.concat(Arrays.stream(arguments).skip(1), beyond.stream()).forEach(table::add);
    return table.needs().contains(arguments[0]);
  }

  private static Object prepared(Builtin function, int place, Object argument) {
    if (argument instanceof Procedure && !(argument instanceof Builtin)) {
      throw new Unsupported(
          function.name() + " with a LAMBDA, where what it groups or counts is random");
    }
    if (place > 0
        && function.signature().at(place - 1) == Parameter.RANGE
        && function.signature().at(place) == Parameter.ANY
        && argument instanceof TracedValue joined
        && joined.operation() instanceof TracedValue.Applied join
        && join.function().equals("&")
        && join.operands().get(0) instanceof String sign
        && Criteria.isSign(sign)
        && join.operands().get(1) instanceof TracedValue value) {
      return new TracedValue.Criterion(sign, value);
    }
    if (argument instanceof TracedArray whole) {
      // To SUM and its kin, a reference to a number is that number.
      return function.signature().at(place) == Parameter.NUMBERS
              && whole.size() == 1
              && whole.get(0, 0) instanceof TracedValue only
              && only.type().isNumber()
          ? only
          : whole;
    }
    return argument instanceof Matrix matrix ? matrix.held() : argument;
  }

  /** Reads what a call needs. Returns the ranges that cannot be worked out before it is. */
  private List<Ref> gather(Builtin function, Object[] arguments, List<Ref> beyond, CellsRead read) {
    Result result = function.signature().result();
    List<Ref> later = new ArrayList<>();
    for (int i = 0; i < arguments.length; i++) {
      Object argument = arguments[i];
      Parameter parameter = function.signature().at(i);
      boolean located = argument instanceof Ref || argument instanceof Areas;
      boolean referred = located && (parameter.isMoved() || parameter == Parameter.PLACE);
      if (!referred || result == Result.ARRAY && parameter.isMoved()) {
        read.add(argument);
      } else if (result == Result.PART && !readIfPossible(argument, read)) {
        later.addAll(ranges(argument));
      }
    }
    if (result == Result.REFERENCE
        || Arrays.stream(arguments).anyMatch(TracedArray.class::isInstance)) {
      later.addAll(beyond);
    } else {
      beyond.forEach(read::add);
    }
    return later;
  }

  /** INDEX may reach back along a column that goes on to depend on it, which is no loop. */
  private boolean readIfPossible(Object cells, CellsRead read) {
    if (calculation.book().settings().iteration().isPresent()) {
      read.add(cells);
      return true;
    }
    return calculation.readAhead(() -> read.add(cells));
  }

  private List<Ref> footprint(FormulaCell cell, Builtin function, Object[] arguments) {
    if (function.footprint() == Footprint.NONE) {
      return List.of();
    }
    Args args = new Args(fixed(cell, Map.of()), arguments.length, i -> arguments[i]);
    try {
      return function.footprint().cells(args, i -> ranges(args.get(i))).stream()
          .flatMap(range -> range.overlap(Ref.all(range.sheet())).stream())
          .toList();
    } catch (ErrorValue.Raised inEveryTrial) {
      return List.of();
    }
  }

  /** The workbook with its traced values as they are. */
  private TrialContext fixed(FormulaCell cell, Map<Ref, Matrix> seen) {
    return new TrialContext(calculation, cell, seen, traced -> traced, null);
  }

  private static List<Ref> ranges(Object argument) {
    if (argument instanceof TracedArray whole) {
      return whole.reach();
    }
    if (argument instanceof Areas areas) {
      return areas.refs();
    }
    return argument instanceof Ref range ? List.of(range) : List.of();
  }

  private TracedValue.Operation operation(
      Builtin function, Object[] arguments, Object sample, TrialContext cells) {
    List<Object> operands = new ArrayList<>();
    for (int i = 0; i < arguments.length; i++) {
      if (arguments[i] instanceof TracedArray
          || arguments[i] instanceof Areas
          || arguments[i] instanceof RefGrid
          || arguments[i] instanceof Matrix && function.signature().at(i) == Parameter.RANGE) {
        return new TracedValue.Opaque();
      }
      boolean zero = arguments[i] == Empty.BLANK && function.signature().at(i) == Parameter.NUMBER;
      operands.add(
          arguments[i] instanceof Ref range
              ? cells.read(range)
              : zero ? (Object) 0.0 : arguments[i]);
    }
    Optional<Distribution> distribution =
        sample instanceof Double ? inverses.of(function.name(), operands) : Optional.empty();
    return distribution.isPresent()
        ? new TracedValue.Quantile(distribution.get())
        : new TracedValue.Applied(function.name(), operands, cells);
  }

  private static boolean isSeveral(Object value) {
    return value instanceof Ref
        || value instanceof Matrix
        || value instanceof RefGrid
        || value instanceof Areas;
  }

  private TracedArray whole(TracedValue value, List<Ref> reach, Map<Ref, Matrix> seen) {
    FormulaCell cell = value.cell();
    Object sample = value.sample();
    Matrix shape =
        sample instanceof Areas || sample instanceof Procedure
            ? Matrix.single(sample)
            : fixed(cell, seen).matrix(sample);
    Map<Long, TracedValue> picked = new HashMap<>();
    Matrix.Filler picker =
        (row, column) ->
            picked.computeIfAbsent(
                (long) row * shape.columns() + column,
                absent -> {
                  TracedValue.Rule rule =
                      trial ->
                          new TrialContext(calculation, cell, seen, trial, null)
                              .pick(trial.apply(value), shape.rows(), shape.columns(), row, column);
                  Object own = StepFactory.sample(rule);
                  return steps.make(
                      cell,
                      new TracedValue.Picked(shape.rows(), shape.columns(), row, column),
                      ValueType.any(own),
                      List.of(value),
                      rule,
                      own);
                });
    return new TracedArray(value, shape.rows(), shape.columns(), picker, reach, seen);
  }

  /** A result that stands only in the trials where an array has its sample's size. */
  Object whileSized(FormulaCell cell, TracedArray array, Object result) {
    int rows = array.rows();
    int columns = array.columns();
    Builtin.Body body =
        a -> {
          TrialContext.requireSize(a.context().matrix(a.get(0)), rows, columns);
          return a.get(1);
        };
    return apply(
        cell,
        new Builtin("LAMBDA", new Signature("mm>part"), body),
        new Object[] {array, result},
        null);
  }

  /** The cells that an array spills into, which a trial has only if it keeps its size. */
  TracedArray spilled(FormulaCell cell, Ref cells, TracedValue array) {

    CellsRead read = new CellsRead(calculation).add(array).add(cells);
    Map<Ref, Matrix> seen = read.seen();
    TracedValue.Rule rule =
        trial -> {
          if (trial.apply(array) instanceof ErrorValue) {
            return cells.at(0, 0);
          }
          TrialContext.requireSize(
              new TrialContext(calculation, cell, seen, trial, null).matrix(trial.apply(array)),
              cells.rows(),
              cells.columns());
          return cells;
        };

    Matrix values = calculation.read(cells).held();
    return new TracedArray(
        steps.make(
            cell,
            new TracedValue.Several(new TracedValue.Opaque()),
            ValueType.any(cells),
            read.needs(),
            rule,
            cells),
        cells.rows(),
        cells.columns(),
        values::get,
        List.of(cells),
        read.seen());
  }
}
