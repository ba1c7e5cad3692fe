package dev.hqr.simulation.inputs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hqr.core.Job;
import dev.hqr.simulation.Simulation;
import dev.hqr.simulation.SimulationResult;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.poi.xssf.usermodel.XSSFName;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Format 1 of the names that keep distributions and correlations. */
class StoredInputsTest {
  private static byte[] workbook(Consumer<XSSFSheet> more, String... names) throws IOException {
    try (XSSFWorkbook book = new XSSFWorkbook();
        ByteArrayOutputStream out = new ByteArrayOutputStream()) {
      XSSFSheet sheet = book.createSheet("Bob's R&D");
      IntStream.range(0, 4)
          .forEach(row -> sheet.createRow(row).createCell(1).setCellValue(10 * (row + 1)));
      sheet.createRow(4).createCell(1).setCellFormula("B1+B2");
      sheet.getRow(4).getCell(1).setCellValue(30);
      for (String name : names) {
        XSSFName defined = book.createName();
        defined.setNameName(name.substring(0, name.indexOf('=')));
        defined.setRefersToFormula(
            name.substring(name.indexOf('=') + 1).replace("S!", "'Bob''s R&D'!"));
      }
      more.accept(sheet);
      book.write(out);
      return out.toByteArray();
    }
  }

  private static byte[] workbook(String... names) throws IOException {
    return workbook(sheet -> {}, names);
  }

  private static SimulationResult run(byte[] file, String... changes) {
    Simulation simulation = Simulation.of(file).withTrials(4096);
    for (String change : changes) {
      simulation = simulation.withChange(change);
    }
    return simulation.run(Job.standard());
  }

  private static double figure(SimulationResult result, String name) {
    return result.outputs().get(0).figure(name).value();
  }

  private static byte[] copy(byte[] file, String... ranges) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    MarkedCopy.write(file, List.of(ranges), List.of("B5"), out, Job.standard());
    return out.toByteArray();
  }

  private static Map<String, String> partsOf(byte[] file) throws IOException {
    Map<String, String> parts = new HashMap<>();
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(file))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        parts.put(entry.getName(), new String(zip.readAllBytes(), StandardCharsets.UTF_8));
      }
    }
    return parts;
  }

  @Test
  void namesGiveTheFiguresOfTheFormulasButRestAtTheTypedNumbers() throws IOException {
    SimulationResult stored =
        run(
            workbook(
                "HQR_Input_1=CHOOSE(1,S!$B$1,1,\"PERT\",0,S!$B$3,S!$B$4*2)",
                "HQR_Input_2=CHOOSE(1,S!$B$2,1,\"DISCRETE\",{1,2,9})",
                "HQR_Correlation_1=CHOOSE(1,(S!$B$1,S!$B$2),1,{1,0.5;0.5,1})",
                "HQR_Output_1=S!$B$5"));
    SimulationResult written =
        run(
            workbook("HQR_Output_1=S!$B$5"),
            "B1=SIM.PERT(0,B3,B4*2)",
            "B2=SIM.DISCRETE({1,2,9})",
            "D1=SIM.CORRELATE(B1:B2,{1,0.5;0.5,1})");
    for (String name : List.of("mean", "sd", "p80")) {
      assertThat(figure(stored, name)).isEqualTo(figure(written, name));
    }
    assertThat(figure(stored, "mean")).isCloseTo(200 / 6.0 + 4, within(0.02));
    assertThat(figure(stored, "base")).isEqualTo(30);
    assertThat(stored.check().differing()).isZero();
    assertThat(stored.warnings()).isEmpty();
  }

  @Test
  void itFollowsInsertedRowsAndMayUseItsOwnCellsNumber() throws IOException {
    byte[] file =
        workbook(
            sheet -> sheet.shiftRows(0, 4, 3),
            "HQR_Input_1=CHOOSE(1,S!$B$1,1,\"UNIFORM\",S!$B$1,S!$B$4)");
    assertThat(figure(run(file), "mean")).isCloseTo(25 + 20, within(0.01));
    assertThat(figure(run(file, "B7=20", "B5=SIM.EVENT(1)"), "mean"))
        .isCloseTo(15 + 1, within(0.01));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          CHOOSE(1,S!$B$2,1,"NORMAL",#REF!,1) | uses a cell that has been deleted
          CHOOSE(1,S!$B$2,2,"NORMAL",0,1) | written by a later HQR
          CHOOSE(1,S!$B$2,1,"WOBBLE",0,1) | which this HQR does not have
          CHOOSE(1,S!$B$1,1,"NORMAL",0,1) | has two distributions
          S!$B$2 | is not as HQR wrote it
          """)
  void aNameThatCannotBeUsedIsRefused(String formula, String message) throws IOException {
    byte[] file =
        workbook("HQR_Input_1=CHOOSE(1,S!$B$1,1,\"NORMAL\",0,1)", "HQR_Input_2=" + formula);
    assertThatThrownBy(() -> run(file))
        .hasMessageContaining(message)
        .hasMessageContaining("HQR_Input_2");
  }

  @Test
  void aDeletedCellAndACellWithItsOwnDrawAreLeftOutWithAWarning() throws IOException {
    SimulationResult result =
        run(
            workbook(
                sheet -> sheet.getRow(0).getCell(1).setCellFormula("RAND()"),
                "HQR_Input_1=CHOOSE(1,S!$B$1,1,\"NORMAL\",50,1)",
                "HQR_Input_2=CHOOSE(1,#REF!,1,\"NORMAL\",0,1)"));
    assertThat(figure(result, "mean")).isCloseTo(20.5, within(0.001));
    assertThat(result.warnings())
        .anyMatch(text -> text.contains("formula of its own"))
        .anyMatch(text -> text.contains("HQR_Input_2 has been deleted"));
  }

  @Test
  void aCopyDiffersOnlyInItsNamesAndCanBeSavedAgain() throws IOException {
    byte[] file = workbook();
    byte[] once = copy(file, "B1=SIM.UNIFORM(0,IF(B3<B4,b3,1))", "B2==SIM.NORMAL(1,2)");
    Map<String, String> parts = partsOf(once);
    parts.computeIfPresent(
        "xl/workbook.xml", (name, xml) -> xml.replaceFirst("<definedNames>.*</definedNames>", ""));
    assertThat(parts).isEqualTo(partsOf(file));
    assertThat(figure(run(once), "mean")).isCloseTo(16, within(0.01));
    try (XSSFWorkbook twice =
        new XSSFWorkbook(new ByteArrayInputStream(copy(once, "B2=SIM.EVENT(20%)")))) {
      assertThat(twice.getAllNames())
          .extracting(
              name ->
                  name.getNameName()
                      + "="
                      + name.getRefersToFormula().replace("'Bob''s R&D'!", "S!"))
          .containsExactly(
              "HQR_Input_1=CHOOSE(1,S!$B$1,1,\"UNIFORM\",0,IF(S!$B$3<S!$B$4,S!$B$3,1))",
              "HQR_Output_1=S!$B$5",
              "HQR_Input_3=CHOOSE(1,S!$B$2,1,\"EVENT\",20%)");
    }
    assertThatThrownBy(() -> copy(file, "B1=SIM.EVENT(0.1)*SIM.PERT(1,2,3)"))
        .hasMessageContaining("Only one SIM distribution");
  }
}
