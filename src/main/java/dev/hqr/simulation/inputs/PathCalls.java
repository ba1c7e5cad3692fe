package dev.hqr.simulation.inputs;

import dev.hqr.math.Hashing;
import dev.hqr.math.InputException;
import dev.hqr.paths.PathSource;
import dev.hqr.paths.Transitions;
import dev.hqr.sheet.calling.Builtin;
import dev.hqr.sheet.calling.Signature;
import dev.hqr.sheet.engine.Evaluator;
import dev.hqr.sheet.library.Library;
import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.sheet.values.Matrix;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/** Turns a call of SIM.PATH into a row of values that vary. */
final class PathCalls {
  private final Function<Evaluator, Object> draws;

  /** The paths of several assets of one process share their draws, so that they are correlated. */
  private final Map<List<Object>, Long> sites;

  /** For each process of several assets, the cell that asks for each. */
  private final Map<Object, Map<Integer, FormulaCell>> asked = new LinkedHashMap<>();

  PathCalls(Function<Evaluator, Object> draws, Map<List<Object>, Long> sites) {
    this.sites = sites;
    this.draws = draws;
  }

  /** A row for each of some assets of one process. */
  Object paths(Evaluator evaluator, List<PathSource> sources) {
    evaluator.markVolatile();
    PathSource first = sources.get(0);
    Object identity = first.identity();
    if (first.isCorrelated() && sources.size() == 1) {
      asked
          .computeIfAbsent(identity, absent -> new HashMap<>())
          .putIfAbsent(first.asset(), evaluator.cell());
    }

    Map<Integer, Object> normals = new HashMap<>();
    IntFunction<Object> normal =
        place ->
            normals.computeIfAbsent(place, absent -> normal(evaluator, first, identity, place));
    List<Matrix> rows =
        sources.stream()
            .map(
                source ->
                    source instanceof PathSource.Gaussian plain
                        ? inSteps(evaluator, plain, normal)
                        : whole(evaluator, (PathSource.Modelled) source, normal))
            .toList();
    return Matrix.of(rows.size(), rows.get(0).columns(), (row, date) -> rows.get(row).get(0, date));
  }

  /**
   * Refuses two calls that were surely meant to be assets of one process, but whose terms differ.
   */
  void checkPartners() {
    for (Map<Integer, FormulaCell> one : asked.values()) {
      for (Map<Integer, FormulaCell> other : asked.values()) {
        if (!one.keySet().containsAll(other.keySet())
            && !other.keySet().containsAll(one.keySet())) {
          throw new InputException(
              one.values().iterator().next()
                  + " and "
                  + other.values().iterator().next()
                  + " ask SIM.PATH for correlated assets, but their terms differ in more than"
                  + " asset, so their paths would be independent. Give both calls the same terms,"
                  + " with a list for whatever differs, such as drift=5%|3%.");
        }
      }
    }
  }

  private Object normal(Evaluator evaluator, PathSource source, Object identity, int place) {
    return evaluator.call(
        Library.get("NORM.S.INV"),
        source.assets() == 1
            ? draws.apply(evaluator)
            : sharedDraw(evaluator, List.of(identity, place)));
  }

  /** Such a draw is named by its process, since any of the calls may be the first to ask for it. */
  private Object sharedDraw(Evaluator evaluator, List<Object> which) {
    return evaluator.atSite(
        sites.computeIfAbsent(which, absent -> Hashing.child(-1, sites.size())),
        () -> draws.apply(evaluator));
  }

  /** A path that the model works out at once in each trial, and a value for each of its dates. */
  private static Matrix whole(
      Evaluator evaluator, PathSource.Modelled source, IntFunction<Object> normal) {
    Matrix normals = Matrix.of(source.dimension(), 1, (place, first) -> normal.apply(place));
    ThreadLocal<UnaryOperator<double[]>> model = ThreadLocal.withInitial(source::onePath);
    Matrix path =
        evaluator.matrix(
            evaluator.call(
                new Builtin(
                    "SIM.PATH",
                    new Signature("a>array"),
                    a -> Matrix.of(new double[][] {model.get().apply(a.numbers())})),
                normals));
    double start = source.means()[0];
    return Matrix.of(
        1, source.times().length + 1, (row, date) -> date == 0 ? start : path.stretched(0, date));
  }

  /** A path, written out as the formulas that an analyst would use. */
  private static Matrix inSteps(
      Evaluator evaluator, PathSource.Gaussian source, IntFunction<Object> normal) {
    Transitions path = new Transitions(source.process(), source.asset());
    BinaryOperator<Object> plus = (a, b) -> evaluator.call(Library.get("+"), a, b);
    BinaryOperator<Object> times = (a, b) -> evaluator.call(Library.get("*"), a, b);
    List<Object> values = new ArrayList<>(List.of(path.start()));

    Object noise = 0.0;
    for (int step = 0; step < path.steps(); step++) {
      noise = path.decay(step) == 1 ? noise : times.apply(noise, path.decay(step));
      double[] loadings = path.loadings(step);
      int first = step * loadings.length;
      Object shock =
          loadings.length == 1
              ? times.apply(normal.apply(first), loadings[0])
              : evaluator.call(
                  Library.get("SUMPRODUCT"),
                  Matrix.of(new double[][] {loadings}),
                  Matrix.of(1, loadings.length, (row, j) -> normal.apply(first + j)));
      noise = plus.apply(noise, shock);
      Object moved = plus.apply(noise, path.centre(step));
      values.add(
          path.isGeometric()
              ? times.apply(evaluator.call(Library.get("EXP"), moved), path.start())
              : moved);
    }
    return Matrix.columnOf(values).transposed();
  }
}
