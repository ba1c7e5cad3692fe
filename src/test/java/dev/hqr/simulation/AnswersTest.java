package dev.hqr.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hqr.core.Job;
import dev.hqr.math.InputException;
import dev.hqr.simulation.answers.TypedLimit;
import dev.hqr.statistics.Figure;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Percentiles, contingency, the parts of a total, limits and scatters. */
class AnswersTest {
  /** The standard normal's 80th and 99.5th percentiles, from Abramowitz and Stegun, table 26.5. */
  private static final double Z80 = 0.84162;

  private static final double Z995 = 2.57583;

  /** Three independent normal lines, one behind a subtotal, and a fixed one. Their sd is 13. */
  private static final String[] LINES = {
    "C1=Piling", "C2=Frame", "C3=Fees", "C4=Subtotal", "C5=Weather", "C6=Total cost",
    "D1==SIM.NORMAL(100,3)", "D2==SIM.NORMAL(200,4)", "D3=50", "D4==SUM(D1:D3)",
        "D5==SIM.NORMAL(30,12)", "D6==D4+D5"
  };

  private static SimulationResult run(Simulation model) {
    return model.run(Job.standard());
  }

  private static SimulationResult.Output first(Simulation model) {
    return run(model).outputs().get(0);
  }

  private static void assertHolds(Figure figure, double truth, double cap) {
    assertThat(figure.halfWidth()).isLessThan(cap);
    assertThat(figure.value()).isCloseTo(truth, within(1.5 * figure.halfWidth() + 1e-4));
  }

  private static Map<String, Figure> parts(SimulationResult.Output output, String level) {
    return output.parts().stream()
        .collect(
            Collectors.toMap(
                part -> part.cell().replaceFirst(".*!", ""), part -> part.amounts().get(level)));
  }

  @Test
  void everyFifthPercentileAndAChosenOneHaveTheirFigures() {
    SimulationResult.Output total = first(Models.of(LINES).withPercentile(99.5));
    assertThat(total.figures()).containsKeys("p1", "p5", "p15", "p35", "p85", "p95", "p99");
    assertHolds(total.figure("p99.5"), 380 + 13 * Z995, 0.5);
    assertThat(total.figure("base").value()).isEqualTo(380);
    assertHolds(total.figure("contingency_p80"), 13 * Z80, 0.1);
    assertHolds(total.figure("contingency_p99.5"), 13 * Z995, 0.5);
  }

  @Test
  void aNormalLinesPartIsItsMeanPlusItsShareOfTheVariance() {
    SimulationResult.Output total = first(Models.of(LINES));
    Map<String, Figure> parts = parts(total, "p80");
    assertThat(parts).containsOnlyKeys("D1", "D2", "D3", "D5");
    assertHolds(parts.get("D1"), 100 + 9 * Z80 / 13, 0.1);
    assertHolds(parts.get("D2"), 200 + 16 * Z80 / 13, 0.15);
    assertHolds(parts.get("D3"), 50, 1e-9);
    assertHolds(parts.get("D5"), 30 + 144 * Z80 / 13, 0.2);
    assertThat(parts.values().stream().mapToDouble(Figure::value).sum())
        .isCloseTo(total.figure("p80").value(), within(1e-8));
    assertThat(total.parts())
        .map(SimulationResult.Part::name)
        .containsExactly("Piling", "Frame", "Fees", "Weather");
  }

  @Test
  void thePartsIntervalsHold() {
    Simulation model =
        Models.of(LINES)
            .withTrials(4096)
            .withSensitivity(Simulation.Depth.NONE)
            .withMethod("rotation=none");
    double truth = 200 + 16 * Z80 / 13;
    List<Figure> found =
        IntStream.range(0, 100)
            .mapToObj(seed -> parts(first(model.withSeed(seed)), "p80").get("D2"))
            .toList();
    assertThat(found).allMatch(part -> part.halfWidth() < 0.9);
    assertThat(found.stream().filter(part -> part.low() <= truth && truth <= part.high()).count())
        .isGreaterThan(89);
  }

  /** A quarter of the trials total exactly 10, and in those the first event alone has happened. */
  @Test
  void wherePercentileIsOneOutcomeItsPartsAreThatOutcomes() {
    Map<String, Figure> parts =
        parts(
            first(
                Models.of("D1==10*SIM.EVENT(0.5)", "D2==7*SIM.EVENT(0.5)", "D3==D1+D2")
                    .withPercentile(60)),
            "p60");
    assertThat(List.of(parts.get("D1").value(), parts.get("D2").value()))
        .containsExactly(10.0, 0.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          SUM(D1:D2,D5)-D3 → D1 D2 D3 D5
          SIM.OUTPUT((D4+D5)*(1+10%)) → D1 D2 D3 D5
          _xll.RiskOutput()+D4/1000+D5/1000 → D1 D2 D3 D5
          SUBTOTAL(9,D1:D2) → D1 D2
          D1+D2+MAX(D5,25) → D1 D2 Z1
          SUMPRODUCT(D1:D2,E1:E2) → D1:E1 D2:E2
          D6 → D1 D2 D3 D5
          F1+F2 → F1 F2
          D1*D2 → ''
          MAX(D1,D2)+D5 → ''
          """)
  void theLinesOfASumAreFound(String formula, String lines) {
    Simulation model =
        Models.of(LINES)
            .withChange("E1:E2==SIM.EVENT(0.3)")
            .withChange("F1:F2==D1+E1")
            .withChange("Z1==" + formula)
            .withOutput("Z1")
            .withTrials(1024);
    assertThat(new TreeSet<>(parts(first(model), "p80").keySet()))
        .containsExactly(lines.isEmpty() ? new String[0] : lines.split(" "));
  }

  @Test
  void aChosenBaseGoesToTheNearestOutputAndGivesEachLineItsOwn() {
    SimulationResult result =
        run(
            Models.of(LINES)
                .withChange("E1=90")
                .withChange("E2=180")
                .withChange("E3=50")
                .withChange("E4==SUM(E1:E3)")
                .withOutput("D5")
                .withOutput("D6")
                .withBase("E4"));
    assertThat(result.outputs())
        .map(output -> output.figure("base").value())
        .containsExactly(30.0, 320.0);
    assertThat(result.outputs().get(1).parts())
        .map(SimulationResult.Part::base)
        .containsExactly(90.0, 180.0, 50.0, 0.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          SIM.PERT(0,1,8)+SIM.EVENT(0.4) → 2
          SIM.LOGNORMAL(SIM.PERT(0,1,8),1) → 2
          NORM.INV(RAND(),7,2) → 7
          _xll.RiskPert(0,1,8,_xll.RiskStatic(1)) → 1
          _xll.RiskLognorm(5,4,_xll.RiskShift(1)) → 6
          INDEX(SIM.PATH("process=gbm; start=100; drift=0; volatility=40%; years=1; steps=1"),2) → 100
          """)
  void theBaseIsWhatTheCellShowsAtRest(String formula, double shown) {
    assertThat(first(Models.of("Z1==" + formula).withTrials(64)).figure("base").value())
        .isCloseTo(shown, within(1e-9));
  }

  @Test
  void aLimitHasTheChanceOfEachSide() {
    SimulationResult result =
        run(
            Models.of(LINES)
                .withOutput("D5")
                .withOutput("D6")
                .withLimit("0.393k")
                .withLimit("D5=30")
                .withLimit("P99.5"));
    assertHolds(result.outputs().get(1).limits().get(0).above(), 0.158655, 0.002);
    assertHolds(result.outputs().get(0).limits().get(0).below(), 0.5, 0.002);
    assertThat(result.percentiles()).containsExactly(99.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          9.3m → 9300000 → AMOUNT
          £1,250k → 1250000 → AMOUNT
          -2 bn → -2000000000 → AMOUNT
          'My=sheet'!B2=5 → 5 → AMOUNT
          2027-11-30 → 46721 → DATE
          30 Nov 2027 → 46721 → DATE
          80% → 0.8 → PERCENTAGE
          p99.5 → 0.995 → PERCENTILE
          """,
      quoteCharacter = '`')
  void aLimitIsReadAsItIsTyped(String typed, double value, TypedLimit.Form form) {
    assertThat(TypedLimit.read(typed))
        .extracting(TypedLimit::value, TypedLimit::form)
        .containsExactly(value, form);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          limit → soon → cannot read "soon"
          limit → 1/2/2027 → cannot read
          limit → 9,3m → cannot read
          limit → 2027-11-30 → no output is
          limit → D1=5 → is not an output
          percentile → 100 → below 100
          percentile → eighty → written as 80
          base → C1 → holds none
          base → Nowhere → There is no cell
          scatter → D3 → not a number that varies
          scatter → D6 vs D6 → two different cells
          overlay → D1 → is not an output
          """)
  void aQuestionThatIsUnclearIsRefused(String option, String text, String cause) {
    assertThatThrownBy(
            () ->
                run(
                    SimulationOptions.apply(
                        Models.of(LINES).withTrials(64), Map.of(option, List.of(text)))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  /**
   * Sheppard's formula: two normals with correlation r are both below their means with chance 1/4 +
   * asin(r)/2π.
   */
  @Test
  void aScatterHasTheChanceOfMeetingBoth() {
    SimulationResult.Scatter scatter =
        run(Models.of(LINES).withScatter("D5").withLimit("D5=30").withLimit("D6=380"))
            .scatters()
            .get(0);
    assertHolds(scatter.both(), 0.25 + Math.asin(12.0 / 13) / (2 * Math.PI), 0.003);
    assertHolds(scatter.x().chance(), 0.5, 0.003);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          RAND()<0.3 → CHANCE
          IF(RAND()<2,1,0) → CHANCE
          --(RAND()>2) → CHANCE
          1-SIM.EVENT(0.5) → CHANCE
          RANDBETWEEN(0,1) → CHANCE
          RANDBETWEEN(0,2) → NUMBER
          MAX(0,RAND()-2) → NUMBER
          """)
  void aFlagIsAChanceAndAllowsForWhatNeverCameUp(String formula, SimulationResult.Kind kind) {
    SimulationResult.Output output = first(Models.of("Z1==" + formula).withTrials(1024));
    assertThat(output.kind()).isEqualTo(kind);
    if (kind == SimulationResult.Kind.CHANCE) {
      assertThat(output.figure("mean").halfWidth()).isBetween(1e-4, 0.02);
    }
  }

  /**
   * Against a uniform, 0.6 is best six times in ten, and knowing it first is worth E[max(U, 0.6)] -
   * 0.6.
   */
  @Test
  void scenariosHaveTheirChanceOfBeingBestAndTheirRegret() {
    SimulationResult result =
        run(
            Models.of(
                    "C1=Profit",
                    "D2==SIM.SCENARIOS({0,1})",
                    "D3==RAND()",
                    "D1==IF(D2=1,D3,0.6+0*D3)")
                .withOutput("D1"));
    assertHolds(result.outputs().get(0).figure("chance_best"), 0.6, 0.001);
    assertHolds(result.outputs().get(0).figure("regret"), 0.08, 0.001);
    assertHolds(result.outputs().get(1).figure("regret"), 0.18, 0.001);
  }
}
