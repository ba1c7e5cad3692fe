package dev.hqr.simulation.inputs;

import dev.hqr.functions.SheetFunctions;
import dev.hqr.sheet.calling.Builtin;
import dev.hqr.sheet.model.FormulaCell;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Formulas as their author typed them, without the marks that a file adds. */
public final class TypedFormulas {
  /** Text, a sheet's name in quotes, or a function's name with its bracket. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "\"[^\"]*\"|'[^']*'(?!![\\w.]+\\()|(?:'[^']*'!|\\[\\d+]!)?([\\w.]+)\\(|_xlpm\\.",
          Pattern.CASE_INSENSITIVE);

  private TypedFormulas() {}

  public static String of(FormulaCell formula) {
    String text = formula.formula().textAt(formula.cell().top(), formula.cell().left());
    return "="
        + TOKEN
            .matcher(text)
            .replaceAll(
                found ->
                    Matcher.quoteReplacement(
                        found.group(1) != null
                            ? name(found.group(1)) + "("
                            : found.group().matches("[\"'].*") ? found.group() : ""))
            .replaceAll("\\bANCHORARRAY\\(([^()]+)\\)", "$1#")
            .replaceAll("\\bSINGLE\\(([^()]+)\\)", "@$1")
            .strip();
  }

  /** A function's name, from the way that a file writes it. */
  static String name(String written) {
    String capitals = written.toUpperCase(Locale.ROOT);
    return Optional.of(capitals)
        .filter(own -> own.startsWith("_XLDUDF_") || own.startsWith("DEV.HQR."))
        .flatMap(SheetFunctions::find)
        .map(Builtin::name)
        .orElse(written.replaceFirst("(?i)^(_xl(l|fn|ws|udf|pm)\\.|_xldudf_)+", ""));
  }
}
