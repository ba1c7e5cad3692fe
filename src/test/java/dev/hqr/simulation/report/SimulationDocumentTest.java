package dev.hqr.simulation.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hqr.core.Job;
import dev.hqr.report.Document;
import dev.hqr.report.Histogram;
import dev.hqr.report.NumberText;
import dev.hqr.report.Text;
import dev.hqr.report.Tornado;
import dev.hqr.report.html.HtmlDocument;
import dev.hqr.simulation.Simulation;
import dev.hqr.simulation.SimulationResult;
import dev.hqr.statistics.Figure;
import dev.hqr.templates.Template;
import dev.hqr.xlsx.Books;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulationDocumentTest {
  private static SimulationReport report(Template template, UnaryOperator<Simulation> asked)
      throws IOException {
    Simulation model =
        asked.apply(
            Simulation.of(Books.bytes(out -> template.write(out, Job.standard())))
                .withTrials(2048));
    return new SimulationReport(model.run(Job.standard()), model, "<b>plan</b>.xlsx");
  }

  private static List<String> texts(Document.Section section) {
    return section.blocks().stream()
        .filter(Text.class::isInstance)
        .map(block -> ((Text) block).text())
        .toList();
  }

  @Test
  void pageOneAnswersAndTheLastHasTheMethod() throws IOException {
    Document document =
        SimulationDocument.of(
            report(
                Template.COST, model -> model.withPercentile(90).withLimit("3.4m").withBase("B8")));
    assertThat(document.sections())
        .map(Document.Section::name)
        .containsExactly("Summary", "1 Total cost", "About this run");
    assertThat(document.sections()).allMatch(Document.Section::onePage);
    Document.Section first = document.sections().get(0);
    assertThat(String.join(" ", texts(first)))
        .containsPattern("Total cost: P90 is 3,\\d{3},\\d{3} There is a 90% chance")
        .contains(
            "From the base of 2,870,000",
            "chance that it is above 3,400,000",
            "Its main drivers are")
        .doesNotContain("Sobol", "seed", "hqr simulate");
    assertThat(first.blocks())
        .filteredOn(Histogram.class::isInstance)
        .singleElement()
        .satisfies(
            block ->
                assertThat(((Histogram) block).markers())
                    .map(marker -> marker.name().split(":")[0])
                    .containsExactly("P90", "Limit", "Base"));
    assertThat(first.blocks()).anyMatch(Tornado.class::isInstance);
    assertThat(texts(document.sections().get(2)))
        .last()
        .asString()
        .startsWith("hqr simulate")
        .contains("--percentile=90");
  }

  @Test
  void aScheduleHasDaysChancesAndAScatterButNoFan() throws IOException {
    SimulationReport report = report(Template.SCHEDULE, model -> model);
    assertThat(SimulationText.of(report))
        .containsPattern("The mean is \\d+ \\w+ 2027 ± [\\d.]+\\sdays")
        .containsPattern("On time: [\\d.]+%\\nIt is true in")
        .contains("chance that both Total cost");
    assertThat(report.plots()).isEmpty();
    assertThat(report.chances())
        .singleElement()
        .satisfies(
            bars -> {
              assertThat(bars.names()).startsWith("Design", "Get permits");
              assertThat(bars.values()[0]).isEqualTo(1);
            });
    assertThat(SimulationView.of(report).outputs())
        .filteredOn(output -> output.leader().equals("Chance"))
        .hasSize(9)
        .allMatch(output -> output.histogram().isEmpty());
  }

  @Test
  void theHtmlFileStandsAloneAndKeepsTextAsText() throws IOException {
    SimulationReport report =
        report(Template.COST, model -> model.withChange("A12=\"<script>alert(1)</script>\""));
    String html =
        new String(
            Books.bytes(out -> HtmlDocument.write(SimulationDocument.of(report), out)),
            StandardCharsets.UTF_8);
    assertThat(html)
        .contains("<svg", "&lt;script&gt;alert(1)", "PERT: 320,000, 400,000, 650,000")
        .doesNotContain("<script", "<b>", "src=", "href=", "_xl", "NaN");
  }

  @Test
  void aWorkbookOf1904ShowsItsOwnDates() {
    Map<String, Figure> figures = Map.of("mean", Figure.bare(45_259));
    SimulationResult.Output output =
        new SimulationResult.Output(
            1,
            "A1",
            "",
            "mm-dd-yy",
            SimulationResult.Kind.DATE_1904,
            figures,
            List.of(),
            new double[0],
            "",
            List.of(),
            List.of());
    assertThat(OutputStyle.of(output).text(45_259)).isEqualTo("30 Nov 2027");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '`',
      textBlock =
          """
          "£"#,##0.00 → 500 → £1,500
          [$€-407]#,##0 → 0.5 → €1,500.0
          0.000% → 0.01 → 150000%
          #,##0.0,"k" → 500 → 1.5k
          General → 0.25 → 1,500.0
          """)
  void ticksHaveTheDecimalsThatTheyNeed(String format, double step, String shown) {
    assertThat(NumberText.text(1500, NumberText.forTicks(format, step))).isEqualTo(shown);
  }
}
