package dev.hqr.pricing.trades.columns;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** What the page calls each reading of a column. */
public final class ColumnTitles {
  /**
   * One reading.
   *
   * @param term as --map takes it, with any unit
   * @param group empty for one that is shown only where a column is already read so
   */
  public record Choice(String term, String title, String group) {}

  private ColumnTitles() {}

  /** Those that a desk would look for come first, in their groups. */
  public static List<Choice> all() {
    Map<String, List<String>> units =
        Columns.choices().stream()
            .collect(
                Collectors.groupingBy(
                    term -> term.split(" ")[0], LinkedHashMap::new, Collectors.toList()));
    List<Choice> all = new ArrayList<>();
    for (String[] line : Vocabulary.lines("titles.txt")) {
      for (String entry : line[1].split(", ")) {
        String[] named = entry.split("=");
        Objects.requireNonNull(units.remove(named[0]), entry)
            .forEach(
                term ->
                    all.add(
                        new Choice(term, named[1] + term.substring(named[0].length()), line[0])));
      }
    }
    units.values().stream()
        .flatMap(List::stream)
        .forEach(
            term ->
                all.add(
                    new Choice(
                        term,
                        Character.toUpperCase(term.charAt(0)) + term.substring(1).replace('_', ' '),
                        "")));
    return all;
  }
}
