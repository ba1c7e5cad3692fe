package dev.hqr.simulation.inputs;

import dev.hqr.core.Checks;
import dev.hqr.functions.Call;
import dev.hqr.functions.Cells;
import dev.hqr.functions.SheetFunctions;
import dev.hqr.functions.SimFunctions;
import dev.hqr.math.InputException;
import dev.hqr.paths.PathSource;
import dev.hqr.sheet.calling.Args;
import dev.hqr.sheet.calling.Builtin;
import dev.hqr.sheet.calling.Lifting;
import dev.hqr.sheet.engine.Evaluator;
import dev.hqr.sheet.library.Library;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.sheet.syntax.Node;
import dev.hqr.sheet.values.Empty;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.sheet.values.Matrix;
import dev.hqr.sheet.values.Unsupported;
import dev.hqr.simulation.trace.CellsRead;
import dev.hqr.simulation.trace.Declarations;
import dev.hqr.simulation.trace.RandomFunctions;
import dev.hqr.simulation.trace.StepFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the calls that mean something only to a simulation: SIM's, and other add-ins'. */
public final class RandomCalls implements RandomFunctions {
  private static final Pattern ADD_IN = Pattern.compile("(RISK|VOSE|PSI|CB\\.)(?!RECALCCOUNTER).+");
  private static final Pattern LINK = Pattern.compile("\\[([^]]*)]");

  private final StepFactory steps;
  private final Function<Evaluator, Object> draws;
  private final Declarations declarations = new Declarations();
  private final DistributionCalls distributions;
  private final PathCalls paths;
  private final int scenario;
  private final boolean resting;
  private final Map<String, String> plainNames = new HashMap<>();

  /**
   * @param draws gives the next random number: a traced one, or in a single trial a plain one
   */
  public RandomCalls(StepFactory steps, Function<Evaluator, Object> draws, int scenario) {
    this(steps, draws, scenario, new DistributionCalls.Known(), false);
  }

  private RandomCalls(
      StepFactory steps,
      Function<Evaluator, Object> draws,
      int scenario,
      DistributionCalls.Known known,
      boolean resting) {
    this.resting = resting;
    this.steps = steps;
    this.draws = draws;
    this.scenario = scenario;
    distributions = new DistributionCalls(steps, draws, declarations, known, resting);
    paths = new PathCalls(draws, known.pathSites());
  }

  @Override
  public RandomCalls drawing(Function<Evaluator, Object> others) {
    return new RandomCalls(steps, others, scenario, distributions.known(), false);
  }

  @Override
  public RandomCalls resting() {
    return new RandomCalls(steps, evaluator -> 0.5, scenario, distributions.known(), true);
  }

  @Override
  public Declarations declarations() {
    return declarations;
  }

  @Override
  public void checkAll() {
    paths.checkPartners();
  }

  @Override
  public boolean knows(Node.Call call) {
    return !name(call).isEmpty();
  }

  public static String plainName(Node.Call call) {
    return call.name().replaceFirst("^(\\[]|_XLL\\.|_XLUDF\\.)+", "");
  }

  /** The name of a call that is a simulation's own, and empty text for any other. */
  private String name(Node.Call call) {
    return plainNames.computeIfAbsent(
        call.name(),
        absent -> {
          Builtin known = function(call);
          String name = known == null ? plainName(call) : known.name();
          return name.startsWith("SIM.") && !name.equals("SIM.FIT")
                  || name.equals(StatisticCalls.OWN)
                  || known == null && ADD_IN.matcher(name).matches()
              ? name
              : "";
        });
  }

  @Override
  public @Nullable Object call(
      Evaluator evaluator, Node.Call call, Function<Node, Object> evaluate, boolean arrays) {
    Node ordinary = resting ? evaluator.book().restOf(evaluator.cell()) : null;
    if (ordinary != null && call == evaluator.cell().formula().tree()) {
      return evaluate.apply(ordinary);
    }
    String name = name(call);
    String meant = name.equals("RISKLOGNORM") ? lognormal(evaluator, call) : name;

    AddInDistributions.Form form = AddInDistributions.find(meant);
    if (form != null) {
      return name.startsWith("SIM.")
          ? own(evaluator, form, call, evaluate, arrays)
          : distributions.draw(evaluator, meant, form, call, evaluate);
    }
    Args given =
        new Args(evaluator, call.arguments().size(), i -> evaluate.apply(call.arguments().get(i)));
    Ref cell = evaluator.cell().cell();

    return switch (name) {
      case "SIM.OUTPUT" -> {
        declarations.outputs().add(cell);
        declarations.name(evaluator, given.get(1));
        yield given.has(0) ? given.get(0) : ErrorValue.VALUE;
      }
      case "RISKOUTPUT", "VOSEOUTPUT", "PSIOUTPUT" -> {
        boolean elsewhere = name.equals("PSIOUTPUT") && given.get(0) instanceof Ref;
        declarations.outputs().add(elsewhere ? given.ref(0) : cell);
        declarations.name(
            evaluator,
            elsewhere || given.count() == 0 || isProperty(call.arguments().get(0))
                ? Empty.OMITTED
                : given.get(0));
        yield 0.0;
      }
      case StatisticCalls.OWN ->
          new StatisticCalls(steps, declarations, scenario).own(evaluator, given);
      case "RISKCURRENTSIM" -> scenario + 1.0;
      case "VOSEINPUT" -> {
        declarations.name(evaluator, given.get(0));
        yield 0.0;
      }
      case "RISKMAKEINPUT" -> {
        declarations.inputs().add(cell);
        yield distributions.madeInput(evaluator, call, evaluate);
      }
      case "SIM.SCENARIOS", "RISKSIMTABLE" -> scenario(cell, given.matrix(0));
      case "SIM.CORRELATE" -> declarations.correlate(evaluator, given.get(0), given.get(1));
      case "SIM.PATH" -> path(evaluator, given.get(0));
      case "RISKCOMPOUND" -> distributions.compound(evaluator, call, evaluate);

      default ->
          new StatisticCalls(steps, declarations, scenario).call(evaluator, name, call, given);
    };
  }

  /**
   * XLRisk's RiskLogNorm takes the logarithm's mean and standard deviation, where @RISK's takes the
   * variable's own. A call through a link is XLRisk's only if the link is to it.
   */
  private String lognormal(Evaluator evaluator, Node.Call call) {
    Matcher link = LINK.matcher(call.written());
    String key = link.lookingAt() ? link.group(1) : "";
    Spreadsheet linked = evaluator.book().link(key);
    String file = key.matches("\\d*") ? (linked == null ? "" : linked.source()) : key;

    boolean sure = call.name().startsWith("_XLL.");
    boolean xlRisk =
        !sure
            && (file.isEmpty()
                ? evaluator.book().sheet("XLRISK") != null
                : file.toUpperCase(Locale.ROOT).matches(".*XLRISK[^/\\\\]*"));
    if (!sure) {
      declarations
          .readings()
          .putIfAbsent(
              "RiskLognorm",
              xlRisk
                  ? "RiskLognorm is read as XLRisk's: its arguments are the mean and standard"
                      + " deviation of the logarithm."
                  : "RiskLognorm is read as @RISK's: its arguments are the value's own mean and"
                      + " standard deviation. If they are the logarithm's, as in XLRisk, write"
                      + " RiskLognorm2.");
    }
    return xlRisk ? "RISKLOGNORM2" : "RISKLOGNORM";
  }

  /** As at rest, a range in place of a number gives a draw for each of its cells. */
  private Object own(
      Evaluator evaluator,
      AddInDistributions.Form form,
      Node.Call call,
      Function<Node, Object> evaluate,
      boolean arrays) {
    Builtin declared = Objects.requireNonNull(function(call));
    DistributionCalls.checkCount(call, call.arguments().size(), form.least(), form.most());
    return Lifting.call(
        declared,
        call.arguments().stream().map(evaluate).toArray(),
        evaluator,
        arrays,
        (function, arguments) ->
            distributions.quantile(
                evaluator,
                function.name(),
                form,
                Stream.concat(
                        Stream.of(arguments),
                        Stream.of(Empty.OMITTED, Empty.OMITTED, Empty.OMITTED))
                    .toList(),
                draws.apply(evaluator)));
  }

  /** Whether a call takes a random number. */
  public static boolean isDraw(Node.Call call) {
    Builtin known = function(call);
    String name = known == null ? plainName(call) : known.name();
    return known != null && known.signature().isRandom()
        || AddInDistributions.find(name) != null
        || name.equals("SIM.PATH")
        || name.equals("RISKCOMPOUND");
  }

  /** Whether a call marks its cell as an output, or takes an add-in's statistic of one. */
  public static boolean isOutput(Node.Call call) {
    Builtin known = function(call);
    String name = known == null ? plainName(call) : known.name();
    return Set.of("SIM.OUTPUT", "RISKOUTPUT", "VOSEOUTPUT", "PSIOUTPUT").contains(name)
        || StatisticCalls.knows(name);
  }

  private static @Nullable Builtin function(Node.Call call) {
    Builtin excels = Library.find(call.name());
    return excels == null ? SheetFunctions.find(call.name()).orElse(null) : excels;
  }

  private static boolean isProperty(Node node) {
    return node instanceof Node.Call call
        && plainName(call).matches("RISK(NAME|UNITS|STATIC|CATEGORY|ISDATE|SIXSIGMA|CONVERGENCE)");
  }

  private Object scenario(Ref cell, Matrix values) {
    List<Object> listed = new ArrayList<>();
    values.forEachFilled(listed::add);
    listed.removeIf(value -> value instanceof Empty);
    Checks.require(!listed.isEmpty(), "", cell + " lists no value for its scenarios.");
    declarations.scenarios().put(cell, listed);
    return listed.get(Math.min(scenario, listed.size() - 1));
  }

  private Object path(Evaluator evaluator, Object terms) {
    if (CellsRead.varies(terms, evaluator.calculation())) {
      throw new Unsupported(
          "SIM.PATH with random terms. Scale its path by the random value, or write the steps in"
              + " cells");
    }
    try {
      Cells cells = SheetFunctions.cells(new Args(evaluator, 1, place -> terms), 0);
      List<PathSource> sources = SimFunctions.paths(new Call("SIM.PATH", List.of(cells)));
      sources
          .get(0)
          .correlation()
          .repair()
          .ifPresent(repair -> declarations.readings().put(repair, "SIM.PATH: " + repair));
      if (sources.size() > 1) {
        declarations.name(evaluator, "The paths");
      }
      return resting
          ? Matrix.of(sources.stream().map(PathSource::means).toArray(double[][]::new))
          : paths.paths(evaluator, sources);

    } catch (InputException bad) {
      throw new Unsupported(
          "SIM.PATH with bad terms. " + String.valueOf(bad.getMessage()).replaceFirst("\\.$", ""));
    }
  }
}
