package dev.hqr.app.cli;

import java.io.Console;
import java.io.FilterWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Map;
import org.apache.commons.io.output.WriterOutputStream;

/** Writes in the character set that a terminal shows. A file or a pipe always gets UTF-8. */
final class Terminal {
  private static final Map<Integer, String> SPELLINGS =
      Map.ofEntries(
          Map.entry((int) '±', "+/-"),
          Map.entry((int) '−', "-"),
          Map.entry((int) '–', "-"),
          Map.entry((int) '—', "-"),
          Map.entry((int) '×', "x"),
          Map.entry((int) '≥', ">="),
          Map.entry((int) '≤', "<="),
          Map.entry((int) '’', "'"),
          Map.entry((int) '€', "EUR"),
          Map.entry((int) '£', "GBP"));

  private Terminal() {}

  /** Some later JDKs have a console even when output is piped, and a method that says so. */
  static boolean isInteractive() {
    try {
      return System.console() != null
          && (Boolean) Console.class.getMethod("isTerminal").invoke(System.console());
    } catch (ReflectiveOperationException earlierJdk) {
      return true;
    }
  }

  /**
   * A stream that takes UTF-8. Java 17 names a stream's encoding only if it is a terminal. Later
   * ones name it always, so there the console is asked.
   *
   * @param name stdout or stderr
   */
  static OutputStream adapt(OutputStream stream, String name) {
    String encoding =
        System.getProperty(
            "sun." + name + ".encoding",
            isInteractive() ? System.getProperty(name + ".encoding", "UTF-8") : "UTF-8");
    return Charset.isSupported(encoding) ? adapt(stream, Charset.forName(encoding)) : stream;
  }

  static OutputStream adapt(OutputStream stream, Charset shown) {
    if (shown.equals(StandardCharsets.UTF_8)) {
      return stream;
    }
    CharsetEncoder encoder = shown.newEncoder();
    FilterWriter spelling =
        new FilterWriter(new OutputStreamWriter(stream, shown)) {
          @Override
          public void write(char[] text, int from, int length) throws IOException {
            for (int letter : new String(text, from, length).codePoints().toArray()) {
              String own = Character.toString(letter);
              out.write(encoder.canEncode(own) ? own : SPELLINGS.getOrDefault(letter, plain(own)));
            }
            out.flush();
          }
        };
    try {
      return WriterOutputStream.builder()
          .setWriter(spelling)
          .setCharset(StandardCharsets.UTF_8)
          .setWriteImmediately(true)
          .get();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String plain(String letter) {
    return Normalizer.normalize(letter, Normalizer.Form.NFKD).replaceAll("\\p{M}", "");
  }
}
