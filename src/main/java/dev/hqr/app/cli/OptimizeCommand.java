package dev.hqr.app.cli;

import dev.hqr.optimization.Optimization;
import dev.hqr.optimization.OptimizationResult;
import dev.hqr.optimization.report.OptimizationReport;
import dev.hqr.optimization.report.OptimizationTables;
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

/** hqr optimize. */
@Command(
    name = "optimize",
    aliases = "optimise",
    sortOptions = false,
    description =
        "Finds the values of some cells that make a statistic of the trials best. With no goal, it"
            + " solves the workbook's own set-up, or Solver's.")
final class OptimizeCommand implements Callable<Integer> {
  @ParentCommand private Main main;
  @Mixin private WorkbookInput input;

  @Option(
      names = {"--maximize", "--maximise"},
      paramLabel = "GOAL",
      description = "What is to be as high as it can, such as \"mean(Model!B3)\".")
  private List<String> highest = new ArrayList<>();

  @Option(
      names = {"--minimize", "--minimise"},
      paramLabel = "GOAL",
      description = "What is to be as low as it can, such as \"p80(Cost)\".")
  private List<String> lowest = new ArrayList<>();

  @Option(
      names = "--change",
      paramLabel = "CELLS=LOW..HIGH",
      description =
          "Decisions. It may end in \"step S\", so \"0..1 step 1\" is yes or no. It may be"
              + " repeated.")
  private List<String> decisions = new ArrayList<>();

  @Option(
      names = "--subject-to",
      paramLabel = "CONSTRAINT",
      description = "Such as \"p5(Profit)>=2700\" or \"mean(Profit<0)<=5%%\". It may be repeated.")
  private List<String> constraints = new ArrayList<>();

  @Option(
      names = "--frontier",
      paramLabel = "STATISTIC=LOW..HIGH",
      description = "Solve at 11 levels of this floor, or when minimising, this ceiling.")
  private @Nullable String frontier;

  @Option(
      names = "--trials",
      paramLabel = "N",
      description =
          "The trials that measure the answer. The search uses no more. HQR chooses by default.")
  private @Nullable String trials;

  @Mixin private RunOptions run;

  @Override
  public Integer call() throws IOException {
    boolean csv = run.isCsv();
    Map<String, List<String>> options = run.options(input);
    options.putAll(
        Map.of(
            "maximize",
            highest,
            "minimize",
            lowest,
            "change",
            decisions,
            "subject-to",
            constraints,
            "frontier",
            RunOptions.given(frontier),
            "trials",
            RunOptions.given(trials)));
    Optimization optimization = Optimization.of(input.content(), options);
    Optional<Path> file = run.report(input);
    OptimizationReport report;
    try (ProgressBar bar = main.progress()) {
      report =
          new OptimizationReport(
              optimization.run(main.job().withProgress(bar)),
              optimization,
              String.valueOf(input.file().getFileName()));
    }
    OptimizationResult result = report.result();
    if (csv) {
      if (result.solutions().size() == 1) {
        main.remark(String.join(" ", report.sentences(result.solutions().get(0))));
      }
      main.remark(report.basis());
      result.warnings().forEach(main::warn);
      result.notes().forEach(main::remark);
      Csv.write(StreamedRows.of(OptimizationTables.figures(result)), main.out(), main.job());
    } else {
      main.say(report.text().stripTrailing());
    }
    if (file.isPresent()) {
      run.write(file.get(), report.document(), main);
    }
    return 0;
  }
}
