package dev.hqr.simulation.report;

import dev.hqr.core.Checks;
import dev.hqr.report.NumberText;
import dev.hqr.simulation.SimulationResult;
import dev.hqr.simulation.answers.Aim;
import dev.hqr.simulation.answers.Questions;
import dev.hqr.statistics.Figure;
import dev.hqr.statistics.Statistic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;

/**
 * What one output comes to, in sentences.
 *
 * @param chosen the percentiles that the user asked for
 * @param target the user's, if there is one
 */
record Answer(
    SimulationResult.Output output, OutputStyle style, List<Double> chosen, OptionalDouble target) {
  private static final int DRIVERS = 3;

  /** An input that explains less of the variance than this is not named as a driver. */
  private static final double LEAST_SHARE = 0.002;

  String name() {
    return output.name().isEmpty() ? output.cell() : output.name();
  }

  boolean isChance() {
    return output.kind() == SimulationResult.Kind.CHANCE;
  }

  /** Whether it has a spread to draw. */
  boolean isAmount() {
    return !isChance() && output.figure("sd").value() > 0;
  }

  Aim aim() {
    return Aim.of(output.name(), output.kind().isDate());
  }

  /** Whether something is set aside for it: it is a cost or a date, or the user has said so. */
  boolean hasContingency() {
    return isAmount()
        && output.figures().containsKey("base")
        && (aim() == Aim.LOW
            || !output.base().equals(output.cell())
            || aim() == Aim.UNKNOWN && (!chosen.isEmpty() || output.parts().size() > 2));
  }

  /** The percentiles to lead with, by their statistics' names. */
  List<String> levels() {
    List<Double> percents =
        !chosen.isEmpty()
            ? chosen
            : hasContingency() ? List.of(Questions.USUAL_PERCENTILE) : List.of();
    return isAmount()
        ? percents.stream().map(percent -> Statistic.percentile(percent).name()).toList()
        : List.of();
  }

  /** The one that contingency is shown at. */
  String level() {
    return levels().stream()
        .findFirst()
        .orElse(Statistic.percentile(Questions.USUAL_PERCENTILE).name());
  }

  static String title(String level) {
    return level.toUpperCase(Locale.ROOT);
  }

  /** What the leading figure is, such as "P80". */
  String leader() {
    return isChance() ? "Chance" : levels().isEmpty() ? "Mean" : title(level());
  }

  /** With its error. */
  String figure() {
    return style.withReach(output.figure(levels().isEmpty() ? "mean" : level()));
  }

  String headline() {
    if (!output.figures().containsKey("mean")) {
      return name();
    }
    if (isChance()) {
      return name() + ": " + NumberText.chance(output.figure("mean").value());
    }
    return name()
        + ": "
        + (levels().isEmpty()
            ? "the mean is " + text("mean")
            : NumberText.listed(
                levels().stream().map(level -> title(level) + " is " + text(level)).toList()));
  }

  private String text(String statistic) {
    return style.text(output.figure(statistic).value());
  }

  /** The answer, without the limits. */
  List<String> sentences() {
    if (!output.figures().containsKey("mean")) {
      return List.of("No trial gave a number.");
    }
    List<String> all = new ArrayList<>();
    if (isChance()) {
      all.add("It is true in " + style.withReach(output.figure("mean")) + " of the trials.");
    } else if (!isAmount()) {
      all.add("It is " + text("mean") + " in every trial.");
    } else {
      levels()
          .forEach(
              level ->
                  all.add(
                      "There is "
                          + a(Checks.show(Statistic.parse(level).level()) + "%")
                          + " chance that it is "
                          + atMost(style, output.figure(level).value())
                          + " ("
                          + title(level)
                          + ")."));
      all.add(
          "The mean is "
              + style.withReach(output.figure("mean"))
              + ", and the median "
              + text("p50")
              + ". Nine trials in ten lie between "
              + text("p5")
              + " and "
              + text("p95")
              + ".");
      if (hasContingency()) {
        all.add(contingency());
      }
    }
    drivers().ifPresent(all::add);
    return all;
  }

  /** With the limits, before the drivers. */
  List<String> withLimits() {
    List<String> all = new ArrayList<>(sentences());
    all.addAll(
        all.size() - (drivers().isPresent() ? 1 : 0), limits().stream().map(this::limit).toList());
    return all;
  }

  static String atMost(OutputStyle style, double value) {
    return style.kind().isDate()
        ? "on or before " + style.text(value)
        : style.text(value) + " or less";
  }

  static String a(String chance) {
    return (chance.matches("8.*|1[18](\\..*|%)|[uo].*") ? "an " : "a ") + chance;
  }

  private String contingency() {
    double base = output.figure("base").value();
    String from =
        output.base().equals(output.cell())
            ? "With every input at rest, the model shows " + style.text(base) + ". From that base,"
            : "From the base of "
                + style.text(base)
                + (output.base().isEmpty() ? "," : " (" + output.base() + "),");
    return from
        + " the contingency "
        + NumberText.listed(
            levels().stream()
                .map(
                    level -> {
                      double amount = output.figure("contingency_" + level).value();
                      boolean share =
                          !output.kind().isDate()
                              && base > 0
                              && output.figure("p1").value() > base / 2;
                      return "at "
                          + title(level)
                          + " is "
                          + style.gapText(amount)
                          + (share ? " (" + NumberText.text(amount / base, "0.0%") + ")" : "");
                    })
                .toList())
        + ". The base is passed in "
        + NumberText.chance(share(value -> value > base))
        + " of the trials.";
  }

  private double share(DoublePredicate test) {
    return Arrays.stream(output.samples())
        .filter(Double::isFinite)
        .map(value -> test.test(value) ? 1 : 0)
        .average()
        .orElse(Double.NaN);
  }

  /** The user's limits and target. With none, 0 is one for an amount that may turn into a loss. */
  List<SimulationResult.Limit> limits() {
    if (!isAmount()) {
      return List.of();
    }
    List<SimulationResult.Limit> all = new ArrayList<>(output.limits());
    boolean crosses =
        aim() != Aim.LOW && output.figure("min").value() < 0 && output.figure("max").value() > 0;
    DoubleStream.concat(
            target.stream()
                .filter(
                    level ->
                        level >= output.figure("min").value()
                            && level <= output.figure("max").value()),
            DoubleStream.of(0).filter(any -> crosses && all.isEmpty() && target.isEmpty()))
        .filter(level -> output.limits().stream().noneMatch(limit -> limit.value() == level))
        .mapToObj(
            level ->
                new SimulationResult.Limit(
                    level,
                    Figure.bare(share(value -> value < level)),
                    Figure.bare(share(value -> value > level))))
        .toList()
        .forEach(all::add);
    return all;
  }

  private String limit(SimulationResult.Limit limit) {
    boolean date = output.kind().isDate();
    boolean below =
        aim() == Aim.HIGH || aim() == Aim.UNKNOWN && limit.below().value() < limit.above().value();
    double chance = (below ? limit.below() : limit.above()).value();
    return "There is "
        + a(NumberText.chance(chance))
        + " chance that it is "
        + (below ? "below " : date ? "later than " : "above ")
        + style.text(limit.value())
        + ", and "
        + a(NumberText.chance(1 - chance))
        + " chance that it is not.";
  }

  private Optional<String> drivers() {
    List<SimulationResult.Effect> main =
        output.effects().stream()
            .filter(
                effect ->
                    effect.prominence() == SimulationResult.Prominence.MAIN
                        && effect.firstOrder() >= LEAST_SHARE)
            .limit(DRIVERS)
            .toList();
    return Optional.of(
            NumberText.titles(main, SimulationResult.Effect::name, SimulationResult.Effect::cell))
        .filter(names -> !names.isEmpty())
        .map(
            names ->
                (names.size() == 1 ? "Its main driver is " : "Its main drivers are ")
                    + NumberText.listed(names)
                    + ".");
  }

  /** How much the even points gained, or empty text. */
  String gain() {
    return Double.isFinite(output.plainTrials()) && output.plainTrials() > 0
        ? "A mean as precise would take about "
            + NumberText.digits(Math.rint(output.plainTrials()), 2)
            + " plain random trials."
        : "";
  }
}
