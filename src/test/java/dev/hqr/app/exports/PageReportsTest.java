package dev.hqr.app.exports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hqr.core.Job;
import dev.hqr.distributions.Distribution;
import dev.hqr.functions.Call;
import dev.hqr.functions.Cells;
import dev.hqr.functions.Hqr;
import dev.hqr.functions.SimFunctions;
import dev.hqr.report.NumberText;
import dev.hqr.report.Plot;
import dev.hqr.report.Report;
import dev.hqr.report.Table;
import dev.hqr.sheet.Sheets;
import dev.hqr.simulation.report.CumulativeCurve;
import dev.hqr.simulation.report.DistributionReport;
import dev.hqr.simulation.report.Gallery;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the page is given to show. */
class PageReportsTest {
  private static final String ASIAN =
      "product=asian; type=call; spot=100; strike=100; rate=5%; volatility=20%; years=1; steps=12";

  private static Report report(String function, Object... arguments) {
    return Reports.of(Call.of(function, arguments), "", false, Job.standard());
  }

  private static Cells table(Report report, String title) {
    return report.tables().stream()
        .filter(table -> table.title().startsWith(title))
        .findAny()
        .orElseThrow()
        .cells();
  }

  private static double number(Cells cells, int row, int column) {
    return ((Table.Formatted) cells.get(row, column)).value();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "10.4505836|0.00213|10.4506 ± 0.0021", "1234567.8|251|1,234,568 ± 250",
            "-0.5|0.019|-0.500 ± 0.019",
        "10.4505835722|2e-11|10.450584 ± under 0.000001", "0|0|0", "3.25|NaN|3.2500000"
      })
  void aValueIsRoundedToItsError(double value, double reach, String shown) {
    assertThat(NumberText.withError(value, reach)).isEqualTo(shown);
  }

  @Test
  void aPayoffsPercentilesAreTheLognormals() {
    Cells payoff =
        table(report("QMC.VALUE", ASIAN.replace("asian", "european")), "The discounted payoff");
    assertThat(number(payoff, 5, 1))
        .isCloseTo(100 * Math.exp(-0.05) * Math.expm1(0.03 + 0.2 * 1.644854), within(0.05));
    assertThat(number(payoff, 7, 1)).isCloseTo(0.440382, within(2e-4));
  }

  @Test
  void termsFollowTheResultInPercent() {
    Table terms = report("QMC.VALUE", ASIAN.replace("5%", "0.0525"), "paths=64").tables().get(1);
    assertThat(
            IntStream.range(0, terms.cells().rows())
                .mapToObj(row -> terms.cells().get(row, 0) + " " + terms.cells().get(row, 1)))
        .contains("rate 5.25%", "volatility 20%", "years 1.0");
  }

  @Test
  void aBasketShowsItsSumAndNamesItsAssets() {
    List<Plot> plots =
        report(
                "QMC.VALUE",
                "product=basket; type=call; spot=100|90; weight=1|-1; strike=5; rate=0;"
                    + " volatility=20%; correlation=0.5; years=1",
                "paths=64")
            .plots();
    assertThat(plots.get(3).series().get(0).y()[0]).isCloseTo(10, within(1e-9));
    assertThat(plots.get(4).series())
        .map(series -> series.name() + " " + (float) series.y()[0])
        .containsExactly("Asset 1 100.0", "Asset 2 90.0");
  }

  /**
   * A call at the money has a standard deviation of 14.72, and the classic matrix a bias of 0.54.
   */
  @Test
  void theGainOverRandIsMeasured() {
    Report classic = report("HQR", 1000, 50);
    Cells gain = table(classic, "The typical error");
    assertThat(number(gain, 1, 2)).isCloseTo(14.72 / Math.sqrt(1000), within(1e-3));
    assertThat(number(gain, 1, 1)).isBetween(0.45, 0.75);
    assertThat(classic.fixes()).map(Report.Fix::value).containsExactly("shifted");
    assertThat(report("HQR", 1000, 50, 0, "shifted").fixes()).isEmpty();
    assertThat(table(report("QMC.RANDOM", 1000, 50), "The typical error").get(0, 3))
        .isEqualTo("About the same");
  }

  private static String verdict(Cells numbers) {
    return report("QMC.DISCREPANCY", numbers).headline().answer();
  }

  @Test
  void aCheckGivesItsVerdictInWords() {
    Cells random = Hqr.call("QMC.RANDOM", 400, 1);
    assertThat(
            verdict(
                Cells.computed(
                    401, 1, (row, column) -> row == 0 ? "Draw 1" : random.get(row - 1, 0))))
        .isEqualTo("As even as random; no sign of dependence");
    assertThat(verdict(Hqr.call("HQR", 64, 50, 1, "shifted")))
        .startsWith("Each column is even, but together no better than random");
    assertThat(verdict(Hqr.call("QMC.SOBOL", 256, 3))).startsWith("More even than random");
    assertThat(verdict(Hqr.call("HQR", 400, 1)))
        .isEqualTo("More even than random; not independent");
    assertThat(verdict(Cells.computed(400, 1, (row, column) -> Math.pow(random.number(row, 0), 2))))
        .startsWith("Not even");
    assertThat(verdict(Cells.computed(400, 2, (row, column) -> random.get(row, 0))))
        .isEqualTo("Not even; independence not tested");
    assertThat(verdict(Cells.computed(400, 1, (row, column) -> 5 + random.number(row, 0))))
        .isEqualTo("No sign of dependence");
    assertThatThrownBy(() -> verdict(Cells.ofRows(List.of(List.of("#N/A"), List.of(0.5)))))
        .hasMessageContaining("#N/A");
  }

  @Test
  void randomNumbersAreSeldomCalledUneven() {
    assertThat(
            IntStream.range(0, 200)
                .filter(
                    seed -> !verdict(Hqr.call("QMC.RANDOM", 100, 3, seed)).startsWith("As even"))
                .count())
        .isLessThan(20);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1250, 0.035, -40, 3, 2.5, 1e9})
  void eachDistributionOfTheGalleryKeepsTheCellsValue(double value) {
    List<Gallery.Entry> gallery = Gallery.around(value, value == 0.035);
    assertThat(gallery.stream().filter(Gallery.Entry::suits).count()).isGreaterThan(8);
    for (Gallery.Entry entry : gallery) {
      Call call = Gallery.call(entry.function(), entry.arguments());
      Report picture = DistributionReport.of(call, new double[0]);
      Distribution distribution = SimFunctions.Input.of(call).distribution();
      if (entry.suits()) {
        assertThat(distribution.mean())
            .as(picture.formula())
            .isCloseTo(value, within(1e-9 * Math.abs(value)));
      }
      assertThat(Sheets.values(Sheets.of("A1=" + picture.formula())).get("A1"))
          .isEqualTo(distribution.atRest());
      assertThat(StatUtils.max(picture.plots().get(0).series().get(0).y())).isPositive();
    }
  }

  @Test
  void aCumulativeCurveKnowsItsTies() {
    CumulativeCurve curve = CumulativeCurve.of(new double[] {0, 3, 0, Double.NaN, 0, 1}, 100);
    assertThat(curve.values()).containsExactly(0, 1, 3);
    assertThat(curve.below()).containsExactly(0, 0.6, 0.8);
    assertThat(curve.upTo()).containsExactly(0.6, 0.8, 1);
  }

  @Test
  void aBoundedDistributionsPictureReachesItsEnds() {
    double[] x =
        DistributionReport.of(Call.of("SIM.PERT", 80, 85, 140), new double[0])
            .plots()
            .get(0)
            .series()
            .get(0)
            .x();
    assertThat(new double[] {x[0], x[x.length - 1]})
        .containsExactly(new double[] {80, 140}, within(1e-9));
  }
}
