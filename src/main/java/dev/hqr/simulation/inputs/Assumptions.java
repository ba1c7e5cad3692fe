package dev.hqr.simulation.inputs;

import dev.hqr.core.Checks;
import dev.hqr.math.InputException;
import dev.hqr.sheet.engine.Calculation;
import dev.hqr.sheet.engine.FormulaGraph;
import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.syntax.Node;
import dev.hqr.sheet.values.Coercion;
import dev.hqr.sheet.values.DateSystem;
import dev.hqr.sheet.values.Empty;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.sheet.values.Matrix;
import dev.hqr.sheet.values.NumberFormat;
import dev.hqr.sheet.values.TypedNumbers;
import dev.hqr.sheet.values.Unsupported;
import dev.hqr.simulation.trace.Trace;
import dev.hqr.simulation.trace.TracedValue;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Puts an input's distribution in words, such as "PERT: 80, 100, 140".
 *
 * @param atRest the workbook with every input at rest, which gives the arguments' values
 */
public record Assumptions(Trace trace, Calculation atRest) {
  private static final int MOST_LISTED = 6;
  private static final Pattern VENDOR = Pattern.compile("(?i)^(SIM\\.|Risk|Vose|Psi|CB\\.)");

  /** By the rest of an add-in's name, or the first word of one of Excel's inverse functions. */
  private static final Map<String, String> TITLES =
      Map.ofEntries(
          Map.entry("PERT", "PERT"),
          Map.entry("BETAPERT", "PERT"),
          Map.entry("TRIANG", "Triangle"),
          Map.entry("TRIANGULAR", "Triangle"),
          Map.entry("NORM", "Normal"),
          Map.entry("NORMS", "Normal"),
          Map.entry("NORM.S", "Normal"),
          Map.entry("LOGNORM", "Lognormal"),
          Map.entry("LOGNORM2", "Lognormal (log)"),
          Map.entry("LOGNORMAL.LOG", "Lognormal (log)"),
          Map.entry("GUESS", "P10, P50, P90"),
          Map.entry("BERNOULLI", "Event"),
          Map.entry("YESNO", "Event"),
          Map.entry("BINOM", "Binomial"),
          Map.entry("CRITBINOM", "Binomial"),
          Map.entry("T", "Student"),
          Map.entry("EXPON", "Exponential"),
          Map.entry("RANDBETWEEN", "Whole number"),
          Map.entry("INTEGER", "Whole number"),
          Map.entry("INTUNIFORM", "Whole number"));

  /** Its formula as typed, where there are no words for it. */
  public String of(InputCell input) {
    FormulaCell formula = Objects.requireNonNull(input.cells().owner());
    List<String> found = new ArrayList<>();
    try {
      collect(formula.formula().tree(), formula, found);
    } catch (Unsupported | ErrorValue.Raised | InputException noWords) {
      return input.formula();
    }
    // An event comes before its impact.
    found.sort(Comparator.comparing(text -> !text.startsWith("Event")));
    return found.isEmpty()
        ? input.formula()
        : found.stream().distinct().collect(Collectors.joining("; "));
  }

  private void collect(Node node, FormulaCell formula, List<String> found) {
    if (node instanceof Node.Call call) {
      List<Node> others = call.arguments().stream().filter(argument -> !isRand(argument)).toList();
      boolean ofRand = others.size() == call.arguments().size() - 1;
      if (ofRand && call.name().matches(".*INV|CRITBINOM")) {
        String family = call.name().replaceFirst("\\.?INV$", "");
        found.add(
            words(family.matches("LOG|LOGNORM") ? "LOGNORM2" : family, others, formula)
                + (others.isEmpty() ? "0, 1" : ""));
        return;
      }
      if (ofRand && call.name().matches(isRand(call.arguments().get(0)) ? "<=?" : ">=?")) {
        found.add(words("EVENT", others, formula));
        return;
      }
      if (RandomCalls.isDraw(call)) {
        if (call.name().matches("RAND|RANDARRAY|.*PATH")) {
          throw new Unsupported("a draw that the rest of its formula shapes");
        }
        found.add(
            words(
                VENDOR
                    .matcher(TypedFormulas.name(call.written().replaceFirst("^.*!", "")))
                    .replaceFirst(""),
                call.arguments(),
                formula));
        return;
      }
    }
    node.children().forEach(child -> collect(child, formula, found));
  }

  private static boolean isRand(Node node) {
    return node instanceof Node.Call call && call.name().equals("RAND");
  }

  private String words(String family, List<Node> arguments, FormulaCell formula) {
    String key = family.toUpperCase(Locale.ROOT);
    String title =
        TITLES.getOrDefault(
            key,
            family.equals(key)
                ? key.charAt(0) + key.substring(1).toLowerCase(Locale.ROOT)
                : family);
    List<String> shown = new ArrayList<>();
    for (Node argument : arguments) {
      String property =
          argument instanceof Node.Call call && !RandomCalls.isDraw(call)
              ? RandomCalls.plainName(call)
              : "";
      if (property.matches("(RISK|PSI)(TRUNCATE|SHIFT)")) {
        shown.add(
            words(
                    property.endsWith("SHIFT") ? "shifted by" : "cut off at",
                    argument.children(),
                    formula)
                .replace(":", ""));
      } else if (!property.matches("(RISK|PSI).*")) {
        shown.add(value(argument, formula, title.equals("Event")));
      }
    }
    return title + ": " + String.join(", ", shown).replaceFirst("(, none)+$", "");
  }

  private String value(Node argument, FormulaCell formula, boolean chance) {
    List<Ref> used = new FormulaGraph(trace.book()).references(argument, formula.cell());
    boolean random =
        argument.contains(node -> node instanceof Node.Call call && RandomCalls.isDraw(call))
            || used.stream()
                .flatMap(range -> range.used().stream())
                .flatMap(Ref::cells)
                .anyMatch(cell -> trace.value(cell) instanceof TracedValue);
    if (random) {
      return argument instanceof Node.Area ? "as in " + used.get(0) : "a random value";
    }
    boolean percent = chance || argument instanceof Node.Call call && call.name().equals("%");
    Object value = atRest.evaluate(formula, argument);
    if (value instanceof Ref range) {
      return listed(
          range.used().stream()
              .flatMap(Ref::cells)
              .filter(cell -> !(atRest.known(cell) instanceof Empty))
              .map(cell -> text(atRest.known(cell), trace.book().format(cell), percent))
              .toList());
    }
    return value instanceof Matrix array
        ? listed(
            IntStream.range(0, (int) array.size())
                .mapToObj(i -> text(array.get(i), "General", percent))
                .toList())
        : text(value, used.isEmpty() ? "General" : trace.book().format(used.get(0)), percent);
  }

  private static String listed(List<String> values) {
    if (values.size() < 2) {
      return values.isEmpty() ? "none" : values.get(0);
    }
    return values.size() > MOST_LISTED
        ? Checks.show(values.size()) + " values"
        : "(" + String.join(" / ", values) + ")";
  }

  /** In its cell's format, unless that would round away what was assumed. */
  private String text(Object value, String format, boolean percent) {
    if (!(ErrorValue.pass(value) instanceof Double number)) {
      return value instanceof Empty ? "none" : Coercion.text(value);
    }
    DateSystem dates = trace.book().settings().dates();
    String own = format.replace("* ", "");
    if (!own.equalsIgnoreCase("General") && (!percent || own.contains("%"))) {
      String shown = NumberFormat.apply(own, number, dates).strip();
      if (NumberFormat.showsDate(own)
          || Math.abs(TypedNumbers.read(shown, dates).orElse(Double.NaN) - number)
              <= 0.002 * Math.abs(number)) {
        return shown;
      }
    }
    boolean inPercent = percent || own.contains("%");
    double scaled = inPercent ? 100 * number : number;
    return (Math.abs(scaled) >= 1000
            ? Checks.show(Math.rint(scaled))
            : new BigDecimal(scaled, new MathContext(4)).stripTrailingZeros().toPlainString())
        + (inPercent ? "%" : "");
  }
}
