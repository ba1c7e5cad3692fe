package dev.hqr.simulation.trace;

import dev.hqr.sheet.engine.Evaluator;
import dev.hqr.sheet.syntax.Node;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The functions that mean something only to a simulation: distributions, paths and declarations.
 */
public interface RandomFunctions {
  /** Makes them for one scenario, counted from 0, with a source of random numbers. */
  interface Factory {
    RandomFunctions of(StepFactory steps, Function<Evaluator, Object> draws, int scenario);
  }

  boolean knows(Node.Call call);

  /** As {@link Hooks#call}. */
  @Nullable Object call(
      Evaluator evaluator, Node.Call call, Function<Node, Object> evaluate, boolean arrays);

  /** The same functions with other random numbers. */
  RandomFunctions drawing(Function<Evaluator, Object> others);

  /**
   * The same functions with no chance in them: each gives what its cell shows between simulations.
   */
  RandomFunctions resting();

  /** Refuses calls that contradict each other, once all have been made. */
  void checkAll();

  Declarations declarations();
}
