package dev.hqr.sheet.library;

import static dev.hqr.sheet.values.ErrorValue.NULL;
import static dev.hqr.sheet.values.ErrorValue.VALUE;

import dev.hqr.sheet.calling.Areas;
import dev.hqr.sheet.calling.FunctionTable;
import dev.hqr.sheet.library.math.Arithmetic;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.syntax.Parser;
import dev.hqr.sheet.values.Coercion;
import dev.hqr.sheet.values.Order;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** The signs between and beside values. */
public final class Operators {

  private Operators() {}

  public static void declare(FunctionTable library) {
    library.add("+", "nn", a -> a.number(0) + a.number(1));
    library.add("-", "nn", a -> a.number(0) - a.number(1));
    library.add(
        Parser.LAST + "+", "nn", a -> Coercion.snapped(a.number(0) + a.number(1), a.number(0)));
    library.add(
        Parser.LAST + "-", "nn", a -> Coercion.snapped(a.number(0) - a.number(1), a.number(0)));
    library.add("*", "nn", a -> a.number(0) * a.number(1));
    library.add("/", "nn", a -> Arithmetic.divide(a.number(0), a.number(1)));
    library.add("^", "nn", a -> Arithmetic.power(a.number(0), a.number(1)));
    library.unary(Parser.NEGATE, x -> -x);
    library.unary("%", x -> x / 100);
    library.add(Parser.PLUS, "h>value", a -> a.get(0));
    library.add("&", "tt>text", a -> a.text(0) + a.text(1));
    library.add("=", "vv>logical", a -> Order.same(a.get(0), a.get(1)));
    library.add("<>", "vv>logical", a -> !Order.same(a.get(0), a.get(1)));
    comparison(library, "<", order -> order < 0);
    comparison(library, "<=", order -> order <= 0);
    comparison(library, ">", order -> order > 0);
    comparison(library, ">=", order -> order >= 0);
    library.add(
        ":", "pp>reference", a -> a.areas(0, 1).stream().reduce(Operators::span).orElseThrow());
    library.reaches(
        ":",
        (a, ranges) ->
            ranges.apply(0).stream()
                .flatMap(
                    one ->
                        Stream.concat(ranges.apply(0).stream(), ranges.apply(1).stream())
                            .filter(other -> other.sheet() == one.sheet())
                            .reduce(Operators::span)
                            .stream())
                .toList());
    library.add(Parser.UNION, "pp>part", a -> new Areas(a.areas(0, 1)));
    library.add(
        Parser.INTERSECT,
        "pp>part",
        a -> {
          List<Ref> shared =
              a.areas(0).stream()
                  .flatMap(one -> a.areas(1).stream().flatMap(other -> one.overlap(other).stream()))
                  .toList();
          NULL.unless(!shared.isEmpty());
          return shared.size() == 1 ? shared.get(0) : new Areas(shared);
        });
    library.add("SINGLE", "i>part", a -> a.context().intersect(a.get(0)));
    library.add("ANCHORARRAY", "p>part", a -> a.context().spill(a.ref(0)));
  }

  private static void comparison(FunctionTable library, String sign, IntPredicate holds) {
    library.add(sign, "vv>logical", a -> holds.test(Order.compare(a.get(0), a.get(1))));
  }

  private static Ref span(Ref one, Ref other) {
    VALUE.unless(one.sheet() == other.sheet());
    return new Ref(
        one.sheet(),
        Math.min(one.top(), other.top()),
        Math.min(one.left(), other.left()),
        Math.max(one.bottom(), other.bottom()),
        Math.max(one.right(), other.right()));
  }
}
