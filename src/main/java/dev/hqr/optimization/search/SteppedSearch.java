package dev.hqr.optimization.search;

import dev.hqr.simulation.FixedTrials;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Searches among stepped and yes-or-no variables. It tries every single move from the best so far,
 * predicts from those which combinations are best, and tries these. With continuous variables too,
 * each promising choice has them set afresh.
 */
public final class SteppedSearch {
  private static final int MOST_COMBINATIONS = 400;
  private static final int MOST_POLISHED = 6;

  /** A variable with no more values than this has them all tried. */
  private static final int FEW_LEVELS = 8;

  private final Landscape landscape;
  private final int[] stepped;
  private final int[] continuous;
  private final Map<List<Double>, Candidate> tried = new LinkedHashMap<>();
  private final Set<List<Double>> polished = new HashSet<>();
  private int programs;
  private List<double[]> programmed = List.of();

  /**
   * @param programs how many mixed-integer programs it may solve
   */
  public SteppedSearch(Landscape landscape, int programs) {
    this.landscape = landscape;
    this.programs = programs;
    stepped = landscape.movable(variable -> !variable.isContinuous());
    continuous = landscape.movable(Variable::isContinuous);
  }

  /** All that it has tried. */
  public Collection<Candidate> tried() {
    return tried.values();
  }

  /**
   * @param far whether to try long moves too
   */
  public Candidate improve(double[] start, boolean far) {
    Candidate best = best(evaluate(List.of(start)), null);
    for (Candidate centre = null; best != centre && !landscape.isSpent(); ) {
      centre = best;
      double[] values = centre.values();
      double each = far ? Math.min(64, landscape.sweepsLeft() / 10) : 2;
      List<FixedTrials.Move> moves =
          Arrays.stream(stepped)
              .boxed()
              .flatMap(
                  j ->
                      offered(landscape.variables().get(j), values[j], each)
                          .mapToObj(value -> new FixedTrials.Move(j, value)))
              .toList();
      List<Candidate> found = new ArrayList<>(landscape.around(values, moves));
      found.forEach(single -> tried.put(Candidate.key(single.values()), single));
      if (!centre.hasFailed()) {
        found.addAll(evaluate(predicted(SeparableModel.of(landscape, centre, moves, found))));
      }
      best = best(found, centre);
    }
    return best;
  }

  /** The values to try: all of a few, or else ever longer steps to each side. */
  private static DoubleStream offered(Variable variable, double value, double count) {
    double widest = variable.levels() <= FEW_LEVELS || count > 2 ? variable.levels() : 1;
    double growth =
        count >= variable.levels() || widest <= FEW_LEVELS
            ? 1
            : Math.pow(widest, 2 / Math.max(4, count));
    return DoubleStream.iterate(
            1, steps -> steps <= widest, steps -> Math.max(steps + 1, Math.rint(steps * growth)))
        .flatMap(steps -> DoubleStream.of(-steps, steps))
        .map(steps -> variable.nearest(value + steps * variable.step()))
        .filter(other -> other != value)
        .distinct();
  }

  private List<double[]> predicted(SeparableModel model) {
    List<SeparableModel.Move> ranked = model.ranked();
    List<double[]> choices = new ArrayList<>(model.together(ranked));
    if (model.centre().constraints().length > 0 && !ranked.isEmpty()) {
      List<double[]> barred = new ArrayList<>(List.of(model.centre().values()));
      for (int most :
          continuous.length > 0 ? new int[] {stepped.length, 3, 3} : new int[] {stepped.length}) {
        if (programs-- > 0) {
          model.programmed(ranked, most, continuous, barred).ifPresent(barred::add);
        }
      }
      choices.addAll(0, barred.subList(1, barred.size()));
      programmed = barred.subList(1, barred.size());
    }
    Set<List<Double>> listed = new HashSet<>(tried.keySet());
    choices.addAll(
        model.combinations(
            ranked,
            (int) Math.max(8, Math.min(MOST_COMBINATIONS, landscape.choicesLeft() / 12)),
            choice -> listed.add(Candidate.key(choice))));
    return choices;
  }

  private List<Candidate> evaluate(List<double[]> choices) {
    landscape
        .at(choices.stream().filter(choice -> !tried.containsKey(Candidate.key(choice))).toList())
        .forEach(found -> tried.put(Candidate.key(found.values()), found));
    return choices.stream()
        .map(choice -> Objects.requireNonNull(tried.get(Candidate.key(choice))))
        .toList();
  }

  /** The best of some, after the most promising have had their continuous variables set. */
  private Candidate best(List<Candidate> found, @Nullable Candidate sofar) {
    List<Candidate> all = new ArrayList<>(found);
    all.sort(Candidate.ORDER);
    if (continuous.length > 0) {
      Stream.of(
              programmed.stream(),
              all.stream().limit(MOST_POLISHED).map(Candidate::values),
              all.stream()
                  .sorted(Comparator.comparingDouble(Candidate::objective))
                  .limit(MOST_POLISHED / 2)
                  .map(Candidate::values))
          .flatMap(some -> some)
          .toList()
          .stream()
          .filter(
              choice ->
                  polished.add(Arrays.stream(stepped).mapToObj(j -> choice[j]).toList())
                      && !landscape.isSpent())
          .map(choice -> new SequentialQuadratic(continuous).improve(landscape, choice, 1e-4, 20))
          .forEachOrdered(
              better -> {
                tried.put(Candidate.key(better.values()), better);
                all.add(better);
              });
      all.sort(Candidate.ORDER);
    }
    return sofar == null || !all.isEmpty() && all.get(0).beats(sofar) ? all.get(0) : sofar;
  }
}
