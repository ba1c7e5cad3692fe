package dev.hqr.functions;

import static dev.hqr.pricing.Trades.HESTON;
import static dev.hqr.pricing.Trades.JUMPS;
import static dev.hqr.pricing.Trades.assertAgrees;
import static dev.hqr.pricing.Trades.exact;
import static dev.hqr.pricing.Trades.terms;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hqr.statistics.Estimate;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelPathsTest {
  private static final String CALL =
      "product=european; type=call; spot=100; strike=100; rate=5%; years=1; ";

  private static Estimate call(String process, int column) {
    double[][] paths =
        Hqr.call("QMC.PATHS", 16_384, process, "replicates=16; antithetic=yes").toRows();
    assertThat(Arrays.stream(paths).mapToDouble(path -> path[0])).containsOnly(100.0);
    return Estimate.ofSamples(
        Arrays.stream(paths)
            .mapToDouble(path -> Math.exp(-0.05) * Math.max(0, path[column] - 100))
            .toArray(),
        16);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        HESTON,
        HESTON + JUMPS + "model=bates",
        JUMPS + "model=merton; volatility=20%",
        "model=schwartz; volatility=30%; speed=1; level=110",
        "model=gbm; tenors=0.5|2; volatility=30%|25%"
      })
  void aCallOnTheLastColumnHasTheModelsValue(String given) {
    String model = terms(given, "");
    String process =
        model.replace("model=", "process=")
            + "; start=100; times=0.3|1"
            + (model.contains("schwartz") ? "" : "; drift=5%");
    assertAgrees(call(process, 2), exact(CALL + model), 0, 0.05);
  }

  /** From models.csv. */
  @Test
  void cashDividendsComeOffThePath() {
    String process =
        "process=gbm; start=100; drift=5%; volatility=20%; years=1; steps=2; cash_dividends=1;"
            + " dividend_times=0.25|0.75";
    assertAgrees(call(process, 2), 9.320694327, 0, 0.02);
    assertThat(Hqr.call("SIM.PATH", process).number(0, 1))
        .isCloseTo(100 * Math.exp(0.025) - Math.exp(0.0125), within(1e-9));
    assertThatThrownBy(() -> Hqr.call("QMC.HIGHLOW", 4, process))
        .hasMessageContaining("no cash dividends");
  }

  @Test
  void severalAssetsFollowTheirOwnCurves() {
    String process =
        "process=gbm; start=90|100; drift=1%|1%|1%|2%|5%|9%; volatility=0; correlation=0;"
            + " tenors=0.5|1|2; times=0.5|1; asset=2";
    assertThat(Hqr.call("QMC.PATHS", 1, process).toRows()[0])
        .containsExactly(
            new double[] {100, 100 * Math.exp(0.01), 100 * Math.exp(0.05)}, within(1e-9));
  }
}
