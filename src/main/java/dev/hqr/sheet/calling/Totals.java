package dev.hqr.sheet.calling;

import dev.hqr.sheet.values.Coercion;
import dev.hqr.sheet.values.Empty;
import dev.hqr.sheet.values.ErrorValue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What SUM, COUNT, AVERAGE, MIN and MAX need of some values. It can be carried on over more of
 * them.
 */
public final class Totals implements Consumer<Object> {
  private double sum;
  private double last;
  private double least = Double.POSITIVE_INFINITY;
  private double most = Double.NEGATIVE_INFINITY;
  private int numbers;
  private int filled;
  private long places;
  private @Nullable ErrorValue error;

  @Override
  public void accept(Object value) {
    filled += value == Empty.BLANK ? 0 : 1;
    if (value instanceof Double number) {
      last = number;
      sum += last;
      least = Math.min(least, last);
      most = Math.max(most, last);
      numbers++;
    } else if (error == null && value instanceof ErrorValue first) {
      error = first;
    }
  }

  public void add(Totals more) {
    sum += more.sum;
    last = more.numbers == 0 ? last : more.last;
    least = Math.min(least, more.least);
    most = Math.max(most, more.most);
    numbers += more.numbers;
    filled += more.filled;
    places += more.places;
    error = error == null ? more.error : error;
  }

  private double sound(double figure) {
    if (error != null) {
      throw error.raise();
    }
    return numbers == 0 ? 0 : figure;
  }

  public double sum() {
    return sound(Coercion.snapped(sum, last));
  }

  public double mean() {
    double total = sum();
    ErrorValue.DIV0.unless(numbers > 0);
    return total / numbers;
  }

  public double least() {
    return sound(least);
  }

  public double most() {
    return sound(most);
  }

  public int numbers() {
    return numbers;
  }

  public int filled() {
    return filled;
  }

  /** Counts places, whatever they hold. */
  public void count(long more) {
    places += more;
  }

  public long places() {
    return places;
  }
}
