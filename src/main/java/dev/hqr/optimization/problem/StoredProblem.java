package dev.hqr.optimization.problem;

import dev.hqr.core.Checks;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.sheet.model.StoredNames;
import java.util.List;

/**
 * A problem as a workbook keeps it: in HQR's own names, or else in Solver's. The page's form has
 * the same parts.
 *
 * @param source empty if the workbook has neither
 * @param sense maximize or minimize, or a number to come near
 */
public record StoredProblem(
    String source, String sense, Measure goal, List<Span> decisions, List<Condition> limits) {
  /**
   * A statistic of a cell or a formula.
   *
   * @param statistic empty for the cell itself, and loss for its chance of being below 0
   */
  public record Measure(String statistic, String subject) {
    public String text() {
      return statistic.isEmpty()
          ? subject
          : statistic.equals("loss") ? "mean(" + subject + "<0)" : statistic + "(" + subject + ")";
    }
  }

  /** An end or a step is empty where there is none. */
  public record Span(String cells, String low, String high, String step) {
    public String text() {
      return cells + "=" + low + ".." + high + (step.isEmpty() ? "" : " step " + step);
    }
  }

  /**
   * A constraint.
   *
   * @param until empty, or the other end of a frontier that starts at the limit
   */
  public record Condition(Measure measure, String relation, String limit, String until) {
    public String text() {
      return measure.text() + relation + limit + (until.isEmpty() ? "" : ".." + until);
    }
  }

  public static final StoredProblem NONE =
      new StoredProblem("", "maximize", new Measure("mean", ""), List.of(), List.of());

  public static StoredProblem of(Spreadsheet book) {
    List<StoredNames.Entry> goals = StoredNames.of(book, "Goal");
    if (goals.isEmpty()) {
      return SolverNames.read(book).orElse(NONE);
    }
    StoredNames.Entry goal = goals.get(0);
    return new StoredProblem(
        "the set-up that is kept in the workbook",
        goal.detail(0),
        new Measure(goal.detail(1), subject(goal)),
        StoredNames.of(book, "Decision").stream()
            .map(
                own ->
                    new Span(
                        subject(own),
                        plain(own.detail(0)),
                        plain(own.detail(1)),
                        plain(own.detail(2))))
            .toList(),
        StoredNames.of(book, "Limit").stream()
            .map(
                own ->
                    new Condition(
                        new Measure(own.detail(0), subject(own)),
                        own.detail(1),
                        plain(own.detail(2)),
                        plain(own.detail(3))))
            .toList());
  }

  private static String subject(StoredNames.Entry entry) {
    Checks.require(
        !entry.isBroken(),
        "",
        "A cell that "
            + entry.name()
            + " referred to is gone. Delete that name, or set the problem up again.");
    return entry.subject().startsWith("\"")
        ? StoredNames.unquoted(entry.subject())
        : plain(entry.subject());
  }

  /** A reference without its dollar signs. */
  static String plain(String reference) {
    return reference.replaceAll("\\$(?=[A-Za-z]{1,3}\\$?\\d|\\d)", "");
  }
}
