package dev.hqr.sheet.engine;

import dev.hqr.core.Checks;
import dev.hqr.functions.Call;
import dev.hqr.functions.Cells;
import dev.hqr.functions.SimFunctions;
import dev.hqr.math.InputException;
import dev.hqr.sheet.book.FormulaCell;
import dev.hqr.sheet.book.Ref;
import dev.hqr.sheet.calling.Args;
import dev.hqr.sheet.calling.Builtin;
import dev.hqr.sheet.calling.Lifting;
import dev.hqr.sheet.library.HqrFunctions;
import dev.hqr.sheet.library.Library;
import dev.hqr.sheet.syntax.Node;
import dev.hqr.sheet.values.Empty;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.sheet.values.Matrix;
import dev.hqr.sheet.values.Unsupported;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the calls that mean something only to a simulation: SIM's, and other add-ins'. */
final class RandomCalls {
  private static final Pattern ADD_IN = Pattern.compile("(RISK|VOSE|PSI|CB\\.)(?!RECALCCOUNTER).+");
  private static final Pattern STATISTIC =
      Pattern.compile(
          "(RISK|PSI|VOSESIM)(MEAN|STDD?EV|VARIANCE|SKEWNESS|KURTOSIS|MIN|MAX|MODE|MEDIAN|RANGE|PERCENTILED?|PTOX|QTOX|XTOP|XTOQ|TARGETD?|PROBABILITY|DATA|CIMEAN|SEMI.*|MEANABSDEV|CVARX?|STDERROFMEAN|COEFFOFVARIATION)");

  private final Tracer tracer;
  private final Markings markings;
  private final LawCalls laws;
  private final PathCalls paths;
  private final int scenario;
  private final Map<String, String> plainNames = new HashMap<>();

  RandomCalls(Tracer tracer, Markings markings, int scenario) {
    this.tracer = tracer;
    this.markings = markings;
    this.scenario = scenario;
    laws = new LawCalls(tracer, markings);
    paths = new PathCalls(tracer);
  }

  static String plainName(Node.Call call) {
    return call.name().replaceFirst("^(\\[]|_XLL\\.|_XLUDF\\.)+", "");
  }

  /** The name of a call that is a simulation's own, and empty text for any other. */
  String name(Node.Call call) {
    return plainNames.computeIfAbsent(
        call.name(),
        absent -> {
          Builtin known = Library.find(call.name());
          String name = known == null ? plainName(call) : known.name();
          return name.startsWith("SIM.") && !name.equals("SIM.FIT")
                  || known == null && ADD_IN.matcher(name).matches()
              ? name
              : "";
        });
  }

  /** Null for a call that is an ordinary one. */
  @Nullable Object call(
      Evaluator evaluator, Node.Call call, Function<Node, Object> evaluate, boolean arrays) {
    String name = name(call);
    if (name.isEmpty()) {
      return null;
    }
    boolean xlRisk =
        call.name().startsWith("[]")
            || !call.name().startsWith("_XLL.") && evaluator.book().sheet("XLRISK") != null;
    String meant = xlRisk && name.equals("RISKLOGNORM") ? "RISKLOGNORM2" : name;
    AddInLaws.Form form = AddInLaws.find(meant);
    if (form != null) {
      return name.startsWith("SIM.")
          ? own(evaluator, form, call, evaluate, arrays)
          : laws.draw(evaluator, meant, form, call, evaluate);
    }
    Args given =
        new Args(evaluator, call.arguments().size(), i -> evaluate.apply(call.arguments().get(i)));
    Ref cell = evaluator.cell().cell();
    if (STATISTIC.matcher(name).matches()
        && given.get(0) instanceof Ref output
        && output.isCell()) {
      markings.outputs().add(output);
    }
    return switch (name) {
      case "SIM.OUTPUT" -> {
        markings.outputs().add(cell);
        markings.name(evaluator, given.get(1));
        yield given.has(0) ? given.get(0) : ErrorValue.VALUE;
      }
      case "RISKOUTPUT", "VOSEOUTPUT", "PSIOUTPUT" -> {
        boolean elsewhere = name.equals("PSIOUTPUT") && given.get(0) instanceof Ref;
        markings.outputs().add(elsewhere ? given.ref(0) : cell);
        markings.name(
            evaluator,
            elsewhere || given.count() == 0 || isProperty(call.arguments().get(0))
                ? Empty.OMITTED
                : given.get(0));
        yield 0.0;
      }
      case "RISKCURRENTSIM" -> scenario + 1.0;
      case "VOSEINPUT" -> {
        markings.name(evaluator, given.get(0));
        yield 0.0;
      }
      case "RISKMAKEINPUT" -> {
        markings.inputs().add(cell);
        yield given.get(0);
      }
      case "SIM.SCENARIOS", "RISKSIMTABLE" -> scenario(cell, given.matrix(0));
      case "SIM.CORRELATE" -> markings.correlate(evaluator, given.get(0), given.get(1));
      case "SIM.PATH" -> path(evaluator, given.get(0));
      case "RISKCOMPOUND" ->
          laws.compound(
              evaluator,
              call.arguments().stream().filter(node -> !isProperty(node)).map(evaluate).toList());
      default ->
          STATISTIC.matcher(name).matches()
              ? tracer.refused(
                  evaluator.cell(),
                  Evaluator.shown(call) + ", a statistic of the whole simulation",
                  true)
              : null;
    };
  }

  /** As at rest, a range in place of a number gives a draw for each of its cells. */
  private Object own(
      Evaluator evaluator,
      AddInLaws.Form form,
      Node.Call call,
      Function<Node, Object> evaluate,
      boolean arrays) {
    Builtin declared = Library.get(call.name());
    LawCalls.checkCount(call, call.arguments().size(), form);
    return Lifting.call(
        declared,
        call.arguments().stream().map(evaluate).toArray(),
        evaluator,
        arrays,
        (function, arguments) ->
            laws.quantile(
                evaluator,
                function.name(),
                form,
                Stream.concat(
                        Stream.of(arguments),
                        Stream.of(Empty.OMITTED, Empty.OMITTED, Empty.OMITTED))
                    .toList(),
                tracer.draw(evaluator)));
  }

  /** Excel works out {=RAND()} over a fixed range cell by cell, so each gets its own number. */
  static boolean drawsForEachCell(FormulaCell cell) {
    Node tree = cell.formula().tree();
    return cell.kind() == FormulaCell.Kind.ARRAY
        && !cell.extent().isCell()
        && tree.contains(
            node -> node instanceof Node.Call call && call.name().matches("RAND(BETWEEN)?"))
        && !tree.contains(node -> node instanceof Node.Call call && !takesSingles(call));
  }

  private static boolean takesSingles(Node.Call call) {
    Builtin function = Library.find(call.name());
    int count = call.arguments().size();
    return function != null
        && function.takes(count)
        && !function.name().equals("RANDARRAY")
        && IntStream.range(0, count).allMatch(i -> function.signature().at(i).isSingle());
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
    markings.scenarios().put(cell, listed);
    return listed.get(Math.min(scenario, listed.size() - 1));
  }

  private Object path(Evaluator evaluator, Object terms) {
    if (tracer.varies(terms)) {
      throw new Unsupported(
          "SIM.PATH with random terms. Scale its path by the random value, or write the steps in"
              + " cells");
    }
    try {
      Cells cells = HqrFunctions.cells(new Args(evaluator, 1, place -> terms), 0);
      return paths.path(evaluator, SimFunctions.path(new Call("SIM.PATH", List.of(cells))));
    } catch (InputException bad) {
      throw new Unsupported(
          "SIM.PATH with bad terms. " + String.valueOf(bad.getMessage()).replaceFirst("\\.$", ""));
    }
  }
}
