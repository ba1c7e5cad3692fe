package dev.hqr.simulation.blocks;

import dev.hqr.sheet.library.datetime.WorkCalendar;
import dev.hqr.sheet.library.datetime.Workdays;
import dev.hqr.sheet.values.DateSystem;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.sheet.values.Matrix;
import dev.hqr.simulation.trace.TracedValue;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The forms of working days, in a calendar that does not vary. */
final class DateForms {
  private DateForms() {}

  static @Nullable Form of(TracedValue.Applied call) {
    String function = call.function();
    if (!function.startsWith("WORKDAY") && !function.startsWith("NETWORKDAYS")) {
      return null;
    }
    List<Object> x = call.operands();
    if (!x.stream()
            .limit(2)
            .allMatch(
                each ->
                    each instanceof Double
                        || each instanceof TracedValue && !Operands.isLogical(each))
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
}
