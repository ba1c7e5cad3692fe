package dev.hqr.sheet.library.datetime;

import static dev.hqr.sheet.values.ErrorValue.NUM;
import static dev.hqr.sheet.values.ErrorValue.VALUE;

import dev.hqr.sheet.calling.Args;
import dev.hqr.sheet.calling.FunctionTable;
import dev.hqr.sheet.values.Coercion;
import java.util.Arrays;

/** Working days. */
public final class Workdays {

  private Workdays() {}

  public static void declare(FunctionTable library) {
    library.add("NETWORKDAYS", "NN|a", a -> calendar(a, false).between(a.date(0), a.date(1)));
    library.add("NETWORKDAYS.INTL", "NN|va", a -> calendar(a, true).between(a.date(0), a.date(1)));
    library.add("WORKDAY", "NN|a", a -> calendar(a, false).after(a.number(0), a.number(1)));
    library.add("WORKDAY.INTL", "NN|va", a -> calendar(a, true).after(a.number(0), a.number(1)));
  }

  /**
   * From a call's arguments after the first two, which in an international form start with the
   * weekend.
   */
  public static WorkCalendar calendar(Args a, boolean international) {
    return new WorkCalendar(
        digits(international && a.has(2) ? a.get(2) : 1.0),
        Arrays.stream(a.only(international ? 3 : 2).strictNumbers()).mapToInt(a.dates()::checked),
        a.dates());
  }

  /**
   * Codes 1 to 7 are pairs of days from Saturday and Sunday on, and 11 to 17 single days from
   * Sunday on.
   */
  private static String digits(Object weekend) {
    if (weekend instanceof String text) {
      VALUE.unless(text.matches("[01]{7}"));
      return text;
    }
    int code =
        weekend instanceof Double number ? number.intValue() : Coercion.flag(weekend) ? 1 : 0;
    NUM.unless(code >= 1 && code <= 7 || code >= 11 && code <= 17);
    int shift = 8 - code % 10;
    return (code < 10 ? "0000011" : "0000001").repeat(2).substring(shift, shift + 7);
  }
}
