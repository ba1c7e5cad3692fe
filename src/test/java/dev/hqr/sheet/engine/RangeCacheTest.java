package dev.hqr.sheet.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hqr.core.Job;
import dev.hqr.functions.SheetFunctions;
import dev.hqr.sheet.Sheets;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.sheet.syntax.Addresses;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A formula gives the same whether or not others have made it an index, or a total to carry on
 * from.
 */
class RangeCacheTest {
  private static final int ROWS = 700;

  /** Cells of every kind, with ties, near ties, and numbers as text. */
  private static final List<String> MIXED =
      List.of(
          "1",
          "2",
          "=\"2\"",
          "=0.1+0.2",
          "0.3",
          "=1+2E-16*2",
          "a",
          "A",
          "ab",
          "a*",
          "=\"\"",
          "",
          "TRUE",
          "=NA()",
          "=\"ς\"",
          "=\"Σ\"",
          "-7.25",
          "1234567890123",
          "=\"Jan 5 2024\"",
          "45296");

  /** A # is the formula's own row. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "COUNTIF($A$1:A#,A#)",
        "COUNTIF(A#:$A$700,A#)",
        "COUNTIF(A:A,\"<>\"&A#)",
        "COUNTIF(A:B,A#)",
        "COUNTIF($A$1:A#,\">\"&B#)",
        "COUNTIF(B:B,\"<=\"&B#)",
        "COUNTIF(C:C,\">=\"&C#)",
        "SUMIF($A$1:A#,A#,$B$1)",
        "SUMIF(C:C,\"<=\"&C#,B:B)",
        "SUMIF(C:C,\">\"&C#,A:A)",
        "SUMIFS(B:B,A:A,A#,C:C,\"<\"&C#)",
        "SUMIFS(B:B,C:C,\">=\"&C#-9,C:C,\"<=\"&C#)",
        "AVERAGEIFS($B$2:$B$900,$A$2:$A$900,A#,$B$2:$B$900,B#)",
        "MAXIFS($B$1:B#,$A$1:A#,\"a\")",
        "COUNTIFS(A:A,\"\",C:C,\">\"&C#)",
        "COUNTIFS($A$1:A#,\"<>a\",$E$1:E#,\"\")",
        "COUNTIF(OFFSET($G$800,0,0,1,#),A#)",
        "MATCH(A#,A:A,0)",
        "MATCH(B#,B#:$B$700,0)",
        "XMATCH(A#,$800:$800)",
        "VLOOKUP(B#,B:C,2,FALSE)"
      })
  void aColumnOfFormulasAgreesWithEachAlone(String formula) {
    Random random = new Random(formula.hashCode());
    List<String> cells = new ArrayList<>();
    for (int row = 1, date = 0; row <= ROWS; row++, date += random.nextInt(3)) {
      cells.add("A" + row + "=" + MIXED.get(random.nextInt(MIXED.size())));
      cells.add("B" + row + "==" + random.nextInt(-300, 300) + "*0.1");
      cells.add("C" + row + "=" + (row % 50 == 1 ? "Date" : "" + date / 4.0));
      cells.add(Addresses.cell(799, row + 5) + "=" + MIXED.get(random.nextInt(MIXED.size())));
      cells.add("D" + row + "==" + formula.replace("#", "" + row));
    }
    cells.removeIf(cell -> cell.endsWith("="));
    Spreadsheet book = Sheets.of(cells.toArray(String[]::new));
    Calculation together = Calculation.of(book, new SheetFunctions(), Job.standard());
    for (int row = 1; row <= ROWS; row += 1 + random.nextInt(9)) {
      Ref cell = new Edits(book).find("D" + row);
      Calculation alone =
          new Calculation(book, new SheetFunctions(), together.now(), Job.standard());
      assertThat(together.known(cell))
          .as("%s in row %d", formula, row)
          .isEqualTo(alone.compute(List.of(cell.owner())).known(cell));
    }
  }

  @Test
  void onlyTheRangesThatReachAVolatileCellAreVolatile() {
    Spreadsheet book =
        Sheets.of(
            "A1:A199==MOD(ROW(),7)",
            "A200==RAND()",
            "B1:B20==COUNTIF($A$1:$A$200,ROW())",
            "B21==COUNTIF(A1:A199,3)");
    Calculation worked = Calculation.of(book, new SheetFunctions(), Job.standard());

    assertThat(worked.isMarked(new Edits(book).find("B20").owner(), Calculation.VOLATILE)).isTrue();
    assertThat(worked.isMarked(new Edits(book).find("B21").owner(), Calculation.VOLATILE))
        .isFalse();
  }
}
