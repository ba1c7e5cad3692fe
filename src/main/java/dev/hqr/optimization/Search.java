package dev.hqr.optimization;

import dev.hqr.core.Job;
import dev.hqr.math.Hashing;
import dev.hqr.optimization.search.Candidate;
import dev.hqr.optimization.search.Exploration;
import dev.hqr.optimization.search.SequentialQuadratic;
import dev.hqr.optimization.search.SteppedSearch;
import dev.hqr.optimization.search.Variable;
import dev.hqr.simulation.Design;
import dev.hqr.simulation.FixedTrials;
import dev.hqr.simulation.Measurement;
import dev.hqr.simulation.ParametricModel;
import dev.hqr.simulation.Simulation;
import dev.hqr.statistics.Figure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Searches on fixed trials, few at first and more near the end, with the solvers that suit the
 * variables. It then makes sure of the constraints on other trials.
 */
final class Search {
  private static final int MOST_LISTED = 20_000;
  private static final int MOST_STARTS = 4;
  private static final int MOST_CHECKS = 6;

  /** As a share of the goal, the gain that is worth another step in each stage. */
  private static final double[] PRECISIONS = {1e-4, 2e-5, 1e-5};

  /**
   * A constraint is tightened by this many half-widths of its 95% interval, so that it fails under
   * 1 time in 100.
   */
  private static final double MARGIN = 1.3;

  private final ParametricModel model;
  private final Scoring scoring;
  private final Effort effort;
  private final Tally tally;
  private final long seed;
  private final boolean jumps;
  private final List<Variable> variables;

  /** The same, where one with very many steps has none. */
  private final List<Variable> relaxed;

  private final Map<Integer, FixedTrials> trials = new HashMap<>();
  private Design design;
  private long measurements;

  Search(
      ParametricModel model,
      Scoring scoring,
      List<Variable> variables,
      boolean mayRelax,
      Effort effort,
      Tally tally,
      long seed) {
    this.model = model;
    this.scoring = scoring;
    this.variables = variables;
    this.effort = effort;
    this.tally = tally;
    this.seed = seed;
    jumps = model.mayJump();
    design = model.unfitted();
    relaxed =
        !mayRelax || isListed()
            ? variables
            : variables.stream()
                .map(
                    own ->
                        own.step() > 0 && own.isFine()
                            ? new Variable(own.low(), own.at(1), 0)
                            : own)
                .toList();
  }

  /** Whether there are so few choices that every one is tried. */
  boolean isListed() {
    double count = variables.stream().mapToDouble(Variable::levels).reduce(1, (a, b) -> a * b);
    return count <= 64
        || count <= MOST_LISTED
            && count * effort.trials()[0] * model.trialCost() <= 2 * effort.budget();
  }

  private boolean isUncertain() {
    return IntStream.range(0, scoring.count()).anyMatch(scoring::isUncertain);
  }

  private boolean isStepped() {
    return relaxed.stream().noneMatch(Variable::isContinuous);
  }

  /** After the first, each stage's points are fitted to the model at the best choice so far. */
  Stage stage(int index, double[] near, List<Variable> over, Job job) {
    if (!trials.containsKey(index)) {
      design =
          index == 0
              ? design
              : model.fitted(near, any -> true, Hashing.child(seed, 10 + index), job.part(0, 0));
      trials.put(
          index,
          design.fix(
              effort.trials()[index], Hashing.child(seed, index), !isStepped(), job.part(0, 0)));
    }
    return new Stage(
        Objects.requireNonNull(trials.get(index)),
        scoring,
        over,
        jumps,
        effort.budget(),
        tally,
        job);
  }

  /**
   * The best that the first stage finds from anywhere, and all that it tried if the variables are
   * stepped.
   */
  List<Candidate> explore(double[] present, Job job) {
    Stage stage = stage(0, present, relaxed, job);
    if (isListed()) {
      return sorted(
          stage.at(Exploration.everyChoice(variables, stage.movable(any -> true), present)));
    }
    List<Candidate> found = new ArrayList<>(Exploration.starts(stage, present, seed));
    SteppedSearch stepped = new SteppedSearch(stage, 6);
    int starts = variables.size() > 30 ? 1 : MOST_STARTS;
    for (Candidate start : found.stream().filter(own -> !own.hasFailed()).limit(starts).toList()) {
      found.add(
          improve(
              stage,
              new SequentialQuadratic(stage.movable(Variable::isContinuous)),
              stepped,
              start.values(),
              0));
    }
    return sorted(found);
  }

  private static List<Candidate> sorted(Collection<Candidate> found) {
    return found.stream().sorted(Candidate.ORDER).toList();
  }

  private Candidate improve(
      Stage stage,
      SequentialQuadratic continuous,
      SteppedSearch stepped,
      double[] start,
      int index) {
    double[] from =
        stage.movable(own -> !own.isContinuous()).length == 0
            ? start
            : stepped.improve(start, index == 0).values();
    // A few variables cost little, so their own digits are settled too.
    return continuous.improve(
        stage, from, PRECISIONS[index] * (variables.size() <= 12 ? 1e-3 : 1), index == 0 ? 40 : 60);
  }

  /**
   * From what {@link #explore} found, the answer. It is the nearest miss if none meets the
   * constraints.
   */
  Candidate finish(List<Candidate> explored, Job job) {
    return isStepped() ? race(explored, job) : descend(explored.get(0), job);
  }

  private Candidate descend(Candidate start, Job job) {
    Candidate best = start;
    SequentialQuadratic solver =
        new SequentialQuadratic(
            IntStream.range(0, relaxed.size())
                .filter(j -> relaxed.get(j).isContinuous())
                .toArray());
    for (int index = 1; index < Effort.STAGES && !job.isFinishing(); index++) {
      Stage stage = stage(index, best.values(), relaxed, job.step(index - 1, Effort.STAGES));
      best = improve(stage, solver, new SteppedSearch(stage, 2), best.values(), index);
    }
    Job last = job.step(Effort.STAGES - 1, Effort.STAGES);
    boolean far = true;
    for (int round = 0; round < 3 && far && isUncertain() && !best.hasFailed(); round++) {
      double[] before = scoring.offsets().clone();
      far = calibrate(best, last) && !job.isFinishing();

      Stage stage = latest(relaxed, last);
      Candidate tightened = solver.improve(stage, best.values(), PRECISIONS[2], 5);
      tightened =
          tightened.isFeasible()
              ? tightened
              : improve(stage, solver, new SteppedSearch(stage, 2), tightened.values(), 2);
      if (!tightened.isFeasible() && best.isFeasible()) {
        // There is no room for a margin. The last measurement will say whether it holds.
        System.arraycopy(before, 0, scoring.offsets(), 0, before.length);
        break;
      }
      best = tightened;
    }
    return relaxed.equals(variables) ? best : rounded(best.values(), last);
  }

  /**
   * Offsets each constraint by how far the search's trials are out at a candidate, and by a margin
   * for error.
   *
   * @return whether a limit is so far from the candidate that the trials may be out by another
   *     amount there
   */
  private boolean calibrate(Candidate candidate, Job job) {
    int[] uncertain = IntStream.range(0, scoring.count()).filter(scoring::isUncertain).toArray();
    if (uncertain.length == 0) {
      return false;
    }
    Measurement measured = measureConstraints(candidate.values(), job);
    boolean far = false;
    for (int k : uncertain) {
      Figure excess = scoring.excess(k, measured);
      double wanted = excess.value() + (scoring.isEquation(k) ? 0 : MARGIN * excess.halfWidth());
      scoring.offsets()[k] += Double.isFinite(wanted) ? wanted - candidate.constraints()[k] : 0;
      far |=
          Math.max(wanted, candidate.constraints()[k]) > -tolerance(k, excess)
              && Math.abs(wanted) > 30 * excess.halfWidth() + scoring.tolerance(k);
    }
    return far;
  }

  /** How near its limit a constraint must be to count as on it. */
  double tolerance(int constraint, Figure excess) {
    return 1e-6 * scoring.size(constraint) + excess.halfWidth() / 2;
  }

  private Candidate rounded(double[] values, Job job) {
    Stage stage = latest(variables, job);
    double[] nearest =
        IntStream.range(0, values.length)
            .mapToDouble(j -> variables.get(j).nearest(values[j]))
            .toArray();
    return new SteppedSearch(stage, 2).improve(nearest, false);
  }

  /** The stage with the most trials that has been reached. */
  Stage latest(List<Variable> over, Job job) {
    return stage(Collections.max(trials.keySet()), new double[0], over, job);
  }

  /**
   * On points that no search and no other measurement has had. Fitted to this very choice, they can
   * tell a narrow pass from a narrow miss.
   */
  Measurement measureConstraints(double[] values, Job job) {
    long own = Hashing.child(seed, 100 + measurements++);
    return model
        .fitted(values, formula -> formula > 0, own, job.part(0, 0))
        .measure(values, isUncertain() ? measured(job) : 2, own, job.part(0, 0));
  }

  /** Two choices on the same points, likewise fresh. */
  List<Measurement> measure(double[] values, double[] others, Job job) {
    long own = Hashing.child(seed, 100 + measurements++);
    return Stream.of(values, others)
        .map(choice -> design.measure(choice, measured(job), own, job.part(0, 0)))
        .toList();
  }

  int measured(Job job) {
    return job.isFinishing()
        ? Math.min(effort.measured(), Simulation.DEFAULT_TRIALS)
        : effort.measured();
  }

  /**
   * Gives ever more trials to ever fewer choices, and then measures the best until one is sure to
   * meet the constraints.
   */
  private Candidate race(List<Candidate> explored, Job job) {
    List<Candidate> field = explored;
    for (int index = 1; index < Effort.STAGES && !job.isFinishing(); index++) {
      double[] errors = errors(field.get(0), effort.trials()[index - 1], job);
      Stage stage =
          stage(index, field.get(0).values(), variables, job.step(index - 1, Effort.STAGES));
      double[] leader = field.get(0).values();
      if (index == Effort.STAGES - 1 && !isListed()) {
        calibrate(stage.at(leader), job);
      }
      field =
          stage.at(
              contenders(
                  field,
                  errors,
                  (int) Math.max(8, Math.min(index == 1 ? 256 : 64, stage.choicesLeft() / 4))));
      if (!isListed()) {
        SteppedSearch stepped = new SteppedSearch(stage, 2);
        stepped.improve(leader, false);
        field = Stream.concat(field.stream(), stepped.tried().stream()).toList();
      }

      field = sorted(field);
    }
    return isUncertain()
        ? checked(field, job.step(Effort.STAGES - 1, Effort.STAGES))
        : field.get(0);
  }

  /** How far so many trials may be out on each constraint. */
  private double[] errors(Candidate near, int count, Job job) {
    if (!isUncertain()) {
      return new double[scoring.count()];
    }
    Measurement measured =
        design.measure(near.values(), count, Hashing.child(seed, 50), job.part(0, 0));
    return IntStream.range(0, scoring.count())
        .mapToDouble(k -> 1.5 * scoring.excess(k, measured).halfWidth())
        .map(error -> Double.isNaN(error) ? 0 : error)
        .toArray();
  }

  /** Whether a candidate meets the constraints, once each has been moved by some amount. */
  private boolean meets(Candidate candidate, IntToDoubleFunction shift) {
    return !candidate.hasFailed()
        && IntStream.range(0, scoring.count())
            .allMatch(
                k ->
                    scoring.isEquation(k)
                        ? Math.abs(candidate.constraints()[k])
                            <= scoring.tolerance(k) + Math.abs(shift.applyAsDouble(k))
                        : candidate.constraints()[k] + shift.applyAsDouble(k)
                            <= scoring.tolerance(k));
  }

  /**
   * The best of those that may meet the constraints, of those that seem to, and of those that
   * surely do.
   */
  private List<double[]> contenders(List<Candidate> field, double[] errors, int count) {
    Set<List<Double>> seen = new HashSet<>();
    return Stream.concat(
            IntStream.of(-1, 0, 1)
                .boxed()
                .flatMap(
                    side ->
                        field.stream()
                            .filter(candidate -> meets(candidate, k -> side * errors[k]))
                            .sorted(Comparator.comparingDouble(Candidate::objective))
                            .limit(side < 0 ? count : count / 4)),
            field.stream().limit(2))
        .map(Candidate::values)
        .filter(values -> seen.add(Candidate.key(values)))
        .toList();
  }

  /**
   * Each measurement shows how far the search's trials are out, which spares measuring those that
   * cannot pass.
   */
  private Candidate checked(List<Candidate> field, Job job) {
    double[] errors = errors(field.get(0), effort.trials()[Collections.max(trials.keySet())], job);
    double[] shifts = MathArrays.scale(-1, errors);
    int checks = 0;
    Set<List<Double>> seen = new HashSet<>();
    for (Candidate candidate :
        field.stream().sorted(Comparator.comparingDouble(Candidate::objective)).toList()) {
      if (!meets(candidate, k -> shifts[k])
          || !seen.add(Candidate.key(candidate.values()))
          || checks >= 2 * MOST_CHECKS) {
        continue;
      }
      job.report(checks / (2.0 * MOST_CHECKS));
      checks++;

      Measurement measured = measureConstraints(candidate.values(), job);
      List<Figure> excesses =
          IntStream.range(0, scoring.count()).mapToObj(k -> scoring.excess(k, measured)).toList();
      if (IntStream.range(0, scoring.count())
          .allMatch(
              k ->
                  scoring.isEquation(k)
                      ? Math.abs(excesses.get(k).value())
                          <= excesses.get(k).halfWidth() + scoring.tolerance(k)
                      : excesses.get(k).high() <= scoring.tolerance(k))) {
        IntStream.range(0, scoring.count())
            .filter(scoring::isUncertain)
            .forEach(
                k -> scoring.offsets()[k] += excesses.get(k).value() - candidate.constraints()[k]);
        return new Candidate(
            candidate.values(),
            candidate.objective(),
            excesses.stream().mapToDouble(Figure::value).toArray(),
            0);
      }
      double caution = job.isFinishing() ? 1 : 2.0 * checks / MOST_CHECKS - 0.8;
      Arrays.setAll(
          shifts,
          k ->
              scoring.isUncertain(k)
                  ? excesses.get(k).high() - candidate.constraints()[k] + caution * errors[k]
                  : 0);
    }
    return field.get(0);
  }
}
