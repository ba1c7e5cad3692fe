package dev.hqr.setup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hqr.server.AddIn;
import dev.hqr.server.Certificates;
import dev.hqr.workbook.LiveFormulas;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Windows and macOS are played by a shell that records its commands, and keeps what they add. */
class SetupTest {
  private static final String KEY = "HKCU\\SOFTWARE\\Microsoft\\Office\\16.0\\Wef\\Developer";
  private static final List<String> SERVE = List.of("/opt/Zoë & co/100%/java", "serve");

  @TempDir private Path home;
  private final List<List<String>> ran = new ArrayList<>();
  private final Set<String> installed = new HashSet<>();
  private final List<String> said = new ArrayList<>();
  private String failing = "";
  private Instant now = Instant.now();

  private Computer computer(Computer.Os os) {
    return new Computer(
        os,
        home,
        Map.of(),
        new Computer.Shell() {
          @Override
          public Computer.Outcome run(List<String> command) {
            String program = Path.of(command.get(0)).getFileName().toString();
            if (!Collections.disjoint(command, List.of("-store", "query", "verify-cert", "list"))) {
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
          public void launch(List<String> command) {
            ran.add(command);
          }
        });
  }

  /** Port 0 stands for a server that is not running. */
  private Installation installation(Computer computer) {
    Certificates certificates = new Certificates(computer.state());
    return new Installation(
        SERVE,
        0,
        0,
        AddIn.manifest(0, ""),
        Path.of("hqr.oxt"),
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
            List.of(unopkg.toString(), "add", "--force", "hqr.oxt"),
            SERVE,
            List.of("explorer.exe", state + "/HQR starter.xlsx"));
    assertThat(
            Files.readString(
                home.resolve(
                    "AppData/Roaming/Microsoft/Windows/Start Menu/Programs/Startup/HQR.cmd")))
        .isEqualTo("@chcp 65001 >nul\r\n@start \"\" \"/opt/Zoë & co/100%%/java\" \"serve\"\r\n");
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
            SERVE,
            List.of("open", state + "/HQR starter.xlsx"));
    assertThat(
            home.resolve(
                "Library/Containers/com.microsoft.Excel/Data/Documents/wef/"
                    + LiveFormulas.ADD_IN
                    + ".manifest.xml"))
        .hasSameTextualContentAs(state.resolve("manifest.xml"));
    assertThat(Files.readString(home.resolve("Library/LaunchAgents/dev.hqr.server.plist")))
        .contains(
            "<array><string>/opt/Zoë &amp; co/100%/java</string> <string>serve</string></array>",
            "<key>RunAtLoad</key><true/>");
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
}
