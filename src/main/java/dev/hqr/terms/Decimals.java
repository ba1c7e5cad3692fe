package dev.hqr.terms;

import dev.hqr.core.Names;
import dev.hqr.math.InputException;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How numbers typed as text mark their decimals, which decides what 1,234 and 1.234 mean. */
public enum Decimals {
  POINT,
  COMMA,
  /** Nothing shows it: 1.234 has a decimal point, and 1,234 is ambiguous. */
  UNKNOWN,
  /** Both marks are in use, so both are ambiguous. */
  MIXED;

  private static final String CURRENCY = "(?:\\p{Sc}|US\\$|R\\$|USD|EUR|GBP|CHF|JPY)?";
  private static final Pattern SPACES =
      Pattern.compile(
          "^[\\s\\p{Z}']+|(?<!\\d)[\\s\\p{Z}]+|[\\s\\p{Z}]+(?!\\d)|(?<=\\d)[\\p{Z}'\u2019](?=\\d{3}(?!\\d))");
  private static final Pattern DRESSED =
      Pattern.compile(
          "(?<open>\\()?(?<sign>[+-])?"
              + CURRENCY
              + "(?<inner>-)?(?<digits>[\\d.,]+)(?<power>[eE][+-]?\\d{1,3})?(?<percent>%)?"
              + CURRENCY
              + "(?<close>[)-])?");
  private static final Pattern FULL_WIDTH = Pattern.compile("[\\uFF01-\\uFF5E]");
  private static final Pattern EITHER = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern WITH_POINT =
      Pattern.compile("(?:(?:\\d+|[1-9]\\d{0,2}(?:,\\d{2,3})*,\\d{3})(?:\\.\\d*)?|\\.\\d+)");
  private static final Pattern WITH_COMMA =
      Pattern.compile("(?:(?:\\d+|[1-9]\\d{0,2}(?:\\.\\d{3})+)(?:,\\d+)?|,\\d+)");

  /** What a table's unambiguous cells show. */
  public static Decimals seenIn(Stream<String> cells) {
    Set<Decimals> seen =
        cells
            .flatMap(cell -> Arrays.stream(cell.split("\\|")))
            .map(Decimals::undress)
            .flatMap(Optional::stream)
            .map(number -> markOf(number.group("digits")))
            .filter(mark -> mark == POINT || mark == COMMA)
            .collect(Collectors.toSet());
    return seen.size() == 2 ? MIXED : seen.stream().findAny().orElse(UNKNOWN);
  }

  private static Optional<Matcher> undress(String text) {
    return Optional.of(text)
        .filter(t -> t.length() < 400)
        .map(
            t ->
                DRESSED.matcher(
                    SPACES.matcher(narrowed(Names.strip(t)).replace('\u2212', '-')).replaceAll("")))
        .filter(Matcher::matches)
        .filter(m -> m.group("open") != null == ")".equals(m.group("close")));
  }

  /** East Asian keyboards type full-width digits and signs. */
  private static String narrowed(String text) {
    return FULL_WIDTH
        .matcher(text)
        .replaceAll(
            wide ->
                Matcher.quoteReplacement(Normalizer.normalize(wide.group(), Normalizer.Form.NFKC)));
  }

  /** UNKNOWN when either reading is possible, MIXED when neither is. */
  private static Decimals markOf(String digits) {
    boolean point = WITH_POINT.matcher(digits).matches();
    return point == WITH_COMMA.matcher(digits).matches()
        ? (point ? UNKNOWN : MIXED)
        : point ? POINT : COMMA;
  }

  /**
   * Reads a number with any of: a sign or brackets, a currency sign, thousands separators, a
   * percent sign. Empty if the text is no number. In a count, 65,536 has only one meaning.
   */
  public OptionalDouble read(String name, String text, boolean count) {
    Matcher parts = undress(text).orElse(null);
    if (parts == null || markOf(parts.group("digits")) == MIXED) {
      return OptionalDouble.empty();
    }
    String digits = parts.group("digits");
    Decimals mark = markOf(digits);
    if (EITHER.matcher(digits).matches()) {
      boolean comma = digits.contains(",");
      if (this == MIXED || (this == UNKNOWN && comma && !count)) {
        throw new InputException(
            name,
            name
                + " is "
                + Names.quote(text)
                + ", which could mean "
                + digits.replaceAll("[.,]", "")
                + " or "
                + digits.replace(',', '.')
                + ". Write it without a thousands separator, or with four decimals.");
      }
      mark = this;
    }
    String plain =
        mark == COMMA ? digits.replace(".", "").replace(',', '.') : digits.replace(",", "");
    long signs =
        Stream.of(parts.group("sign"), parts.group("inner"), parts.group("close"))
            .filter(sign -> sign != null && !sign.equals("+"))
            .count();
    // Moving the decimal point makes 7% exactly the double that 0.07 is.
    double size =
        new BigDecimal(plain + Objects.toString(parts.group("power"), ""))
            .movePointLeft(parts.group("percent") == null ? 0 : 2)
            .doubleValue();
    return signs > 1 ? OptionalDouble.empty() : OptionalDouble.of(signs == 1 ? -size : size);
  }
}
