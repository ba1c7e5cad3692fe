package dev.hqr.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs the peers that are other programs. */
final class Peers {
  private Peers() {}

  /** What a command prints, given its input. */
  static String run(String input, String... command) throws IOException, InterruptedException {
    return run(input, new ProcessBuilder(command));
  }

  /**
   * The same for LibreOffice's commands. They get a home of their own, our JVM's options and, since
   * root cannot install an extension for itself, an ordinary user.
   */
  static String inOffice(String input, String... command) throws IOException, InterruptedException {
    Path home = Files.createDirectories(Path.of("target/bench/home")).toAbsolutePath();
    ProcessBuilder builder = new ProcessBuilder(command);
    if (System.getProperty("user.name").equals("root")) {
      run("", "chown", "nobody", home.toString());
      builder
          .command()
          .addAll(0, List.of("setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups"));
    }
    builder.environment().put("HOME", home.toString());
    builder
        .environment()
        .put("JAVA_TOOL_OPTIONS", System.getenv().getOrDefault("HQR_JAVA_OPTIONS", ""));
    return run(input, builder);
  }

  private static String run(String input, ProcessBuilder builder)
      throws IOException, InterruptedException {
    Process process = builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    try (OutputStream in = process.getOutputStream()) {
      in.write(input.getBytes(StandardCharsets.UTF_8));
    }
    String printed =
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    if (process.waitFor() != 0) {
      throw new IOException("Failed: " + builder.command());
    }
    return printed;
  }

  static String python(String... arguments) throws IOException, InterruptedException {
    return run("", Stream.concat(Stream.of(python()), Stream.of(arguments)).toArray(String[]::new));
  }

  static String python() {
    return System.getenv().getOrDefault("PYTHON", "/usr/bin/python3");
  }
}
