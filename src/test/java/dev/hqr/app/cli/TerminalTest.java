package dev.hqr.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TerminalTest {
  private static String shown(String text, String codePage) throws IOException {
    ByteArrayOutputStream console = new ByteArrayOutputStream();
    OutputStream out = Terminal.adapt(console, Charset.forName(codePage));
    for (byte part : text.getBytes(StandardCharsets.UTF_8)) {
      out.write(part);
    }
    return console.toString(codePage);
  }

  @Test
  void aConsoleGetsItsOwnCharactersAndNeverLosesASign() throws IOException {
    assertThat(shown("239.97 ± 0.57, −3 × €5 Škoda", "IBM437"))
        .isEqualTo("239.97 ± 0.57, -3 x EUR5 Skoda");
    assertThat(shown("Цена 1 ± 2", "IBM866")).isEqualTo("Цена 1 +/- 2");
  }

  /** The rows with backslashes are from Microsoft's "Parsing C command-line arguments". */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '~',
      textBlock =
          """
          "a b c" d e # a b c|d|e
          "ab\\"c" "\\\\" d # ab"c|\\|d
          a\\\\\\b d"e f"g h # a\\\\\\b|de fg|h
          a\\\\\\"b c d # a\\"b|c|d
          a\\\\\\\\"b c" d e # a\\\\b c|d|e
          "IF(A1=""x"",1,""\"")" "" x # IF(A1="x",1,"")||x
          --map 'Vol=volatility %' 'Лист1!B4=5' # --map|Vol=volatility %|Лист1!B4=5
          "'My sheet'!B4=`$A`$1" 'S'!A1 # 'My sheet'!B4=$A$1|'S'!A1
          """)
  void aWindowsLineIsSplitAsItsShellsMeanIt(String line, String words) {
    assertThat(String.join("|", WindowsArguments.split(" " + line))).isEqualTo(words);
  }

  @Test
  void aNameThatNoFileCanHaveIsExplained() {
    StringWriter err = new StringWriter();
    assertThat(
            Main.run(
                OutputStream.nullOutputStream(),
                new PrintWriter(err, true),
                "simulate",
                "a\0.xlsx"))
        .isEqualTo(Main.BAD_INPUT);
    assertThat(err.toString()).contains("cannot be a file's name").doesNotContain("Exception");
  }
}
