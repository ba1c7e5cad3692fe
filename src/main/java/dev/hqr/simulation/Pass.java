package dev.hqr.simulation;

import dev.hqr.core.Job;
import dev.hqr.simulation.blocks.Tape;
import dev.hqr.simulation.sampling.Failures;
import dev.hqr.simulation.sampling.Pilot;
import dev.hqr.simulation.sampling.Trials;
import dev.hqr.simulation.trace.TracedValue;
import dev.hqr.statistics.Summary;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One run of the trials.
 *
 * @param values of each output in each scenario, then of each loop's last move, and then of
 *     whatever else the workbook takes statistics of, and of any inputs and lines of totals
 * @param places of each of those among the values
 */
record Pass(
    Pilot pilot,
    Trials trials,
    double[][] values,
    Map<TracedValue, Integer> places,
    Failures failures,
    Map<TracedValue, Object> parameters,
    SummaryFigures figures) {
  /**
   * What is worked out in each trial.
   *
   * @param earlierRuns how many runs come before the last, to give statistics to the trials that
   *     use them
   */
  record Work(
      Tape tape,
      List<TracedValue> ends,
      Summaries summaries,
      List<TracedValue> statistics,
      int earlierRuns) {
    Pass run(Pilot pilot, Trials trials, Map<TracedValue, Object> parameters, Job job) {
      Map<TracedValue, Object> given = new HashMap<>(parameters);
      for (int run = 0; ; run++) {
        Failures failures = new Failures(ends.size());
        double[][] values =
            trials.run(
                tape.with(given), ends, pilot.layout(), failures, job.step(run, earlierRuns + 1));
        Pass pass = pass(pilot, trials, values, failures, given);
        if (run == earlierRuns) {
          return pass;
        }
      }
    }

    /** The same as a fresh run, which is spared the trials that it shares with an earlier one. */
    Pass after(Pass earlier, Pilot pilot, Trials trials, Job job) {
      if (!extendsRuns(trials) || !pilot.isLike(earlier.pilot)) {
        return run(pilot, trials, Map.of(), job);
      }
      Failures failures = earlier.failures.copy();
      double[][] values =
          trials.extend(earlier.trials, earlier.values, tape, ends, pilot.layout(), failures, job);
      return pass(pilot, trials, values, failures, new HashMap<>());
    }

    boolean extendsRuns(Trials trials) {
      return earlierRuns == 0 && trials.nests();
    }

    private Pass pass(
        Pilot pilot,
        Trials trials,
        double[][] values,
        Failures failures,
        Map<TracedValue, Object> given) {
      failures.blankRefused(values);
      SummaryFigures figures =
          new SummaryFigures(
              summaries, statistics, subject -> values[ends.indexOf(subject)], trials.starts());
      given.putAll(figures.values());
      Map<TracedValue, Integer> places =
          IntStream.range(0, ends.size())
              .boxed()
              .collect(Collectors.toMap(ends::get, k -> k, Math::min));
      return new Pass(pilot, trials, values, places, failures, given, figures);
    }
  }

  /** Some values in every trial, if all were kept. */
  Optional<double[][]> kept(List<TracedValue> wanted) {
    List<Integer> found = wanted.stream().map(places::get).toList();
    return found.stream().anyMatch(place -> place == null || failures.isRefused(place))
        ? Optional.empty()
        : Optional.of(found.stream().map(place -> values[place]).toArray(double[][]::new));
  }

  Summary summary(int output) {
    return new Summary(values[output], trials.starts());
  }
}
