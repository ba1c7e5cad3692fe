package dev.hqr.app.setup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hqr.app.server.AddIn;
import dev.hqr.app.server.Certificates;
import dev.hqr.templates.LiveFormulas;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Windows and macOS are played by a shell that records its commands, and keeps what they add. */
@Tag("slow")
class SetupTest {
  private static final String KEY = "HKCU\\SOFTWARE\\Microsoft\\Office\\16.0\\Wef\\Developer";

  @TempDir private Path home;
  private final List<List<String>> ran = new ArrayList<>();
  private final Set<String> installed = new HashSet<>();
  private final List<String> said = new ArrayList<>();
  private String failing = "";
  private Instant now = Instant.now();
  private final Map<String, String> environment = new HashMap<>();
  private final Map<String, String> answers = new HashMap<>();
  private Program program =
      new Program(Path.of("/opt/R & co/100%"), Path.of("/opt/hqr.jar"), false);
  private String namespace = "";

  private static List<String> serve(String java) {
    return List.of(
        "/opt/R & co/100%/bin/" + java,
        "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
        "-XX:CompileCommand=quiet",
        "-XX:CompileCommand=dontinline,dev.hqr.math.Vector*::*",
        "-Xmx8g",
        "-jar",
        "/opt/hqr.jar",
        "serve",
        "--port",
        "0",
        "--https-port",
        "0");
  }

  private Computer computer(Computer.Os os) {
    return new Computer(
        os,
        home,
        environment,
        new Computer.Shell() {
          @Override
          public Computer.Outcome run(List<String> command) {
            String program = Path.of(command.get(0)).getFileName().toString();
            for (String word : command) {
              if (answers.containsKey(word)) {
                return new Computer.Outcome(0, answers.get(word));
              }
            }
            if (!Collections.disjoint(
                command, List.of("-store", "read", "query", "verify-cert", "list"))) {
              return new Computer.Outcome(installed.contains(program) ? 0 : 1, "");
            }
            if (program.equals(failing)) {
              return new Computer.Outcome(1, "denied");
            }
            ran.add(command);
            if (Collections.disjoint(
                command, List.of("-delstore", "delete", "delete-certificate", "remove"))) {
              installed.add(program);
            } else {
              installed.remove(program);
            }
            return new Computer.Outcome(0, "");
          }

          @Override
          public BooleanSupplier launch(List<String> command) throws IOException {
            if (command.get(0).endsWith("/" + failing)) {
              failing = "";
              throw new IOException("denied");
            }
            ran.add(command);
            return () -> true;
          }
        });
  }

  /** Port 0 stands for a server that is not running. */
  private Installation installation(Computer computer) {
    Certificates certificates = new Certificates(computer.state());
    return new Installation(
        program,
        new Preferences(0, 0, namespace, List.of("-Xmx8g")),
        AddIn.manifest(0, namespace),
        List.of(certificates.authority(), certificates.keyStore()),
        () -> certificates.current(now));
  }

  private Setup setup(Computer.Os os) {
    return new Setup(computer(os), installation(computer(os)));
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> all = Files.walk(home)) {
      return all.sorted().toList();
    }
  }

  @Test
  void windowsGetsTheseCommandsAndFiles() throws IOException {
    Path unopkg =
        Files.createFile(
            Files.createDirectories(home.resolve("Programs/LibreOffice/program"))
                .resolve("unopkg.com"));
    Path state = home.resolve("AppData/Local/HQR");
    assertThat(setup(Computer.Os.WINDOWS).apply(said::add)).isTrue();
    assertThat(ran)
        .containsExactly(
            List.of("certutil", "-user", "-addstore", "Root", state + "/ca.crt"),
            List.of(
                "reg",
                "add",
                KEY,
                "/v",
                LiveFormulas.ADD_IN,
                "/t",
                "REG_SZ",
                "/d",
                state + "/manifest.xml",
                "/f"),
            List.of(unopkg.toString(), "add", "--force", "/opt/hqr.oxt"),
            serve("javaw.exe"),
            List.of("explorer.exe", state + "/HQR starter.xlsx"));
    assertThat(
            Files.readString(
                home.resolve(
                    "AppData/Roaming/Microsoft/Windows/Start Menu/Programs/Startup/HQR.cmd")))
        .startsWith("@chcp 65001 >nul\r\n@start \"\" \"/opt/R & co/100%%/bin/javaw.exe\" ")
        .contains(" \"-Xmx8g\" ")
        .endsWith("\"0\"\r\n");
    String thumbprint = installation(computer(Computer.Os.WINDOWS)).thumbprint();
    ran.clear();
    setup(Computer.Os.WINDOWS).undo(said::add);
    assertThat(ran)
        .containsExactly(
            List.of(unopkg.toString(), "remove", "dev.hqr.calc"),
            List.of("reg", "delete", KEY, "/v", LiveFormulas.ADD_IN, "/f"),
            List.of("certutil", "-user", "-delstore", "Root", thumbprint));
  }

  @Test
  void macOsGetsTheseCommandsAndFiles() throws IOException {
    Path state = home.resolve("Library/Application Support/HQR");
    String keychain = home + "/Library/Keychains/login.keychain-db";
    assertThat(setup(Computer.Os.MAC).apply(said::add)).isTrue();
    assertThat(ran)
        .containsExactly(
            List.of(
                "security",
                "add-trusted-cert",
                "-r",
                "trustRoot",
                "-k",
                keychain,
                state + "/ca.crt"),
            serve("java"),
            List.of("open", state + "/HQR starter.xlsx"));
    assertThat(
            home.resolve(
                "Library/Containers/com.microsoft.Excel/Data/Documents/wef/"
                    + LiveFormulas.ADD_IN
                    + ".manifest.xml"))
        .hasSameTextualContentAs(state.resolve("manifest.xml"));
    assertThat(Files.readString(home.resolve("Library/LaunchAgents/dev.hqr.server.plist")))
        .contains(
            "<array><string>/opt/R &amp; co/100%/bin/java</string> <string>",
            "<string>-Xmx8g</string>", "<key>RunAtLoad</key><true/>");
    String thumbprint = installation(computer(Computer.Os.MAC)).thumbprint();
    setup(Computer.Os.MAC).undo(said::add);
    assertThat(ran)
        .last()
        .isEqualTo(List.of("security", "delete-certificate", "-t", "-Z", thumbprint, keychain));
  }

  @ParameterizedTest
  @EnumSource(Computer.Os.class)
  void settingUpTwiceThenUndoingLeavesNothing(Computer.Os os) throws IOException {
    Files.createDirectories(home.resolve("Library"));
    List<Path> before = files();
    assertThat(setup(os).plan()).anyMatch(line -> line.contains("manifest.xml"));
    assertThat(files()).isEqualTo(before);
    assertThat(
            setup(os).apply(said::add) && setup(os).apply(said::add) && setup(os).undo(said::add))
        .isTrue();
    assertThat(said).anyMatch(line -> line.contains("Upload My Add-in"));
    assertThat(files()).isEqualTo(before);
    assertThat(installed).isEmpty();
  }

  @Test
  void undoKeepsWhatWasTheUsers() throws IOException {
    Path login =
        Files.writeString(
            Files.createDirectories(home.resolve("Library/LaunchAgents"))
                .resolve("dev.hqr.server.plist"),
            "mine");
    installed.add("security");
    setup(Computer.Os.MAC).apply(said::add);
    Path starter =
        Files.writeString(
            home.resolve("Library/Application Support/HQR/HQR starter.xlsx"), "my work");
    setup(Computer.Os.MAC).apply(said::add);
    setup(Computer.Os.MAC).undo(said::add);
    assertThat(login).hasContent("mine");
    assertThat(starter).hasContent("my work");
    assertThat(installed).containsExactly("security");
  }

  @Test
  void aRenewedCertificateReplacesTheOldOneInTheStore() throws IOException {
    setup(Computer.Os.WINDOWS).apply(said::add);
    String old = installation(computer(Computer.Os.WINDOWS)).thumbprint();
    now = now.plus(Duration.ofDays(810));
    ran.clear();
    setup(Computer.Os.WINDOWS).apply(said::add);
    assertThat(ran.get(0)).endsWith("-delstore", "Root", old);
    assertThat(ran.get(1)).contains("-addstore");
  }

  @Test
  void theDoctorNamesWhatFailedAndItsCure() throws IOException {
    failing = "certutil";
    assertThat(setup(Computer.Os.WINDOWS).apply(said::add)).isFalse();
    assertThat(said).anyMatch(line -> line.startsWith("Failed: Trust") && line.endsWith("denied"));
    Doctor doctor =
        new Doctor(computer(Computer.Os.WINDOWS), installation(computer(Computer.Os.WINDOWS)));
    assertThat(doctor.examine(now))
        .filteredOn(finding -> !finding.cure().isEmpty())
        .extracting(Doctor.Finding::subject)
        .containsExactly("Server", "Trust");
    assertThat(doctor.examine(now.plus(Duration.ofDays(900))))
        .anyMatch(
            finding ->
                finding.state().startsWith("expired") && finding.cure().contains("hqr setup"));
  }

  @Test
  void aFormatOneRecordIsUndone() throws IOException {
    Path added = Files.createFile(home.resolve("added"));
    Files.writeString(
        Files.createDirectories(computer(Computer.Os.LINUX).state()).resolve("setup.json"),
        """
        {"format": 1, "folders": [], "changes": {"old": {"description": "x", "undo": ["tool", "remove"], "files": [{"path": "%s", "sha256": "", "before": null}]}}}\
        """
            .formatted(added));
    assertThat(setup(Computer.Os.LINUX).undo(said::add)).isTrue();
    assertThat(ran).containsExactly(List.of("tool", "remove"));
    assertThat(added).doesNotExist();
  }

  private Program download(String name, String version) throws IOException {
    Path root = Files.createDirectories(home.resolve("Downloads").resolve(name));
    Files.createFile(Files.createDirectories(root.resolve("runtime")).resolve(name));
    Files.writeString(root.resolve("my trades.csv"), "mine");
    try (ZipOutputStream jar =
        new ZipOutputStream(
            Files.newOutputStream(
                Files.createDirectories(root.resolve("lib")).resolve("hqr.jar")))) {
      jar.putNextEntry(new ZipEntry("dev/hqr/version.txt"));
      jar.write(version.getBytes(StandardCharsets.UTF_8));
    }
    return Program.packageAt(root);
  }

  @ParameterizedTest
  @EnumSource(Computer.Os.class)
  void aPackageIsCopiedAndOnlyANewerOneUpgradesIt(Computer.Os os) throws IOException {
    Path app = computer(os).app();
    program = download("first", "0.9.0");
    assertThat(setup(os).apply(said::add)).isTrue();
    assertThat(Login.installedText(computer(os)))
        .contains(app + "/lib/hqr.jar")
        .doesNotContain("Downloads");
    assertThat(setup(os).isUpgrade()).isFalse();
    program = download("older", "0.2.0");
    assertThat(setup(os).isUpgrade()).isFalse();
    program = download("newer", "0.10.0");
    assertThat(setup(os).isUpgrade() && setup(os).upgrade(said::add)).isTrue();
    assertThat(files())
        .filteredOn(file -> file.toString().startsWith(app.toString()) && Files.isRegularFile(file))
        .containsExactly(app.resolve("lib/hqr.jar"), app.resolve("runtime/newer"));
    assertThat(setup(os).undo(said::add)).isTrue();
    assertThat(computer(os).state()).doesNotExist();
  }

  @ParameterizedTest
  @EnumSource(Computer.Os.class)
  void theChoicesOfTheLastSetupAreFoundAgain(Computer.Os os) throws IOException {
    assertThat(Preferences.installed(computer(os)))
        .isEqualTo(new Preferences(8741, 8742, "", List.of()));
    namespace = "Q";
    setup(os).apply(said::add);
    assertThat(Preferences.installed(computer(os)))
        .isEqualTo(new Preferences(0, 0, "Q", List.of("-Xmx8g")));
    environment.put("HQR_JAVA_OPTIONS", " -Xmx1g  -Xss2m");
    assertThat(Preferences.installed(computer(os)).javaOptions())
        .containsExactly("-Xmx1g", "-Xss2m");
  }

  @Test
  void aNamespaceRewritesAnUntouchedStarterAndAddsTemplates() throws IOException {
    Path state = computer(Computer.Os.MAC).state();
    setup(Computer.Os.MAC).apply(said::add);
    namespace = "My.Q";
    setup(Computer.Os.MAC).apply(said::add);
    for (String book : List.of("HQR starter.xlsx", "templates/generator.xlsx")) {
      try (ZipFile zip = new ZipFile(state.resolve(book).toFile())) {
        assertThat(
                new String(
                    zip.getInputStream(zip.getEntry("xl/worksheets/sheet2.xml")).readAllBytes(),
                    StandardCharsets.UTF_8))
            .contains(">_xldudf_My_Q_HQR(");
      }
    }
  }

  @Test
  void theDoctorKnowsAnOldExcelAndAQuarantinedPackage() throws IOException {
    program = download("hqr", "0.2.0");
    answers.putAll(
        Map.of(
            "VersionToReport",
            "VersionToReport    REG_SZ    16.0.12527.20092",
            "CFBundleShortVersionString",
            "16.100.1",
            "com.apple.quarantine",
            "0083;"));
    assertThat(new SystemChecks(computer(Computer.Os.WINDOWS), program).examine())
        .extracting(Doctor.Finding::cure)
        .containsExactly("Update Excel, or use Excel on the web.", "");
    assertThat(new SystemChecks(computer(Computer.Os.MAC), program).examine())
        .extracting(Doctor.Finding::cure)
        .containsExactly("", "Run: xattr -dr com.apple.quarantine '" + home + "/Downloads/hqr'");
  }

  @Test
  void anOldServerIsFoundByItsPort() {
    answers.put(
        "netstat",
        "  TCP    127.0.0.1:8741    127.0.0.1:50000    HERGESTELLT   11\r\n"
            + "  TCP    127.0.0.1:8741    0.0.0.0:0    ABH?REN    4712\r\n");
    answers.put("/usr/sbin/lsof", "815");
    assertThat(Listeners.on(computer(Computer.Os.WINDOWS), 8741)).contains(4712L);
    assertThat(Listeners.on(computer(Computer.Os.WINDOWS), 874)).isEmpty();
    assertThat(Listeners.on(computer(Computer.Os.MAC), 8741)).contains(815L);
  }

  /** Each command fails in turn, and then each file that has a folder in its way. */
  @ParameterizedTest
  @ValueSource(
      strings = {"certutil", "reg", "javaw.exe", "app/runtime/newer", "app.old", "manifest.xml"})
  void whicheverStepOfAnUpgradeFailsAWholeCopyIsLeft(String step) throws IOException {
    Computer computer = computer(Computer.Os.WINDOWS);
    program = download("first", "0.9.0");
    setup(computer.os()).apply(said::add);
    program = download("newer", "0.10.0");
    installed.clear();
    failing = step;
    Path obstacle = computer.state().resolve(step);
    if (step.equals("app.old")) {
      Files.createFile(obstacle);
    } else if (step.contains("/") || step.endsWith(".xml")) {
      Files.deleteIfExists(obstacle);
      Files.createDirectories(obstacle.resolve("in the way"));
    }
    assertThat(setup(computer.os()).upgrade(said::add)).isFalse();
    boolean old = step.startsWith("app") || step.equals("javaw.exe");
    assertThat(Program.packageAt(computer.app()).version()).isEqualTo(old ? "0.9.0" : "0.10.0");
    assertThat(computer.app().resolve(old ? "runtime/first" : "runtime/newer")).isRegularFile();
    assertThat(Login.installedText(computer)).contains(computer.app() + "/lib/hqr.jar");
    assertThat(said.contains("Done: Start the old server again."))
        .isEqualTo(step.equals("javaw.exe"));
  }
}
