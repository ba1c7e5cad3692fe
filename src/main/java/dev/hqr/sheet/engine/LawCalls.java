package dev.hqr.sheet.engine;

import dev.hqr.core.Names;
import dev.hqr.distributions.Family;
import dev.hqr.distributions.Law;
import dev.hqr.distributions.LawArguments;
import dev.hqr.distributions.QuantileTable;
import dev.hqr.math.Hashing;
import dev.hqr.math.InputException;
import dev.hqr.sheet.calling.Builtin;
import dev.hqr.sheet.calling.Lifting;
import dev.hqr.sheet.calling.Signature;
import dev.hqr.sheet.calling.Varying;
import dev.hqr.sheet.library.Library;
import dev.hqr.sheet.syntax.Node;
import dev.hqr.sheet.values.Coercion;
import dev.hqr.sheet.values.DateSystem;
import dev.hqr.sheet.values.Empty;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.sheet.values.Matrix;
import dev.hqr.sheet.values.TypedNumbers;
import dev.hqr.sheet.values.Unsupported;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a call of a distribution, SIM's or another add-in's, into a value that varies. */
final class LawCalls {
  /** Properties that change no draw. */
  private static final Pattern IDLE =
      Pattern.compile(
          "RISK(STATIC|UNITS|CATEGORY|FIT|FITINFO|COLLECT|LIBRARY|SEED|ISDATE|ISDISCRETE)|PSI(NAME|BASECASE)");

  private static final int MOST_CLAIMS = 1_000_000;

  private final Tracer tracer;
  private final Markings markings;

  /** So that a law that many cells share is tabulated once. */
  private final Map<List<Object>, Law> laws = new HashMap<>();

  LawCalls(Tracer tracer, Markings markings) {
    this.tracer = tracer;
    this.markings = markings;
  }

  /** Another add-in's call, whose arguments may include properties. */
  Object draw(
      Evaluator evaluator,
      String name,
      AddInLaws.Form form,
      Node.Call call,
      Function<Node, Object> evaluate) {
    List<Object> given = new ArrayList<>();
    Map<String, List<Object>> properties = new HashMap<>();
    for (Node argument : call.arguments()) {
      String property = argument instanceof Node.Call inner ? RandomCalls.plainName(inner) : "";
      if (property.matches("RISK(TRUNCATE|SHIFT|NAME|CORRMAT)")) {
        properties.put(property, argument.children().stream().map(evaluate).toList());
      } else if (!IDLE.matcher(property).matches()) {
        given.add(evaluate.apply(argument));
      }
    }
    Object own =
        name.startsWith("VOSE") && given.size() == form.most() + 1
            ? given.remove(form.most())
            : Empty.OMITTED;
    checkCount(call, given.size(), form);
    Object chance =
        own == Empty.OMITTED ? tracer.draw(evaluator) : Lifting.single(own, evaluator, false);
    List<Object> bounds = properties.getOrDefault("RISKTRUNCATE", List.of());
    given.addAll(
        Stream.concat(bounds.stream(), Stream.generate(() -> Empty.OMITTED)).limit(2).toList());
    given.add(
        properties.getOrDefault("RISKSHIFT", List.of()).stream().findFirst().orElse(Empty.OMITTED));
    properties
        .getOrDefault("RISKNAME", List.of())
        .forEach(label -> markings.name(evaluator, label));
    if (properties.containsKey("RISKCORRMAT")) {
      markings.correlate(evaluator, (Varying) chance, properties.get("RISKCORRMAT"));
    }
    return quantile(evaluator, name, form, given, chance);
  }

  static void checkCount(Node.Call call, int count, AddInLaws.Form form) {
    if (count < form.least() || count > form.most()) {
      throw new Unsupported(
          Evaluator.shown(call)
              + " with "
              + count
              + " arguments, where it takes "
              + form.least()
              + (form.most() > form.least() ? " to " + form.most() : ""));
    }
  }

  /** The parameters are followed by three more values: the two bounds and the shift. */
  Object quantile(
      Evaluator evaluator, String name, AddInLaws.Form form, List<Object> given, Object chance) {
    Object[][] slots =
        given.stream().map(argument -> slots(evaluator.matrix(argument))).toArray(Object[][]::new);
    List<Varying> needs =
        Stream.concat(Stream.of(chance), Arrays.stream(slots).flatMap(Arrays::stream))
            .filter(Varying.class::isInstance)
            .map(Varying.class::cast)
            .toList();
    Object[] shift = slots[slots.length - 1];
    Function<Function<Varying, Object>, Law> maker =
        trial -> {
          double[][] lists = new double[slots.length - 3][];
          Arrays.setAll(lists, i -> numbers(slots[i], trial));
          Law law = form.maker().apply(new LawArguments(lists));
          boolean plain =
              slots[lists.length][0] == Empty.BLANK && slots[lists.length + 1][0] == Empty.BLANK;
          return plain
              ? law
              : Family.bounded(
                  law,
                  new LawArguments(
                      numbers(slots[lists.length], trial), numbers(slots[lists.length + 1], trial)),
                  0);
        };
    Law fixed =
        needs.equals(List.of(chance))
            ? fixed(List.of(name, Arrays.stream(slots).map(List::of).toList()), maker)
            : null;
    Varying.Rule rule =
        trial -> {
          try {
            double u = numbers(new Object[] {chance}, trial)[0];
            ErrorValue.NUM.unless(u > 0 && u < 1);
            return Coercion.result((fixed == null ? maker.apply(trial) : fixed).quantile(u));
          } catch (ErrorValue.Raised raised) {
            return raised.error();
          }
        };
    Varying value =
        tracer.make(
            evaluator.cell(),
            fixed == null ? new Varying.Applied(name, List.of()) : new Varying.Quantile(fixed),
            needs,
            rule);
    return shift[0] == Empty.BLANK ? value : evaluator.call(Library.get("+"), value, shift[0]);
  }

  /** Null if the parameters are bad, which matters only in a trial that takes the draw. */
  private @Nullable Law fixed(List<Object> key, Function<Function<Varying, Object>, Law> maker) {
    try {
      return laws.computeIfAbsent(key, absent -> maker.apply(Varying::sample));
    } catch (InputException | ErrorValue.Raised bad) {
      return null;
    }
  }

  private static Object[] slots(Matrix values) {
    Matrix.checkSize(values.distinctRows(), values.columns());
    return IntStream.range(0, values.distinctRows() * values.columns())
        .mapToObj(values::get)
        .toArray();
  }

  /** Each as a number, with NaN for a blank. */
  static double[] numbers(Object[] slots, Function<Varying, Object> trial) {
    double[] numbers = new double[slots.length];
    for (int i = 0; i < slots.length; i++) {
      Object value =
          ErrorValue.pass(slots[i] instanceof Varying varying ? trial.apply(varying) : slots[i]);
      if (value instanceof String text && !text.isBlank()) {
        numbers[i] =
            TypedNumbers.read(text, DateSystem.FROM_1900)
                .orElseThrow(
                    () ->
                        new InputException(
                            "An argument must be a number, but is " + Names.quote(text) + "."));
      } else {
        numbers[i] =
            value instanceof Empty || value instanceof String
                ? Double.NaN
                : Coercion.number(value, DateSystem.FROM_1900);
      }
    }
    return numbers;
  }

  /** The sum of so many claims. The first is the given draw, and the rest are hashed from it. */
  Object compound(Evaluator evaluator, List<Object> arguments) {
    Object[] given =
        arguments.stream().map(argument -> Lifting.single(argument, evaluator, false)).toArray();
    Object claim = given.length > 1 ? given[1] : ErrorValue.VALUE;
    Law law =
        claim instanceof Varying varying && varying.operation() instanceof Varying.Quantile own
            ? own.law()
            : null;
    if (law == null && !(claim instanceof Double) || given.length > 4) {
      throw new Unsupported(
          "RiskCompound with a severity that is not one distribution with fixed parameters");
    }
    QuantileTable claims = law == null ? chance -> (Double) claim : QuantileTable.of(law);
    given[1] = tracer.draw(evaluator);
    return evaluator.call(
        new Builtin(
            "RISKCOMPOUND",
            new Signature("nn|nn"),
            a -> {
              ErrorValue.NUM.unless(a.notNegative(0) <= MOST_CLAIMS);
              long key = Double.doubleToLongBits(a.number(1));
              double least = a.has(2) ? 0 : Double.NEGATIVE_INFINITY;
              return IntStream.range(0, a.whole(0))
                  .mapToDouble(
                      k ->
                          claims.quantile(
                              k == 0 ? a.number(1) : Hashing.unit(Hashing.child(key, k))))
                  .map(
                      size ->
                          Math.min(
                              Math.max(least, size - a.number(2, 0)),
                              a.number(3, Double.POSITIVE_INFINITY)))
                  .sum();
            }),
        given);
  }
}
