package dev.hqr.functions;

import dev.hqr.core.Names;
import dev.hqr.math.InputException;
import java.util.List;
import java.util.stream.Stream;

/**
 * Every worksheet function. Excel, Calc, HTTP, the command line and the reference all read this.
 */
public final class Catalogue {
  private static final List<WorksheetFunction> ALL =
      Stream.of(
              PointFunctions.all(),
              QualityFunctions.all(),
              PathFunctions.all(),
              ValueFunctions.all(),
              List.of(CalibrationFunction.CALIBRATE),
              SurvivalFunctions.all(),
              SimFunctions.all())
          .flatMap(List::stream)
          .toList();

  private Catalogue() {}

  public static List<WorksheetFunction> all() {
    return ALL;
  }

  /** The function of this name, in any case. */
  public static WorksheetFunction find(String name) {
    return ALL.stream()
        .filter(function -> function.name().equalsIgnoreCase(name))
        .findAny()
        .orElseThrow(
            () ->
                new InputException(
                    "There is no function "
                        + Names.quote(name)
                        + "."
                        + Names.suggestion(
                            name, ALL.stream().map(WorksheetFunction::name).toList())));
  }
}
