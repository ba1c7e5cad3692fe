package dev.hqr.optimization.problem;

import dev.hqr.core.Checks;
import dev.hqr.core.Names;
import dev.hqr.functions.SheetFunctions;
import dev.hqr.math.InputException;
import dev.hqr.sheet.engine.Edits;
import dev.hqr.sheet.library.Library;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.sheet.model.Worksheet;
import dev.hqr.sheet.syntax.Addresses;
import dev.hqr.sheet.syntax.Node;
import dev.hqr.sheet.syntax.Parser;
import dev.hqr.simulation.inputs.StatisticCalls;
import dev.hqr.statistics.Statistic;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a goal, or one side of a constraint: a formula in which mean, p80 and their kin are
 * functions.
 */
record GoalFormulas(Spreadsheet book) {
  /** Text or a sheet's name, which is passed over, or a statistic and its bracket. */
  private static final Pattern STATISTIC =
      Pattern.compile(
          "(?i)\"[^\"]*\"|'[^']*'|(?<![\\w.!])(mean|sd|skewness|kurtosis|tail_low|tail_high|errors|below_target|p\\d+(?:\\.\\d+)?)\\s*\\(");

  private static final String MARK = "HQR.STATISTIC";

  /** With every reference fixed and on a named sheet, so that it may stand anywhere. */
  Node parse(String text) {
    String marked =
        STATISTIC
            .matcher(text.strip().replaceFirst("^=", ""))
            .replaceAll(
                found -> {
                  if (found.group(1) == null) {
                    return Matcher.quoteReplacement(found.group());
                  }
                  Checks.require(
                      Statistic.parse(found.group(1)).kind() != Statistic.Kind.BELOW_TARGET,
                      "",
                      "For the chance of being below a number, write it as mean(Profit<0).");
                  return MARK + "(\"" + found.group(1) + "\",";
                });
    try {
      return fixed(Parser.parse(marked, 0, 0), false);
    } catch (InputException bad) {
      throw new InputException(
          Names.quote(text)
              + " cannot be read. "
              + String.valueOf(bad.getMessage()).replaceFirst(" at character \\d+", ""));
    }
  }

  private Node fixed(Node node, boolean within) {
    if (node instanceof Node.Area area) {
      return area(
          find(
              area.place().sheet().isEmpty() ? "" : Addresses.sheet(area.place().sheet()) + "!",
              area));
    }
    if (node instanceof Node.Name name) {
      Spreadsheet.Defined defined = book.defined(name.name(), null);
      return defined != null && !(defined.formula().tree() instanceof Node.Area)
          ? node
          : area(
              cells(
                  (name.place().sheet().isEmpty()
                          ? ""
                          : Addresses.sheet(name.place().sheet()) + "!")
                      + name.name()));
    }
    if (node instanceof Node.Brackets brackets) {
      return new Node.Brackets(fixed(brackets.inside(), within));
    }
    if (!(node instanceof Node.Call call)) {
      return node;
    }
    boolean statistic = call.name().equals(MARK);
    List<Node> arguments =
        call.arguments().stream().map(argument -> fixed(argument, within || statistic)).toList();
    Checks.require(
        !statistic || arguments.size() == 2,
        "",
        "A statistic is of one cell or formula, as in mean(Model!B3).");
    if (!within
        && call.name().matches("MIN|MAX")
        && arguments.size() == 1
        && range(arguments.get(0)).filter(Ref::isCell).isPresent()) {
      return new Node.Call(
          StatisticCalls.OWN,
          call.written(),
          List.of(new Node.Literal(call.name()), arguments.get(0)));
    }
    Checks.require(
        statistic
            || !call.name().matches("[A-Z][\\w.]*")
            || Library.find(call.name()) != null
            || SheetFunctions.find(call.name()).isPresent()
            || book.defined(call.name(), null) != null,
        "",
        "There is no statistic or function "
            + call.shown()
            + ". The statistics are mean, sd, p5, p80 and the like, tail_low and tail_high.");
    return new Node.Call(statistic ? StatisticCalls.OWN : call.name(), call.written(), arguments);
  }

  private Ref find(String sheet, Node.Area area) {
    return new Edits(book)
        .find(
            sheet
                + Addresses.cell(
                    area.top().from(0, Addresses.ROWS), area.left().from(0, Addresses.COLUMNS))
                + ":"
                + Addresses.cell(
                    area.bottom().from(0, Addresses.ROWS),
                    area.right().from(0, Addresses.COLUMNS)));
  }

  /** By an address or a defined name, or else by the one label that stands on a cell's left. */
  Ref cells(String name) {
    try {
      return new Edits(book).find(name);
    } catch (InputException unknown) {
      List<Ref> labelled =
          book.sheets().stream()
              .filter(sheet -> !sheet.isHidden())
              .flatMap(Worksheet::filled)
              .filter(
                  cell ->
                      cell.sheet().get(cell.top(), cell.left()) instanceof String label
                          && Names.key(label.replaceFirst("[ :]+$", "")).equals(Names.key(name)))
              .map(cell -> cell.at(0, 1))
              .filter(
                  cell ->
                      cell.isOnSheet()
                          && (cell.owner() != null
                              || cell.sheet().get(cell.top(), cell.left()) instanceof Double))
              .toList();
      Checks.require(
          labelled.size() < 2,
          "",
          Names.quote(name)
              + " labels several cells: "
              + Names.some(labelled)
              + ". Give its address.");
      return labelled.stream().findAny().orElseThrow(() -> unknown);
    }
  }

  static Node area(Ref cells) {
    String sheet = Addresses.key(cells.sheet().name());
    return new Node.Area(
        new Node.Place("", sheet, sheet),
        new Node.Line(cells.top(), true),
        new Node.Line(cells.left(), true),
        new Node.Line(cells.bottom(), true),
        new Node.Line(cells.right(), true));
  }

  private Optional<Ref> range(Node node) {
    return node instanceof Node.Area area
        ? Optional.of(Ref.of(Objects.requireNonNull(book.sheet(area.place().sheet())), area, 0, 0))
        : Optional.empty();
  }

  /** The statistic that a formula is, or empty text. */
  static String statistic(Node node) {
    return node instanceof Node.Call call && call.name().equals(StatisticCalls.OWN)
        ? Statistic.parse((String) ((Node.Literal) call.arguments().get(0)).value()).name()
        : "";
  }

  /** The cells that a formula is, or is a statistic of. */
  Optional<Ref> subject(Node node) {
    return range(statistic(node).isEmpty() ? node : node.children().get(1));
  }

  /** The same formula, of one of those cells. */
  Node ofCell(Node node, int place) {
    return subject(node)
        .filter(range -> !range.isCell())
        .map(range -> area(range.at(place / range.columns(), place % range.columns())))
        .map(
            cell ->
                statistic(node).isEmpty()
                    ? cell
                    : new Node.Call(StatisticCalls.OWN, "", List.of(node.children().get(0), cell)))
        .orElse(node);
  }
}
