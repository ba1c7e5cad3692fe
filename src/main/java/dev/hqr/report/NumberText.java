package dev.hqr.report;

import dev.hqr.core.Checks;
import dev.hqr.sheet.values.DateSystem;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.sheet.values.NumberFormat;
import dev.hqr.sheet.values.Unsupported;
import dev.hqr.statistics.Figure;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Numbers as a reader wants them: in the cell's own format, or to a few digits. */
public final class NumberText {

  private static final int MOST_DIGITS = 8;

  private NumberText() {}

  /** A cell's own format, unless it has none or would hide a spread of this size. */
  public static String telling(String format, double mean, double sd) {
    // The padding of an accounting format would put its sign beside the last column's number.
    String own = format.replace("* ", "");
    if (!own.equalsIgnoreCase("General")
        && own.matches(".*[0#dy].*")
        && Double.isFinite(mean)
        && (sd == 0
            || !text(mean, own).equals(text(mean + sd / 5, own))
                && !text(mean, own).equals(text(mean - sd / 5, own)))) {
      return own;
    }
    double size = sd > 0 ? sd : Math.abs(mean);
    if (size > 0 && (size < 1e-5 || size > 1e13)) {
      return "0.000E+00";
    }
    boolean percent = own.endsWith("%");
    int decimals =
        size > 0 ? (int) Math.max(0, (percent ? 1 : 3) - Math.floor(Math.log10(size))) : 0;
    return fixed(decimals) + (percent ? "%" : "");
  }

  private static String fixed(int decimals) {
    return "#,##0" + (decimals > 0 ? "." + "0".repeat(decimals) : "");
  }

  /** The format that ends at an error's second digit, or at the value's eighth. */
  public static String toError(double value, double error) {
    double size = Math.max(Math.abs(value), Double.isNaN(error) ? 0 : error);
    if (size > 0 && (size < 1e-6 || size > 1e13)) {
      return "0.000E+00";
    }
    return fixed(size == 0 ? 0 : decimals(size, error));
  }

  private static int decimals(double size, double error) {
    double most = MOST_DIGITS - 1 - Math.floor(Math.log10(size));
    return (int) Math.max(0, error > 0 ? Math.min(most, 1 - Math.floor(Math.log10(error))) : most);
  }

  /** A value, its standard error and its interval, as cells that are rounded to that error. */
  public static List<Object> rounded(List<Object> row) {
    String format =
        toError((Double) row.get(0), row.get(1) instanceof Double error ? error : Double.NaN);
    return IntStream.range(0, row.size())
        .mapToObj(
            i ->
                row.get(i) instanceof Double number
                    ? new Table.Formatted(
                        number,
                        i != 1
                            ? format
                            : number > 0 && number < 1e-6 ? "0.0E+00" : toError(number, number))
                    : row.get(i))
        .toList();
  }

  /** Such as "10.4506 ± 0.0021". An error that is finer than the digits shown is called so. */
  public static String withError(double value, double reach) {
    String shown = text(value, toError(value, reach));
    if (!(reach > 0)) {
      return shown;
    }
    double last = Math.pow(10, -decimals(Math.max(Math.abs(value), reach), reach));
    return shown + " ± " + (reach < last / 2 ? "under " + digits(last, 1) : digits(reach, 2));
  }

  /** Empty text for NaN. */
  public static String text(double value, String format) {
    try {
      return Double.isNaN(value)
          ? ""
          : NumberFormat.apply(format, value, DateSystem.FROM_1900).strip();
    } catch (ErrorValue.Raised | Unsupported unreadable) {
      return digits(value, 6);
    }
  }

  public static String digits(double value, int count) {
    BigDecimal rounded = new BigDecimal(value, new MathContext(count)).stripTrailingZeros();
    return Math.abs(value) < 1e-6 || Math.abs(value) > 1e15
        ? rounded.toString()
        : rounded.scale() <= 0 ? Checks.show(rounded.doubleValue()) : rounded.toPlainString();
  }

  /** How far an interval reaches, in percent for an output that is shown so. */
  public static String reach(Figure figure, String format) {
    boolean percent = format.contains("%");
    return Double.isFinite(figure.halfWidth())
        ? "± " + digits(figure.halfWidth() * (percent ? 100 : 1), 2) + (percent ? "%" : "")
        : "";
  }

  /** Such as "Profit (Model!B20)". */
  public static String title(String name, String cell) {
    return name.isEmpty() ? cell : name + " (" + cell + ")";
  }

  /** The names of some cells, each with its address only if it has no name of its own. */
  public static <T> List<String> titles(
      List<T> cells, Function<T, String> name, Function<T, String> address) {
    Map<String, Long> uses =
        cells.stream().collect(Collectors.groupingBy(name, Collectors.counting()));
    return cells.stream()
        .map(
            cell ->
                name.apply(cell).isEmpty() || uses.getOrDefault(name.apply(cell), 0L) > 1
                    ? title(name.apply(cell), address.apply(cell))
                    : name.apply(cell))
        .toList();
  }

  /** A chance for a sentence. A rare case is not rounded to none. */
  public static String chance(double share) {
    if (share > 0 && share < 0.001) {
      return "under 0.1%";
    }
    return share < 1 && share > 0.999 ? "over 99.9%" : text(share, "0.0%").replace(".0%", "%");
  }

  /** Such as "A, B and C". */
  public static String listed(List<String> items) {
    int last = items.size() - 1;
    String mark = items.stream().anyMatch(item -> item.contains(", ")) ? ";" : ",";
    boolean clear = mark.equals(",") && items.stream().noneMatch(item -> item.contains(" and "));
    return last < 1
        ? String.join("", items)
        : String.join(mark + " ", items.subList(0, last))
            + (clear ? "" : mark)
            + " and "
            + items.get(last);
  }

  /** A format for an axis whose ticks are this far apart, with no more decimals than they need. */
  public static String forTicks(String format, double step) {
    if (NumberFormat.showsDate(format)) {
      return step < 1 ? format : "d mmm yy";
    }
    if (format.contains("E") || format.matches(".*[0#],[^0#].*|.*,")) {
      return format;
    }
    double shown = format.contains("%") ? 100 * step : step;
    int decimals = (int) Math.max(0, Math.ceil(-Math.log10(shown) - 1e-9));
    return format.equals("General")
        ? (decimals > 8 || step > 1e12 ? "0.00E+00" : fixed(decimals))
        : format.replaceAll(
            "(?<!\\$-\\w{0,8})0(\\.0+)?(?![0#\\w])",
            decimals == 0 ? "0" : "0." + "0".repeat(decimals));
  }

  /** A number, or its text, in percent. */
  public static String percent(Object number) {
    return new BigDecimal(number.toString(), new MathContext(12))
            .movePointRight(2)
            .stripTrailingZeros()
            .toPlainString()
        + "%";
  }
}
