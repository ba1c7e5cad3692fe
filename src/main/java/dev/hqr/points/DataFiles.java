package dev.hqr.points;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.StringTokenizer;

/** Reads the tables of whole numbers that ship in the jar. */
final class DataFiles {
  private DataFiles() {}

  /** The first rows of a table, after its one line of heading. */
  static List<int[]> rows(String name, int count) {
    InputStream stream = Objects.requireNonNull(DataFiles.class.getResourceAsStream(name), name);
    try (BufferedReader reader =
        new BufferedReader(new InputStreamReader(stream, StandardCharsets.US_ASCII))) {
      return reader.lines().skip(1).limit(count).map(DataFiles::numbers).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static int[] numbers(String line) {
    StringTokenizer words = new StringTokenizer(line);
    int[] numbers = new int[words.countTokens()];
    Arrays.setAll(numbers, i -> Integer.parseInt(words.nextToken()));
    return numbers;
  }
}
