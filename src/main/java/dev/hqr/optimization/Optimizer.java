package dev.hqr.optimization;

import dev.hqr.core.Checks;
import dev.hqr.core.Job;
import dev.hqr.core.Names;
import dev.hqr.math.InputException;
import dev.hqr.math.Kernels;
import dev.hqr.optimization.problem.Problem;
import dev.hqr.optimization.search.Candidate;
import dev.hqr.optimization.search.Variable;
import dev.hqr.sheet.model.Ref;
import dev.hqr.simulation.FixedTrials;
import dev.hqr.simulation.Measurement;
import dev.hqr.simulation.ParametricModel;
import dev.hqr.simulation.Simulation;
import dev.hqr.statistics.Figure;
import dev.hqr.terms.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Solves a problem once, or at each level of its frontier, and says what each answer is worth. */
final class Optimizer {
  /** Each level of a frontier gets this share of the usual work. */
  private static final double FRONTIER_SHARE = 0.25;

  private static final int PROBES = 256;
  private static final int MOST_WIDENINGS = 5;

  private final Problem problem;
  private final ParametricModel model;
  private final Simulation options;
  private final Job job;
  private final Set<String> warnings;
  private final List<String> notes;
  private final Wording wording;
  private final Tally tally;
  private final FixedTrials probe;
  private final Scoring scoring;
  private List<Variable> variables;
  private Search search;

  Optimizer(
      Problem problem, ParametricModel model, Simulation options, List<String> notes, Job job) {
    this.problem = problem;
    this.model = model;
    this.options = options;
    this.notes = notes;
    this.job = job;
    notes.addAll(model.notes());
    warnings = new LinkedHashSet<>(model.warnings());
    wording = new Wording(problem, model);
    variables = Ends.first(problem.decisions(), model.used());
    List<OptimizationResult.Decision> decisions = wording.decisions(variables);
    tally = new Tally((best, goal) -> tell(decisions, best, goal));
    requireEffect();
    Kernels.expect(1e9);
    probe =
        model
            .unfitted()
            .fix(model.subjectCount() == 0 ? 2 : PROBES, options.seed(), false, job.part(0, 0));
    scoring =
        new Scoring(
            problem, model, probe.at(List.of(start(), choice(j -> variables.get(j).at(0.5)))));
    search = newSearch();
  }

  private void tell(List<OptimizationResult.Decision> decisions, Candidate best, double goal) {
    if (job.wantsInterim()) {
      job.interim(
          new OptimizationResult.BestSoFar(
              tally.tried(),
              wording.measure(0, Figure.bare(goal)),
              best.isFeasible(),
              decisions,
              best.values()));
    }
  }

  private void requireEffect() {
    boolean[] used = model.used();
    List<Ref> idle =
        IntStream.range(0, used.length)
            .filter(j -> !used[j])
            .mapToObj(j -> problem.decisions().get(j).cell())
            .toList();
    String sentence =
        Names.some(idle)
            + (idle.size() == 1 ? " changes" : " change")
            + " nothing: neither the goal nor a constraint depends on "
            + (idle.size() == 1 ? "it." : "them.");
    Checks.require(
        idle.size() < used.length,
        "change",
        sentence + " Choose a cell that the goal's formula uses.");
    if (!idle.isEmpty()) {
      warnings.add(sentence);
    }
  }

  private double[] choice(IntToDoubleFunction value) {
    return IntStream.range(0, variables.size()).mapToDouble(value).toArray();
  }

  private double[] present() {
    return choice(j -> problem.decisions().get(j).present());
  }

  private double[] start() {
    return choice(j -> variables.get(j).nearest(problem.decisions().get(j).present()));
  }

  private Search newSearch() {
    // A model may have no value between two steps, as where a decision is a row to look up.
    double[] between =
        choice(
            j ->
                variables.get(j).at(0.5)
                    + (variables.get(j).isFine() ? variables.get(j).step() / 3 : 0));
    return new Search(
        model,
        scoring,
        variables,
        Double.isFinite(probe.at(List.of(between)).get(0)[0]),
        Effort.of(
            model,
            probe,
            variables,
            problem.levels().length > 0 ? FRONTIER_SHARE : 1,
            options.trials()),
        tally,
        options.seed());
  }

  OptimizationResult run() {
    List<OptimizationResult.Solution> solutions = new ArrayList<>();
    double[] levels = problem.levels().length > 0 ? problem.levels() : new double[] {0};
    boolean rising =
        levels.length == 1
            || problem.constraints().get(scoring.count() - 1).relation().startsWith(">");
    double[] from = start();
    // From the loosest level to the tightest, so that once one cannot be met, no later one can.
    for (int i = 0; i < levels.length && (i == 0 || !job.isFinishing()); i++) {
      int index = rising ? i : levels.length - 1 - i;
      Job part = job.step(i, levels.length);
      scoring.startAt(levels[index]);
      Candidate best =
          settled(search.finish(explore(from, part.part(0, 0.25)), part.part(0.25, 0.95)), part);
      List<Measurement> fresh = search.measure(best.values(), present(), part);
      if (!best.isFeasible()) {
        Checks.require(
            i > 0,
            "subject-to",
            wording.refusal(best, fresh.get(0), scoring, search.isListed(), job.isFinishing()));
        warnings.add(
            "No choice was found that meets the frontier at "
                + wording.level(levels[index])
                + ", or beyond.");
        break;
      }
      solutions.add(solution(index + 1, best, fresh, part));
      from = best.values();
    }
    solutions.sort(Comparator.comparingInt(OptimizationResult.Solution::number));
    warnOfFailures();
    if (job.isFinishing()) {
      warnings.add("The search was stopped early. This is the best that it had reached.");
    }
    return new OptimizationResult(
        problem.target().isPresent()
            ? Grid.text(problem.target().getAsDouble())
            : problem.maximizes() ? "maximize" : "minimize",
        wording.decisions(variables),
        solutions,
        search.isListed(),
        tally.tried(),
        model.subjectCount() == 0 ? 0 : search.measured(job),
        List.copyOf(warnings),
        notes);
  }

  /** A decision that has no end of its own gets a further one whenever the search reaches it. */
  private List<Candidate> explore(double[] from, Job part) {
    List<Candidate> found = search.explore(from, part);
    for (int round = 0; !job.isFinishing(); round++) {
      List<Variable> wider = Ends.widened(problem.decisions(), variables, found.get(0).values());
      if (wider.equals(variables)) {
        break;
      }
      Checks.require(
          round < MOST_WIDENINGS,
          "change",
          "The goal keeps getting better as a decision grows without end. Give each decision a low"
              + " and a high end, or add a constraint.");
      variables = wider;
      search = newSearch();
      found = search.explore(found.get(0).values(), part);
    }
    if (found.get(0).hasFailed()) {
      throw new InputException(
          "No choice that was tried gives a number in every trial. " + failure());
    }
    return found;
  }

  private String failure() {
    double[] values = tally.firstFailed();
    List<String> doubts =
        model.unfitted().measure(values, 4096, options.seed(), job.part(1, 1)).doubts();
    return "With "
        + wording.choice(values)
        + ", "
        + (doubts.isEmpty()
            ? "the goal or a constraint comes to an error or to text."
            : doubts.get(0).replace(", so its figures are of the rest", ""));
  }

  private void warnOfFailures() {
    if (tally.failed() > 0) {
      warnings.add(
          Checks.show(tally.failed())
              + " of the "
              + Checks.show(tally.tried())
              + " choices that were tried failed in some trial, and were passed over. "
              + failure());
    }
  }

  /** A decision that makes no difference at the answer is left as the workbook has it. */
  private Candidate settled(Candidate best, Job part) {
    Stage stage = search.latest(variables, part.part(1, 1));
    double[] start = start();
    int[] changed =
        IntStream.range(0, start.length).filter(j -> start[j] != best.values()[j]).toArray();
    if (!best.isFeasible() || changed.length == 0 || job.isFinishing()) {
      return best;
    }
    Candidate centre = stage.at(best.values());
    Predicate<Candidate> same =
        other ->
            other.objective() == centre.objective()
                && Arrays.equals(other.constraints(), centre.constraints());
    List<Candidate> back =
        stage.around(
            best.values(),
            Arrays.stream(changed).mapToObj(j -> new FixedTrials.Move(j, start[j])).toList());
    int[] idle =
        IntStream.range(0, changed.length)
            .filter(i -> same.test(back.get(i)))
            .map(i -> changed[i])
            .toArray();
    double[] values = best.values().clone();
    Arrays.stream(idle).forEach(j -> values[j] = start[j]);
    return idle.length > 0 && same.test(stage.at(values))
        ? new Candidate(values, best.objective(), best.constraints(), 0)
        : best;
  }

  /**
   * @param fresh the answer, and then the present values
   */
  private OptimizationResult.Solution solution(
      int number, Candidate best, List<Measurement> fresh, Job part) {
    Measurement goal = fresh.get(0);
    Measurement measured = search.measureConstraints(best.values(), part);
    warnings.addAll(goal.doubts());
    boolean alone = problem.levels().length == 0;
    Surroundings around =
        new Surroundings(search.latest(variables, part.part(1, 1)), best.values(), alone);
    List<OptimizationResult.Constraint> constraints = new ArrayList<>();
    for (int k = 0; k < scoring.count(); k++) {
      Figure excess = scoring.excess(k, measured);
      Figure before = scoring.excess(k, fresh.get(1));
      boolean equation = scoring.isEquation(k);
      OptimizationResult.Measure right =
          wording.measure(2 * k + 2, measured.of(2 * k + 2).minus(-scoring.level(k)));
      constraints.add(
          new OptimizationResult.Constraint(
              wording.measure(2 * k + 1, measured.of(2 * k + 1)),
              problem.constraints().get(k).relation(),
              right,
              equation || around.binds(k, search.tolerance(k, excess)),
              (equation ? Math.abs(before.value()) - before.halfWidth() : before.value())
                  <= 1e-9 * scoring.size(k)));
      if (!equation && excess.value() > scoring.tolerance(k)) {
        warnings.add(
            "On fresh trials, "
                + wording.constraint(k)
                + " is missed"
                + (excess.low() > 0
                    ? "."
                    : ", though by less than its error. More trials would settle it."));
      }
    }
    List<Ref> flat =
        around
            .flat()
            .filter(j -> model.used()[j])
            .mapToObj(j -> problem.decisions().get(j).cell())
            .toList();
    if (alone && !flat.isEmpty()) {
      warnings.add(
          "At this answer, "
              + Names.some(flat)
              + (flat.size() == 1 ? " changes" : " change")
              + " nothing, so any value will do.");
    }
    return new OptimizationResult.Solution(
        number,
        best.values(),
        wording.measure(0, goal.of(0)),
        constraints,
        fresh.get(1).doubts().isEmpty() ? goal.less(fresh.get(1), 0) : Figure.bare(Double.NaN),
        alone ? around.profiles(goal.of(0).value()) : List.of());
  }
}
