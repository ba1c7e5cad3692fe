package dev.hqr.optimization.search;

import dev.hqr.simulation.FixedTrials;
import java.util.ArrayList;
import java.util.List;

/**
 * How the objective and each constraint change with some variables, each measured in its own range.
 * Row 0 is the objective's.
 *
 * @param curvatures along each variable, or zeros where they were not measured
 */
record Slopes(double[][] slopes, double[][] curvatures) {
  /**
   * As a share of a range. It leaves six digits of a slope, after the rounding of a sum of trials.
   */
  private static final double NARROW = 1e-6;

  /** For curvature, and for values that jump in single trials. */
  private static final double WIDE = 0.01;

  static double value(Candidate candidate, int row) {
    return row == 0 ? candidate.objective() : candidate.constraints()[row - 1];
  }

  /**
   * @param wide whether to look to both sides, and further
   */
  static Slopes at(Landscape landscape, Candidate centre, int[] places, boolean wide) {
    List<FixedTrials.Move> moves = new ArrayList<>();
    for (int j : places) {
      Variable variable = landscape.variables().get(j);
      double value = centre.values()[j];
      double reach =
          wide ? Math.max(variable.step(), WIDE * variable.width()) : NARROW * variable.width();
      // At an end of the range, both points lie on the one side.
      double side = value + reach > variable.high() ? -1 : 1;
      moves.add(new FixedTrials.Move(j, value + side * reach));
      if (wide) {
        boolean room = value - side * reach == variable.within(value - side * reach);
        moves.add(new FixedTrials.Move(j, value + side * reach * (room ? -1 : 2)));
      }
    }
    List<Candidate> moved = landscape.around(centre.values(), moves);
    int rows = 1 + centre.constraints().length;
    Slopes found = new Slopes(new double[rows][places.length], new double[rows][places.length]);
    for (int i = 0; i < places.length; i++) {
      int j = places[i];
      List<Candidate> sound =
          moved.subList(wide ? 2 * i : i, wide ? 2 * i + 2 : i + 1).stream()
              .filter(near -> !near.hasFailed())
              .toList();
      double[] steps =
          sound.stream()
              .mapToDouble(
                  near ->
                      (near.values()[j] - centre.values()[j])
                          / landscape.variables().get(j).width())
              .toArray();
      for (int row = 0; row < rows && !sound.isEmpty(); row++) {
        double first = (value(sound.get(0), row) - value(centre, row)) / steps[0];
        double bend =
            sound.size() < 2
                ? 0
                : (first - (value(sound.get(1), row) - value(centre, row)) / steps[1])
                    / (steps[0] - steps[1]);
        found.slopes[row][i] = first - bend * steps[0];
        found.curvatures[row][i] = 2 * bend;
      }
    }
    return found;
  }
}
