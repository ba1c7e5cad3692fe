package dev.hqr.simulation.blocks;

import dev.hqr.distributions.Distribution;
import dev.hqr.distributions.DistributionArguments;
import dev.hqr.distributions.Distributions;
import dev.hqr.distributions.Family;
import dev.hqr.distributions.QuantileTable;
import dev.hqr.math.InputException;
import dev.hqr.math.Kernels;
import dev.hqr.sheet.values.Empty;
import dev.hqr.simulation.trace.TracedValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The block forms that turn chances into values of a distribution. */
final class DrawForms {
  /** Rough nanoseconds for a quantile. */
  static final int COST = 10;

  /** No normal score is larger. */
  private static final double FURTHEST = 40;

  /**
   * A normal or lognormal of one draw, with parameters that do not vary. It is finite in every
   * lane.
   */
  record FixedNormal(TracedValue draw, double mean, double deviation, boolean logarithm)
      implements Form {
    @Override
    public void apply(Lanes lanes, double[] out) {
      Kernels.get().inverseNormal(lanes.row(draw), out);
      stretch(out, out);
    }

    /** For a draw whose row holds normal scores. */
    Form fromScores() {
      return (lanes, out) -> stretch(lanes.row(draw), out);
    }

    private void stretch(double[] scores, double[] out) {
      if (logarithm) {
        Kernels.get().exp(deviation, scores, mean, out);
      } else {
        Kernels.get().affine(deviation, scores, mean, out);
      }
    }
  }

  private DrawForms() {}

  static Form of(
      Distribution distribution, TracedValue chance, Map<Distribution, QuantileTable> tables) {
    Distribution.Simple simple = distribution.simple().orElse(null);
    if (simple != null && simple.kind() != Distribution.Kind.UNIFORM) {
      return normal(
          List.of(chance, simple.location(), simple.scale()),
          simple.kind() == Distribution.Kind.LOGNORMAL);
    }
    if (simple != null && chance.operation() instanceof TracedValue.Draw) {
      return (lanes, out) ->
          Kernels.get().affine(simple.scale(), lanes.row(chance), simple.location(), out);
    }
    List<Double> corners = Distributions.corners(distribution);
    return (corners.isEmpty()
            ? standard(chance, tables.computeIfAbsent(distribution, QuantileTable::of))
            : triangle(List.of(chance, corners.get(0), corners.get(1), corners.get(2))))
        .costing(COST);
  }

  /** Where a parameter varies. Null for a family with no form, or with bounds. */
  static @Nullable Form of(TracedValue.Drawn drawn, Map<Distribution, QuantileTable> tables) {
    List<Object> x = new ArrayList<>(drawn.parameters());
    while (!x.isEmpty() && x.get(x.size() - 1) == Empty.BLANK) {
      x.remove(x.size() - 1);
    }
    x.add(0, drawn.chance());
    int count = x.size() - 1;
    Form form =
        switch (drawn.family()) {
          case NORMAL -> count == 2 ? stretched(x, false) : null;
          case LOGNORMAL_LOG -> count == 2 ? stretched(x, true) : null;
          case LOGNORMAL -> count == 2 ? lognormal(x) : null;
          case UNIFORM ->
              count == 2 ? between(x.get(1), x.get(2), standard(x.get(0), chance -> chance)) : null;
          case TRIANGLE -> count == 3 ? triangle(x) : null;
          case PERT -> count == 3 ? pert(x, tables) : null;
          case EVENT -> count == 1 ? event(x.get(0), x.get(1)) : null;
          case BINOMIAL -> count == 2 && x.get(1).equals(1.0) ? event(x.get(0), x.get(2)) : null;
          case EXPONENTIAL ->
              count == 1 ? scaled(x.get(0), Family.GAMMA, 1.0, x.get(1), tables) : null;
          case GAMMA, WEIBULL ->
              count == 2 ? scaled(x.get(0), drawn.family(), x.get(1), x.get(2), tables) : null;
          case BETA ->
              count == 4 && x.get(1) instanceof Double a && x.get(2) instanceof Double b
                  ? between(x.get(3), x.get(4), tabulated(x.get(0), Family.BETA, a, b, tables))
                  : null;
          default -> null;
        };
    return form == null ? null : form.costing(COST);
  }

  private static Form standard(Object chance, QuantileTable table) {
    return (lanes, out) -> table.fill(lanes.row(chance, 0), out);
  }

  /** One that leaves every lane to the rule, if the parameters are bad. */
  private static Form tabulated(
      Object chance,
      Family family,
      double first,
      double second,
      Map<Distribution, QuantileTable> tables) {
    try {
      return standard(
          chance,
          tables.computeIfAbsent(
              family.of(DistributionArguments.of(first, second)), QuantileTable::of));
    } catch (InputException bad) {
      return (lanes, out) -> Arrays.fill(out, Double.NaN);
    }
  }

  /** Stretches a variable that runs from 0 to 1. */
  private static Form between(Object min, Object max, Form unit) {
    return (lanes, out) -> {
      unit.apply(lanes, out);
      double[] low = lanes.row(min, 0);
      double[] high = lanes.row(max, 1);
      for (int i = 0; i < out.length; i++) {
        out[i] = low[i] <= high[i] ? low[i] + (high[i] - low[i]) * out[i] : Double.NaN;
      }
    };
  }

  private static @Nullable Form scaled(
      Object chance,
      Family family,
      Object shape,
      Object scale,
      Map<Distribution, QuantileTable> tables) {
    if (!(shape instanceof Double fixed)) {
      return null;
    }
    Form unit = tabulated(chance, family, fixed, 1, tables);
    return (lanes, out) -> {
      unit.apply(lanes, out);
      double[] scales = lanes.row(scale, 0);
      for (int i = 0; i < out.length; i++) {
        out[i] = scales[i] > 0 ? scales[i] * out[i] : Double.NaN;
      }
    };
  }

  /** Three points that move together, as shares of one amount do, keep one shape. */
  private static @Nullable Form pert(List<Object> x, Map<Distribution, QuantileTable> tables) {
    double[] sample =
        x.stream()
            .skip(1)
            .mapToDouble(
                each ->
                    (each instanceof TracedValue value ? value.sample() : each)
                            instanceof Double number
                        ? number
                        : Double.NaN)
            .toArray();
    double share = (sample[1] - sample[0]) / (sample[2] - sample[0]);
    double rounded = Math.rint(share * 1e12) / 1e12;
    if (!(rounded >= 0 && rounded <= 1)) {
      return null;
    }
    Form stretched =
        between(
            x.get(1),
            x.get(3),
            tabulated(x.get(0), Family.BETA, 1 + 4 * rounded, 5 - 4 * rounded, tables));
    return (lanes, out) -> {
      stretched.apply(lanes, out);
      double[] low = lanes.row(x.get(1), 0);
      double[] likely = lanes.row(x.get(2), 1);
      double[] high = lanes.row(x.get(3), 2);
      for (int i = 0; i < out.length; i++) {
        boolean alike =
            Math.abs(likely[i] - low[i] - rounded * (high[i] - low[i]))
                <= 1e-11 * (high[i] - low[i]);
        out[i] = alike && low[i] <= likely[i] && likely[i] <= high[i] ? out[i] : Double.NaN;
      }
    };
  }

  private static Form event(Object chance, Object probability) {
    return (lanes, out) -> {
      double[] u = lanes.row(chance, 0);
      double[] p = lanes.row(probability, 1);
      for (int i = 0; i < out.length; i++) {
        out[i] =
            u[i] > 0 && u[i] < 1 && p[i] >= 0 && p[i] <= 1
                ? Double.doubleToRawLongBits(1 - p[i] - u[i]) >>> 63
                : Double.NaN;
      }
    };
  }

  /** The operands are the chance, and then the least, likeliest and greatest values. */
  private static Form triangle(List<Object> x) {
    return (lanes, out) -> {
      double[] u = lanes.row(x.get(0), 0);
      double[] low = lanes.row(x.get(1), 1);
      double[] likely = lanes.row(x.get(2), 2);
      double[] high = lanes.row(x.get(3), 3);
      double[] above = lanes.spare(4);
      double[] side = lanes.spare(5);
      RowKernels.triangle(u, low, likely, high, out, above, side);
      Kernels.get().select(side, out, above, out);
      for (int i = 0; i < out.length; i++) {
        out[i] =
            u[i] > 0 && u[i] < 1 && low[i] <= likely[i] && likely[i] <= high[i]
                ? out[i]
                : Double.NaN;
      }
    };
  }

  /** From its own mean and standard deviation. */
  private static Form lognormal(List<Object> x) {
    return (lanes, out) -> {
      double[] mean = lanes.row(x.get(1), 1);
      double[] sd = lanes.row(x.get(2), 2);
      double[] variance = lanes.spare(3);
      Arrays.setAll(
          out,
          i ->
              sd[i] > 1e-3 * mean[i] && mean[i] > 0
                  ? 1 + sd[i] / mean[i] * sd[i] / mean[i]
                  : Double.NaN);
      RowKernels.log(out, variance);
      double[] chance = lanes.row(x.get(0), 0);
      Kernels.get().inverseNormal(chance, out);
      Arrays.setAll(
          out,
          i ->
              chance[i] > 1e-16 && chance[i] < 1
                  ? out[i] * Math.sqrt(variance[i]) - variance[i] / 2
                  : Double.NaN);
      Kernels.get().exp(1, out, 0, out);
      Kernels.get().multiply(out, mean, out);
    };
  }

  /** The operands are the chance, the mean and the standard deviation. */
  static Form normal(List<Object> x, boolean logarithm) {
    if (x.get(0) instanceof TracedValue draw
        && draw.operation() instanceof TracedValue.Draw
        && x.get(1) instanceof Double centre
        && x.get(2) instanceof Double spread
        && spread > 0
        && Math.abs(centre) + FURTHEST * spread < (logarithm ? 700 : 1e300)) {
      return new FixedNormal(draw, centre, spread, logarithm);
    }
    return stretched(x, logarithm);
  }

  private static Form stretched(List<Object> x, boolean logarithm) {
    return (lanes, out) -> {
      double[] chance = lanes.row(x.get(0), 0);
      double[] mean = lanes.row(x.get(1), 1);
      double[] sd = lanes.row(x.get(2), 2);
      Kernels.get().inverseNormal(chance, out);
      for (int i = 0; i < out.length; i++) {
        out[i] =
            chance[i] > 1e-16 && chance[i] < 1 && sd[i] > 0 ? mean[i] + sd[i] * out[i] : Double.NaN;
      }
      if (logarithm) {
        Kernels.get().exp(1, out, 0, out);
      }
    };
  }

  /** RANDBETWEEN with fixed bounds. */
  static @Nullable Form whole(List<Object> x, TracedValue draw) {
    if (!(x.get(0) instanceof Double least && x.get(1) instanceof Double most && least <= most)) {
      return null;
    }
    double first = Math.ceil(least);
    double count = Math.max(0, Math.floor(most) - first + 1);
    return (lanes, out) -> {
      double[] chances = lanes.row(draw);
      for (int i = 0; i < out.length; i++) {
        out[i] = first + Math.floor(count * chances[i]);
      }
    };
  }
}
