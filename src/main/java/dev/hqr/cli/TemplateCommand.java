package dev.hqr.cli;

import dev.hqr.workbook.LiveFormulas;
import dev.hqr.workbook.Template;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** hqr template. */
@Command(name = "template", description = "Writes a starter workbook.")
final class TemplateCommand implements Callable<Integer> {
  @ParentCommand private Main main;
  @Mixin private Output output;

  @Parameters(paramLabel = "NAME", description = "generator, pricing, own-payoff or trades.")
  private String name;

  @Option(names = "--calc", description = "For LibreOffice Calc, not Excel.")
  private boolean calc;

  @Override
  public Integer call() throws IOException {
    Template template = Template.named(name);
    Path file = output.checked(template.fileName(), ".xlsx");
    output.write(
        file,
        out ->
            template.write(
                calc ? LiveFormulas.Dialect.CALC : LiveFormulas.Dialect.EXCEL, out, main.job()));
    main.say("Wrote " + file + ".");
    return 0;
  }
}
