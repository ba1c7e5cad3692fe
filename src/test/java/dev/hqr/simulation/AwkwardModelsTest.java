package dev.hqr.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.hqr.core.Job;
import dev.hqr.math.InputException;
import dev.hqr.sheet.XlsxFiles;
import dev.hqr.statistics.Statistic;
import dev.hqr.statistics.Summary;
import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models on which a simulator can be silently wrong. Each value is worked out by hand. */
class AwkwardModelsTest {
  private static SimulationResult run(String cells) {
    return Models.of(cells.split(" ¦ "))
        .withOutput("Z1")
        .withTrials(8192)
        .withSensitivity(Simulation.Depth.NONE)
        .run(Job.standard());
  }

  private static void assertMean(SimulationResult result, double expected) {
    assertThat(result.outputs().get(0).figure("mean").value())
        .isCloseTo(expected, withinPercentage(0.1));
    assertThat(result.outputs().get(0).figure("errors").value()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '`',
      textBlock =
          """
          D1=0 ¦ D2=0.5 ¦ E2=100 ¦ C1==VLOOKUP(RAND(),D1:E2,2) ¦ Z1==MIN(C1,50) → 25
          C1:C3=x ¦ D1=1 ¦ D2==F1*100 ¦ D3=2 ¦ F1==RAND() ¦ Z1==SUMIF(C1:C3,"x",D1)+F1 → 53.5
          C1=={1;2;3} ¦ D1:D2=1 ¦ D3==RAND() ¦ Z1==LOOKUP(3,C1:C3,D1:D2)+RAND() → 1
          E1=5 ¦ Z1==AVERAGE(IF(RAND()>0.5,E1,E9),10) → 8.75
          D1=={1;2;4} ¦ Z1==SUM(D1:CHOOSE(1+(RAND()>0.5),D2,D3)) → 5
          D1=={1;2;4} ¦ Z1==SUM(OFFSET(D1,0,0,RANDBETWEEN(2,3))*2) → 10
          C1==RANDBETWEEN(1,3) ¦ F1:F7=1 ¦ G1:G7==F1+IF(ROW()>$C$1,OFFSET(G1,-$C$1,0),0) ¦ Z1==G7 → 4.666667
          C1==RANDBETWEEN(0,1) ¦ G1=1 ¦ G2:G7==1+IF($C$1>0,OFFSET(G2,-$C$1,0),0) ¦ Z1==G7 → 4
          C1==RANDBETWEEN(1,3) ¦ G1:G7==1+IF(ROW()+$C$1<8,OFFSET(G1,$C$1,0),0) ¦ Z1==G1 → 4.666667
          C1==RANDBETWEEN(1,3) ¦ G1:G7==1+IF(ROW()>$C$1,INDEX($H$1:$H$7,ROW()-$C$1),0) ¦ H1:H7==G1 ¦ Z1==G7 → 4.666667
          C1==RANDBETWEEN(1,3) ¦ G1:G7==1+IF(ROW()>$C$1,INDIRECT("G"&ROW()-$C$1),0) ¦ Z1==G7 → 4.666667
          Z1==_xll.RiskMakeInput(RAND(),_xll.RiskShift(100),_xll.RiskName("Cost")) → 100.5
          Z1==[1]!RiskLognorm(10,2) → 10
          D1:D2=4 ¦ E1:E2=2 ¦ Z9==CHOOSE({1,2},IF(RAND()>0.5,D1:D2,E1:E2),0) ¦ Z1==Z9 → 3
          """)
  void theMeanIsTheCalculators(String cells, double expected) {
    assertMean(run(cells), expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '`',
      textBlock =
          """
          Z1==_xll.RiskMakeInput(RAND(),_xll.RiskTruncate(0,0.5)) → RiskTruncate inside RiskMakeInput
          Z1==_xll.RiskMakeInput(RAND(),_xll.RiskCorrmat({1},1)) → RiskCorrmat inside RiskMakeInput
          Y1=2 ¦ Z1==AVERAGE(RAND(),OFFSET(Y1,0,RANDBETWEEN(0,1))) → a random reference
          Z1==LET(f,LAMBDA(g,IF(RAND()<0.5,1,1+g(g))),f(f)) → until something random stops it
          C1==SEQUENCE(RANDBETWEEN(2,5)) ¦ Z1==ROWS(C1#) → size changes
          C1==SEQUENCE(RANDBETWEEN(1,9)) ¦ Z1==C9+RAND() → cannot simulate
          C1==SIM.PATH("process=gbm; start=1|1; drift=5%; volatility=20%; years=1; steps=1; correlation=0.8; asset=1") ¦ C2==SIM.PATH("process=gbm; start=1|1; drift=3%; volatility=20%; years=1; steps=1; correlation=0.8; asset=2") ¦ Z1==D1-D2 → their terms differ in more than asset
          """)
  void whatCannotBeSimulatedIsRefusedWithItsCause(String cells, String cause) {
    assertThatThrownBy(() -> run(cells))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aLinkedLognormalSaysWhoseItIs() {
    assertThat(run("Z1==[1]!RiskLognorm(10,2)").notes())
        .singleElement()
        .asString()
        .contains("read as @RISK's");
  }

  /** In one trial in ten, or in one in a thousand, the loop tends to 1,000. */
  @ParameterizedTest
  @CsvSource({"0.9, 190", "0.9990234375, 100.87890625"})
  void aLoopGoesOnUntilItsSlowestTrialHasSettled(double edge, double expected) throws IOException {
    String rows =
        "<row r='6'><c><f>RAND()</f></c><c><f>100+IF(A6>" + edge + ",0.9*B6,0)</f></c></row>";
    SimulationResult result =
        Simulation.of(XlsxFiles.of("<calcPr iterate='1' iterateCount='1000'/>", rows))
            .withOutput("B6")
            .run(Job.standard());
    assertMean(result, expected);
    assertThat(result.outputs().get(0).figure("max").value()).isCloseTo(1000, within(1e-5));
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void aLoopThatDividesByItsFirstGuessStillSettles() throws IOException {
    String rows = "<row r='6'><c><f>1+RAND()</f></c><c><f>(B6+A6/B6)/2</f></c></row>";
    assertMean(
        Simulation.of(XlsxFiles.of("<calcPr iterate='1'/>", rows))
            .withOutput("B6")
            .run(Job.standard()),
        (Math.pow(2, 1.5) - 1) / 1.5);
  }

  @Test
  void theHeapChangesNoFigure() {
    Simulation model = Models.reference("npv").withTrials(32_768);
    assertThat(model.run(Job.standard().withMemory(3_000_000)).outputs().get(0).figures())
        .isEqualTo(model.run(Job.standard()).outputs().get(0).figures());
    assertThatThrownBy(() -> model.withTolerance(1e-9).run(Job.standard().withMemory(3_000_000)))
        .hasMessageContainingAll("not reached yet", "memory");
  }

  @Test
  void theSamplesGiveEveryFigureAndItsBar() {
    SimulationResult result = run("Z1==EXP(SIM.NORMAL(0,1))+RAND()");
    SimulationResult.Output output = result.outputs().get(0);
    assertThat(output.figures())
        .containsAllEntriesOf(
            new Summary(output.samples(), result.run().starts())
                .figures(Statistic.usual(OptionalDouble.empty(), List.of())));
    assertThat(1.96 * output.figure("sd").value() / Math.sqrt(output.plainTrials()))
        .isCloseTo(output.figure("mean").halfWidth(), withinPercentage(1e-6));
  }

  @Test
  void aCostsLowEndIsTheOutputsHighOne() {
    SimulationResult.Effect cost =
        Models.of("C1==RAND()", "Z1==10-C1").run(Job.standard()).outputs().get(0).effects().get(0);
    assertThat(cost.meanWhenLow()).isCloseTo(9.95, within(1e-3));
    assertThat(cost.meanWhenHigh()).isCloseTo(9.05, within(1e-3));
  }
}
