package dev.hqr.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import dev.hqr.core.Job;
import dev.hqr.math.Scalars;
import dev.hqr.sheet.XlsxFiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;

class SimulationTest {
  private static final String SHEET = "'My data'!";
  private static final Simulation ISHIGAMI =
      Models.of("C1:C3==PI()*(2*RAND()-1)", "D1==SIN(C1)+7*SIN(C2)^2+0.1*C3^4*SIN(C1)");

  private static SimulationResult run(Simulation simulation) {
    return simulation.run(Job.standard());
  }

  private static SimulationResult.Output only(Simulation simulation) {
    List<SimulationResult.Output> outputs = run(simulation).outputs();
    assertThat(outputs).hasSize(1);
    return outputs.get(0);
  }

  private static SimulationResult.Effect effect(SimulationResult.Output output, String cell) {
    return output.effects().stream()
        .filter(effect -> effect.cell().equals(SHEET + cell))
        .findAny()
        .orElseThrow();
  }

  private static void assertFigure(
      SimulationResult.Output output, String statistic, double expected, double tolerance) {
    assertThat(output.figure(statistic).value())
        .as(statistic)
        .isCloseTo(expected, within(tolerance));
  }

  @Test
  void ishigamisIndicesAreTheClosedForms() {
    SimulationResult.Output output = only(ISHIGAMI.withSensitivity(Simulation.Depth.FULL));
    assertFigure(output, "mean", 3.5, 1e-3);
    assertFigure(output, "sd", Math.sqrt(13.8446), 2e-3);
    double[][] indices = {{0.3139, 0.5576}, {0.4424, 0.4424}, {0, 0.2437}};
    for (int k = 0; k < 3; k++) {
      assertThat(effect(output, "C" + (k + 1)).firstOrder())
          .isCloseTo(indices[k][0], within(0.005));
      assertThat(effect(output, "C" + (k + 1)).total()).isCloseTo(indices[k][1], within(0.005));
    }
    assertThat(effect(output, "C1:C3").firstOrder()).isCloseTo(1, within(0.005));
  }

  @Test
  void aNormalOutputHasANormalsStatistics() {
    SimulationResult.Output output =
        only(
            Models.of(
                    "C1==SIM.NORMAL(0,3)", "E1==-4*NORM.S.INV(RAND())", "C5=Total:", "D5==C1+E1+10")
                .withTarget(0));
    assertThat(output.name()).isEqualTo("Total");
    Map.of(
            "mean",
            10.0,
            "sd",
            5.0,
            "skewness",
            0.0,
            "kurtosis",
            3.0,
            "p5",
            10 - 5 * 1.644854,
            "p75",
            10 + 5 * 0.674490,
            "tail_high",
            10 + 5 * 2.062713,
            "tail_low",
            10 - 5 * 2.062713,
            "errors",
            0.0)
        .forEach((statistic, value) -> assertFigure(output, statistic, value, 0.01));
    assertFigure(output, "below_target", 0.02275, 2e-4);
    // The mean of a normal's top decile is 1.755, and its rank correlation is 6 asin(r / 2) / pi.
    assertThat(effect(output, "E1").highMean()).isCloseTo(10 + 4 * 1.755, within(0.05));
    assertThat(effect(output, "E1").rankCorrelation())
        .isCloseTo(6 * Math.asin(0.4) / Math.PI, within(0.005));
    assertThat(effect(output, "C1").firstOrder()).isCloseTo(0.36, within(0.005));
  }

  @Test
  void theFiguresDoNotDependOnTheThreads() {
    Simulation model =
        Models.reference("npv").withTrials(5001).withSensitivity(Simulation.Depth.FULL);
    SimulationResult.Output one = model.run(Job.standard().withThreads(1)).outputs().get(0);
    SimulationResult.Output many = model.run(Job.standard().withThreads(5)).outputs().get(0);
    assertThat(many.samples()).hasSize(5001).isEqualTo(one.samples());
    assertThat(many.figures()).isEqualTo(one.figures());
    assertThat(many.effects()).isEqualTo(one.effects());
    assertThat(only(model.withSeed(1)).samples()).isNotEqualTo(one.samples());
  }

  @Test
  void aToleranceIsMetOrOwnedUpTo() {
    SimulationResult result = run(ISHIGAMI.withTolerance(0.002));
    assertThat(result.outputs().get(0).figure("mean").halfWidth()).isLessThan(0.002);
    assertThat(result.run().trials()).isBetween(8192, 1 << 18);
    assertThat(run(ISHIGAMI.withTolerance(1e-9).withTrials(10_000)).warnings())
        .singleElement()
        .asString()
        .contains("not reached");
  }

  @Test
  void failedTrialsAreCountedAndTraced() {
    SimulationResult result =
        run(Models.of("C1==RAND()", "C2==LN(C1-0.25)", "C3==IF(C1>2,SIM.NORMAL(0,-1),C2*2)"));
    assertFigure(result.outputs().get(0), "errors", 0.25, 1e-4);
    assertFigure(result.outputs().get(0), "mean", 2 * (Math.log(0.75) - 1), 1e-3);
    assertThat(result.warnings())
        .singleElement()
        .asString()
        .contains("16,384 of 65,536", "#NUM! began in 'My data'!C2");
  }

  @Test
  void whatIsUnsupportedStopsOnlyTheOutputsThatNeedIt() throws IOException {
    Simulation model =
        Simulation.of(
            XlsxFiles.of(
                "",
                """
                <row r='6'><c><f>RAND()</f><v>0.5</v></c><c><f>Macro(1)</f><v>4</v></c><c><f>A6*B6</f><v>2</v></c>
                <c><f>C6+1</f><v>9</v></c><c><f>Macro(A6)</f><v>1</v></c><c><f>Macro(1)*RAND()</f><v>1</v></c></row>\
                """));
    SimulationResult result = run(model.withOutput("D6"));
    assertFigure(result.outputs().get(0), "mean", 3, 1e-5);
    assertThat(result.warnings())
        .singleElement()
        .asString()
        .contains("the function Macro, in 'My data'!B6");
    assertThat(result.check().verdict())
        .startsWith("1 of 2 cells agree")
        .contains("These differ: 'My data'!D6.");
    for (String cell : List.of("E6", "F6")) {
      assertThatThrownBy(() -> run(model.withOutput(cell)))
          .hasMessageContainingAll(cell, "the function Macro");
    }
    assertThat(run(model.withOutput("C6").withChange("B6=SIM.PERT(1,2,3)")).check().verdict())
        .isEqualTo("1 of 1 cells agree with the saved values.");
    SimulationResult changed = run(model.withOutput("C6").withChange("B6=10"));
    assertFigure(changed.outputs().get(0), "mean", 5, 1e-4);
    assertThat(changed.check().verdict()).isEqualTo("1 of 1 cells agree with the saved values.");
  }

  @Test
  void aTrialLoopsCellIsTheOutput() throws IOException {
    String rows =
        """
        <row r='6'><c><f>RAND()</f><v>0.5</v></c><c><f>A6*4</f><v>2</v></c><c><f>A6+1</f></c><c><f>AVERAGE(B7:B8)</f></c></row>
        <row><c r='B7'><f t='dataTable' ref='B7:B8' r1='Z1'/><v>1</v></c></row><row><c r='B8'><v>3</v></c></row>\
        """;
    Simulation model = Simulation.of(XlsxFiles.of("", rows));
    assertThat(only(model).cell()).isEqualTo(SHEET + "B6");
    TrialRowsTest.assertSettles(run(model.withOutput("D6")), "D6", 2, 0.01);
  }

  @Test
  void outputsAreMarkedOrFound() {
    assertThat(only(Models.of("C1==RAND()", "C2==_xll.RiskOutput(\"Cost\")+C1", "C3==C2*2")).name())
        .isEqualTo("Cost");
    assertThat(
            only(Models.of("C1==RAND()", "C2==C1*2", "C3==C2*2", "C4==_xll.RiskMean(C2)")).cell())
        .isEqualTo(SHEET + "C2");
    assertThat(
            only(Models.of(
                    "C1==RAND()",
                    "C2==IF(C1<0.5,\"H\",\"T\")",
                    "C3==COUNTIF(C2,\"H\")",
                    "C4==\"Heads: \"&C3"))
                .cell())
        .isEqualTo(SHEET + "C3");
    assertThatThrownBy(() -> run(Models.of("C1==1+1")))
        .hasMessageContainingAll("no random input", "--set");
    assertThatThrownBy(() -> run(Models.of("C1==RAND()", "C2=5").withOutput("C2")))
        .hasMessageContaining("depends on no random input");
    assertThatThrownBy(() -> run(Models.of("C1==\"a\"&RAND()"))).hasMessageContaining("--cell");
  }

  @Test
  void correlationsAreOfTheCellsRanks() {
    Simulation model =
        Models.of(
                "C1==SIM.PERT(0,1,5)",
                "C2==-LN(RAND())",
                "C3==NORM.INV(RAND(),5,2)",
                "E1=={1,0,0;0.6,1,0;-0.3,0.2,1}",
                "H1==SIM.CORRELATE(C1:C3,E1:G3)")
            .withOutput("C1:C3");
    List<SimulationResult.Output> outputs = run(model).outputs();
    assertThat(effect(outputs.get(0), "C2").rankCorrelation()).isCloseTo(0.6, within(0.003));
    assertThat(effect(outputs.get(0), "C3").rankCorrelation()).isCloseTo(-0.3, within(0.003));
    assertFigure(outputs.get(1), "mean", 1, 1e-3);
    Simulation pair =
        Models.of("C1:C2==_xll.RiskNormal(0,1,_xll.RiskCorrmat({1,0;0.5,1},ROW()))", "C3==C1+C2");
    assertFigure(only(pair), "sd", Math.sqrt(2 + 4 * Math.sin(Math.PI / 12)), 1e-3);
    String refusal =
        catchThrowable(() -> run(model.withChange("E1=={1,0,0;0.9,1,0;-0.9,0.9,1}"))).getMessage();
    assertThat(refusal).contains("'My data'!H1", "nearest");
    assertThat(run(model.withChange("E1==" + refusal.replaceAll(".*(\\{.*}).*", "$1"))).outputs())
        .hasSize(3);
  }

  @Test
  void scenariosShareTheirPoints() {
    SimulationResult result =
        run(
            Models.of(
                    "C1==SIM.SCENARIOS({1,3})",
                    "C2==IF(C1>1,0*RAND(),0)",
                    "C3==SIM.OUTPUT(C2+C1*SIM.GAMMA(2,1))")
                .withTrials(1024));
    assertThat(result.scenarios()).containsExactly(SHEET + "C1 = 1", SHEET + "C1 = 3");
    assertThat(result.outputs().get(1).samples())
        .containsExactly(MathArrays.scale(3, result.outputs().get(0).samples()));
  }

  /** Black and Scholes give 10.450584. The exchange of two assets is Margrabe's. */
  @Test
  void aPathValuesAnOption() {
    String terms = "process=gbm; drift=5%; volatility=20%; years=1; steps=8; start=100";
    assertFigure(
        only(Models.of("C1==SIM.PATH(\"" + terms + "\")", "C2==EXP(-0.05)*MAX(K1-100,0)")),
        "mean",
        10.450584,
        0.002);
    String two = "==SIM.PATH(\"" + terms + "|100; correlation=0.7; asset=";
    double margrabe = 100 * (2 * Scalars.normalCdf(0.1 * Math.sqrt(0.6)) - 1);
    assertFigure(
        only(Models.of("C1" + two + "1\")", "C2" + two + "2\")", "C3==EXP(-0.05)*MAX(K1-K2,0)")),
        "mean",
        margrabe,
        0.005);
    SimulationResult.Output rate =
        only(
            Models.of(
                    "C1==SIM.PATH(\"process=vasicek; start=1; speed=0.5; level=3; volatility=2;"
                        + " times=1|4\")")
                .withOutput("E1"));
    assertFigure(rate, "mean", 3 - 2 * Math.exp(-2), 1e-3);
    assertFigure(rate, "sd", 2 * Math.sqrt(1 - Math.exp(-4)), 2e-3);
  }

  /** The Bates call of models.csv, and Margrabe's value. */
  @Test
  void aPathMayFollowAnyModel() {
    String bates =
        "process=bates; start=100; drift=2%; years=1; steps=2; variance=0.04; long_variance=0.05;"
            + " speed=2; vol_of_variance=0.4; spot_variance_correlation=-0.7; jump_rate=0.5;"
            + " jump_mean=-0.1; jump_volatility=0.15";
    assertFigure(
        only(Models.of("C1==SIM.PATH(\"" + bates + "\")", "C2==EXP(-0.03)*MAX(E1-100,0)")),
        "mean",
        10.271161,
        0.06);
    String two =
        "==SIM.PATH(\"process=gbm; start=100|100; tenors=0.5|1|2; drift=1%|5%|6%; volatility=20%;"
            + " years=1; steps=2; correlation=0.7; asset=";
    assertFigure(
        only(Models.of("C1" + two + "1\")", "C2" + two + "2\")", "C3==EXP(-0.05)*MAX(E1-E2,0)")),
        "mean",
        100 * (2 * Scalars.normalCdf(0.1 * Math.sqrt(0.6)) - 1),
        0.005);
  }

  @Test
  void aCompoundSumDrawsEachClaim() {
    SimulationResult.Output total =
        only(Models.of("C1==_xll.RiskCompound(_xll.RiskPoisson(4),_xll.RiskExpon(10))"));
    assertFigure(total, "mean", 40, 0.3);
    assertFigure(total, "sd", Math.sqrt(4 * 200), 0.4);
  }

  @Test
  void aCircularReferenceSettlesInEveryTrial() throws IOException {
    String rows = "<row r='6'><c><f>RAND()/2</f></c><c><f>1+A6*C6</f></c><c><f>B6</f></c></row>";
    Simulation model = Simulation.of(XlsxFiles.of("<calcPr iterate='1'/>", rows)).withOutput("B6");
    assertFigure(only(model), "mean", 2 * Math.log(2), 1e-5);
    assertFigure(only(model.withChange("C6==SUM(B6:B7)")), "mean", 2 * Math.log(2), 1e-5);
    assertThat(run(model.withChange("A6==RAND()*1.2")).warnings())
        .singleElement()
        .asString()
        .contains("had not settled");
    assertThatThrownBy(() -> run(Simulation.of(XlsxFiles.of("", rows))))
        .hasMessageContaining("circular reference");
  }

  @Test
  void aPlainFormulaTakesItsOwnRowOfARangeThatItChooses() throws IOException {
    String rows =
        """
        <row r='6'><c><f>RAND()</f></c><c><f>IF(A6&lt;0.25,0,(IF(A6&lt;2,$A$6:$A$7)))</f></c></row>
        <row><c><f>B6+1</f></c><c><f>SUM(IF(A6&lt;0.5,A6:A7,10))</f></c></row>\
        """;
    SimulationResult.Output output = only(Simulation.of(XlsxFiles.of("", rows)));
    assertFigure(output, "mean", 0.125 + 0.09375 + 0.5 + 5, 1e-4);
  }

  @Test
  void anArrayOfCallsDrawsForEachCell() throws IOException {
    assertFigure(only(Models.of("C1==SIM.NORMAL({1;2},{3;4})", "D1==SUM(C1#)")), "sd", 5, 0.01);
    String rows =
        "<row r='6'><c><f t='array'"
            + " ref='A6:C6'>2*RAND()</f></c><c/><c/><c><f>SUM(A6:C6)</f></c></row>";
    assertFigure(only(Simulation.of(XlsxFiles.of("", rows))), "sd", 1, 0.002);
  }

  @Test
  void anErrorBarThatCannotBeTrustedIsWarnedOf() {
    assertThat(run(Models.of("C1==SIM.PARETO(0.8,1)")).warnings())
        .singleElement()
        .asString()
        .contains("A few trials");
    assertThat(run(Models.of("C1==500*SIM.EVENT(1E-12)")).warnings())
        .singleElement()
        .asString()
        .contains("the same in every trial");
  }

  @Test
  void aSpillWhoseSizeChangesIsRefused() {
    assertThatThrownBy(() -> run(Models.of("C1==SEQUENCE(RANDBETWEEN(1,5))", "D1==SUM(C1:C5)")))
        .hasMessageContainingAll("C1", "size changes");
  }

  @Test
  void aLongChainOfManyCallsRunsAndIsScreened() {
    SimulationResult result =
        run(
            Models.of("C1==100*RAND()", "C2:C100000==C1+IF(MOD(ROW(),4)=0,RAND()/100,0)")
                .withTrials(128)
                .withMethod("replicates=1"));
    SimulationResult.Output output = result.outputs().get(0);
    assertThat(result.run().draws()).isEqualTo(25_001);
    assertFigure(output, "mean", 175, 0.1);
    assertThat(output.effects())
        .hasSizeLessThan(300)
        .first()
        .extracting(SimulationResult.Effect::cell)
        .isEqualTo(SHEET + "C1");
  }

  @Test
  void itReportsProgressAndCanBeStopped() {
    List<Double> shares = Collections.synchronizedList(new ArrayList<>());
    Job stopping =
        Job.standard()
            .withProgress(shares::add)
            .withCheckpoint(
                () -> {
                  if (shares.size() > 0 && shares.get(shares.size() - 1) > 0.3) {
                    throw new Job.Stopped("Enough.");
                  }
                });
    assertThatThrownBy(() -> ISHIGAMI.run(stopping)).isInstanceOf(Job.Stopped.class);
    assertThat(Collections.max(shares)).isBetween(0.3, 0.5);
  }

  @Test
  void aDefinedNameMarksAnOutputAndIsNotItsLabel() throws IOException {
    String names =
        "<definedNames><definedName name='HQR_Output_1'>'My data'!$B$6</definedName><definedName"
            + " name='HQR_Output_2'>#REF!</definedName></definedNames>";
    String rows =
        "<row r='6'><c t='str'><v>Sales</v></c><c><f>RAND()</f></c><c><f>B6*2</f></c></row>";
    SimulationResult result = run(Simulation.of(XlsxFiles.of(names, rows)));
    assertThat(result.outputs())
        .map(output -> output.name() + " " + output.cell())
        .containsExactly("Sales " + SHEET + "B6");
    assertThat(result.warnings()).singleElement().asString().contains("HQR_Output_2", "gone");
  }
}
