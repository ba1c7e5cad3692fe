package dev.hqr.sheet.engine;

import dev.hqr.paths.Diffusion;
import dev.hqr.paths.Transitions;
import dev.hqr.sheet.calling.Varying;
import dev.hqr.sheet.library.Library;
import dev.hqr.sheet.values.Coercion;
import dev.hqr.sheet.values.Matrix;
import dev.hqr.terms.PathSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Turns a call of SIM.PATH into a row of values that vary. */
final class PathCalls {
  private final Tracer tracer;

  /** The paths of several assets of one process share their draws, so that they are correlated. */
  private final Map<List<Object>, Varying> shared = new HashMap<>();

  PathCalls(Tracer tracer) {
    this.tracer = tracer;
  }

  Object path(Evaluator evaluator, PathSource source) {
    evaluator.markVolatile();
    return source instanceof PathSource.Gaussian plain
        ? inSteps(evaluator, new Transitions(plain.process(), plain.asset()))
        : whole(evaluator, (PathSource.Modelled) source);
  }

  private Object normal(Evaluator evaluator, int assets, Object process, int place) {
    return evaluator.call(
        Library.get("NORM.S.INV"),
        assets == 1
            ? tracer.draw(evaluator)
            : shared.computeIfAbsent(List.of(process, place), absent -> tracer.draw(evaluator)));
  }

  /** A path that the model works out at once in each trial, and a value for each of its dates. */
  private Object whole(Evaluator evaluator, PathSource.Modelled source) {
    List<Varying> normals =
        IntStream.range(0, source.model().dimension())
            .mapToObj(place -> (Varying) normal(evaluator, source.assets(), source.terms(), place))
            .toList();
    ThreadLocal<UnaryOperator<double[]>> model =
        ThreadLocal.withInitial(() -> source.model().onePath(source.asset()));
    Varying path =
        tracer.make(
            evaluator.cell(),
            new Varying.Several(),
            normals,
            trial -> {
              double[] drawn = new double[normals.size()];
              Arrays.setAll(drawn, place -> (Double) trial.apply(normals.get(place)));
              return Matrix.columnOf(
                  Arrays.stream(model.get().apply(drawn))
                      .<Object>mapToObj(price -> price)
                      .toList());
            });
    List<Object> values = new ArrayList<>(List.of(source.means()[0]));
    for (int date = 1; date <= source.times().length; date++) {
      int row = date;
      values.add(
          tracer.make(
              evaluator.cell(),
              new Varying.Applied("SIM.PATH", List.of()),
              List.of(path),
              trial -> Coercion.result((Double) ((Matrix) trial.apply(path)).get(row, 0))));
    }
    return Matrix.columnOf(values).transposed();
  }

  /** A path, written out as the formulas that an analyst would use. */
  private Object inSteps(Evaluator evaluator, Transitions path) {
    BinaryOperator<Object> plus = (a, b) -> evaluator.call(Library.get("+"), a, b);
    BinaryOperator<Object> times = (a, b) -> evaluator.call(Library.get("*"), a, b);
    List<Object> values = new ArrayList<>(List.of(path.start()));
    Diffusion process = path.process();
    List<Object> key =
        List.of(
            process.kind(),
            process.assets(),
            Arrays.deepHashCode(process.correlation().matrix()),
            Arrays.hashCode(process.times()));
    Object noise = 0.0;
    for (int step = 0; step < path.steps(); step++) {
      noise = path.decay(step) == 1 ? noise : times.apply(noise, path.decay(step));
      double[] loadings = path.loadings(step);
      for (int j = 0; j < loadings.length; j++) {
        Object normal = normal(evaluator, loadings.length, key, step * loadings.length + j);
        noise = plus.apply(noise, times.apply(normal, loadings[j]));
      }
      Object moved = plus.apply(noise, path.centre(step));
      values.add(
          path.isGeometric()
              ? times.apply(evaluator.call(Library.get("EXP"), moved), path.start())
              : moved);
    }
    return Matrix.columnOf(values).transposed();
  }
}
