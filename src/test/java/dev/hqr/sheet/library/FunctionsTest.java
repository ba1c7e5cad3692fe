package dev.hqr.sheet.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hqr.sheet.Sheets;
import dev.hqr.sheet.calling.Builtin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FunctionsTest {
  private static final Path REFERENCE = Path.of("docs/excel-functions.md");

  static Stream<String> cases() throws IOException {
    Path folder = Path.of("src/test/resources/dev/hqr/sheet");
    return Stream.concat(
            Files.readAllLines(folder.resolve("by-calc.txt")).stream(),
            Files.readAllLines(folder.resolve("by-rule.txt")).stream())
        .filter(line -> !line.startsWith("#"));
  }

  private static Map<String, Object> results(String formula) {
    return Sheets.values(
        Sheets.of(
            "A1=1",
            "A2:A3=3",
            "A4=6",
            "A5=8",
            "A6=9",
            "B1:B6=apple",
            "B2=pear",
            "B4=plum",
            "B5=Pear",
            "E1==" + formula));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void eachGivesWhatItsSourceGives(String line) {
    String[] sides = line.split(" → ");
    Map<String, Object> expected = results("IF(1," + sides[1] + ")");
    Map<String, Object> actual = results(sides[0]);
    assertThat(actual.keySet()).as(line).isEqualTo(expected.keySet());
    expected.forEach(
        (cell, value) -> {
          if (value instanceof Double number && actual.get(cell) instanceof Double found) {
            assertThat(found).as(line).isCloseTo(number, within(1e-10 * Math.abs(number)));
          } else {
            assertThat(actual.get(cell)).as(line).isEqualTo(value);
          }
        });
  }

  /** An old name shares its code with the new one. */
  @Test
  void everyFunctionHasACase() throws IOException {
    Set<Builtin.Body> tested =
        cases()
            .flatMap(line -> Pattern.compile("(_?[A-Z][A-Z_.\\d]*)\\(").matcher(line).results())
            .map(name -> Library.find(name.group(1)))
            .filter(Objects::nonNull)
            .map(Builtin::body)
            .collect(Collectors.toSet());
    assertThat(names().filter(name -> !tested.contains(Library.get(name).body()))).isEmpty();
  }

  private static Stream<String> names() {
    return Library.families().entrySet().stream()
        .skip(1)
        .flatMap(family -> family.getValue().stream())
        .filter(name -> !name.startsWith("_"));
  }

  /** Whatever it is given, a function gives a value or an error, or is refused by name. */
  @Test
  void noArgumentsMakeAFunctionFail() {
    List<String> awkward =
        List.of(
            "",
            "0",
            "1",
            "2",
            "-1",
            "0.5",
            "3",
            "12",
            "45000",
            "45500",
            "1E300",
            "-1E300",
            "1E-300",
            "2147483648",
            "-2147483648",
            "TRUE",
            "\"\"",
            "\"a\"",
            "\"0.0\"",
            "NA()",
            "C1",
            "A1:B6",
            "A1:A6",
            "{1,2}",
            "{1;\"a\"}",
            "(A1,B2)",
            "LAMBDA(x,x)",
            "LAMBDA(x,y,x)");
    SplittableRandom random = new SplittableRandom(13);
    List<String> failures = new ArrayList<>();
    names()
        .forEach(
            name -> {
              int[] counts =
                  IntStream.rangeClosed(0, 11)
                      .filter(Library.get(name).signature()::takes)
                      .limit(5)
                      .toArray();
              for (int attempt = 0; attempt < 40; attempt++) {
                int choices = attempt % 2 == 0 ? awkward.size() : 15;
                String formula =
                    random
                        .ints(counts[random.nextInt(counts.length)], 0, choices)
                        .mapToObj(awkward::get)
                        .collect(Collectors.joining(",", name + "(", ")"));
                try {

                  Sheets.audit(Sheets.plain(Sheets.of("A1:A6=2", "B1:B3=x"), "E1", formula));

                } catch (RuntimeException e) {
                  failures.add(formula + ": " + e);
                  break;
                }
              }
            });
    assertThat(failures).isEmpty();
  }

  @Test
  void theListOfFunctionsIsCurrent() throws IOException {
    String list =
        "# Excel's functions in HQR\n\n"
            + "This page is generated. [Recalculating without Excel](recalc.md) says what happens"
            + " to any other function.\n"
            + Library.families().entrySet().stream()
                .skip(1)
                .map(
                    family ->
                        "\n## "
                            + family.getKey()
                            + "\n\n"
                            + family.getValue().stream()
                                .filter(name -> !name.startsWith("_"))
                                .collect(Collectors.joining(", "))
                                .replaceAll("(.{1,99})( |$)", "$1\n"))
                .collect(Collectors.joining());
    if (System.getProperty("hqr.update") != null) {
      Files.writeString(REFERENCE, list);
    }
    assertThat(REFERENCE).as("mvn test -Dtest=FunctionsTest -Dhqr.update").hasContent(list);
  }
}
