package dev.hqr.cli;

import dev.hqr.functions.Call;
import dev.hqr.math.Checks;
import dev.hqr.math.Job;
import dev.hqr.server.AddIn;
import dev.hqr.server.Certificates;
import dev.hqr.server.Desktop;
import dev.hqr.server.LocalServer;
import dev.hqr.setup.Computer;
import dev.hqr.setup.Installation;
import dev.hqr.setup.Setup;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Option;

/** This copy of HQR on this computer: its ports, its state and its files. */
final class Local {
  @Option(names = "--port", description = "For a browser or a script; 8741 by default.")
  private int port = 8741;

  @Option(names = "--https-port", paramLabel = "PORT", description = "For Excel; 8742 by default.")
  private int httpsPort = 8742;

  /** The package's launchers say so. */
  static boolean isPackaged() {
    return Boolean.getBoolean("hqr.package");
  }

  Installation installation(String namespace) {
    Checks.between("--port", port, 0, 65_535);
    Checks.between("--https-port", httpsPort, 0, 65_535);
    Computer computer = Computer.current();
    Path jar =
        Path.of(
            URI.create(Local.class.getProtectionDomain().getCodeSource().getLocation().toString()));
    List<String> serve =
        new ArrayList<>(
            List.of(
                Path.of(
                        System.getProperty("java.home"),
                        "bin",
                        computer.os() == Computer.Os.WINDOWS ? "javaw.exe" : "java")
                    .toString(),
                "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED"));
    if (computer.environment().containsKey("HQR_HOME")) {
      serve.add("-Dhqr.home=" + computer.state());
    }
    serve.addAll(
        List.of(
            "-jar",
            jar.toString(),
            "serve",
            "--port",
            Integer.toString(port),
            "--https-port",
            Integer.toString(httpsPort)));
    Certificates certificates = new Certificates(computer.state());
    return new Installation(
        serve,
        port,
        httpsPort,
        AddIn.manifest(httpsPort, namespace),
        jar.resolveSibling("hqr.oxt"),
        List.of(certificates.authority(), certificates.keyStore()),
        () -> certificates.current(Instant.now()));
  }

  LocalServer start(Job job) throws IOException {
    Computer computer = Computer.current();
    Optional<Desktop> desktop =
        isPackaged()
            ? Optional.of(new SetupButton(new Setup(computer, installation(""))))
            : Optional.empty();
    return new LocalServer(
        new LocalServer.Settings(
            port,
            httpsPort,
            new Certificates(computer.state()),
            computer.exports(),
            desktop,
            Call.TIME_LIMIT,
            job));
  }

  private record SetupButton(Setup setup) implements Desktop {
    @Override
    public boolean isSetUp() {
      return setup.hasRun();
    }

    @Override
    public List<String> plan() {
      return setup.plan();
    }

    @Override
    public synchronized List<String> setUp() throws IOException {
      List<String> lines = new ArrayList<>();
      setup.apply(lines::add);
      return lines;
    }
  }
}
