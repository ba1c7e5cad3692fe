package dev.hqr.simulation.trace;

import dev.hqr.distributions.Distribution;
import dev.hqr.sheet.syntax.Parser;
import dev.hqr.sheet.values.Matrix;
import java.util.List;
import java.util.function.Predicate;

/** Recognises the values that can only be true or false, or 1 or 0, by how they are made. */
public final class Flags {
  /** Further back, the search is given up, since it does not remember where it has been. */
  private static final int DEEPEST = 6;

  private Flags() {}

  public static boolean isFlag(TracedValue value) {
    return isFlag(value, DEEPEST);
  }

  private static boolean isFlag(Object operand, int depth) {
    if (operand instanceof Matrix cells) {
      return cells.size() == 1 && isFlag(cells.get(0, 0), depth);
    }
    if (!(operand instanceof TracedValue value)) {
      return operand instanceof Boolean || operand.equals(0.0) || operand.equals(1.0);
    }
    if (value.isLogical()) {
      return true;
    }
    if (value.operation() instanceof TracedValue.Quantile own) {
      Distribution drawn = own.distribution();
      return drawn.isDiscrete()
          && drawn.cdf(-1e-9) == 0
          && drawn.cdf(1) >= 1
          && drawn.cdf(1 - 1e-9) == drawn.cdf(0);
    }
    if (depth > 0 && value.operation() instanceof TracedValue.HandedOn same) {
      return isFlag(same.value(), depth - 1);
    }
    if (depth == 0 || !(value.operation() instanceof TracedValue.Applied call)) {
      return false;
    }
    List<Object> operands = call.operands();
    Predicate<Object> flag = each -> isFlag(each, depth - 1);
    return switch (call.function()) {
      case "IF" -> operands.stream().skip(1).allMatch(flag);
      case "COUNTIF", "COUNTIFS" -> operands.get(0) instanceof Matrix cells && cells.size() == 1;
      case "*", "N", "INT", "MIN", "MAX", Parser.PLUS -> operands.stream().allMatch(flag);
      case "+" -> operands.contains(0.0) && operands.stream().allMatch(flag);
      case "-" -> operands.get(0).equals(1.0) && flag.test(operands.get(1));
      case Parser.NEGATE ->
          operands.get(0) instanceof TracedValue inner
              && inner.operation() instanceof TracedValue.Applied negation
              && negation.function().equals(Parser.NEGATE)
              && flag.test(negation.operands().get(0));
      default -> false;
    };
  }
}
