package dev.hqr.app.setup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplacementTest {
  private static final Map<String, String> OLD =
      Map.of(
          "lib/hqr.jar",
          "1",
          "lib/hqr.jsa",
          "1",
          "runtime/same",
          "=",
          "runtime/bin/java",
          "1",
          "docs/gone",
          "1");
  private static final Map<String, String> NEW =
      Map.of(
          "lib/hqr.jar",
          "2",
          "runtime/same",
          "=",
          "runtime/bin/java",
          "2",
          "licenses/a/added",
          "2");

  @TempDir private Path state;

  private Path fill(String name, Map<String, String> files) throws IOException {
    for (Map.Entry<String, String> file : files.entrySet()) {
      Path path = state.resolve(name).resolve(file.getKey());
      Files.createDirectories(path.getParent());
      Files.writeString(path, file.getValue());
    }
    return state.resolve(name);
  }

  private static Map<String, String> contentsOf(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(Files::isRegularFile)
          .collect(Collectors.toMap(file -> folder.relativize(file).toString(), Computer::textOf));
    }
  }

  @Test
  void whicheverCopyFailsHalfWayTheOldFilesAreAllThere() throws IOException {
    Path download = fill("download", NEW);
    Path app = fill("app", OLD);
    int failures = 0;
    while (true) {
      int[] left = {failures};
      Replacement replacement =
          new Replacement(
              download,
              app,
              (from, to) -> {
                if (left[0]-- == 0) {
                  Files.writeString(to, "half");
                  throw new AccessDeniedException(to.toString());
                }
                Replacement.copy(from, to);
              });
      try {
        replacement.apply();
        replacement.confirm();
        break;
      } catch (IOException e) {
        assertThat(e).hasMessageStartingWith("Could not write " + state);
        assertThat(contentsOf(app)).isEqualTo(OLD);
        assertThat(state.resolve("app.old")).doesNotExist();
        failures++;
      }
    }
    // Two files are kept and replaced, and one is added in two new folders.
    assertThat(failures).isEqualTo(7);
    assertThat(contentsOf(app)).isEqualTo(NEW);
    assertThat(state.resolve("app.old")).doesNotExist();
  }

  @Test
  void aWholeCopyCanBeTakenBackUntilItIsConfirmed() throws IOException {
    Path app = fill("app", OLD);
    Replacement replacement = new Replacement(fill("download", NEW), app, Replacement::copy);
    replacement.apply();
    assertThat(replacement.canRollBack()).isTrue();
    replacement.rollBack();
    replacement.confirm();
    assertThat(contentsOf(app)).isEqualTo(OLD);
  }
}
