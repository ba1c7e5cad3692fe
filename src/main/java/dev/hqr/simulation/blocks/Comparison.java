package dev.hqr.simulation.blocks;

import dev.hqr.math.Kernels;
import dev.hqr.sheet.values.Order;
import org.jspecify.annotations.Nullable;

/** The signs that compare two values. */
enum Comparison {
  EQUAL("=", 0, 1, 0),
  UNEQUAL("<>", 1, 0, 1),
  LESS("<", 1, 0, 0),
  AT_MOST("<=", 1, 1, 0),
  MORE(">", 0, 0, 1),
  AT_LEAST(">=", 0, 1, 1);

  private final String sign;
  private final int less;
  private final int equal;
  private final int more;

  Comparison(String sign, int less, int equal, int more) {
    this.sign = sign;
    this.less = less;
    this.equal = equal;
    this.more = more;
  }

  static @Nullable Comparison of(String sign) {
    for (Comparison each : values()) {
      if (each.sign.equals(sign)) {
        return each;
      }
    }
    return null;
  }

  boolean holds(int order) {
    return (order < 0 ? less : order == 0 ? equal : more) == 1;
  }

  boolean holds(Object left, Object right) {
    return holds(less != more ? Order.compare(left, right) : Order.same(left, right) ? 0 : 1);
  }

  /** An exact tie is equal. A near one is left as NaN, since Excel compares 15 digits. */
  void apply(double[] left, double[] right, double[] out) {
    Kernels.get().compare(left, right, RowKernels.NEAR, less, equal, more, out);
  }
}
