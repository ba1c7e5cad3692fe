package dev.hqr.core;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class NamesTest {
  @Test
  void aWordIsQuotedForEachSystemsShells() {
    assertThat(Names.forShell("it's!B1", false)).isEqualTo("'it'\\''s!B1'");
    assertThat(Names.forShell("Model!B1=\"x\"", true)).isEqualTo("\"Model!B1=\"\"x\"\"\"");
    assertThat(Names.forShell("p5(B3)>=2", true)).isEqualTo("\"p5(B3)>=2 \"");
    assertThat(Names.forShell("$(del x)", true)).isEqualTo("\"`$(del x)\"");
    assertThat(Names.forShell("a.xlsx", true)).isEqualTo("a.xlsx");
  }
}
