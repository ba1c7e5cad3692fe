package dev.hqr.simulation.labels;

import dev.hqr.sheet.model.Ref;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the rows of years, quarters or dates that head a model's columns. */
final class Timelines {
  private static final Pattern PERIOD =
      Pattern.compile(
          "(?i)(fy|cy|y|yr|year|q[1-4]|h[12]|month|week|wk|day|period|quarter|step|t|trial|run|iteration|simulation|sim|path|jahr|année|año)?["
              + " .#'-]*\\d{1,6}"
              + " ?[abefp]?|q[1-4].{0,6}|(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|nov(ember)?|dec(ember)?)["
              + " '-]*\\d{0,4}[aef]?");
  private static final Pattern COUNTED =
      Pattern.compile("(?i).*\\b(year|period|month|week|quarter|time|age|t)s?\\b.*");
  private static final Pattern ACTUAL =
      Pattern.compile("(?i).*\\d ?a|(actuals?|historical|history|ist)\\b.*");
  private static final Pattern FORECAST =
      Pattern.compile("(?i).*\\d ?[befp]|(forecast|project(ed|ion)|budget|plan|estimate)s?\\b.*");

  /** Headers are looked for in so many rows, and so many rows under one show what its column is. */
  private static final int ROWS = 1000;

  private final SheetLayout layout;
  private final Map<Ref, TreeSet<Integer>> headerRows = new HashMap<>();
  private final Map<Ref, Boolean> past = new HashMap<>();

  Timelines(SheetLayout layout) {
    this.layout = layout;
  }

  /** Whether a text only counts, as "Year 3" or "Trial 12" does. */
  static boolean isPeriod(String text) {
    return PERIOD.matcher(text).matches();
  }

  /** The nearest cell above that names its column's period. */
  Optional<Ref> above(Ref cell) {
    Ref top = cell.at(-cell.top(), 0);
    TreeSet<Integer> rows =
        headerRows.computeIfAbsent(
            top,
            absent ->
                IntStream.range(0, Math.min(ROWS, cell.sheet().usedRows()))
                    .filter(row -> isHeader(top.at(row, 0)))
                    .boxed()
                    .collect(Collectors.toCollection(TreeSet::new)));
    return Optional.ofNullable(rows.lower(cell.top())).map(row -> top.at(row, 0));
  }

  private boolean isHeader(Ref cell) {
    if (isPeriod(layout.text(cell))) {
      return isPeriod(layout.text(cell.at(0, -1))) || isPeriod(layout.text(cell.at(0, 1)));
    }
    double value = layout.number(cell);
    if (value != Math.rint(value)) {
      return false;
    }
    for (int first = -2; first <= 0; first++) {
      double step = layout.number(cell.at(0, first + 1)) - layout.number(cell.at(0, first));
      double next = layout.number(cell.at(0, first + 2)) - layout.number(cell.at(0, first + 1));
      if (layout.isDate(cell) && step > 0 && Math.abs(next - step) <= 3
          || step == 1 && next == 1 && (value >= 1900 && value <= 2200 || isCounted(cell))) {
        return true;
      }
    }
    return false;
  }

  /** Small numbers head a table if their label says what they count, or nothing is above them. */
  private boolean isCounted(Ref cell) {
    Ref label = cell.at(0, -1 - layout.reach(cell, 0, -1));
    return layout.isBlank(cell.at(-1, 0)) && layout.isBlank(label)
        || COUNTED.matcher(layout.text(label)).matches();
  }

  /**
   * Whether a cell is in a column of past figures, by its header or by how the column is filled.
   */
  boolean isActual(Ref cell) {
    return above(cell).map(header -> past.computeIfAbsent(header, this::isPast)).orElse(false);
  }

  private boolean isPast(Ref header) {
    for (String text :
        List.of(layout.text(header), banner(header.at(-1, 0)), banner(header.at(1, 0)))) {
      if (FORECAST.matcher(text).matches() || ACTUAL.matcher(text).matches()) {
        return ACTUAL.matcher(text).matches();
      }
    }
    List<Ref> typed =
        IntStream.rangeClosed(1, ROWS)
            .mapToObj(row -> header.at(row, 0))
            .filter(layout::isTyped)
            .toList();
    long carriedOn = typed.stream().filter(this::isCarriedOn).count();
    return carriedOn >= 2 && 2 * carriedOn > typed.size();
  }

  /** The text in a cell, or in the first of the merged cells that it may belong to. */
  private String banner(Ref cell) {
    Ref first = cell;
    while (layout.isBlank(first) && first.left() > 0) {
      first = first.at(0, -1);
    }
    return first.left() > 0 ? layout.text(first) : "";
  }

  /** History is typed for two periods or more, and then formulas take over. */
  private boolean isCarriedOn(Ref cell) {
    Ref last = cell;
    while (layout.isTyped(last.at(0, 1))) {
      last = last.at(0, 1);
    }
    return layout.isTyped(last.at(0, -1))
        && Stream.of(last.at(0, 1), last.at(0, 2))
            .allMatch(next -> layout.isNumber(next) && !layout.isTyped(next));
  }
}
