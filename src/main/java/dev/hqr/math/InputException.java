package dev.hqr.math;

/** Input that HQR cannot use. The message is a sentence for the person who gave it. */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final String field;

  public InputException(String message) {
    this("", message);
  }

  /** An error in one argument or term, so that a form or a table can point at it. */
  public InputException(String field, String message) {
    super(message);
    this.field = field;
  }

  /** The argument or term at fault, or empty text when no single one is. */
  public String field() {
    return field;
  }
}
