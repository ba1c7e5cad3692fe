package dev.hqr.simulation;

import dev.hqr.core.Job;
import dev.hqr.sheet.XlsxFiles;
import dev.hqr.simulation.trace.TracedValue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/** Small models for tests, on the one sheet of an empty workbook. */
public final class Models {
  private Models() {}

  /** From lines as --set takes them. A table fills A1:B4, so spills need other cells. */
  public static Simulation of(String... cells) {
    try {
      Simulation simulation = Simulation.of(XlsxFiles.of("", ""));
      for (String cell : cells) {
        simulation = simulation.withChange(cell);
      }
      return simulation;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The four models of scripts/simulation-values.py. */
  static Simulation reference(String name) {
    return (switch (name) {
          case "asian" ->
              of(
                  "C1=100",
                  "C2:C65==C1*EXP(0.03/64+0.2/8*NORM.S.INV(RAND()))",
                  "Z1==EXP(-0.05)*MAX(0,AVERAGE(C2:C65)-100)");
          case "savings" ->
              of(
                  "D1=50000",
                  "C2:C41==NORM.INV(RAND(),0.06,0.12)",
                  "D2:D41==D1*(1+C2)+10000",
                  "Z1==D41");
          case "cost" ->
              of(
                  "C1:C20==100/ROW()^0.7*SIM.PERT(0.8,1,1.6)",
                  "D1=={0.1;0.2;0.3;0.15;0.05}",
                  "E1:E5==SIM.EVENT(D1)",
                  "F1:F5==SIM.LOGNORMAL.LOG(3,0.5)",
                  "Z1==SUM(C1:C20)+SUMPRODUCT(E1:E5,F1:F5)");
          default ->
              of(
                  "C1==SIM.NORMAL(50,5)",
                  "C2==SIM.NORMAL(30,3)",
                  "D1==SIM.LOGNORMAL.LOG(LN(1000),0.25)",
                  "D2:D11==D1*(1+SIM.NORMAL(0.03,0.02))",
                  "E2:E11==($C$1-$C$2)*D2-12000",
                  "F2:F11==E2-0.25*MAX(E2,0)",
                  "Z1==NPV(0.1,F2:F11)-30000");
        })
        .withOutput("Z1");
  }

  /** The step that gives one cell of such a model. */
  public static TracedValue traced(String output, String... cells) {
    return PreparedModel.of(of(cells).source(List.of(output)), 0, Job.standard())
        .scenarios()
        .get(0)
        .outputs()
        .get(0);
  }
}
