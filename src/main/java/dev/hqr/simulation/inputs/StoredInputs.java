package dev.hqr.simulation.inputs;

import dev.hqr.core.Checks;
import dev.hqr.core.Names;
import dev.hqr.sheet.engine.Edits;
import dev.hqr.sheet.engine.FormulaGraph;
import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.sheet.model.StoredNames;
import dev.hqr.sheet.model.Worksheet;
import dev.hqr.sheet.syntax.Node;
import dev.hqr.sheet.syntax.Parser;
import dev.hqr.sheet.values.Coercion;
import dev.hqr.sheet.values.Empty;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Distributions and correlations that a workbook keeps in defined names, beside cells that stay
 * ordinary. They are put into the copy in memory as the SIM formulas that mean the same.
 */
public final class StoredInputs {
  public static final String INPUT = "Input";
  public static final String CORRELATION = "Correlation";

  private static final Pattern CALL = Pattern.compile("(?is)=?\\s*SIM\\.([A-Z.]+)\\((.*)\\)\\s*");

  /** Text, a table's column, or a reference: its sheet, and its cells. */
  private static final Pattern REFERENCE =
      Pattern.compile(
          "\"[^\"]*\"|\\[[^]]*]|(?<![\\p{L}\\w.$])('(?:[^']|'')+'!|[\\p{L}\\w.]+!)?"
              + "(\\$?[A-Za-z]{1,3}\\$?\\d+(?::\\$?[A-Za-z]{1,3}\\$?\\d+)?"
              + "|\\$?[A-Za-z]{1,3}:\\$?[A-Za-z]{1,3}|\\$?\\d+:\\$?\\d+)(?![\\p{L}\\w.(!\\[])");

  /** The most that Excel takes in a formula. */
  private static final int LONGEST = 8192;

  private final Spreadsheet book;
  private final FormulaGraph graph;
  private final Map<Ref, Object> former;
  private final Consumer<String> warnings;
  private final Map<Ref, String> given = new HashMap<>();

  private StoredInputs(Spreadsheet book, Map<Ref, Object> former, Consumer<String> warnings) {
    this.book = book;
    graph = new FormulaGraph(book);
    this.former = former;
    this.warnings = warnings;
  }

  /**
   * @param former is given what each changed cell had shown
   */
  public static void apply(Spreadsheet book, Map<Ref, Object> former, Consumer<String> warnings) {
    StoredInputs stored = new StoredInputs(book, former, warnings);
    StoredNames.of(book, INPUT).forEach(stored::input);
    StoredNames.of(book, CORRELATION).forEach(stored::correlation);
  }

  /**
   * The formula of the name that keeps a SIM call for some cells.
   *
   * @param cells with their sheet, which is also that of any reference in the call that names none
   */
  public static String formulaOf(String cells, String call) {
    Matcher parts = CALL.matcher(call);
    Checks.require(
        parts.matches()
            && Parser.parse(call.replaceFirst("^=", ""), 0, 0) instanceof Node.Call whole
            && whole.name().startsWith("SIM.")
            && (isDistribution(parts.group(1)) || parts.group(1).equalsIgnoreCase("CORRELATE")),
        "",
        "Only one SIM distribution can be kept beside a cell, but "
            + cells
            + " is given "
            + Names.quote(call)
            + ".");
    String sheet =
        cells.substring(
            0,
            cells.indexOf('!', Math.max(0, cells.startsWith("'") ? cells.indexOf("'!") : 0)) + 1);
    List<String> arguments = new ArrayList<>(StoredNames.split(anchored(parts.group(2), sheet)));
    arguments.replaceAll(argument -> argument.isEmpty() ? "\"\"" : argument);
    String formula =
        isDistribution(parts.group(1))
            ? StoredNames.formula(
                anchored(cells, sheet),
                '"' + parts.group(1).toUpperCase(Locale.ROOT) + '"',
                String.join(",", arguments))
            : StoredNames.formula(
                arguments.get(0), String.join(",", arguments.subList(1, arguments.size())));
    Checks.require(
        formula.length() < LONGEST,
        "",
        "That is too long for Excel to keep. Put its numbers in cells, and refer to those.");
    return formula;
  }

  private static boolean isDistribution(String name) {
    return AddInDistributions.find("SIM." + name.toUpperCase(Locale.ROOT)) != null;
  }

  /** A name's reference moves with the selected cell unless it has its sheet and its dollars. */
  static String anchored(String formula, String sheet) {
    return references(
        formula,
        (own, cells) ->
            (own.isEmpty() ? sheet : own)
                + cells
                    .replace("$", "")
                    .toUpperCase(Locale.ROOT)
                    .replaceAll("[A-Z]+|\\d+", "\\$$0"));
  }

  private static String references(String formula, BinaryOperator<String> rewrite) {
    return REFERENCE
        .matcher(formula)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    found.group(2) == null
                        ? found.group()
                        : rewrite.apply(Objects.toString(found.group(1), ""), found.group(2))));
  }

  private boolean isGone(StoredNames.Entry entry, String what) {
    if (entry.subject().contains("#REF!")) {
      warnings.accept(
          "A cell of the "
              + what
              + " in the defined name "
              + entry.name()
              + " has been deleted, so it is not used.");
      return true;
    }
    Checks.require(
        !entry.isBroken(),
        "",
        "The "
            + what
            + " of "
            + entry.subject().replace("$", "")
            + " uses a cell that has been deleted. Give it"
            + " again, or remove it: it is kept in the defined name "
            + entry.name()
            + ".");
    return false;
  }

  private void input(StoredNames.Entry entry) {
    if (isGone(entry, "distribution")) {
      return;
    }
    Checks.require(
        isDistribution(entry.detail(0)),
        "",
        "The defined name "
            + entry.name()
            + " asks for the distribution "
            + Names.quote(entry.detail(0))
            + ", which this HQR does not have.");
    Ref range = new Edits(book).find(entry.subject());
    Checks.require(
        range.size() <= Edits.MOST_CELLS,
        "",
        entry.name() + " gives a distribution to too many cells.");
    range.cells().forEach(cell -> draw(cell, entry));
  }

  private void draw(Ref cell, StoredNames.Entry entry) {
    String earlier = given.putIfAbsent(cell, entry.name());
    Checks.require(
        earlier == null,
        "",
        cell
            + " has two distributions, in the defined names "
            + earlier
            + " and "
            + entry.name()
            + ". Remove one.");
    FormulaCell own = cell.owner();
    Object shown =
        Objects.requireNonNullElse(cell.sheet().saved(cell.top(), cell.left()), Empty.BLANK);
    if (own != null && graph.calls(own).stream().anyMatch(RandomCalls::isDraw)) {
      warnings.accept(
          cell
              + " has a random formula of its own, so the distribution in "
              + entry.name()
              + " is not used.");
      return;
    }
    if (shown instanceof String text && !text.isBlank()) {
      warnings.accept(
          cell
              + " has a distribution, but holds the text "
              + Names.quote(text)
              + ". Were its rows sorted?");
    }
    Node ordinary =
        own != null
            ? own.formula().tree()
            : new Node.Literal(shown instanceof Double ? shown : 0.0);
    String itself =
        own != null
            ? TypedFormulas.of(own).substring(1)
            : shown instanceof Double ? Coercion.text(shown) : "0";
    String arguments =
        entry.details().stream()
            .skip(1)
            .map(argument -> argument.equals("\"\"") ? "" : argument)
            .collect(Collectors.joining(","));
    String call =
        references(
            "SIM." + entry.detail(0).toUpperCase(Locale.ROOT) + "(" + arguments + ")",
            (sheet, cells) -> {
              String address = cells.replace("$", "");
              if (!isSheetOf(cell, sheet)) {
                return sheet + address;
              }
              return cell.toString().endsWith("!" + address) ? "(" + itself + ")" : address;
            });
    former.put(cell, shown);
    book.replace(cell, Empty.BLANK);
    book.restAt(
        book.addFormula(
            cell, book.parse(call, cell.top(), cell.left()), FormulaCell.Kind.SPILL, null),
        ordinary);
  }

  private static boolean isSheetOf(Ref cell, String prefix) {
    return prefix.isEmpty()
        || prefix
            .replaceAll("^'|'?!$", "")
            .replace("''", "'")
            .equalsIgnoreCase(cell.sheet().name());
  }

  /** Its formula stands on a sheet of the name's own, so that a message leads back to the name. */
  private void correlation(StoredNames.Entry entry) {
    if (!isGone(entry, "correlation")) {
      Worksheet sheet = book.addSheet(entry.name());
      sheet.hide();
      book.addFormula(
          Ref.cell(sheet, 0, 0),
          book.parse(
              "SIM.CORRELATE(" + entry.subject() + "," + String.join(",", entry.details()) + ")",
              0,
              0),
          FormulaCell.Kind.SPILL,
          null);
    }
  }
}
