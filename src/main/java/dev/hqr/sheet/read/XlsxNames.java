package dev.hqr.sheet.read;

import dev.hqr.core.Checks;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.apache.poi.poifs.filesystem.FileMagic;

/**
 * Changes an xlsx file's defined names. Every other part is copied as it is packed, and the rest of
 * the main part letter for letter, so nothing that HQR does not understand is lost.
 */
public final class XlsxNames {
  private static final Pattern ROOT = Pattern.compile("<(\\w+:)?workbook[\\s>]");

  private XlsxNames() {}

  /**
   * @param added each name's formula
   */
  public static void rewrite(
      byte[] file, Set<String> removed, Map<String, String> added, OutputStream out)
      throws IOException {
    Checks.require(
        FileMagic.valueOf(Arrays.copyOf(file, 64)) == FileMagic.OOXML,
        "",
        "HQR keeps ranges only in an .xlsx or .xlsm workbook. Save this one as .xlsx, and drop that"
            + " here.");
    String main = new XlsxPackage(file).workbook().getPartName().getName().substring(1);
    try (ZipFile zip = ZipFile.builder().setByteArray(file).get();
        ZipArchiveOutputStream copy =
            new ZipArchiveOutputStream(CloseShieldOutputStream.wrap(out))) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntriesInPhysicalOrder())) {
        if (entry.getName().equalsIgnoreCase(main)) {
          String xml = new String(zip.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8);
          copy.putArchiveEntry(new ZipArchiveEntry(entry.getName()));
          copy.write(edited(xml, removed, added).getBytes(StandardCharsets.UTF_8));
          copy.closeArchiveEntry();
        } else {
          copy.addRawArchiveEntry(entry, zip.getRawInputStream(entry));
        }
      }
    }
  }

  static String edited(String xml, Set<String> removed, Map<String, String> added) {
    Matcher root = ROOT.matcher(xml);
    Checks.require(
        root.find() && xml.indexOf('\uFFFD') < 0,
        "",
        "This workbook is not stored as Excel stores one. Open it, and save it again as .xlsx.");
    String prefix = Objects.toString(root.group(1), "");
    StringBuilder names = new StringBuilder();
    added.forEach(
        (name, formula) ->
            names.append(
                "<%sdefinedName name=\"%s\">%s</%1$sdefinedName>"
                    .formatted(
                        prefix,
                        name,
                        formula.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"))));
    String rest = xml.replaceFirst("<" + prefix + "definedNames\\s*/>", "");
    for (String name : removed) {
      rest =
          rest.replaceAll(
              "<%sdefinedName\\s[^>]*?\\bname=[\"']%s[\"'][^>]*>[^<]*</%1$sdefinedName>"
                  .formatted(prefix, Pattern.quote(name)),
              "");
    }
    int end = rest.indexOf("</" + prefix + "definedNames>");
    if (end >= 0 || added.isEmpty()) {
      return end < 0 ? rest : rest.substring(0, end) + names + rest.substring(end);
    }
    // The schema puts the names after these three, of which only the first must be there.
    int place =
        Pattern.compile(
                "</%s(sheets|functionGroups|externalReferences)>|<%1$s(functionGroups|externalReferences)\\b[^>]*/>"
                    .formatted(prefix))
            .matcher(rest)
            .results()
            .mapToInt(MatchResult::end)
            .max()
            .orElseThrow();
    return rest.substring(0, place)
        + "<%sdefinedNames>%s</%1$sdefinedNames>".formatted(prefix, names)
        + rest.substring(place);
  }
}
