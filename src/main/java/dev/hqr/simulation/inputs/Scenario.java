package dev.hqr.simulation.inputs;

import dev.hqr.sheet.values.Coercion;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.simulation.blocks.Tape;
import dev.hqr.simulation.labels.Labels;
import dev.hqr.simulation.trace.Trace;
import dev.hqr.simulation.trace.TracedValue;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * One scenario's inputs and outputs.
 *
 * @param keys for each input, the draws to take afresh for its total index
 */
public record Scenario(
    Trace trace,
    List<TracedValue> outputs,
    List<InputCell> inputs,
    Map<InputCell, Set<Long>> keys,
    boolean correlated) {
  /** Finds the inputs, and then ties those that are correlated. */
  public static Scenario of(
      Trace trace,
      List<TracedValue> outputs,
      Function<List<TracedValue>, Tape> tapes,
      Consumer<String> warnings) {
    List<InputCell> inputs = InputCell.find(trace, outputs);
    Map<InputCell, Set<Long>> keys = new IdentityHashMap<>();
    inputs.forEach(
        input ->
            keys.put(
                input,
                input.draws().stream()
                    .map(TracedValue::key)
                    .collect(Collectors.toCollection(HashSet::new))));
    Map<Long, Set<Long>> tied = Copulas.tie(trace, tapes, warnings);
    keys.values()
        .forEach(
            own -> List.copyOf(own).forEach(key -> own.addAll(tied.getOrDefault(key, Set.of()))));
    return new Scenario(trace, outputs, inputs, keys, !tied.isEmpty());
  }

  /** The values that it takes, such as "Inputs!B4 = 120". */
  public String title(int index, Labels labels) {
    return trace.declarations().scenarios().entrySet().stream()
        .map(
            choice -> {
              Object value = choice.getValue().get(Math.min(index, choice.getValue().size() - 1));
              String name = labels.of(choice.getKey());
              return (name.isEmpty() ? choice.getKey().toString() : name)
                  + " = "
                  + (value instanceof TracedValue
                      ? "choice " + (index + 1)
                      : value instanceof ErrorValue ? value : Coercion.text(value));
            })
        .collect(Collectors.joining("; "));
  }
}
