package dev.hqr.functions;

import dev.hqr.core.Job;
import dev.hqr.pricing.calibration.Calibration;
import dev.hqr.terms.Term;
import dev.hqr.terms.TermRanges;
import dev.hqr.terms.Terms;
import java.util.ArrayList;
import java.util.List;

/** The function that fits a model to the market. */
public final class CalibrationFunction {
  private static final Term QUOTES =
      Term.range(
          "quotes",
          "European options under a header: years or expiry, strike, type, and price or volatility."
              + " Or a grid of volatilities by strike and expiry.");
  private static final Term MARKET =
      Term.terms(
          "terms",
          "model",
          "The model and the market, such as model=heston; spot=100; rate=3%. A parameter given"
              + " here is held.");

  public static final WorksheetFunction CALIBRATE =
      new WorksheetFunction(
          "QMC.CALIBRATE",
          "Fits Heston's, Merton's or Bates's model to the market's quotes.",
          "Two columns: each parameter and its value, then rms_error in volatility points, then the"
              + " terms for QMC.VALUE",
          List.of(QUOTES, MARKET),
          "=QMC.CALIBRATE({\"\",0.5,1;80,0.261,0.236;90,0.225,0.216;100,0.196,0.2;110,0.182,0.189;120,0.179,0.183},\"model=merton;"
              + " spot=100; rate=3%\")",
          (given, job) -> {
            Calibration fit = fit(given, job);
            fit.warnings().forEach(job::warn);
            List<List<Object>> rows = new ArrayList<>();
            fit.values().forEach((parameter, value) -> rows.add(List.of(parameter.term(), value)));
            rows.add(List.of("rms_error", fit.rmsError()));
            rows.add(List.of("terms", fit.terms()));
            return Cells.ofRows(rows);
          });

  private CalibrationFunction() {}

  public static Calibration fit(Call call, Job job) {
    return fit(call.named(), job);
  }

  private static Calibration fit(Terms given, Job job) {
    return Calibration.of(
        given.cells(QUOTES), TermRanges.single(given.cells(MARKET), MARKET.name()), job);
  }
}
