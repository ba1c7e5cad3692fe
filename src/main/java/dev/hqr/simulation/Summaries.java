package dev.hqr.simulation;

import dev.hqr.sheet.values.Unsupported;
import dev.hqr.simulation.trace.Trace;
import dev.hqr.simulation.trace.TracedValue;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The statistics of the trials that a workbook's own formulas take, and the cells that are worked
 * out from them. One that depends on another is right only after a further run.
 */
final class Summaries {
  private static final int CIRCULAR = Integer.MAX_VALUE / 2;

  private final List<Trace> traces;
  private final boolean any;
  private final Map<TracedValue, TracedValue> subjects = new HashMap<>();
  private final Map<TracedValue, Integer> stages = new HashMap<>();
  private final Map<TracedValue, List<TracedValue>> used = new HashMap<>();
  private final BitSet plain = new BitSet();

  Summaries(List<Trace> traces) {
    this.traces = traces;
    any = traces.stream().anyMatch(Trace::hasSummaries);
  }

  /** The statistics that a value uses itself. */
  List<TracedValue> usedBy(TracedValue value) {
    return !any || isPlain(value) ? List.of() : used.computeIfAbsent(value, this::search);
  }

  private boolean isPlain(TracedValue value) {
    return plain.get(value.id());
  }

  /** What one search finds to use no statistic, the next need not go through. */
  private List<TracedValue> search(TracedValue value) {
    List<TracedValue> found = new ArrayList<>();
    for (TracedValue step : TracedValue.cone(List.of(value), this::isPlain)) {
      if (step.operation() instanceof TracedValue.Summarised) {
        found.add(step);
      } else if (!isPlain(step) && step.needs().stream().allMatch(this::isPlain)) {
        plain.set(step.id());
      }
    }
    return found;
  }

  /** What a statistic is of. */
  TracedValue subject(TracedValue statistic) {
    return subjects.computeIfAbsent(
        statistic,
        own ->
            traces
                .get(0)
                .step(
                    own.cell(),
                    ((TracedValue.Summarised) own.operation()).subject().apply(traces)));
  }

  /** How many runs must come before a value is right. */
  int stage(TracedValue value) {
    if (!stages.containsKey(value)) {
      stages.put(value, CIRCULAR);
      stages.put(
          value, usedBy(value).stream().mapToInt(own -> 1 + stage(subject(own))).max().orElse(0));
    }
    return Objects.requireNonNull(stages.get(value));
  }

  /** All the statistics behind some values. */
  List<TracedValue> behind(List<TracedValue> values) {
    Set<TracedValue> found = new LinkedHashSet<>();
    for (Deque<TracedValue> waiting = new ArrayDeque<>(values); !waiting.isEmpty(); ) {
      usedBy(waiting.pop()).stream().filter(found::add).map(this::subject).forEach(waiting::add);
    }
    return List.copyOf(found);
  }

  /** The refused step that keeps a value from being had, if any does. */
  Optional<TracedValue> obstacle(TracedValue value) {
    if (value.obstacle() == null && stage(value) >= CIRCULAR) {
      return Optional.of(
          traces
              .get(0)
              .step(
                  usedBy(value).get(0).cell(),
                  new Unsupported("a statistic of a cell that depends on that statistic")));
    }
    return Stream.concat(Stream.of(value), behind(List.of(value)).stream().map(this::subject))
        .map(TracedValue::obstacle)
        .filter(Objects::nonNull)
        .findFirst();
  }
}
