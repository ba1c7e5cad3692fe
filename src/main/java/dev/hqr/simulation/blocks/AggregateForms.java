package dev.hqr.simulation.blocks;

import dev.hqr.math.Kernels;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.sheet.values.Matrix;
import dev.hqr.simulation.trace.TracedValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The forms that sum up many numbers. */
final class AggregateForms {
  private AggregateForms() {}

  static @Nullable Form of(TracedValue.Applied call, Folds folds) {
    if (call.function().equals("SUMPRODUCT")) {
      return products(call.operands());
    }
    Function<List<Object>, Form> maker =
        switch (call.function()) {
          case "SUM" -> x -> sum(x, folds);
          case "AVERAGE" -> x -> mean(x, folds);
          case "MIN" -> x -> extreme(x, Folds.Kind.LEAST, folds);
          case "MAX" -> x -> extreme(x, Folds.Kind.GREATEST, folds);
          case "PRODUCT" -> x -> product(x, folds);
          case "SUMSQ" -> AggregateForms::squares;
          case "VAR", "VAR.S" -> x -> spread(x, 1, false, folds);
          case "VARP", "VAR.P" -> x -> spread(x, 0, false, folds);
          case "STDEV", "STDEV.S" -> x -> spread(x, 1, true, folds);
          case "STDEVP", "STDEV.P" -> x -> spread(x, 0, true, folds);
          case "COUNT" -> x -> folds.of(Folds.Kind.COUNT, x)::into;
          default -> null;
        };
    List<Object> x = maker == null ? null : Operands.listed(call.operands());
    if (maker == null || x == null || x.isEmpty()) {
      return null;
    }
    return call.function().equals("COUNT")
        ? maker.apply(x)
        : Operands.passingErrors(x, maker.apply(x));
  }

  private static Form sum(List<Object> x, Folds folds) {
    Object last = x.get(x.size() - 1);
    boolean gaps = Operands.mayHaveGaps(x);
    Folds.Fold fold = folds.of(gaps ? Folds.Kind.SIZED_SUM : Folds.Kind.SUM, x);
    Form form =
        (lanes, out) -> {
          double[][] rows = fold.of(lanes);
          System.arraycopy(rows[0], 0, out, 0, out.length);
          if (last instanceof Operands.InRange) {
            // Which number is the last may differ from lane to lane.
            RowKernels.deferCancelled(out, rows[1]);
          } else {
            RowKernels.snap(out, lanes.row(last, 0));
          }
        };
    return form.costing(fold::cost);
  }

  /** How many of some values are numbers. */
  private static Form count(List<Object> x, Folds folds) {
    return Operands.mayHaveGaps(x)
        ? folds.of(Folds.Kind.COUNT, x)::into
        : (lanes, out) -> Arrays.fill(out, x.size());
  }

  /** It leaves the count in the third spare row. */
  private static Form mean(List<Object> x, Folds folds) {
    Form sum = sum(x, folds);
    Form count = count(x, folds);
    Form form =
        (lanes, out) -> {
          sum.apply(lanes, out);
          count.apply(lanes, lanes.spare(2));
          Kernels.get().divide(out, lanes.spare(2), out);
        };
    return form.costing(() -> sum.cost(x.size()));
  }

  private static Form extreme(List<Object> x, Folds.Kind kind, Folds folds) {
    boolean gaps = Operands.mayHaveGaps(x);
    if (x.size() == 2 && !gaps) {
      return (lanes, out) ->
          RowKernels.extreme(
              kind == Folds.Kind.LEAST ? -1 : 1,
              lanes.row(x.get(0), 0),
              lanes.row(x.get(1), 1),
              out);
    }
    Folds.Fold fold = folds.of(kind, x);
    Form form =
        (lanes, out) -> {
          fold.into(lanes, out);
          for (int i = 0; gaps && i < out.length; i++) {
            out[i] = out[i] == kind.start ? 0 : out[i];
          }
        };
    return form.costing(fold::cost);
  }

  private static Form product(List<Object> x, Folds folds) {
    Folds.Fold fold = folds.of(Folds.Kind.PRODUCT, x);
    Form count = count(x, folds);
    Form form =
        (lanes, out) -> {
          fold.into(lanes, out);
          count.apply(lanes, lanes.spare(2));
          Kernels.get().select(lanes.spare(2), out, lanes.row(0.0, 0), out);
        };
    return form.costing(fold::cost);
  }

  private static Form squares(List<Object> x) {
    return (lanes, out) -> {
      Arrays.fill(out, 0);
      for (Object operand : x) {
        double[] values = lanes.numbers(operand, 0, 0);
        Kernels.get().addProduct(1, values, values, out);
      }
    };
  }

  private static Form spread(List<Object> x, int lost, boolean root, Folds folds) {
    Form means = mean(x, folds);
    return (lanes, out) -> {
      Kernels kernels = Kernels.get();
      double[] mean = lanes.spare(3);
      double[] gap = lanes.spare(4);
      means.apply(lanes, mean);
      Arrays.fill(out, 0);
      for (Object operand : x) {
        kernels.combine(1, lanes.numbers(operand, 0, 0), -1, mean, gap);
        if (operand instanceof Operands.InRange) {
          kernels.multiply(gap, lanes.isNumber(operand, 0), gap);
        }
        kernels.addProduct(1, gap, gap, out);
      }
      double[] counts = lanes.spare(2);
      for (int i = 0; i < out.length; i++) {
        // Of numbers that are nearly all the same, the spread is mostly rounding.
        out[i] =
            out[i] == 0 || out[i] > 1e-12 * mean[i] * mean[i]
                ? out[i] / (counts[i] - lost)
                : Double.NaN;
      }
      if (root) {
        RowKernels.root(out, out);
      }
    };
  }

  private static @Nullable Form products(List<Object> arrays) {
    if (!arrays.stream().allMatch(array -> Operands.isShapedLike(array, arrays.get(0)))) {
      return null;
    }
    List<Matrix> x = arrays.stream().map(Matrix.class::cast).toList();
    Matrix first = x.get(0);
    int rows = x.stream().mapToInt(Matrix::distinctRows).max().orElseThrow();
    if ((long) rows * first.columns() >= Operands.MOST_LISTED) {
      return null;
    }
    List<Term> terms = new ArrayList<>();
    for (int place = 0; place < rows * first.columns(); place++) {
      double factor = place / first.columns() == rows - 1 ? first.rows() - rows + 1 : 1;
      List<Object> varying = new ArrayList<>();
      for (Matrix array : x) {
        Object cell = array.get(place);
        if (cell instanceof TracedValue value) {
          varying.add(value.isNumber() ? value : new Operands.InRange(value));
        } else if (cell instanceof Double && x.size() > 2) {
          // Three factors are rounded as the rule rounds them only in the same order.
          varying.add(cell);
        } else {
          factor *=
              cell instanceof Double number ? number : cell instanceof ErrorValue ? Double.NaN : 0;
        }
      }
      if (factor != 0 || varying.stream().anyMatch(value -> !(value instanceof Double))) {
        terms.add(new Term(factor, varying));
      }
    }
    return (lanes, out) -> {
      Arrays.fill(out, 0);
      terms.forEach(term -> term.add(lanes, out));
    };
  }

  /** A constant times some values. */
  private record Term(double factor, List<Object> values) {
    void add(Lanes lanes, double[] sum) {
      Kernels kernels = Kernels.get();
      if (values.isEmpty()) {
        kernels.affine(1, sum, factor, sum);
        return;
      }
      double[] product = lanes.numbers(values.get(0), 0, 0);
      for (int k = 1; k < values.size() - 1; k++, product = lanes.spare(0)) {
        kernels.multiply(product, lanes.numbers(values.get(k), 0, 1), lanes.spare(0));
      }
      if (values.size() == 1) {
        kernels.combine(1, sum, factor, product, sum);
      } else {
        kernels.addProduct(
            factor, product, lanes.numbers(values.get(values.size() - 1), 0, 1), sum);
      }
    }
  }
}
