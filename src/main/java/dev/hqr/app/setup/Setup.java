package dev.hqr.app.setup;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;

/** Installs HQR for one user, keeping a record from which every change can be taken back. */
public final class Setup {
  private static final String START = "Start the server now";
  private static final String RESTART = "Start the old server again";
  private static final String OPEN = "Open the starter workbook";

  private final Computer computer;
  private final Installation hqr;
  private final SetupSteps steps;
  private final Service service;

  public Setup(Computer computer, Installation hqr) {
    this.computer = computer;
    this.hqr = hqr;
    steps = new SetupSteps(computer, hqr);
    service = new Service(computer, hqr.preferences());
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
    if (mustStart(isStale())) {
      lines.add(
          START
              + ": "
              + String.join(" ", steps.home().command(computer, hqr.preferences(), "serve")));
    }
    computer
        .opener(steps.starter().toString())
        .ifPresent(command -> lines.add(OPEN + ": " + String.join(" ", command)));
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

  /** Whether this is a package, and newer than the HQR that was set up. */
  public boolean isUpgrade() {
    return hqr.program().packaged()
        && hasRun()
        && hqr.program().isNewerThan(steps.home().version());
  }

  /**
   * Starts the server, from the installed copy if there is one. An older server is replaced.
   * Returns whether anything was started.
   */
  public boolean start(boolean replace) throws IOException {
    Program program =
        hasRun() && !hqr.program().isNewerThan(steps.home().version())
            ? steps.home()
            : hqr.program();
    if (!replace
        && service.health().filter(health -> !program.isNewerThan(health.version())).isPresent()) {
      return false;
    }
    service.stop();
    service.start(program);
    return true;
  }

  /** Whether a running server is not the one that the login entry is about to start. */
  private boolean isStale() {
    String login = Login.installedText(computer);
    return service
        .health()
        .filter(
            health ->
                !health.version().equals(hqr.program().version())
                    || !login.isEmpty() && !login.equals(steps.loginText())
                    || hqr.program().packaged()
                        && !(service.runsFrom(steps.home())
                            && Packages.areSame(hqr.program().root(), steps.home().root())))
        .isPresent();
  }

  /** Excel needs the server now. Calc, the only spreadsheet on Linux, does not. */
  private boolean mustStart(boolean stale) {
    return stale || computer.os() != Computer.Os.LINUX && service.health().isEmpty();
  }

  /** Takes every step, going on past one that fails. Returns whether all worked. */
  public boolean apply(Consumer<String> say) throws IOException {
    return apply(true, say);
  }

  /** As {@link #apply}, without opening the starter workbook. */
  public boolean upgrade(Consumer<String> say) throws IOException {
    return apply(false, say);
  }

  private boolean apply(boolean welcome, Consumer<String> say) throws IOException {
    Ledger ledger = Ledger.read(computer);
    boolean elevated = Ownership.isElevated(computer);
    boolean stale = isStale();

    boolean handOver = stale && service.isThisProcess();
    // Windows cannot replace the files of a running program.
    boolean fine = !stale || handOver || attempt("Stop the running server", say, service::stop);
    boolean start = fine && mustStart(stale);
    Replacement replacement =
        new Replacement(hqr.program().root(), steps.home().root(), Replacement::copy);
    for (Step step : steps.all()) {
      boolean done = attempt(step.description(), say, () -> take(step, ledger, replacement, say));
      ledger.save(computer);
      if (!done && step instanceof Step.Copy) {
        say.accept("Nothing else was changed.");
        if (stale && start && !handOver && Files.exists(steps.home().jar())) {
          attempt(RESTART, say, () -> service.start(steps.home()));
        }
        return false;
      }
      fine &= done;
    }
    if (elevated) {
      replacement.confirm();
      Ownership.giveBack(computer, ledger);
      say.accept(
          "Setup needs no administrator. Its files are yours, but run hqr setup again as yourself,"
              + " so that the trust, the extension and the server are too.");
      return fine;
    }
    boolean open = welcome && computer.opener(steps.starter().toString()).isPresent();
    if (handOver) {
      // This server cannot outlive its own replacement, so another process does the rest.
      String[] arguments =
          open
              ? new String[] {"start", "--replace", "--open", steps.starter().toString()}
              : new String[] {"start", "--replace"};
      fine &=
          attempt(
              START,
              say,
              () ->
                  computer
                      .shell()
                      .launch(steps.home().command(computer, hqr.preferences(), arguments)));
    } else {
      if (start && !attempt(START, say, () -> service.start(steps.home()))) {
        fine = false;
        if (replacement.canRollBack()
            && attempt("Put the old HQR back", say, replacement::rollBack)) {
          attempt(RESTART, say, () -> service.start(steps.home()));
        }
      }
      fine &= !open || attempt(OPEN, say, () -> computer.open(steps.starter().toString()));
    }
    replacement.confirm();
    if (welcome) {
      steps.advice().forEach(say);
    }
    return fine;
  }

  private void take(Step step, Ledger ledger, Replacement replacement, Consumer<String> say)
      throws IOException {
    if (step instanceof Step.Write write) {
      write(write, ledger, say);
    } else if (step instanceof Step.Copy copy) {
      ledger.makeFolder(copy.to().getParent());
      if (!Packages.areSame(copy.from(), copy.to())) {
        replacement.apply();
      }
      ledger
          .changes()
          .put(
              copy.id(),
              new Ledger.Change(
                  copy.description(),
                  List.of(),
                  List.of(new Ledger.Written(copy.to().toString(), "", null))));
    } else {
      run((Step.Run) step, ledger);
    }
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

  private void write(Step.Write step, Ledger ledger, Consumer<String> say) throws IOException {
    boolean certificate = step.files().equals(hqr.certificateFiles());
    boolean existing = step.files().stream().allMatch(Files::exists);
    if (existing && step.editable() && !isUnchanged(ledger.changes().get(step.id()))) {
      say.accept(
          "Kept " + step.detail() + ", which you have changed. hqr template writes a fresh one.");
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
    if (step.editable()) {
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

  private static boolean isUnchanged(Ledger.@Nullable Change change) throws IOException {
    return change != null
        && change.files().get(0).sha256().equals(hash(Path.of(change.files().get(0).path())));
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
    // The copy goes last, since it may be the program that is running this.
    if (ids.remove(Step.Copy.ID)) {
      ids.add(Step.Copy.ID);
      if (service.runsFrom(Program.packageAt(computer.app()))) {
        attempt("Stop the running server", say, service::stop);
      }
    }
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
    if (service.health().isEmpty()) {
      for (File log :
          Objects.requireNonNull(
              computer
                  .state()
                  .toFile()
                  .listFiles((folder, name) -> name.matches("server-\\d\\.log.*")))) {
        log.delete();
      }
    }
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
      if (id.equals(Step.Copy.ID)) {
        if (computer.os() == Computer.Os.WINDOWS && hqr.program().jar().startsWith(file)) {
          Packages.removeLater(file, computer);
          say.accept(file + " goes in a few seconds, once this command has ended.");
        } else {
          Packages.remove(file);
        }
      } else if (before != null) {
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
