package dev.hqr.simulation;

import static dev.hqr.simulation.TrialRowsTest.assertSettles;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hqr.core.Job;
import dev.hqr.functions.SheetFunctions;
import dev.hqr.sheet.XlsxFiles;
import dev.hqr.sheet.engine.Calculation;
import dev.hqr.sheet.engine.Edits;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.sheet.read.Spreadsheets;
import java.io.IOException;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The habits of real risk models, on small ones whose figures are closed forms. */
class RealModelsTest {
  private static SimulationResult run(Simulation simulation) {
    return simulation.withTrials(8192).run(Job.standard());
  }

  private static SimulationResult run(String... cells) {
    return run(Models.of(cells));
  }

  private static double mean(SimulationResult result, int output) {
    return result.outputs().get(output).figure("mean").value();
  }

  /** A workbook whose one formula is a data table, with any cells set on top. */
  private static byte[] table(String results, String inputs) throws IOException {
    String first = results.replaceFirst(":.*", "");
    return XlsxFiles.of(
        "",
        "<row r=\""
            + first.replaceAll("\\D", "")
            + "\"><c r=\""
            + first
            + "\"><f t=\"dataTable\" ref=\""
            + results
            + "\" "
            + inputs
            + "/><v>0</v></c></row>");
  }

  private static Simulation with(byte[] book, String... cells) {
    Simulation simulation = Simulation.of(book);
    for (String cell : cells) {
      simulation = simulation.withChange(cell);
    }
    return simulation;
  }

  private static List<Object> recalculated(byte[] content, String range, String... cells) {
    Spreadsheet book = Spreadsheets.read(content, Job.standard());
    Stream.of(cells).forEach(new Edits(book)::set);
    Calculation calculation = Calculation.of(book, new SheetFunctions(), Job.standard());
    return new Edits(book).find(range).cells().map(calculation::known).toList();
  }

  @Test
  void aDataTableIsWorkedOutDownAcrossAndBothWays() throws IOException {
    String[] model = {"D1=1", "D2=100", "D3==SUM(D1:D2)*D1"};
    BiFunction<String[], String, String[]> and =
        (some, more) ->
            Stream.concat(Stream.of(some), Stream.of(more.split(" "))).toArray(String[]::new);
    assertThat(
            recalculated(
                table("G11:H12", "r1=\"D1\""),
                "G11:H12",
                and.apply(model, "G10==D3 H10==D1 F11=2 F12==F11+1")))
        .containsExactly(204.0, 2.0, 309.0, 3.0);
    assertThat(
            recalculated(
                table("G11:H11", "dtr=\"1\" r1=\"D1\""),
                "G11:H11",
                and.apply(model, "F11==D3 G10=2 H10=3")))
        .containsExactly(204.0, 309.0);
    assertThat(
            recalculated(
                table("G11:H12", "dt2D=\"1\" dtr=\"1\" r1=\"D1\" r2=\"D2\""),
                "G11:H12",
                and.apply(model, "F10==D3 G10=2 H10=3 F11=10 F12=20")))
        .containsExactly(24.0, 39.0, 44.0, 69.0);
    assertThat(recalculated(table("G11:G13", "r1=\"D1\""), "G11:G13", "G10==RAND()"))
        .doesNotHaveDuplicates();
  }

  @Test
  void aSavedValueStandsInOnlyIfTheTablesInputCannotMoveIt() throws IOException {
    byte[] book =
        XlsxFiles.of(
            "",
            "<row r='1'><c r='D1'><v>1</v></c><c r='E1'><f>Macro(2)</f><v>5</v></c><c"
                + " r='F1'><f>Macro(D1)</f><v>5</v></c></row><row r='11'><c r='F11'><v>3</v></c><c"
                + " r='G11'><f t='dataTable' ref='G11' r1='D1'/><v>-1</v></c></row>");
    assertThat(recalculated(book, "G11", "G10==D1*E1")).containsExactly(15.0);
    assertThat(recalculated(book, "G11", "G10==D1*F1")).containsExactly(-1.0);
  }

  @Test
  void aDataTableIsWorkedOutInEachTrial() throws IOException {
    byte[] book = table("G11:G12", "r1=\"D1\"");
    Simulation own =
        with(
            book,
            "D1=1",
            "D2==SIM.UNIFORM(0,1)",
            "G10==SUM(D1:D2)*D1",
            "F11=2",
            "F12=3",
            "Z1==G12-G11");
    assertThat(run(own.withOutput("Z1")).outputs().get(0).figure("sd").value())
        .isCloseTo(Math.sqrt(1.0 / 12), within(1e-3));
    assertThat(mean(run(own.withOutput("G12")), 0)).isCloseTo(10.5, within(1e-3));
    // As in Excel, RAND draws again for each row.
    assertThat(
            run(own.withChange("D2==RAND()").withOutput("Z1"))
                .outputs()
                .get(0)
                .figure("sd")
                .value())
        .isCloseTo(Math.sqrt(13.0 / 12), within(3e-3));
  }

  @Test
  void aDataTableWithAnIdleInputRepeatsTheWorkbook() throws IOException {
    SimulationResult result =
        run(
            with(
                table("G11:G1010", "r1=\"D1\""),
                "D2:D31==RAND()",
                "G10==AVERAGE(D2:D31)",
                "Z1==STDEV(G11:G1010)",
                "Z2==COUNTIF(G11:G1010,\">0.5\")"));
    assertSettles(result, "Z1", Math.sqrt(1.0 / 360), 0.002);
    assertSettles(result, "Z2", 500, 15);
    SimulationResult each =
        run(
            with(
                table("G11:H110", "dt2D=\"1\" dtr=\"1\" r1=\"D1\" r2=\"D9\""),
                "D1=1",
                "F10==D1*RAND()",
                "G10=2",
                "H10=6",
                "G9:H9==AVERAGE(G11:G110)"));
    assertSettles(each, "G9", 1, 0.01);
    assertSettles(each, "H9", 3, 0.01);
  }

  @Test
  void aWhatIfTableOfAnAverageOfRowsSettles() throws IOException {
    assertSettles(
        run(
            with(
                table("G11:G12", "r1=\"D1\""),
                "D1=0.5",
                "E1:E200==MIN(RAND(),$D$1)",
                "G10==AVERAGE(E1:E200)",
                "F11=0.2",
                "F12=0.8")),
        "G12",
        0.48,
        0.001);
  }

  @Test
  void anAddInsStatisticsGetTheirValues() {
    SimulationResult result =
        run(
            "C1==_xll.RiskUniform(0,10)",
            "C2==_xll.RiskMean(C1)",
            "C3==_xll.RiskPercentile(C1,0.9)-C2",
            "C4==_xll.RiskTarget(C1,C2/2)",
            "C5==_xll.RiskOutput()+MAX(C1-C2,0)",
            "C6==_xll.RiskOutput()+_xll.RiskMax(C1)",
            "C7==_xll.PsiMean(C5)");
    assertSettles(result, "C2", 5, 0.01);
    assertSettles(result, "C3", 4, 0.02);
    assertSettles(result, "C4", 0.25, 0.002);
    assertSettles(result, "C7", 1.25, 0.01);
    assertThat(result.notes()).anyMatch(note -> note.contains("RiskMax") && note.contains("C6"));
  }

  @Test
  void aStatisticMayBeOfAnotherScenario() {
    SimulationResult result =
        run("C1==_xll.RiskSimtable({1,3})*RAND()", "C2==_xll.RiskMean(C1,2)-_xll.RiskMean(C1,1)");
    assertSettles(result, "C2", 1, 0.001);
    assertThat(result.summaries()).hasSize(1);
  }

  @Test
  void oneOutputThatCannotBeHadStopsNoOther() {
    SimulationResult result =
        run(
            "C1==SIM.OUTPUT(RAND())",
            "C2==SIM.OUTPUT(MYMACRO(C1))",
            "C3==SIM.OUTPUT(RAND()+_xll.RiskMean(C3))");
    assertThat(result.outputs()).hasSize(1);
    assertThat(result.warnings())
        .anyMatch(text -> text.contains("MYMACRO"))
        .anyMatch(text -> text.contains("depends on that statistic"));
  }

  @Test
  void aSwitchThatTurnsTheDrawsOffIsFound() {
    Simulation off =
        Models.of("C1=0", "D1:D3==SIM.UNIFORM(0,4)", "E1:E3==IF($C$1=1,D1,1)", "Z1==SUM(E1:E3)");
    SimulationResult result = run(off);
    assertThat(result.warnings().get(0)).contains("switched off", "--set", "C1=1");
    assertThat(mean(run(off.withChange(result.connections().get(0))), 0))
        .isCloseTo(6, within(1e-3));
    // With no draw at all there would be nothing to report, so HQR turns it on.
    SimulationResult turned = run("C1=Base", "E1==IF(C1=\"Random\",4*RAND(),1)", "Z1==3*E1");
    assertThat(turned.warnings().get(0)).contains("C1=Random");
    assertThat(mean(turned, 0)).isCloseTo(6, within(1e-3));
    assertThat(
            run("C1=0", "D1:D5==RAND()", "E1==IF(C1=1,RAND(),0)", "Z1==SUM(D1:E5)").connections())
        .isEmpty();
  }

  @Test
  void drawsThatAMacroCopiesAreFound() {
    Simulation saved =
        Models.of("C1=10", "C2=3", "D1=10", "D2=3", "E1:E2==NORM.INV(RAND(),D1,1)", "Z1==C1*C2");
    SimulationResult result = run(saved);
    assertThat(result.connections()).singleElement().asString().endsWith("C1:C2==E1");
    assertThat(
            run(saved.withChange(result.connections().get(0)))
                .outputs()
                .get(0)
                .figure("sd")
                .value())
        .isCloseTo(Math.sqrt(110), within(0.05));
  }

  @Test
  void aNearlyValidMatrixIsRepairedAndAFarOneRefusedBriefly() {
    Simulation inputs = Models.of("C1:C3==RAND()", "Z1==12*(C1-0.5)*(C2-0.5)").withOutput("Z1");
    SimulationResult result =
        run(inputs.withChange("D1==SIM.CORRELATE(C1:C3,{1,0.7,0.7;0.7,1,0;0.7,0,1})"));
    assertThat(mean(result, 0)).isBetween(0.68, 0.7);
    assertThat(result.warnings())
        .anyMatch(text -> text.contains("nearest valid") && text.contains("from 0.7 to 0.69"));
    assertThatThrownBy(
            () ->
                run(
                    "C1:C40==RAND()",
                    "E1:AR40==IF(ROW()=COLUMN()-4,1,-0.5)",
                    "D1==SIM.CORRELATE(C1:C40,E1:AR40)",
                    "Z50==SUM(C1:C40)"))
        .hasMessageContaining("contradict")
        .satisfies(refusal -> assertThat(refusal.getMessage().length()).isLessThan(400));
  }

  @Test
  void eventsMoveTogetherAndSoDoImpacts() {
    SimulationResult result =
        run(
            "C1:C2==SIM.EVENT(0.3)*SIM.UNIFORM(0,1)",
            "D1==SIM.CORRELATE(C1:C2,{1,1;1,1})",
            "Z1==C1*C2");
    assertThat(mean(result, 0)).isCloseTo(0.3 / 3, within(1e-3));
    assertThat(result.notes()).anyMatch(note -> note.contains("impacts"));
  }

  @Test
  void aShiftedSeverityIsRead() {
    assertThat(mean(run("Z1==_xll.RiskCompound(3,_xll.RiskUniform(0,2,_xll.RiskShift(10)))"), 0))
        .isCloseTo(33, within(0.05));
  }

  @Test
  void anUnknownAddInIsNamed() {
    assertThatThrownBy(() -> run("C1==_xll.RtaTriangular(1,2,3)", "Z1==2*C1"))
        .hasMessageContaining("RtaTriangular")
        .hasMessageContaining("--set");
  }

  @Test
  void aHeavyModelRunsFewerTrialsAndSaysSo() {
    SimulationResult result =
        Models.of(
                "C1==RAND()",
                "D1:D200==ROW()*$C$1",
                "E1:E100==INDEX(D$1:D$200,ROW()+100*$C$1)",
                "Z1==MAX(E1:E100)+C1")
            .withOutput("Z1")
            .withSensitivity(Simulation.Depth.NONE)
            .run(Job.standard());
    assertThat(result.run().trials()).isLessThan(Simulation.DEFAULT_TRIALS);
    assertThat(result.warnings()).anyMatch(text -> text.contains("--trials"));
  }

  @Test
  void theCheckIsNotMisledByTodayOrByTenDigits() throws IOException {
    byte[] book =
        XlsxFiles.of(
            "",
            "<row r=\"1\"><c r=\"D1\"><f>1000+RAND()</f><v>1000.123457</v></c><c"
                + " r=\"E1\"><f>(D1-1000.123)*1000</f><v>0.4567891</v></c><c"
                + " r=\"F1\"><f>TODAY()+E1</f><v>40000.45679</v></c><c"
                + " r=\"G1\"><f>2*E1</f><v>5</v></c></row>");
    SimulationResult.Check check = run(Simulation.of(book)).check();
    assertThat(check.differing()).isEqualTo(1);
    assertThat(check.verdict()).contains("G1", "today's date");
  }

  @Test
  void aTrueDifferenceIsFoundBehindHundredsOfDatedCells() throws IOException {
    String dated =
        IntStream.rangeClosed(6, 400)
            .mapToObj(
                row ->
                    "<row r='%d'><c r='E%1$d'><f>TODAY()+D5</f><v>7</v></c></row>".formatted(row))
            .collect(Collectors.joining());
    byte[] book =
        XlsxFiles.of(
            "",
            "<row r='5'><c r='D5'><f>RAND()</f><v>0.5</v></c></row>"
                + dated
                + "<row r='401'><c r='E401'><f>SUM(E6:E400)</f><v>0</v></c><c"
                + " r='G401'><f>E402*2</f><v>5</v></c></row><row r='402'><c"
                + " r='E402'><f>D5*2</f><v>1</v></c></row>");
    SimulationResult.Check check =
        run(Simulation.of(book).withOutput("E401").withOutput("G401").withTrials(64)).check();
    assertThat(check.differing()).isEqualTo(1);
    assertThat(check.verdict()).contains("G401", "396 more use today's date");
  }
}
