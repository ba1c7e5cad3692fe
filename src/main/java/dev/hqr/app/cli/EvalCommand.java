package dev.hqr.app.cli;

import dev.hqr.functions.Cells;
import dev.hqr.functions.Formula;
import dev.hqr.xlsx.Csv;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** hqr eval. */
@Command(name = "eval", description = "Prints a worksheet formula's result as CSV.")
final class EvalCommand implements Callable<Integer> {
  @ParentCommand private Main main;

  @Parameters(paramLabel = "FORMULA", description = "Such as \"QMC.NORMAL(HQR(8,3))\".")
  private String formula;

  @Override
  public Integer call() throws IOException {
    Cells result;
    Set<String> warnings = new LinkedHashSet<>();
    try (ProgressBar bar = main.progress()) {
      result = Formula.evaluate(formula, main.job().withProgress(bar).withWarnings(warnings::add));
    }
    Csv.write(result, main.out(), main.job());
    warnings.forEach(main::warn);
    return 0;
  }
}
