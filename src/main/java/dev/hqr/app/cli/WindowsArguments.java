package dev.hqr.app.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The words of a Windows command line. Java's own reading loses every letter outside the system's
 * code page, so the launchers pass the line in a variable, which keeps them.
 */
final class WindowsArguments {
  /**
   * Single quotes mean nothing to cmd, but a word that is wholly within them is surely one word.
   */
  private static final Pattern WORD =
      Pattern.compile("'([^']*+)'(?=\\s|$)|(?:\\\\\\\\|\\\\\"|\"(?:\\\\.|[^\"])*+\"?|\\S)++");

  private static final Pattern MARK = Pattern.compile("(\\\\*+)(\"?)([^\\\\\"]*+)");

  private WindowsArguments() {}

  /** The server that a command starts inherits the variable, so a property says when to read it. */
  static String[] or(String[] given) {
    String line = System.getenv("HQR_ARGUMENTS");
    return Boolean.getBoolean("hqr.arguments") && line != null ? split(line) : given;
  }

  static String[] split(String line) {
    List<String> words = new ArrayList<>();
    for (Matcher word = WORD.matcher(line); word.find(); ) {
      words.add(word.group(1) != null ? word.group(1) : unquoted(word.group()));
    }
    return words.toArray(String[]::new);
  }

  /** By the rules of Microsoft's C runtime. PowerShell's escape of a dollar is taken off too. */
  private static String unquoted(String word) {
    StringBuilder text = new StringBuilder();
    boolean quoted = false;
    boolean justClosed = false;
    for (Matcher mark = MARK.matcher(word); mark.find(); ) {
      int slashes = mark.group(1).length();
      boolean quote = !mark.group(2).isEmpty();
      boolean escaped = quote && slashes % 2 == 1;
      text.append("\\".repeat(quote ? slashes / 2 : slashes));
      if (escaped || quote && justClosed && slashes == 0) {
        text.append('"');
      }
      quoted ^= quote && !escaped;
      justClosed = quote && !escaped && !quoted && mark.group(3).isEmpty();
      text.append(mark.group(3));
    }
    return text.toString().replace("`$", "$").replace("``", "`");
  }
}
