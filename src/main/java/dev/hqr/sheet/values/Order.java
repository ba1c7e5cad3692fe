package dev.hqr.sheet.values;

import java.text.Normalizer;
import java.util.Arrays;
import org.apache.poi.ss.util.NumberComparer;

/**
 * Excel's order of values: numbers to 15 digits, then text without regard to case, then FALSE and
 * TRUE.
 */
public final class Order {
  /** Signs in the order of Excel's sort. Digits follow them, and then letters. */
  private static final String SIGNS = " !\"#$%&()*,./:;?@[\\]^_`{|}~+<=>";

  private Order() {}

  /** A blank is the 0, the empty text or the FALSE of whatever it meets. */
  public static int compare(Object left, Object right) {
    Object a = left instanceof Empty ? nothingLike(right) : left;
    Object b = right instanceof Empty ? nothingLike(left) : right;
    if (a instanceof Double x && b instanceof Double y) {
      return compare((double) x, (double) y);
    }
    if (a instanceof String x && b instanceof String y) {
      return compareTexts(x, y);
    }
    return a instanceof Boolean x && b instanceof Boolean y
        ? Boolean.compare(x, y)
        : Integer.compare(rank(a), rank(b));
  }

  public static int compare(double a, double b) {
    if (a == b) {
      return 0;
    }
    return Math.abs(a - b) > 2e-14 * Math.abs(a)
        ? Double.compare(a, b)
        : NumberComparer.compare(a, b);
  }

  /** Errors come after every other value, and blanks last. */
  public static int rank(Object value) {
    if (value instanceof Double) {
      return 0;
    }
    return value instanceof String
        ? 1
        : value instanceof Boolean ? 2 : value instanceof ErrorValue ? 3 : 4;
  }

  /** Values that count as the same in a lookup have equal keys. */
  public static Object key(Object value) {
    if (!(value instanceof String text)) {
      return value;
    }
    StringBuilder folded = new StringBuilder(text.length());
    text.codePoints()
        .forEach(c -> folded.appendCodePoint(Character.toLowerCase(Character.toUpperCase(c))));
    return folded.toString();
  }

  /** Whether {@link #compare} gives 0, which is far quicker to tell of two texts. */
  public static boolean same(Object left, Object right) {
    return left instanceof String a && right instanceof String b
        ? a.equalsIgnoreCase(b)
        : compare(left, right) == 0;
  }

  private static Object nothingLike(Object other) {
    return other instanceof String ? "" : other instanceof Boolean ? (Object) false : (Object) 0.0;
  }

  /** Hyphens, apostrophes and accents only break ties. */
  private static int compareTexts(String a, String b) {
    if (a.equalsIgnoreCase(b)) {
      return 0;
    }
    int plain = Arrays.compare(weights(a), weights(b));
    return plain != 0
        ? plain
        : a.length() != b.length() ? a.length() - b.length() : a.compareToIgnoreCase(b);
  }

  private static int[] weights(String text) {
    String letters = Normalizer.normalize(text, Normalizer.Form.NFD);
    int[] weights = new int[letters.length()];
    int count = 0;
    for (char c : letters.toCharArray()) {
      if (Character.isLetterOrDigit(c)) {
        weights[count++] = 2 * Character.MAX_VALUE + Character.toLowerCase(c);
      } else if (c != '-' && c != '\'' && Character.getType(c) != Character.NON_SPACING_MARK) {
        weights[count++] = SIGNS.indexOf(c) >= 0 ? SIGNS.indexOf(c) : SIGNS.length() + c;
      }
    }
    return Arrays.copyOf(weights, count);
  }
}
