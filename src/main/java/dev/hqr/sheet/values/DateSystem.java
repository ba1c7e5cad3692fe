package dev.hqr.sheet.values;

import java.time.LocalDate;
import java.time.LocalDateTime;

/** Dates as serial numbers. The 1900 system has a day 0, and a 29 February 1900 that never was. */
public enum DateSystem {
  FROM_1900(LocalDate.of(1899, 12, 30)),
  FROM_1904(LocalDate.of(1904, 1, 1));

  public static final int SECONDS_A_DAY = 86_400;

  private static final int FIRST_OF_MARCH = 61;
  private static final long END = LocalDate.of(10_000, 1, 1).toEpochDay();

  private final long epoch;

  /** A date as Excel names it. */
  public record Day(int year, int month, int day) {
    /** Months since the year 0. */
    public int months() {
      return 12 * year + month - 1;
    }
  }

  DateSystem(LocalDate epoch) {
    this.epoch = epoch.toEpochDay();
  }

  /** How much less a date's number is than in the 1900 system. */
  public int daysBehind() {
    return (int) (epoch - FROM_1900.epoch);
  }

  /** The whole days of a number, which must be a date. */
  public int checked(double serial) {
    ErrorValue.NUM.unless(serial >= 0 && serial < END - epoch);
    return (int) serial;
  }

  public Day day(int serial) {
    boolean early = this == FROM_1900 && serial < FIRST_OF_MARCH;
    if (early && serial >= 0) {
      return serial <= 31 ? new Day(1900, 1, serial) : new Day(1900, 2, serial - 31);
    }
    LocalDate date = LocalDate.ofEpochDay(epoch + serial + (early ? 1 : 0));
    return new Day(date.getYear(), date.getMonthValue(), date.getDayOfMonth());
  }

  /** Months and days beyond their range carry over. */
  public int serial(int year, int month, int day) {
    long first = LocalDate.of(year, 1, 1).plusMonths(month - 1L).toEpochDay() - epoch;
    return (int) (this == FROM_1900 && first < FIRST_OF_MARCH ? first - 1 : first) + day - 1;
  }

  public int monthLength(int year, int month) {
    return serial(year, month + 1, 1) - serial(year, month, 1);
  }

  public boolean isMonthEnd(int serial) {
    return serial != 0 && day(serial + 1).day == 1;
  }

  /**
   * The same day some months on, or that month's last if it is shorter or if {@code toEnd} says so.
   */
  public int plusMonths(int serial, int months, boolean toEnd) {
    Day from = day(serial);
    int length = monthLength(from.year, from.month + months);
    return serial(from.year, from.month + months, toEnd ? length : Math.min(from.day, length));
  }

  /** From 0 for Monday to 6 for Sunday. */
  public int weekday(int serial) {
    return Math.floorMod(serial + (this == FROM_1900 ? 5 : 4), 7);
  }

  public double of(LocalDateTime time) {
    return serial(time.getYear(), time.getMonthValue(), time.getDayOfMonth())
        + time.toLocalTime().toNanoOfDay() / 1e9 / SECONDS_A_DAY;
  }
}
