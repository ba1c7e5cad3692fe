package dev.hqr.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hqr.core.Job;
import dev.hqr.sheet.Sheets;
import dev.hqr.sheet.book.Spreadsheet;
import dev.hqr.sheet.engine.Edits;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A simulation's trial gives what the ordinary engine gives for the same inputs. */
class TrialsTest {
  private static final int TRIALS = 48;

  /** That to which quantiles are tabulated. */
  private static final double TOLERANCE = 1e-10;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "C1+C2*C3-C1/C2+-C3%",
        "C1^C2+C1^2+POWER(C2,C3)",
        "EXP(C1)+LN(C2)+SQRT(C1)+ABS(C1)+SIN(C1)+COS(C2)+NORMSDIST(C1)",
        "NORM.INV(C2,C1,C1)+LOGNORM.INV(C2,0,1)",
        "BETA.INV(C2,2,3,1,5)+GAMMAINV(C2,2,3)+T.INV(C2,4.5)+CHISQ.INV(C2,3.5)+BINOM.INV(9,0.3,C2)",
        "BETAINV(C1,2,3)+GAMMA.INV(C2,C3,3)",
        "(C1>0)+(C1<=C2)+(C3=2)+(C3<>1)+(C3>=2)+(C1<\"a\")+((C1>0)=1)",
        "IF(C1>0,LN(C1),IF(C3=1,1/0,C2))",
        "IF(AND(C1>0,OR(C3=1,NOT(C2<0.5))),1,2)",
        "IF(OR(LN(C1)>0,C3=1),1,2)+IF(AND(C3=9,LN(C1)>0),1,2)",
        "IFERROR(SQRT(C1),-1)+IFNA(MATCH(C3,{1,2},0),7)",
        "MIN(D1:D3)+MAX(D1:D3,0)+SUM(D1:D3)+COUNT(D1:D3)",
        "AVERAGE(D1:D4)+NPV(0.1,D1:D4)+SUMPRODUCT(D1:D3,C1:C3)",
        "SUMPRODUCT(C1:C3,TRANSPOSE(C1:C3))+0*C1",
        "SUM(D5)+SUM(C1>0)+ISNUMBER(D5)+SUMPRODUCT(--(C1:C3>0.5),E1:E3)",
        "ISBLANK(D6)+D6+LEN(D6&\"\")",
        "CHOOSE(C3,C1,C2,\"5\")+SWITCH(C3,1,10,2,20,30)+IFS(C1>0,1,TRUE,2)",
        "SUM(IF(C1>0,E1:E3,5))+SUM(CHOOSE(C3,E1:E2,C1:C3,E1))",
        "INDEX(C1:C3,C3)+SUM(C1:INDEX(C1:C3,C3))+VLOOKUP(C3,E1:F3,2,FALSE)+XLOOKUP(C3,E1:E3,C1:C3)",
        "OFFSET(F1,C3-1,0)+SUM(OFFSET(F1,0,0,C3))+INDIRECT(\"F\"&C3)",
        "SUM(FILTER(C1:C3,C1:C3>0.5))+SUM(SEQUENCE(C3))+INDEX(SORT(C1:C3),2)",
        "SUMIF(C1:C3,\">0.5\",F1:F3)+COUNTIF(E1:E3,C3)+MEDIAN(C1:C3)+SUBTOTAL(9,C1:C3)",
        "SUM(MMULT(TRANSPOSE(C1:C3),E1:F3))+IRR(VSTACK(-2,C2,C3))",
        "REDUCE(0,C1:C3,LAMBDA(a,x,IF(x>0,a+x,a*2)))+LET(x,C1,x*x)+SUM(MAP(C1:C3,LAMBDA(x,x^2)))",
        "LEN(TEXT(C1,\"0.00\")&C3)+YEAR(DATE(2020+C3,1,1))+ROUND(C1,1)+QMC.ESTIMATE(C1:C3,1)",
        "VLOOKUP(C1,{-1,5;0,6;0.5,7},2)+HLOOKUP(C3,{1,2,3;4,5,6},2,FALSE)",
        "VLOOKUP(C3+0.1-0.1,{1,5;2,\"x\";3,7},2,FALSE)*2",
        "LOOKUP(C2,{0,0.3,0.6},{9,8,7})+MATCH(C3,{3,2,1},-1)+MATCH(C3*0.1*10,E1:E3,0)",
        "VLOOKUP(C3,{3,1;1,2;2,3;\"a\",4},2)+VLOOKUP(IF(C1>0,\"a\",1),{1,2;\"a\",4},2,FALSE)",
        "LN(EXP(1000*C1)+1E-300)+LN(C3-1)+LN(C2*1E-305)",
        "(C3*0.1*3=C3*0.3)+(C3*0.1+0.2>0.3)*2+(C1*1E-290>0)*4+(C3*0.1+0.2-0.3=0)*8",
        "1/(C3*0.1+0.2-0.3)+1/SUM(C3*0.1,0.2,-0.4)",
        "IF(C1>0,1E+300*C2,-C2)/1E+290+MAX(C1)+MIN(C1,C2,0.3)+NORM.INV(C2,3,2)",
        "XLOOKUP(C2,{0,0.3,0.6},{9,8,7},0,-1)+XLOOKUP(C1,E1:E3,E1:E3,5,1)+XMATCH(C3,E1:E3)",
        "XLOOKUP(C2*3,E1:E3,F1:F3,0,-1)+SUM(XLOOKUP(C2*3,E1:E3,E1:F3,0,1))",
        "INDEX(E1:E3,C3)+INDEX(F1:F3,C3)+OFFSET(E1,C3-1,1)+INDEX(E1:E2,C3)",
        "VLOOKUP(IF(C1>0,\"a\",\"b\"),{\"a\",2;\"b\",4},2,FALSE)+LEN(REPT(\"x\",C3))",
        "VLOOKUP(C2*20,SEQUENCE(20,2,0,0.5),2)+MATCH(C1,{-1,0,1E+308})",
        "CHOOSE(C3+0.5,C1,7)+CHOOSE(C1+2,1,C2,3)",
        "ROUND(C1*9,2)+ROUNDUP(C1,1)+ROUNDDOWN(C1*99,-1)+INT(C1*9)+INT(C3*0.1*30)+ROUND(C3*1.005,2)",
        "C1^7+(C3-1)^3+C2^64+POWER(C1,1)+NORM.S.DIST(C1,TRUE)+NORM.S.DIST(C1,FALSE)+NORMSDIST(9*C1)",
        "SUM(C:C)+SUM(G1#)+G2"
      })
  void bothEnginesAgree(String formula) {
    List<String> rest =
        List.of(
            "D1==IF(C1>0,\"\",C1)",
            "D2==C2",
            "D3==IF(C3=1,\"x\",C3)",
            "D4=note",
            "D5==C1>0",
            "D6==IF(C1>0,H9,1)",
            "E1=={1;2;3}",
            "F1:F3==E1*C2",
            "G1==C1:C3*2",
            "Z1==INDEX(IFERROR(" + formula + ",-999),1,1)");
    Simulation simulation = Models.of("C1==SIM.NORMAL(0,1)", "C2==RAND()", "C3==RANDBETWEEN(1,3)");
    for (String cell : rest) {
      simulation = simulation.withChange(cell);
    }
    List<SimulationResult.Output> outputs =
        simulation
            .withOutput("C1:C3")
            .withOutput("Z1")
            .withTrials(TRIALS)
            .run(Job.standard())
            .outputs();
    for (int trial = 0; trial < TRIALS; trial++) {
      int at = trial;
      Spreadsheet book = Sheets.of(rest.toArray(String[]::new));
      IntStream.range(0, 3)
          .forEach(
              k -> book.replace(new Edits(book).find("C" + (k + 1)), outputs.get(k).samples()[at]));
      double expected = (Double) Sheets.values(book).get("Z1");
      assertThat(outputs.get(3).samples()[trial])
          .isCloseTo(expected, within(TOLERANCE * (1 + Math.abs(expected))));
    }
  }
}
