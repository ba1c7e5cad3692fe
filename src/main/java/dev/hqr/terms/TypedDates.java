package dev.hqr.terms;

import dev.hqr.core.Checks;
import dev.hqr.core.Names;
import dev.hqr.math.InputException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads a date in any usual spelling. It never guesses whether the day or the month comes first.
 */
public final class TypedDates {
  /** The field of the error for a date whose day and month could be either way round. */
  public static final String ORDER = "date_order";

  private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);

  /** As Excel's serial number, a day in 1954. No count of years or days is so large. */
  private static final int FIRST_SERIAL = 20_000;

  private static final int LONGEST = 60;
  private static final Pattern TIME = Pattern.compile("(?:t|,?\\s+)\\d{1,2}:\\d\\d.*$");
  private static final Pattern DRESSING =
      Pattern.compile(
          "^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\b|(?<=\\d)(?:st|nd|rd|th|er)\\b|\\b(?:of|de)\\b|[年月日]");
  private static final Pattern PART = Pattern.compile("\\d+|\\p{L}+");

  /** Which comes first in a date such as 03/04/2027. */
  public enum Order {
    UNKNOWN,
    DAY_FIRST,
    MONTH_FIRST
  }

  private TypedDates() {}

  /** Loaded on first use, since the locales' data take a while. */
  private static final class Months {
    static final List<Locale> LANGUAGES =
        Stream.of("en", "de", "fr", "es", "it", "pt", "nl").map(Locale::forLanguageTag).toList();
    static final Map<String, Integer> KNOWN = new ConcurrentHashMap<>(Map.of("mrz", 3));

    /** 0 unless the word starts the name of one month, in the first language that has any such. */
    static int of(String word) {
      for (int i = 0; i < LANGUAGES.size() && word.length() >= 3 && !KNOWN.containsKey(word); i++) {
        Locale language = LANGUAGES.get(i);
        List<Month> found =
            Arrays.stream(Month.values())
                .filter(
                    month ->
                        Names.plain(month.getDisplayName(TextStyle.FULL, language))
                            .startsWith(word))
                .toList();
        if (found.size() == 1) {
          KNOWN.put(word, found.get(0).getValue());
        }
      }
      return KNOWN.getOrDefault(word, 0);
    }
  }

  /** What a column's unambiguous dates show. It is unknown if they show both. */
  public static Order orderIn(Stream<Object> cells) {
    Set<Order> seen =
        cells
            .map(TypedDates::parts)
            .filter(TypedDates::isOrdered)
            .flatMap(
                parts ->
                    Stream.of(Order.DAY_FIRST, Order.MONTH_FIRST)
                        .filter(
                            order ->
                                Integer.parseInt(parts.get(order == Order.DAY_FIRST ? 0 : 1)) > 12
                                    && ordered(parts, order).isPresent()))
            .collect(Collectors.toSet());
    return seen.size() == 1 ? seen.iterator().next() : Order.UNKNOWN;
  }

  /** Empty for what is no date. One that could be either of two is refused. */
  public static Optional<LocalDate> read(Object cell, Order order) {
    if (cell instanceof DateCell date) {
      return Optional.of(date.day());
    }
    String text = Names.strip(Grid.text(cell));
    if (text.matches("\\d{5}(\\.\\d+)?")) {
      int serial = Integer.parseInt(text.substring(0, 5));
      return Optional.of(DAY_ZERO.plusDays(serial)).filter(day -> serial >= FIRST_SERIAL);
    }
    List<String> parts =
        text.matches("(19|2\\d)\\d{6}")
            ? List.of(text.substring(0, 4), text.substring(4, 6), text.substring(6))
            : parts(cell);
    if (parts.size() != 3) {
      return Optional.empty();
    }
    if (!isOrdered(parts)) {
      return parts.get(0).matches("\\d{4}")
          ? day(parts.get(0), parts.get(1), parts.get(2))
          : ordered(
              parts,
              Character.isLetter(parts.get(0).charAt(0)) ? Order.MONTH_FIRST : Order.DAY_FIRST);
    }
    List<LocalDate> readings =
        Stream.of(Order.DAY_FIRST, Order.MONTH_FIRST)
            .filter(tried -> order == Order.UNKNOWN || tried == order)
            .flatMap(tried -> ordered(parts, tried).stream())
            .distinct()
            .toList();
    Checks.require(
        readings.size() < 2,
        ORDER,
        Names.quote(text)
            + " could have its day or its month first. Write it as "
            + readings.stream().map(LocalDate::toString).collect(Collectors.joining(" or "))
            + ".");
    return readings.stream().findAny();
  }

  /** The same, refusing what is no date. */
  public static LocalDate required(String name, Object cell, Order order) {
    return read(cell, order)
        .orElseThrow(
            () ->
                new InputException(
                    name,
                    name
                        + " must be a date such as 2027-12-20, but is "
                        + Names.quote(cell)
                        + "."));
  }

  /** Whether it is written in numbers with the year last, so that its order matters. */
  public static boolean isOrdered(Object cell) {
    return isOrdered(parts(cell));
  }

  private static boolean isOrdered(List<String> parts) {
    return parts.size() == 3 && parts.get(0).matches("\\d\\d?") && parts.get(1).matches("\\d\\d?");
  }

  private static List<String> parts(Object cell) {
    if (!(cell instanceof String text)
        || text.length() > LONGEST
        || text.length() < 6
        || text.contains("|")) {
      return List.of();
    }
    String bare =
        DRESSING
            .matcher(TIME.matcher(Names.plain(Names.strip(text))).replaceFirst(""))
            .replaceAll(" ");
    return PART.matcher(bare).results().map(MatchResult::group).toList();
  }

  private static Optional<LocalDate> ordered(List<String> parts, Order order) {
    int month = order == Order.DAY_FIRST ? 1 : 0;
    return day(parts.get(2), parts.get(month), parts.get(1 - month));
  }

  private static Optional<LocalDate> day(String year, String month, String day) {
    if (!year.matches("(19|2\\d)?\\d\\d")
        || !day.matches("\\d\\d?")
        || !month.matches("\\d\\d?|\\p{L}+")) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          LocalDate.of(
              Integer.parseInt(year) + (year.length() == 2 ? 2000 : 0),
              Character.isDigit(month.charAt(0)) ? Integer.parseInt(month) : Months.of(month),
              Integer.parseInt(day)));
    } catch (DateTimeException noSuchDay) {
      return Optional.empty();
    }
  }

  /** A number that its cell shows as a date or a time, counted as Excel counts from 1900. */
  public record DateCell(double serial, String format) {
    public LocalDate day() {
      return DAY_ZERO.plusDays((long) serial);
    }

    @Override
    public String toString() {
      LocalTime time = LocalTime.MIDNIGHT.plusSeconds(Math.round(serial % 1 * 86_400));
      return serial < 1 ? time.toString() : day() + (serial % 1 == 0 ? "" : " " + time);
    }
  }
}
