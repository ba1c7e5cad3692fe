package dev.hqr.sheet.library.datetime;

import dev.hqr.math.Scalars;
import dev.hqr.sheet.values.DateSystem;
import dev.hqr.sheet.values.ErrorValue;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Numbers the working days from date 0, so that any count of them is a subtraction. */
public final class WorkCalendar {
  private final DateSystem dates;

  /** The days of the first week that are no weekend. */
  private final int[] worked;

  /** How many of those come before each day of that week. */
  private final int[] earlier = new int[7];

  /** Those that are no weekend, rising. */
  private final double[] holidays;

  /** How many working days come before each of those. */
  private final double[] workedBefore;

  /**
   * @param weekend seven digits from Monday, with 1 for a day off
   */
  WorkCalendar(String weekend, IntStream holidays, DateSystem dates) {
    this.dates = dates;
    IntPredicate isWeekday = date -> weekend.charAt(dates.weekday(date)) == '0';
    worked = IntStream.range(0, 7).filter(isWeekday).toArray();
    for (int day = 1; day < earlier.length; day++) {
      earlier[day] = earlier[day - 1] + (isWeekday.test(day - 1) ? 1 : 0);
    }
    this.holidays = holidays.filter(isWeekday).sorted().distinct().asDoubleStream().toArray();
    workedBefore = new double[this.holidays.length];
    Arrays.setAll(workedBefore, k -> before((int) this.holidays[k]));
  }

  private int before(int date) {
    return date / 7 * worked.length + earlier[date % 7] - Scalars.countBelow(holidays, date);
  }

  /** Both dates count. It is negative if the second is the earlier. */
  public int between(int from, int to) {
    return from > to ? -between(to, from) : before(to + 1) - before(from);
  }

  /** The date so many working days later, or earlier. */
  public int after(double start, double count) {
    ErrorValue.VALUE.unless(worked.length > 0);
    int date = dates.checked(start);
    double days = Math.floor(count);
    if (days == 0) {
      return date;
    }
    double place = days > 0 ? before(date + 1) + days - 1 : before(date) + days;
    ErrorValue.NUM.unless(place >= 0 && place < Integer.MAX_VALUE / 8);
    int weekday = (int) place + Scalars.countBelow(workedBefore, place + 1);
    return dates.checked(weekday / worked.length * 7 + worked[weekday % worked.length]);
  }
}
