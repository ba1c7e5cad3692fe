package dev.hqr.simulation.blocks;

import dev.hqr.math.Kernels;
import dev.hqr.sheet.values.Coercion;
import dev.hqr.sheet.values.Matrix;
import dev.hqr.simulation.trace.TracedValue;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The form of a product of matrices, and of the steps that each take one value of it. */
final class ArrayForms {
  private static final int MOST_VALUES = 4096;

  /** One lane of some rows, which hold a matrix along its own rows. */
  private record InLane(int rows, int columns, double[][] values, int lane) implements Matrix {
    @Override
    public Object get(int row, int column) {
      return Coercion.result(values[row * columns + column][lane]);
    }
  }

  private ArrayForms() {}

  static @Nullable Form of(TracedValue step) {
    if (step.operation() instanceof TracedValue.Picked picked && isProduct(step.needs().get(0))) {
      return (lanes, out) -> {
        Column array = lanes.column(step.needs().get(0), step);
        for (int i = 0; i < out.length; i++) {
          out[i] =
              array.other(i) instanceof InLane own
                      && own.rows == picked.rows()
                      && own.columns == picked.columns()
                  ? own.values[picked.row() * own.columns + picked.column()][i]
                  : Double.NaN;
        }
      };
    }
    return isProduct(step)
        ? product((TracedValue.Applied) ((TracedValue.Several) step.operation()).source())
        : null;
  }

  private static boolean isProduct(TracedValue step) {
    return step.operation() instanceof TracedValue.Several several
        && several.source() instanceof TracedValue.Applied call
        && call.function().equals("MMULT");
  }

  private static @Nullable Form product(TracedValue.Applied call) {
    if (!(call.operands().get(0) instanceof Matrix left
        && call.operands().get(1) instanceof Matrix right
        && left.columns() == right.rows()
        && Math.max(left.size(), right.size()) < Operands.MOST_LISTED
        && (long) left.rows() * right.columns() <= MOST_VALUES)) {
      return null;
    }
    List<Object> a = IntStream.range(0, (int) left.size()).mapToObj(left::get).toList();
    List<Object> b = IntStream.range(0, (int) right.size()).mapToObj(right::get).toList();
    if (Stream.concat(a.stream(), b.stream()).anyMatch(Operands::isLogical)) {
      return null;
    }
    Form none = (lanes, out) -> Arrays.fill(out, Double.NaN);
    return none.mendedBy(
            (lanes, step) -> {
              double[][] values = new double[left.rows() * right.columns()][lanes.width()];
              double[] sound = lanes.row(0.0, 2);
              for (int place = 0; place < values.length; place++) {
                for (int k = 0; k < left.columns(); k++) {
                  addProduct(
                      lanes,
                      a.get(place / right.columns() * left.columns() + k),
                      b.get(k * right.columns() + place % right.columns()),
                      values[place]);
                }
                Kernels.get().combine(1, sound, 0, values[place], sound);
              }
              return lane ->
                  sound[lane] == 0 ? new InLane(left.rows(), right.columns(), values, lane) : null;
            })
        .costing((double) left.size() * right.columns() / 2 + 10);
  }

  private static void addProduct(Lanes lanes, Object a, Object b, double[] sum) {
    if (a instanceof Double factor) {
      Kernels.get().combine(1, sum, factor, lanes.row(b, 1), sum);
    } else if (b instanceof Double factor) {
      Kernels.get().combine(1, sum, factor, lanes.row(a, 0), sum);
    } else {
      Kernels.get().addProduct(1, lanes.row(a, 0), lanes.row(b, 1), sum);
    }
  }
}
