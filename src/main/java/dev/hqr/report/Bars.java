package dev.hqr.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A bar from 0 for each of some names. */
public record Bars(String title, String format, List<String> names, double[] values)
    implements Block {
  /** Each value as text. */
  public List<String> shown() {
    return Arrays.stream(values).mapToObj(value -> NumberText.text(value, format)).toList();
  }

  public Table table(String name, String value) {
    return Table.of(
        title,
        IntStream.range(0, values.length)
            .mapToObj(i -> List.of(names.get(i), new Table.Formatted(values[i], format)))
            .toList(),
        name,
        value);
  }

  /** As the page takes it. */
  public Map<String, Object> forPage() {
    return Map.of("title", title, "names", names, "values", values, "shown", shown());
  }
}
