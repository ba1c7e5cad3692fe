package dev.hqr.optimization.search;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * Moves continuous variables downhill within the constraints: sequential quadratic programming in a
 * trust region, with Powell's damped BFGS update and a second-order correction (Nocedal and Wright,
 * 2006, chapter 18). Each variable is measured in its own range, and each row, the objective's or a
 * constraint's, in its first slope.
 */
public final class SequentialQuadratic {
  private static final double FIRST_RADIUS = 0.2;
  private static final double LEAST_RADIUS = 1e-9;

  /** A variable that is this near an end of its range is put on it. */
  private static final double SNAP = 1e-7;

  private static final int MOST_CORRECTIONS = 12;

  private final int[] places;
  private double[][] hessian = new double[0][];
  private double[] scales = new double[0];
  private double[] multipliers = new double[0];

  /** For these variables. It keeps what it learns of their curvature from one call to the next. */
  public SequentialQuadratic(int[] places) {
    this.places = places;
  }

  /**
   * @param precision as a share of the objective, the gain that is not worth another step
   * @return the best that it reaches, which meets the constraints if it could
   */
  public Candidate improve(Landscape landscape, double[] start, double precision, int mostSteps) {
    Candidate first = landscape.at(start);
    if (places.length == 0 || first.hasFailed()) {
      return first;
    }
    Candidate at = first;
    Candidate best = first;
    boolean fresh = hessian.length == 0;
    double[][] slopes = fresh ? begin(landscape, at) : slopes(landscape, at);
    double[] penalties = new double[multipliers.length];
    double radius = fresh ? FIRST_RADIUS : FIRST_RADIUS / 4;
    for (int steps = 0, idle = 0;
        steps < mostSteps && idle < 2 && radius > LEAST_RADIUS && !landscape.isSpent(); ) {
      QuadraticProgram.Step step = step(landscape, at, slopes, constraints(at), radius);
      double[] move = step.move();
      Arrays.setAll(
          penalties, k -> Math.max(2 * Math.abs(step.multipliers()[k]) + 1e-6, penalties[k] / 4));
      double[] linear = linear(slopes, constraints(at), move, 1);
      double promised =
          missed(landscape, constraints(at), penalties)
              - missed(landscape, linear, penalties)
              - QuadraticProgram.dot(slopes[0], move)
              - QuadraticProgram.dot(move, times(move)) / 2;
      double length = Arrays.stream(move).map(Math::abs).max().orElse(0);
      double negligible = precision * Math.abs(at.objective()) / scales[0];
      if (!(promised > 1e-3 * negligible + 1e-15)) {
        break;
      }
      Candidate next = moved(landscape, at, move);
      if (!next.hasFailed()
          && merit(landscape, at, penalties) - merit(landscape, next, penalties) < 0.5 * promised
          && penalties.length > 0) {
        // The constraints bend away from their tangents, so the step is taken again from where they
        // really are.
        Candidate corrected =
            moved(
                landscape,
                at,
                step(landscape, at, slopes, linear(slopes, constraints(next), move, -1), radius)
                    .move());
        next =
            merit(landscape, corrected, penalties) < merit(landscape, next, penalties)
                ? corrected
                : next;
      }
      double share =
          (merit(landscape, at, penalties) - merit(landscape, next, penalties)) / promised;
      radius =
          share < 0.1
              ? length / 3
              : share > 0.5 && length > 0.9 * radius ? Math.min(1, 2 * radius) : radius;
      idle =
          promised < negligible && length < 0.9 * radius || promised < negligible / 10
              ? idle + 1
              : 0;
      if (share > 0.01) {
        multipliers = step.multipliers();
        double[][] further = slopes(landscape, next);
        update(between(landscape, at, next), slopes, further);
        at = next;
        slopes = further;
        best = at.beats(best) ? at : best;
        steps++;
      }
    }
    Candidate last = restored(landscape, at, slopes);
    return best.beats(last) ? best : last;
  }

  /** Sets the scales, and starts the Hessian as the curvature along each variable. */
  private double[][] begin(Landscape landscape, Candidate at) {
    Slopes wide = Slopes.at(landscape, at, places, true);
    scales =
        IntStream.range(0, wide.slopes().length)
            .mapToDouble(
                row ->
                    Math.max(
                        MathArrays.safeNorm(wide.slopes()[row]),
                        Math.max(1e-300, 0.01 * MathArrays.safeNorm(wide.curvatures()[row]))))
            .map(scale -> scale > 1e-300 ? scale : 1)
            .toArray();
    double[][] slopes = landscape.mayJump() ? scaled(wide.slopes()) : slopes(landscape, at);
    double[][] bends = scaled(wide.curvatures());
    multipliers = new double[at.constraints().length];
    for (int round = 0; round < 2; round++) {
      double[] diagonal = lagrangian(bends);
      double[] sorted = Arrays.stream(diagonal).sorted().toArray();
      double least = Math.max(0.05 * sorted[sorted.length / 2], 1 / Math.sqrt(places.length));
      hessian =
          MatrixUtils.createRealDiagonalMatrix(
                  Arrays.stream(diagonal).map(bend -> Math.max(bend, least)).toArray())
              .getData();
      multipliers =
          Arrays.stream(step(landscape, at, slopes, constraints(at), 1).multipliers())
              .map(price -> Math.abs(price) < QuadraticProgram.MOST_MULTIPLIER / 2 ? price : 0)
              .toArray();
    }
    return slopes;
  }

  private double[][] slopes(Landscape landscape, Candidate at) {
    return scaled(Slopes.at(landscape, at, places, landscape.mayJump()).slopes());
  }

  private double[][] scaled(double[][] rows) {
    return IntStream.range(0, rows.length)
        .mapToObj(row -> MathArrays.scale(1 / scales[row], rows[row]))
        .toArray(double[][]::new);
  }

  private double[] constraints(Candidate at) {
    return IntStream.range(0, multipliers.length)
        .mapToDouble(k -> at.constraints()[k] / scales[k + 1])
        .toArray();
  }

  private static double[] linear(double[][] slopes, double[] values, double[] move, int sign) {
    return IntStream.range(0, values.length)
        .mapToDouble(k -> values[k] + sign * QuadraticProgram.dot(slopes[k + 1], move))
        .toArray();
  }

  private static double missed(Landscape landscape, double[] values, double[] penalties) {
    return IntStream.range(0, values.length)
        .mapToDouble(
            k ->
                penalties[k]
                    * (landscape.isEquation(k) ? Math.abs(values[k]) : Math.max(0, values[k])))
        .sum();
  }

  private double merit(Landscape landscape, Candidate at, double[] penalties) {
    return at.hasFailed()
        ? Double.POSITIVE_INFINITY
        : at.objective() / scales[0] + missed(landscape, constraints(at), penalties);
  }

  private double[] lagrangian(double[][] rows) {
    double[] sum = rows[0].clone();
    IntStream.range(0, multipliers.length)
        .forEach(k -> Arrays.setAll(sum, i -> sum[i] + multipliers[k] * rows[k + 1][i]));
    return sum;
  }

  private double[] times(double[] move) {
    return Arrays.stream(hessian).mapToDouble(row -> QuadraticProgram.dot(row, move)).toArray();
  }

  private void update(double[] move, double[][] before, double[][] after) {
    if (Arrays.stream(multipliers)
        .anyMatch(price -> Math.abs(price) > QuadraticProgram.MOST_MULTIPLIER / 2)) {
      return;
    }
    double[] seen = MathArrays.ebeSubtract(lagrangian(after), lagrangian(before));
    double[] expected = times(move);
    double modelled = QuadraticProgram.dot(move, expected);
    double curvature = QuadraticProgram.dot(move, seen);
    double trust = curvature >= 0.2 * modelled ? 1 : 0.8 * modelled / (modelled - curvature);
    Arrays.setAll(seen, i -> trust * seen[i] + (1 - trust) * expected[i]);
    double damped = QuadraticProgram.dot(move, seen);
    for (int i = 0; i < move.length && damped > 1e-30; i++) {
      for (int j = 0; j < move.length; j++) {
        hessian[i][j] += seen[i] * seen[j] / damped - expected[i] * expected[j] / modelled;
      }
    }
  }

  private QuadraticProgram.Step step(
      Landscape landscape, Candidate at, double[][] slopes, double[] values, double radius) {
    return program(landscape, at, hessian, slopes, values, i -> radius).solve();
  }

  private QuadraticProgram program(
      Landscape landscape,
      Candidate at,
      double[][] bends,
      double[][] slopes,
      double[] values,
      IntToDoubleFunction radius) {
    double[] shares = shares(landscape, at);
    boolean[] equations = new boolean[values.length];
    IntStream.range(0, values.length).forEach(k -> equations[k] = landscape.isEquation(k));
    return new QuadraticProgram(
        bends,
        slopes[0],
        IntStream.range(0, shares.length)
            .mapToDouble(i -> -Math.min(radius.applyAsDouble(i), shares[i]))
            .toArray(),
        IntStream.range(0, shares.length)
            .mapToDouble(i -> Math.min(radius.applyAsDouble(i), 1 - shares[i]))
            .toArray(),
        Arrays.copyOfRange(slopes, 1, slopes.length),
        values,
        equations);
  }

  /** How far along its range each variable is. */
  private double[] shares(Landscape landscape, Candidate at) {
    return Arrays.stream(places)
        .mapToDouble(
            j ->
                (at.values()[j] - landscape.variables().get(j).low())
                    / landscape.variables().get(j).width())
        .toArray();
  }

  private double[] between(Landscape landscape, Candidate from, Candidate to) {
    return MathArrays.ebeSubtract(shares(landscape, to), shares(landscape, from));
  }

  private Candidate moved(Landscape landscape, Candidate from, double[] move) {
    double[] values = from.values().clone();
    double[] shares = MathArrays.ebeAdd(shares(landscape, from), move);
    for (int i = 0; i < places.length; i++) {
      Variable variable = landscape.variables().get(places[i]);
      values[places[i]] =
          shares[i] < SNAP
              ? variable.low()
              : shares[i] > 1 - SNAP
                  ? variable.high()
                  : variable.within(values[places[i]] + move[i] * variable.width());
    }
    return landscape.at(values);
  }

  /**
   * The nearest choice that meets the constraints. What is at an end of its range stays there, if
   * it can.
   */
  private Candidate restored(Landscape landscape, Candidate from, double[][] slopes) {
    double[][] level = slopes.clone();
    level[0] = new double[places.length];
    Candidate at = from;
    for (int round = 0; round < MOST_CORRECTIONS && !at.isFeasible(); round++) {
      double[] values = constraints(at);
      double size =
          IntStream.range(0, values.length)
              .mapToDouble(k -> landscape.isEquation(k) ? Math.abs(values[k]) : values[k])
              .max()
              .orElse(0);
      double[] shares = shares(landscape, at);
      // The step is found in units of the miss, so that the solver's own precision does not limit
      // it.
      double[][] weights =
          MatrixUtils.createRealDiagonalMatrix(
                  Arrays.stream(shares).map(share -> share == 0 || share == 1 ? 1000 : 1).toArray())
              .getData();
      QuadraticProgram whole = program(landscape, at, weights, level, values, i -> 1000 * size);
      double aim = 0.02 * (round + 1);
      double[] move =
          new QuadraticProgram(
                  weights,
                  level[0],
                  MathArrays.scale(1 / size, whole.lower()),
                  MathArrays.scale(1 / size, whole.upper()),
                  whole.jacobian(),
                  IntStream.range(0, values.length)
                      .mapToDouble(
                          k ->
                              Math.max(-1e6, values[k] / size)
                                  + (landscape.isEquation(k) ? 0 : aim))
                      .toArray(),
                  whole.equations())
              .solve()
              .move();
      Candidate next = moved(landscape, at, MathArrays.scale(size, move));
      if (!(next.violation() < 2 * at.violation())) {
        break;
      }
      at = next;
    }
    return at.beats(from) ? at : from;
  }
}
