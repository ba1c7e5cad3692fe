package dev.hqr.app.exports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hqr.core.Checks;
import dev.hqr.core.Job;
import dev.hqr.functions.Call;
import dev.hqr.functions.Cells;
import dev.hqr.functions.Hqr;
import dev.hqr.math.InputException;
import dev.hqr.points.Points;
import dev.hqr.points.Sequence;
import dev.hqr.pricing.terms.Trade;
import dev.hqr.report.Report;
import dev.hqr.templates.LiveFormulas;
import dev.hqr.templates.Template;
import dev.hqr.terms.Terms;
import dev.hqr.xlsx.Books;
import dev.hqr.xlsx.NumberDeflater;
import dev.hqr.xlsx.OutputFile;
import dev.hqr.xlsx.Utf8Buffer;
import dev.hqr.xlsx.WorkbookWriter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFChart;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class ExportsTest {
  private static final Job JOB = Job.standard();

  @ParameterizedTest
  @CsvSource({
    "HQR, 1000, 50, 4",
    "SOBOL, 2100, 40, 4",
    "HQR, 1, 1, 1",
    "HALTON, 30, 2, 1",
    "GRID, 27, 3, 3"
  })
  void theGeneratorHoldsTheFormulasPointsAndLiveCharts(Sequence sequence, int n, int d, int charts)
      throws IOException {
    Points points = Points.of(sequence, n, d);
    try (XSSFWorkbook book = Books.read(out -> Exports.generator(points, "", out, JOB))) {
      String formula =
          Books.cells(book.getSheetAt(0))
              .map(XSSFCell::toString)
              .filter(text -> text.startsWith("="))
              .findFirst()
              .orElseThrow();
      double[][] expected = Hqr.eval(formula).toRows();
      XSSFSheet sheet = book.getSheet("Points");
      assertThat(Books.cells(sheet).skip(d).mapToDouble(XSSFCell::getNumericCellValue).toArray())
          .isEqualTo(Arrays.stream(expected).flatMapToDouble(Arrays::stream).toArray());
      assertThat(sheet.getPaneInformation().getHorizontalSplitPosition()).isEqualTo((short) 1);
      assertThat(sheet.getDimension()).isEqualTo(new CellRangeAddress(0, n, 0, d - 1));
      assertThat(book.getName("HQR_Points").getRefersToFormula()).startsWith("Points!$A$2");
      List<XSSFChart> drawn = book.getSheetAt(0).getDrawingPatriarch().getCharts();
      assertThat(drawn).hasSize(charts);
      assertThat(
              drawn
                  .get(0)
                  .getCTChart()
                  .getPlotArea()
                  .getScatterChartArray(0)
                  .getSerArray(0)
                  .getYVal()
                  .getNumRef()
                  .getNumCache()
                  .getPtList()
                  .stream()
                  .mapToDouble(point -> Double.parseDouble(point.getV()))
                  .toArray())
          .isEqualTo(
              Arrays.stream(expected)
                  .limit(2048)
                  .mapToDouble(row -> row[Math.min(1, d - 1)])
                  .toArray());
      assertThat(book.getSheet("Quality").getDrawingPatriarch().getCharts())
          .hasSize(d >= 8 ? 2 : 1);
      Books.assertCachesHold(book.getSheet("Chart data"));
    }
  }

  @Test
  void aValueReportCanBeCheckedInItsOwnCells() throws IOException {
    Call call =
        Call.of(
            "QMC.VALUE",
            "product=barrier; type=call; spot=100; strike=100; rate=5%; volatility=20%; years=1;"
                + " knock=out; lower=90; steps=4",
            "paths=1024");
    double value = call.run(JOB).number(0, 0);
    try (XSSFWorkbook book = Books.read(out -> Exports.call(call, "", true, out, JOB))) {
      XSSFSheet page = book.getSheetAt(0);
      assertThat(Books.beside(page, "Value").getNumericCellValue()).isEqualTo(value);
      assertThat(
              Stream.of("Closed form", "gamma", "construction", "seed", "HQR version", "lower")
                  .map(label -> Books.beside(page, label).toString()))
          .doesNotContain("");
      assertThat(page.getDrawingPatriarch().getCharts()).hasSize(4);
      Books.assertCachesHold(book.getSheet("Replicates"));
      assertThat(
              Books.cells(book.getSheet("Samples"))
                  .skip(1)
                  .mapToDouble(XSSFCell::getNumericCellValue)
                  .average()
                  .orElseThrow())
          .isCloseTo(value, within(1e-12));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"volatility=0", "years=0", "strike=900", "strike=0", "volatility=400%"})
  void awkwardTradesStillGetAReport(String change) throws IOException {
    Terms terms =
        Terms.parse(change)
            .over(
                Terms.parse(
                    "product=asian; type=call; spot=100; strike=100; rate=5%; volatility=20%;"
                        + " years=1; steps=3"));
    for (String method : List.of("paths=512", "paths=1; replicates=1")) {
      try (XSSFWorkbook book =
          Books.read(
              out ->
                  Exports.call(
                      Call.of("QMC.VALUE", Trade.of(terms).text(), method), "", false, out, JOB))) {
        assertThat(Books.beside(book.getSheetAt(0), "Value").getNumericCellValue()).isFinite();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "bond, 11, 2",
    "mbs-nearly-linear, 8, 2",
    "mbs-nonlinear, 7, 2",
    "call, 4, 2",
    "discrepancy, 7, 6"
  })
  void studiesHaveARowForEachMethodAndOurs(String name, int rows, int charts) throws IOException {
    Report report = Studies.run(name, 256, JOB);
    Cells table = report.tables().get(0).cells();
    assertThat(table.rows()).isEqualTo(rows);
    assertThat(table.number(rows - 1, 1)).isLessThan(table.number(0, 1) / 10);
    try (XSSFWorkbook book = Books.read(out -> WorkbookWriter.of(report).write(out, JOB))) {
      assertThat(book.getSheetAt(0).getDrawingPatriarch().getCharts()).hasSize(charts);
    }
  }

  @ParameterizedTest
  @EnumSource(Template.class)
  void theTemplatesAreCurrent(Template template) throws IOException {
    byte[] kept = Files.readAllBytes(Path.of("templates", template.fileName()));
    Map<String, String> fresh = parts(Books.bytes(out -> template.write(out, JOB)));
    assertThat(fresh.equals(parts(kept)))
        .as(
            "./hqr template %s --force -o templates/%s",
            Checks.label(template), template.fileName())
        .isTrue();
    if (template == Template.RETIREMENT) {
      assertThat(String.join("", fresh.values())).contains("RAND()").doesNotContain("_xldudf_");
    } else if (EnumSet.of(
            Template.NPV, Template.COST, Template.SCHEDULE, Template.ORDER, Template.EARN_OUT)
        .contains(template)) {
      assertThat(String.join("", fresh.values()))
          .contains("HQR_Input_1")
          .doesNotContain("_xldudf_", LiveFormulas.ADD_IN);
    } else if (template != Template.TRADES) {
      assertThat(String.join("", fresh.values()))
          .contains(
              " cm=\"1\"",
              "t=\"array\"",
              ">_xldudf_",
              "XLDAPR",
              "containsCustomFunctions val=\"1\"",
              "visibility=\"1\"",
              LiveFormulas.ADD_IN);
      assertThat(Files.readString(Path.of("addin/manifest.xml"))).contains(LiveFormulas.ADD_IN);
    }
  }

  /**
   * Without the date, and with cached values cut to 6 decimals: the last digits may vary by
   * machine.
   */
  private static Map<String, String> parts(byte[] xlsx) throws IOException {
    Map<String, String> parts = new TreeMap<>();
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(xlsx))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        parts.put(
            entry.getName(),
            Pattern.compile("v>(-?\\d+\\.\\d+(E-\\d+)?)<")
                .matcher(new String(zip.readAllBytes(), StandardCharsets.UTF_8).replace("\r", ""))
                .replaceAll(
                    found -> "v>" + Math.round(1e6 * Double.parseDouble(found.group(1))) + "<"));
      }
    }
    parts.remove("docProps/core.xml");
    return parts;
  }

  @Property(tries = 200, seed = "7")
  void theNumberDeflaterEncodesAnything(@ForAll long seed) throws DataFormatException {
    SplittableRandom random = new SplittableRandom(seed);
    Utf8Buffer plain = new Utf8Buffer(0);
    for (int i = random.nextInt(60); i > 0; i--) {
      byte[] noise = new byte[random.nextInt(55)];
      random.nextBytes(noise);
      plain
          .add(noise)
          .add("</v></c><c><v>0.".substring(0, random.nextInt(14, 17)))
          .add(Long.toString(random.nextLong(1000)));
    }
    Inflater inflater = new Inflater(true);
    inflater.setInput(NumberDeflater.deflate(plain.data(), plain.size()));
    byte[] back = new byte[plain.size() + 1];
    assertThat(Arrays.copyOf(back, inflater.inflate(back))).hasSize(plain.size());
    assertThat(Arrays.copyOf(back, plain.size()))
        .isEqualTo(Arrays.copyOf(plain.data(), plain.size()));
    assertThat(inflater.getRemaining()).isZero();
  }

  @Test
  void aFailedWriteKeepsTheOldFileAndLeavesNothing(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a.xlsx"), "old");
    assertThatThrownBy(
            () ->
                OutputFile.write(
                    file,
                    true,
                    out -> {
                      out.write(new byte[1 << 20]);
                      throw new IOException("No space left on device");
                    }))
        .hasMessageContaining("No space left");
    assertThat(folder.toFile().list()).containsExactly("a.xlsx");
    assertThat(file).hasContent("old");
  }

  @Test
  void aSheetThatIsTooWideBlamesItsColumns() {
    assertThatThrownBy(
            () ->
                Exports.generator(
                    Points.of(Sequence.HQR, 10, 20_000), "", OutputStream.nullOutputStream(), JOB))
        .isInstanceOfSatisfying(InputException.class, e -> assertThat(e.field()).isEqualTo("d"))
        .hasMessageContaining("16,384 columns");
  }
}
