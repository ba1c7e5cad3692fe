package dev.hqr.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hqr.core.Job;
import dev.hqr.optimization.problem.Problem;
import dev.hqr.statistics.Selection;
import dev.hqr.statistics.Statistic;
import dev.hqr.statistics.Summary;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The search's quick ways against the simulator's plain one. */
class FixedTrialsTest {
  private static final List<String> SHAPES =
      List.of(
          "D#*E#",
          "MIN(D#,E#)*3",
          "IF(E#>D#,E#-D#,D1)",
          "LOOKUP(D#+E#,{-99,1,2},{1,5,2})",
          "IFERROR(SQRT(E#-1),D#)*D2",
          "IF(E#>1,\"x\",D#)",
          "INDEX(E1:E20,1+INT(D#))");
  private static final List<String> GOALS =
      List.of(
          "mean(G1)",
          "p10(G1)",
          "tail_high(G2)-sd(G1)",
          "mean(G1>G2)",
          "p99.5(F1)+D3",
          "skewness(G2)",
          "max(G1)");

  @Test
  void movesAgreeWithWholeChoicesAndWithASimulation() {
    for (int seed = 0; seed < 12; seed++) {
      Random random = new Random(seed);
      List<String> cells =
          new ArrayList<>(
              List.of(
                  "D1:D20=1",
                  "E1:E20==NORM.INV(RAND(),1,1)",
                  "F1==D1*E1",
                  "G1==SUM(F1:F20)",
                  "G2==SUMPRODUCT(D1:D20,E1:E20)"));
      IntStream.rangeClosed(2, 20)
          .forEach(
              row ->
                  cells.add(
                      "F"
                          + row
                          + "=="
                          + SHAPES.get(random.nextInt(SHAPES.size())).replace("#", "" + row)));
      Problem.Typed typed =
          new Problem.Typed(
              "maximize",
              "D1",
              List.of("D1:D20=0..3"),
              GOALS.stream().map(goal -> goal + ">=0").toList(),
              "");
      Job job = Job.standard();
      ParametricModel model =
          new ParametricModel(
              Models.of(cells.toArray(String[]::new)),
              book -> Problem.of(typed, book).definition(),
              job);
      FixedTrials trials = model.unfitted().fix(1000, seed, false, job);
      double[] centre = random.doubles(20, 0, 3).toArray();
      List<FixedTrials.Move> moves =
          random
              .ints(6, 0, 20)
              .mapToObj(j -> new FixedTrials.Move(j, 3 * random.nextDouble()))
              .toList();
      List<double[]> quick = trials.around(centre, moves);
      List<double[]> whole = trials.at(moves.stream().map(move -> move.from(centre)).toList());
      IntStream.range(0, moves.size())
          .forEach(m -> assertThat(quick.get(m)).containsExactly(whole.get(m)));

      Simulation plain =
          Models.of(cells.toArray(String[]::new))
              .withOutput("G1")
              .withMethod("replicates=1; rotation=none")
              .withTrials(65_536)
              .withSensitivity(Simulation.Depth.NONE);
      for (int j = 0; j < centre.length; j++) {
        plain = plain.withChange("D" + (j + 1) + "=" + moves.get(0).from(centre)[j]);
      }
      assertThat(quick.get(0)[1])
          .isCloseTo(plain.run(job).outputs().get(0).figure("mean").value(), within(0.25));
    }
  }

  @Test
  void aSelectedStatisticIsTheSortedOne() {
    Random random = new Random(1);
    for (int round = 0; round < 60; round++) {
      int shape = round % 4;
      // Rising values make the first ones a poor sample of the rest.
      double[] values =
          IntStream.range(0, 2 + random.nextInt(round < 20 ? 30 : 20_000))
              .mapToDouble(
                  i ->
                      shape == 0
                          ? random.nextGaussian()
                          : shape == 1
                              ? random.nextInt(3) - 1
                              : shape == 2 ? i : Math.max(0, random.nextGaussian()))
              .toArray();
      Summary sorted = new Summary(values, new int[] {0, values.length});
      for (String name :
          List.of(
              "mean", "sd", "p0", "p1", "p50", "p83.3", "p100", "tail_low", "tail_high", "min")) {
        double expected = sorted.of(Statistic.parse(name)).value();
        assertThat(Selection.of(Statistic.parse(name), values, false))
            .as(name)
            .isCloseTo(expected, within(1e-9 * (1 + Math.abs(expected))));
      }
    }
  }
}
