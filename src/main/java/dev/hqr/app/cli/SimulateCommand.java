package dev.hqr.app.cli;

import dev.hqr.simulation.Simulation;
import dev.hqr.simulation.SimulationOptions;
import dev.hqr.simulation.SimulationResult;
import dev.hqr.simulation.report.SimulationDocument;
import dev.hqr.simulation.report.SimulationReport;
import dev.hqr.simulation.report.SimulationTables;
import dev.hqr.simulation.report.SimulationText;
import dev.hqr.xlsx.Csv;
import dev.hqr.xlsx.StreamedRows;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** hqr simulate. */
@Command(
    name = "simulate",
    description =
        "Runs a workbook's random inputs on quasi-random points, and reports on its outputs.")
final class SimulateCommand implements Callable<Integer> {

  @ParentCommand private Main main;
  @Mixin private WorkbookInput input;
  @Mixin private RunOptions run;

  @Option(
      names = "--cell",
      paramLabel = "CELL",
      description = "An output: a cell, a range or a defined name. It may be repeated.")
  private List<String> cells = new ArrayList<>();

  @Option(
      names = "--trials",
      paramLabel = "N",
      description =
          "How many trials: 65536 by default, or fewer for a heavy model. With --tolerance, the"
              + " most to run.")
  private @Nullable String trials;

  @Option(
      names = "--tolerance",
      paramLabel = "X",
      description = "Add trials until every mean is known to within this, at 95%%.")
  private @Nullable String tolerance;

  @Option(names = "--target", paramLabel = "X", description = "Add the chance of being below this.")
  private @Nullable String target;

  @Option(
      names = "--percentile",
      paramLabel = "X",
      description = "Lead with this percentile, such as 90 or 99.5, and give its contingency.")
  private List<String> percentiles = new ArrayList<>();

  @Option(
      names = "--base",
      paramLabel = "CELL",
      description = "Measure contingency from this cell or amount, not from the output at rest.")
  private List<String> bases = new ArrayList<>();

  @Option(
      names = "--limit",
      paramLabel = "[CELL=]X",
      description = "Add the chance of passing an amount or a date, such as 9.3m or 2027-11-30.")
  private List<String> limits = new ArrayList<>();

  @Option(
      names = "--scatter",
      paramLabel = "\"CELL vs CELL\"",
      description =
          "Plot an output against another or an input, with the chance of meeting both limits.")
  private List<String> scatters = new ArrayList<>();

  @Option(
      names = "--overlay",
      paramLabel = "CELL",
      description = "Draw this output on one chart with the others that are named so.")
  private List<String> overlays = new ArrayList<>();

  @Option(
      names = "--sensitivity",
      paramLabel = "DEPTH",
      defaultValue = "quick",
      description = "none, quick (the default) or full, which adds the total indices.")
  private String sensitivity;

  @Option(names = "--samples", paramLabel = "FILE", description = "Write every trial to this CSV.")
  private @Nullable Path samples;

  @Override
  public Integer call() throws IOException {
    boolean csv = run.isCsv();
    Simulation simulation = simulation();
    Optional<Path> file = run.report(input);

    if (samples != null) {
      run.output().check(samples, ".csv");
    }
    SimulationReport report;
    try (ProgressBar bar = main.progress()) {
      report =
          new SimulationReport(
              simulation.run(main.job().withProgress(bar)),
              simulation,
              String.valueOf(input.file().getFileName()));
    }
    SimulationResult result = report.result();
    if (csv) {
      main.remark(report.summary());
      report.warnings().forEach(main::warn);
      report.notes().forEach(main::remark);
      Csv.write(StreamedRows.of(SimulationTables.statistics(result)), main.out(), main.job());
    } else {
      main.say(SimulationText.of(report).stripTrailing());
    }
    if (file.isPresent()) {
      run.write(file.get(), SimulationDocument.of(report), main);
    }

    if (samples != null) {
      run.output()
          .write(
              samples,
              out -> Csv.write(StreamedRows.of(SimulationTables.samples(result)), out, main.job()));
      main.remark("Wrote " + samples + ".");
    }
    return 0;
  }

  private Simulation simulation() {
    Map<String, List<String>> options = run.options(input);
    options.putAll(
        Map.of(
            "trials",
            RunOptions.given(trials),
            "tolerance",
            RunOptions.given(tolerance),
            "target",
            RunOptions.given(target),
            "cell",
            cells,
            "percentile",
            percentiles,
            "base",
            bases,
            "limit",
            limits,
            "scatter",
            scatters,
            "overlay",
            overlays,
            "sensitivity",
            List.of(sensitivity)));

    Simulation simulation = SimulationOptions.apply(Simulation.of(input.content()), options);
    return samples == null ? simulation : simulation.withInputSamples();
  }
}
