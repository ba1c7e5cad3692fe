package dev.hqr.report.html;

/** Elements of HTML or SVG. Text and attributes are always escaped. */
final class Markup {
  private final StringBuilder out = new StringBuilder();

  /**
   * @param attributes names and values in turn
   */
  Markup open(String tag, Object... attributes) {
    out.append('<').append(tag);
    for (int i = 0; i < attributes.length; i += 2) {
      Object value = attributes[i + 1];
      out.append(' ')
          .append(attributes[i])
          .append("=\"")
          .append(escaped(value instanceof Double number ? number(number) : value.toString()))
          .append('"');
    }
    out.append('>');
    return this;
  }

  Markup close(String tag) {
    out.append("</").append(tag).append(">\n");
    return this;
  }

  Markup text(String text) {
    out.append(escaped(text));
    return this;
  }

  Markup element(String tag, String text, Object... attributes) {
    return open(tag, attributes).text(text).close(tag);
  }

  /** A coordinate, to a tenth of a pixel. */
  static String number(double value) {
    return Double.toString(Math.round(10 * value) / 10.0);
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replaceAll("\\p{Cc}", " ");
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
