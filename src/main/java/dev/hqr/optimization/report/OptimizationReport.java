package dev.hqr.optimization.report;

import dev.hqr.core.Checks;
import dev.hqr.core.Names;
import dev.hqr.functions.Cells;
import dev.hqr.functions.Hqr;
import dev.hqr.optimization.Optimization;
import dev.hqr.optimization.OptimizationResult;
import dev.hqr.report.Block;
import dev.hqr.report.Document;
import dev.hqr.report.NumberText;
import dev.hqr.report.PlainText;
import dev.hqr.report.Plot;
import dev.hqr.report.Table;
import dev.hqr.report.Text;
import dev.hqr.statistics.Figure;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An optimisation for a reader. The terminal, the page, the workbook and the HTML file all draw
 * from it.
 */
public record OptimizationReport(
    OptimizationResult result, Optimization optimization, String file) {
  private static final int MOST_NAMED = 6;

  boolean isFrontier() {
    return result.solutions().get(0).profiles().isEmpty();
  }

  private OptimizationResult.Solution first() {
    return result.solutions().get(0);
  }

  /** Such as "The best found: Order = 873". */
  String headline() {
    if (isFrontier()) {
      return Figures.subject(first().goal()) + " against " + Figures.within(traded(first()).left());
    }
    return (result.exhaustive() ? "The best choice" : "The best found") + ": " + choice(first());
  }

  private static OptimizationResult.Constraint traded(OptimizationResult.Solution solution) {
    return solution.constraints().get(solution.constraints().size() - 1);
  }

  /** A few decisions by name, or those that are chosen, or else how many change. */
  String choice(OptimizationResult.Solution solution) {
    List<OptimizationResult.Decision> decisions = result.decisions();
    List<String> names = Figures.names(decisions);
    double[] values = solution.values();
    int[] shown =
        IntStream.range(0, values.length)
            .filter(j -> values.length <= 3 || values[j] != 0)
            .toArray();
    if (decisions.stream().allMatch(Figures::isYesOrNo)) {
      List<String> chosen =
          IntStream.range(0, values.length)
              .filter(j -> values[j] == 1)
              .mapToObj(names::get)
              .toList();
      return chosen.isEmpty()
          ? "choose none"
          : chosen.size() > MOST_NAMED / 2
              ? "choose " + chosen.size() + " of the " + values.length
              : "choose " + NumberText.listed(chosen);
    }
    return shown.length > 0 && shown.length <= MOST_NAMED / 2
        ? Arrays.stream(shown)
                .mapToObj(j -> names.get(j) + " = " + Figures.cell(decisions.get(j), values[j]))
                .collect(Collectors.joining(", "))
            + (shown.length < values.length ? ", the rest 0" : "")
        : "change "
            + IntStream.range(0, values.length)
                .filter(j -> values[j] != decisions.get(j).present())
                .count()
            + " of the "
            + values.length
            + " decisions";
  }

  /** What one solution is worth. */
  public List<String> sentences(OptimizationResult.Solution solution) {
    OptimizationResult.Measure goal = solution.goal();
    List<String> all =
        new ArrayList<>(List.of(Figures.subject(goal) + " is then " + Figures.text(goal) + "."));
    Figure gain = solution.gain();
    if (!Double.isNaN(gain.value())) {
      String before = NumberText.text(goal.figure().value() - gain.value(), Figures.format(goal));
      Figure size =
          new Figure(
              Math.abs(gain.value()),
              gain.standardError(),
              Math.abs(gain.value()) - gain.halfWidth(),
              Math.abs(gain.value()) + gain.halfWidth());
      List<String> broken =
          solution.constraints().stream()
              .filter(own -> !own.heldBefore())
              .map(OptimizationReport::words)
              .toList();
      all.add(
          (gain.value() == 0
                  ? "That is the same as at the workbook's present values"
                  : "That is "
                      + Figures.withError(size, Figures.gapFormat(goal))
                      + (gain.value() > 0 ? " more" : " less")
                      + " than the "
                      + before
                      + " at the workbook's present values")
              + (broken.isEmpty()
                  ? "."
                  : ", which do not meet "
                      + (broken.size() > 1
                          ? broken.size() + " of the constraints."
                          : "the constraint that " + broken.get(0) + ".")));
    }
    List<String> binding =
        solution.constraints().stream()
            .filter(own -> own.binds() && !own.relation().equals("="))
            .map(OptimizationReport::words)
            .toList();
    if (solution.constraints().stream().anyMatch(own -> !own.relation().equals("="))) {
      all.add(
          binding.isEmpty()
              ? "No limit holds it back."
              : binding.size() > MOST_NAMED / 2
                  ? binding.size() + " constraints bind: it would be better without them."
                  : "It is held back by the need that " + NumberText.listed(binding) + ".");
    }
    return all;
  }

  private static String words(OptimizationResult.Constraint constraint) {
    return Figures.within(constraint.left()) + " is " + limit(constraint);
  }

  private static String limit(OptimizationResult.Constraint constraint) {
    OptimizationResult.Measure right = constraint.right();
    String value = NumberText.text(right.figure().value(), Figures.format(constraint.left()));
    return Figures.relation(constraint.relation())
        + " "
        + (right.cell().isEmpty() ? value : Figures.within(right) + " (" + value + ")");
  }

  /** Each decision's value, and how the goal changes a little to each side. */
  Table decisions(OptimizationResult.Solution solution) {
    List<String> names = Figures.names(result.decisions());
    return Table.of(
            "Decisions",
            IntStream.range(0, names.size())
                .mapToObj(
                    j -> {
                      OptimizationResult.Decision own = result.decisions().get(j);
                      return List.of(
                          names.get(j),
                          Figures.cell(own, solution.values()[j]),
                          Figures.cell(own, own.present()),
                          solution.profiles().isEmpty() ? "" : nearby(solution, j));
                    })
                .toList(),
            "Decision",
            "Best",
            "Now",
            "The goal, if that one alone changes")
        .withoutBlankColumns();
  }

  private String nearby(OptimizationResult.Solution solution, int decision) {
    OptimizationResult.Profile profile = solution.profiles().get(decision);
    int own = Arrays.binarySearch(profile.values(), solution.values()[decision]);
    return IntStream.of(own - 1, own + 1)
        .filter(i -> i >= 0 && i < profile.values().length)
        .mapToObj(
            i -> {
              double change = profile.goals()[i] - profile.goals()[own];
              return "At "
                  + Figures.cell(result.decisions().get(decision), profile.values()[i])
                  + (Double.isNaN(change)
                      ? " it fails."
                      : " the goal is "
                          + NumberText.text(Math.abs(change), Figures.gapFormat(solution.goal()))
                          + (change < 0 ? " lower" : " higher")
                          + (profile.allowed()[i] ? "." : ", and a limit is broken."));
            })
        .collect(Collectors.joining(" "));
  }

  Optional<Table> constraints(OptimizationResult.Solution solution) {
    return Optional.of(solution.constraints())
        .filter(all -> !all.isEmpty())
        .map(
            all ->
                Table.of(
                        "Constraints",
                        all.stream()
                            .map(
                                own ->
                                    List.of(
                                        Figures.subject(own.left()),
                                        new Table.Formatted(
                                            own.left().figure().value(),
                                            Figures.format(own.left())),
                                        Figures.reach(
                                            own.left().figure(), Figures.format(own.left())),
                                        own.binds() ? "Yes" : "No",
                                        limit(own)))
                            .toList(),
                        "Constraint",
                        "Value",
                        "Its error",
                        "Binds",
                        "Must be")
                    .withoutBlankColumns());
  }

  /** The goal across each decision's range, where that was followed. */
  List<Plot> profiles(OptimizationResult.Solution solution) {
    List<String> names = Figures.names(result.decisions());
    return IntStream.range(0, solution.profiles().size())
        .filter(j -> solution.profiles().get(j).values().length > 3)
        .mapToObj(
            j -> {
              OptimizationResult.Profile profile = solution.profiles().get(j);
              BiFunction<Plot.Series, IntPredicate, Plot.Series> some =
                  (look, kept) -> {
                    int[] places =
                        IntStream.range(0, profile.values().length)
                            .filter(i -> Double.isFinite(profile.goals()[i]) && kept.test(i))
                            .toArray();
                    return new Plot.Series(
                        look.name(),
                        look.mark(),
                        look.colour(),
                        Arrays.stream(places).mapToDouble(i -> profile.values()[i]).toArray(),
                        Arrays.stream(places).mapToDouble(i -> profile.goals()[i]).toArray());
                  };
              return new Plot(
                  "As " + names.get(j) + " changes",
                  new Plot.Axis(
                      names.get(j), Plot.Scale.LINEAR, Figures.format(result.decisions().get(j))),
                  axis(solution.goal()),
                  Stream.of(
                          some.apply(look("", Plot.Mark.LINE, 0), i -> true),
                          some.apply(
                              look("Breaks a constraint", Plot.Mark.POINTS, 1),
                              i -> !profile.allowed()[i]),
                          some.apply(
                              look("The best", Plot.Mark.POINTS, 2),
                              i -> profile.values()[i] == solution.values()[j]))
                      .filter(series -> series.x().length > 0)
                      .toList());
            })
        .toList();
  }

  private static Plot.Series look(String name, Plot.Mark mark, int colour) {
    return new Plot.Series(name, mark, colour, new double[0], new double[0]);
  }

  private static Plot.Axis axis(OptimizationResult.Measure measure) {
    return new Plot.Axis(Figures.subject(measure), Plot.Scale.LINEAR, Figures.format(measure));
  }

  Plot frontier() {
    return new Plot(
        "The efficient frontier",
        axis(traded(first()).left()),
        axis(first().goal()),
        List.of(
            new Plot.Series(
                "",
                Plot.Mark.MARKED,
                0,
                result.solutions().stream()
                    .mapToDouble(own -> traded(own).left().figure().value())
                    .toArray(),
                result.solutions().stream()
                    .mapToDouble(own -> own.goal().figure().value())
                    .toArray())));
  }

  /** What the two ends of a frontier trade. */
  String tradeOff() {
    OptimizationResult.Solution last = result.solutions().get(result.solutions().size() - 1);
    Function<OptimizationResult.Measure, String> text =
        measure -> NumberText.text(measure.figure().value(), Figures.format(measure));
    return "As "
        + Figures.within(traded(first()).left())
        + " goes from "
        + text.apply(traded(first()).left())
        + " to "
        + text.apply(traded(last).left())
        + ", the best found for "
        + Figures.within(last.goal())
        + " goes from "
        + text.apply(first().goal())
        + " to "
        + text.apply(last.goal())
        + ". Each point of the frontier is the best choice found for its limit.";
  }

  Table levels() {
    OptimizationResult.Constraint limit = traded(first());
    String format = Figures.format(limit.left());
    String goal = Figures.format(first().goal());
    return Table.of(
        "The frontier",
        result.solutions().stream()
            .map(
                own ->
                    List.of(
                        own.number() + ": " + limit(traded(own)),
                        new Table.Formatted(traded(own).left().figure().value(), format),
                        new Table.Formatted(own.goal().figure().value(), goal),
                        Figures.reach(own.goal().figure(), goal),
                        choice(own)))
            .toList(),
        Figures.subject(limit.left()),
        "It comes to",
        "The goal",
        "Its error",
        "Decisions");
  }

  /** The decisions of some solutions, side by side. */
  Table compared(List<OptimizationResult.Solution> solutions) {
    List<String> names = Figures.names(result.decisions());
    return new Table(
        "The decisions at levels "
            + solutions.get(0).number()
            + " to "
            + solutions.get(solutions.size() - 1).number(),
        Stream.concat(Stream.of("Decision"), solutions.stream().map(own -> "Level " + own.number()))
            .toList(),
        Cells.ofRows(
            IntStream.range(0, names.size())
                .mapToObj(
                    j ->
                        Stream.concat(
                                Stream.of(names.get(j)),
                                solutions.stream()
                                    .map(
                                        own ->
                                            Figures.cell(
                                                result.decisions().get(j), own.values()[j])))
                            .toList())
                .toList()));
  }

  /** How it was found and measured. */
  public String basis() {
    return (result.exhaustive()
            ? "Every choice was tried."
            : "HQR tried " + Checks.show(result.tried()) + " choices, and a better one may exist.")
        + (result.trials() == 0
            ? " Nothing here involves chance, so the figures are exact."
            : " The answer was then measured on "
                + Checks.show(result.trials())
                + " fresh trials. Each ± is a 95% interval, and a constraint that involves chance"
                + " keeps a margin for it.");
  }

  String command() {
    return Stream.concat(Stream.of("hqr", "optimize", file), optimization.arguments().stream())
        .map(Names::forShell)
        .collect(Collectors.joining(" "));
  }

  /** The answer, as the terminal and the first page both have it. */
  List<Block> answer() {
    List<Block> blocks =
        new ArrayList<>(
            List.of(
                Text.headline(headline()),
                Text.prose(isFrontier() ? tradeOff() : String.join(" ", sentences(first())))));
    result.warnings().forEach(warning -> blocks.add(Text.warning(warning)));
    if (isFrontier()) {
      blocks.addAll(List.of(frontier(), levels()));
    } else {
      constraints(first()).ifPresent(blocks::add);
      blocks.add(decisions(first()));
    }
    return blocks;
  }

  /** A frontier's decisions, where its own table cannot name them all. */
  private List<Block> spread(int across) {
    List<OptimizationResult.Solution> all = result.solutions();
    return !isFrontier()
            || result.decisions().size() <= 3
                && result.decisions().stream().noneMatch(Figures::isYesOrNo)
        ? List.of()
        : IntStream.iterate(0, from -> from < all.size(), from -> from + across)
            .<Block>mapToObj(
                from -> compared(all.subList(from, Math.min(all.size(), from + across))))
            .toList();
  }

  public String text() {
    return PlainText.of(
        Stream.of(
                answer(),
                spread(11),
                List.<Block>of(Text.prose(basis())),
                result.notes().stream().<Block>map(Text::note).toList())
            .flatMap(List::stream)
            .toList());
  }

  public Document document() {
    String title = "The best decision in " + file;
    List<Block> charts = new ArrayList<>(profiles(first()));
    charts.addAll(spread(6));
    List<Block> opening =
        Stream.of(List.<Block>of(Text.title(title)), answer(), charts)
            .flatMap(List::stream)
            .toList();
    List<Block> about = new ArrayList<>(List.of(Text.title("About this run"), Text.prose(basis())));
    result.notes().forEach(note -> about.add(Text.note(note)));
    about.addAll(
        List.of(
            Text.note(
                "Made by HQR " + Hqr.version() + " on " + LocalDate.now() + ". To run it again:"),
            Text.code(command())));
    return new Document(
        title,
        List.of(
            new Document.Section("Summary", false, opening),
            new Document.Section("About this run", true, about)),
        List.of(OptimizationTables.figures(result)));
  }
}
