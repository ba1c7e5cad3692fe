package dev.hqr.simulation.inputs;

import dev.hqr.core.Checks;
import dev.hqr.distributions.RankCorrelations;
import dev.hqr.math.InputException;
import dev.hqr.math.Scalars;
import dev.hqr.sheet.values.Matrix;
import dev.hqr.simulation.blocks.Lanes;
import dev.hqr.simulation.blocks.Tape;
import dev.hqr.simulation.trace.Declarations;
import dev.hqr.simulation.trace.Trace;
import dev.hqr.simulation.trace.TracedValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/** Ties correlated inputs' random numbers together. */
final class Copulas {
  private Copulas() {}

  /** Returns, for each tied draw, the keys of all those in its group. */
  static Map<Long, Set<Long>> tie(
      Trace trace, Function<List<TracedValue>, Tape> tapes, Consumer<String> warnings) {
    Map<Object, List<Declarations.Link>> groups =
        trace.declarations().links().stream()
            .collect(
                Collectors.groupingBy(
                    Declarations.Link::group, LinkedHashMap::new, Collectors.toList()));
    Map<Long, Set<Long>> tied = new HashMap<>();
    List<Runnable> changes = new ArrayList<>();
    Map<String, RankCorrelations.Fit> repairs = new HashMap<>();
    for (List<Declarations.Link> group : groups.values()) {
      List<Declarations.Link> links =
          group.stream().sorted(Comparator.comparingInt(Declarations.Link::place)).toList();
      RankCorrelations.Fit fit = fit(links);
      if (fit.change() > 0) {
        repairs.put(
            "The correlations in "
                + links.get(0).declaredIn()
                + " cannot all hold, so the nearest valid matrix is used. The largest change is"
                + " between "
                + links.get(fit.one()).input()
                + " and "
                + links.get(fit.other()).input()
                + ": from "
                + RankCorrelations.rounded(fit.from())
                + " to "
                + RankCorrelations.rounded(fit.to())
                + ".",
            fit);
      }
      List<List<TracedValue>> draws = drawsOf(links, trace);
      for (int k = 0; k < draws.get(0).size(); k++) {
        int call = k;
        List<TracedValue> like = draws.stream().map(own -> own.get(call)).toList();
        Set<Long> keys = like.stream().map(TracedValue::key).collect(Collectors.toSet());
        Matrix normals =
            Matrix.columnOf(
                like.stream()
                    .map(draw -> trace.call(draw.cell(), "NORM.S.INV", trace.twin(draw)))
                    .toList());
        for (int i = 0; i < links.size(); i++) {
          Declarations.Link link = links.get(i);
          TracedValue draw = like.get(i);
          Checks.require(
              tied.put(draw.key(), keys) == null,
              "",
              link.declaredIn()
                  + ": "
                  + link.input()
                  + " is correlated twice. Put all of its correlations in one matrix.");
          double sign =
              link.draw() == null
                  ? direction(link, draw, (TracedValue) trace.value(link.input()), tapes)
                  : 1;
          Matrix weights =
              Matrix.of(new double[][] {MathArrays.scale(sign, fit.root()[i])}).transposed();
          TracedValue mixed =
              trace.call(
                  draw.cell(),
                  "NORMSDIST",
                  trace.call(draw.cell(), "SUMPRODUCT", weights, normals));
          changes.add(() -> draw.become(mixed));
        }
      }
    }
    repairs.entrySet().stream()
        .max(
            Comparator.<Map.Entry<String, RankCorrelations.Fit>>comparingDouble(
                    each -> each.getValue().change())
                .thenComparing(Map.Entry::getKey))
        .ifPresent(
            worst ->
                warnings.accept(
                    worst.getKey()
                        + (repairs.size() > 1
                            ? " " + (repairs.size() - 1) + " more matrices needed smaller changes."
                            : "")));
    changes.forEach(Runnable::run);
    return tied;
  }

  /** Cells that each make several calls have the first calls tied together, and so on. */
  private static List<List<TracedValue>> drawsOf(List<Declarations.Link> links, Trace trace) {
    List<List<TracedValue>> draws =
        links.stream()
            .map(link -> link.draw() == null ? drawsOf(link, trace) : List.of(link.draw()))
            .toList();
    Declarations.Link first = links.get(0);
    for (int i = 0; i < links.size(); i++) {
      Checks.require(
          !draws.get(i).isEmpty() && draws.get(i).size() == draws.get(0).size(),
          "",
          first.declaredIn()
              + ": to be correlated, "
              + links.get(i).input()
              + (draws.get(i).isEmpty()
                  ? " must be random"
                  : " must hold as many distributions as "
                      + first.input()
                      + ", which holds "
                      + draws.get(0).size()
                      + ", but it holds "
                      + draws.get(i).size())
              + ". Put each distribution in a cell of its own, and correlate those.");
    }

    if (draws.get(0).size() > 1) {
      trace
          .declarations()
          .readings()
          .put(
              first.declaredIn().toString(),
              "Each cell that "
                  + first.declaredIn()
                  + " correlates holds "
                  + draws.get(0).size()
                  + " distributions. The first ones move together, and so do the next: the events,"
                  + " and also the impacts. To correlate only one kind, give it a column of its"
                  + " own.");
    }
    return draws;
  }

  private static RankCorrelations.Fit fit(List<Declarations.Link> links) {
    Declarations.Link first = links.get(0);
    double[][] matrix = first.matrix();
    try {
      Checks.require(
          links.stream().map(Declarations.Link::place).distinct().count() == links.size(),
          "",
          "Two inputs have the same position in the matrix.");
      return RankCorrelations.fit(
          matrix.length != matrix[0].length
              ? matrix
              : links.stream()
                  .map(
                      row ->
                          links.stream()
                              .mapToDouble(column -> matrix[row.place()][column.place()])
                              .toArray())
                  .toArray(double[][]::new));
    } catch (InputException bad) {
      throw new InputException(first.declaredIn() + ": " + bad.getMessage());
    }
  }

  /** The cell's own random calls, or else those that it depends on. */
  private static List<TracedValue> drawsOf(Declarations.Link link, Trace trace) {
    List<TracedValue> draws =
        trace.value(link.input()) instanceof TracedValue value
            ? TracedValue.cone(List.of(value)).stream().filter(TracedValue::isDraw).toList()
            : List.of();
    List<TracedValue> own =
        draws.stream()
            .filter(draw -> draw.cell().extent().overlap(link.input()).isPresent())
            .toList();
    return (own.isEmpty() ? draws : own)
        .stream().sorted(Comparator.comparingLong(TracedValue::key)).toList();
  }

  /** 1 if the cell rises with its random number, and -1 if it falls, as -LN(RAND()) does. */
  private static double direction(
      Declarations.Link link,
      TracedValue draw,
      TracedValue value,
      Function<List<TracedValue>, Tape> tapes) {
    Tape tape = tapes.apply(List.of(value));
    Lanes lanes = tape.lanes();
    // An impact shows only where its event happens, so the other draws are tried at each end too.
    double[] values =
        DoubleStream.of(0.5, 0.999_999, 0.000_001)
            .mapToObj(
                others -> {
                  tape.run(
                      lanes,
                      (key, out) ->
                          Arrays.setAll(
                              out,
                              i ->
                                  key == draw.key()
                                      ? Scalars.normalCdf(9 * ((i + 0.5) / out.length - 0.5))
                                      : others));
                  return Arrays.stream(lanes.row(value)).filter(Double::isFinite).toArray();
                })
            .filter(row -> Arrays.stream(row).anyMatch(x -> x != row[0]))
            .findFirst()
            .orElse(new double[0]);

    boolean rises = IntStream.range(1, values.length).anyMatch(i -> values[i] > values[i - 1]);
    boolean falls = IntStream.range(1, values.length).anyMatch(i -> values[i] < values[i - 1]);
    Checks.require(
        !(rises && falls),
        "",
        link.declaredIn()
            + ": "
            + link.input()
            + " cannot be correlated, since it both rises and falls with its random number.");
    return falls ? -1 : 1;
  }
}
