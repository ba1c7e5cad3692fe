package dev.hqr.setup;

import dev.hqr.math.Job;
import dev.hqr.workbook.LiveFormulas;
import dev.hqr.workbook.OutputFile;
import dev.hqr.workbook.Template;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What setting up means on each system. No step needs an administrator. */
record Steps(Computer computer, Installation hqr) {
  static final String EXTENSION_ID = "dev.hqr.calc";

  private static final String DEVELOPER_KEY =
      "HKCU\\SOFTWARE\\Microsoft\\Office\\16.0\\Wef\\Developer";
  private static final String TRUST =
      "Trust that certificate, for this user and for localhost only";
  private static final String REGISTER = "Register the add-in with Excel";
  private static final String LOGIN = "Start HQR's server when you log in";

  Path manifest() {
    return computer.state().resolve("manifest.xml");
  }

  Path starter() {
    return computer.state().resolve("HQR starter.xlsx");
  }

  List<Step> all() {
    List<Step> steps = new ArrayList<>();
    steps.add(
        new Step.Write(
            "certificate",
            "Make a certificate for https://localhost",
            hqr.certificateFiles(),
            false,
            hqr.makeCertificate()));
    trust().ifPresent(steps::add);
    steps.add(
        Step.Write.text("manifest", "Write the add-in's manifest", manifest(), hqr.manifest()));
    registration().ifPresent(steps::add);
    extension().ifPresent(steps::add);
    steps.add(login());
    steps.add(
        new Step.Write(
            "starter",
            "Write the starter workbook",
            List.of(starter()),
            true,
            () ->
                OutputFile.write(
                    starter(),
                    false,
                    out ->
                        Template.GENERATOR.write(
                            computer.os() == Computer.Os.LINUX
                                ? LiveFormulas.Dialect.CALC
                                : LiveFormulas.Dialect.EXCEL,
                            out,
                            Job.standard()))));
    return steps;
  }

  /** On Linux, the store that Chrome and Edge read, for Excel on the web. */
  Optional<Step.Run> trust() {
    String file = hqr.authorityFile().toString();
    String keychain = computer.home().resolve("Library/Keychains/login.keychain-db").toString();
    Path browsers = computer.home().resolve(".pki/nssdb");
    return switch (computer.os()) {
      case WINDOWS ->
          Optional.of(
              new Step.Run(
                  "trust",
                  TRUST,
                  List.of("certutil", "-user", "-addstore", "Root", file),
                  false,
                  () -> List.of("certutil", "-user", "-store", "Root", hqr.thumbprint()),
                  () -> List.of("certutil", "-user", "-delstore", "Root", hqr.thumbprint())));
      case MAC ->
          Optional.of(
              new Step.Run(
                  "trust",
                  TRUST,
                  List.of("security", "add-trusted-cert", "-r", "trustRoot", "-k", keychain, file),
                  false,
                  () -> List.of("security", "verify-cert", "-L", "-l", "-c", file),
                  () ->
                      List.of(
                          "security",
                          "delete-certificate",
                          "-t",
                          "-Z",
                          hqr.thumbprint(),
                          keychain)));
      case LINUX ->
          computer
              .find("certutil")
              .filter(found -> Files.isDirectory(browsers))
              .map(
                  found -> {
                    Function<String, List<String>> command =
                        action ->
                            List.of(
                                found.toString(),
                                "-d",
                                "sql:" + browsers,
                                action,
                                "-n",
                                "HQR localhost");
                    return new Step.Run(
                        "trust",
                        TRUST,
                        Stream.concat(
                                command.apply("-A").stream(), Stream.of("-t", "C,,", "-i", file))
                            .toList(),
                        true,
                        () -> command.apply("-L"),
                        () -> command.apply("-D"));
                  });
    };
  }

  Optional<Step> registration() {
    return switch (computer.os()) {
      case WINDOWS ->
          Optional.of(
              new Step.Run(
                  "excel",
                  REGISTER,
                  List.of(
                      "reg",
                      "add",
                      DEVELOPER_KEY,
                      "/v",
                      LiveFormulas.ADD_IN,
                      "/t",
                      "REG_SZ",
                      "/d",
                      manifest().toString(),
                      "/f"),
                  true,
                  () -> List.of("reg", "query", DEVELOPER_KEY, "/v", LiveFormulas.ADD_IN),
                  () -> List.of("reg", "delete", DEVELOPER_KEY, "/v", LiveFormulas.ADD_IN, "/f")));
      case MAC ->
          Optional.of(
              Step.Write.text(
                  "excel",
                  REGISTER,
                  computer
                      .home()
                      .resolve(
                          "Library/Containers/com.microsoft.Excel/Data/Documents/wef/"
                              + LiveFormulas.ADD_IN
                              + ".manifest.xml"),
                  hqr.manifest()));
      case LINUX -> Optional.empty();
    };
  }

  Optional<Step.Run> extension() {
    return computer
        .unopkg()
        .map(Path::toString)
        .map(
            unopkg ->
                new Step.Run(
                    "calc",
                    "Add the functions to LibreOffice Calc",
                    List.of(unopkg, "add", "--force", hqr.extension().toString()),
                    true,
                    () -> List.of(unopkg, "list", EXTENSION_ID),
                    () -> List.of(unopkg, "remove", EXTENSION_ID)));
  }

  Step.Write login() {
    return switch (computer.os()) {
      case WINDOWS ->
          Step.Write.text(
              "login",
              LOGIN,
              computer
                  .folder("APPDATA", "AppData/Roaming")
                  .resolve("Microsoft/Windows/Start Menu/Programs/Startup/HQR.cmd"),
              "@chcp 65001 >nul\r\n@start \"\" "
                  + serve(word -> '"' + word.replace("%", "%%") + '"')
                  + "\r\n");
      case MAC ->
          Step.Write.text(
              "login",
              LOGIN,
              computer.home().resolve("Library/LaunchAgents/dev.hqr.server.plist"),
              """
              <?xml version="1.0" encoding="UTF-8"?>
              <plist version="1.0"><dict>
              <key>Label</key><string>dev.hqr.server</string>
              <key>ProgramArguments</key><array>%s</array>
              <key>RunAtLoad</key><true/>
              </dict></plist>
              """
                  .formatted(
                      serve(
                          word ->
                              "<string>"
                                  + word.replace("&", "&amp;").replace("<", "&lt;")
                                  + "</string>")));
      // A desktop entry escapes twice: once for the quotes, and once for the file.
      case LINUX ->
          Step.Write.text(
              "login",
              LOGIN,
              computer.folder("XDG_CONFIG_HOME", ".config").resolve("autostart/hqr.desktop"),
              "[Desktop Entry]\nType=Application\nName=HQR\nExec="
                  + serve(
                      word ->
                          '"'
                              + word.replaceAll("[\"`$\\\\]", "\\\\$0")
                                  .replace("\\", "\\\\")
                                  .replace("%", "%%")
                              + '"')
                  + "\n");
    };
  }

  private String serve(UnaryOperator<String> quote) {
    return hqr.serve().stream().map(quote).collect(Collectors.joining(" "));
  }

  String webAdvice() {
    return "For Excel on the web, choose Home > Add-ins > More Add-ins > My Add-ins > Upload My"
        + " Add-in, pick "
        + manifest()
        + ", and let the page reach your local network."
        + (trust().isEmpty()
            ? " First import "
                + hqr.authorityFile()
                + " as an authority in your browser's certificate settings."
            : "");
  }
}
