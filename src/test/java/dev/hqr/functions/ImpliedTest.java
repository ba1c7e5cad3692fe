package dev.hqr.functions;

import static dev.hqr.pricing.Trades.HESTON;
import static dev.hqr.pricing.Trades.exact;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hqr.math.InputException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImpliedTest {
  private static final String CALL =
      "product=european; type=call; spot=100; strike=100; rate=5%; years=1";
  private static final String BARRIER =
      CALL.replace("european", "barrier") + "; knock=out; upper=130";

  private static double implied(String terms, double price) {
    return Hqr.call("QMC.IMPLIED", terms, price).number(0, 0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.03, 0.2, 1.5})
  void itUndoesTheExactValue(double volatility) {
    for (String trade :
        List.of(CALL, CALL + "; model=merton; jump_rate=1; jump_mean=-0.1; jump_volatility=0.1")) {
      assertThat(implied(trade, exact(trade + "; volatility=" + volatility)))
          .isCloseTo(volatility, within(1e-9));
    }
  }

  /** From models.csv. */
  @Test
  void itUndoesASimulatedOne() {
    assertThat(
            implied(
                "product=american; type=put; spot=36; strike=40; rate=6%; years=1", 4.486674419))
        .isCloseTo(0.2, within(1e-5));
  }

  @Test
  void ofTwoAnswersTheTradesOwnVolatilityPicksOne() {
    double price = exact(BARRIER + "; volatility=0.05");
    assertThatThrownBy(() -> implied(BARRIER, price))
        .hasMessageContaining("Several volatilities give that price: 5.0% and");
    assertThat(implied(BARRIER + "; volatility=4%", price)).isCloseTo(0.05, within(1e-9));
    double other = implied(BARRIER + "; volatility=30%", price);
    assertThat(other).isGreaterThan(0.1);
    assertThat(exact(BARRIER + "; volatility=" + other)).isCloseTo(price, within(1e-9));
  }

  @Test
  void aRangeTakesAPriceForEachTrade() {
    Cells trades =
        Cells.ofRows(
            List.of(
                List.of("C/P", "Spot", "Strike", "Rate", "Years"),
                List.of("C", 100, 100, 0.05, 1),
                List.of("P", 100, 100, 0.05, 1)));
    // Black and Scholes's call at 20%, and the put by parity.
    Cells found =
        Hqr.call(
            "QMC.IMPLIED",
            trades,
            Cells.ofRows(List.of(List.of(10.450583572), List.of(5.573526022))));
    assertThat(found.toRows()).hasNumberOfRows(2);
    assertThat(new double[] {found.number(0, 0), found.number(1, 0)})
        .containsExactly(new double[] {0.2, 0.2}, within(1e-9));
    assertThatThrownBy(() -> Hqr.call("QMC.IMPLIED", trades, 10))
        .hasMessageContaining("one price for each trade");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        CALL + " > 4 > the value is at least 4.87706",
        CALL + " > 101 > the value is at most",
        "product=digital; payout=20; type=call; spot=100; strike=100; rate=5%; years=1; "
            + HESTON
            + " > 10 > a variance in place of a volatility",
        "product=bond; preset=morokoff > 140 > not that of product=bond",
        "product=american; type=put; spot=20; strike=40; rate=6%; years=1 > 20 > no volatility at"
            + " all",
        "product=european; type=call; spot=100; rate=5%; years=1 > 10 > strike is missing"
      })
  void aPriceThatFixesNoVolatilityIsRefused(String terms, double price, String why) {
    assertThatThrownBy(() -> implied(terms, price))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(why);
  }
}
