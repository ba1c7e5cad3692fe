package dev.hqr.app.calc;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import javax.tools.ToolProvider;

/** Builds the LibreOffice extension from the application's jar. The Maven build runs this. */
public final class Extension {
  /** The engine and its numerical libraries: no POI and no server. */
  private static final Pattern NEEDED =
      Pattern.compile(
          "(dev/hqr/(math|core|points|paths|distributions|statistics|pricing|terms|functions|app/calc)/|dev/hqr/version|org/apache/commons/(math3|statistics|numbers|rng)/|assets/org/apache/commons/math3/(exception|random)/|META-INF/(hqr/|services/dev|NOTICE|LICENSE)).*[^/]");

  private Extension() {}

  /** Arguments: the application's jar, a folder to work in, and the .oxt to write. */
  public static void main(String[] arguments) throws IOException {
    Path work = Files.createDirectories(Path.of(arguments[1]));
    Path api = Files.writeString(work.resolve("XFunctions.java"), Descriptors.javaInterface());
    Path adapter = Files.writeString(work.resolve("Functions.java"), Descriptors.javaClass());
    if (ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                null,
                "--release",
                "17",
                "-proc:none",
                "-d",
                work.toString(),
                api.toString(),
                adapter.toString())
        != 0) {
      throw new IOException("The adapter for Calc did not compile.");
    }
    Map<String, byte[]> jar = new LinkedHashMap<>();
    jar.put(
        "META-INF/MANIFEST.MF",
        utf8("Manifest-Version: 1.0\nRegistrationClassName: " + CalcAddIn.SERVICE + "\n"));
    for (String name : List.of("dev/hqr/calc/XFunctions.class", "dev/hqr/calc/Functions.class")) {
      jar.put(name, Files.readAllBytes(work.resolve(name)));
    }
    try (ZipFile application = new ZipFile(arguments[0])) {
      for (ZipEntry entry :
          application.stream()
              .filter(entry -> NEEDED.matcher(entry.getName()).matches())
              .toList()) {
        jar.put(entry.getName(), application.getInputStream(entry).readAllBytes());
      }
    }
    Files.write(
        Path.of(arguments[2]),
        zip(
            new TreeMap<>(
                Map.of(
                    "META-INF/manifest.xml",
                    utf8(Descriptors.manifest()),
                    "description.xml",
                    utf8(Descriptors.description()),
                    "XFunctions.idl",
                    utf8(Descriptors.idl()),
                    "hqr.components",
                    utf8(Descriptors.components()),
                    "CalcAddIns.xcu",
                    utf8(Descriptors.configuration()),
                    "hqr-calc.jar",
                    zip(jar)))));
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  private static byte[] zip(Map<String, byte[]> entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }
    return bytes.toByteArray();
  }
}
