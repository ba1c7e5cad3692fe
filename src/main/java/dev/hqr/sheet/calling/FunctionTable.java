package dev.hqr.sheet.calling;

import dev.hqr.sheet.syntax.Parser;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where functions are declared, and found by their names in capitals. */
public final class FunctionTable {
  private final Map<String, Builtin> functions = new LinkedHashMap<>();

  public @Nullable Builtin find(String name) {
    return functions.get(name);
  }

  public Builtin get(String name) {
    return Objects.requireNonNull(find(name), name);
  }

  /** In the order of their declaration. */
  public Stream<String> names() {
    return functions.keySet().stream();
  }

  /**
   * Declares a function.
   *
   * @param names its name, then any old names for it, between spaces
   * @param signature see {@link Signature}
   */
  public void add(String names, String signature, Builtin.Body body) {
    for (String name :
        names.equals(Parser.INTERSECT) ? List.of(names) : List.of(names.split(" "))) {
      if (functions.put(name, new Builtin(name, new Signature(signature), body)) != null) {
        throw new IllegalStateException(name + " is declared twice.");
      }
    }
  }

  /** Says which cells, beyond those written, some declared functions may read or refer to. */
  public void reaches(String names, Footprint footprint) {
    change(names, function -> function.reaching(footprint));
  }

  /** Says where some declared functions search for their first argument. */
  public void searches(String names, Builtin.Searched searched) {
    change(names, function -> function.searching(searched));
  }

  private void change(String names, UnaryOperator<Builtin> change) {
    for (String name : names.split(" ")) {
      functions.put(name, change.apply(get(name)));
    }
  }

  /** A function of one number. A result that is not finite is #NUM!. */
  public void unary(String names, DoubleUnaryOperator function) {
    add(names, "n", new Builtin.Unary(function));
  }
}
