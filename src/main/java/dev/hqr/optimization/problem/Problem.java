package dev.hqr.optimization.problem;

import dev.hqr.core.Checks;
import dev.hqr.core.Names;
import dev.hqr.math.InputException;
import dev.hqr.sheet.model.Expression;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.sheet.model.StoredNames;
import dev.hqr.sheet.syntax.Node;
import dev.hqr.sheet.values.Coercion;
import dev.hqr.sheet.values.Empty;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.simulation.ParametricModel;
import dev.hqr.simulation.answers.TypedLimit;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What is to be optimised, with its cells found in a workbook.
 *
 * @param target what the goal is to come near, if it is to be neither high nor low
 * @param constraints a frontier's is the last
 * @param levels of that one, or none
 */
public record Problem(
    Quantity goal,
    boolean maximizes,
    OptionalDouble target,
    List<Decision> decisions,
    List<Constraint> constraints,
    double[] levels) {
  public static final int MOST_DECISIONS = 200;
  private static final int MOST_CONSTRAINTS = 1000;
  private static final int LEVELS = 11;
  private static final Pattern RANGE =
      Pattern.compile("(?is)\\s*(.*?)\\s*\\.\\.\\s*(.*?)(?:[\\s,;]*\\bstep\\s*(.+?))?\\s*");
  private static final Pattern RELATION =
      Pattern.compile("\"[^\"]*\"|'[^']*'|[()]|<=|>=|=<|=>|==|<>|[<>=≤≥]");

  /**
   * A formula that gives one figure.
   *
   * @param statistic empty unless it is one statistic
   * @param cell what it is, or is that statistic of
   */
  public record Quantity(String text, Node tree, String statistic, Optional<Ref> cell) {}

  /**
   * A cell to change.
   *
   * @param low infinite where it has no end, as the high one may be
   * @param step 0 for none
   */
  public record Decision(Ref cell, double present, double low, double high, double step) {}

  /**
   * @param relation one of {@code <=, <, =, >, >=}
   */
  public record Constraint(Quantity left, String relation, Quantity right) {}

  /**
   * The problem as it is typed.
   *
   * @param sense maximize or minimize, or a number to come near
   * @param frontier empty for none
   */
  public record Typed(
      String sense,
      String goal,
      List<String> decisions,
      List<String> constraints,
      String frontier) {
    /**
     * What is missing is taken from the workbook's own set-up. Its constraints go with its goal.
     */
    public Typed or(StoredProblem stored) {
      boolean own = !goal.isEmpty();
      Checks.require(
          own || !stored.source().isEmpty(),
          "maximize",
          "Say what is to be as high or as low as it can, such as --maximize 'mean(Model!B3)'. The"
              + " workbook has no set-up of its own, nor one of Solver's.");
      Checks.require(
          !decisions.isEmpty() || !stored.decisions().isEmpty(),
          "change",
          "Say which cells may change, and between what values, such as --change"
              + " 'Model!B1=1..3000'.");
      Map<Boolean, List<String>> limits =
          stored.limits().stream()
              .filter(any -> !own || decisions.isEmpty())
              .collect(
                  Collectors.partitioningBy(
                      limit -> limit.until().isEmpty(),
                      Collectors.mapping(StoredProblem.Condition::text, Collectors.toList())));
      return new Typed(
          own ? sense : stored.sense(),
          own ? goal : stored.goal().text(),
          decisions.isEmpty()
              ? stored.decisions().stream().map(StoredProblem.Span::text).toList()
              : decisions,
          Stream.concat(limits.getOrDefault(true, List.of()).stream(), constraints.stream())
              .toList(),
          frontier.isEmpty()
              ? limits.getOrDefault(false, List.of()).stream().findFirst().orElse("")
              : frontier);
    }
  }

  public static Problem of(Typed typed, Spreadsheet book) {
    GoalFormulas formulas = new GoalFormulas(book);
    Map<Ref, Decision> decisions = new LinkedHashMap<>();
    typed.decisions.forEach(
        text ->
            within("change", () -> decisions(text, formulas))
                .forEach(decision -> decisions.put(decision.cell, decision)));
    Checks.require(
        decisions.size() <= MOST_DECISIONS,
        "change",
        "There are "
            + Checks.show(decisions.size())
            + " decisions, and "
            + MOST_DECISIONS
            + " is the limit.");
    List<Constraint> constraints = new ArrayList<>();
    typed.constraints.forEach(
        text -> constraints.addAll(within("subject-to", () -> constraints(text, formulas))));
    boolean maximizes = typed.sense.equals("maximize");
    double[] levels = new double[0];
    if (!typed.frontier.isEmpty()) {
      int mark = typed.frontier.lastIndexOf('=');
      double[] ends =
          within("frontier", () -> ends(typed.frontier, mark, "p5(Profit)=2000..3200", formulas));
      Checks.require(
          Double.isFinite(ends[0] + ends[1]) && ends[0] != ends[1],
          "frontier",
          "A frontier needs two different ends, such as p5(Profit)=2000..3200.");
      Arrays.sort(ends, 0, 2);
      levels =
          IntStream.range(0, LEVELS)
              .mapToDouble(
                  i ->
                      new BigDecimal(
                              ends[0] + (ends[1] - ends[0]) * i / (LEVELS - 1), new MathContext(13))
                          .doubleValue())
              .toArray();
      String side = typed.frontier.substring(0, mark);
      // The level is a floor under a goal to raise and a ceiling over one to lower, unless it is
      // written with its own sign.
      String relation = side.endsWith("<") ? "<=" : side.endsWith(">") || maximizes ? ">=" : "<=";
      constraints.add(
          new Constraint(
              within("frontier", () -> quantity(side.replaceFirst("[<>]$", ""), formulas)),
              relation,
              quantity("0", formulas)));
    }
    Checks.require(
        constraints.size() <= MOST_CONSTRAINTS,
        "subject-to",
        "There are "
            + Checks.show(constraints.size())
            + " constraints, and "
            + Checks.show(MOST_CONSTRAINTS)
            + " is the limit.");
    return new Problem(
        within(maximizes ? "maximize" : "minimize", () -> quantity(typed.goal, formulas)),
        maximizes,
        typed.sense.matches("m..imize")
            ? OptionalDouble.empty()
            : OptionalDouble.of(number(typed.sense, formulas)),
        List.copyOf(decisions.values()),
        constraints,
        levels);
  }

  /** Lets the page show a fault beside its field. */
  private static <T> T within(String field, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InputException bad) {
      throw new InputException(field, String.valueOf(bad.getMessage()));
    }
  }

  private static Quantity quantity(String text, GoalFormulas formulas) {
    return quantity(text.strip(), formulas.parse(text), formulas);
  }

  private static Quantity quantity(String text, Node tree, GoalFormulas formulas) {
    return new Quantity(
        text, tree, GoalFormulas.statistic(tree), formulas.subject(tree).filter(Ref::isCell));
  }

  /** An amount or a date, as a limit is typed, or a cell that holds one. */
  private static double number(String text, GoalFormulas formulas) {
    return amount(text, formulas)
        .orElseGet(
            () -> {
              Checks.require(
                  !text.matches("[-+\\d].*"),
                  "",
                  Names.quote(text) + " is not a number that HQR can read.");
              Ref cell = formulas.cells(text);
              if (!cell.isCell()
                  || !(cell.sheet().saved(cell.top(), cell.left()) instanceof Double value)) {
                throw new InputException(cell + " must be one cell that holds a number.");
              }
              return value;
            });
  }

  private static OptionalDouble amount(String text, GoalFormulas formulas) {
    return TypedLimit.value("", text.strip())
        .filter(typed -> typed.form() != TypedLimit.Form.PERCENTILE)
        .stream()
        .mapToDouble(typed -> typed.in(formulas.book().settings().dates()))
        .findAny();
  }

  /** The low end, the high end and the step that follow an equals sign. */
  private static double[] ends(String text, int mark, String example, GoalFormulas formulas) {
    Matcher parts = RANGE.matcher(text.substring(mark + 1));
    Checks.require(
        mark > 0 && parts.matches(),
        "",
        Names.quote(text) + " needs a range after its cells, such as " + example + ".");
    return new double[] {
      parts.group(1).isEmpty() ? Double.NEGATIVE_INFINITY : number(parts.group(1), formulas),
      parts.group(2).isEmpty() ? Double.POSITIVE_INFINITY : number(parts.group(2), formulas),
      parts.group(3) == null ? 0 : Checks.positive("step", number(parts.group(3), formulas))
    };
  }

  private static List<Decision> decisions(String text, GoalFormulas formulas) {
    int mark = text.lastIndexOf('=');
    double[] ends =
        ends(text, mark, "Model!B1=1..3000, or Model!B2:B9=0..1 step 1 for yes or no", formulas);
    Checks.require(
        ends[0] <= ends[1], "", "In " + Names.quote(text) + ", the low end is above the high one.");
    return StoredNames.split(text.substring(0, mark)).stream()
        .map(formulas::cells)
        .flatMap(
            range -> {
              Checks.require(
                  range.size() <= MOST_DECISIONS,
                  "",
                  range
                      + " has "
                      + Checks.show(range.size())
                      + " cells, and "
                      + MOST_DECISIONS
                      + " decisions is the limit.");
              return range.cells();
            })
        .map(
            cell -> {
              Object held = cell.sheet().get(cell.top(), cell.left());
              Checks.require(
                  cell.owner() == null,
                  "",
                  cell
                      + " holds a formula, which a decision would overwrite. Change a cell that it"
                      + " uses, or put a number in its place with --set.");
              Checks.require(
                  held instanceof Double || held instanceof Empty,
                  "",
                  cell
                      + " holds "
                      + Names.quote(Coercion.text(held instanceof ErrorValue ? "an error" : held))
                      + ". A decision's cell must hold a number, or be blank. For yes or no, use 1"
                      + " and 0.");
              return new Decision(
                  cell, held instanceof Double value ? value : 0, ends[0], ends[1], ends[2]);
            })
        .toList();
  }

  /**
   * One for each cell, where a side is a range. A side that is a plain number goes on the right.
   */
  private static List<Constraint> constraints(String text, GoalFormulas formulas) {
    List<MatchResult> signs = new ArrayList<>();
    int depth = 0;
    for (MatchResult mark : RELATION.matcher(text).results().toList()) {
      depth += mark.group().equals("(") ? 1 : mark.group().equals(")") ? -1 : 0;
      if (depth == 0 && mark.group().matches("[<>=≤≥]+")) {
        signs.add(mark);
      }
    }
    Checks.require(
        signs.size() == 1 && !signs.get(0).group().equals("<>"),
        "",
        Names.quote(text) + " must compare two things with <=, >= or =, as in p5(Model!B3)>=2700.");
    String sign =
        signs.get(0).group().replaceAll("≤|=<", "<=").replaceAll("≥|=>", ">=").replace("==", "=");
    List<String> sides =
        new ArrayList<>(
            List.of(
                text.substring(0, signs.get(0).start()).strip(),
                text.substring(signs.get(0).end()).strip()));
    boolean turned = amount(sides.get(0), formulas).isPresent();
    Collections.rotate(sides, turned ? 1 : 0);
    String relation =
        turned && !sign.equals("=") ? (sign.startsWith("<") ? ">" : "<") + sign.substring(1) : sign;
    List<Node> trees =
        sides.stream()
            .map(
                side ->
                    amount(side, formulas).stream()
                        .<Node>mapToObj(Node.Literal::new)
                        .findAny()
                        .orElseGet(() -> formulas.parse(side)))
            .toList();
    long[] sizes =
        trees.stream()
            .mapToLong(tree -> formulas.subject(tree).map(Ref::size).orElse(1L))
            .toArray();
    long count = Math.max(sizes[0], sizes[1]);
    Checks.require(
        sizes[0] == sizes[1] || Math.min(sizes[0], sizes[1]) == 1,
        "",
        "The two sides of " + Names.quote(text) + " have different numbers of cells.");
    BiFunction<Integer, Integer, Quantity> side =
        (which, place) -> {
          Quantity own =
              quantity(sides.get(which), formulas.ofCell(trees.get(which), place), formulas);
          return sizes[which] == 1
              ? own
              : new Quantity(
                  new StoredProblem.Measure(own.statistic, own.cell.orElseThrow().toString())
                      .text(),
                  own.tree,
                  own.statistic,
                  own.cell);
        };
    return IntStream.range(0, (int) Math.min(count, MOST_CONSTRAINTS + 1))
        .mapToObj(place -> new Constraint(side.apply(0, place), relation, side.apply(1, place)))
        .toList();
  }

  /** The goal, and then for each constraint its left side and its right side. */
  public ParametricModel.Definition definition() {
    Function<Quantity, Expression> formula =
        quantity -> new Expression(quantity.tree, quantity.text, 0, 0);
    return new ParametricModel.Definition(
        decisions.stream().map(Decision::cell).toList(),
        Stream.concat(
                Stream.of(formula.apply(goal)),
                constraints.stream()
                    .flatMap(own -> Stream.of(formula.apply(own.left), formula.apply(own.right))))
            .toList());
  }
}
