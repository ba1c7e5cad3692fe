package dev.hqr.simulation.labels;

import dev.hqr.sheet.model.Ref;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads a cell's name from the table that it is in. A row goes by its description: the column whose
 * texts tell the rows apart and read as words. The nearest text is often a category, an owner or a
 * predecessor.
 */
final class Captions {
  private static final int MOST_BLANKS = 6;
  private static final int MOST_CANDIDATES = 12;
  private static final int ROWS_JUDGED = 200;

  /** A column with a lower score is codes, units or categories. */
  private static final double FAIR = 0.6;

  /** A column further left is preferred unless it scores this much less. */
  private static final double MARGIN = 0.15;

  private static final Pattern WORD = Pattern.compile("\\p{L}{3}|\\p{IsHan}");
  private static final Pattern NO_WORDS =
      Pattern.compile(
          "[\\[(].*[\\])]|\\p{Lu}\\. ?\\p{Lu}\\p{L}+|\\p{L}{1,4}[-_"
              + " .]?[\\d.]+|(?i:yes|n/?a|usd|eur|gbp|per .*|in .{1,9})");
  private static final Pattern DESCRIBES =
      Pattern.compile(
          "(?i)((risk|task|activity|cost|line|work|project|input)"
              + " )?(description|name|title|item|task|activity|risk|event|parameter|variable|assumption|element|package|beschreibung|bezeichnung|risiko|vorgang|libellé|tâche|risque|descripción|tarea|riesgo)s?");
  private static final Pattern OTHER =
      Pattern.compile(
          "(?i).*\\b(owner|category|pred|preds|predecessors?|successors?|depends|after|follows|type|units?|status|id|ref|code|wbs|notes?|comments?|source|mitigation|response|responsible|cause|consequence|distribution|phase|contractor|resource)\\b.*");
  private static final Pattern STATISTIC =
      Pattern.compile(
          "(?i)total|sum|average|avg|mean|median|min(imum)?|max(imum)?|st\\.?d?\\.?"
              + " ?dev(iation)?|standard deviation|sd|variance|count");

  private final SheetLayout layout;
  private final Timelines timelines;
  private final Map<Ref, Double> scores = new HashMap<>();
  private final Map<Ref, Optional<Ref>> headers = new HashMap<>();

  /**
   * A cell's name.
   *
   * @param qualifier what tells it from its neighbours of that name: a header, a year, or nothing
   */
  record Caption(String name, String qualifier) {
    String full() {
      return qualifier.isEmpty() || qualifier.equals(name) || name.isEmpty()
          ? (name.isEmpty() ? qualifier : name)
          : name + (qualifier.matches("\\d+") ? " " : ", ") + qualifier;
    }
  }

  Captions(SheetLayout layout, Timelines timelines) {
    this.layout = layout;
    this.timelines = timelines;
  }

  Caption of(Ref cell) {
    String row = description(cell).map(layout::text).orElse("");
    String column = column(cell);
    if (row.isEmpty() && column.isEmpty()) {
      return new Caption(layout.text(cell.at(0, 1)), "");
    }
    if (row.isEmpty() || Timelines.isPeriod(row) && header(cell).isPresent()) {
      return new Caption(column, row.isEmpty() ? key(cell) : row);
    }
    Caption caption = new Caption(row, column);
    return STATISTIC.matcher(row).matches() && isInRow(cell)
        ? new Caption(caption.full(), "")
        : caption;
  }

  private boolean isInRow(Ref cell) {
    return layout.isNumber(cell.at(0, -1)) || layout.isNumber(cell.at(0, 1));
  }

  /** Its column's header or period, whichever is nearer. */
  String column(Ref cell) {
    return Stream.of(header(cell), timelines.above(cell))
        .flatMap(Optional::stream)
        .max(Comparator.comparingInt(Ref::top))
        .map(layout::heading)
        .orElse("");
  }

  /** The counter, year or date at the left edge of a table of numbers. */
  private String key(Ref cell) {
    Ref edge = cell.at(0, -layout.reach(cell, 0, -1));
    double number = layout.number(edge);
    return !edge.equals(cell)
            && (layout.isDate(edge) || number == Math.rint(number) && Math.abs(number) < 3000)
        ? layout.heading(edge)
        : "";
  }

  /** The text over its column of numbers, which may have single gaps and a row of units. */
  private Optional<Ref> header(Ref cell) {
    return headers.computeIfAbsent(
        layout.run(cell),
        run -> {
          Ref above = run.at(-1, 0);
          for (int gaps = 0; gaps < 2 && above.isOnSheet(); above = above.at(-1, 0)) {
            String text = layout.text(above);
            if (!text.isEmpty() && !text.matches("[\\[(].*[\\])]")) {
              return Optional.of(above);
            }
            gaps = layout.isBlank(above) ? gaps + 1 : 0;
            above = layout.isNumber(above) ? layout.run(above).at(0, 0) : above;
          }
          return Optional.empty();
        });
  }

  /** The cell on its row that describes it. */
  Optional<Ref> description(Ref cell) {
    Ref run = layout.run(cell);
    Ref rows = run.part(0, 0, Math.min(ROWS_JUDGED, run.rows()), 1);
    Optional<Ref> header = header(cell);
    boolean headed = header.filter(own -> !Timelines.isPeriod(layout.text(own))).isPresent();
    Ref best = null;
    double bestScore = 0;
    boolean gap = false;
    boolean numbers = false;
    int blanks = 0;
    int seen = 0;
    for (Ref at = cell.at(0, -1);
        at.isOnSheet() && blanks < MOST_BLANKS && seen < MOST_CANDIDATES;
        at = at.at(0, -1)) {
      Ref column = rows.part(0, at.left() - cell.left(), rows.rows(), 1);
      blanks = layout.isBlank(at) ? blanks + 1 : 0;
      if (blanks > 0) {
        gap |=
            column.cells().allMatch(layout::isBlank)
                && header
                    .filter(own -> !layout.isBlank(own.at(0, column.left() - own.left())))
                    .isEmpty();
      } else if (gap && bestScore >= FAIR) {
        break;
      } else if (layout.text(at).isEmpty()) {
        if (gap && (best != null || headed && timelines.above(cell).isEmpty())) {
          // Beyond the gap is another table's number, and that table's label.
          break;
        }
        numbers |= best != null;
      } else {
        double score = scores.computeIfAbsent(column, own -> score(own, header));
        // In two lists side by side, a fair label ends the search. A table's header joins them.
        boolean apart = bestScore >= FAIR && numbers && !(headed && rows.rows() > 2);
        if (best == null
            || !apart && score > bestScore - (bestScore < FAIR || numbers ? -MARGIN : MARGIN)) {
          best = at;
          bestScore = score;
          numbers = false;
        }
        seen++;
      }
    }
    boolean captionAbove = gap && headed && run.isCell() && !layout.text(cell.at(-1, 0)).isEmpty();
    boolean stray = gap && headed && run.rows() > 20 && bestScore < FAIR / 2;
    return Optional.ofNullable(captionAbove || stray ? null : best);
  }

  /** About 1 for a column in which every row has its own words. Its header may add or take away. */
  private double score(Ref column, Optional<Ref> header) {
    List<String> texts = column.cells().map(layout::text).filter(text -> !text.isEmpty()).toList();
    if (texts.isEmpty()) {
      return 0;
    }
    double distinct = (double) new HashSet<>(texts).size() / texts.size();
    double worded =
        texts.stream()
            .mapToDouble(
                text ->
                    !WORD.matcher(text).find() || NO_WORDS.matcher(text).matches()
                        ? 0.2
                        : text.endsWith("…") ? 0.7 : 1)
            .average()
            .orElseThrow();
    String title = header.map(own -> layout.text(own.at(0, column.left() - own.left()))).orElse("");
    double weight =
        DESCRIBES.matcher(title).matches() ? 1.5 : OTHER.matcher(title).matches() ? 0.5 : 1;
    return distinct * worded * weight * Math.sqrt((double) texts.size() / column.rows());
  }
}
