package dev.hqr.statistics;

import dev.hqr.core.Names;
import dev.hqr.math.InputException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A figure of an output's trials, such as its mean or its 80th percentile.
 *
 * @param level a percentile's percent, or the target that a chance is of; else 0
 */
public record Statistic(Kind kind, double level) {
  /** What is measured. Each but the percentile goes by its own name in lower case. */
  public enum Kind {
    MEAN,
    SD,
    SKEWNESS,
    KURTOSIS,
    MIN,
    MAX,
    PERCENTILE,
    TAIL_LOW,
    TAIL_HIGH,
    BELOW_TARGET,
    ERRORS
  }

  private static final Pattern PERCENTILE = Pattern.compile("p(100|\\d{1,2}(\\.\\d+)?)");

  public static Statistic of(Kind kind) {
    return new Statistic(kind, 0);
  }

  public static Statistic percentile(double percent) {
    return new Statistic(Kind.PERCENTILE, percent);
  }

  /** From a name such as mean, tail_low or p99.5. The chance below a target gets a target of 0. */
  public static Statistic parse(String name) {
    String plain = name.strip().toLowerCase(Locale.ROOT);
    Matcher percent = PERCENTILE.matcher(plain);
    if (percent.matches()) {
      return percentile(Double.parseDouble(percent.group(1)));
    }
    List<Statistic> named =
        Arrays.stream(Kind.values())
            .filter(kind -> kind != Kind.PERCENTILE)
            .map(Statistic::of)
            .toList();
    return named.stream()
        .filter(own -> own.name().equals(plain))
        .findAny()
        .orElseThrow(
            () ->
                new InputException(
                    "There is no statistic "
                        + Names.quote(name)
                        + "."
                        + Names.suggestion(plain, named.stream().map(Statistic::name).toList())
                        + " A percentile is written as p80."));
  }

  /**
   * Those that every output is given, with any other percentiles, in the order in which they are
   * shown.
   */
  public static List<Statistic> usual(OptionalDouble target, Collection<Double> percents) {
    DoubleStream levels =
        Stream.of(
                DoubleStream.of(1, 99),
                IntStream.range(1, 20).mapToDouble(fifth -> 5 * fifth),
                percents.stream().mapToDouble(own -> own))
            .flatMapToDouble(some -> some);
    return Stream.of(
            Stream.of(Kind.MEAN, Kind.SD, Kind.SKEWNESS, Kind.KURTOSIS, Kind.MIN, Kind.MAX)
                .map(Statistic::of),
            levels.sorted().distinct().mapToObj(Statistic::percentile),
            Stream.of(of(Kind.TAIL_LOW), of(Kind.TAIL_HIGH)),
            target.stream().mapToObj(level -> new Statistic(Kind.BELOW_TARGET, level)),
            Stream.of(of(Kind.ERRORS)))
        .flatMap(some -> some)
        .toList();
  }

  /** As the results have it, and {@link #parse} reads it. */
  public String name() {
    return kind == Kind.PERCENTILE
        ? "p" + BigDecimal.valueOf(level).stripTrailingZeros().toPlainString()
        : kind.name().toLowerCase(Locale.ROOT);
  }
}
