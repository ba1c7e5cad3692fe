package dev.hqr.pricing.trades.columns;

import dev.hqr.core.Checks;
import dev.hqr.core.Names;
import dev.hqr.math.InputException;
import dev.hqr.pricing.terms.MarketTerms;
import dev.hqr.pricing.terms.MethodTerms;
import dev.hqr.pricing.terms.Trade;
import dev.hqr.terms.Grid;
import dev.hqr.terms.Percentage;
import dev.hqr.terms.Schema;
import dev.hqr.terms.Term;
import dev.hqr.terms.Terms;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/** Turns a row as a desk wrote it into terms, and finds every fault of it in one go. */
final class DealReader {
  /**
   * Under a header in percent, a smaller volatility or rate may be a decimal that was not scaled.
   */
  private static final Map<String, Double> LEAST_USUAL =
      Map.of("volatility", 1.0, "rate", 0.1, "dividend", 0.1);

  private static final Map<String, Double> MOST_USUAL =
      Map.of("volatility", 2.0, "rate", 0.25, "dividend", 0.25);

  private final TradeRow row;
  private final Description words;

  DealReader(TradeRow row) {
    this.row = row;
    words = new Description(row);
  }

  static boolean has(Schema product, String term) {
    return product.has(term) || term.equals("preset") && !product.presets().isEmpty();
  }

  static boolean isMethod(String term) {
    return MethodTerms.VALUATION.terms().stream().anyMatch(own -> own.name().equals(term));
  }

  static String lacks(Schema product, String feature) {
    return feature
        + " does not apply to product="
        + product.name()
        + ". Clear the cell, or change the product.";
  }

  /** The defaults fill in terms that the row leaves out. */
  Deal read(Terms defaults) {
    row.columns()
        .where(ColumnRole.UNCLEAR::equals)
        .filter(
            column ->
                row.header(column).isEmpty() && !row.setting().isFormula()
                    ? !Grid.isBlank(row.cell(column))
                    : !Columns.isDenied(row.cell(column)))
        .forEach(
            column ->
                row.fault(
                    column,
                    row.header(column),
                    (row.header(column).isEmpty() ? "It" : Names.quote(row.header(column)))
                        + " "
                        + row.columns().doubt(column)));
    Optional<Schema> product = words.product().flatMap(this::withModel);
    Optional<Position> position =
        row.setting().isFormula() ? Optional.empty() : Optional.of(new Position(row, words));
    product.ifPresent(this::gather);
    List<Term> methodTerms = row.setting().isFormula() ? List.of() : MethodTerms.VALUATION.terms();
    Terms method = row.terms().split(methodTerms, true);
    method.faults(methodTerms).forEach(row::fault);
    Optional<Trade> trade =
        product.flatMap(
            schema -> build(schema, row.terms().split(methodTerms, false).over(defaults)));
    return row.finish(
        trade,
        method,
        trade.flatMap(own -> position.map(held -> held.units(own))).orElse(OptionalDouble.empty()),
        position.map(Position::currency).orElse(""));
  }

  /** The model and the tenors settle which other terms the row may have. */
  private Optional<Schema> withModel(Schema product) {
    row.each(
        Set.of(ColumnRole.TERM),
        column -> {
          if (row.reading(column).term().matches("model|tenors|forward")
              && !Columns.isDenied(row.cell(column))) {
            row.put(row.reading(column).term(), row.cell(column), column);
          }
        });
    try {
      return Optional.of(MarketTerms.fitted(product, row.terms()));
    } catch (InputException refused) {
      row.fault(refused);
      return Optional.empty();
    }
  }

  private void gather(Schema product) {
    row.each(Set.of(ColumnRole.TERM), column -> term(product, column));
    words.applyTo(product);
    // A table's notional is its position. A formula has none, so there it is the term.
    if (row.setting().isFormula()
        && row.get("performance")
            .filter(cell -> cell.toString().strip().matches("(?i)yes|true"))
            .isPresent()) {
      row.each(
          Set.of(ColumnRole.NOTIONAL), column -> row.put("notional", row.cell(column), column));
    }
    new TradeDates(row, product).read();
    row.each(Set.of(ColumnRole.BARRIER), column -> barrier(product, column));
    words
        .get("direction")
        .filter(any -> has(product, "knock") && !row.isFaulty())
        .ifPresent(this::checkDirection);
    row.columns()
        .where(ColumnRole.TERM::equals)
        .filter(
            column ->
                row.reading(column).term().equals("dividend")
                    && has(product, "dividend")
                    && row.cell(column).toString().strip().matches("(?i)n.*")
                    && row.get("dividend").isEmpty())
        .forEach(
            column ->
                row.warn(
                    row.header(column)
                        + " is "
                        + Names.quote(row.cell(column))
                        + ", which is taken for no dividend."));
  }

  private void term(Schema product, int column) {
    String term = row.reading(column).term();
    Object cell = row.cell(column);
    boolean method = isMethod(term);
    if (term.equals("settle")
        && !has(product, term)
        && !Phrase.settlement(cell).equals(Optional.of("hit"))
        && !has(product, "rebate")) {
      return;
    }
    if (TradeDates.perYear(cell).isPresent() && term.matches("frequency|steps")
        || term.equals("months") && !has(product, term)) {
      return;
    }
    if (isCarried(product, term, cell)) {
      return;
    }
    if (Columns.isDenied(cell)
        && !method
        && !(term.equals("dividend_times") && Grid.text(cell).strip().equals("0"))
        && (!has(product, term)
            || term.matches(
                "forward|lower|upper|model|tenors|(dividend_)?times|past_.*|cash_dividends|dividend_(dates|model)|initial|vesting"))) {
      return;
    }
    Checks.require(
        !term.equals("spot") || !has(product, "forward"),
        term,
        "The row gives both a spot and a forward. Ignore one of the two columns.");
    if (!method && !has(product, term)) {
      throw new InputException(
          term, MarketTerms.misfit(product, row.terms(), term).orElse(lacks(product, term)));
    }
    if (term.equals("settle") && Phrase.settlement(cell).isPresent()) {
      row.put(term, Phrase.settlement(cell).get(), column);
      return;
    }
    Checks.require(
        !Headers.term(term).orElseThrow().isRate()
            || !(cell instanceof String text && text.matches("(?s).*\\p{Sc}.*")),
        term,
        term + " is a yearly rate, but " + Names.quote(cell) + " is an amount of money.");
    row.put(term, scaled(term, column), column);
  }

  /** A table of grants has columns with these names, which mean nothing to a European option. */
  private static boolean isCarried(Schema product, String term, Object cell) {
    return !has(product, term)
        && (term.matches("vesting|initial")
            || term.equals("performance") && !Grid.text(cell).strip().matches("(?i)yes|true"));
  }

  /**
   * The cell, unless its header or a suffix gives it a unit. A percent sign of its own is enough.
   */
  private Object scaled(String term, int column) {
    Object cell = row.cell(column);
    Unit unit = row.reading(column).unit();
    if (cell instanceof String text && text.contains("|") && unit != Unit.NONE) {
      return Arrays.stream(text.split("\\|", -1)).map(part -> scaled(term, part, column)).toList();
    }
    return Headers.kinds(row.reading(column)).contains(Unit.Kind.SHARE)
        ? scaled(term, cell, column)
        : cell;
  }

  private Object scaled(String term, Object cell, int column) {
    Unit unit = row.reading(column).unit();
    OptionalDouble own = row.suffixed(term, cell, Unit.Kind.SHARE);
    if (own.isPresent()) {
      return new Percentage(own.getAsDouble());
    }
    OptionalDouble number =
        unit == Unit.NONE || cell.toString().contains("%")
            ? OptionalDouble.empty()
            : row.number(term, cell, false);
    if (number.orElse(0) == 0) {
      return cell;
    }
    Percentage share = new Percentage(unit.scale(number.getAsDouble()));
    boolean small =
        unit == Unit.PERCENT
            && Math.abs(number.getAsDouble())
                < LEAST_USUAL.getOrDefault(
                    term, term.matches("strike|lower|upper|barrier") ? 3.0 : 0);
    // A formula may be sent a cell that shows 20% as 0.2, and has nowhere to show a warning.
    Checks.require(
        !small || !(row.setting().isFormula() && cell instanceof Double),
        term,
        row.header(column)
            + " is "
            + Names.quote(cell)
            + ", which could be "
            + share
            + " or "
            + new Percentage(number.getAsDouble())
            + ". Type the one that you mean as text, after an apostrophe.");
    if (small
        || Math.abs(share.value()) >= MOST_USUAL.getOrDefault(term, Double.POSITIVE_INFINITY)) {
      row.warn(
          row.header(column)
              + " is "
              + Grid.text(cell).strip()
              + ", which its header makes "
              + share
              + ". Check that this is meant.");
    }
    return share;
  }

  /** One level, which is the lower or the upper barrier by the row's words, or else by the spot. */
  private void barrier(Schema product, int column) {
    if (Columns.isDenied(row.cell(column))) {
      return;
    }
    Checks.require(has(product, "knock"), "barrier", lacks(product, "A barrier"));
    if (Grid.text(row.cell(column)).strip().matches("(?i)y|yes|true")) {
      return;
    }
    Object level = scaled("barrier", column);
    String direction = words.get("direction").orElseGet(() -> bySpot(level));
    Checks.require(
        !direction.equals("double"),
        "barrier",
        "A double barrier needs its two levels, in columns lower and upper.");
    row.put(direction.equals("down") ? "lower" : "upper", level, column);
  }

  private String bySpot(Object level) {
    double value =
        row.number("barrier", level, false)
            .orElseThrow(
                () ->
                    new InputException(
                        "barrier must be a number, but is " + Names.quote(level) + "."));
    double spot =
        level.toString().contains("%")
            ? 1
            : row.number("spot", row.get("spot").or(() -> row.get("forward")).orElse(""), false)
                .orElse(Double.NaN);
    Checks.require(
        value != spot, "barrier", "The barrier is at the spot, so say whether it is up or down.");
    row.note("A barrier that is not called up or down is taken for one that has not been crossed.");
    return value > spot ? "up" : "down";
  }

  private void checkDirection(String direction) {
    boolean lower = row.get("lower").isPresent();
    boolean upper = row.get("upper").isPresent();
    if ((lower || upper)
        && (lower == direction.equals("up") || upper == direction.equals("down"))) {
      int column = words.source("direction");
      row.fault(
          column,
          "knock",
          Names.quote(row.cell(column)) + " does not fit the barriers that the row gives.");
    }
  }

  /** Each term's own fault comes before any that they have together. */
  private Optional<Trade> build(Schema product, Terms terms) {
    try {
      return Optional.of(Trade.of(terms));
    } catch (InputException first) {
      boolean explained = row.isFaulty();
      List<InputException> own =
          Trade.faults(product, terms).stream()
              .filter(
                  fault ->
                      row.get(fault.field()).isPresent()
                          || row.get("preset").isEmpty() && !fault.field().equals("frequency"))
              .toList();
      if (!explained || own.stream().anyMatch(fault -> fault.field().equals(first.field()))) {
        row.fault(first);
      }
      own.forEach(row::fault);
      return Optional.empty();
    }
  }
}
