package dev.hqr.simulation.trace;

import dev.hqr.sheet.calling.Args;
import dev.hqr.sheet.calling.Builtin;
import dev.hqr.sheet.calling.Symbolic;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.sheet.values.Matrix;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the numbers at which the result of a search for a random value, in a fixed table, changes.
 */
final class SearchKeys {
  private static final int MOST_KEYS = 4096;

  private SearchKeys() {}

  /** Rising, and none if they are too many. Null if the call is no such search. */
  static double @Nullable [] of(Builtin function, Args args, Predicate<Object> varies) {
    Matrix searched =
        args.get(0) instanceof TracedValue sought && !sought.isLogical()
            ? fixedLine(function, args, varies)
            : null;
    if (searched == null) {
      return null;
    }
    return searched.distinctRows() * (long) searched.columns() > MOST_KEYS
        ? new double[0]
        : CellsRead.values(searched)
            .filter(Double.class::isInstance)
            .mapToDouble(key -> (Double) key + 0.0)
            .sorted()
            .distinct()
            .toArray();
  }

  /**
   * The values that a lookup searches, if nothing varies but what it seeks and the cells that it
   * may give. Else null.
   */
  static @Nullable Matrix fixedLine(Builtin function, Args args, Predicate<Object> varies) {

    if (IntStream.range(1, args.count()).mapToObj(args::get).anyMatch(Symbolic.class::isInstance)) {
      return null;
    }
    try {
      Matrix searched = function.searched().values(args);
      return searched == null
              || IntStream.range(1, args.count()).mapToObj(args::get).anyMatch(varies)
                  && varies.test(searched)
          ? null
          : searched;
    } catch (ErrorValue.Raised noTable) {
      return null;
    }
  }
}
