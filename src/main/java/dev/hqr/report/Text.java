package dev.hqr.report;

/** A paragraph or a heading. */
public record Text(Role role, String text) implements Block {
  /** What it is for. */
  public enum Role {
    TITLE,
    HEADLINE,
    HEADING,
    PROSE,
    NOTE,
    WARNING,
    CODE
  }

  public static Text title(String text) {
    return new Text(Role.TITLE, text);
  }

  public static Text headline(String text) {
    return new Text(Role.HEADLINE, text);
  }

  public static Text heading(String text) {
    return new Text(Role.HEADING, text);
  }

  public static Text prose(String text) {
    return new Text(Role.PROSE, text);
  }

  public static Text note(String text) {
    return new Text(Role.NOTE, text);
  }

  public static Text warning(String text) {
    return new Text(Role.WARNING, text);
  }

  public static Text code(String text) {
    return new Text(Role.CODE, text);
  }
}
