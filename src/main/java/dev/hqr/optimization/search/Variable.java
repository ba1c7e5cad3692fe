package dev.hqr.optimization.search;

import java.math.BigDecimal;

/**
 * The values that one decision may take.
 *
 * @param step 0 if it may take any between its ends
 */
public record Variable(double low, double high, double step) {
  /** With more steps than this, it is first searched as if it had none. */
  private static final int FINE = 100;

  public double width() {
    return high - low;
  }

  /** How many values it has, which may be infinite. */
  public double levels() {
    return width() == 0
        ? 1
        : step == 0 ? Double.POSITIVE_INFINITY : Math.floor(width() / step + 1e-9) + 1;
  }

  public boolean isFixed() {
    return levels() == 1;
  }

  public boolean isContinuous() {
    return step == 0 && width() > 0;
  }

  public boolean isFine() {
    return levels() > FINE;
  }

  /** Its value so many steps from the lowest, without the noise of binary fractions. */
  double level(double steps) {
    return BigDecimal.valueOf(step)
        .multiply(BigDecimal.valueOf(steps))
        .add(BigDecimal.valueOf(low))
        .doubleValue();
  }

  public double nearest(double value) {
    return step == 0
        ? within(value)
        : level(Math.max(0, Math.min(levels() - 1, Math.rint((value - low) / step))));
  }

  double within(double value) {
    return Math.max(low, Math.min(high, value));
  }

  /** The value that is nearest to a share of the way along. */
  public double at(double share) {
    return nearest(low + share * width());
  }
}
