package dev.hqr.sheet.engine;

import dev.hqr.sheet.book.Ref;
import dev.hqr.sheet.calling.Builtin;
import dev.hqr.sheet.calling.Varying;
import dev.hqr.sheet.values.Matrix;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the numbers at which the result of a search for a random value, in a fixed table, changes.
 */
final class SearchKeys {
  private static final Set<String> LOOKUPS =
      Set.of("VLOOKUP", "HLOOKUP", "LOOKUP", "MATCH", "XLOOKUP", "XMATCH");
  private static final int MOST_KEYS = 2000;
  private static final double[] NONE = {};

  private SearchKeys() {}

  /** Rising. There are none if the call is no such search. */
  static double[] of(
      Builtin function,
      Object[] arguments,
      Set<Varying> needs,
      Predicate<Object> varies,
      Calculation calculation) {
    if (!LOOKUPS.contains(function.name())
        || !(arguments[0] instanceof Varying sought
            && needs.equals(Set.of(sought))
            && !sought.isLogical())
        || Arrays.stream(arguments).skip(1).anyMatch(varies)) {
      return NONE;
    }
    Object table = arguments[1] instanceof Ref range ? calculation.read(range) : arguments[1];
    if (!(table instanceof Matrix cells)
        || cells.distinctRows() * (long) cells.columns() > MOST_KEYS) {
      return NONE;
    }
    Stream<Object> searched =
        switch (function.name()) {
          case "VLOOKUP" ->
              IntStream.range(0, cells.distinctRows()).mapToObj(row -> cells.get(row, 0));
          case "HLOOKUP" ->
              IntStream.range(0, cells.columns()).mapToObj(column -> cells.get(0, column));
          default -> Tracer.values(cells);
        };
    double[] keys =
        searched
            .filter(Double.class::isInstance)
            .mapToDouble(key -> (Double) key + 0.0)
            .sorted()
            .distinct()
            .toArray();
    calculation.spend(32L * keys.length);
    return keys;
  }
}
