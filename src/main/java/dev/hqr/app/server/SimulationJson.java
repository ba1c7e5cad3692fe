package dev.hqr.app.server;

import dev.hqr.report.Table;
import dev.hqr.simulation.SimulationResult;
import dev.hqr.simulation.report.SimulationTables;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A simulation's result as a program reads it. A figure that there is none of is empty text. */
final class SimulationJson {
  private SimulationJson() {}

  static Map<String, Object> of(SimulationResult result) {
    return Map.of(
        "check", result.check(),
        "warnings", result.warnings(),
        "notes", Stream.concat(result.edits().stream(), result.notes().stream()).toList(),
        "trials", result.run().trials(),
        "replicates", result.run().replicates(),
        "rotated", result.run().rotated(),
        "scenarios", result.scenarios(),
        "statistics", objects(SimulationTables.statistics(result)),
        "inputs", objects(SimulationTables.inputs(result)));
  }

  static List<Map<String, Object>> objects(Table table) {
    return IntStream.range(0, table.cells().rows())
        .mapToObj(
            row ->
                IntStream.range(0, table.header().size())
                    .boxed()
                    .collect(
                        Collectors.toMap(
                            column -> table.header().get(column).toLowerCase(Locale.ROOT),
                            column -> table.cells().get(row, column))))
        .toList();
  }
}
