package dev.hqr.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hqr.core.Job;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class OutputDrawsTest {
  /** Each output adds one input to two earlier outputs, chosen at random. */
  @Test
  void anInputIsHiddenFromJustThoseOutputsThatDoNotUseIt() {
    Random random = new Random(5);
    List<String> cells = new ArrayList<>();
    Map<Integer, Set<Integer>> uses = new HashMap<>();
    for (int input = 1; input <= 20; input++) {
      cells.add("A" + 2 * input + "==SIM.NORMAL(0," + input + ")");
    }
    for (int row = 1; row <= 150; row++) {
      int input = 2 + 2 * (row % 20);
      uses.put(row, new TreeSet<>(Set.of(input)));
      StringBuilder formula = new StringBuilder("Z" + row + "==A" + input);
      for (int k = 0; k < 2 && row > 1; k++) {
        int earlier = 1 + random.nextInt(row - 1);
        uses.get(row).addAll(uses.get(earlier));
        formula.append("+Z").append(earlier);
      }
      cells.add(formula.toString());
    }
    SimulationResult result =
        Models.of(cells.toArray(String[]::new))
            .withOutput("Z1:Z150")
            .withTrials(256)
            .run(Job.standard());
    assertThat(result.outputs()).hasSize(150);
    for (SimulationResult.Output output : result.outputs()) {
      assertThat(
              output.effects().stream()
                  .filter(effect -> effect.prominence() != SimulationResult.Prominence.HIDDEN)
                  .map(effect -> row(effect.cell())))
          .containsExactlyInAnyOrderElementsOf(uses.get(row(output.cell())));
    }
  }

  private static int row(String cell) {
    return Integer.parseInt(cell.replaceAll(".*![A-Z]", ""));
  }
}
