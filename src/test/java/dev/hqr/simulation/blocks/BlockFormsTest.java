package dev.hqr.simulation.blocks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import dev.hqr.core.Job;
import dev.hqr.math.Hashing;
import dev.hqr.sheet.Sheets;
import dev.hqr.sheet.engine.Edits;
import dev.hqr.sheet.model.Spreadsheet;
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
          "CHOOSE(RANDBETWEEN(1,7),2,-0.5,\"a\",TRUE,1/0,\"3\",1E+200)",
          "RAND()>0.5");

  /** Even on smooth values, these have no form, or have lanes that give errors. */
  private static final Set<String> BY_DEFINITION =
      Set.of(
          "NORM.S.DIST(A1,FALSE)",
          "NORM.S.INV(A1/3)",
          "NORM.INV(A1/3,A2,A3)",
          "LOGINV(A1/3,A2,A3)",
          "GAMMA.INV(A1/3,2,3)",
          "ROUND(A1,A2)",
          "SUMPRODUCT(A1:A2,A2:A3,D1:D2)",
          "IF(A1>1,A2)",
          "IF(A1>1,A2>1,3)",
          "CHOOSE(A1,A2,7,A3)",
          "AND(A1,A2)",
          "OR(A1>1,A2)",
          "VLOOKUP(A1,D1:E20,2,FALSE)",
          "INDEX(E1:E20,MATCH(A1,D1:D20))");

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
        "INDEX(E1:E20,MATCH(A1,D1:D20))"
      })
  void aFormAgreesWithItsDefinition(String formula) {
    Random random = new Random(formula.hashCode());
    for (int model = 0; model < 2 * OPERANDS.size(); model++) {
      List<String> cells =
          new ArrayList<>(List.of("D1:D20==ROW()/2-1", "E1:E20==ROW()^2", "Z1==" + formula));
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

  private static long compare(Spreadsheet book, Random random, String shown) {
    Job job = Job.standard().withThreads(1);
    Trace trace = new Trace(book, 0, Trace.Shared.plain(book, RandomCalls::new, 0), job);
    TracedValue end = trace.step(new Edits(book).find("Z1"));
    Tape tape = new Tape(List.of(end), Map.of(), new HashMap<>(), job);
    Lanes lanes = tape.lanes();
    long seed = random.nextLong();
    tape.run(lanes, (key, out) -> Arrays.setAll(out, lane -> draw(seed, key, lane)), step -> {});
    for (int lane = 0; lane < tape.width(); lane++) {
      int at = lane;
      Object wanted = new ExactTrial(key -> draw(seed, key, at)).valueOf(end);
      Object got =
          lanes.get(end, lane) instanceof Lanes.Failure failure
              ? failure.error()
              : lanes.get(end, lane);
      if (!(got instanceof Double ours && wanted instanceof Double theirs
          ? Math.abs(ours - theirs) <= 1e-8 * Math.abs(theirs) + (theirs == 0 ? 0 : 1e-9)
          : got.equals(wanted))) {
        fail("%s gives %s, not %s", shown, got, wanted);
      }
    }
    return lanes.slowLanes();
  }

  private static double draw(long seed, long key, int lane) {
    return Hashing.unit(Hashing.child(Hashing.child(seed, key), lane));
  }
}
