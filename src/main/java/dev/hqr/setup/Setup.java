package dev.hqr.setup;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;

/** Installs HQR for one user, keeping a record from which every change can be taken back. */
public final class Setup {
  private final Computer computer;
  private final Installation hqr;
  private final Steps steps;

  public Setup(Computer computer, Installation hqr) {
    this.computer = computer;
    this.hqr = hqr;
    steps = new Steps(computer, hqr);
  }

  public boolean hasRun() {
    return Files.exists(Ledger.file(computer));
  }

  /** What {@link #apply} would do. This changes nothing. */
  public List<String> plan() {
    List<String> lines =
        steps.all().stream()
            .map(step -> step.description() + ": " + step.detail())
            .collect(Collectors.toCollection(ArrayList::new));
    launches().forEach((what, command) -> lines.add(what + ": " + String.join(" ", command)));
    return lines;
  }

  /** What {@link #undo} would do. */
  public List<String> undoPlan() throws IOException {
    return Ledger.read(computer).changes().values().stream()
        .map(
            change ->
                "Take back: "
                    + change.description()
                    + ": "
                    + Stream.concat(
                            change.undo().stream(),
                            change.files().stream().map(Ledger.Written::path))
                        .collect(Collectors.joining(" ")))
        .toList();
  }

  /** Excel needs the server now. Calc, the only spreadsheet on Linux, does not. */
  private Map<String, List<String>> launches() {
    Map<String, List<String>> launches = new LinkedHashMap<>();
    if (computer.os() != Computer.Os.LINUX && !hqr.isRunning()) {
      launches.put("Start the server now", hqr.serve());
    }
    computer
        .opener(steps.starter().toString())
        .ifPresent(command -> launches.put("Open the starter workbook", command));
    return launches;
  }

  /** Takes every step, going on past one that fails. Returns whether all worked. */
  public boolean apply(Consumer<String> say) throws IOException {
    Ledger ledger = Ledger.read(computer);
    boolean fine = true;
    for (Step step : steps.all()) {
      fine &=
          attempt(
              step.description(),
              say,
              () -> {
                if (step instanceof Step.Write write) {
                  write(write, ledger);
                } else {
                  run((Step.Run) step, ledger);
                }
              });
      ledger.save(computer);
    }
    for (Map.Entry<String, List<String>> launch : launches().entrySet()) {
      fine &= attempt(launch.getKey(), say, () -> computer.shell().launch(launch.getValue()));
    }
    say.accept(steps.webAdvice());
    return fine;
  }

  private static boolean attempt(String what, Consumer<String> say, Installation.Action action) {
    try {
      action.run();
      say.accept("Done: " + what + ".");
      return true;
    } catch (IOException e) {
      say.accept("Failed: " + what + ". " + e.getMessage());
      return false;
    }
  }

  private void write(Step.Write step, Ledger ledger) throws IOException {
    boolean certificate = step.files().equals(hqr.certificateFiles());
    boolean existing = step.files().stream().allMatch(Files::exists);
    if (existing && step.keepExisting()) {
      return;
    }
    List<Ledger.Written> before = new ArrayList<>();
    for (Path file : step.files()) {
      ledger.makeFolder(file.getParent());
      before.add(
          new Ledger.Written(
              file.toString(),
              "",
              !certificate && Files.exists(file)
                  ? Base64.getEncoder().encodeToString(Files.readAllBytes(file))
                  : null));
    }
    step.write().run();
    if (step.keepExisting()) {
      Path file = step.files().get(0);
      ledger
          .changes()
          .put(
              step.id(),
              new Ledger.Change(
                  step.description(),
                  List.of(),
                  List.of(new Ledger.Written(file.toString(), hash(file), null))));
    } else if (!(certificate && existing)) {
      // A certificate that the server made stays the server's.
      ledger
          .changes()
          .putIfAbsent(step.id(), new Ledger.Change(step.description(), List.of(), before));
    }
  }

  private void run(Step.Run step, Ledger ledger) throws IOException {
    Ledger.Change earlier = ledger.changes().get(step.id());
    if (earlier != null && !earlier.undo().equals(step.undo().get())) {
      // It was for a certificate that has since been renewed.
      computer.succeeds(earlier.undo());
      ledger.changes().remove(step.id());
    }
    boolean present = computer.succeeds(step.probe().get());
    if (!present || step.always()) {
      execute(step.command());
    }
    if (!present) {
      ledger
          .changes()
          .put(step.id(), new Ledger.Change(step.description(), step.undo().get(), List.of()));
    }
  }

  private void execute(List<String> command) throws IOException {
    Computer.Outcome outcome = computer.shell().run(command);
    if (outcome.status() != 0) {
      throw new IOException(command.get(0) + " said: " + outcome.output().replaceAll("\\s+", " "));
    }
  }

  /** Takes back what the record holds, last first. What fails stays in the record. */
  public boolean undo(Consumer<String> say) throws IOException {
    if (!hasRun()) {
      say.accept("There is nothing to undo.");
      return true;
    }
    Ledger ledger = Ledger.read(computer);
    List<String> ids = new ArrayList<>(ledger.changes().keySet());
    Collections.reverse(ids);
    for (String id : ids) {
      Ledger.Change change = Objects.requireNonNull(ledger.changes().get(id));
      if (attempt(
          "Take back \"" + change.description() + "\"", say, () -> takeBack(id, change, say))) {
        ledger.changes().remove(id);
      }
    }
    ledger.save(computer);
    if (!ledger.changes().isEmpty()) {
      return false;
    }
    Files.delete(Ledger.file(computer));
    // A folder that has something else in it by now is left.
    for (int i = ledger.folders().size() - 1; i >= 0; i--) {
      new File(ledger.folders().get(i)).delete();
    }
    return true;
  }

  private void takeBack(String id, Ledger.Change change, Consumer<String> say) throws IOException {
    boolean gone =
        steps.all().stream()
            .anyMatch(
                step ->
                    step instanceof Step.Run run
                        && run.id().equals(id)
                        && run.undo().get().equals(change.undo())
                        && !computer.succeeds(run.probe().get()));
    if (!change.undo().isEmpty() && !gone) {
      execute(change.undo());
    }
    for (Ledger.Written written : change.files()) {
      Path file = Path.of(written.path());
      String before = written.before();
      if (before != null) {
        Files.write(file, Base64.getDecoder().decode(before));
      } else if (!written.sha256().isEmpty()
          && Files.exists(file)
          && !written.sha256().equals(hash(file))) {
        say.accept("Kept " + file + ", which you have changed.");
      } else {
        Files.deleteIfExists(file);
      }
    }
  }

  private static String hash(Path file) throws IOException {
    return DigestUtils.sha256Hex(Files.readAllBytes(file));
  }
}
