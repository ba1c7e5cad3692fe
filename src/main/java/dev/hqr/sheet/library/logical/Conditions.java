package dev.hqr.sheet.library.logical;

import static dev.hqr.sheet.values.ErrorValue.NA;
import static dev.hqr.sheet.values.ErrorValue.VALUE;

import dev.hqr.sheet.calling.Args;
import dev.hqr.sheet.calling.FunctionTable;
import dev.hqr.sheet.values.Coercion;
import dev.hqr.sheet.values.Empty;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.sheet.values.Order;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Conditions and choices. */
public final class Conditions {

  private Conditions() {}

  public static void declare(FunctionTable library) {
    library.add("TRUE", ">logical", a -> true);
    library.add("FALSE", ">logical", a -> false);
    library.add("NOT", "b>logical", a -> !a.flag(0));
    library.add("AND", "m*m>logical", a -> !flags(a).contains(false));
    library.add("OR", "m*m>logical", a -> flags(a).contains(true));
    library.add("XOR", "m*m>logical", a -> Collections.frequency(flags(a), true) % 2 == 1);
    library.add("IF", "cl|l>choice", a -> a.flag(0) ? a.get(1) : a.count() > 2 ? a.get(2) : false);
    library.add(
        "IFS",
        "cl*cl>choice",
        a -> {
          for (int i = 0; i < a.count(); i += 2) {
            if (a.flag(i)) {
              return a.get(i + 1);
            }
          }
          return NA;
        });
    library.add("IFERROR", "el>choice", a -> a.get(a.get(0) instanceof ErrorValue ? 1 : 0));
    library.add("IFNA", "el>choice", a -> a.get(a.get(0) == NA ? 1 : 0));
    library.add(
        "CHOOSE",
        "cl*l>choice",
        a -> a.whole(0) >= 1 && a.whole(0) < a.count() ? a.get(a.whole(0)) : VALUE);
    library.add(
        "SWITCH",
        "ccl*e>choice",
        a -> {
          for (int i = 1; i + 1 < a.count(); i += 2) {
            if (isCase(ErrorValue.pass(a.get(0)), ErrorValue.pass(a.get(i)))) {
              return a.get(i + 1);
            }
          }
          return a.count() % 2 == 0 ? a.get(a.count() - 1) : NA;
        });
  }

  /** Unlike "=", SWITCH takes a blank for 0 alone, and not for empty text or FALSE. */
  private static boolean isCase(Object value, Object label) {
    return Order.same(value instanceof Empty ? 0.0 : value, label instanceof Empty ? 0.0 : label);
  }

  /** Text is passed over, unless it is an argument of its own that says TRUE or FALSE. */
  private static List<Boolean> flags(Args a) {
    List<Boolean> flags = new ArrayList<>();
    a.eachValue(
        single -> {
          if (single instanceof String text) {
            Coercion.truth(text).ifPresent(flags::add);
          } else {
            flags.add(Coercion.flag(single));
          }
        },
        value -> {
          if (!(value instanceof String || value instanceof Empty)) {
            flags.add(Coercion.flag(value));
          }
        });
    VALUE.unless(!flags.isEmpty());
    return flags;
  }
}
