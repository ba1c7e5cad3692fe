package dev.hqr.pricing.trades.columns;

import dev.hqr.core.Names;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Reads the lists of what desks call things, which are data beside this class. */
final class Vocabulary {
  private static final Pattern BREAK = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})");
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\d]+");

  private Vocabulary() {}

  /** From lines of "meaning: name, name", each name's meaning, by its words run together. */
  static Map<String, String> load(String file) {
    return load(file, words -> words);
  }

  /** The same, with each name in a second spelling too. */
  static Map<String, String> load(String file, UnaryOperator<List<String>> respelt) {
    Map<String, String> meanings = new LinkedHashMap<>();
    for (String[] parts : lines(file)) {
      for (String name : parts[1].split(", ")) {
        meanings.put(name.replace(" ", ""), parts[0]);
        meanings.putIfAbsent(String.join("", respelt.apply(List.of(name.split(" ")))), parts[0]);
      }
    }
    return meanings;
  }

  /** Each line's two sides. */
  static List<String[]> lines(String file) {
    try (InputStream in = Objects.requireNonNull(Vocabulary.class.getResourceAsStream(file))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> line.split(": "))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** In lower case, without accents or punctuation. StrikePrice is two. */
  static List<String> words(String text) {
    return WORD.matcher(Names.plain(BREAK.matcher(text).replaceAll(" ")))
        .results()
        .map(found -> found.group())
        .toList();
  }
}
