package dev.hqr.pricing.estimator;

/** What was done to a payoff to make it easier to integrate. */
public enum Smoothing {
  NONE("", true),
  NOT_NEEDED("none needed: every path gives the same value", false),
  NO_DIRECTION("none: perfect correlation leaves no direction to integrate", true),
  PIECES("sampled where the payoff is smooth and pays", false),
  SURVIVAL("each step sampled given survival", false),
  PREINTEGRATED("leading direction integrated out", false),
  EXTREME_GIVEN_CLOSE("the extreme integrated out, given the close", false),
  SHIFTED("sampling shifted towards the extreme", true),
  GIVEN_THE_REST("the price's own noise integrated out along one direction", true),
  HEDGED("a fitted hedge taken off each path", true);

  private final String description;
  private final boolean leavesTails;

  Smoothing(String description, boolean leavesTails) {
    this.description = description;
    this.leavesTails = leavesTails;
  }

  String description() {
    return description;
  }

  /** Whether a few outermost paths may still carry the error. */
  boolean leavesTails() {
    return leavesTails;
  }
}
