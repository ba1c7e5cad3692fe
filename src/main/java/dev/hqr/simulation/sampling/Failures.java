package dev.hqr.simulation.sampling;

import dev.hqr.core.Checks;
import dev.hqr.simulation.blocks.Lanes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Counts the trials in which an output was no number, by cause. */
public final class Failures implements Trials.Misses {
  private static final int MOST_NAMED = 3;

  private final List<Map<String, Integer>> counts;
  private final List<Map<String, String>> reasons;

  private final Map<Integer, String> refusals = new ConcurrentHashMap<>();

  public Failures(int values) {
    counts = Stream.<Map<String, Integer>>generate(ConcurrentHashMap::new).limit(values).toList();
    reasons = Stream.<Map<String, String>>generate(ConcurrentHashMap::new).limit(values).toList();
  }

  public Failures copy() {
    Failures copy = new Failures(counts.size());
    for (int value = 0; value < counts.size(); value++) {
      copy.counts.get(value).putAll(counts.get(value));
      copy.reasons.get(value).putAll(reasons.get(value));
    }
    copy.refusals.putAll(refusals);
    return copy;
  }

  @Override
  public void note(int value, Object held) {
    if (held instanceof Lanes.Refusal refusal) {
      refusals.merge(
          value,
          String.valueOf(refusal.exception().getMessage()),
          BinaryOperator.minBy(Comparator.naturalOrder()));
      return;
    }
    String cause = "it was text";
    if (held instanceof Lanes.Failure failure) {
      boolean bad = !failure.reason().isEmpty();
      cause =
          bad
              ? failure.origin().cell() + " had a bad parameter"
              : failure.error() + " began in " + failure.origin().cell();
      if (bad) {
        // The least of the messages is the same whichever thread meets one first.
        reasons
            .get(value)
            .merge(cause, failure.reason(), BinaryOperator.minBy(Comparator.naturalOrder()));
      }
    }
    counts.get(value).merge(cause, 1, Integer::sum);
  }

  /**
   * The trials that could be worked out are no fair sample of a value for which others could not.
   */
  public void blankRefused(double[][] values) {
    refusals.keySet().forEach(value -> Arrays.fill(values[value], Double.NaN));
  }

  public boolean isRefused(int value) {
    return refusals.containsKey(value);
  }

  /** A sentence for each output that had any. Refuses a model that can give no result. */
  public List<String> describe(List<String> outputs, int trials) {
    List<String> sentences = new ArrayList<>();
    int hopeless = 0;
    for (int k = 0; k < outputs.size(); k++) {
      Map<String, String> own = reasons.get(k);
      int total = counts.get(k).values().stream().mapToInt(count -> count).sum();
      String causes =
          counts.get(k).entrySet().stream()
              .sorted(
                  Map.Entry.<String, Integer>comparingByValue()
                      .reversed()
                      .thenComparing(Map.Entry.comparingByKey()))
              .limit(3)
              .map(
                  cause ->
                      " In "
                          + Checks.show(cause.getValue())
                          + ", "
                          + cause.getKey()
                          + (own.containsKey(cause.getKey())
                              ? ": " + own.get(cause.getKey())
                              : "."))
              .collect(Collectors.joining());
      String sentence =
          outputs.get(k)
              + " had no number in "
              + Checks.show(total)
              + " of "
              + Checks.show(trials)
              + " trials"
              + (total < trials ? ", so its figures are of the rest." : ".")
              + causes;
      if (refusals.containsKey(k)) {
        total = trials;
        sentence =
            (outputs.size() > 1 ? outputs.get(k) + " has no figures. " : "") + refusals.get(k);
      }
      hopeless += total == trials ? 1 : 0;
      Checks.require(
          hopeless < outputs.size(), "", sentences.isEmpty() ? sentence : sentences.get(0));

      if (total > 0) {
        sentences.add(sentence);
      }
    }
    return sentences.size() <= MOST_NAMED
        ? sentences
        : Stream.concat(
                sentences.stream().limit(MOST_NAMED),
                Stream.of(
                    (sentences.size() - MOST_NAMED)
                        + " more outputs had such trials. The statistic errors gives each one's"
                        + " share."))
            .toList();
  }
}
