package dev.hqr.simulation.answers;

import java.util.regex.Pattern;

/** Which way an output had better go, as far as its name shows. */
public enum Aim {
  /** A cost or a finish date, for which a contingency is set aside. */
  LOW,
  HIGH,
  UNKNOWN;

  private static final Pattern GAIN =
      Pattern.compile(
          "(?i)profit|npv|\\birr\\b|net"
              + " present|saving|surplus|margin|income|earnings|ebitda|return|benefit|gewinn");
  private static final Pattern COST =
      Pattern.compile(
          "(?i)cost|budget|spend|expen[sd]|capex|opex|outturn|estimate|\\bloss|claims|duration|finish|completion|delay|\\bdays\\b|\\bweeks\\b|kosten|dauer|coût|durée|coste");
  private static final Pattern WORTH =
      Pattern.compile("(?i)value|revenue|sales|cash|wealth|balance|worth|equity|payoff");

  public static Aim of(String name, boolean date) {
    if (date) {
      return LOW;
    }
    if (GAIN.matcher(name).find()) {
      return HIGH;
    }
    return COST.matcher(name).find() ? LOW : WORTH.matcher(name).find() ? HIGH : UNKNOWN;
  }
}
