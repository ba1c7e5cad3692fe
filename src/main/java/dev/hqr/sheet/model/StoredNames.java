package dev.hqr.sheet.model;

import dev.hqr.core.Checks;
import dev.hqr.math.InputException;
import dev.hqr.sheet.syntax.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What HQR keeps in a workbook as defined names, such as {@code HQR_Decision_2}. Each is {@code
 * CHOOSE(1, cells, format, ...)}: an ordinary formula, whose references follow their cells, and
 * which gives no error where HQR is unknown.
 */
public final class StoredNames {
  /** The version of that layout. */
  public static final int FORMAT = 1;

  /**
   * One name.
   *
   * @param subject its cells, as they are written
   * @param details what follows the format, likewise
   */
  public record Entry(String name, String subject, List<String> details) {
    /** A detail's own text, if it is written in quotes. It is empty if there is none. */
    public String detail(int place) {
      return place < details.size() ? unquoted(details.get(place)) : "";
    }

    /** Whether a cell that it referred to has been deleted. */
    public boolean isBroken() {
      return Stream.concat(Stream.of(subject), details.stream())
          .anyMatch(part -> part.contains("#REF!"));
    }
  }

  public static String unquoted(String part) {
    return part.matches("(?s)\".*\"")
        ? part.substring(1, part.length() - 1).replace("\"\"", "\"")
        : part;
  }

  private StoredNames() {}

  /** Those of one kind, such as Decision, in the order of their numbers. */
  public static List<Entry> of(Spreadsheet book, String kind) {
    return book.names().stream()
        .filter(name -> name.name().matches("(?i)HQR_" + kind + "_\\d{1,9}"))
        .sorted(
            Comparator.comparingInt(name -> Integer.parseInt(name.name().replaceAll(".*_", ""))))
        .map(StoredNames::entry)
        .toList();
  }

  private static Entry entry(Spreadsheet.Defined name) {
    Node tree = name.formula().tree();
    List<Node> parts = tree.children();
    if (!(tree instanceof Node.Call call
        && call.name().equals("CHOOSE")
        && parts.size() > 2
        && parts.get(2) instanceof Node.Literal literal
        && literal.value() instanceof Double format)) {
      throw new InputException(
          "The defined name "
              + name.name()
              + " is not as HQR wrote it. Delete it in Excel's Name Manager, and set it again.");
    }
    Checks.require(
        format <= FORMAT,
        "",
        "The defined name " + name.name() + " was written by a later HQR. Upgrade this one.");
    String text = name.formula().text().strip();
    List<String> written = split(text.substring(text.indexOf('(') + 1, text.length() - 1));
    return new Entry(name.name(), written.get(1), written.subList(3, written.size()));
  }

  /** A name's formula, from its parts as they are written. */
  public static String formula(String cells, String... details) {
    return "CHOOSE(1,"
        + cells
        + ","
        + FORMAT
        + Arrays.stream(details).map(detail -> "," + detail).collect(Collectors.joining())
        + ")";
  }

  /**
   * The arguments of a formula that is one call, or the parts of a union, each as it is written.
   */
  public static List<String> split(String list) {
    List<String> parts = new ArrayList<>();
    int depth = 0;
    int from = 0;
    for (MatchResult mark :
        Pattern.compile("\"[^\"]*\"|'[^']*'|[(){}\\[\\],]").matcher(list).results().toList()) {
      depth += "({[".contains(mark.group()) ? 1 : ")}]".contains(mark.group()) ? -1 : 0;
      if (depth == 0 && mark.group().equals(",")) {
        parts.add(list.substring(from, mark.start()).strip());
        from = mark.end();
      }
    }
    parts.add(list.substring(from).strip());
    return parts;
  }
}
