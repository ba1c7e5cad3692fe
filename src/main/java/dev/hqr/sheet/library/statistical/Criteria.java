package dev.hqr.sheet.library.statistical;

import dev.hqr.sheet.library.text.Wildcards;
import dev.hqr.sheet.values.Coercion;
import dev.hqr.sheet.values.DateSystem;
import dev.hqr.sheet.values.Empty;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.sheet.values.Order;
import dev.hqr.sheet.values.TypedNumbers;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/** A condition of COUNTIF and its kin, such as 5, "&gt;=1/1/2024" and "&lt;&gt;a*". */
public final class Criteria implements Predicate<Object> {
  private static final List<String> SIGNS = List.of("<=", ">=", "<>", "<", ">", "=", "");

  private final String sign;
  private final Object wanted;
  private final Predicate<Object> test;

  private Criteria(String sign, Object wanted, Predicate<Object> test) {
    this.sign = sign;
    this.wanted = wanted;
    this.test = test;
  }

  public static Criteria of(Object criterion, DateSystem dates) {
    if (!(criterion instanceof String text)) {
      return of("=", criterion instanceof Empty ? 0.0 : criterion, dates);
    }
    if (text.isEmpty()) {
      return new Criteria("=", "", cell -> cell == Empty.BLANK || cell.equals(""));
    }
    String sign = SIGNS.stream().filter(text::startsWith).findFirst().orElseThrow();
    return of(sign.isEmpty() ? "=" : sign, typed(text.substring(sign.length()), dates), dates);
  }

  private static Criteria of(String sign, Object wanted, DateSystem dates) {
    return new Criteria(
        sign,
        wanted,
        switch (sign) {
          case "<" -> ordered(wanted, order -> order < 0);
          case "<=" -> ordered(wanted, order -> order <= 0);
          case ">" -> ordered(wanted, order -> order > 0);
          case ">=" -> ordered(wanted, order -> order >= 0);
          // Text that looks like the number is equal to it, and yet also unequal.
          case "<>" ->
              (wanted instanceof Double
                      ? ordered(wanted, order -> order == 0)
                      : equalTo(wanted, dates))
                  .negate();
          default -> equalTo(wanted, dates);
        });
  }

  /** Whether a text is one of the signs, or is empty, so that a number may follow it. */
  public static boolean isSign(Object text) {
    return SIGNS.contains(text);
  }

  @Override
  public boolean test(Object cell) {
    return test.test(cell);
  }

  /** It is "=" where none was written. */
  public String sign() {
    return sign;
  }

  /** What follows the sign, as a value. */
  public Object wanted() {
    return wanted;
  }

  /** Whether only the cells that hold what is wanted meet it. */
  boolean isExact() {
    return sign.equals("=")
        && !(wanted instanceof String text && (text.isEmpty() || Wildcards.areIn(text)));
  }

  /** Whether it asks for the numbers on one side of a number. */
  boolean isThreshold() {
    return wanted instanceof Double && !sign.equals("=") && !sign.equals("<>");
  }

  private static Object typed(String text, DateSystem dates) {
    OptionalDouble number = TypedNumbers.read(text, dates);
    if (number.isPresent()) {
      return number.getAsDouble();
    }
    return Coercion.truth(text)
        .<Object>map(flag -> flag)
        .or(
            () ->
                ErrorValue.at(text, 0).filter(error -> error.toString().length() == text.length()))
        .orElse(text);
  }

  private static Predicate<Object> equalTo(Object wanted, DateSystem dates) {
    if (wanted instanceof Double number) {
      return cell ->
          cell instanceof Double own
              ? Order.compare((double) own, (double) number) == 0
              : cell instanceof String text
                  && TypedNumbers.read(text, dates).equals(OptionalDouble.of(number));
    }
    if (wanted instanceof String text) {
      Predicate<String> matches =
          Wildcards.areIn(text) ? new Wildcards(text)::matches : text::equalsIgnoreCase;
      return text.isEmpty()
          ? cell -> cell == Empty.BLANK
          : cell -> cell instanceof String own && matches.test(own);
    }
    return wanted::equals;
  }

  private static Predicate<Object> ordered(Object wanted, IntPredicate holds) {
    return cell ->
        !wanted.equals("")
            && cell.getClass() == wanted.getClass()
            && holds.test(
                cell instanceof ErrorValue error
                    ? error.compareTo((ErrorValue) wanted)
                    : Order.compare(cell, wanted));
  }
}
