package dev.hqr.simulation;

import dev.hqr.core.Checks;
import dev.hqr.core.Job;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.sheet.values.NumberFormat;
import dev.hqr.simulation.answers.Questions;
import dev.hqr.simulation.answers.TypedLimit;
import dev.hqr.statistics.Statistic;
import dev.hqr.statistics.Summary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The user's questions, each given to the output that it is about. */
final class Asked {
  private final PreparedModel model;
  private final IntFunction<Summary> first;
  private final Map<Ref, Spread> spreads = new HashMap<>();
  private final Consumer<String> notes;
  private final Set<Double> percentiles;
  private final Map<Ref, Base> bases = new HashMap<>();
  private final Map<Ref, List<Double>> limits = new HashMap<>();
  private final List<Pair> scatters = new ArrayList<>();
  private final List<Ref> overlaid;

  /**
   * What contingency is measured from.
   *
   * @param cell empty for a typed amount
   */
  record Base(Optional<Ref> cell, double amount) {}

  /** The two cells of a scatter. */
  record Pair(Ref x, Ref y) {}

  /**
   * @param first gives an output's trials in the first scenario
   */
  Asked(
      Questions questions,
      PreparedModel model,
      IntFunction<Summary> first,
      Consumer<String> notes,
      Job job) {
    this.model = model;
    this.first = first;
    this.notes = notes;
    percentiles = new LinkedHashSet<>(questions.percentiles());
    percentiles.stream()
        .filter(percent -> percent > 0.5 && percent < 1)
        .forEach(
            percent ->
                notes.accept(
                    "The percentile "
                        + Checks.show(percent)
                        + " is read as P"
                        + Checks.show(percent)
                        + ". Percentiles run from 0 to 100, so P80 is written 80."));
    for (String cells : questions.scatters()) {
      String[] sides = cells.split(" vs\\.? ", 2);
      Ref x = cell(sides[sides.length - 1], "scatter");
      Ref y =
          sides.length > 1
              ? cell(sides[0], "scatter")
              : outputs().filter(own -> !own.equals(x)).findFirst().orElse(x);
      Checks.require(
          !x.equals(y),
          "scatter",
          "A scatter needs two different cells, such as 'Plan!B13 vs Plan!B14'.");
      scatters.add(new Pair(x, y));
    }
    questions.limits().stream().map(TypedLimit::read).forEach(this::addLimit);
    questions.bases().forEach(base -> addBase(base, job));
    overlaid =
        questions.overlays().stream()
            .flatMap(
                name -> {
                  Ref range = model.find(name, "overlay");
                  List<Ref> within =
                      model.cells().stream()
                          .filter(cell -> range.overlap(cell).isPresent())
                          .toList();
                  Checks.require(
                      !within.isEmpty(),
                      "overlay",
                      range + " is not an output. Add it with --cell.");
                  return within.stream();
                })
            .distinct()
            .toList();
  }

  private Ref cell(String name, String option) {
    Ref cell = model.find(name, option);
    Checks.require(cell.isCell(), option, cell + " is a range. Choose one cell of it.");
    return cell;
  }

  private record Spread(double mean, double sd, boolean flag) {}

  private Spread spread(Ref output) {
    return spreads.computeIfAbsent(
        output,
        cell -> {
          Summary summary = first.apply(model.cells().indexOf(cell));
          return new Spread(
              summary.mean().value(),
              summary.of(Statistic.of(Statistic.Kind.SD)).value(),
              Summary.isZeroOrOne(summary.trials()));
        });
  }

  /** Those that vary and are no flags, if there are any. */
  private Stream<Ref> outputs() {
    List<Ref> amounts =
        model.cells().stream().filter(cell -> spread(cell).sd > 0 && !spread(cell).flag).toList();
    return (amounts.isEmpty() ? model.cells() : amounts).stream();
  }

  /** The output that a value is fewest standard deviations from. */
  private Ref nearest(double value, Predicate<Ref> suits, String what) {
    List<Ref> suited = outputs().filter(suits).toList();
    Checks.require(
        !suited.isEmpty(),
        "limit",
        what + " is a date, but no output is. Put the output's cell and = before it.");
    Ref found =
        Collections.min(
            suited,
            Comparator.comparingDouble(
                cell -> Math.abs(value - spread(cell).mean) / spread(cell).sd));
    if (suited.size() > 1) {
      notes.accept(
          what
              + " is taken to be for "
              + found
              + ", the output that is nearest to it. For another, put its cell and = before it.");
    }
    return found;
  }

  private void addLimit(TypedLimit limit) {
    Spreadsheet book = model.book();
    Optional<Ref> named =
        Optional.of(limit.cell()).filter(name -> !name.isEmpty()).map(name -> cell(name, "limit"));
    boolean percentage = limit.form() == TypedLimit.Form.PERCENTAGE;
    if (limit.form() == TypedLimit.Form.PERCENTILE
        || percentage
            && named.map(Stream::of).orElseGet(this::outputs).noneMatch(book::showsPercent)) {
      percentiles.addAll(Questions.NONE.withPercentile(limit.percent()).percentiles());
      return;
    }
    double value = limit.in(book.settings().dates());
    Ref cell =
        named.orElseGet(
            () ->
                nearest(
                    value,
                    own ->
                        percentage
                            ? book.showsPercent(own)
                            : limit.form() != TypedLimit.Form.DATE
                                || NumberFormat.showsDate(book.format(own)),
                    "The limit"));
    Checks.require(
        model.cells().contains(cell)
            || scatters.stream().anyMatch(pair -> pair.x.equals(cell) || pair.y.equals(cell)),
        "limit",
        cell + " has a limit, but is not an output. Add it with --cell.");
    limits.computeIfAbsent(cell, absent -> new ArrayList<>()).add(value);
  }

  private void addBase(String typed, Job job) {
    int mark = typed.lastIndexOf('=');
    String text = typed.substring(mark + 1).strip();
    Base base =
        TypedLimit.value("", text)
            .filter(amount -> amount.form() != TypedLimit.Form.PERCENTILE)
            .map(amount -> new Base(Optional.empty(), amount.in(model.book().settings().dates())))
            .orElseGet(
                () -> {
                  Ref cell = cell(text, "base");
                  double amount = model.atRest(0, List.of(cell), job).applyAsDouble(cell);
                  Checks.require(
                      Double.isFinite(amount),
                      "base",
                      "The base must be a number, and " + cell + " holds none.");
                  return new Base(Optional.of(cell), amount);
                });
    Ref output =
        mark > 0
            ? cell(typed.substring(0, mark), "base")
            : nearest(base.amount, any -> true, "The base");
    Checks.require(
        model.cells().contains(output),
        "base",
        output + " has a base, but is not an output. Add it with --cell.");
    Checks.require(
        bases.put(output, base) == null,
        "base",
        output + " has two bases. Put each output's cell and = before its own.");
  }

  /** Those that were chosen. */
  List<Double> percentiles() {
    return List.copyOf(percentiles);
  }

  /** Those that have a contingency and parts. */
  List<Statistic> contingencies() {
    return Stream.concat(percentiles.stream(), Stream.of(Questions.USUAL_PERCENTILE))
        .distinct()
        .map(Statistic::percentile)
        .toList();
  }

  /** Its own value at rest, unless another was chosen. */
  Base base(Ref output) {
    return bases.getOrDefault(output, new Base(Optional.of(output), Double.NaN));
  }

  List<Double> limits(Ref cell) {
    return limits.getOrDefault(cell, List.of()).stream().distinct().sorted().toList();
  }

  List<Pair> scatters() {
    return scatters;
  }

  List<Ref> overlaid() {
    return overlaid;
  }
}
