package dev.hqr.simulation.labels;

import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.sheet.model.Worksheet;
import dev.hqr.sheet.syntax.Node;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a cell is called: the name in its formula, a defined name, or else its caption. */
public final class Labels {

  private static final Pattern VERDICT =
      Pattern.compile(
          "(?i)\\b(x?npv|[xm]?irr|moic|dscr|net present|(enterprise|equity|firm|intrinsic|fair)"
              + " value|per share|share price|accretion|(call|put|option) (price|value))\\b");
  private static final Pattern TOTAL =
      Pattern.compile(
          "(?i)\\b(profit|net"
              + " income|earnings|ebitda|total|value|balance|payment|savings|surplus|return)\\b");
  private static final Pattern PLUMBING = Pattern.compile("(?i)\\b(check|flag|counter|date)s?\\b");

  private final Spreadsheet book;
  private final SheetLayout layout;
  private final Timelines timelines;
  private final Captions captions;
  private final Map<Ref, String> given;
  private final Map<Ref, Captions.Caption> known = new HashMap<>();
  private final Map<Ref, String> defined = new HashMap<>();

  /**
   * @param given the names that formulas give their cells
   */
  public Labels(Spreadsheet book, Function<Ref, Object> values, Map<Ref, String> given) {
    this.book = book;
    layout = new SheetLayout(book, values);
    timelines = new Timelines(layout);
    captions = new Captions(layout, timelines);
    this.given = given;
    for (Spreadsheet.Defined name : book.names()) {
      if (name.formula().tree() instanceof Node.Area area
          && area.top().fixed()
          && area.left().fixed()
          && !name.name().matches("(?i)HQR_.*|_xl.*|solver_.*|Print_.*|.*[0-9a-f]{16}.*")) {
        located(area, null).ifPresent(cells -> defined.putIfAbsent(cells, name.name()));
      }
    }
  }

  /** The cells of a reference in a cell, or in a name. */
  public Optional<Ref> located(Node.Area area, @Nullable Ref from) {
    Worksheet sheet =
        area.place().sheet().isEmpty() && from != null
            ? from.sheet()
            : book.sheet(area.place().sheet());
    return sheet == null || !area.place().book().isEmpty()
        ? Optional.empty()
        : Optional.of(
            Ref.of(sheet, area, from == null ? 0 : from.top(), from == null ? 0 : from.left()));
  }

  /** The cell that a formula such as =B4 repeats. */
  public Optional<Ref> repeated(Ref cell) {
    return cell.sheet().get(cell.top(), cell.left()) instanceof FormulaCell formula
            && formula.formula().tree() instanceof Node.Area area
        ? located(area, cell).filter(Ref::isCell)
        : Optional.empty();
  }

  /** Without its header or year. */
  public String of(Ref cells) {
    return caption(cells).name();
  }

  /** With its header or year, where it has neighbours that would share its name. */
  public String full(Ref cell) {
    boolean alike =
        Stream.of(cell.at(0, -1), cell.at(0, 1), cell.at(-1, 0), cell.at(1, 0))
            .anyMatch(other -> layout.isNumber(other) && of(other).equals(of(cell)));
    return alike ? caption(cell).full() : of(cell);
  }

  /**
   * The names of some cells. A header or a year is added where one would else share its name with
   * another, or with a rival.
   */
  public Map<Ref, String> distinct(Collection<Ref> cells, Collection<Ref> rivals) {
    Map<String, Long> uses =
        Stream.concat(cells.stream(), rivals.stream())
            .distinct()
            .filter(cell -> cell.isCell() || cell.rows() == 1)
            .collect(Collectors.groupingBy(this::of, Collectors.counting()));
    return cells.stream()
        .distinct()
        .collect(
            Collectors.toMap(
                cell -> cell,
                cell -> uses.getOrDefault(of(cell), 0L) > 1 ? caption(cell).full() : of(cell)));
  }

  /** Whether a cell holds a past period's figure. */
  public boolean isActual(Ref cell) {
    return timelines.isActual(cell);
  }

  private Captions.Caption caption(Ref cells) {
    return known.computeIfAbsent(cells, this::find);
  }

  private Captions.Caption find(Ref cells) {
    String own = given.getOrDefault(cells, defined.get(cells));
    if (own != null) {
      return new Captions.Caption(own, "");
    }
    Ref first = cells.at(0, 0);
    if (!cells.isCell()) {
      String header = cells.rows() > 1 ? captions.column(first) : "";
      return new Captions.Caption(header.isEmpty() ? captions.of(first).name() : header, "");
    }
    boolean labelled =
        captions.description(first).isPresent() || !layout.text(first.at(-1, 0)).isEmpty();
    return repeated(first)
        .filter(source -> (!labelled || isTabulated(first)) && repeated(source).isEmpty())
        .map(this::find)
        .orElseGet(() -> captions.of(first));
  }

  private boolean isTabulated(Ref cell) {
    return book.dataTables().stream().anyMatch(table -> table.formulas().overlap(cell).isPresent());
  }

  /** How much a name suggests a result, from -4 to 6. */
  public static int merit(String name) {
    String words = name.replace('_', ' ');
    if (words.isEmpty() || PLUMBING.matcher(words).find()) {
      return -4;
    }
    return VERDICT.matcher(words).find() ? 6 : TOTAL.matcher(words).find() ? 2 : 0;
  }
}
