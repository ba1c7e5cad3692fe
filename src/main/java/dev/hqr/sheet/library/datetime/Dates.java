package dev.hqr.sheet.library.datetime;

import static dev.hqr.sheet.values.ErrorValue.NUM;
import static dev.hqr.sheet.values.ErrorValue.VALUE;

import dev.hqr.sheet.calling.Args;
import dev.hqr.sheet.calling.FunctionTable;
import dev.hqr.sheet.values.DateSystem;
import dev.hqr.sheet.values.TypedNumbers;
import java.util.Locale;

/** Dates and times. */
public final class Dates {

  private Dates() {}

  public static void declare(FunctionTable library) {
    library.add("DATE", "nnn", a -> date(a.dates(), a.number(0), a.number(1), a.number(2)));
    library.add(
        "TIME",
        "nnn",
        a -> {
          double seconds = 3600.0 * a.whole(0) + 60.0 * a.whole(1) + a.whole(2);
          NUM.unless(
              seconds >= 0
                  && Math.max(a.whole(0), Math.max(a.whole(1), a.whole(2))) <= Short.MAX_VALUE);
          return seconds % DateSystem.SECONDS_A_DAY / DateSystem.SECONDS_A_DAY;
        });
    library.add("YEAR", "n", a -> day(a).year());
    library.add("MONTH", "n", a -> day(a).month());
    library.add("DAY", "n", a -> day(a).day());
    library.add("HOUR", "n", a -> seconds(a) / 3600 % 24);
    library.add("MINUTE", "n", a -> seconds(a) / 60 % 60);
    library.add("SECOND", "n", a -> seconds(a) % 60);
    library.add("DATEVALUE", "v", a -> Math.floor(typed(a)));
    library.add("TIMEVALUE", "v", a -> typed(a) % 1);
    library.add("NOW", "", Dates::now);
    library.add("TODAY", "", a -> Math.floor(now(a)));
    library.add("EDATE", "NN", a -> monthsOn(a, false));
    library.add("EOMONTH", "NN", a -> monthsOn(a, true));
    library.add("DAYS", "nn", a -> a.date(0) - a.date(1));
    library.add(
        "DAYS360",
        "nn|b",
        a ->
            a.flag(2)
                ? DayCount.european(a.dates(), rounded(a), rounded(a.only(1)))
                : DayCount.days360(a.dates(), rounded(a), rounded(a.only(1))));
    library.add(
        "YEARFRAC",
        "NN|N",
        a ->
            DayCount.of(a, 2)
                .years(Math.min(a.date(0), a.date(1)), Math.max(a.date(0), a.date(1))));
    library.add("DATEDIF", "nnt", Dates::difference);
    library.add(
        "WEEKDAY",
        "n|n",
        a -> {
          int style = (int) a.numberIfThere(1, 1);
          return Math.floorMod(a.dates().weekday(rounded(a)) - firstDay(style == 3 ? 2 : style), 7)
              + (style == 3 ? 0 : 1);
        });
    library.add(
        "WEEKNUM",
        "N|N",
        a -> {
          if (a.whole(1, 1) == 21) {
            return isoWeek(a);
          }
          int newYear = a.dates().serial(a.dates().day(a.date(0)).year(), 1, 1);
          return (a.date(0)
                      - newYear
                      + Math.floorMod(a.dates().weekday(newYear) - firstDay(a.whole(1, 1)), 7))
                  / 7
              + 1;
        });
    library.add("ISOWEEKNUM", "n", Dates::isoWeek);
  }

  /** To the nearest second, which may be in the next day. */
  private static long seconds(Args a) {
    a.date(0);
    return Math.round(a.number(0) * DateSystem.SECONDS_A_DAY);
  }

  private static int rounded(Args a) {
    return a.dates().checked((double) seconds(a) / DateSystem.SECONDS_A_DAY);
  }

  private static DateSystem.Day day(Args a) {
    return a.dates().day(rounded(a));
  }

  private static double typed(Args a) {
    VALUE.unless(a.get(0) instanceof String);
    return TypedNumbers.moment(a.text(0), a.dates()).orElseThrow(VALUE::raise);
  }

  private static double now(Args a) {
    a.context().markVolatile();
    return a.dates().of(a.context().now());
  }

  private static int monthsOn(Args a, boolean toEnd) {
    NUM.unless(Math.abs(a.number(1)) < 12 * 10_000);
    return a.dates().checked(a.dates().plusMonths(a.date(0), a.whole(1), toEnd));
  }

  /** The day on which weeks start, from 0 for Monday. */
  private static int firstDay(int style) {
    NUM.unless(style == 1 || style == 2 || style >= 11 && style <= 17);
    return style == 1 ? 6 : style == 2 ? 0 : style - 11;
  }

  /** A week belongs to the year of its Thursday. */
  private static int isoWeek(Args a) {
    int thursday = a.date(0) - a.dates().weekday(a.date(0)) + 3;
    return (thursday - a.dates().serial(a.dates().day(thursday).year(), 1, 1)) / 7 + 1;
  }

  private static int difference(Args a) {
    DateSystem dates = a.dates();
    NUM.unless(a.date(0) <= a.date(1));
    DateSystem.Day from = dates.day(a.date(0));
    DateSystem.Day to = dates.day(a.date(1));
    int incomplete = to.day() < from.day() ? 1 : 0;
    int months = to.months() - from.months() - incomplete;
    return switch (a.text(2).toUpperCase(Locale.ROOT)) {
      case "Y" -> months / 12;
      case "M" -> months;
      case "D" -> a.date(1) - a.date(0);
      case "YM" -> months % 12;
      case "MD" -> a.date(1) - dates.serial(to.year(), to.month() - incomplete, from.day());
      // The days are counted in the first date's year.
      case "YD" -> dates.serial(to.year() - months / 12, to.month(), to.day()) - a.date(0);
      default -> throw NUM.raise();
    };
  }

  /** Excel's DATE, whose months and days may overflow. */
  public static double date(DateSystem dates, double year, double month, double day) {
    NUM.unless(year >= 0 && year < 10_000 && Math.abs(month) < Short.MAX_VALUE);
    // Excel takes a day that does not fit 16 bits for the largest that does.
    int days = Math.abs(day) > Short.MAX_VALUE ? Short.MAX_VALUE : (int) Math.floor(day);
    int first = dates.serial((int) year + (year < 1900 ? 1900 : 0), (int) Math.floor(month), 1);
    dates.checked(Math.max(0, first));
    return dates.checked(first + days - 1);
  }
}
