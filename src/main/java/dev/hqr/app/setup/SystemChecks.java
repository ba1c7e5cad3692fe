package dev.hqr.app.setup;

import dev.hqr.app.setup.Doctor.Finding;
import java.lang.module.ModuleDescriptor.Version;
import java.util.List;
import java.util.regex.Pattern;

/** What can stand in HQR's way on Windows and on macOS, whatever setup does. */
record SystemChecks(Computer computer, Program program) {
  List<Finding> examine() {
    // The first versions with CustomFunctionsRuntime 1.3, from Microsoft's table of requirement
    // sets.
    return switch (computer.os()) {
      case WINDOWS ->
          List.of(
              excel(
                  List.of(
                      "reg",
                      "query",
                      "HKLM\\SOFTWARE\\Microsoft\\Office\\ClickToRun\\Configuration",
                      "/v",
                      "VersionToReport"),
                  "16.0.13127.20296",
                  "Microsoft 365 version 2008, or Excel 2021"),
              codePage());
      case MAC ->
          List.of(
              excel(
                  List.of(
                      "defaults",
                      "read",
                      "/Applications/Microsoft Excel.app/Contents/Info",
                      "CFBundleShortVersionString"),
                  "16.40",
                  "Excel 16.40"),
              quarantine());
      case LINUX -> List.of();
    };
  }

  private Finding excel(List<String> question, String oldest, String name) {
    String need = "the oldest that works is " + name;
    return computer
        .ask(question)
        .flatMap(answer -> Pattern.compile("\\d+(\\.\\d+)+").matcher(answer).results().findFirst())
        .map(
            found ->
                Finding.of(
                    "Excel",
                    Version.parse(found.group()).compareTo(Version.parse(oldest)) >= 0,
                    "version " + found.group() + "; " + need,
                    "version " + found.group() + " is too old: " + need,
                    "Update Excel, or use Excel on the web."))
        .orElse(new Finding("Excel", "its version is not known; " + need, ""));
  }

  private Finding codePage() {
    return Finding.of(
        "Folder",
        computer.javaCanStartFrom(computer.app()) && computer.javaCanStartFrom(program.jar()),
        "Java can start from HQR's folders",
        "a letter in "
            + computer.app()
            + " or "
            + program.jar()
            + " is outside Windows' code page, so Java cannot start from there",
        "Unpack HQR to a plain path such as C:\\HQR, leave it there, and run hqr setup.");
  }

  private Finding quarantine() {
    return Finding.of(
        "Quarantine",
        !program.packaged()
            || !computer.succeeds(
                List.of("xattr", "-p", "com.apple.quarantine", program.jar().toString())),
        "macOS does not hold HQR back",
        "macOS has marked HQR as a download, and may refuse to start it",
        "Run: xattr -dr com.apple.quarantine '"
            + program.root().toString().replace("'", "'\\''")
            + "'");
  }
}
