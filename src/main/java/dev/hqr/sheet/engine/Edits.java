package dev.hqr.sheet.engine;

import dev.hqr.core.Checks;
import dev.hqr.core.Names;
import dev.hqr.math.InputException;
import dev.hqr.sheet.model.Expression;
import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.sheet.model.Worksheet;
import dev.hqr.sheet.syntax.Addresses;
import dev.hqr.sheet.syntax.Node;
import dev.hqr.sheet.syntax.Parser;
import dev.hqr.sheet.values.Coercion;
import dev.hqr.sheet.values.Empty;
import dev.hqr.sheet.values.TypedNumbers;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the cells that a user names, and changes them in memory. */
public record Edits(Spreadsheet book) {
  public static final int MOST_CELLS = 100_000;

  /**
   * From Sheet!B4, a range, or a defined name. A sheet's name needs no quotes, and B4 alone will do
   * if one sheet is shown.
   */
  public Ref find(String name) {
    try {
      int mark = name.lastIndexOf('!');
      Worksheet unquoted =
          mark < 0 ? null : book.sheet(Addresses.key(name.substring(0, mark).strip()));
      return locate(
          Parser.parse(
              unquoted == null
                  ? name.strip()
                  : Addresses.sheet(unquoted.name()) + name.substring(mark).strip(),
              0,
              0),
          0);
    } catch (InputException e) {
      throw new InputException(
          "There is no cell "
              + Names.quote(name)
              + ". "
              + (e.field().isEmpty()
                  ? "Write it as Sheet1!B4 or 'My sheet'!B4, or use a defined name."
                  : e.getMessage()));
    }
  }

  private Ref locate(Node node, int depth) {
    if (node instanceof Node.Area area
        && area.place().book().isEmpty()
        && area.place().sheet().equals(area.place().lastSheet())) {
      return Ref.of(sheet(area.place().sheet()), area, 0, 0);
    }
    if (node instanceof Node.Name name && depth < 10) {
      Spreadsheet.Defined seen =
          book.defined(
              name.name(), name.place().sheet().isEmpty() ? null : sheet(name.place().sheet()));
      List<Spreadsheet.Defined> found =
          seen != null
              ? List.of(seen)
              : book.names().stream()
                  .filter(
                      own ->
                          name.place().sheet().isEmpty()
                              && own.name().equalsIgnoreCase(name.name()))
                  .toList();
      Checks.require(
          found.size() < 2, "name", "Several sheets have that name. Put the sheet before it.");
      Checks.require(
          found.size() == 1,
          "name",
          "No name is defined so."
              + Names.suggestion(
                  name.name(), book.names().stream().map(Spreadsheet.Defined::name).toList()));
      return locate(found.get(0).formula().tree(), depth + 1);
    }
    throw new InputException(
        depth == 0 ? "" : "name", "That name stands for a value or a formula, not for a cell.");
  }

  private Worksheet sheet(String key) {
    List<Worksheet> shown = book.sheets().stream().filter(sheet -> !sheet.isHidden()).toList();
    Worksheet sheet = key.isEmpty() && shown.size() == 1 ? shown.get(0) : book.sheet(key);
    if (sheet == null) {
      throw new InputException(
          "sheet",
          "Name one of the sheets: "
              + shown.stream()
                  .map(own -> Addresses.sheet(own.name()))
                  .collect(Collectors.joining(", "))
              + ".");
    }
    return sheet;
  }

  /**
   * Applies CELL=VALUE. A formula that is given for a range is filled across it. Returns what was
   * done, for the user to check.
   */
  public String set(String assignment) {
    Matcher parts = parts(assignment);
    Ref range = find(parts.group(1));
    Checks.require(
        range.size() <= MOST_CELLS,
        "",
        "--set may change 100,000 cells at once, but " + range + " has more.");
    String typed = parts.group(2).strip();
    Object value = read(typed, range);
    range
        .cells()
        .forEach(
            cell -> {
              book.replace(cell, value instanceof Expression ? Empty.BLANK : value);
              if (value instanceof Expression formula) {
                book.addFormula(cell, formula, FormulaCell.Kind.SPILL, null);
              }
            });
    return range
        + " is set to "
        + (value instanceof Expression formula
            ? "=" + formula.text()
            : value instanceof String text
                ? "the text " + Names.quote(text)
                : value == Empty.BLANK ? "blank" : Coercion.text(value))
        + ".";
  }

  /** The cells that CELL=VALUE changes. */
  public Ref target(String assignment) {
    return find(parts(assignment).group(1));
  }

  /** What CELL=VALUE puts in its cells, as it was typed. */
  public static String typedIn(String assignment) {
    return parts(assignment).group(2).strip();
  }

  private static Matcher parts(String assignment) {
    Matcher parts = Pattern.compile("((?:'[^']*'|[^=])+)=(.*)", Pattern.DOTALL).matcher(assignment);
    Checks.require(
        parts.matches(),
        "",
        "--set needs CELL=VALUE, such as Inputs!B4=100, but has " + Names.quote(assignment) + ".");
    return parts;
  }

  /**
   * A number, a date, TRUE or FALSE is read as Excel reads it. The rest is a formula if it starts
   * with = or holds a call or an address, and else text.
   */
  private Object read(String typed, Ref range) {
    OptionalDouble number = TypedNumbers.read(typed, book.settings().dates());
    if (number.isPresent() || typed.isEmpty()) {
      return typed.isEmpty() ? Empty.BLANK : number.getAsDouble();
    }
    Checks.require(
        !typed.matches("-?[\\d.,]+%?"),
        "",
        Names.quote(typed) + " is not a number that HQR can read. Write it with a decimal point.");
    if (!typed.matches(
        "(?s)[=\"{#].*|.*([\\w.]\\(|!\\$?[A-Za-z]).*|[-+(]*\\$?[A-Za-z]{0,3}\\$?[\\d.]+%?"
            + " *[-+*/^&].*")) {
      return Coercion.truth(typed).<Object>map(flag -> flag).orElse(typed);
    }
    String text = typed.replaceFirst("^=", "");
    Node tree = Parser.parse(text, range.top(), range.left());
    return tree instanceof Node.Literal literal && literal.value() instanceof String
        ? literal.value()
        : book.parse(text, range.top(), range.left());
  }
}
