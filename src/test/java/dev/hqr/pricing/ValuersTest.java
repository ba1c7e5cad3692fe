package dev.hqr.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hqr.functions.Cells;
import dev.hqr.functions.Hqr;
import dev.hqr.pricing.terms.Trade;
import dev.hqr.terms.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Vesting, listed dates, dividends, performances and matrices. */
@Tag("slow")
class ValuersTest {
  private static final String HULL =
      "type=call; spot=40; strike=40; rate=9%; volatility=30%; years=0.5; cash_dividends=0.5;"
          + " dividend_model=escrowed; dividend_times=0.16666666667|0.41666666667; product=";
  private static final String WORST =
      "product=basket; type=put; combine=worst; performance=yes; spot=45|2100|9;"
          + " initial=50|2000|10; strike=90%; notional=1000; rate=3%; volatility=20%|30%|40%;"
          + " years=2; correlation=";
  private static final String CALL =
      "type=call; spot=100; strike=95; rate=5%; volatility=20%; years=1; ";

  private static double exact(Object terms) {
    return Hqr.call("QMC.EXACT", terms).number(0, 0);
  }

  private static double[] value(Object terms) {
    return Hqr.call("QMC.VALUE", terms, "paths=8192").toRows()[0];
  }

  /**
   * From scripts/valuer-values.py, each with a bound on that value's own error and a cap on our
   * interval.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "product=bermudan; type=put; spot=100; strike=110; rate=6%; volatility=30%;"
            + " times=0.25|1.25|2 # 16.86638 # 1e-4 # 0.002",
        "product=american; type=call; spot=50; strike=45; rate=3%; dividend=7%; volatility=30%;"
            + " years=5; vesting=2 # 10.04045 # 2e-4 # 0.004",
        "product=american; type=put; spot=100; strike=100; rate=5%; volatility=25%; years=1;"
            + " cash_dividends=3; dividend_times=0 # 9.28468 # 1e-3 # 0.004",
        "product=american; type=put; spot=52; strike=50; rate=10%; volatility=40%;"
            + " years=0.41666666667; cash_dividends=2.06; dividend_times=0.29166666667;"
            + " dividend_model=escrowed # 4.22056 # 1e-4 # 0.002",
        HULL + "american # 3.71730 # 1e-4 # 0.002",
        WORST + "0.6|0.4|0.5 # 208.3208 # 0.002 # 0.6"
      })
  void theIntervalHoldsTheReference(String terms, double reference, double doubt, double cap) {
    double[] found = value(terms);
    assertThat(reference).isBetween(found[2] - doubt, found[3] + doubt);
    assertThat(found[3] - found[2]).isLessThan(cap);
  }

  /**
   * Hull's example. Its 3.67 is the European's value, and Black's approximation to the American's.
   */
  @Test
  void anEscrowedEuropeanIsThatOnTheSpotLessTheDividends() {
    assertThat(exact(HULL + "european")).isCloseTo(3.67, within(0.005));
    Cells greeks = Hqr.call("QMC.GREEKS", HULL + "european");
    double rho =
        (exact(HULL.replace("9%", "9.01%") + "european")
                - exact(HULL.replace("9%", "8.99%") + "european"))
            / 2e-4;
    String later =
        HULL.replace("years=0.5", "years=0.5001")
            .replace("0.16666", "0.16676")
            .replace("0.41666", "0.41676");
    assertThat(greeks.number(3, 1)).isCloseTo(rho, within(1e-3));
    assertThat(greeks.number(4, 1))
        .isCloseTo((exact(HULL + "european") - exact(later + "european")) / 1e-4, within(2e-3));
    assertThatThrownBy(() -> value(HULL + "asian; steps=4"))
        .hasMessageContaining("escrowed is for European");
  }

  @Test
  void dividendsOnDatesAreThoseAtTheirTimesAndOneTodayComesOffTheSpot() {
    String escrowed = CALL + "product=european; dividend_model=escrowed; ";
    double expected =
        exact(escrowed.replace("spot=100", "spot=98") + "cash_dividends=3; dividend_times=0.2");
    String dates = "2026-12-01|2027-01-01|2027-03-15";
    assertThat(
            exact(
                escrowed
                    + "cash_dividends=9|2|3; valuation_date=2027-01-01; dividend_dates="
                    + dates))
        .isCloseTo(expected, within(1e-6));
    Cells table =
        Cells.ofRows(
            List.of(
                List.of(
                    "product",
                    "type",
                    "spot",
                    "strike",
                    "rate",
                    "volatility",
                    "years",
                    "dividend_model",
                    "cash_dividends",
                    "valuation_date",
                    "dividend_dates"),
                List.of(
                    "european",
                    "call",
                    100.0,
                    95.0,
                    0.05,
                    0.2,
                    1.0,
                    "escrowed",
                    "9|2|3",
                    "2027-01-01",
                    dates)));
    assertThat(exact(table)).isCloseTo(expected, within(1e-6));
    assertThat(value(CALL + "product=european; cash_dividends=2; dividend_times=0")[0])
        .isCloseTo(exact(CALL.replace("100", "98") + "product=european"), within(2e-3));
    assertThat(
            value(
                CALL.replace("95", "40") + "product=american; cash_dividends=20; dividend_times=0")[
                0])
        .isCloseTo(60, within(1e-3));
  }

  @Test
  void anAsianWhoseFixingsAreAllPastIsADiscountedSum() {
    String past = CALL + "product=asian; steps=0; past_fixings=12; past_average=";
    assertThat(value(past + 101)[0]).isCloseTo(6 * Math.exp(-0.05), within(1e-9));
    assertThat(value(past + 90)[0]).isZero();
    assertThat(exact(past.replace("strike=95", "strike=average") + 95))
        .isEqualTo(exact(CALL + "product=european"));
    assertThatThrownBy(() -> value(CALL + "product=asian; steps=0"))
        .hasMessageContaining("past_fixings");
  }

  @ParameterizedTest
  @ValueSource(strings = {"european", "bermudan; steps=4"})
  void performancesAreThePricesOfAssetsThatStartAtOne(String exercise) {
    String rest =
        "product=basket; type=call; combine=best; rate=5%; dividend=10%; volatility=20%;"
            + " correlation=0.2; years=3; exercise="
            + exercise;
    assertThat(
            value(
                rest + "; performance=yes; spot=20|440; initial=20|400; strike=100%; notional=100")[
                0])
        .isCloseTo(value(rest + "; spot=100|110; strike=100")[0], within(1e-6));
  }

  @Test
  void aMatrixMayBeWholeATriangleOrABlockOfCells() {
    double expected = value(WORST + "0.6|0.4|0.5")[0];
    for (String matrix :
        List.of("1|0.6|0.4|0.6|1|0.5|0.4|0.5|1", "1|0.6|1|0.4|0.5|1", "1|0.6|0.4|1|0.5|1")) {
      assertThat(value(WORST + matrix)[0]).isEqualTo(expected);
    }
    List<List<?>> block =
        new ArrayList<>(
            Stream.of(WORST.split("; "))
                .map(term -> List.of((term + (term.endsWith("=") ? "1" : "")).split("[=|]")))
                .toList());
    block.addAll(List.of(List.of("", 0.6, 1.0), List.of("", 0.4, 0.5, 1.0)));
    assertThat(value(Cells.ofRows(block))[0]).isEqualTo(expected);
    assertThatThrownBy(() -> value(WORST + "1|0.6|0.4|0.7|1|0.5|0.4|0.5|1"))
        .hasMessageContaining("two figures for assets 1 and 2");
  }

  @Test
  void aSlightlyInconsistentMatrixIsMendedWithAWarning() {
    assertThat(Trade.of(Terms.parse(WORST + "0.72|0.72|0")).warnings())
        .anyMatch(text -> text.contains("nearest valid matrix"));
    assertThatThrownBy(() -> value(WORST + "0.9|0.9|-0.9"))
        .hasMessageContaining("contradict each other");
  }

  @Test
  void aRealOptionIsAnAmericanCall() {
    assertThat(
            value(
                "product=real-option; project_value=120; cost_to_invest=100; years=5;"
                    + " volatility=25%; cost_of_waiting=6%; rate=4%"))
        .isEqualTo(
            value(
                "product=american; type=call; spot=120; strike=100; years=5; volatility=25%;"
                    + " dividend=6%; rate=4%"));
  }
}
