package dev.hqr.simulation.labels;

import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.sheet.values.Empty;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.sheet.values.NumberFormat;
import dev.hqr.sheet.values.Unsupported;
import dev.hqr.simulation.trace.TracedValue;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** What a reader sees in a workbook's cells: text, numbers, and the columns that numbers form. */
final class SheetLayout {
  private static final int LONGEST = 60;

  private final Spreadsheet book;
  private final Function<Ref, Object> values;

  /** By each column's first cell, its unbroken runs of numbers by their first rows. */
  private final Map<Ref, TreeMap<Integer, Ref>> runs = new HashMap<>();

  SheetLayout(Spreadsheet book, Function<Ref, Object> values) {
    this.book = book;
    this.values = values;
  }

  Object value(Ref cell) {
    return cell.isOnSheet() ? values.apply(cell) : Empty.BLANK;
  }

  boolean isBlank(Ref cell) {
    return value(cell) instanceof Empty || value(cell).equals("");
  }

  /** A result counts as one, whatever it comes to. */
  boolean isNumber(Ref cell) {
    return !isBlank(cell)
        && !(value(cell) instanceof String
            || value(cell) instanceof TracedValue own && own.isText());
  }

  /** NaN unless it is a number that does not vary. */
  double number(Ref cell) {
    return value(cell) instanceof Double number ? number : Double.NaN;
  }

  boolean isDate(Ref cell) {
    return number(cell) > 0 && NumberFormat.showsDate(book.format(cell));
  }

  boolean isTyped(Ref cell) {
    return value(cell) instanceof Double && cell.owner() == null;
  }

  /** Tidied and cut short. It is empty unless it has a letter. */
  String text(Ref cell) {
    if (!(value(cell) instanceof String own) || own.chars().noneMatch(Character::isLetter)) {
      return "";
    }
    String text = own.replaceAll("[\\s\\p{Z}]+", " ").replaceFirst("[ :=]+$", "").strip();
    return text.length() > LONGEST ? text.substring(0, LONGEST - 1) + "…" : text;
  }

  /** A year, a date or a counter as a heading shows it. */
  String heading(Ref cell) {
    try {
      return value(cell) instanceof Double number
          ? NumberFormat.apply(
                  isDate(cell) ? book.format(cell) : "General", number, book.settings().dates())
              .strip()
          : text(cell);
    } catch (ErrorValue.Raised | Unsupported unreadable) {
      return "";
    }
  }

  /** A cell, with the numbers above and below it as far as they go unbroken. */
  Ref run(Ref cell) {
    TreeMap<Integer, Ref> known =
        runs.computeIfAbsent(cell.at(-cell.top(), 0), absent -> new TreeMap<>());
    Map.Entry<Integer, Ref> before = known.floorEntry(cell.top());
    if (before != null && before.getValue().bottom() >= cell.top()) {
      return before.getValue();
    }
    int up = reach(cell, -1, 0);
    Ref run = cell.part(-up, 0, up + 1 + reach(cell, 1, 0), 1);
    known.put(run.top(), run);
    return run;
  }

  /** How many numbers follow a cell in one direction. */
  int reach(Ref cell, int down, int across) {
    int count = 0;
    while (isNumber(cell.at((count + 1) * down, (count + 1) * across))) {
      count++;
    }
    return count;
  }
}
