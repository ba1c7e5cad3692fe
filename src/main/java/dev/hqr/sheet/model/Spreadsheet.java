package dev.hqr.sheet.model;

import dev.hqr.core.Checks;
import dev.hqr.core.Job;
import dev.hqr.core.Names;
import dev.hqr.math.InputException;
import dev.hqr.sheet.syntax.Addresses;
import dev.hqr.sheet.syntax.Node;
import dev.hqr.sheet.syntax.Parser;
import dev.hqr.sheet.values.DateSystem;
import dev.hqr.sheet.values.Empty;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A workbook as it was saved: its sheets, formulas, names, tables and links. It holds no results of
 * HQR's.
 */
public final class Spreadsheet {
  private static final int BYTES_A_FORMULA = 180;
  private static final int BYTES_A_CHARACTER = 20;

  /** How a workbook wants its circular references worked out. */
  public record Iteration(int rounds, double change) {}

  /**
   * What the workbook says of its own calculation.
   *
   * @param asDisplayed whether Excel rounds each result to its format
   */
  public record Settings(DateSystem dates, Optional<Iteration> iteration, boolean asDisplayed) {}

  /**
   * A defined name. Its references are relative to A1.
   *
   * @param scope null for a name of the whole workbook
   */
  public record Defined(String name, @Nullable Worksheet scope, Expression formula) {}

  private record NameKey(@Nullable Worksheet scope, String name) {}

  private final Budget budget;
  private final List<Worksheet> sheets = new ArrayList<>();
  private final Map<String, Worksheet> sheetsByName = new HashMap<>();
  private final List<FormulaCell> formulas = new ArrayList<>();
  private final Map<Node, Expression> trees = new HashMap<>();
  private final Map<NameKey, Defined> names = new LinkedHashMap<>();
  private final Map<String, SheetTable> tables = new HashMap<>();
  private final Map<String, Spreadsheet> links = new HashMap<>();
  private final Map<Ref, DataTable> dataTables = new LinkedHashMap<>();
  private final Map<FormulaCell, Node> resting = new HashMap<>();
  private final List<String> formats = new ArrayList<>();
  private String source = "";
  private Path file = Path.of("Book1");
  private Settings settings = new Settings(DateSystem.FROM_1900, Optional.empty(), false);

  public Spreadsheet(Job job) {
    this(new Budget(job));
  }

  private Spreadsheet(Budget budget) {
    this.budget = budget;
  }

  /** Where it was read from. */
  public Path file() {
    return file;
  }

  public void setFile(Path path) {
    file = path;
  }

  /** Of a linked workbook: the file that the link names, or empty text. */
  public String source() {
    return source;
  }

  public void setSource(String target) {
    source = target;
  }

  public Budget budget() {
    return budget;
  }

  public Settings settings() {
    return settings;
  }

  public void set(Settings chosen) {
    settings = chosen;
  }

  public Worksheet addSheet(String name) {
    budget.spend(1000);
    Worksheet sheet = new Worksheet(name, budget);
    sheets.add(sheet);
    sheetsByName.put(Addresses.key(name), sheet);
    return sheet;
  }

  public List<Worksheet> sheets() {
    return sheets;
  }

  /** By its name in capitals. */
  public @Nullable Worksheet sheet(String key) {
    return sheetsByName.get(key);
  }

  /**
   * The formula of a cell. One that cannot be read is kept as unsupported, so that the rest can be
   * computed.
   */
  public Expression parse(String text, int row, int column) {
    try {
      return trees.computeIfAbsent(
          Parser.parse(text, row, column),
          tree -> {
            budget.spend(100 + (long) BYTES_A_CHARACTER * text.length());
            return new Expression(tree, text, row, column);
          });
    } catch (InputException unreadable) {
      budget.spend(400);
      return Expression.unsupported("a formula that HQR cannot read, " + Names.quote(text));
    }
  }

  /** Puts a formula in the first cell of a range. {@link #claim} gives it the rest. */
  public FormulaCell addFormula(
      Ref extent, Expression formula, FormulaCell.Kind kind, @Nullable Object saved) {
    budget.spend(BYTES_A_FORMULA);
    FormulaCell cell = new FormulaCell(formulas.size(), extent, formula, kind, saved);
    formulas.add(cell);
    extent.sheet().set(extent.top(), extent.left(), cell);
    return cell;
  }

  /** Makes a range the cells that a formula fills. What they hold is kept as their saved values. */
  public void claim(FormulaCell anchor, Ref range) {
    budget.spend(24 * range.size());
    Worksheet sheet = range.sheet();
    range
        .cells()
        .forEach(
            cell -> {
              FormulaCell owner = sheet.owner(cell.top(), cell.left());
              if (owner != anchor && !(sheet.get(cell.top(), cell.left()) instanceof FormulaCell)) {
                Object saved = sheet.saved(cell.top(), cell.left());
                sheet.set(
                    cell.top(),
                    cell.left(),
                    new FormulaCell.Part(anchor, saved == Empty.BLANK ? null : saved));
              }
            });
    Ref before = anchor.extent();
    anchor.reach(
        new Ref(
            sheet,
            range.top(),
            range.left(),
            Math.max(before.bottom(), range.bottom()),
            Math.max(before.right(), range.right())));
  }

  /** Puts a value in a cell, as typing over it would. */
  public void replace(Ref cell, Object value) {
    FormulaCell owner = cell.sheet().owner(cell.top(), cell.left());
    if (owner != null) {
      Checks.require(
          owner.cell().equals(cell),
          "",
          cell + " is filled by the formula in " + owner + ". Set that cell.");
      owner
          .extent()
          .cells()
          .filter(part -> cell.sheet().owner(part.top(), part.left()) == owner)
          .forEach(part -> cell.sheet().set(part.top(), part.left(), Empty.BLANK));
    }
    cell.sheet().set(cell.top(), cell.left(), value);
  }

  /** Records what a cell held before a simulation put a distribution in its place. */
  public void restAt(FormulaCell distribution, Node ordinary) {
    resting.put(distribution, ordinary);
  }

  /** What a formula stands in for, if anything. */
  public @Nullable Node restOf(FormulaCell distribution) {
    return resting.get(distribution);
  }

  /** Every formula that has been added, by its index. */
  public int formulaCount() {
    return formulas.size();
  }

  /** Those that have not been replaced, sheet by sheet and along the rows. */
  public List<FormulaCell> formulas() {
    return formulas.stream()
        .filter(
            cell -> cell.extent().sheet().get(cell.extent().top(), cell.extent().left()) == cell)
        .toList();
  }

  public void define(String name, @Nullable Worksheet scope, String formula) {
    String text = formula.replaceFirst("^=", "");
    // Only in a name may a union go without its brackets.
    names.put(
        new NameKey(scope, Addresses.key(name)),
        new Defined(
            name,
            scope,
            parse(StoredNames.split(text).size() > 1 ? "(" + text + ")" : text, 0, 0)));
  }

  /** A name in capitals, as a formula on a sheet sees it. */
  public @Nullable Defined defined(String key, @Nullable Worksheet from) {
    Defined own = names.get(new NameKey(from, key));
    return own == null ? names.get(new NameKey(null, key)) : own;
  }

  public Collection<Defined> names() {
    return names.values();
  }

  /** By their names in capitals. */
  public Map<String, SheetTable> tables() {
    return tables;
  }

  /** Another workbook, to hold the values that were saved with a link to it. */
  public Spreadsheet addLink(String name) {
    return links.computeIfAbsent(name, absent -> new Spreadsheet(budget));
  }

  public @Nullable Spreadsheet link(String name) {
    return links.get(name);
  }

  public void add(DataTable table) {
    dataTables.put(table.results().at(0, 0), table);
  }

  public Collection<DataTable> dataTables() {
    return dataTables.values();
  }

  /** The table whose results a formula stands for. */
  public @Nullable DataTable dataTable(FormulaCell formula) {
    return formula.kind() == FormulaCell.Kind.ARRAY ? dataTables.get(formula.cell()) : null;
  }

  /** The number format of each style. */
  public List<String> formats() {
    return formats;
  }

  public String format(Ref cell) {
    int style = cell.sheet().style(cell.top(), cell.left());
    return style < formats.size() ? formats.get(style) : "General";
  }

  /** Whether the cell's format has a percent sign that is not mere text. */
  public boolean showsPercent(Ref cell) {
    String format = format(cell);
    return format.contains("%") && format.replaceAll("\"[^\"]*\"|[\\\\_*].", "").contains("%");
  }
}
