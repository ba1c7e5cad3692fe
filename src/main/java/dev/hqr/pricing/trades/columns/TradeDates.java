package dev.hqr.pricing.trades.columns;

import dev.hqr.core.Checks;
import dev.hqr.core.Names;
import dev.hqr.math.InputException;
import dev.hqr.pricing.terms.DealTerms;
import dev.hqr.terms.Grid;
import dev.hqr.terms.Schema;
import dev.hqr.terms.TypedDates;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A row's time to expiry, from a date or a length, and its fixings. */
final class TradeDates {
  private static final Pattern COMPOUND = Pattern.compile("(?i)(\\d+ ?y\\p{L}*) ?(\\d+ ?m\\p{L}*)");
  private static final Map<String, Integer> PER_YEAR =
      Map.of(
          "daily",
          252,
          "weekly",
          52,
          "monthly",
          12,
          "quarterly",
          4,
          "semi",
          2,
          "semiannual",
          2,
          "semiannually",
          2,
          "annual",
          1,
          "annually",
          1,
          "yearly",
          1);

  /**
   * A date and a length of time agree within this many years, and this share: day counts differ.
   */
  private static final double SLACK = 0.015;

  /** Few options run longer, so a whole number above it may be days or months. */
  private static final int USUAL_YEARS = 10;

  private static final int SETTLING_DAYS = 7;

  private final TradeRow row;
  private final Schema product;
  private final Map<Integer, Double> lengths = new LinkedHashMap<>();
  private final Map<Integer, LocalDate> expiries = new LinkedHashMap<>();
  private final List<LocalDate> valued = new ArrayList<>();

  TradeDates(TradeRow row, Schema product) {
    this.row = row;
    this.product = product;
  }

  static Optional<Integer> perYear(Object cell) {
    return Optional.ofNullable(PER_YEAR.get(Names.key(cell.toString())));
  }

  void read() {
    row.each(Set.of(ColumnRole.YEARS, ColumnRole.EXPIRY), this::time);
    row.each(Set.of(ColumnRole.TERM), this::months);
    row.each(
        Set.of(ColumnRole.VALUATION_DATE),
        column -> {
          if ((!expiries.isEmpty() || hasDividendDates()) && !Columns.isDenied(row.cell(column))) {
            valued.add(
                TypedDates.required(
                    DealTerms.VALUATION_DATE.name(), row.cell(column), order(column)));
            Checks.require(
                valued.get(0).equals(valued.get(valued.size() - 1)),
                "",
                "The row has two valuation dates.");
          }
        });
    row.each(Set.of(ColumnRole.YEARS, ColumnRole.EXPIRY), this::dated);
    row.each(
        Set.of(
            ColumnRole.FIXINGS,
            ColumnRole.FIXING_FREQUENCY,
            ColumnRole.MONITORING,
            ColumnRole.TERM),
        this::fixings);
    row.columns().where(ColumnRole.START_DATE::equals).forEach(this::checkStart);
    if (hasDividendDates()) {
      if (valued.isEmpty()) {
        row.note(row.setting().dateNote());
      }
      today().ifPresent(day -> row.put(DealTerms.VALUATION_DATE.name(), day.toString(), -1));
    }
  }

  private boolean hasDividendDates() {
    return row.get("dividend_dates").isPresent();
  }

  private TypedDates.Order order(int column) {
    Unit unit = row.reading(column).unit();
    return unit.kind() == Unit.Kind.DATE
        ? TypedDates.Order.valueOf(unit.name())
        : TypedDates.Order.UNKNOWN;
  }

  private void time(int column) {
    Object cell = row.cell(column);
    ColumnReading reading = row.reading(column);
    boolean plain = Names.key(row.header(column)).equals("years");
    if (cell.equals(0.0)
        && row.setting().isFormula()
        && (reading.role() == ColumnRole.EXPIRY
            || row.columns().has(ColumnRole.EXPIRY)
            || !DealReader.has(product, "years"))) {
      return;
    }
    Optional<LocalDate> date = TypedDates.read(cell, order(column));
    if (date.isPresent()) {
      expiries.put(column, date.get());
      return;
    }
    Matcher both = COMPOUND.matcher(Names.strip(cell.toString()));
    OptionalDouble own =
        both.matches()
            ? OptionalDouble.of(
                row.suffixed("years", both.group(1), Unit.Kind.TIME).orElse(Double.NaN)
                    + row.suffixed("years", both.group(2), Unit.Kind.TIME).orElse(Double.NaN))
            : row.suffixed("years", cell, Unit.Kind.TIME);
    boolean scaled = reading.unit().kind() == Unit.Kind.TIME;
    OptionalDouble number =
        own.isPresent() ? own : row.number("years", cell, scaled && reading.unit() != Unit.YEARS);
    Checks.require(
        number.stream().anyMatch(Double::isFinite) || plain,
        "years",
        Names.quote(cell)
            + " is neither a whole date, such as 2027-12-20, nor a length of time, such as 0.5 or"
            + " 6M.");
    double years =
        own.isEmpty() && scaled
            ? reading.unit().scale(number.orElse(Double.NaN))
            : number.orElse(Double.NaN);
    if (own.isEmpty()
        && !scaled
        && !plain
        && years > USUAL_YEARS
        && years <= 50
        && DealReader.has(product, "type")) {
      row.warn(
          row.header(column)
              + " is read as "
              + Checks.show(years)
              + " years. If it is in days or months, say so in its header.");
    }
    length(column, own.isEmpty() && !scaled ? cell : years, years);
  }

  /** The pool has a term of this name. For any other product it is the time to expiry. */
  private void months(int column) {
    if (row.reading(column).term().equals("months")
        && !DealReader.has(product, "months")
        && !Columns.isDenied(row.cell(column))) {
      double months =
          row.number("years", row.cell(column), false)
              .orElseThrow(
                  () ->
                      new InputException(
                          "years", Names.quote(row.cell(column)) + " is not a number of months."));
      length(column, Unit.MONTHS.scale(months), Unit.MONTHS.scale(months));
    }
  }

  private void length(int column, Object value, double years) {
    Checks.require(DealReader.has(product, "years"), "years", DealReader.lacks(product, "years"));
    lengths.entrySet().stream()
        .findFirst()
        .ifPresentOrElse(
            first ->
                Checks.require(
                    Math.abs(first.getValue() - years) <= SLACK * (1 + years),
                    "years",
                    "This gives "
                        + (float) years
                        + " years, but "
                        + row.header(first.getKey())
                        + " gives "
                        + first.getValue().floatValue()
                        + ". Keep one."),
            () -> row.put("years", value, column));
    lengths.put(column, years);
  }

  private void dated(int column) {
    LocalDate expiry = expiries.get(column);
    if (expiry == null
        || valued.isEmpty()
            && row.columns()
                .where(ColumnRole.VALUATION_DATE::equals)
                .anyMatch(own -> !Columns.isDenied(row.cell(own)))) {
      return;
    }
    if (valued.isEmpty()) {
      row.note(row.setting().dateNote());
    }
    double years =
        DealTerms.years(
            today().orElseThrow(() -> new InputException(DealTerms.noValuationDate())), expiry);
    length(column, years, years);
  }

  private Optional<LocalDate> today() {
    return valued.stream().findFirst().or(() -> row.setting().date());
  }

  /** A count of fixings, or a word for how often they come, which for a bond is its coupons'. */
  private void fixings(int column) {
    Object cell = row.cell(column);
    ColumnReading reading = row.reading(column);
    Optional<Integer> often = perYear(cell);
    boolean counted =
        reading.role() == ColumnRole.FIXINGS || reading.role() == ColumnRole.FIXING_FREQUENCY;
    if (reading.role() == ColumnRole.FIXINGS
        && Grid.text(cell).strip().equals("0")
        && row.get("past_fixings").isPresent()
        && row.get("times").isEmpty()) {
      row.put("steps", cell, column);
      return;
    }
    if (Columns.isDenied(cell)
        || !counted && (often.isEmpty() || !reading.term().matches("frequency|steps|monitoring"))) {
      return;
    }
    if (reading.term().equals("frequency") && DealReader.has(product, "frequency")) {
      row.put("frequency", (double) often.orElseThrow(), column);
      return;
    }
    boolean watched = DealReader.has(product, "monitoring");
    if (!watched
        && !DealReader.has(product, "average")
        && !row.get("exercise").equals(Optional.of("bermudan"))) {
      Checks.require(
          Grid.text(cell).strip().equals("1"),
          "steps",
          DealReader.lacks(product, "A schedule of fixings"));
      return;
    }
    Checks.require(
        often.isPresent() || reading.role() == ColumnRole.FIXINGS,
        "steps",
        "Write daily, weekly, monthly or quarterly, or give the count in a column Fixings.");
    if (watched) {
      row.put("monitoring", "discrete", column);
      row.note("A barrier or a lookback with fixings is watched on those dates only.");
    }
    if (often.isEmpty()) {
      row.put("steps", cell, column);
    } else if (!lengths.isEmpty()
        && row.columns()
            .where(ColumnRole.FIXINGS::equals)
            .allMatch(own -> own == column || Columns.isDenied(row.cell(own)))) {
      row.put(
          "steps",
          Math.max(1, Math.rint(lengths.values().iterator().next() * often.get())),
          column);
      row.note(
          "Fixings given as daily, weekly and so on are the nearest whole number, evenly spaced to"
              + " expiry. Daily is 252 a year.");
    }
  }

  /** The column is only carried along, so a date that cannot be read is no fault. */
  private void checkStart(int column) {
    Optional<LocalDate> start;
    try {
      start = TypedDates.read(row.cell(column), order(column));
    } catch (InputException ambiguous) {
      return;
    }
    long days =
        start.flatMap(own -> today().map(now -> ChronoUnit.DAYS.between(now, own))).orElse(0L);
    if (days > SETTLING_DAYS
        || days < -SETTLING_DAYS
            && product.name().matches("asian|lookback")
            && Stream.of("past_fixings", "past_high", "past_low")
                .allMatch(term -> row.get(term).isEmpty())) {
      row.warn(
          row.header(column)
              + " is "
              + start.orElseThrow()
              + ", but it is valued as if it started on "
              + today().orElseThrow()
              + (days < 0 ? ", with no past prices." : "."));
    }
  }
}
