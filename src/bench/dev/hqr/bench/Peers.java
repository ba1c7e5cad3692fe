package dev.hqr.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Runs the peers that are other programs. */
final class Peers {
  private Peers() {}

  /** What a command prints, given its input. It has a home of its own, which keeps its settings. */
  static String run(String input, String... command) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
    if (!command[0].equals("npm") && !command[0].equals("scripts/package")) {
      builder
          .environment()
          .put(
              "HOME",
              Files.createDirectories(Path.of("target/bench/home")).toAbsolutePath().toString());
    }
    Process process = builder.start();
    try (OutputStream in = process.getOutputStream()) {
      in.write(input.getBytes(StandardCharsets.UTF_8));
    }
    String printed =
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    if (process.waitFor() != 0) {
      throw new IOException("Failed: " + command[0]);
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
