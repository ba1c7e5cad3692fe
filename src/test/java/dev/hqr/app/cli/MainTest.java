package dev.hqr.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hqr.functions.Hqr;
import dev.hqr.pricing.terms.Schemas;
import dev.hqr.sheet.XlsxFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
  @TempDir private Path folder;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final StringWriter err = new StringWriter();

  private int run(String... arguments) {
    out.reset();
    return Main.run(out, new PrintWriter(err, true), arguments);
  }

  private String printed() {
    return out.toString(StandardCharsets.UTF_8);
  }

  @Test
  void generateAndEvalGiveTheSameCsv() throws IOException {
    Path file = folder.resolve("p.CSV");
    assertThat(
            run(
                "generate",
                "-n",
                "5",
                "-d",
                "2",
                "--seed",
                "-3",
                "--style",
                "shifted",
                "--base",
                "3",
                "-o",
                file.toString(),
                "--threads",
                "1"))
        .isZero();
    assertThat(run("--threads", "2", "eval", "=HQR(5, 2, -3, \"shifted\", 3)")).isZero();
    assertThat(Files.readString(file)).isEqualTo("Dim 1,Dim 2\n" + printed());
    assertThat(err.toString()).isEmpty();
  }

  @Test
  void aFileIsReplacedOnlyWithForce() throws IOException {
    Path file = Files.writeString(folder.resolve("p.csv"), "old");
    assertThat(run("generate", "-o", file.toString())).isEqualTo(2);
    assertThat(file).hasContent("old");
    assertThat(
            run(
                "generate",
                "-o",
                file.toString(),
                "--force",
                "--sequence",
                "Sobol",
                "--terms",
                "scramble=none",
                "-n",
                "2",
                "-d",
                "1"))
        .isZero();
    assertThat(file).hasContent("Dim 1\n0\n0.5\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "generate -n ten | n must be",
        "generate -n 2000000 -d 1 | 1,048,575 rows",
        "generate -n 1e7 | 100,000,000 cells",
        "generate --pairs 1:51 | between 1 and 50",
        "generate --sequence sobol --style classic | not a term of the sobol sequence",
        "generate --sequence grid -d 2 | such as 1,024",
        "generate --threads 0 | threads must be",
        "generate --frobnicate | Unknown option",
        "study nope | Choose one of",
        "value nowhere.csv | no file"
      })
  void badInputIsStatus2AndASentence(String command, String message) {
    assertThat(
            run(
                Stream.concat(Stream.of(command.split(" ")), Stream.of("-o", folder + "/o.xlsx"))
                    .toArray(String[]::new)))
        .isEqualTo(2);
    assertThat(err.toString()).contains(message).doesNotContain("Exception", "\tat ");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void theExampleTableHasEveryProductAndABadRowIsStatus2() throws IOException {
    String table = Files.readString(Path.of("examples/trades.csv"));
    // A real option is its American call in other words, and would add three columns.
    assertThat(table)
        .contains(
            Schemas.selector("product").choices().stream()
                .filter(name -> !name.equals("real-option"))
                .toList());
    assertThat(run("value", "examples/trades.csv", "--method", "paths=1024")).isZero();
    Path input = Files.writeString(folder.resolve("t.xlsx"), table + "bad,swap\n");
    assertThat(run("value", input.toString(), "--method", "paths=1024", "-o", folder + "/r.xlsx"))
        .isEqualTo(2);
    assertThat(printed().lines())
        .hasSize(14)
        .last()
        .asString()
        .startsWith("bad,,,,,\"Row 14, column B (product)");
    assertThat(folder.resolve("r.xlsx")).isNotEmptyFile();
    assertThat(run("value", input.toString(), "-o", input.toString(), "--force")).isEqualTo(2);
    assertThat(input).hasContent(table + "bad,swap\n");
  }

  @Test
  void helpAndVersionAnswer() {
    assertThat(run("--version")).isZero();
    assertThat(printed()).startsWith("HQR " + Hqr.version()).contains("kernels");
    assertThat(run("value", "--help")).isZero();
    assertThat(printed()).contains("--samples", "--threads");
  }

  @Test
  void tooManySamplesAreRefusedBeforeTheWork() {
    assertThat(
            run(
                "value",
                "examples/trades.csv",
                "--samples",
                "--method",
                "paths=2000000",
                "-o",
                folder.resolve("r.xlsx").toString()))
        .isEqualTo(2);
    assertThat(printed()).isEmpty();
    assertThat(err.toString()).contains("2,000,000");
  }

  @Test
  void warningsGoToStandardError() throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("t.csv"),
            "id,product,type,spot,strike,rate,volatility,years\n"
                + "slip,european,call,100,100,1,0.2,1");
    assertThat(run("value", table.toString())).isZero();
    assertThat(run("eval", "QMC.EXACT(\"product=bond; preset=morokoff; frequency=1\")")).isZero();
    assertThat(err.toString()).contains("Warning: Trade \"slip\": rate is 1", "Warning: Each step");
  }

  @Test
  void aBookComesBackWithItsOwnColumns() throws IOException {
    Path input =
        Files.writeString(
            folder.resolve("desk.csv"),
            "Deal;Desk;value;Type;Qty;Px;Strike;Vol;Rate;Expiry\n"
                + "=1+1;A;old;C;-1.000,5;100;100;0,2;5%;20.12.2027\n"
                + "D2;B;;Swap;1;100;100;0,2;5%;20.12.2027\n"
                + "Total;;;;9");
    assertThat(
            run(
                "value",
                input.toString(),
                "--map",
                "Px=spot",
                "--date",
                "2026-12-20",
                "--by",
                "desk",
                "--greeks",
                "-o",
                folder + "/book.csv"))
        .isEqualTo(2);
    assertThat(printed().lines())
        .hasSize(3)
        .first()
        .isEqualTo("id,value,standard_error,low,high,error");
    assertThat(err.toString())
        .contains(
            "Px: spot",
            "Desk: carried along",
            "  A: -10,455.8",
            "leaving out 1",
            "  B: none",
            "row 4");
    List<String> book = Files.readAllLines(folder.resolve("book.csv"));
    assertThat(book.get(0))
        .isEqualTo(
            "Deal,Desk,value,Type,Qty,Px,Strike,Vol,Rate,Expiry,value_2,standard_error,low,high,signed_units,position_value,delta,gamma,vega,rho,theta,warning,error");
    assertThat(book.get(1)).startsWith("'=1+1,A,old,C,-1000.5,100,100,0.2,5%,20.12.2027,10.450");
    // Black and Scholes's delta is N(0.35).
    assertThat(Double.parseDouble(book.get(1).split(",")[16])).isCloseTo(0.636831, within(1e-4));
    assertThat(book.get(2)).startsWith("D2,B,,Swap,").contains("column D (Type)");
    assertThat(run("value", input.toString(), "--by", "Dsk")).isEqualTo(2);
    assertThat(err.toString()).contains("Did you mean Desk?");
  }

  @Test
  void optimizeGivesItsCsvItsReportAndPlainRefusals() throws IOException {
    Path model = Files.write(folder.resolve("shop.xlsx"), XlsxFiles.of("", ""));
    List<String> shop =
        List.of(
            "optimise",
            model.toString(),
            "--set",
            "D1=5",
            "--set",
            "D2==3*MIN(D1,30*RAND())-D1",
            "--trials",
            "4096",
            "--maximise",
            "mean(D2)");
    Function<String, Integer> with =
        more ->
            run(Stream.concat(shop.stream(), Stream.of(more.split(" "))).toArray(String[]::new));
    assertThat(with.apply("--change D1=0..30 --format csv")).isZero();
    List<String> rows = printed().lines().toList();
    assertThat(rows.get(0))
        .isEqualTo("solution,kind,cell,name,statistic,value,standard_error,low,high");
    // With demand uniform on 0 to 30, the best order is its two-thirds point, and makes 20.
    assertThat(Double.parseDouble(rows.get(1).split(",")[5])).isCloseTo(20, within(0.1));
    assertThat(Double.parseDouble(rows.get(2).split(",")[5])).isCloseTo(20, within(0.01));
    assertThat(with.apply("--change D1=0..30 --frontier p5(D2)=-15..2 -o " + folder + "/best.html"))
        .isZero();
    assertThat(Files.readString(folder.resolve("best.html"))).contains("<svg");
    assertThat(with.apply("--change D1=0..30 --subject-to p5(D2)>=50")).isEqualTo(2);
    assertThat(with.apply("--change D2=0..30")).isEqualTo(2);
    assertThat(err.toString()).contains("found no choice", "holds a formula");
  }
}
