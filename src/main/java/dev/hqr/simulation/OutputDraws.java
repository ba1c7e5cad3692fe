package dev.hqr.simulation;

import dev.hqr.simulation.trace.TracedValue;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Which draws go into each output. One walk back through the model serves 64 outputs. */
final class OutputDraws {
  private final List<TracedValue> outputs;
  private List<TracedValue> draws = List.of();

  /** By id, a bit for each output of the batch that needs the value. */
  private long[] users = {};

  private int batch = -1;

  OutputDraws(List<TracedValue> outputs) {
    this.outputs = outputs;
  }

  /** Their keys. It is quickest for the outputs in order. */
  Set<Long> behind(int output) {
    if (batch != output / Long.SIZE) {
      batch = output / Long.SIZE;
      walk(outputs.subList(batch * Long.SIZE, Math.min(outputs.size(), (batch + 1) * Long.SIZE)));
    }
    return draws.stream()
        .filter(draw -> (users[draw.id()] & 1L << output % Long.SIZE) != 0)
        .map(TracedValue::key)
        .collect(Collectors.toSet());
  }

  private void walk(List<TracedValue> ends) {
    List<TracedValue> steps = TracedValue.cone(ends);
    draws = steps.stream().filter(TracedValue::isDraw).toList();
    users = new long[1 + steps.stream().mapToInt(TracedValue::id).max().orElse(0)];
    for (int k = 0; k < ends.size(); k++) {
      users[ends.get(k).id()] |= 1L << k;
    }
    // A random reference may name its own cell, so that a value comes before one that it needs.
    for (long[] before = {}; !Arrays.equals(before, users); ) {
      before = users.clone();
      for (int i = steps.size() - 1; i >= 0; i--) {
        TracedValue step = steps.get(i);
        step.needs().forEach(need -> users[need.id()] |= users[step.id()]);
      }
    }
  }
}
