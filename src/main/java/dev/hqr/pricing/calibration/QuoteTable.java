package dev.hqr.pricing.calibration;

import dev.hqr.core.Checks;
import dev.hqr.core.Names;
import dev.hqr.math.InputException;
import dev.hqr.pricing.contracts.OptionType;
import dev.hqr.pricing.terms.DealTerms;
import dev.hqr.terms.Decimals;
import dev.hqr.terms.Grid;
import dev.hqr.terms.Range;
import dev.hqr.terms.TermRanges;
import dev.hqr.terms.TypedDates;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads quotes: a row for each under a header, or a grid of volatilities by strike and expiry. */
final class QuoteTable {
  private static final String FIELD = "quotes";
  private static final int MOST_QUOTES = 5000;
  private static final Pattern TENOR = Pattern.compile("(?i)([\\d.,]+) ?(d|w|m|y)\\p{L}*");
  private static final Map<String, Double> YEARS_IN =
      Map.of("d", 1 / 365.0, "w", 7 / 365.0, "m", 1 / 12.0, "y", 1.0);

  private enum Column {
    DAYS("days(to(expiry|maturity))?|dte"),
    EXPIRY(
        "years|expiry|expir(y|ation)date|expiration|maturity|tenor|term|t|time(to(expiry|maturity))?"),
    STRIKE("strike(price)?|k"),
    TYPE("(option)?type|(call.?put|put.?call)|c.?p"),
    PRICE("(option|market)?price|mid(price)?|premium"),
    VOLATILITY("(implied|black|market)?vol(atility)?|iv"),
    /** These would be wrong to pass over. */
    MARKET("rate|dividend|forward|spot|exercise");

    private final String names;

    Column(String names) {
      this.names = names;
    }
  }

  /** One quote as it was typed. Its price or its volatility is NaN. */
  record Typed(
      String name,
      double years,
      double strike,
      Optional<OptionType> type,
      double price,
      double volatility) {}

  private final Range cells;
  private final Decimals decimals;
  private final Optional<LocalDate> today;
  private final double spot;
  private final TypedDates.Order order;

  QuoteTable(Range given, Optional<LocalDate> today, double spot) {
    cells = given.trimmed();
    this.today = today;
    this.spot = spot;
    Checks.require(
        cells.rows() > 1 && cells.columns() > 1,
        FIELD,
        "quotes needs a header, with years or expiry, strike, type, and price or volatility. Or"
            + " give a grid of volatilities, with strikes along one side and expiries along the"
            + " other.");
    Checks.require(
        (long) cells.rows() * cells.columns() <= 20L * MOST_QUOTES,
        FIELD,
        "quotes has too many cells.");
    List<Object> all =
        IntStream.range(0, cells.rows()).mapToObj(cells::row).flatMap(List::stream).toList();
    decimals = Decimals.seenIn(all.stream().filter(String.class::isInstance).map(Object::toString));
    order = TypedDates.orderIn(all.stream());
  }

  List<Typed> read() {
    Map<Column, Integer> columns = new EnumMap<>(Column.class);
    for (int c = 0; c < cells.columns(); c++) {
      String header = Names.key(cells.get(0, c).toString()).replaceAll("[()%]", "");
      for (Column column : Column.values()) {
        Checks.require(
            !header.matches(column.names) || columns.put(column, c) == null,
            FIELD,
            "quotes has two columns for the " + Checks.label(column) + ". Keep one.");
      }
    }
    List<Typed> quotes =
        columns.size() > 1 ? rows(columns) : grid(strikesRunDown() ? cells : cells.transposed());
    Checks.require(
        quotes.size() <= MOST_QUOTES,
        FIELD,
        "There may be " + Checks.show(MOST_QUOTES) + " quotes at most.");
    return quotes;
  }

  private List<Typed> rows(Map<Column, Integer> columns) {
    Checks.require(
        !columns.containsKey(Column.MARKET),
        FIELD,
        "The column "
            + Names.quote(cells.get(0, columns.getOrDefault(Column.MARKET, 0)))
            + " of quotes is not read. Give the market in terms, with tenors for a curve.");
    Checks.require(
        columns.containsKey(Column.STRIKE)
            && (columns.containsKey(Column.EXPIRY) || columns.containsKey(Column.DAYS))
            && (columns.containsKey(Column.VOLATILITY)
                || columns.containsKey(Column.PRICE) && columns.containsKey(Column.TYPE)),
        FIELD,
        "quotes needs the columns years or expiry, and strike, with volatility or with type and"
            + " price.");
    BiFunction<Integer, Column, Object> at =
        (row, column) ->
            columns.containsKey(column) ? cells.get(row, columns.getOrDefault(column, 0)) : "";
    List<Integer> filled =
        IntStream.range(1, cells.rows())
            .boxed()
            .filter(
                row ->
                    isGiven(at.apply(row, Column.PRICE))
                        || isGiven(at.apply(row, Column.VOLATILITY)))
            .toList();
    // No volatility is 300%, so where all are that high they are in percent.
    boolean percent =
        filled.stream()
            .map(row -> at.apply(row, Column.VOLATILITY))
            .filter(QuoteTable::isGiven)
            .allMatch(cell -> number(cell, "volatility") > 3);
    return filled.stream()
        .map(
            row -> {
              Object expiry =
                  at.apply(row, columns.containsKey(Column.EXPIRY) ? Column.EXPIRY : Column.DAYS);
              Object strike = at.apply(row, Column.STRIKE);
              Object volatility = at.apply(row, Column.VOLATILITY);
              boolean priced = !isGiven(volatility);
              return new Typed(
                  "in row " + (row + 1) + " (" + nameOf(strike, expiry) + ")",
                  columns.containsKey(Column.EXPIRY)
                      ? years(expiry)
                      : number(expiry, "number of days") / 365,
                  strike(strike),
                  priced ? Optional.of(type(at.apply(row, Column.TYPE))) : Optional.empty(),
                  priced ? number(at.apply(row, Column.PRICE), "price") : Double.NaN,
                  priced ? Double.NaN : volatility(volatility, percent));
            })
        .toList();
  }

  private static boolean isGiven(Object cell) {
    return !TermRanges.isEmpty(cell) && !cell.toString().strip().matches("(?i)-+|#?n/?a");
  }

  /** The strikes are the side that is nearer the spot. */
  private boolean strikesRunDown() {
    double down = apart(cells.transposed().row(0));
    double across = apart(cells.row(0));
    Checks.require(
        Math.min(down, across) < 0.5 && Math.abs(down - across) > 0.2,
        FIELD,
        "HQR cannot tell the strikes of this grid from its expiries. Give strikes near the spot, or"
            + " as percentages, and expiries such as 6M or 2Y. Or give a table with a header.");
    return down < across;
  }

  private double apart(List<Object> side) {
    return side.stream()
        .skip(1)
        .filter(QuoteTable::isGiven)
        .mapToDouble(cell -> read(cell).isPresent() ? Math.abs(Math.log(strike(cell) / spot)) : 99)
        .average()
        .orElse(99);
  }

  private List<Typed> grid(Range byStrike) {
    List<Typed> quotes = new ArrayList<>();
    for (int row = 1; row < byStrike.rows(); row++) {
      for (int column = 1; column < byStrike.columns(); column++) {
        if (isGiven(byStrike.get(row, column))) {
          Object strike = byStrike.get(row, 0);
          Object expiry = byStrike.get(0, column);
          quotes.add(
              new Typed(
                  "for " + nameOf(strike, expiry),
                  years(expiry),
                  strike(strike),
                  Optional.empty(),
                  Double.NaN,
                  volatility(byStrike.get(row, column), false)));
        }
      }
    }
    return quotes;
  }

  private String nameOf(Object strike, Object expiry) {
    return "strike "
        + Grid.text(strike)
        + ", expiry "
        + TypedDates.read(expiry, order)
            .map(Object::toString)
            .orElse(
                expiry instanceof Double years
                    ? Grid.text(Math.rint(years * 1e4) / 1e4)
                    : expiry.toString());
  }

  private OptionalDouble read(Object cell) {
    return cell instanceof Double number
        ? OptionalDouble.of(number)
        : decimals.read(FIELD, cell.toString(), false);
  }

  private double number(Object cell, String what) {
    return read(cell).stream()
        .filter(value -> value > 0)
        .findAny()
        .orElseThrow(
            () ->
                new InputException(
                    FIELD,
                    "In quotes, "
                        + Names.quote(cell)
                        + " stands where a "
                        + what
                        + " above 0 should."));
  }

  private double strike(Object cell) {
    return number(cell, "strike") * (cell.toString().contains("%") ? spot : 1);
  }

  private double volatility(Object cell, boolean percent) {
    double value = number(cell, "volatility") / (percent ? 100 : 1);
    Checks.require(
        value <= 5,
        FIELD,
        "In quotes, "
            + Names.quote(cell)
            + " stands where a volatility should. Write one as 25% or 0.25. Prices need a table"
            + " with a header.");
    return value;
  }

  private double years(Object cell) {
    Optional<LocalDate> date = TypedDates.read(cell, order);
    if (date.isPresent()) {
      return DealTerms.years(
          today.orElseThrow(
              () ->
                  new InputException(DealTerms.VALUATION_DATE.name(), DealTerms.noValuationDate())),
          date.get());
    }
    Matcher tenor = TENOR.matcher(Names.strip(cell.toString()));
    double years =
        tenor.matches()
            ? number(tenor.group(1), "time")
                * YEARS_IN.getOrDefault(tenor.group(2).toLowerCase(Locale.ROOT), 1.0)
            : number(cell, "time to expiry");
    Checks.require(
        years <= 50,
        FIELD,
        "In quotes, the expiry "
            + Names.quote(cell)
            + " is read as years. For days, write them as 30D.");
    return years;
  }

  private static OptionType type(Object cell) {
    String word = Names.key(cell.toString());
    Checks.require(
        word.matches("c(all)?|p(ut)?"),
        FIELD,
        "In quotes, a price needs its type, call or put, but one has " + Names.quote(cell) + ".");
    return word.startsWith("c") ? OptionType.CALL : OptionType.PUT;
  }
}
