package dev.hqr.simulation.labels;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hqr.core.Job;
import dev.hqr.sheet.XlsxFiles;
import dev.hqr.sheet.syntax.Addresses;
import dev.hqr.simulation.Models;
import dev.hqr.simulation.Simulation;
import dev.hqr.simulation.SimulationResult;
import dev.hqr.simulation.sensitivity.Screening;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LabelsTest {
  /** Rows of cells from C6 on, with | between them. */
  private static Simulation model(String rows) {
    List<String> cells = new ArrayList<>();
    List<String> lines = rows.lines().toList();
    for (int row = 0; row < lines.size(); row++) {
      String[] values = lines.get(row).split("\\|");
      for (int column = 0; column < values.length; column++) {
        if (!values[column].isBlank()) {
          cells.add(
              Addresses.cell(5 + row, 2 + column)
                  + "="
                  + values[column].strip().replace("#", Integer.toString(6 + row)));
        }
      }
    }
    return Models.of(cells.toArray(String[]::new)).withTrials(256);
  }

  private static SimulationResult run(String rows) {
    return model(rows).run(Job.standard());
  }

  private static List<String> inputs(SimulationResult result) {
    return result.inputs().stream().map(SimulationResult.Input::name).toList();
  }

  private static List<String> drivers(SimulationResult result) {
    return result.outputs().get(0).effects().stream()
        .filter(effect -> effect.prominence() == SimulationResult.Prominence.MAIN)
        .map(SimulationResult.Effect::name)
        .toList();
  }

  @Test
  void aRiskGoesByItsDescriptionAndItsEventAndImpactAreOne() {
    SimulationResult result =
        run(
            """
            Area   | No. | What may happen | Lead     | Kind   | Occurs         | Impact           | Cost
            Ground | R1  | Soft soil       | A. Smith | Threat | =SIM.EVENT(.3) | =SIM.PERT(1,2,9) | =H#*I#
            Ground | R2  | Old pipes       | B. Jones | Threat | =SIM.EVENT(.3) | =SIM.PERT(1,2,9) | =IF(H#=1,I#,0)
            Market | R3  | Dear steel      | C. Brown | Threat | =SIM.EVENT(.3) | =SIM.PERT(1,2,9) | =H#*I#
                   |     | Total           |          |        |                |                  | =SUM(J7:J9)
            """);
    assertThat(drivers(result)).containsExactlyInAnyOrder("Soft soil", "Old pipes", "Dear steel");
    assertThat(inputs(result))
        .startsWith("Soft soil, Occurs", "Soft soil, Impact")
        .contains("Occurs", "Impact");
    assertThat(result.inputs())
        .map(SimulationResult.Input::assumption)
        .startsWith("Event: 30%", "PERT: 1, 2, 9");
  }

  @Test
  void aRiskThatOnlyASumOfProductsMultipliesIsOneToo() {
    assertThat(
            drivers(
                run(
                    """
                    Risk      | Occurs     | Impact
                    Soft soil | =--(RAND()<.3) | =NORM.INV(RAND(),9,1)
                    Old pipes | =--(RAND()<.3) | =NORM.INV(RAND(),5,1)
                    Total     |            | =SUMPRODUCT(D7:D8,E7:E8)
                    """)))
        .containsExactly("Soft soil", "Old pipes");
  }

  @Test
  void aTaskIsNotNamedAfterItsPredecessor() {
    SimulationResult result =
        run(
            """
            | Step   | Needs  | Days             | Ends
            | Design |        | =SIM.PERT(1,2,9) | =F#
            | Build  | Design | =SIM.PERT(1,2,9) | =G7+F#
            | Test   | Build  | =SIM.PERT(1,2,9) | =G8+F#
            """);
    assertThat(inputs(result)).containsExactly("Design", "Build", "Test", "Days");
    assertThat(result.outputs()).map(SimulationResult.Output::name).containsExactly("Test, Ends");
  }

  @Test
  void aYearIsAddedOnlyWhereItTellsCellsApart() {
    SimulationResult result =
        run(
            """
            Plan   |            | 2027    | 2028    | 2029
            |
            Growth | % per year | =RAND() | =RAND() | =RAND()
            Sales  | USD m      | =E8     | =E9+F8  | =F9+G8
            """);
    assertThat(inputs(result))
        .containsExactly("Growth 2027", "Growth 2028", "Growth 2029", "Growth");
    assertThat(drivers(result)).containsExactly("Growth");
    assertThat(result.outputs()).map(SimulationResult.Output::name).containsExactly("Sales");
  }

  @Test
  void listsSideBySideKeepTheirOwnLabels() {
    assertThat(
            inputs(
                run(
                    """
                    Unit price | 5 | Demand | =RAND()
                    Unit cost  | 3 | Yield  | =2*RAND()
                    Rent       | 1 | Profit | =F6*F7
                    """)))
        .containsExactly("Demand", "Yield");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '`',
      textBlock =
          """
          _xldudf_SIM_PERT(D1,D2,D2*1.4) → PERT: 80, 100, 140 → =SIM.PERT(D1,D2,D2*1.4)
          SIM.PERT(929490.91068,1E6,2E6)*SIM.EVENT(0.25) → Event: 25%; PERT: 929,491, 1,000,000, 2,000,000 →
          D1*(1+_xlfn.NORM.INV(RAND(),6%,12%)) → Normal: 6%, 12% → =D1*(1+NORM.INV(RAND(),6%,12%))
          _xll.RiskTriang(1,2,3,_xll.RiskName("_xll.x(")) → Triangle: 1, 2, 3 → =RiskTriang(1,2,3,RiskName("_xll.x("))
          SIM.DISCRETE(D1:D2,{1,3}) → Discrete: (80 / 100), (1 / 3) →
          RANDBETWEEN(1,6) → Whole number: 1, 6 →
          -LN(RAND())*D1 → =-LN(RAND())*D1 →
          """)
  void anAssumptionIsInWordsAndItsFormulaAsTyped(String formula, String words, String typed) {
    SimulationResult.Input input =
        Models.of("D1=80", "D2=100", "Z1==" + formula)
            .withTrials(64)
            .run(Job.standard())
            .inputs()
            .get(0);
    assertThat(input.assumption()).isEqualTo(words);
    assertThat(input.formula()).isEqualTo(typed == null ? "=" + formula : typed);
  }

  @Test
  void screeningOffersAssumptionsWithTheirYearAndNoActualsOrFlags() throws IOException {
    String[] rows = {
      "| FY24A | FY25A | FY26F | FY27F | FY28F",
      "Sales | 90 | 100 | =C8*C7/B7*(1+D8)",
      "Growth | | 1 | 0.05 | 0.06",
      "Operating | 1 | 1 | 1 | 1 | 1",
      "Result | =D7*D9*(1+E8)*C7"
    };
    StringBuilder xml = new StringBuilder();
    for (int row = 0; row < rows.length; row++) {
      xml.append("<row r='").append(row + 6).append("'>");
      for (String cell : rows[row].split("\\|")) {
        String own = cell.strip();
        xml.append(
            own.isEmpty()
                ? "<c/>"
                : own.startsWith("=")
                    ? "<c><f>" + own.substring(1) + "</f></c>"
                    : own.matches("[\\d.]+")
                        ? "<c><v>" + own + "</v></c>"
                        : "<c t='inlineStr'><is><t>" + own + "</t></is></c>");
      }
      xml.append("</row>");
    }
    Screening.Found found =
        new Screening(XlsxFiles.of("", xml.toString()), Job.standard()).of("B10");
    assertThat(found.swings())
        .map(swing -> swing.constant().name())
        .containsExactly("Growth, FY27F", "Growth, FY26F");
    assertThat(String.join(" ", found.notes()))
        .contains(
            "actual figures are left out",
            "Sales, FY25A",
            "Flags and units are left out: Operating, FY26F");
  }
}
