package dev.hqr.simulation;

import dev.hqr.core.Names;
import dev.hqr.math.InputException;
import dev.hqr.simulation.answers.TypedLimit;
import dev.hqr.simulation.sampling.SimulationMethod;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.BiFunction;

/** A simulation's options as text, the same on the command line and in a request. */
public final class SimulationOptions {
  private static final Map<String, BiFunction<Simulation, String, Simulation>> OPTIONS =
      Map.ofEntries(
          Map.entry("cell", Simulation::withOutput),
          Map.entry("set", Simulation::withChange),
          Map.entry(
              "trials",
              (simulation, text) ->
                  simulation.withTrials((long) SimulationMethod.number("trials", text, true))),
          Map.entry(
              "seed",
              (simulation, text) ->
                  simulation.withSeed((long) SimulationMethod.number("seed", text, true))),
          Map.entry(
              "tolerance",
              (simulation, text) ->
                  simulation.withTolerance(SimulationMethod.number("tolerance", text, false))),
          Map.entry("target", (simulation, text) -> simulation.withTarget(target(text))),
          Map.entry(
              "percentile",
              (simulation, text) -> simulation.withPercentile(TypedLimit.percent(text))),
          Map.entry("base", Simulation::withBase),
          Map.entry("limit", Simulation::withLimit),
          Map.entry("scatter", Simulation::withScatter),
          Map.entry("overlay", Simulation::withOverlay),
          Map.entry("method", Simulation::withMethod),
          Map.entry(
              "rows",
              (simulation, text) ->
                  simulation.withRows(Names.pick(Simulation.Rows.class, "rows", text))),
          Map.entry(
              "sensitivity",
              (simulation, text) ->
                  simulation.withSensitivity(
                      Names.pick(Simulation.Depth.class, "sensitivity", text))));

  private SimulationOptions() {}

  public static Simulation apply(Simulation start, Map<String, List<String>> given) {
    Simulation simulation = start;
    for (Map.Entry<String, List<String>> option : given.entrySet()) {
      BiFunction<Simulation, String, Simulation> change = OPTIONS.get(option.getKey());
      if (change == null) {
        throw new InputException(
            "A simulation has no option "
                + Names.quote(option.getKey())
                + "."
                + Names.suggestion(option.getKey(), new TreeSet<>(OPTIONS.keySet())));
      }
      for (String text : option.getValue()) {
        simulation = change.apply(simulation, text);
      }
    }
    return simulation;
  }

  /** It may be written as a limit is, such as 9.3m or a date. */
  private static double target(String text) {
    return TypedLimit.value("", text.strip())
        .filter(
            typed ->
                typed.form() != TypedLimit.Form.PERCENTILE
                    && text.matches(".*(\\p{L}|\\d[-/]\\d).*"))
        .map(TypedLimit::value)
        .orElseGet(() -> SimulationMethod.number("target", text, false));
  }
}
