package dev.hqr.simulation.sensitivity;

import dev.hqr.core.Checks;
import dev.hqr.core.Job;
import dev.hqr.math.Hashing;
import dev.hqr.points.Sequence;
import dev.hqr.simulation.blocks.Tape;
import dev.hqr.simulation.inputs.InputCell;
import dev.hqr.simulation.inputs.Scenario;
import dev.hqr.simulation.sampling.Pilot;
import dev.hqr.simulation.sampling.SobolIndices;
import dev.hqr.simulation.sampling.Trials;
import dev.hqr.simulation.trace.TracedValue;
import dev.hqr.statistics.Ranking;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Which inputs drive one scenario's outputs. Unless their trials were kept, they are made again, a
 * few inputs at a time.
 */
public final class Sensitivity {
  private static final int MOST_MEASURED = 256;
  private static final int LEADERS = 128;
  private static final int SCREENING_TRIALS = 4096;

  /** So many trials give a rank correlation to about 0.002. */
  private static final int MOST_RANKED = 1 << 18;

  private static final int FEWEST_SWAPPED = 1024;
  private static final int MOST_SWAPPED_QUICKLY = 16_384;
  private static final int VALUES_AT_ONCE = 1 << 22;

  /** In the units of {@link Tape#cost}. */
  private static final double QUICK_BUDGET = 2e9;

  private static final double FULL_BUDGET = 4e10;

  private final Function<List<TracedValue>, Tape> tapes;
  private final Scenario scenario;
  private final Pilot pilot;
  private final Options options;
  private final Consumer<String> notes;
  private final Map<InputCell, List<Ranking.Influence>> influences = new IdentityHashMap<>();
  private final Map<InputCell, SobolIndices.Indices> indices = new IdentityHashMap<>();
  private final Map<InputCell, double[]> percentiles = new IdentityHashMap<>();
  private final Map<InputCell, double[]> samples = new IdentityHashMap<>();
  private List<InputCell> measured = List.of();

  /**
   * How to measure.
   *
   * @param full whether to find the total indices too
   */
  public record Options(Sequence sequence, long seed, boolean full, boolean keepsInputs) {}

  public Sensitivity(
      Scenario scenario,
      Function<List<TracedValue>, Tape> tapes,
      Pilot pilot,
      Options options,
      Consumer<String> notes) {
    this.tapes = tapes;

    this.scenario = scenario;
    this.pilot = pilot;
    this.options = options;
    this.notes = notes;
  }

  /**
   * @param kept gives some values in all those trials, if they need not be made again
   */
  public void measure(
      Trials trials,
      double[][] outputs,
      Function<List<TracedValue>, Optional<double[][]>> kept,
      Job job) {
    Tape tape = tapes.apply(scenario.outputs());
    measured =
        scenario.inputs().size() > MOST_MEASURED
            ? screened(tape, trials.count(), job.part(0, 0.3))
            : scenario.inputs();
    job.reserve(
        (options.keepsInputs() ? 8.0 * measured.size() : 0) * trials.count()
            + 13.0 * outputs.length * trials.count(),
        "Sensitivity");
    influences.clear();
    int each = MOST_RANKED / (trials.starts().length - 1);
    if (trials.count() > MOST_RANKED && trials.nests() && !options.keepsInputs()) {
      int[] leading = trials.leading(each);
      notes.accept(
          "What drives each output was measured on "
              + Checks.show(leading.length)
              + " of the trials.");
      Source again = drawing(trials.only(leading));
      rank(
          measured,
          (variables, own) ->
              kept.apply(variables)
                  .map(all -> only(leading, all))
                  .orElseGet(() -> again.values(variables, own)),
          only(leading, outputs),
          true,
          job.part(0.3, 0.6));
    } else {
      rank(
          measured,
          (variables, own) ->
              kept.apply(variables).orElseGet(() -> drawing(trials).values(variables, own)),
          outputs,
          true,
          job.part(0.3, 0.6));
    }
    swap(tape, trials.count(), job.part(0.6, 1));
    if (scenario.correlated()) {
      notes.accept(
          "Some inputs are correlated. The first-order index of one includes what it shares with"
              + " the others, so they may add up to more than 1. Its total index is that of its"
              + " whole correlated set.");
    }
  }

  /** The groups, and the inputs that lead for some output in a short run. */
  private List<InputCell> screened(Tape tape, int trials, Job job) {
    List<InputCell> all = scenario.inputs();
    Trials few =
        new Trials(
            options.sequence(),
            Math.min(trials, SCREENING_TRIALS),
            1,
            pilot.coordinates().size(),
            Hashing.child(options.seed(), -3),
            job);
    rank(
        all,
        drawing(few),
        few.run(tape, scenario.outputs(), pilot.layout(), job.part(0, 0.3)),
        false,
        job.part(0.3, 1));
    List<List<InputCell>> orders =
        IntStream.range(0, scenario.outputs().size())
            .mapToObj(
                k ->
                    all.stream()
                        .sorted(Comparator.comparingDouble(input -> -strength(influence(input, k))))
                        .limit(LEADERS)
                        .toList())
            .toList();
    Set<InputCell> leaders = Collections.newSetFromMap(new IdentityHashMap<>());
    for (int place = 0; place < LEADERS && leaders.size() < LEADERS; place++) {
      for (List<InputCell> order : orders) {
        leaders.add(order.get(place));
      }
    }
    all.stream().filter(InputCell::isGroup).limit(LEADERS).forEach(leaders::add);
    notes.accept(
        "There are "
            + Checks.show(all.size())
            + " inputs and groups. The groups and the strongest inputs in a short run, "
            + leaders.size()
            + " in all, were measured in full. The rest have no sensitivity figures.");
    return all.stream().filter(leaders::contains).toList();
  }

  private static double strength(Ranking.Influence influence) {
    return influence.firstOrder() + influence.rankCorrelation() * influence.rankCorrelation();
  }

  public Ranking.Influence influence(InputCell input, int output) {
    return Objects.requireNonNull(influences.get(input)).get(output);
  }

  /** Gives some inputs' trials. */
  private interface Source {
    double[][] values(List<TracedValue> variables, Job job);
  }

  private Source drawing(Trials trials) {
    return (variables, job) -> trials.run(tapes.apply(variables), variables, pilot.layout(), job);
  }

  private static double[][] only(int[] trials, double[][] values) {
    return Arrays.stream(values)
        .map(all -> Arrays.stream(trials).mapToDouble(trial -> all[trial]).toArray())
        .toArray(double[][]::new);
  }

  private void rank(
      List<InputCell> inputs, Source source, double[][] outputs, boolean last, Job job) {
    List<Ranking> ranked = Arrays.stream(outputs).map(Ranking::new).toList();
    int size = Math.max(1, VALUES_AT_ONCE / outputs[0].length);
    int parts = (inputs.size() + size - 1) / size;
    for (int part = 0; part < parts; part++) {
      List<InputCell> some =
          inputs.subList(part * size, Math.min(inputs.size(), (part + 1) * size));
      List<TracedValue> variables = some.stream().map(InputCell::variable).toList();
      double[][] values = source.values(variables, job.step(part, parts).part(0, 0.5));
      job.step(part, parts)
          .part(0.5, 1)
          .forEach(
              some.size(),
              () ->
                  j ->
                      keep(
                          some.get(j),
                          new Ranking(values[j]),
                          ranked,
                          last ? values[j] : new double[0]));
    }
  }

  private void keep(InputCell input, Ranking ranking, List<Ranking> outputs, double[] values) {
    List<Ranking.Influence> found = outputs.stream().map(ranking::on).toList();
    boolean own =
        input.cells().isCell() && scenario.trace().value(input.cells()) == input.variable();
    synchronized (this) {
      influences.put(input, found);
      if (own && values.length > 0) {
        percentiles.put(input, ranking.percentiles());
      }
      if (options.keepsInputs() && values.length > 0 && !input.isGroup()) {
        samples.put(input, values);
      }
    }
  }

  /** Each total index, and a group's first-order index, takes another run of the model. */
  private void swap(Tape tape, int trials, Job job) {
    boolean full = options.full();
    List<InputCell> sets = measured.stream().filter(input -> full || isMany(input)).toList();
    double affordable = (full ? FULL_BUDGET : QUICK_BUDGET) / tape.cost() / (sets.size() + 2);
    if (sets.isEmpty()) {
      return;
    }
    if (!full && affordable < FEWEST_SWAPPED) {
      notes.accept(
          "A group's first-order index is that of the sum of its cells. Full sensitivity gives the"
              + " group's own.");
      return;
    }
    int count =
        Integer.highestOneBit(
            (int)
                Math.max(
                    FEWEST_SWAPPED,
                    Math.min(full ? trials : Math.min(trials, MOST_SWAPPED_QUICKLY), affordable)));
    if (full && count < trials / 2) {
      notes.accept("The total indices come from " + Checks.show(count) + " trials for each input.");
    }
    List<SobolIndices.Indices> found =
        new SobolIndices(
                tape,
                scenario.outputs(),
                pilot.coordinates(),
                count,
                Hashing.child(options.seed(), -4),
                job)
            .of(sets.stream().map(scenario.keys()::get).toList(), job);
    IntStream.range(0, sets.size()).forEach(j -> indices.put(sets.get(j), found.get(j)));
  }

  private boolean isMany(InputCell input) {
    return !input.cells().isCell()
        && input.role() != InputCell.Role.RISK
        && Objects.requireNonNull(scenario.keys().get(input)).size() == input.draws().size();
  }

  /** The inputs that have figures. */
  public List<InputCell> measured() {
    return measured;
  }

  public double firstOrder(InputCell input, int output) {
    SobolIndices.Indices swapped = indices.get(input);
    return swapped != null && isMany(input)
        ? swapped.firstOrder()[output]
        : influence(input, output).firstOrder();
  }

  /** NaN unless it was asked for. */
  public double total(InputCell input, int output) {
    SobolIndices.Indices swapped = indices.get(input);
    return swapped != null && options.full() ? swapped.total()[output] : Double.NaN;
  }

  /** Its P5, P50 and P95, where they were measured. */
  public double[] percentiles(InputCell input) {
    return percentiles.getOrDefault(input, new double[0]);
  }

  public double[] samples(InputCell input) {
    return samples.getOrDefault(input, new double[0]);
  }
}
