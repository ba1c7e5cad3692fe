package dev.hqr.app.cli;

import dev.hqr.app.exports.DocumentFormat;
import dev.hqr.core.Checks;
import dev.hqr.core.Names;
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
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
  private enum Format {
    TABLE,
    CSV
  }

  @ParentCommand private Main main;
  @Mixin private WorkbookInput input;
  @Mixin private Output output;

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

  @Option(names = "--seed", paramLabel = "S", description = "The same seed gives the same figures.")
  private @Nullable String seed;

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
      paramLabel = "'CELL vs CELL'",
      description =
          "Plot an output against another or an input, with the chance of meeting both limits.")
  private List<String> scatters = new ArrayList<>();

  @Option(
      names = "--overlay",
      paramLabel = "CELL",
      description = "Draw this output on one chart with the others that are named so.")
  private List<String> overlays = new ArrayList<>();

  @Option(
      names = "--method",
      paramLabel = "TERMS",
      defaultValue = "",
      description = "Such as \"sequence=lhs; replicates=16; rotation=none\".")
  private String method;

  @Option(
      names = "--sensitivity",
      paramLabel = "DEPTH",
      defaultValue = "quick",
      description = "none, quick (the default) or full, which adds the total indices.")
  private String sensitivity;

  @Option(
      names = "--rows",
      paramLabel = "READING",
      defaultValue = "auto",
      description =
          "Whether like rows are each one trial (trials), or together the model (model). HQR judges"
              + " by default.")
  private String rows;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      defaultValue = "table",
      description = "table (the default) or csv.")
  private String format;

  @Option(names = "--samples", paramLabel = "FILE", description = "Write every trial to this CSV.")
  private @Nullable Path samples;

  @Override
  public Integer call() throws IOException {
    boolean csv = Names.pick(Format.class, "format", format) == Format.CSV;
    Simulation simulation = simulation();
    Path file = output.isNamed() ? output.checked("report.xlsx", ".xlsx", ".html", ".htm") : null;
    Checks.require(
        file == null || !Files.exists(file) || !Files.isSameFile(file, input.file()),
        "",
        "The report would replace the model. Choose another name with -o.");
    if (samples != null) {
      output.check(samples, ".csv");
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
      main.out().write(SimulationText.of(report).getBytes(StandardCharsets.UTF_8));
      main.out().flush();
    }
    if (file != null) {
      output.write(
          file,
          out -> DocumentFormat.of(file).write(SimulationDocument.of(report), out, main.job()));
      main.remark("Wrote " + file + ".");
    }
    if (samples != null) {
      output.write(
          samples,
          out -> Csv.write(StreamedRows.of(SimulationTables.samples(result)), out, main.job()));
      main.remark("Wrote " + samples + ".");
    }
    return 0;
  }

  private static List<String> given(@Nullable String value) {
    return value == null ? List.of() : List.of(value);
  }

  private Simulation simulation() {
    Map<String, List<String>> options =
        Map.ofEntries(
            Map.entry("trials", given(trials)),
            Map.entry("seed", given(seed)),
            Map.entry("tolerance", given(tolerance)),
            Map.entry("target", given(target)),
            Map.entry("cell", cells),
            Map.entry("set", input.changes()),
            Map.entry("percentile", percentiles),
            Map.entry("base", bases),
            Map.entry("limit", limits),
            Map.entry("scatter", scatters),
            Map.entry("overlay", overlays),
            Map.entry("method", List.of(method)),
            Map.entry("rows", List.of(rows)),
            Map.entry("sensitivity", List.of(sensitivity)));

    Simulation simulation = SimulationOptions.apply(Simulation.of(input.content()), options);
    return samples == null ? simulation : simulation.withInputSamples();
  }
}
