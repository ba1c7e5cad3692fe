package dev.hqr.simulation.sensitivity;

import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.sheet.values.NumberFormat;
import dev.hqr.simulation.labels.Labels;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells a model's assumptions from the typed numbers that nobody is unsure of. */
record ConstantKinds(Spreadsheet book, Function<Ref, Object> values, Labels labels) {
  private static final Pattern YEAR =
      Pattern.compile("(?i)(?!.*\\b(a|per|each) year).*(year|\\bfy|\\byr)(?!ly).*");
  private static final Pattern SWITCH =
      Pattern.compile("(?i).*(\\b|_)(flag|switch|toggle|on/off|yes/no|1 ?= ?(yes|on))(\\b|_).*");
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)((number|no\\.?) of )?(months|weeks|days|hours|quarters)[ _](in|per|a|/)[ _](an?"
              + " |the )?(year|yr|quarter|month|week|day)|thousands?|millions?|.*conversion.*");
  private static final Set<Double> UNIT_SIZES =
      Set.of(3.0, 4.0, 7.0, 12.0, 24.0, 52.0, 360.0, 365.0, 365.25, 8760.0, 1e3, 1e6);

  enum Kind {
    ASSUMPTION(""),
    TIME("Dates and years are left out: "),
    ACTUAL("Past years' actual figures are left out: "),
    FLAG("Flags and units are left out: "),
    ZERO("A tenth of 0 moves nothing, so zeros are left out: ");

    private final String whyLeftOut;

    Kind(String whyLeftOut) {
      this.whyLeftOut = whyLeftOut;
    }

    String whyLeftOut() {
      return whyLeftOut;
    }
  }

  /** Of a cell that holds a number. */
  Kind of(Ref cell) {
    double value = number(cell);
    String name = labels.of(cell);
    if (isTime(cell, value, name)) {
      return Kind.TIME;
    }
    if (value == 0) {
      return Kind.ZERO;
    }
    if (value == 1 && (SWITCH.matcher(name).matches() || isAmongFlags(cell))
        || UNIT_SIZES.contains(value) && UNIT.matcher(name).matches()) {
      return Kind.FLAG;
    }
    return labels.isActual(cell) ? Kind.ACTUAL : Kind.ASSUMPTION;
  }

  /** A date; a year, by its label or by its neighbour; or a step of a long count. */
  private boolean isTime(Ref cell, double value, String name) {
    return NumberFormat.showsDate(book.format(cell))
        || value == Math.rint(value)
            && (value >= 1900
                    && value <= 2200
                    && (YEAR.matcher(name).matches()
                        || beside(cell).anyMatch(other -> Math.abs(other - value) == 1))
                || isCounted(cell, 1, 0)
                || isCounted(cell, 0, 1));
  }

  private boolean isCounted(Ref cell, int down, int across) {
    return IntStream.rangeClosed(-4, 0)
        .anyMatch(
            first ->
                IntStream.range(first, first + 5)
                    .allMatch(
                        step ->
                            number(cell.at(step * down, step * across)) == number(cell) + step));
  }

  /** A row or a column of ones, or of ones and zeros, that is not of percentages. */
  private boolean isAmongFlags(Ref cell) {
    return !book.showsPercent(cell)
        && Stream.of(cell.part(0, -3, 1, 7), cell.part(-3, 0, 7, 1))
            .map(line -> line.cells().mapToDouble(this::number).filter(Double::isFinite).toArray())
            .anyMatch(
                line -> line.length >= 4 && Arrays.stream(line).allMatch(x -> x == 0 || x == 1));
  }

  DoubleStream beside(Ref cell) {
    return Stream.of(cell.at(0, -1), cell.at(0, 1), cell.at(-1, 0), cell.at(1, 0))
        .mapToDouble(this::number)
        .filter(Double::isFinite);
  }

  private double number(Ref cell) {
    return cell.isOnSheet() && values.apply(cell) instanceof Double number ? number : Double.NaN;
  }
}
