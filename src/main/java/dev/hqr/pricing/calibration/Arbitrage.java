package dev.hqr.pricing.calibration;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds quotes that no model could give together. */
final class Arbitrage {
  /** As a share of the forward: less than the rounding of a quoted price. */
  private static final double SLACK = 2e-5;

  private Arbitrage() {}

  /**
   * @param quotes by expiry, and then by strike
   */
  static List<String> in(List<Quote> quotes) {
    List<List<Quote>> slices =
        List.copyOf(
            quotes.stream()
                .collect(
                    Collectors.groupingBy(Quote::expiry, LinkedHashMap::new, Collectors.toList()))
                .values());
    List<String> found = new ArrayList<>();
    for (int s = 0; s < slices.size(); s++) {
      List<Quote> slice = slices.get(s);
      for (int i = 0; i < slice.size(); i++) {
        Quote quote = slice.get(i);
        Optional<Quote> below =
            slice.subList(0, i).stream()
                .filter(own -> own.strike() < quote.strike())
                .reduce((first, last) -> last);
        Optional<Quote> above =
            slice.stream().filter(own -> own.strike() > quote.strike()).findFirst();
        String fault =
            below.filter(own -> quote.call() > own.call() + SLACK).isPresent()
                ? "its call costs more than that of a lower strike"
                : above
                        .filter(
                            own ->
                                quote.call() - own.call()
                                    > own.moneyness() - quote.moneyness() + SLACK)
                        .isPresent()
                    ? "its put costs more than that of a higher strike"
                    : below.isPresent()
                            && above.isPresent()
                            && quote.call()
                                > chord(below.get(), above.get(), quote.moneyness()) + SLACK
                        ? "it is too dear beside the strikes on each side, so a butterfly would"
                            + " cost less than nothing"
                        : s + 1 < slices.size() && isAboveLater(quote, slices.get(s + 1))
                            ? "it is worth more than the same option at the next expiry"
                            : "";
        if (!fault.isEmpty()) {
          found.add("The quote " + quote.name() + " allows arbitrage: " + fault + ".");
        }
      }
    }
    return found;
  }

  private static double chord(Quote left, Quote right, double moneyness) {
    double share = (moneyness - left.moneyness()) / (right.moneyness() - left.moneyness());
    return left.call() + share * (right.call() - left.call());
  }

  /**
   * Calls are convex in the strike, so the later one is worth no more than its neighbours' chord.
   */
  private static boolean isAboveLater(Quote quote, List<Quote> later) {
    return IntStream.range(1, later.size())
        .filter(
            i ->
                later.get(i - 1).strike() < later.get(i).strike()
                    && later.get(i - 1).moneyness() <= quote.moneyness()
                    && quote.moneyness() <= later.get(i).moneyness())
        .anyMatch(
            i -> quote.call() > chord(later.get(i - 1), later.get(i), quote.moneyness()) + SLACK);
  }
}
