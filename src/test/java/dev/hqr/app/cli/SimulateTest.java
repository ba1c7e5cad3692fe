package dev.hqr.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hqr.sheet.XlsxFiles;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateTest {
  private static final String ROWS =
      """
      <row r='6'><c t='inlineStr'><is><t>=cmd|'/c x'!A1</t></is></c><c><f>_xldudf_SIM_PERT(1,2,6)</f><v>2.5</v></c></row>
      <row><c t='inlineStr'><is><t>Volume</t></is></c><c><v>10</v></c></row>
      <row><c t='inlineStr'><is><t>+Sales</t></is></c><c><f>B6*B7</f><v>25</v></c></row>\
      """;

  @TempDir private Path folder;
  private final StringWriter err = new StringWriter();
  private int status;

  private String simulate(String... options) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Path model = Files.write(folder.resolve("model.xlsx"), XlsxFiles.of("", ROWS));
    status =
        Main.run(
            out,
            new PrintWriter(err, true),
            Stream.concat(Stream.of("simulate", model.toString()), Stream.of(options))
                .toArray(String[]::new));
    return out.toString(StandardCharsets.UTF_8);
  }

  @Test
  void theTextStartsWithTheAnswerAndGivesTheCheckAndTheDrivers() throws IOException {
    assertThat(simulate().replace("\n", " "))
        .startsWith("+Sales: the mean is 25.000")
        .contains(
            "1 of 1 cells agree",
            "+Sales ('My data'!B8)",
            "The mean is 25.000",
            "plain random trials",
            "Share alone");
    assertThat(status).isZero();
  }

  @Test
  void theSamplesReproduceTheFigures() throws IOException {
    Path file = folder.resolve("samples.csv");
    List<String> lines =
        simulate(
                "--set",
                "B7=SIM.POISSON(10)",
                "--trials",
                "1000",
                "--target",
                "20",
                "--format",
                "csv",
                "--samples",
                file.toString())
            .lines()
            .toList();
    assertThat(lines.get(0))
        .isEqualTo("scenario,cell,name,statistic,input,value,standard_error,low,high");
    assertThat(lines.get(1)).startsWith("1,'My data'!B8,'+Sales,mean,,");
    Map<String, Double> figures =
        lines.stream()
            .skip(1)
            .map(line -> line.split(","))
            .collect(
                Collectors.toMap(cells -> cells[3] + cells[4], cells -> Double.valueOf(cells[5])));
    List<String> rows = Files.readAllLines(file);
    assertThat(rows)
        .hasSize(1001)
        .first()
        .isEqualTo("scenario,replicate,trial,'My data'!B8,'My data'!B6,'My data'!B7");
    assertThat(rows.get(65)).startsWith("1,1,65,");
    IntFunction<double[]> column =
        at ->
            rows.stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.split(",")[at]))
                .toArray();
    double[] sales = column.apply(3);
    Map.of(
            "mean", StatUtils.mean(sales),
            "sd", Math.sqrt(StatUtils.variance(sales)),
            "p95",
                new Percentile()
                    .withEstimationType(Percentile.EstimationType.R_7)
                    .evaluate(sales, 95),
            "below_target", Arrays.stream(sales).filter(x -> x < 20).count() / 1000.0,
            "rank_correlation'My data'!B7",
                new SpearmansCorrelation().correlation(sales, column.apply(5)))
        .forEach(
            (statistic, value) ->
                assertThat(figures.get(statistic)).as(statistic).isCloseTo(value, within(1e-7)));
  }

  @Test
  void theReportHoldsChartsAndNoFormula() throws IOException {
    Path file = folder.resolve("report.xlsx");
    simulate("--trials", "256", "-o", file.toString());
    try (XSSFWorkbook report =
        new XSSFWorkbook(new ByteArrayInputStream(Files.readAllBytes(file)))) {
      assertThat(report)
          .extracting(Sheet::getSheetName)
          .containsExactly(
              "Summary", "1 +Sales", "Inputs", "Statistics", "Chart data", "About this run");
      assertThat(report.getSheetAt(0).getDrawingPatriarch().getCharts()).hasSize(2);
      assertThat(report.getSheetAt(1).getDrawingPatriarch().getCharts()).hasSize(1);
      report.forEach(
          sheet ->
              sheet.forEach(
                  row ->
                      assertThat(row)
                          .extracting(Cell::getCellType)
                          .doesNotContain(CellType.FORMULA)));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--trials,1.5,whole number",
    "--trials,4,replicates",
    "--method,rotaton=none,rotation",
    "--sensitivity,all,full",
    "--cell,Nowhere!A1,no cell",
    "--tolerance,0,above 0",
    "--samples,x.txt,.csv"
  })
  void aBadOptionIsNamed(String option, String value, String message) throws IOException {
    assertThat(simulate(option, value)).isEmpty();
    assertThat(status).isEqualTo(2);
    assertThat(err.toString()).contains(message);
  }
}
