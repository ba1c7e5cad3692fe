package dev.hqr.reports;

import dev.hqr.core.Checks;
import dev.hqr.simulation.Screening;
import java.util.List;
import java.util.function.DoubleFunction;

/** What the page shows of a workbook's results, and of the constants that move one. */
public record ScreeningView(
    Choice result, TornadoView tornado, String summary, List<String> warnings, List<String> notes) {
  private static final int MOST_BARS = 40;

  /** A cell, with its value as text. */
  public record Choice(String cell, String name, String value) {
    public static Choice of(Screening.Cell cell) {
      String format = Shown.telling(cell.format(), cell.value(), Math.abs(cell.value()));
      return new Choice(
          cell.cell(),
          cell.name(),
          cell.format().equals("General") && Math.abs(cell.value()) < 1000
              ? Shown.digits(cell.value(), 5)
              : Shown.text(cell.value(), format));
    }
  }

  public static ScreeningView of(Screening.Found found) {
    double base = found.result().value();
    double widest =
        found.swings().stream()
            .limit(1)
            .mapToDouble(
                swing ->
                    Math.max(
                        Math.abs(or(swing.up(), base) - base),
                        Math.abs(or(swing.down(), base) - base)))
            .sum();
    String format = Shown.telling(found.result().format(), base, widest);
    DoubleFunction<String> text = x -> Double.isNaN(x) ? "no number" : Shown.text(x, format);
    int count = found.swings().size();
    return new ScreeningView(
        new Choice(found.result().cell(), found.result().name(), text.apply(base)),
        new TornadoView(
            base,
            List.of("Now"),
            found.swings().stream()
                .limit(MOST_BARS)
                .map(
                    swing ->
                        new TornadoView.Bar(
                            swing.constant().cell(),
                            swing.constant().name(),
                            swing.constant().value(),
                            swing.constant().format().contains("%"),
                            or(swing.down(), base),
                            or(swing.up(), base),
                            List.of(text.apply(swing.down()), text.apply(swing.up())),
                            List.of(Choice.of(swing.constant()).value())))
                .toList()),
        count == 0
            ? "No typed number moves it smoothly. Choose another result."
            : Checks.show(count)
                + (count == 1 ? " typed number moves it" : " typed numbers move it")
                + (count > MOST_BARS ? ", and these " + MOST_BARS + " most" : "")
                + ". A bar shows the result with that one number 10% lower (orange) and 10% higher"
                + " (blue).",
        found.warnings(),
        found.notes());
  }

  private static double or(double value, double otherwise) {
    return Double.isNaN(value) ? otherwise : value;
  }
}
