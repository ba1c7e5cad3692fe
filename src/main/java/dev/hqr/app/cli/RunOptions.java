package dev.hqr.app.cli;

import dev.hqr.app.exports.DocumentFormat;
import dev.hqr.core.Checks;
import dev.hqr.core.Names;
import dev.hqr.report.Document;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that simulating and optimising share. */
final class RunOptions {
  private enum Format {
    TABLE,
    CSV
  }

  @Mixin private Output output;

  @Option(names = "--seed", paramLabel = "S", description = "The same seed gives the same figures.")
  private @Nullable String seed;

  @Option(
      names = "--method",
      paramLabel = "TERMS",
      defaultValue = "",
      description = "Such as \"sequence=lhs; replicates=16; rotation=none\".")
  private String method;

  @Option(
      names = "--rows",
      paramLabel = "READING",
      defaultValue = "auto",
      description =
          "Whether like rows are each one trial (trials), or together the model (model). HQR judges"
              + " by default.")
  private String rows;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      defaultValue = "table",
      description = "table (the default) or csv.")
  private String format;

  static List<String> given(@Nullable String value) {
    return value == null ? List.of() : List.of(value);
  }

  boolean isCsv() {
    return Names.pick(Format.class, "format", format) == Format.CSV;
  }

  /** To which a command adds its own. */
  Map<String, List<String>> options(WorkbookInput input) {
    return new TreeMap<>(
        Map.of(
            "seed",
            given(seed),
            "set",
            input.changes(),
            "method",
            List.of(method),
            "rows",
            List.of(rows)));
  }

  Output output() {
    return output;
  }

  /** The report that is asked for, checked before any work is done for it. */
  Optional<Path> report(WorkbookInput input) throws IOException {
    if (!output.isNamed()) {
      return Optional.empty();
    }
    Path file = output.checked("report.xlsx", ".xlsx", ".html", ".htm");
    Checks.require(
        !Files.exists(file) || !Files.isSameFile(file, input.file()),
        "",
        "The report would replace the model. Choose another name with -o.");
    return Optional.of(file);
  }

  void write(Path file, Document report, Main main) throws IOException {
    output.write(file, out -> DocumentFormat.of(file).write(report, out, main.job()));
    main.remark("Wrote " + file + ".");
  }
}
