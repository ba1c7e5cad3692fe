package dev.hqr.simulation.blocks;

import dev.hqr.sheet.library.datetime.Dates;
import dev.hqr.sheet.library.datetime.WorkCalendar;
import dev.hqr.sheet.library.datetime.Workdays;
import dev.hqr.sheet.values.DateSystem;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.sheet.values.Matrix;
import dev.hqr.simulation.trace.TracedValue;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The forms of DATE, and of working days in a calendar that does not vary. */
final class DateForms {
  private DateForms() {}

  static @Nullable Form of(TracedValue.Applied call) {
    String function = call.function();
    if (function.equals("DATE")) {
      return call.operands().stream().allMatch(DateForms::isNumber)
          ? date(call.operands(), call.cells().dates())
          : null;
    }
    if (!function.startsWith("WORKDAY") && !function.startsWith("NETWORKDAYS")) {
      return null;
    }
    List<Object> x = call.operands();
    if (!x.stream().limit(2).allMatch(DateForms::isNumber)
        || x.stream()
            .skip(2)
            .flatMap(
                each ->
                    each instanceof Matrix cells
                        ? Operands.values(cells).stream()
                        : Stream.of(each))
            .anyMatch(each -> each instanceof TracedValue || each instanceof ErrorValue)) {
      return null;
    }
    try {
      WorkCalendar calendar = Workdays.calendar(call.args(), function.endsWith(".INTL"));
      DateSystem dates = call.cells().dates();
      return NumberForms.binary(
          x,
          function.startsWith("WORKDAY")
              ? calendar::after
              : (from, to) -> calendar.between(dates.checked(from), dates.checked(to)));
    } catch (ErrorValue.Raised inEveryTrial) {
      return null;
    }
  }

  private static boolean isNumber(Object operand) {
    return operand instanceof Double
        || operand instanceof TracedValue && !Operands.isLogical(operand);
  }

  private static Form date(List<Object> x, DateSystem dates) {
    Form form =
        (lanes, out) -> {
          double[] year = lanes.row(x.get(0), 0);
          double[] month = lanes.row(x.get(1), 1);
          double[] day = lanes.row(x.get(2), 2);
          for (int i = 0; i < out.length; i++) {
            try {
              out[i] =
                  Double.isNaN(year[i] + month[i] + day[i])
                      ? Double.NaN
                      : Dates.date(dates, year[i], month[i], day[i]);
            } catch (ErrorValue.Raised outOfRange) {
              out[i] = Double.NaN;
            }
          }
        };
    return form.costing(15);
  }
}
