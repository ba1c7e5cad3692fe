package dev.hqr.cli;

import dev.hqr.server.LocalServer;
import dev.hqr.setup.Computer;
import dev.hqr.setup.Installation;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParentCommand;

/** hqr serve. */
@Command(name = "serve", description = "Runs the local server for Excel, a browser or a script.")
final class ServeCommand implements Callable<Integer> {
  @ParentCommand private Main main;
  @Mixin private Local local;

  @Override
  public Integer call() throws IOException, InterruptedException {
    return serve(main, local, false);
  }

  /** Starts the server, or finds the running one, and opens its page. */
  static int open(Main main) throws IOException, InterruptedException {
    Local local = new Local();
    Installation installation = local.installation("");
    if (!installation.isRunning()) {
      return serve(main, local, true);
    }
    main.say("HQR is running already, at " + page(installation.port()));
    browse(installation.port());
    return 0;
  }

  private static int serve(Main main, Local local, boolean browse)
      throws IOException, InterruptedException {
    try (LocalServer server = local.start(main.job())) {
      main.say(
          "HQR is running. Open "
              + page(server.port())
              + " in a browser.\nExcel uses https://localhost:"
              + server.httpsPort()
              + "/ once hqr setup has run. Press Ctrl+C to stop.");
      server.warmUp();
      if (browse) {
        browse(server.port());
      }
      new CountDownLatch(1).await();
    }
    return 0;
  }

  private static String page(int port) {
    return "http://localhost:" + port + "/";
  }

  private static void browse(int port) throws IOException {
    Computer computer = Computer.current();
    Optional<List<String>> opener = computer.opener(page(port));
    if (opener.isPresent()) {
      computer.shell().launch(opener.get());
    }
  }
}
