package dev.hqr.core;

import java.io.File;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Names as people type them. */
public final class Names {
  private static final Pattern IGNORED = Pattern.compile("[\\s\\p{Z}\\p{Cf}_\\p{Pd}]");
  private static final int LONGEST_QUOTE = 60;

  private Names() {}

  /** Names ignore case, spaces, hyphens and underscores. */
  public static String key(String name) {
    return IGNORED.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
  }

  /** In lower case, and without accents. */
  public static String plain(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKD)
        .replaceAll("\\p{M}", "")
        .toLowerCase(Locale.ROOT);
  }

  /** Also strips the no-break and zero-width spaces that come with pasted text. */
  public static String strip(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isSpace(text.charAt(from))) {
      from++;
    }
    while (to > from && isSpace(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || Character.getType(c) == Character.FORMAT;
  }

  /** A user's cell, for a message. */
  public static String quote(Object cell) {
    if (cell instanceof Double number) {
      return Checks.show(number);
    }
    String text = cell.toString();
    return '"'
        + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
        + '"';
  }

  /** The constant that a user has named, such as a template. */
  public static <E extends Enum<E>> E pick(Class<E> type, String kind, String name) {
    List<String> labels = Arrays.stream(type.getEnumConstants()).map(Checks::label).toList();
    Checks.require(
        labels.contains(name),
        "",
        "There is no "
            + kind
            + " "
            + quote(name)
            + ". Choose one of "
            + String.join(", ", labels)
            + ".");
    return type.getEnumConstants()[labels.indexOf(name)];
  }

  /** " Did you mean x?", or empty text when nothing is near. */
  public static String suggestion(String typed, Collection<String> names) {
    String key = key(typed);
    Function<String, Integer> distance =
        name -> key.length() > 2 && key(name).startsWith(key) ? 1 : editDistance(key, key(name));
    return key.length() > LONGEST_QUOTE
        ? ""
        : names.stream()
            .min(Comparator.comparing(distance))
            .filter(name -> distance.apply(name) <= Math.max(2, key.length() / 2))
            .map(name -> " Did you mean " + name + "?")
            .orElse("");
  }

  /** The letters to add, drop, change or swap to make one of the other. */
  public static int editDistance(String a, String b) {
    int[][] least = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        least[i][j] =
            i == 0 || j == 0
                ? i + j
                : Math.min(
                    least[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1),
                    Math.min(least[i - 1][j], least[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          least[i][j] = Math.min(least[i][j], least[i - 2][j - 2] + 1);
        }
      }
    }
    return least[a.length()][b.length()];
  }

  /** The first few, and how many more there are. */
  public static String some(Collection<?> things) {
    int shown = 6;
    return things.stream().limit(shown).map(Object::toString).collect(Collectors.joining(", "))
        + (things.size() > shown ? " and " + Checks.show(things.size() - shown) + " more" : "");
  }

  /** Quoted for this system's shell where needed, so that no cell's name is taken for a command. */
  public static String forShell(String word) {
    return forShell(word, File.separatorChar == '\\');
  }

  /**
   * On Windows it serves both cmd and PowerShell. PowerShell hands a word with no space to a .cmd
   * file unquoted, so one with a sign that cmd would act on gets a space at its end.
   */
  static String forShell(String word, boolean windows) {
    if (word.matches("[\\w.=/-]+")) {
      return word;
    }
    if (!windows) {
      return "'" + word.replace("'", "'\\''") + "'";
    }
    String spaced = word.matches("\\S*([<>&|^]\\S*|\\\\)") ? word + " " : word;
    return '"' + spaced.replace("\"", "\"\"").replaceAll("[`$]", "`$0") + '"';
  }
}
