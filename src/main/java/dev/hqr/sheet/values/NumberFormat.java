package dev.hqr.sheet.values;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Collectors;

/** Shows a value by one of Excel's number formats, in American English. */
public final class NumberFormat {
  /** General shows this many characters. */
  private static final int GENERAL_WIDTH = 11;

  private NumberFormat() {}

  public static String apply(String format, Object value, DateSystem dates) {
    ErrorValue.VALUE.unless(format.length() <= 255);
    List<FormatSection> sections = FormatSection.parse(format);
    FormatSection last = sections.get(sections.size() - 1);
    boolean forText = sections.size() == 4 || last.has("@");
    if (!(value instanceof Double number)) {
      return forText ? filled(last, Coercion.text(value)) : Coercion.text(value);
    }
    List<FormatSection> numeric =
        forText && sections.size() > 1 ? sections.subList(0, sections.size() - 1) : sections;
    int chosen = choose(numeric, number);
    FormatSection section = numeric.get(chosen);
    // A section that only negative numbers reach has its own way to show the sign.
    boolean ownSign =
        section
            .condition()
            .map(test -> !test.test(0) && !test.test(Double.MAX_VALUE))
            .orElse(
                chosen == 1
                    && numeric
                        .get(0)
                        .condition()
                        .map(test -> test.test(Double.MIN_VALUE) && test.test(Double.MAX_VALUE))
                        .orElse(true));
    boolean minus = number < 0 && !ownSign;
    if (section.isDate()) {
      return DateFormat.apply(section.tokens(), minus ? number : Math.abs(number), dates);
    }
    String shown = magnitude(section, Math.abs(number));
    return (minus
                && (!section.has("0#?") && !shown.isEmpty() || !shown.equals(magnitude(section, 0)))
            ? "-"
            : "")
        + shown;
  }

  private static int choose(List<FormatSection> sections, double number) {
    int count = sections.size();
    if (sections
            .get(0)
            .condition()
            .orElse(x -> count == 1 || x > 0 || x == 0 && count == 2)
            .test(number)
        || count == 1) {
      return 0;
    }
    return count == 2 || sections.get(1).condition().orElse(x -> x < 0).test(number) ? 1 : 2;
  }

  private static String magnitude(FormatSection section, double size) {
    return section.has("g@")
        ? filled(section, general(size))
        : DigitFormat.apply(section.tokens(), size);
  }

  private static String filled(FormatSection section, String text) {
    return section.tokens().stream()
        .map(token -> token.is("g@") ? text : token.text())
        .collect(Collectors.joining());
  }

  private static String general(double size) {
    BigDecimal shown = Coercion.shown(size).stripTrailingZeros();
    if (size >= 1e11 || size < 1e-4 && shown.toPlainString().length() > GENERAL_WIDTH) {
      return DigitFormat.apply(FormatSection.parse("0.#####E+00").get(0).tokens(), size)
          .replace(".E", "E");
    }
    return shown
        .setScale(
            Math.max(0, GENERAL_WIDTH - 1 - shown.toBigInteger().toString().length()),
            RoundingMode.HALF_UP)
        .stripTrailingZeros()
        .toPlainString();
  }

  /** Whether a format shows a number as a date or a time. */
  public static boolean showsDate(String format) {
    return format
        .replaceAll("(?i)\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|General", "")
        .matches("(?is).*[dmyh].*");
  }
}
