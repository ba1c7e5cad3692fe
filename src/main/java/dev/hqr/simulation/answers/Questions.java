package dev.hqr.simulation.answers;

import dev.hqr.core.Checks;
import dev.hqr.terms.Grid;
import java.util.List;
import java.util.stream.Stream;

/**
 * What is asked of the outputs, beyond their usual statistics, as the user typed it.
 *
 * @param percentiles in percent
 * @param bases cells or amounts from which contingency is measured
 * @param limits as {@link TypedLimit} reads them
 * @param scatters each a cell, or two with " vs " between them
 * @param overlays outputs to draw on one chart
 */
public record Questions(
    List<Double> percentiles,
    List<String> bases,
    List<String> limits,
    List<String> scatters,
    List<String> overlays) {
  public static final Questions NONE =
      new Questions(List.of(), List.of(), List.of(), List.of(), List.of());

  /** The percentile that contingency is set at unless another is chosen. */
  public static final double USUAL_PERCENTILE = 80;

  private static <T> List<T> plus(List<T> some, T another) {
    return Stream.concat(some.stream(), Stream.of(another)).distinct().toList();
  }

  public Questions withPercentile(double percent) {
    Checks.require(
        percent > 0 && percent < 100,
        "percentile",
        "percentile must be above 0 and below 100, such as 80, but is "
            + Checks.show(percent)
            + ".");
    return new Questions(plus(percentiles, percent), bases, limits, scatters, overlays);
  }

  public Questions withBase(String base) {
    return new Questions(percentiles, plus(bases, base), limits, scatters, overlays);
  }

  public Questions withLimit(String limit) {
    TypedLimit.read(limit);
    return new Questions(percentiles, bases, plus(limits, limit), scatters, overlays);
  }

  public Questions withScatter(String cells) {
    return new Questions(percentiles, bases, limits, plus(scatters, cells), overlays);
  }

  public Questions withOverlay(String cell) {
    return new Questions(percentiles, bases, limits, scatters, plus(overlays, cell));
  }

  /** The options of hqr simulate that ask them. */
  public List<String> arguments() {
    return Stream.of(
            percentiles.stream().map(percent -> "--percentile=" + Grid.text(percent)),
            bases.stream().map(base -> "--base=" + base),
            limits.stream().map(limit -> "--limit=" + limit),
            scatters.stream().map(cells -> "--scatter=" + cells),
            overlays.stream().map(cell -> "--overlay=" + cell))
        .flatMap(some -> some)
        .toList();
  }
}
