package dev.hqr.optimization;

import dev.hqr.core.Job;
import dev.hqr.optimization.search.Candidate;
import dev.hqr.optimization.search.Landscape;
import dev.hqr.optimization.search.Variable;
import dev.hqr.simulation.FixedTrials;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One stage of a search: a fixed set of trials, and the work that may be spent on it. */
final class Stage implements Landscape {
  /** What a choice costs beyond its trials, in the units of {@link Tape#cost}. */
  private static final double OVERHEAD = 5e4;

  private final FixedTrials trials;
  private final Scoring scoring;
  private final List<Variable> variables;
  private final boolean jumps;
  private final double budget;
  private final Tally tally;
  private final Job job;
  private double spent;
  private @Nullable Candidate best;

  /**
   * @param budget in the units of {@link Tape#cost}, and never by the clock, so that a search can
   *     be repeated
   */
  Stage(
      FixedTrials trials,
      Scoring scoring,
      List<Variable> variables,
      boolean jumps,
      double budget,
      Tally tally,
      Job job) {
    this.trials = trials;
    this.scoring = scoring;
    this.variables = variables;
    this.jumps = jumps;
    this.budget = budget;
    this.tally = tally;
    this.job = job;
  }

  /**
   * What one move of each variable costs for each trial. The choice itself is worked out again for
   * each batch of moves.
   */
  static double sweepCost(FixedTrials trials, List<Variable> variables) {
    return IntStream.range(0, variables.size())
            .filter(j -> !variables.get(j).isFixed())
            .mapToDouble(j -> trials.cost(j) + trials.cost() / 32)
            .sum()
        + 2 * trials.cost();
  }

  @Override
  public List<Variable> variables() {
    return variables;
  }

  @Override
  public boolean isEquation(int constraint) {
    return scoring.isEquation(constraint);
  }

  @Override
  public double tolerance(int constraint) {
    return scoring.tolerance(constraint);
  }

  @Override
  public boolean mayJump() {
    return jumps;
  }

  private double choiceCost() {
    return trials.count() * trials.cost() + trials.formulaCost() + OVERHEAD;
  }

  @Override
  public List<Candidate> at(List<double[]> choices) {
    spent += choices.size() * choiceCost();
    return scored(choices, trials.at(choices));
  }

  @Override
  public List<Candidate> around(double[] choice, List<FixedTrials.Move> moves) {
    if (moves.isEmpty()) {
      return List.of();
    }
    spent +=
        2 * choiceCost()
            + moves.stream()
                .mapToDouble(
                    move ->
                        trials.count() * (trials.cost(move.parameter()) + trials.cost() / 32)
                            + trials.formulaCost()
                            + OVERHEAD)
                .sum();
    return scored(
        moves.stream().map(move -> move.from(choice)).toList(), trials.around(choice, moves));
  }

  private List<Candidate> scored(List<double[]> choices, List<double[]> formulas) {
    List<Candidate> found =
        IntStream.range(0, choices.size())
            .mapToObj(i -> scoring.candidate(choices.get(i), formulas.get(i)))
            .toList();
    tally.count(found);
    for (int i = 0; i < found.size(); i++) {
      if (!found.get(i).hasFailed() && (best == null || found.get(i).beats(best))) {
        best = found.get(i);
        tally.reached(best, formulas.get(i)[0]);
      }
    }
    job.report(Math.min(1, spent / budget));
    return found;
  }

  @Override
  public boolean isSpent() {
    return spent >= budget || job.isFinishing();
  }

  @Override
  public double choicesLeft() {
    return (budget - spent) / choiceCost();
  }

  @Override
  public double sweepsLeft() {
    return (budget - spent)
        / (trials.count() * sweepCost(trials, variables)
            + variables.size() * (trials.formulaCost() + OVERHEAD));
  }

  /** A candidate, with its goal as the user has it. */
  record Scored(Candidate candidate, double goal) {}

  /** Moves that are no part of the search, and are not counted. */
  List<Scored> withGoals(double[] choice, List<FixedTrials.Move> moves) {
    List<double[]> formulas = trials.around(choice, moves);
    return IntStream.range(0, moves.size())
        .mapToObj(
            i ->
                new Scored(
                    scoring.candidate(moves.get(i).from(choice), formulas.get(i)),
                    formulas.get(i)[0]))
        .toList();
  }
}
