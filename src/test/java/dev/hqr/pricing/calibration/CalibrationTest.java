package dev.hqr.pricing.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.hqr.core.Job;
import dev.hqr.functions.CalibrationFunction;
import dev.hqr.functions.Call;
import dev.hqr.functions.Cells;
import dev.hqr.functions.Hqr;
import dev.hqr.pricing.contracts.OptionType;
import dev.hqr.pricing.terms.MarketTerms;
import dev.hqr.terms.Term;
import dev.hqr.terms.Terms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class CalibrationTest {
  private static final String MARKET = "spot=100; rate=3%; dividend=1%; ";
  private static final String HESTON =
      "variance=0.03; long_variance=0.06; speed=1.5; vol_of_variance=0.6;"
          + " spot_variance_correlation=-0.65";
  private static final String JUMPS = "jump_rate=0.4; jump_mean=-0.15; jump_volatility=0.12";

  private static Calibration fit(List<? extends List<?>> quotes, String terms) {
    return CalibrationFunction.fit(
        Call.of("QMC.CALIBRATE", Cells.ofRows(quotes), terms), Job.standard());
  }

  private static String option(String type, double strike, double years) {
    return "; product=european; type=" + type + "; strike=" + strike + "; years=" + years;
  }

  private static List<List<Object>> prices(String terms, double... expiries) {
    List<List<Object>> rows = new ArrayList<>(List.of(List.of("Years", "Strike", "Type", "Price")));
    for (double years : expiries) {
      for (double strike = 80; strike <= 120; strike += 8) {
        String type = strike % 16 == 0 ? "call" : "put";
        rows.add(
            new ArrayList<>(
                List.of(
                    years,
                    strike,
                    type,
                    Hqr.call("QMC.EXACT", terms + option(type, strike, years)).number(0, 0))));
      }
    }
    return rows;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "heston|" + HESTON,
        "merton|volatility=0.17; " + JUMPS,
        "bates|" + HESTON + "; " + JUMPS
      })
  void exactPricesGiveTheirParametersBack(String model, String parameters) {
    String market = MARKET + "model=" + model;
    Calibration fit = fit(prices(market + "; " + parameters, 0.1, 0.25, 0.5, 1, 2), market);
    fit.values()
        .forEach(
            (parameter, value) ->
                assertThat(value)
                    .isCloseTo(
                        Terms.parse(parameters).number(Term.number(parameter.term(), -9, 9, "")),
                        withinPercentage(0.1)));
    assertThat(fit.rmsError()).isLessThan(1e-4);
    assertThat(Hqr.call("QMC.EXACT", fit.terms() + option("put", 70, 3)).number(0, 0))
        .isCloseTo(
            Hqr.call("QMC.EXACT", market + "; " + parameters + option("put", 70, 3)).number(0, 0),
            withinPercentage(0.01));
  }

  /** QuantLib 1.29's own fit, from scripts/valuer-values.py. */
  @Test
  void theDaxSurfaceIsFittedAsWellAsByQuantLib() throws IOException {
    List<List<String>> grid =
        Files.readAllLines(Path.of("examples/dax-volatilities.csv")).stream()
            .map(line -> List.of(line.split(",")))
            .toList();
    String tenors =
        IntStream.of(13, 41, 75, 165, 256, 345, 524, 703)
            .mapToObj(days -> "" + days / 365.0)
            .collect(Collectors.joining("|"));
    Calibration fit =
        fit(
            grid,
            "model=heston; spot=4468.17; rate=3.57%|3.49%|3.41%|3.55%|3.59%|3.68%|3.86%|4.01%;"
                + " tenors="
                + tenors);
    assertThat(fit.rmsError()).isLessThan(1.321111);
    assertThat(fit.values().get(ModelParameter.SPEED)).isCloseTo(15.5619, within(0.01));
    assertThat(fit.unsettled()).isEmpty();
  }

  @Test
  void theQuickSmileAgreesWithTheExactPrices() {
    Random random = new Random(7);
    for (int trial = 0; trial < 90; trial++) {
      Map<ModelParameter, Double> values = new EnumMap<>(ModelParameter.class);
      String model = List.of("heston", "merton", "bates").get(trial % 3);
      double volatility = 0.1 + 0.5 * random.nextDouble();
      MarketTerms.modelOf(Terms.parse("model=" + model)).terms().stream()
          .map(term -> ModelParameter.valueOf(term.name().toUpperCase(Locale.ROOT)))
          .forEach(
              parameter -> values.put(parameter, parameter.start(random.nextDouble(), volatility)));
      String terms =
          values.entrySet().stream()
              .map(own -> own.getKey().term() + "=" + own.getValue())
              .collect(Collectors.joining("; ", "spot=1; rate=0; model=" + model + "; ", ""));
      Expiry expiry = new Expiry(0.02 * Math.pow(500, random.nextDouble()), 1, 1);
      double[] strikes =
          DoubleStream.of(-2, 0, 1.5)
              .map(z -> Math.exp(z * volatility * Math.sqrt(expiry.years())))
              .toArray();
      double[] smile = Smile.of(ModelParameter.model(values), expiry, strikes);
      for (int k = 0; k < strikes.length; k++) {
        assertThat(expiry.price(OptionType.CALL, strikes[k], smile[k]))
            .as(terms + option("call", strikes[k], expiry.years()))
            .isCloseTo(
                Hqr.call("QMC.EXACT", terms + option("call", strikes[k], expiry.years()))
                    .number(0, 0),
                within(1e-8));
      }
    }
  }

  @Test
  void oneExpiryDoesNotSettleTheSpeedUntilOthersAreHeld() {
    List<List<Object>> quotes = prices(MARKET + "model=heston; " + HESTON, 1);
    Calibration loose = fit(quotes, MARKET + "model=heston");
    assertThat(loose.unsettled()).contains(ModelParameter.SPEED, ModelParameter.LONG_VARIANCE);
    assertThat(loose.terms()).contains("note=The quotes do not settle");
    Calibration held = fit(quotes, MARKET + "model=heston; speed=1.5; long_variance=0.06");
    assertThat(held.warnings()).isEmpty();
    assertThat(held.values().get(ModelParameter.VOL_OF_VARIANCE)).isCloseTo(0.6, within(1e-4));
  }

  @Test
  void aQuoteThatAllowsArbitrageIsNamed() {
    List<List<Object>> quotes = prices(MARKET + "volatility=20%", 0.5, 1);
    quotes.get(1).set(3, 15.0);
    quotes.get(9).set(3, (Double) quotes.get(9).get(3) + 1.5);
    assertThat(fit(quotes, MARKET + "model=black-scholes").warnings())
        .anyMatch(
            text ->
                text.contains("row 2 (strike 80, expiry 0.5) allows arbitrage, and is left out"))
        .anyMatch(text -> text.contains("row 10 (strike 96, expiry 1) allows arbitrage"))
        .hasSize(2);
  }

  @Test
  void gridsEitherWayRoundDatesAndPercentsAreRead() {
    String terms = MARKET + "model=black-scholes; valuation_date=2027-01-01";
    for (List<? extends List<?>> quotes :
        List.of(
            List.of(
                List.of("", "90%", "110%"),
                List.of("6M", "25%", "25%"),
                List.of("2028-01-01", "25%", "")),
            List.of(List.of("K", 0.5, 1.0), List.of(90.0, 0.25, 0.25), List.of(110.0, "", 0.25)),
            List.of(
                List.of("Days", "Strike", "Implied vol (%)"),
                List.of(30.0, 90.0, 25.0),
                List.of(60.0, 95.0, "25,0"),
                List.of(90.0, 99.0, 25.0)))) {
      Calibration fit = fit(quotes, terms);
      assertThat(fit.quotes())
          .hasSize(3)
          .allMatch(quote -> quote.strike() > 89 && quote.expiry().years() <= 1);
      assertThat(fit.values().get(ModelParameter.VOLATILITY)).isCloseTo(0.25, within(1e-7));
    }
    assertThatThrownBy(() -> fit(List.of(List.of("", 0.9, 1.1), List.of(1.0, 0.2, 0.2)), terms))
        .hasMessageContaining("cannot tell the strikes");
    assertThatThrownBy(() -> fit(List.of(List.of("", 90.0, 110.0), List.of(1.0, 14.2, 4.1)), terms))
        .hasMessageContaining("Prices need a table");
  }

  @ParameterizedTest
  @ValueSource(strings = {"model=heston; " + HESTON, "model=merton; volatility=10%; " + JUMPS})
  void impliedIsBlacksWhateverTheModel(String model) {
    double price =
        Hqr.call("QMC.EXACT", MARKET + "volatility=27%" + option("put", 90, 2)).number(0, 0);
    assertThat(Hqr.call("QMC.IMPLIED", MARKET + model + option("put", 90, 2), price).number(0, 0))
        .isCloseTo(0.27, within(1e-10));
  }
}
