package dev.hqr.app.setup;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Puts a package in the place of the installed one, file by file, keeping what it overwrites until
 * it is confirmed. Nothing is renamed: Windows refuses that while a virus scanner reads a new file.
 */
final class Replacement {
  /** What the copy holds. Anything else in the download may be the user's own. */
  private static final Pattern PARTS =
      Pattern.compile(
          "bin|lib|runtime|docs|licenses|LICENSE|NOTICE\\.md|README\\.md|(Start|Stop)"
              + " HQR(\\.\\w+)?");

  private final Path from;
  private final Path to;
  private final Path kept;
  private final Copier copier;
  private final Deque<Installation.Action> undoing = new ArrayDeque<>();

  /** Copies a file or a link, or makes a folder, over whatever is there. */
  interface Copier {
    void copy(Path from, Path to) throws IOException;
  }

  Replacement(Path from, Path to, Copier copier) {
    this.from = from;
    this.to = to;
    this.copier = copier;
    kept = to.resolveSibling(to.getFileName() + ".old");
  }

  static void copy(Path from, Path to) throws IOException {
    if (Files.isRegularFile(to, LinkOption.NOFOLLOW_LINKS) && !Files.isWritable(to)) {
      to.toFile().setWritable(true);
    }
    Files.copy(from, to, LinkOption.NOFOLLOW_LINKS, StandardCopyOption.REPLACE_EXISTING);
  }

  /**
   * The jar goes last, so that a copy cut short by a power cut is seen to be old, and made again.
   */
  void apply() throws IOException {
    Path jar = Program.packageAt(from).jar();
    try {
      for (Path file :
          filesIn(from).stream()
              .filter(this::isPart)
              .sorted(Comparator.comparing(jar::equals))
              .toList()) {
        replace(file, from.relativize(file));
      }
    } catch (IOException e) {
      rollBack();
      throw e instanceof FileSystemException refused
          ? new IOException(
              "Could not write "
                  + refused.getFile()
                  + ". Another program may be using it, or the disk may be full.",
              e)
          : e;
    }
  }

  /** A class archive holds its jar's path, so the copy makes its own. */
  private boolean isPart(Path file) {
    return file.equals(from)
        || PARTS.matcher(from.relativize(file).getName(0).toString()).matches()
            && !file.getFileName().toString().startsWith("hqr.jsa");
  }

  private void replace(Path file, Path name) throws IOException {
    Path target = to.resolve(name);
    if (!Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      undoing.push(() -> delete(target));
    } else if (isSame(file, target)) {
      return;
    } else {
      Path spare = kept.resolve(name);
      Files.createDirectories(spare.resolve("..").normalize());
      copier.copy(target, spare);
      undoing.push(
          () -> {
            if (!isSame(spare, target)) {
              copy(spare, target);
            }
          });
    }
    copier.copy(file, target);
  }

  private static boolean isSame(Path one, Path other) throws IOException {
    if (Files.isSymbolicLink(one) || Files.isSymbolicLink(other)) {
      return Files.isSymbolicLink(one)
          && Files.isSymbolicLink(other)
          && Files.readSymbolicLink(one).equals(Files.readSymbolicLink(other));
    }
    return Files.isDirectory(one)
        ? Files.isDirectory(other)
        : Files.isRegularFile(other) && Files.mismatch(one, other) < 0;
  }

  /** Whether there is an older copy to go back to. */
  boolean canRollBack() {
    return !undoing.isEmpty() && Files.exists(Program.packageAt(kept).jar());
  }

  /** Puts back as much as it can. The kept files stay if that is not everything. */
  void rollBack() throws IOException {
    boolean whole = true;
    while (!undoing.isEmpty()) {
      try {
        undoing.pop().run();
      } catch (IOException e) {
        whole = false;
      }
    }
    if (!whole) {
      throw new IOException(
          "Could not put every old file back in " + to + ". Open Start HQR in the download again.");
    }
    discard(kept);
  }

  /** Clears away the old copy. A file that is in use does no harm, and goes the next time. */
  void confirm() throws IOException {
    if (!undoing.isEmpty()) {
      undoing.clear();
      for (Path file : filesIn(to)) {
        Path source = from.resolve(to.relativize(file));
        if (!Files.exists(source, LinkOption.NOFOLLOW_LINKS) || !isPart(source)) {
          discard(file);
        }
      }
      discard(kept);
    }
  }

  private static void discard(Path path) {
    try {
      if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
        Packages.remove(path);
      } else {
        delete(path);
      }
    } catch (IOException inUse) {
      // It is not needed, and not in the way.
    }
  }

  private static void delete(Path file) throws IOException {
    if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      file.toFile().setWritable(true);
    }
    Files.deleteIfExists(file);
  }

  private static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.toList();
    }
  }
}
