package dev.hqr.app.cli;

import dev.hqr.app.setup.Computer;
import dev.hqr.app.setup.Setup;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** hqr setup. */
@Command(name = "setup", description = "Installs HQR into Excel and LibreOffice, for this user.")
final class SetupCommand implements Callable<Integer> {
  @ParentCommand private Main main;
  @Mixin private Local local;

  @Option(names = "--undo", description = "Remove what setup added.")
  private boolean undo;

  @Option(names = "--dry-run", description = "Print the steps, and change nothing.")
  private boolean dryRun;

  @Option(
      names = {"-y", "--yes"},
      description = "Do not ask before starting.")
  private boolean yes;

  @Option(
      names = "--namespace",
      paramLabel = "X",
      description =
          "Name the functions X.HQR and so on, for an Excel that refuses bare names. It stays until"
              + " you give another, or \"\".")
  private @Nullable String namespace;

  @Override
  public Integer call() throws IOException {
    Setup setup = new Setup(Computer.current(), local.installation(namespace));
    List<String> plan = undo ? setup.undoPlan() : setup.plan();
    main.say(plan.isEmpty() ? "Setup has changed nothing." : dryRun ? "HQR would:" : "HQR will:");
    plan.forEach(line -> main.say("  " + line));
    if (dryRun) {
      return 0;
    }
    if (!yes
        && !plan.isEmpty()
        && Terminal.isInteractive()
        && !Objects.toString(
                Objects.requireNonNull(System.console()).readLine("Go on? [Y/n] "), "n")
            .matches("(?i)\\s*(y|yes)?\\s*")) {
      main.say("Nothing was changed.");
      return 0;
    }
    return (undo ? setup.undo(main::say) : setup.apply(main::say)) ? 0 : 1;
  }
}
