package dev.hqr.app.cli;

import dev.hqr.core.Job;
import dev.hqr.core.Names;
import dev.hqr.functions.Hqr;
import dev.hqr.math.InputException;
import dev.hqr.math.Kernels;
import dev.hqr.xlsx.WorkbookWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The hqr command. Exit status: 0 done, 2 bad input, 1 anything else. */
@Command(
    name = "hqr",
    description = "Quasi-Monte Carlo for spreadsheets.",
    sortOptions = false,
    subcommands = {
      GenerateCommand.class,
      EvalCommand.class,
      ValueCommand.class,
      SimulateCommand.class,
      OptimizeCommand.class,
      RecalcCommand.class,
      StudyCommand.class,
      TemplateCommand.class,
      StartCommand.class,
      StopCommand.class,
      ServeCommand.class,
      SetupCommand.class,
      DoctorCommand.class
    })
public final class Main implements Callable<Integer> {
  static final int BAD_INPUT = 2;

  @Option(
      names = "--threads",
      paramLabel = "N",
      scope = CommandLine.ScopeType.INHERIT,
      description = "Threads to use; every core by default. No result depends on it.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show this help.")
  private boolean help;

  /** Not picocli's own, which would load the vector module for every command. */
  @Option(
      names = {"-V", "--version"},
      description = "Show the version, and which kernels run.")
  private boolean version;

  private final OutputStream out;
  private final PrintWriter err;

  private Main(OutputStream out, PrintWriter err) {
    this.out = out;
    this.err = err;
  }

  static void silenceLibraries() {

    System.setProperty("java.awt.headless", "true");
  }

  public static void main(String[] arguments) {
    silenceLibraries();
    if (arguments.length > 0 && arguments[0].equals("generate")) {
      CompletableFuture.runAsync(() -> WorkbookWriter.preload());
    }
    // Unlike System.out, this stream reports a full disk or a closed pipe.
    System.exit(
        run(
            Terminal.adapt(new FileOutputStream(FileDescriptor.out), "stdout"),
            new PrintWriter(Terminal.adapt(System.err, "stderr"), true, StandardCharsets.UTF_8),
            WindowsArguments.or(arguments)));
  }

  static int run(OutputStream out, PrintWriter err, String... arguments) {
    CommandLine command =
        new CommandLine(new Main(out, err))
            .setExpandAtFiles(false)
            .registerConverter(Path.class, Main::pathOf)
            .setOut(new PrintWriter(out, true, StandardCharsets.UTF_8))
            .setErr(err);
    command.setParameterExceptionHandler(
        (e, given) -> {
          err.println(
              String.valueOf(e.getMessage()).replaceAll("\\.?$", "").strip()
                  + ". See "
                  + e.getCommandLine().getCommandSpec().qualifiedName()
                  + " --help.");
          CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
          return BAD_INPUT;
        });
    command.setExecutionExceptionHandler(
        (e, line, parsed) -> {
          boolean explained =
              e instanceof InputException
                  || e instanceof IOException && !(e instanceof FileSystemException);
          err.println(explained ? e.getMessage() : "HQR could not finish: " + e);
          return e instanceof InputException ? BAD_INPUT : 1;
        });
    try {
      return command.execute(arguments);
    } catch (OutOfMemoryError e) {
      err.println(
          "HQR ran out of memory. Ask for less, or start it with more: HQR_JAVA_OPTIONS=-Xmx8g.");
      return 1;
    } catch (Error e) {
      err.println("HQR could not finish: " + e);
      return 1;
    }
  }

  /** The package opens its page. A clone shows its commands. */
  @Override
  public Integer call() throws IOException {
    if (!version && Local.isPackaged()) {
      return StartCommand.open(this);
    }
    say(
        version
            ? "HQR "
                + Hqr.version()
                + " ("
                + Kernels.best().name()
                + "; Java "
                + Runtime.version().feature()
                + ")"
            : new CommandLine(this).getUsageMessage().stripTrailing());
    return 0;
  }

  Job job() {
    return Job.standard().withThreads(threads);
  }

  OutputStream out() {
    return out;
  }

  void say(String line) {
    new PrintStream(out, true, StandardCharsets.UTF_8).println(line);
  }

  /** For what is not the command's result, so that standard output can be piped. */
  void remark(String line) {
    // A cell could hold the codes that drive a terminal.
    err.println(line.replaceAll("[\\p{Cc}&&[^\\n]]", " "));
  }

  void warn(String warning) {
    remark("Warning: " + warning);
  }

  /** Java cannot tell whether standard error is a terminal, so a shell's launcher says. */
  ProgressBar progress() {
    String told = System.getProperty("hqr.terminal");
    return new ProgressBar(err, told == null ? Terminal.isInteractive() : told.equals("true"));
  }

  private static Path pathOf(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new CommandLine.TypeConversionException(
          Names.quote(name)
              + " cannot be a file's name here. If a letter of it shows as ?, it is outside this"
              + " system's character set: rename the file or its folder");
    }
  }

  /** One byte past the limit is enough to refuse a file. */
  static byte[] bytesOf(Path input, int limit) {
    try (InputStream in = Files.newInputStream(input)) {
      return in.readNBytes(limit + 1);
    } catch (IOException e) {
      throw new InputException(
          e instanceof NoSuchFileException
              ? "There is no file " + input + "."
              : "Could not read " + input + ": it is a folder, or not yours to read.");
    }
  }
}
