package dev.hqr.app.exports;

import dev.hqr.core.Job;
import dev.hqr.functions.CalibrationFunction;
import dev.hqr.functions.Call;
import dev.hqr.functions.Cells;
import dev.hqr.functions.PathFunctions;
import dev.hqr.functions.PointFunctions;
import dev.hqr.functions.QualityFunctions;
import dev.hqr.functions.ValueFunctions;
import dev.hqr.math.InputException;
import dev.hqr.points.Points;
import dev.hqr.points.report.CheckReport;
import dev.hqr.points.report.PointReport;
import dev.hqr.pricing.report.CalibrationReport;
import dev.hqr.pricing.report.PathReport;
import dev.hqr.pricing.report.ValueReport;
import dev.hqr.report.Report;
import java.util.Optional;

/** The calls that have a report. */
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
      return PointReport.open(points.get(), pairs, job).besideRandom(job);
    }
    if (call.isTo(PathFunctions.PATHS)) {
      return PathReport.of(PathFunctions.Request.of(call), job);
    }
    if (call.isTo(ValueFunctions.VALUE)) {
      return ValueReport.of(ValueFunctions.Request.of(call), samples, job);
    }
    if (call.isTo(CalibrationFunction.CALIBRATE)) {
      return CalibrationReport.of(CalibrationFunction.fit(call, job));
    }
    if (call.isTo(QualityFunctions.DISCREPANCY)) {
      return CheckReport.of(
          call.arguments().isEmpty() ? Cells.BLANK : call.arguments().get(0), job);
    }
    throw new InputException(
        "There is no report for "
            + call.function()
            + ". Ask for points, QMC.PATHS, QMC.VALUE, QMC.CALIBRATE or QMC.DISCREPANCY.");
  }
}
