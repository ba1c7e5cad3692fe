package dev.hqr.sheet.values;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.Month;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads text as an American Excel reads what is typed in a cell: a number, a date or a time. */
public final class TypedNumbers {
  private static final Pattern NUMBER =
      Pattern.compile(
          "(?<open>\\()?(?<sign>[-+])? *(?<money>[$€£])? *(?<inner>[-+])?(?<before>%)?"
              + " *(?<digits>(?:\\d+(?:,\\d{3,})*(?:\\.\\d*)?|\\.\\d+)(?:[eE][-+]?\\d{1,4})?)"
              + " *(?<after>[%€])?(?<close>\\))?");
  private static final Pattern FRACTION = Pattern.compile("([-+]?)(\\d+) +(\\d+)/(\\d*[1-9]\\d*)");
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(?:^|\\s+)(?:(\\d{1,4}): ?(?:(\\d{1,4})(?:: ?(\\d{1,4}))?(\\.\\d*)?)?(?:"
              + " *([ap])m?)?|(\\d{1,2}) +([ap])m?)$");
  private static final Pattern DATE =
      Pattern.compile(
          "(\\d{1,4}|[A-Za-z]{3,9})( *[-/] *|,?"
              + " +|(?<=\\d)(?=[A-Za-z])|(?<=[A-Za-z])(?=\\d))(\\d{1,4}|[A-Za-z]{3,9})(?:( *[-/]"
              + " *|, *| +|(?<=[A-Za-z]))(\\d{1,4}))?");
  private static final int LONGEST = 330;
  private static final List<Month> MONTHS = List.of(Month.values());

  private TypedNumbers() {}

  public static OptionalDouble read(String typed, DateSystem dates) {
    if (isCode(typed)) {
      return OptionalDouble.empty();
    }
    String text = trimmed(typed);
    OptionalDouble number = plain(text);
    return number.isPresent() || typed.startsWith(" ") ? number : moment(text, dates);
  }

  /** Most text starts with a letter, and not with a month, which saves trying any pattern. */
  private static boolean isCode(String text) {
    if (text.isEmpty() || !Character.isLetter(text.charAt(0))) {
      return false;
    }
    for (Month month : MONTHS) {
      if (text.regionMatches(true, 0, month.name(), 0, 3)) {
        return false;
      }
    }
    return true;
  }

  /** Only spaces are passed over. Text that is too long or has no digit is no number. */
  private static String trimmed(String text) {
    return text.length() > LONGEST || text.chars().noneMatch(Character::isDigit)
        ? ""
        : text.replaceAll("^ +| +$", "");
  }

  private static OptionalDouble plain(String text) {
    Matcher parts = NUMBER.matcher(text);
    if (!parts.matches()) {
      Matcher fraction = FRACTION.matcher(text);
      return fraction.matches()
          ? OptionalDouble.of(
              (fraction.group(1).equals("-") ? -1 : 1)
                  * (Double.parseDouble(fraction.group(2))
                      + Double.parseDouble(fraction.group(3))
                          / Double.parseDouble(fraction.group(4))))
          : OptionalDouble.empty();
    }
    String signs =
        Stream.of("open", "sign", "inner")
            .map(parts::group)
            .filter(Objects::nonNull)
            .collect(Collectors.joining());
    String units =
        Stream.of("money", "before", "after")
            .map(parts::group)
            .filter(Objects::nonNull)
            .collect(Collectors.joining());
    double size =
        new BigDecimal(
                parts.group("digits").replace(",", ""), new MathContext(15, RoundingMode.DOWN))
            .scaleByPowerOfTen(units.equals("%") ? -2 : 0)
            .doubleValue();
    boolean sound =
        signs.length() <= 1
            && units.length() <= 1
            && signs.equals("(") == (parts.group("close") != null)
            && Double.isFinite(size);
    return sound
        ? OptionalDouble.of(signs.isEmpty() || signs.equals("+") ? size : 0 - size)
        : OptionalDouble.empty();
  }

  /** A date, a time, or both. */
  public static OptionalDouble moment(String typed, DateSystem dates) {
    String text = trimmed(typed);
    Matcher time = TIME.matcher(text);
    if (!time.find()) {
      return date(text, dates);
    }
    OptionalDouble day =
        time.start() == 0 ? OptionalDouble.of(0) : date(text.substring(0, time.start()), dates);
    return time(time).stream().flatMap(share -> day.stream().map(whole -> whole + share)).findAny();
  }

  private static OptionalDouble time(Matcher parts) {
    IntToDoubleFunction field =
        group -> parts.group(group) == null ? 0 : Double.parseDouble("0" + parts.group(group));
    // 12:30.5 is minutes and seconds.
    boolean noHours = parts.group(4) != null && parts.group(3) == null;
    double hours = noHours ? 0 : field.applyAsDouble(1) + field.applyAsDouble(6);
    double minutes = field.applyAsDouble(noHours ? 1 : 2);
    double seconds = field.applyAsDouble(noHours ? 2 : 3) + field.applyAsDouble(4);
    String half = parts.group(5) == null ? parts.group(7) : parts.group(5);
    int overflows = (hours > 23 ? 1 : 0) + (minutes > 59 ? 1 : 0) + (seconds >= 60 ? 1 : 0);
    if (overflows > (half == null ? 1 : 0) || half != null && hours > 12) {
      return OptionalDouble.empty();
    }
    double clock = half == null ? hours : hours % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
    return OptionalDouble.of((3600 * clock + 60 * minutes + seconds) / DateSystem.SECONDS_A_DAY);
  }

  private static OptionalDouble date(String text, DateSystem dates) {
    Matcher parts = DATE.matcher(text);
    if (!parts.matches()) {
      return OptionalDouble.empty();
    }
    String first = parts.group(1);
    String second = parts.group(3);
    String third = parts.group(5);
    boolean named = isWord(first) || isWord(second);
    boolean marked =
        parts.group(2).matches(".*[-/].*") && (third == null || parts.group(4).matches(".*[-/].*"));
    if (!named && !marked || isWord(first) && isWord(second)) {
      return OptionalDouble.empty();
    }
    if (first.length() == 4 && !isWord(first)) {
      return serial(first, second, third == null ? "1" : third, dates);
    }
    String month = isWord(second) ? second : first;
    String other = isWord(second) ? first : second;
    if (third != null) {
      return serial(third, month, other, dates);
    }
    // Two parts are a day of this year if they can be, and else a month of some year.
    OptionalDouble thisYear =
        other.length() > 2
            ? OptionalDouble.empty()
            : serial(Integer.toString(LocalDate.now().getYear()), month, other, dates);
    return thisYear.isPresent() || isWord(second) ? thisYear : serial(other, month, "1", dates);
  }

  private static boolean isWord(String part) {
    return Character.isLetter(part.charAt(0));
  }

  private static OptionalDouble serial(
      String yearText, String monthText, String dayText, DateSystem dates) {
    int typed = Integer.parseInt(yearText);
    int year = yearText.length() > 2 ? typed : typed + (typed < 30 ? 2000 : 1900);
    int month =
        isWord(monthText)
            ? MONTHS.stream()
                .filter(m -> m.name().startsWith(monthText.toUpperCase(Locale.ROOT)))
                .mapToInt(Month::getValue)
                .findAny()
                .orElse(0)
            : Integer.parseInt(monthText);
    int day = Integer.parseInt(dayText);
    boolean real =
        year >= dates.day(1).year()
            && month >= 1
            && month <= 12
            && day >= 1
            && day <= dates.monthLength(year, month);
    return real ? OptionalDouble.of(dates.serial(year, month, day)) : OptionalDouble.empty();
  }
}
