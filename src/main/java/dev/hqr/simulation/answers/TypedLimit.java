package dev.hqr.simulation.answers;

import dev.hqr.core.Checks;
import dev.hqr.core.Names;
import dev.hqr.math.InputException;
import dev.hqr.sheet.values.DateSystem;
import dev.hqr.sheet.values.TypedNumbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A limit as an analyst types it: 9.3m, 2027-11-30, 80% or P80, perhaps after an output's cell and
 * =.
 *
 * @param cell empty if it names none
 * @param value a date's is in the 1900 system, and a chance's is from 0 to 1
 */
public record TypedLimit(String cell, double value, Form form) {
  private static final Pattern SCALED =
      Pattern.compile("(?i)(.*\\d) ?(k|m|mn|mm|million|b|bn|billion)");
  private static final Pattern ISO_DATE =
      Pattern.compile("\\d{4}[-/]\\d\\d?[-/]\\d\\d?|.*\\p{L}{3}.*\\d{4}");

  /**
   * How it was written. A percentage is a value for an output that shows one, and else a chance.
   */
  public enum Form {
    AMOUNT,
    DATE,
    PERCENTAGE,
    PERCENTILE
  }

  public static TypedLimit read(String typed) {
    int mark = typed.lastIndexOf('=');
    String text = Names.strip(typed.substring(mark + 1));
    return value(typed.substring(0, Math.max(0, mark)).strip(), text)
        .orElseThrow(
            () ->
                new InputException(
                    "limit",
                    "HQR cannot read "
                        + Names.quote(text)
                        + " as a limit. Write an amount such as 9300000 or 9.3m, a date such as"
                        + " 2027-11-30, or a chance such as P80."));
  }

  /**
   * Empty if the text is no amount, date or chance. A date such as 1/2/2027 could be either of two.
   */
  public static Optional<TypedLimit> value(String cell, String text) {
    if (text.matches("(?i)p ?\\d{1,2}(\\.\\d+)?")) {
      return Optional.of(
          new TypedLimit(cell, Double.parseDouble(text.substring(1)) / 100, Form.PERCENTILE));
    }
    Matcher scaled = SCALED.matcher(text);
    String digits = scaled.matches() ? scaled.group(1) : text;
    int zeros =
        scaled.matches()
            ? 3 + 3 * "kmb".indexOf(Character.toLowerCase(scaled.group(2).charAt(0)))
            : 0;
    boolean date = TypedNumbers.moment(digits, DateSystem.FROM_1900).isPresent();
    Form form = date ? Form.DATE : digits.contains("%") ? Form.PERCENTAGE : Form.AMOUNT;
    return TypedNumbers.read(digits, DateSystem.FROM_1900).stream()
        .filter(
            any ->
                date ? ISO_DATE.matcher(text).matches() : !digits.matches(".*,\\d{4}.*|\\D*0,.*"))
        .mapToObj(
            number ->
                new TypedLimit(
                    cell, BigDecimal.valueOf(number).movePointRight(zeros).doubleValue(), form))
        .findAny();
  }

  /** From 80, 80% or P80. */
  public static double percent(String text) {
    String digits = text.strip().replaceFirst("(?i)^p ?|%$", "");
    Checks.require(
        digits.matches("\\d+(\\.\\d+)?|\\.\\d+"),
        "percentile",
        "percentile must be written as 80 or P99.5, but is " + Names.quote(text) + ".");
    return Double.parseDouble(digits);
  }

  /** A chance's, in percent. */
  public double percent() {
    return new BigDecimal(100 * value, new MathContext(12)).doubleValue();
  }

  /** Its value in a workbook with these dates. */
  public double in(DateSystem dates) {
    return form == Form.DATE ? value - dates.daysBehind() : value;
  }
}
