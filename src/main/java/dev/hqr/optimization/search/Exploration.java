package dev.hqr.optimization.search;

import dev.hqr.points.Points;
import dev.hqr.points.Sequence;
import dev.hqr.simulation.FixedTrials;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.random.Well19937c;

/** Looks over the whole range of the variables, for the places from which to search. */
public final class Exploration {
  private static final int MOST_SCATTERED = 256;

  /** CMA-ES needs about the square of the variables in choices, so beyond this it is left out. */
  private static final int MOST_EVOLVED = 12;

  private Exploration() {}

  /** The present choice, the middle, and the best of many more, the best first. */
  public static List<Candidate> starts(Landscape landscape, double[] present, long seed) {
    List<Variable> variables = landscape.variables();
    int n = variables.size();
    Function<IntToDoubleFunction, double[]> choice =
        shares ->
            IntStream.range(0, n)
                .mapToDouble(j -> variables.get(j).at(shares.applyAsDouble(j)))
                .toArray();
    List<Candidate> starts =
        new ArrayList<>(landscape.at(List.of(present, choice.apply(j -> 0.5))));
    int count = (int) Math.max(4, Math.min(MOST_SCATTERED, landscape.choicesLeft() / 10));
    double[][] points = Points.of(Sequence.SOBOL, count, n).withSeed(seed).open().columns(count, n);
    List<double[]> scattered = new ArrayList<>(List.of(choice.apply(j -> 0), choice.apply(j -> 1)));
    IntStream.range(0, count).forEach(i -> scattered.add(choice.apply(j -> points[j][i])));
    landscape.at(scattered).stream()
        .sorted(Candidate.ORDER)
        .limit(n > MOST_EVOLVED ? 1 : 3)
        .forEach(starts::add);
    starts.sort(Candidate.ORDER);
    int[] places = landscape.movable(any -> true);
    if (places.length >= 2
        && places.length <= MOST_EVOLVED
        && IntStream.range(0, starts.get(0).constraints().length)
            .noneMatch(landscape::isEquation)) {
      starts.add(0, evolved(landscape, starts.get(0), places, seed));
    }
    Set<List<Double>> seen = new HashSet<>();
    return starts.stream().filter(start -> seen.add(Candidate.key(start.values()))).toList();
  }

  /** Hansen's CMA-ES, which passes over jumps and small hollows. */
  private static Candidate evolved(Landscape landscape, Candidate start, int[] places, long seed) {
    Candidate[] best = {start};
    double unit =
        Double.isFinite(start.objective()) && start.objective() != 0
            ? Math.abs(start.objective())
            : 1;
    MultivariateFunction fitness =
        shares -> {
          double[] values = start.values().clone();
          IntStream.range(0, places.length)
              .forEach(i -> values[places[i]] = landscape.variables().get(places[i]).at(shares[i]));
          Candidate tried = landscape.at(values);
          best[0] = tried.beats(best[0]) ? tried : best[0];
          // Any choice that meets the constraints ranks before any that does not.
          return tried.isFeasible()
              ? Math.atan(tried.objective() / unit)
              : 2 + Math.atan(tried.violation());
        };
    int n = places.length;
    int most = (int) Math.min(150.0 * n, landscape.choicesLeft() / 3);
    if (most >= 20 * n && !landscape.isSpent()) {
      new CMAESOptimizer(
              most, Double.NEGATIVE_INFINITY, true, 0, 4, new Well19937c(seed), false, null)
          .optimize(
              new MaxEval(most),
              new ObjectiveFunction(fitness),
              GoalType.MINIMIZE,
              new InitialGuess(
                  Arrays.stream(places)
                      .mapToDouble(
                          j ->
                              (start.values()[j] - landscape.variables().get(j).low())
                                  / landscape.variables().get(j).width())
                      .toArray()),
              new SimpleBounds(new double[n], DoubleStream.generate(() -> 1).limit(n).toArray()),
              new CMAESOptimizer.Sigma(DoubleStream.generate(() -> 0.25).limit(n).toArray()),
              new CMAESOptimizer.PopulationSize(8 + 2 * n));
    }
    return best[0];
  }

  /** Every choice of some stepped variables, with the others as they are in one. */
  public static List<double[]> everyChoice(
      List<Variable> variables, int[] places, double[] others) {
    List<double[]> all = List.of(others);
    for (int j : places) {
      Variable variable = variables.get(j);
      all =
          all.stream()
              .flatMap(
                  choice ->
                      IntStream.range(0, (int) variable.levels())
                          .mapToObj(
                              level -> new FixedTrials.Move(j, variable.level(level)).from(choice)))
              .toList();
    }
    return all;
  }
}
