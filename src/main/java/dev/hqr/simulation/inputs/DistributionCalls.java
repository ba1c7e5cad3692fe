package dev.hqr.simulation.inputs;

import dev.hqr.core.Checks;
import dev.hqr.core.Names;
import dev.hqr.distributions.Distribution;
import dev.hqr.distributions.DistributionArguments;
import dev.hqr.distributions.Family;
import dev.hqr.distributions.FromPercentiles;
import dev.hqr.distributions.QuantileTable;
import dev.hqr.math.Hashing;
import dev.hqr.math.InputException;
import dev.hqr.sheet.calling.Builtin;
import dev.hqr.sheet.calling.Lifting;
import dev.hqr.sheet.calling.Signature;
import dev.hqr.sheet.engine.Evaluator;
import dev.hqr.sheet.library.Library;
import dev.hqr.sheet.syntax.Node;
import dev.hqr.sheet.values.Coercion;
import dev.hqr.sheet.values.DateSystem;
import dev.hqr.sheet.values.Empty;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.sheet.values.Matrix;
import dev.hqr.sheet.values.TypedNumbers;
import dev.hqr.sheet.values.Unsupported;
import dev.hqr.simulation.trace.Declarations;
import dev.hqr.simulation.trace.StepFactory;
import dev.hqr.simulation.trace.TracedValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a call of a distribution, SIM's or another add-in's, into a value that varies. */
final class DistributionCalls {
  /** Properties that change no draw. */
  private static final Pattern IDLE =
      Pattern.compile(
          "RISK(STATIC|UNITS|CATEGORY|FIT|FITINFO|COLLECT|LIBRARY|SEED|ISDATE|ISDISCRETE)|PSI(NAME|BASECASE)");

  /** Properties that do. */
  private static final Pattern ACTIVE =
      Pattern.compile(
          "RISK(SHIFT|TRUNCATE.*|CORRMAT|LOCK|DEPC|INDEPC|COPULA)|PSI(SHIFT|TRUNCATE.*|CENSOR|LOCK|CORR.*)");

  private static final String SHIFT = "RISKSHIFT";
  private static final String TRUNCATE = "RISKTRUNCATE";
  private static final String CORRELATE = "RISKCORRMAT";
  private static final int MOST_CLAIMS = 1_000_000;

  private final StepFactory steps;
  private final Function<Evaluator, Object> draws;
  private final Declarations declarations;
  private final Known known;
  private final boolean resting;

  /**
   * What a trace has found out, which the calculations that check it share.
   *
   * @param distributions so that a distribution that many cells share is tabulated once
   * @param severities of each compound sum, by its site
   * @param pathSites of the draws that the assets of a process share
   */
  record Known(
      Map<List<Object>, Distribution> distributions,
      Map<Long, QuantileTable> severities,
      Map<List<Object>, Long> pathSites) {
    Known() {
      this(new HashMap<>(), new HashMap<>(), new HashMap<>());
    }
  }

  /** A call's own arguments, and those of each of its properties that matters. */
  private record Given(List<Object> arguments, Map<String, List<Object>> properties) {
    Object shift() {
      return properties.getOrDefault(SHIFT, List.of()).stream().findFirst().orElse(Empty.OMITTED);
    }
  }

  DistributionCalls(
      StepFactory steps,
      Function<Evaluator, Object> draws,
      Declarations declarations,
      Known known,
      boolean resting) {
    this.resting = resting;
    this.steps = steps;
    this.draws = draws;
    this.declarations = declarations;
    this.known = known;
  }

  Known known() {
    return known;
  }

  /** Takes the name, and refuses any property that would change the draws and is not allowed. */
  private Given given(
      Evaluator evaluator, Node.Call call, Function<Node, Object> evaluate, Set<String> allowed) {
    Given given = new Given(new ArrayList<>(), new HashMap<>());
    for (Node argument : call.arguments()) {
      String property = argument instanceof Node.Call inner ? RandomCalls.plainName(inner) : "";
      if (property.equals("RISKNAME")) {
        argument.children().forEach(label -> declarations.name(evaluator, evaluate.apply(label)));
      } else if (allowed.contains(property)) {
        if (given.properties.put(property, argument.children().stream().map(evaluate).toList())
            != null) {
          throw new Unsupported(((Node.Call) argument).shown() + " twice in one call");
        }
      } else if (ACTIVE.matcher(property).matches()) {
        throw new Unsupported(((Node.Call) argument).shown() + " inside " + call.shown());
      } else if (!IDLE.matcher(property).matches()) {
        given.arguments.add(evaluate.apply(argument));
      }
    }
    return given;
  }

  private static Object shifted(Evaluator evaluator, Object value, Object shift) {
    return shift instanceof Empty ? value : evaluator.call(Library.get("+"), value, shift);
  }

  /** RiskMakeInput: a formula that is to be reported as an input. */
  Object madeInput(Evaluator evaluator, Node.Call call, Function<Node, Object> evaluate) {
    Given given = given(evaluator, call, evaluate, Set.of(SHIFT));
    checkCount(call, given.arguments.size(), 1, 1);
    return shifted(evaluator, given.arguments.get(0), given.shift());
  }

  /** Another add-in's call, whose arguments may include properties. */
  Object draw(
      Evaluator evaluator,
      String name,
      AddInDistributions.Form form,
      Node.Call call,
      Function<Node, Object> evaluate) {
    for (Node argument : call.arguments()) {
      if (resting
          && argument instanceof Node.Call property
          && RandomCalls.plainName(property).equals("RISKSTATIC")
          && property.arguments().size() == 1) {
        return evaluate.apply(property.arguments().get(0));
      }
    }
    Given read = given(evaluator, call, evaluate, Set.of(SHIFT, TRUNCATE, CORRELATE));
    List<Object> given = read.arguments;
    Map<String, List<Object>> properties = read.properties;

    Object own =
        name.startsWith("VOSE") && given.size() == form.most() + 1
            ? given.remove(form.most())
            : Empty.OMITTED;
    if (name.startsWith("CB.") && given.size() > form.most() && given.size() <= form.most() + 3) {
      // Crystal Ball's own arguments may be followed by a low cut-off, a high one, and a name.
      List<Object> more = given.subList(form.most(), given.size());
      properties.put(TRUNCATE, List.copyOf(more));
      more.stream().skip(2).forEach(label -> declarations.name(evaluator, label));
      more.clear();
    }
    checkCount(call, given.size(), form.least(), form.most());
    readTypes(evaluator, call, form, given);
    if (!form.assumed().isEmpty()) {
      declarations
          .readings()
          .putIfAbsent(
              name,
              call.shown()
                  + "'s arguments are read as: "
                  + form.assumed()
                  + ". That was not checked against its vendor's help.");
    }
    Object chance =
        own == Empty.OMITTED ? draws.apply(evaluator) : Lifting.single(own, evaluator, false);
    List<Object> bounds = properties.getOrDefault(TRUNCATE, List.of());
    given.addAll(
        Stream.concat(bounds.stream(), Stream.generate(() -> Empty.OMITTED)).limit(2).toList());
    given.add(read.shift());
    if (properties.containsKey(CORRELATE) && chance instanceof TracedValue draw) {
      declarations.correlate(evaluator, draw, properties.get(CORRELATE));
    }
    return quantile(evaluator, name, form, given, chance);
  }

  /** Puts numbers in place of an Alt form's names of parameters. */
  private static void readTypes(
      Evaluator evaluator, Node.Call call, AddInDistributions.Form form, List<Object> given) {
    FromPercentiles family = form.alternate();
    for (int i = 0; family != null && i < given.size(); i += 2) {
      Object type = Lifting.single(given.get(i), evaluator, false);
      try {
        if (type instanceof String text) {
          given.set(
              i, TypedNumbers.read(text, evaluator.dates()).orElseGet(() -> family.code(text)));
        } else if (type instanceof Double chance) {
          Checks.between("A percentile", chance, 0, 1);
        }
      } catch (InputException bad) {
        throw new Unsupported(
            call.shown()
                + " as it is written. "
                + String.valueOf(bad.getMessage()).replaceFirst("\\.$", ""));
      }
    }
  }

  static void checkCount(Node.Call call, int count, int least, int most) {
    if (count < least || count > most) {
      throw new Unsupported(
          call.shown()
              + " with "
              + count
              + " arguments, where it takes "
              + least
              + (most > least ? " to " + most : ""));
    }
  }

  /** The parameters are followed by three more values: the two bounds and the shift. */
  Object quantile(
      Evaluator evaluator,
      String name,
      AddInDistributions.Form form,
      List<Object> given,
      Object chance) {
    Object[][] slots =
        given.stream().map(argument -> slots(evaluator.matrix(argument))).toArray(Object[][]::new);
    List<TracedValue> needs =
        Stream.concat(
                Stream.of(chance),
                Arrays.stream(slots, 0, slots.length - 1).flatMap(Arrays::stream))
            .filter(TracedValue.class::isInstance)
            .map(TracedValue.class::cast)
            .toList();
    Object[] shift = slots[slots.length - 1];
    Function<Function<TracedValue, Object>, Distribution> maker =
        trial -> {
          double[][] lists = new double[slots.length - 3][];
          Arrays.setAll(lists, i -> numbers(slots[i], trial));
          Distribution distribution = form.maker().apply(new DistributionArguments(lists));
          boolean plain =
              slots[lists.length][0] == Empty.BLANK && slots[lists.length + 1][0] == Empty.BLANK;
          return plain
              ? distribution
              : Family.bounded(
                  distribution,
                  new DistributionArguments(
                      numbers(slots[lists.length], trial), numbers(slots[lists.length + 1], trial)),
                  0);
        };
    Distribution fixed =
        needs.equals(List.of(chance))
            ? fixed(List.of(name, Arrays.stream(slots).map(List::of).toList()), maker)
            : null;
    TracedValue.Rule rule =
        trial -> {
          try {
            double u = numbers(new Object[] {chance}, trial)[0];
            ErrorValue.NUM.unless(u > 0 && u < 1);
            Distribution own = fixed == null ? maker.apply(trial) : fixed;
            return Coercion.result(resting && u == 0.5 ? own.atRest() : own.quantile(u));
          } catch (ErrorValue.Raised raised) {
            return raised.error();
          }
        };
    Object value =
        needs.isEmpty()
            ? StepFactory.sample(rule)
            : steps.number(
                evaluator.cell(),
                fixed == null
                    ? varying(form.family(), slots, chance)
                    : new TracedValue.Quantile(fixed),
                needs,
                rule);
    return shifted(evaluator, value, shift[0]);
  }

  private static TracedValue.Operation varying(
      @Nullable Family family, Object[][] slots, Object chance) {
    int count = slots.length - 3;
    return family != null
            && Arrays.stream(slots).allMatch(slot -> slot.length == 1)
            && slots[count][0] == Empty.BLANK
            && slots[count + 1][0] == Empty.BLANK
        ? new TracedValue.Drawn(
            family, Arrays.stream(slots, 0, count).map(slot -> slot[0]).toList(), chance)
        : new TracedValue.Opaque();
  }

  /** Null if the parameters are bad, which matters only in a trial that takes the draw. */
  private @Nullable Distribution fixed(
      List<Object> key, Function<Function<TracedValue, Object>, Distribution> maker) {
    try {
      return known.distributions.computeIfAbsent(key, absent -> maker.apply(TracedValue::sample));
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
  static double[] numbers(Object[] slots, Function<TracedValue, Object> trial) {
    double[] numbers = new double[slots.length];
    for (int i = 0; i < slots.length; i++) {
      Object value =
          ErrorValue.pass(
              slots[i] instanceof TracedValue varying ? trial.apply(varying) : slots[i]);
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
  Object compound(Evaluator evaluator, Node.Call call, Function<Node, Object> evaluate) {
    Given read = given(evaluator, call, evaluate, Set.of(SHIFT));
    checkCount(call, read.arguments.size(), 2, 4);
    Object[] given =
        read.arguments.stream()
            .map(argument -> Lifting.single(argument, evaluator, false))
            .toArray();
    Object claim = given[1];
    long site = evaluator.nextSite();
    if (claim instanceof TracedValue traced) {
      known.severities.put(site, severity(traced));
    }
    QuantileTable claims =
        !resting && known.severities.containsKey(site)
            ? known.severities.get(site)
            : chance -> Coercion.number(claim, evaluator.dates());
    given[1] = draws.apply(evaluator);
    Object total =
        evaluator.call(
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
    return shifted(evaluator, total, read.shift());
  }

  private static QuantileTable severity(TracedValue claim) {
    if (claim.operation() instanceof TracedValue.Quantile own) {
      return QuantileTable.of(own.distribution());
    }
    if (claim.operation() instanceof TracedValue.Applied sum
        && sum.function().equals("+")
        && sum.operands().size() == 2
        && sum.operands().get(0) instanceof TracedValue unshifted
        && sum.operands().get(1) instanceof Double shift) {
      QuantileTable table = severity(unshifted);
      return chance -> table.quantile(chance) + shift;
    }
    throw new Unsupported(
        "RiskCompound with a severity that is not one distribution with fixed parameters");
  }
}
