package dev.hqr.sheet.engine;

import dev.hqr.core.Checks;
import dev.hqr.distributions.Law;
import dev.hqr.math.Hashing;
import dev.hqr.math.InputException;
import dev.hqr.sheet.book.FormulaCell;
import dev.hqr.sheet.book.Ref;
import dev.hqr.sheet.calling.Areas;
import dev.hqr.sheet.calling.Builtin;
import dev.hqr.sheet.calling.Lifting;
import dev.hqr.sheet.calling.Parameter;
import dev.hqr.sheet.calling.Procedure;
import dev.hqr.sheet.calling.RefGrid;
import dev.hqr.sheet.calling.Varying;
import dev.hqr.sheet.calling.Whole;
import dev.hqr.sheet.syntax.Parser;
import dev.hqr.sheet.values.Empty;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.sheet.values.Matrix;
import dev.hqr.sheet.values.Unsupported;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the {@link Varying} values: it takes over each call that would look at one. */
final class Tracer {
  static final int MOST_DRAWS = 200_000;

  /** The functions that take a range's numbers, and pass over the rest. */
  private static final Set<String> OF_NUMBERS =
      Set.of("SUM", "MIN", "MAX", "AVERAGE", "NPV", "SUMPRODUCT");

  /** Those that may give one value in one trial, and several in another. */
  private static final Set<String> RESIZING =
      Set.of("INDEX", "XLOOKUP", "FILTER", "UNIQUE", "SEQUENCE");

  private final Calculation calculation;
  private final AtomicInteger ids;
  private final Roaming roaming;
  private final InverseLaws inverses = new InverseLaws();
  private final Map<Long, Varying> draws = new HashMap<>();

  Tracer(Calculation calculation, AtomicInteger ids, Roaming roaming) {
    this.roaming = roaming;
    this.calculation = calculation;
    this.ids = ids;
  }

  Varying make(
      FormulaCell cell, Varying.Operation operation, List<Varying> needs, Varying.Rule rule) {
    calculation.spend(250 + 16L * needs.size());
    return new Varying(ids.getAndIncrement(), cell, operation, needs, rule, sample(rule));
  }

  private static Object sample(Varying.Rule rule) {
    try {
      return rule.apply(Varying::sample);
    } catch (InputException badParameters) {
      return ErrorValue.NUM;
    }
  }

  /** A cell gets the same draws each time that it is worked out. */
  Varying draw(Evaluator evaluator) {
    long key = (long) evaluator.cell().index() << 32 | evaluator.nextDraw();
    Checks.require(
        draws.size() < MOST_DRAWS,
        "",
        "The workbook makes more than 200,000 random calls, which is HQR's limit.");
    return draws.computeIfAbsent(key, absent -> draw(evaluator.cell(), key));
  }

  Varying draw(FormulaCell cell, long key) {
    double sample = Hashing.unit(Hashing.child(1, key));
    return make(cell, new Varying.Draw(key), List.of(), trial -> sample);
  }

  Varying refused(FormulaCell cell, String what, boolean afterwards) {
    return make(cell, new Varying.Refused(what, afterwards), List.of(), trial -> 0.0);
  }

  /** The call's result, or null if it looks at nothing that varies. */
  @Nullable Object call(Evaluator evaluator, Builtin function, Object[] arguments) {
    if (function.name().startsWith("RAND")) {
      return random(evaluator, function, arguments);
    }
    for (int i = 0; i < arguments.length; i++) {
      if (looksAt(function, arguments, i) && varies(arguments[i])) {
        return apply(evaluator.cell(), function, arguments, null);
      }
    }
    return null;
  }

  private static boolean looksAt(Builtin function, Object[] arguments, int place) {
    return switch (function.signature().at(place)) {
      case BRANCH, PROCEDURE -> false;
      case PLACE -> arguments[place] instanceof Whole;
      case SHAPE ->
          arguments[place] instanceof Whole
                  && Arrays.stream(arguments).noneMatch(Procedure.class::isInstance)
              || arguments.length > 1 && function.name().matches("TOCOL|TOROW");
      default -> !function.name().equals(Parser.PLUS);
    };
  }

  private Object random(Evaluator evaluator, Builtin function, Object[] arguments) {
    if (!function.name().equals("RANDARRAY")) {
      return arguments.length == 0
          ? draw(evaluator)
          : apply(evaluator.cell(), function, arguments, draw(evaluator));
    }
    Object[] size = Arrays.copyOf(arguments, Math.min(2, arguments.length));
    if (Arrays.stream(size).anyMatch(this::varies)) {
      throw new Unsupported("RANDARRAY of a random size");
    }
    if (!(ErrorValue.pass(function.apply(evaluator, size)) instanceof Matrix shape)) {
      return draw(evaluator);
    }
    Object[] one = arguments.clone();
    Arrays.fill(one, 0, size.length, 1.0);
    return Matrix.of(
        shape.rows(),
        shape.columns(),
        (row, column) ->
            one.length <= 2
                ? draw(evaluator)
                : Lifting.single(
                    apply(evaluator.cell(), function, one, draw(evaluator)), evaluator, true));
  }

  /**
   * A random condition chooses a whole range, where an array of conditions chooses value by value.
   *
   * @param single whether only the cell in the formula's row or column will be taken of the result
   */
  Object choose(
      Evaluator evaluator, Builtin function, Object[] arguments, boolean arrays, boolean single) {
    boolean ranges = false;
    for (int i = 0; i < arguments.length; i++) {
      boolean tested = function.signature().at(i) != Parameter.BRANCH;
      boolean range =
          !tested
              && !single
              && (arguments[i] instanceof Whole
                  || arguments[i] instanceof Areas
                  || isSeveral(arguments[i]) && evaluator.matrix(arguments[i]).size() > 1);
      arguments[i] = range ? arguments[i] : Lifting.single(arguments[i], evaluator, arrays);
      if (tested && arguments[i] instanceof Matrix) {
        return evaluator.call(function, arguments);
      }
      ranges |= range;
    }
    return ranges
        ? apply(evaluator.cell(), function, arguments, null)
        : evaluator.call(function, arguments);
  }

  boolean varies(Object value) {
    return !(value instanceof Double) && inside(value).findAny().isPresent();
  }

  /** The varying values that an argument holds. */
  Stream<Varying> inside(Object value) {
    if (value instanceof Varying varying) {
      return Stream.of(varying);
    }
    if (value instanceof Whole whole) {
      return Stream.of(whole.value());
    }
    if (value instanceof Ref range) {
      // The totals of a long range are kept, and with them whether anything in it is random.
      return (calculation.marksOf(() -> calculation.cache().totals(range)) & Calculation.VOLATILE)
              == 0
          ? Stream.of()
          : inside(calculation.read(range));
    }
    if (value instanceof Areas areas) {
      return areas.refs().stream().flatMap(this::inside);
    }
    if (value instanceof RefGrid grid) {
      return inside(grid.refs());
    }
    return value instanceof Matrix matrix
        ? values(matrix).filter(part -> !(part instanceof Double)).flatMap(this::inside)
        : Stream.of();
  }

  static Stream<Object> values(Matrix matrix) {
    return IntStream.range(0, matrix.distinctRows() * matrix.columns()).mapToObj(matrix::get);
  }

  /** The function, worked out in each trial by its one definition. */
  Object apply(FormulaCell cell, Builtin function, Object[] given, @Nullable Varying draw) {
    Set<Varying> needs = new LinkedHashSet<>(draw == null ? List.of() : List.of(draw));
    Object[] arguments = given.clone();
    boolean arrays = false;
    for (int i = 0; i < arguments.length; i++) {
      Parameter parameter = function.signature().at(i);
      if (arguments[i] instanceof Lambda) {
        throw new Unsupported(
            function.name() + " with a LAMBDA, where what it groups or counts is random");
      }
      if (arguments[i] instanceof Matrix matrix && !(matrix instanceof Whole)) {
        arguments[i] = matrix.held();
      }
      if (parameter != Parameter.PLACE || arguments[i] instanceof Whole) {
        inside(arguments[i]).forEach(needs::add);
      }
      arrays |= parameter.forcesArrays();
    }
    Varying.Rule rule =
        trial -> new TrialContext(calculation, cell, trial, draw).apply(function, arguments);
    Object sample = sample(rule);
    boolean several =
        isSeveral(sample)
            || function.signature().givesReferences()
            || RESIZING.contains(function.name())
            || arrays && sample instanceof ErrorValue
            || function.signature().branches()
                && Arrays.stream(arguments).anyMatch(Tracer::isSeveral);
    double[] keys = SearchKeys.of(function, arguments, needs, this::varies, calculation);
    if (!several) {
      List<Object> operands = operands(function, arguments);
      Optional<Law> law =
          sample instanceof Double ? inverses.of(function.name(), operands) : Optional.empty();
      return make(
          cell,
          law.isPresent()
              ? new Varying.Quantile(law.get())
              : keys.length > 0
                  ? new Varying.Lookup(keys)
                  : new Varying.Applied(function.name(), operands),
          List.copyOf(needs),
          trial -> {
            TrialContext context = new TrialContext(calculation, cell, trial, draw);
            Object result = context.apply(function, arguments);
            return isSeveral(result) ? context.pick(result, 1, 1, 0, 0) : result;
          });
    }
    Varying value = make(cell, new Varying.Several(keys), List.copyOf(needs), rule);
    roaming.note(value, function, arguments);
    return whole(value);
  }

  static boolean isSeveral(Object value) {
    return !(value instanceof Double)
        && (value instanceof Ref
            || value instanceof Matrix
            || value instanceof RefGrid
            || value instanceof Areas);
  }

  private List<Object> operands(Builtin function, Object[] arguments) {
    List<Object> operands = new ArrayList<>();
    for (int i = 0; i < arguments.length; i++) {
      Object argument = arguments[i];
      boolean listed = OF_NUMBERS.contains(function.name()) && !(argument instanceof Whole);
      Object cells = listed && argument instanceof Ref range ? calculation.read(range) : argument;
      if (listed
          && cells instanceof Matrix matrix
          && matrix.distinctRows() * matrix.columns() < 100_000
          && !function.name().equals("SUMPRODUCT")) {
        values(matrix)
            .filter(
                part ->
                    part instanceof Double || part instanceof Varying || part instanceof ErrorValue)
            .forEach(operands::add);
      } else if (listed && cells instanceof Matrix matrix && matrix.size() < 100_000) {
        operands.add(
            values(matrix)
                .map(part -> part instanceof Empty || part instanceof String ? 0.0 : part)
                .toList());
      } else {
        operands.add(
            argument == Empty.BLANK && function.signature().at(i) == Parameter.NUMBER
                ? 0.0
                : argument);
      }
    }
    calculation.spend(8L * operands.size());
    return operands;
  }

  private Whole whole(Varying value) {
    FormulaCell cell = value.cell();
    Object sample = value.sample();
    Matrix shape =
        sample instanceof Areas
            ? Matrix.single(sample)
            : new TrialContext(calculation, cell, Varying::sample, null).matrix(sample);
    Map<Long, Varying> picked = new HashMap<>();
    return new Whole(
        value,
        shape.rows(),
        shape.columns(),
        (row, column) ->
            picked.computeIfAbsent(
                (long) row * shape.columns() + column,
                absent ->
                    make(
                        cell,
                        new Varying.Applied("", List.of()),
                        List.of(value),
                        trial ->
                            new TrialContext(calculation, cell, trial, null)
                                .pick(
                                    trial.apply(value),
                                    shape.rows(),
                                    shape.columns(),
                                    row,
                                    column))));
  }

  /** As a cell holds a result: a blank becomes 0. */
  Object filled(Object result) {
    if (result instanceof Matrix matrix) {
      return varies(matrix)
          ? Matrix.of(
              matrix.rows(), matrix.columns(), (row, column) -> filled(matrix.get(row, column)))
          : matrix;
    }
    return result instanceof Varying value && mayBeBlank(value)
        ? make(
            value.cell(),
            new Varying.Applied(Parser.PLUS, List.of(value)),
            List.of(value),
            trial -> Calculation.filled(trial.apply(value)))
        : result;
  }

  private static boolean mayBeBlank(Varying value) {
    return value.operation() instanceof Varying.Applied applied
        && (applied.function().matches("|.?LOOKUP|SINGLE|HYPERLINK")
            || applied.function().matches("IF.*|CHOOSE|SWITCH")
                && applied.operands().stream()
                    .anyMatch(
                        part ->
                            part instanceof Empty
                                || part instanceof Varying inner
                                    && inner.cell() == value.cell()
                                    && mayBeBlank(inner)));
  }
}
