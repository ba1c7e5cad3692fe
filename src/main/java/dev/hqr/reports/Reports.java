package dev.hqr.reports;

import dev.hqr.functions.Call;
import dev.hqr.functions.Cells;
import dev.hqr.functions.PathFunctions;
import dev.hqr.functions.PointFunctions;
import dev.hqr.functions.ValueFunctions;
import dev.hqr.math.InputException;
import dev.hqr.math.Job;
import dev.hqr.points.Points;
import java.util.Optional;

/** Picks the report for a call. */
public final class Reports {
  private Reports() {}

  /**
   * The report on a call.
   *
   * @param pairs for points, the dimensions to plot, such as {@code 1:2}; empty for the usual ones
   * @param samples for a value, whether to add each path's contribution
   */
  public static Report of(Call call, String pairs, boolean samples, Job job) {
    Optional<Points> points = PointFunctions.pointsOf(call);
    if (points.isPresent()) {
      return PointReport.open(points.get(), pairs, job).overview();
    }
    return switch (call.declaration().name()) {
      case "QMC.PATHS" -> PathReport.of(PathFunctions.Request.of(call), job);
      case "QMC.VALUE" -> ValueReport.of(ValueFunctions.Request.of(call), samples, job);
      case "QMC.DISCREPANCY" ->
          CheckReport.of(call.arguments().isEmpty() ? Cells.BLANK : call.arguments().get(0), job);
      default ->
          throw new InputException(
              "There is no report for "
                  + call.function()
                  + ". Ask for points, QMC.PATHS, QMC.VALUE or QMC.DISCREPANCY.");
    };
  }
}
