package dev.hqr.simulation.inputs;

import dev.hqr.sheet.calling.Args;
import dev.hqr.sheet.calling.Lifting;
import dev.hqr.sheet.engine.Evaluator;
import dev.hqr.sheet.library.Library;
import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.syntax.Node;
import dev.hqr.sheet.values.Empty;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.sheet.values.Matrix;
import dev.hqr.sheet.values.Unsupported;
import dev.hqr.simulation.trace.Declarations;
import dev.hqr.simulation.trace.StepFactory;
import dev.hqr.simulation.trace.Trace;
import dev.hqr.simulation.trace.TracedValue;
import dev.hqr.statistics.Statistic;
import java.util.EnumSet;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads other add-ins' statistics of a whole simulation, such as RiskMean.
 *
 * @param scenario the one that is meant where a call names none
 */
public record StatisticCalls(StepFactory steps, Declarations declarations, int scenario) {
  private static final Pattern NAME =
      Pattern.compile(
          "(?:RISK(?:THEO)?|PSI|VOSESIM)(MEAN|STDD?EV|VARIANCE|SKEWNESS|KURTOSIS|MIN|MAX|MODE|MEDIAN|RANGE|PERCENTILED?|PTOX|QTOX|XTOP|XTOQ|TARGETD?|PROBABILITY|DATA|CIMEAN|SEMI.*|MEANABSDEV|[BC]VARX?|STDERROFMEAN|COEFFOFVARIATION)");

  /**
   * Stands in a goal or a constraint for a statistic's name and its subject. No workbook can hold
   * it.
   */
  public static final String OWN = "(statistic)";

  /** What does not vary is its own mean, percentile or tail. */
  Object own(Evaluator evaluator, Args given) {
    Statistic statistic = Statistic.parse((String) given.get(0));
    Object subject = Lifting.single(given.get(1), evaluator, true);
    if (subject instanceof Matrix) {
      throw new Unsupported("a statistic of several cells at once");
    }
    if (subject instanceof TracedValue value && value.isRandom()) {
      evaluator.markVolatile();
      return steps.summary(evaluator.cell(), statistic, traces -> subject);
    }
    boolean spread =
        EnumSet.of(
                Statistic.Kind.SD,
                Statistic.Kind.SKEWNESS,
                Statistic.Kind.KURTOSIS,
                Statistic.Kind.ERRORS)
            .contains(statistic.kind());
    return evaluator.call(Library.get("*"), subject, spread ? 0.0 : 1.0);
  }

  static boolean knows(String name) {
    return NAME.matcher(name).matches();
  }

  /** Null for any other function. */
  @Nullable Object call(Evaluator evaluator, String name, Node.Call call, Args given) {
    Matcher parts = NAME.matcher(name);
    if (!parts.matches()) {
      return null;
    }
    evaluator.markVolatile();
    if (given.get(0) instanceof Ref output && output.isCell() && !name.startsWith("RISKTHEO")) {
      declarations.outputs().add(output);
    }
    Object figure =
        switch (parts.group(1)) {
          case "MEAN" -> of(evaluator, Statistic.Kind.MEAN, given);
          case "STDEV", "STDDEV" -> of(evaluator, Statistic.Kind.SD, given);
          case "VARIANCE" ->
              evaluator.call(Library.get("^"), of(evaluator, Statistic.Kind.SD, given), 2.0);
          case "SKEWNESS" -> of(evaluator, Statistic.Kind.SKEWNESS, given);
          case "KURTOSIS" -> of(evaluator, Statistic.Kind.KURTOSIS, given);
          case "MEDIAN" -> of(evaluator, Statistic.percentile(50), given, 1, (trace, x) -> x);
          case "PERCENTILE", "PTOX" -> percentile(evaluator, given, false);
          case "PERCENTILED", "QTOX" -> percentile(evaluator, given, true);
          case "TARGET", "XTOP", "PROBABILITY" -> chance(evaluator, given, "<=");
          case "TARGETD", "XTOQ" -> chance(evaluator, given, ">");
          default -> null;
        };
    return figure == null ? steps.refused(evaluator.cell(), call.shown(), true) : figure;
  }

  private @Nullable Object percentile(Evaluator evaluator, Args given, boolean descending) {
    return Lifting.single(given.get(1), evaluator, false) instanceof Double level
            && level > 0
            && level < 1
        ? of(
            evaluator,
            Statistic.percentile(100 * (descending ? 1 - level : level)),
            given,
            2,
            (trace, x) -> x)
        : null;
  }

  /** The product fails for text, so that a trial with no number is not counted. */
  private Object chance(Evaluator evaluator, Args given, String comparison) {
    Object target = Lifting.single(given.get(1), evaluator, false);
    FormulaCell cell = evaluator.cell();
    return of(
        evaluator,
        Statistic.of(Statistic.Kind.MEAN),
        given,
        2,
        (trace, x) ->
            trace.call(
                cell,
                comparison,
                trace.call(cell, "*", x, 1.0),
                trace.call(cell, "*", target, 1.0)));
  }

  private Object of(Evaluator evaluator, Statistic.Kind kind, Args given) {
    return of(evaluator, Statistic.of(kind), given, 1, (trace, x) -> x);
  }

  /**
   * The cell is not read yet, since it may be in another scenario.
   *
   * @param place of the argument that numbers the scenario
   */
  private Object of(
      Evaluator evaluator,
      Statistic statistic,
      Args given,
      int place,
      BiFunction<Trace, Object, Object> change) {
    Object source = given.get(0);
    Object number = Lifting.single(given.get(place), evaluator, false);
    boolean own = number instanceof Empty;
    if (!own && !(number instanceof Double)
        || given.count() > place + 1
        || source instanceof Ref range && !range.isCell()
        || evaluator.calculation().nesting().recalculation() != 0) {
      throw new Unsupported("an add-in's statistic with these arguments, or within a data table");
    }
    int index = own ? scenario : ((Double) number).intValue() - 1;
    return steps.summary(
        evaluator.cell(),
        statistic,
        traces -> {
          if (index < 0 || index >= traces.size()) {
            return ErrorValue.NA;
          }
          Trace trace = traces.get(index);
          Object named =
              source instanceof String name
                  ? trace.declarations().names().entrySet().stream()
                      .filter(entry -> entry.getValue().equalsIgnoreCase(name))
                      .<Object>map(Map.Entry::getKey)
                      .findAny()
                      .orElse(ErrorValue.NA)
                  : source;
          Object value = named instanceof Ref cell ? trace.value(cell) : named;
          return value instanceof Unsupported ? value : change.apply(trace, value);
        });
  }
}
