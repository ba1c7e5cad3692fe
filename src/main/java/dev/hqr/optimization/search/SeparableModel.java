package dev.hqr.optimization.search;

import dev.hqr.simulation.FixedTrials;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.math3.util.MathArrays;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.integer.IntegerStrategy;
import org.ojalgo.type.context.NumberContext;

/**
 * Predicts a choice from the single moves that lead to it, as if their effects added up. They
 * nearly do in most models, and each prediction is then tried in truth.
 *
 * @param moves each changes one stepped variable of the centre
 */
record SeparableModel(Landscape landscape, Candidate centre, List<Move> moves) {
  /** The moves whose combinations are all looked at. */
  private static final int CORE = 36;

  private static final double MOST_COMBINATIONS = 150_000;

  /** With this many in a mixed-integer program, ojAlgo takes about a second. */
  private static final int MOST_PROGRAMMED = 400;

  private static final int MOST_ITERATIONS = 3000;

  static {
    // Or it would print a notice about the hardware among the results.
    System.setProperty("shut.up.ojAlgo", "true");
  }

  /**
   * @param changes of the objective, and then of each constraint
   */
  record Move(int variable, double value, double[] changes) {}

  static SeparableModel of(
      Landscape landscape,
      Candidate centre,
      List<FixedTrials.Move> tried,
      List<Candidate> results) {
    return new SeparableModel(
        landscape,
        centre,
        IntStream.range(0, tried.size())
            .filter(i -> !results.get(i).hasFailed())
            .mapToObj(
                i ->
                    new Move(
                        tried.get(i).parameter(),
                        tried.get(i).value(),
                        IntStream.rangeClosed(0, centre.constraints().length)
                            .mapToDouble(
                                row ->
                                    Slopes.value(results.get(i), row) - Slopes.value(centre, row))
                            .toArray()))
            .toList());
  }

  private double[] with(Collection<Move> chosen) {
    double[] values = centre.values().clone();
    chosen.forEach(move -> values[move.variable] = move.value);
    return values;
  }

  /** The typical size of a row's changes. */
  private double[] scales() {
    return IntStream.rangeClosed(0, centre.constraints().length)
        .mapToDouble(
            row ->
                moves.stream()
                    .mapToDouble(move -> Math.abs(move.changes[row]))
                    .filter(size -> size > 0)
                    .average()
                    .orElse(1))
        .toArray();
  }

  /**
   * The moves by their gain, after each constraint is priced as in the program without whole
   * numbers.
   */
  List<Move> ranked() {
    double[] scales = scales();
    int m = centre.constraints().length;
    double[] prices = new double[m];
    // Only each variable's nearest moves are priced, since the others exclude them.
    List<Move> near =
        moves.stream()
            .filter(
                move ->
                    Math.abs(move.value - centre.values()[move.variable])
                        < 1.5 * landscape.variables().get(move.variable).step())
            .toList();
    if (m > 0 && !near.isEmpty()) {
      double[][] rows =
          IntStream.rangeClosed(0, m)
              .mapToObj(
                  row ->
                      near.stream().mapToDouble(move -> move.changes[row] / scales[row]).toArray())
              .toArray(double[][]::new);
      boolean[] equations = new boolean[m];
      IntStream.range(0, m).forEach(k -> equations[k] = landscape.isEquation(k));
      prices =
          new QuadraticProgram(
                  MatrixUtils.createRealIdentityMatrix(near.size()).scalarMultiply(1e-4).getData(),
                  rows[0],
                  new double[near.size()],
                  near.stream().mapToDouble(any -> 1).toArray(),
                  Arrays.copyOfRange(rows, 1, m + 1),
                  IntStream.range(0, m)
                      .mapToDouble(k -> centre.constraints()[k] / scales[k + 1])
                      .toArray(),
                  equations)
              .solve()
              .multipliers();
    }
    double[] priced = prices;
    Map<Move, Double> costs = new IdentityHashMap<>();
    moves.forEach(
        move ->
            costs.put(
                move,
                move.changes[0] / scales[0]
                    + IntStream.range(0, m)
                        .mapToDouble(k -> priced[k] * move.changes[k + 1] / scales[k + 1])
                        .sum()));
    return moves.stream().sorted(Comparator.comparingDouble(costs::get)).toList();
  }

  /**
   * Each variable's best move that gains, all together, and then the better half of those, and so
   * on.
   */
  List<double[]> together(List<Move> ranked) {
    Set<Integer> taken = new HashSet<>();
    List<Move> gains =
        ranked.stream().filter(move -> move.changes[0] < 0 && taken.add(move.variable)).toList();
    return IntStream.iterate(gains.size(), count -> count > 1, count -> count * 2 / 3)
        .mapToObj(count -> with(gains.subList(0, count)))
        .toList();
  }

  private record Prediction(List<Move> chosen, double violation, double objective) {}

  /**
   * The most promising combinations of a few of the best moves. Half are predicted to meet the
   * constraints, and half to miss them by no more than the prediction may be out.
   */
  List<double[]> combinations(List<Move> ranked, int count, Predicate<double[]> isNew) {
    Map<List<Object>, Integer> taken = new HashMap<>();
    List<Move> core =
        ranked.stream()
            .filter(
                move ->
                    taken.merge(
                            List.of(move.variable, move.value > centre.values()[move.variable]),
                            1,
                            Integer::sum)
                        <= 2)
            .limit(CORE)
            .toList();
    int depth = 1;
    for (double all = 0;
        depth < core.size()
            && (all += CombinatoricsUtils.binomialCoefficientDouble(core.size(), depth + 1))
                <= MOST_COMBINATIONS; ) {
      depth++;
    }
    List<Prediction> all = new ArrayList<>();
    extend(
        core,
        0,
        depth,
        new ArrayList<>(),
        IntStream.rangeClosed(0, centre.constraints().length)
            .mapToDouble(row -> Slopes.value(centre, row))
            .toArray(),
        scales(),
        all);
    return DoubleStream.of(0, 0.04)
        .boxed()
        .flatMap(
            slack ->
                all.stream()
                    .sorted(
                        Comparator.<Prediction>comparingDouble(
                                each -> Math.max(slack, each.violation))
                            .thenComparingDouble(Prediction::objective))
                    .map(each -> with(each.chosen))
                    .filter(isNew)
                    .limit(count / 2))
        .toList();
  }

  private void extend(
      List<Move> core,
      int from,
      int depth,
      List<Move> chosen,
      double[] sums,
      double[] scales,
      List<Prediction> found) {
    if (chosen.size() > 1) {
      double violation = 0;
      for (int k = 0; k < sums.length - 1; k++) {
        violation +=
            Math.max(
                    0,
                    (landscape.isEquation(k) ? Math.abs(sums[k + 1]) : sums[k + 1])
                        - landscape.tolerance(k))
                / scales[k + 1];
      }
      if (violation < 0.04 || !centre.isFeasible()) {
        found.add(new Prediction(List.copyOf(chosen), violation, sums[0]));
      }
    }
    for (int i = from; i < core.size() && chosen.size() < depth; i++) {
      Move move = core.get(i);
      if (chosen.stream().noneMatch(other -> other.variable == move.variable)) {
        chosen.add(move);
        extend(core, i + 1, depth, chosen, MathArrays.ebeAdd(sums, move.changes), scales, found);
        chosen.remove(chosen.size() - 1);
      }
    }
  }

  /**
   * The best that the model predicts, by ojAlgo's branch and bound.
   *
   * @param most how many variables may move
   * @param continuous those that move along their slopes
   * @param barred choices of the stepped variables that it is not to give
   */
  Optional<double[]> programmed(
      List<Move> ranked, int most, int[] continuous, List<double[]> barred) {
    List<Move> offered = ranked.subList(0, Math.min(MOST_PROGRAMMED, ranked.size()));
    double[] scales = scales();
    ExpressionsBasedModel program = new ExpressionsBasedModel();
    // One thread and a count of iterations, where a time limit would not repeat.
    program.options.integer(
        IntegerStrategy.DEFAULT.withParallelism(() -> 1).withGapTolerance(NumberContext.of(4, 8)));
    program.options.iterations_abort = MOST_ITERATIONS;
    List<org.ojalgo.optimisation.Expression> rows =
        IntStream.range(0, scales.length).mapToObj(row -> program.addExpression()).toList();
    rows.get(0)
        .weight(1)
        .set(program.addVariable().level(1), rounded(centre.objective() / scales[0]));
    for (int k = 0; k < scales.length - 1; k++) {
      BigDecimal room = rounded(-centre.constraints()[k] / scales[k + 1]);
      rows.get(k + 1)
          .upper(room.add(BigDecimal.valueOf(1e-7)))
          .lower(landscape.isEquation(k) ? room.subtract(BigDecimal.valueOf(1e-7)) : null);
    }
    var moving = program.addExpression().upper(most);
    Map<Integer, org.ojalgo.optimisation.Expression> once = new HashMap<>();
    for (Move move : offered) {
      var taken = program.addVariable().binary();
      IntStream.range(0, scales.length)
          .forEach(row -> rows.get(row).set(taken, rounded(move.changes[row] / scales[row])));
      moving.set(taken, 1);
      once.computeIfAbsent(move.variable, absent -> program.addExpression().upper(1)).set(taken, 1);
    }
    double[][] slopes = Slopes.at(landscape, centre, continuous, true).slopes();
    for (int i = 0; i < continuous.length; i++) {
      Variable variable = landscape.variables().get(continuous[i]);
      double share = (centre.values()[continuous[i]] - variable.low()) / variable.width();
      var along = program.addVariable().lower(rounded(-share)).upper(rounded(1 - share));
      for (int row = 0; row < scales.length; row++) {
        rows.get(row).set(along, rounded(slopes[row][i] / scales[row]));
      }
    }
    for (double[] choice : barred) {
      var same =
          program
              .addExpression()
              .upper(
                  offered.stream().filter(move -> choice[move.variable] == move.value).count() - 1);
      IntStream.range(0, offered.size())
          .forEach(
              i ->
                  same.set(
                      i + 1, choice[offered.get(i).variable] == offered.get(i).value ? 1 : -1));
    }
    Optimisation.Result result = program.minimise();
    if (!result.getState().isFeasible()) {
      return Optional.empty();
    }
    double[] values =
        with(
            IntStream.range(0, offered.size())
                .filter(i -> result.doubleValue(i + 1) > 0.5)
                .mapToObj(offered::get)
                .toList());
    for (int i = 0; i < continuous.length; i++) {
      Variable variable = landscape.variables().get(continuous[i]);
      values[continuous[i]] =
          variable.within(
              values[continuous[i]]
                  + result.doubleValue(1 + offered.size() + i) * variable.width());
    }
    return Optional.of(values);
  }

  private static BigDecimal rounded(double value) {
    return BigDecimal.valueOf(value).setScale(9, RoundingMode.HALF_EVEN);
  }
}
