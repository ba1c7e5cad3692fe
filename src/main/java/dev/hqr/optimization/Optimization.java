package dev.hqr.optimization;

import dev.hqr.core.Checks;
import dev.hqr.core.DeepStack;
import dev.hqr.core.Job;
import dev.hqr.core.Names;
import dev.hqr.optimization.problem.Problem;
import dev.hqr.optimization.problem.StoredProblem;
import dev.hqr.simulation.ParametricModel;
import dev.hqr.simulation.Simulation;
import dev.hqr.simulation.SimulationOptions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;

/**
 * Finds the best decisions in a workbook under uncertainty. Each {@code with} method gives a
 * changed copy.
 *
 * <pre>{@code
 * OptimizationResult result =
 *     Optimization.of(Simulation.of(Path.of("order.xlsx")))
 *         .maximizing("mean(Model!B3)")
 *         .changing("Model!B1=1..3000")
 *         .subjectTo("p5(Model!B3)>=2700")
 *         .run(Job.standard());
 * }</pre>
 */
public final class Optimization {
  private static final Set<String> OF_SIMULATION =
      Set.of("set", "seed", "trials", "rows", "method");

  private final Simulation simulation;
  private final Problem.Typed typed;

  private Optimization(Simulation simulation, Problem.Typed typed) {
    this.simulation = simulation;
    this.typed = typed;
  }

  /**
   * On a simulation's workbook, with its changes, seed and trials. With nothing added, it solves
   * the workbook's own set-up.
   */
  public static Optimization of(Simulation simulation) {
    return new Optimization(
        simulation, new Problem.Typed("maximize", "", List.of(), List.of(), ""));
  }

  /** From the options of hqr optimize, by their names. */
  public static Optimization of(byte[] workbook, Map<String, List<String>> options) {
    Map<String, List<String>> shared = new HashMap<>(options);
    shared.keySet().retainAll(OF_SIMULATION);
    Optimization own = of(SimulationOptions.apply(Simulation.of(workbook), shared));
    for (Map.Entry<String, List<String>> option : options.entrySet()) {
      for (String text : option.getValue()) {
        own =
            switch (option.getKey().replace('_', '-')) {
              case "maximize", "maximise" -> own.maximizing(text);
              case "minimize", "minimise" -> own.minimizing(text);
              case "change" -> own.changing(text);
              case "subject-to" -> own.subjectTo(text);
              case "frontier" -> own.withFrontier(text);
              default -> {
                Checks.require(
                    OF_SIMULATION.contains(option.getKey()),
                    "",
                    "An optimisation has no option " + Names.quote(option.getKey()) + ".");
                yield own;
              }
            };
      }
    }
    return own;
  }

  private Optimization aiming(String sense, String goal) {
    Checks.require(
        !goal.isBlank(),
        sense,
        "Say what is to be as "
            + (sense.equals("maximize") ? "high" : "low")
            + " as it can, such as mean(Model!B3).");
    Checks.require(
        typed.goal().isEmpty(),
        sense,
        "There can be only one goal. Make the other a constraint, or a frontier.");
    return new Optimization(
        simulation,
        new Problem.Typed(sense, goal, typed.decisions(), typed.constraints(), typed.frontier()));
  }

  /** A formula of statistics, such as {@code mean(Profit)-0.5*sd(Profit)}. */
  public Optimization maximizing(String goal) {
    return aiming("maximize", goal);
  }

  public Optimization minimizing(String goal) {
    return aiming("minimize", goal);
  }

  /** Adds decisions, such as {@code Model!B1=1..3000} or {@code Model!B2:B9=0..1 step 1}. */
  public Optimization changing(String cells) {
    return new Optimization(
        simulation,
        new Problem.Typed(
            typed.sense(),
            typed.goal(),
            plus(typed.decisions(), cells),
            typed.constraints(),
            typed.frontier()));
  }

  /** Adds a constraint, such as {@code mean(Profit<0)<=5%}. */
  public Optimization subjectTo(String constraint) {
    return new Optimization(
        simulation,
        new Problem.Typed(
            typed.sense(),
            typed.goal(),
            typed.decisions(),
            plus(typed.constraints(), constraint),
            typed.frontier()));
  }

  /**
   * Solves at 11 levels of a floor, or of a ceiling when minimising, such as {@code
   * p5(Profit)=2000..3200}.
   */
  public Optimization withFrontier(String levels) {
    return new Optimization(
        simulation,
        new Problem.Typed(
            typed.sense(), typed.goal(), typed.decisions(), typed.constraints(), levels));
  }

  private static List<String> plus(List<String> some, String another) {
    return Stream.concat(some.stream(), Stream.of(another)).toList();
  }

  /**
   * The job may also hear of each {@link OptimizationResult.BestSoFar}, and ask for an early
   * finish.
   */
  public OptimizationResult run(Job job) {
    return DeepStack.call(
        () -> {
          List<String> notes = new ArrayList<>();
          AtomicReference<Problem> problem = new AtomicReference<>();
          ParametricModel model =
              new ParametricModel(
                  simulation,
                  book -> {
                    boolean whole = !typed.goal().isEmpty() && !typed.decisions().isEmpty();
                    StoredProblem stored = whole ? StoredProblem.NONE : StoredProblem.of(book);
                    problem.set(Problem.of(typed.or(stored), book));
                    if (!whole) {
                      notes.add(
                          "The problem is from "
                              + stored.source()
                              + ": "
                              + String.join(
                                  " ",
                                  arguments(typed.or(stored)).stream()
                                      .map(Names::forShell)
                                      .toList()));
                    }
                    return Objects.requireNonNull(problem.get()).definition();
                  },
                  job.part(0, 0.05));
          return new Optimizer(
                  Objects.requireNonNull(problem.get()),
                  model,
                  simulation,
                  notes,
                  job.part(0.05, 1))
              .run();
        });
  }

  /** The options of hqr optimize that ask for the same. */
  public List<String> arguments() {
    return Stream.concat(arguments(typed).stream(), simulation.arguments().stream()).toList();
  }

  private static List<String> arguments(Problem.Typed problem) {
    List<String> words = new ArrayList<>();
    if (!problem.goal().isEmpty()) {
      words.addAll(
          problem.sense().matches("m..imize")
              ? List.of("--" + problem.sense(), problem.goal())
              : List.of("--minimize", "ABS(" + problem.goal() + "-" + problem.sense() + ")"));
    }
    problem.decisions().forEach(cells -> words.addAll(List.of("--change", cells)));
    problem.constraints().forEach(constraint -> words.addAll(List.of("--subject-to", constraint)));
    if (!problem.frontier().isEmpty()) {
      words.addAll(List.of("--frontier", problem.frontier()));
    }
    return words;
  }
}
