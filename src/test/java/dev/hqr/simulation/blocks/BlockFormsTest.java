package dev.hqr.simulation.blocks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import dev.hqr.core.Job;
import dev.hqr.math.Hashing;
import dev.hqr.sheet.Sheets;
import dev.hqr.sheet.engine.Edits;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.sheet.values.Unsupported;
import dev.hqr.simulation.inputs.RandomCalls;
import dev.hqr.simulation.trace.ExactTrial;
import dev.hqr.simulation.trace.Trace;
import dev.hqr.simulation.trace.TracedValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each block form gives what its function's own definition gives, in every lane of a block. */
class BlockFormsTest {
  /** Smooth values; whole ones with ties and zeros; near ties; and values of every type. */
  private static final List<String> OPERANDS =
      List.of(
          "0.1+3*RAND()",
          "NORM.INV(RAND(),0,4)",
          "RANDBETWEEN(-2,3)",
          "1+RANDBETWEEN(-2,2)*3E-16",
          "CHOOSE(RANDBETWEEN(1,9),2,-0.5,\"a\",TRUE,1/0,\"3\",1E+200,\"\",\">1\")",
          "IF(RAND()<0.3,\"\",RANDBETWEEN(0,30)/10)",
          "INDEX(F1:F8,RANDBETWEEN(1,8))",
          "RAND()>0.5");

  /** A fixed table with numbers that rise, amounts, and values of every type; and some dates. */
  private static final List<String> TABLES =
      List.of(
          "D1:D20==ROW()/2-1",
          "E1:E20==ROW()^2",
          "F1=2",
          "F2=a",
          "F3==\"2\"",
          "F4=TRUE",
          "F5=-1",
          "F7==0.1+0.2",
          "F8=0.3",
          "G1:G8==45290+3*ROW()^2",
          "H1:H4==45000+400*ROW()",
          "B1=-4",
          "B2:B4==A1",
          "B5=1");

  /** Even on smooth values, these have no form, or have lanes that give errors. */
  private static final Set<String> BY_DEFINITION =
      Set.of(
          "NORM.S.DIST(A1,FALSE)",
          "NORM.S.INV(A1/3)",
          "NORM.INV(A1/3,A2,A3)",
          "LOGINV(A1/3,A2,A3)",
          "GAMMA.INV(A1/3,2,3)",
          "CHOOSE(A1,A2,7,A3)",
          "VLOOKUP(A1,D1:E20,2,FALSE)",
          "INDEX(E1:E20,MATCH(A1,D1:D20))",
          "INDEX(A1:A3,1+A1)",
          "XLOOKUP(A1,D1:D3,A1:A3,,-1)",
          "LOOKUP(A1,D1:D3,A1:A3)",
          "VLOOKUP(A1&\"\",F1:G8,2,FALSE)",
          "MATCH(A1,A2:A3)",
          "MATCH(2,A1:A3,0)",
          "SMALL(A1:A4,A1)",
          "AVERAGEIF(A1:A3,\">1\")",
          "AVERAGEIFS(A1:A3,D1:D3,\"<\"&A1-1)",
          "SIM.UNIFORM(A1,A2)",
          "SIM.PERT(0,A1,4)",
          "PMT(A1/10,A2*9,-A3,A1,A2)",
          "IPMT(A1/10,A2*3,8,A3,A1,1)",
          "PPMT(A1/10,A2*3,8,A3)",
          "FV(0.1+0*A1,1,-2.2,2)");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A1+A2+0",
        "A1+2",
        "2-A1",
        "A1-A2",
        "(A1-A2)*1",
        "A1-2",
        "A1*A2",
        "3*A1",
        "A1*3",
        "A1/A2",
        "2/A1",
        "-A1",
        "A1^3",
        "A1^6",
        "A1^A2",
        "A1^0.5",
        "EXP(A1)",
        "LN(A1)",
        "SQRT(A1)",
        "ABS(A1)",
        "SIN(A1)",
        "COS(A1)",
        "NORMSDIST(A1)",
        "NORM.S.DIST(A1,TRUE)",
        "NORM.S.DIST(A1,FALSE)",
        "NORM.S.INV(A1/3)",
        "NORM.INV(A1/3,A2,A3)",
        "LOGINV(A1/3,A2,A3)",
        "LOGINV(RAND(),1,0.5)",
        "NORM.INV(RAND(),A1,2)",
        "GAMMA.INV(A1/3,2,3)",
        "INT(A1)",
        "ROUND(A1,1)",
        "ROUNDUP(A1,0)",
        "ROUNDDOWN(A1,1)",
        "ROUND(A1,A2)",
        "IFERROR(A1,A2)",
        "IFNA(A1,7)",
        "A1=A2",
        "A1<>A2",
        "A1<A2",
        "A1<=A2",
        "A1>A2",
        "A1>=A2",
        "A1>=1",
        "MIN(A1:A3)",
        "MAX(A1:A4,1)",
        "MAX(A1)",
        "SUM(A1:A4)",
        "SUM(A1,-A1,A2)",
        "AVERAGE(A1:A4,5)",
        "NPV(A1,A2:A3,4)",
        "SUMPRODUCT(A1:A2,A2:A3)",
        "SUMPRODUCT(A1:A4)",
        "SUMPRODUCT(A1:A3,D1:D3)",
        "SUMPRODUCT(A1:A2,A2:A3,D1:D2)",
        "IF(A1,A2,A3)",
        "IF(A1>1,A2,A3)",
        "IF(A1>1,A2)",
        "IF(A1>1,A2>1,3)",
        "CHOOSE(A1,A2,7,A3)",
        "NOT(A1)",
        "AND(A1,A2)",
        "OR(A1>1,A2)",
        "AND(A1>1,A2>1)",
        "OR(A1>1,A2>1)",
        "NOT(A1>1)",
        "SIM.UNIFORM(1,3)",
        "SIM.NORMAL(1,3)",
        "SIM.PERT(1,2,5)",
        "LOOKUP(A1,D1:D4,E1:E4)",
        "LOOKUP(A1,D1:D20,E1:E20)",
        "VLOOKUP(A1,D1:E20,2,FALSE)",
        "INDEX(E1:E20,MATCH(A1,D1:D20))",
        "1-A1",
        "A1/0+A2",
        "2/(A1-A2)*3+1",
        "(A1+1)/(A2*A3)-A1",
        "A1^-2",
        "A1%",
        "LOG(A1)",
        "LOG10(A1)",
        "GAMMALN(A1)",
        "TAN(A1)",
        "MOD(A1,A2)",
        "TRUNC(A1)",
        "NORM.DIST(A1,A2,A3,TRUE)",
        "A1<>\"\"",
        "A1>\"a\"",
        "A1=TRUE",
        "A1<B9",
        "(A1>1)<A2",
        "(A1>1)=(A2>1)",
        "IF(A1>1,\"a\",\"b\")=\"A\"",
        "IF(A1>1,,NA())",
        "IF(A1>1,TRUE,A2>1)",
        "IFS(A1>2,A2,A2,\"b\",A3>1,7)",
        "IFERROR(1/INT(A1),\"none\")",
        "+A1",
        "ISNUMBER(A1)",
        "ISERROR(A1)",
        "ISERR(1/INT(A1))",
        "ISTEXT(A1)",
        "ISLOGICAL(A1)",
        "ISBLANK(A1)",
        "AND(A1:A4,TRUE)",
        "OR(A1:A3,F1:F8)",
        "SUM(A1>1,A:A)",
        "PRODUCT(A1:A4)",
        "SUMSQ(A1:A3,2)",
        "COUNT(A1:A4,A1)",
        "STDEV(A1:A4)",
        "VAR.P(A1:A3,F1:F8)",
        "MEDIAN(A1:A4)",
        "MEDIAN(A1:A3,F1:F8)",
        "SMALL(A1:A4,A1)",
        "LARGE(A1:A4,2)+LARGE(A1:A4,1)",
        "PERCENTILE(A1:A3,0.3)",
        "QUARTILE(A1:A3,3)",
        "RANK(A1,A1:A4)",
        "RANK.AVG(A2,A1:A3,1)",
        "COUNTIF(A1:A4,A1)",
        "COUNTIF(A:A,\"<>\"&A1)",
        "COUNTIF(A1:A3,\"a\")",
        "COUNTIF(A1:A3,TRUE)",
        "COUNTIF(A1:A4,\"\")",
        "COUNTIF(A1:A3,\">=1\")",
        "COUNTIF(A1:A3,\"\"&A2)",
        "COUNTIF(F1:F8,A1)",
        "COUNTIF(F:F,\"<>\"&A1)",
        "COUNTIF(D1:D20,\"<=\"&A1)",
        "SUMIF(D:D,\">\"&A1,E:E)",
        "SUMIF(F1:F8,\"=\"&A1,E1:E8)",
        "MAXIFS(E1:E8,F1:F8,\"<\"&A1,D1:D8,\">0\")",
        "SUMIF(A1:A3,\">0\")",
        "SUMIF(F1:F3,A1,A1:A3)",
        "SUMIFS(A1:A3,D1:D3,\">-1\")",
        "SUMIFS(E1:E20,D1:D20,\">\"&A1,D1:D20,\"<=\"&A2)",
        "AVERAGEIF(A1:A3,\">1\")",
        "AVERAGEIFS(A1:A3,D1:D3,\"<\"&A1-1)",
        "MINIFS(A1:A3,A1:A3,\">\"&A2)",
        "INDEX(A1:A3,1+A1)",
        "XLOOKUP(A1,D1:D3,A1:A3,,-1)",
        "LOOKUP(A1,D1:D3,A1:A3)",
        "VLOOKUP(A1&\"\",F1:G8,2,FALSE)",
        "MATCH(A1,A2:A3)",
        "MATCH(A1,A1:A3,0)",
        "MATCH(2,A1:A3,0)",
        "MATCH(0,A:A,-1)",
        "VLOOKUP(9,A1:D4,4)",
        "IRR(B1:B5)",
        "IRR(B1:B5,A1/10)",
        "XIRR(B1:B4,H1:H4,A1/9)",
        "XNPV(A1,A1:A3,G1:G3)",
        "PMT(A1/10,20,A2)",
        "PMT(A1/10,A2*9,-A3,A1,A2)",
        "PV(A1/10,9,A2,,1)",
        "FV(A1/10,9,A2,A3)",
        "FV(0.1+0*A1,1,-2.2,2)",
        "IPMT(A1/10,A2*3,8,A3,A1,1)",
        "PPMT(A1/10,A2*3,8,A3)",
        "DATE(2020+A1,A2*9-12,A3*40-50)",
        "DATE(A1*30,2,A2*9)",
        "WORKDAY(45300+A1*9,A2*9-12,G1:G8)",
        "NETWORKDAYS.INTL(45300+A1*9,45300+A2*9,7,G1:G8)",
        "MMULT(D1:E1,A1:A2)",
        "MMULT(TRANSPOSE(A1:A3),A1:A3)",
        "SIM.NORMAL(A1,A2)",
        "SIM.LOGNORMAL(A1,A2)",
        "SIM.UNIFORM(A1,A2)",
        "SIM.TRIANGLE(-A1,0,A2)",
        "SIM.TRIANGLE(1,2,5)",
        "SIM.PERT(0.9*A1,A1,1.3*A1)",
        "SIM.PERT(0,A1,4)",
        "SIM.EVENT(A1/4)",
        "SIM.BINOMIAL(1,A1/4)",
        "SIM.GAMMA(2,A1)",
        "SIM.WEIBULL(2,A1)",
        "SIM.EXPONENTIAL(A1)",
        "SIM.BETA(2,3,-A1,A2)",
        "SIM.POISSON(7)",
        "SIM.DISCRETE(D1:D9,E1:E9)",
        "SIM.LOGNORMAL(2,1,1,3)",
        "SIM.NORMAL(0,1,2)"
      })
  void aFormAgreesWithItsDefinition(String formula) {
    Random random = new Random(formula.hashCode());
    for (int model = 0; model < 2 * OPERANDS.size(); model++) {
      List<String> cells = new ArrayList<>(TABLES);
      cells.add("Z1==" + formula);
      for (int row = 1; row <= 3; row++) {
        cells.add(
            "A"
                + row
                + "=="
                + OPERANDS.get(model < OPERANDS.size() ? model : random.nextInt(OPERANDS.size())));
      }
      long slow = compare(Sheets.of(cells.toArray(String[]::new)), random, String.join(" ", cells));
      // A form that gave up would still be right, since its lanes go to the definition.
      if (model == 0 && !BY_DEFINITION.contains(formula)) {
        assertThat(slow).as("lanes that %s left to its definition", formula).isZero();
      }
    }
  }

  /** The second column runs the other way, so that its totals cannot carry on. */
  @ParameterizedTest
  @ValueSource(strings = {"SUM", "AVERAGE", "MIN", "MAX", "PRODUCT", "COUNT"})
  void runningTotalsAgree(String function) {
    for (String operand : OPERANDS) {
      List<String> cells = new ArrayList<>(TABLES);
      cells.addAll(
          List.of(
              "A1:A14==" + operand,
              "C1:C14==IFERROR(" + function + "($A$1:A1),1)",
              "I1:I14==IFERROR(" + function + "(OFFSET($A$1,0,0,15-ROW())),1)",
              "Z1==SUMPRODUCT(C1:C14,E1:E14)+SUMSQ(I1:I14)"));
      compare(Sheets.of(cells.toArray(String[]::new)), new Random(1), operand + " " + function);
    }
  }

  /** So many counts among so many cells share one sorting of them. */
  @ParameterizedTest
  @ValueSource(strings = {"\"=\"&A1", "A1", "\"<>\"&A1", "\">\"&A1", "\"<=\"&A1+0.5"})
  void countsAmongManyRandomCellsAgree(String criterion) {
    for (String operand : OPERANDS) {
      List<String> cells = new ArrayList<>(TABLES);
      cells.addAll(
          List.of(
              "A1:A64==" + operand,
              "A65==\"2\"",
              "A66=1",
              "C1:C32==COUNTIF($A$1:$A$70," + criterion + ")*ROW()",
              "Z1==SUM(C1:C32)"));
      long slow =
          compare(
              Sheets.of(cells.toArray(String[]::new)), new Random(1), operand + " " + criterion);
      assertThat(operand.equals(OPERANDS.get(0)) ? slow : 0).isZero();
    }
  }

  private static long compare(Spreadsheet book, Random random, String shown) {
    Job job = Job.standard().withThreads(1);
    Trace trace = new Trace(book, 0, Trace.Shared.plain(book, RandomCalls::new, 0), job);
    TracedValue end = trace.step(new Edits(book).find("Z1"));
    Tape tape = new Tape(List.of(end), Map.of(), new HashMap<>(), job);
    Lanes lanes = tape.lanes();
    long seed = random.nextLong();
    long slow = tape.run(lanes, (key, out) -> Arrays.setAll(out, lane -> draw(seed, key, lane)));
    for (int lane = 0; lane < (tape.steps().size() > 100 ? 12 : tape.width()); lane++) {
      int at = lane;
      Object wanted = new ExactTrial(key -> draw(seed, key, at)).valueOf(end);
      Object got =
          lanes.get(end, lane) instanceof Lanes.Failure failure
              ? failure.error()
              : lanes.get(end, lane);
      if (!(got instanceof Double ours && wanted instanceof Double theirs
          ? Math.abs(ours - theirs) <= 1e-8 * Math.abs(theirs) + (theirs == 0 ? 0 : 1e-9)
          : got.equals(wanted) || got instanceof Lanes.Refusal && wanted instanceof Unsupported)) {
        fail("%s gives %s, not %s", shown, got, wanted);
      }
    }
    // The second run finds results in the memos, and the third in their arrays.
    List<Object> first = held(lanes, end, tape.width());
    for (int again = 0; again < 2 && slow > 0 && tape.steps().size() <= 100; again++) {
      tape.run(lanes, (key, out) -> Arrays.setAll(out, lane -> draw(seed, key, lane)));
      assertThat(held(lanes, end, tape.width())).as(shown).isEqualTo(first);
    }
    return slow;
  }

  private static List<Object> held(Lanes lanes, TracedValue end, int width) {
    return IntStream.range(0, width)
        .mapToObj(lane -> lanes.get(end, lane))
        .map(held -> held instanceof Lanes.Failure failure ? failure.error() : held)
        .toList();
  }

  private static double draw(long seed, long key, int lane) {
    return Hashing.unit(Hashing.child(Hashing.child(seed, key), lane));
  }
}
