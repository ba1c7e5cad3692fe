package dev.hqr.sheet.calling;

import dev.hqr.sheet.values.Coercion;
import dev.hqr.sheet.values.Empty;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.sheet.values.Matrix;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One of Excel's functions or operators. Beside its code it declares all that a simulation must
 * know of it, so that nothing is guessed from its name.
 */
public record Builtin(
    String name, Signature signature, Body body, Footprint footprint, Searched searched)
    implements Procedure {
  /**
   * The values among which a lookup seeks its first argument, given its other arguments. For a
   * number, its result then changes only at these. Null if there are none such.
   */
  public interface Searched {
    @Nullable Matrix values(Args args);
  }

  /** One that reads only the cells written in its arguments, and is no lookup. */
  public Builtin(String name, Signature signature, Body body) {
    this(name, signature, body, Footprint.NONE, args -> null);
  }

  public Builtin reaching(Footprint beyond) {
    return new Builtin(name, signature, body, beyond, searched);
  }

  public Builtin searching(Searched among) {
    return new Builtin(name, signature, body, footprint, among);
  }

  /** Its code, which gets single values already coerced, and may raise an error. */
  public interface Body {
    Object apply(Args args);
  }

  /** The code of a function of one number, which a simulation may call with no arguments made. */
  public record Unary(DoubleUnaryOperator function) implements Body {
    @Override
    public Object apply(Args args) {
      return function.applyAsDouble(args.number(0));
    }
  }

  /**
   * This function with its lifting inside it, for arguments whose size is not known yet.
   *
   * @param arrays as {@link Lifting#single} takes it
   */
  public Builtin lifted(boolean arrays) {
    Body whole =
        args ->
            Lifting.call(
                this,
                IntStream.range(0, args.count()).mapToObj(args::get).toArray(),
                args.context(),
                arrays,
                (each, own) -> each.apply(args.context(), own));
    return new Builtin(name, signature.lifted(), whole).reaching(footprint);
  }

  @Override
  public boolean takes(int count) {
    return signature.takes(count);
  }

  @Override
  public Object call(Context context, Object... arguments) {
    return takes(arguments.length) ? context.call(this, arguments) : ErrorValue.VALUE;
  }

  /** The result for arguments that hold no array where a single value is wanted. */
  public Object apply(Context context, Object[] arguments) {
    try {
      for (int i = 0; i < arguments.length; i++) {
        Parameter parameter = signature.at(i);
        ErrorValue.NA.unless(
            arguments[i] != Empty.OMITTED
                || parameter != Parameter.STRICT_NUMBER
                || !signature.needs(i));
        arguments[i] = parameter.coerce(arguments[i], context.dates());
      }
      Object result =
          Coercion.result(body.apply(new Args(context, arguments.length, i -> arguments[i])));
      assert signature.result().allows(result) : name + " does not declare that it gives " + result;
      return result;
    } catch (ErrorValue.Raised raised) {
      return raised.error();
    } catch (ArithmeticException diverged) {
      // The numerical libraries report a series that has not converged so.
      return ErrorValue.NUM;
    }
  }
}
