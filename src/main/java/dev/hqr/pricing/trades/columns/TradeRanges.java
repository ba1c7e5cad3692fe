package dev.hqr.pricing.trades.columns;

import dev.hqr.core.Names;
import dev.hqr.math.InputException;
import dev.hqr.pricing.terms.Trade;
import dev.hqr.terms.Decimals;
import dev.hqr.terms.Grid;
import dev.hqr.terms.Range;
import dev.hqr.terms.TermRanges;
import dev.hqr.terms.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The trades in a function's argument. A range is read as a desk's table is, and text strictly. */
public final class TradeRanges {
  private TradeRanges() {}

  /** A trade, and what was doubtful in reading it. */
  public record Read(Trade trade, List<String> warnings) {}

  /** Each is read, and may be refused, when it is asked for. */
  public static List<Supplier<Read>> all(Range cells) {
    return all(cells, Terms.NONE);
  }

  /** The same, with defaults for terms that a trade leaves out. */
  public static List<Supplier<Read>> all(Range cells, Terms defaults) {
    List<List<Object>> lines =
        TermRanges.isText(cells) || TermRanges.isBlock(cells)
            ? List.of()
            : TermRanges.table(cells, Columns::isTerm);
    if (lines.size() < 2) {
      return TermRanges.all(cells).stream()
          .<Supplier<Read>>map(terms -> () -> new Read(Trade.of(terms.over(defaults)), List.of()))
          .toList();
    }
    List<List<Object>> rows = new ArrayList<>(lines.subList(1, lines.size()));
    Columns columns =
        new Columns(
            lines.get(0).stream()
                .map(name -> TermRanges.isEmpty(name) ? "" : Names.strip(Grid.text(name)))
                .toList(),
            rows,
            Map.of());
    // Only at the end, since a gap would put each result beside another trade.
    while (rows.size() > 1
        && !columns.isTrade(
            rows.get(rows.size() - 1).stream()
                .map(cell -> TermRanges.isEmpty(cell) ? "" : cell)
                .toList())) {
      rows.remove(rows.size() - 1);
    }
    Deal.Setting setting =
        new Deal.Setting(
            cells.source() == Terms.Source.TEXT ? Terms.Source.CELL : cells.source(),
            Decimals.UNKNOWN,
            Optional.empty(),
            "");
    return rows.stream()
        .<Supplier<Read>>map(row -> () -> read(Deal.read(columns, row, setting, defaults)))
        .toList();
  }

  private static Read read(Deal deal) {
    return new Read(
        deal.trade()
            .orElseThrow(
                () ->
                    new InputException(
                        deal.faults().get(0).term(),
                        deal.faults().stream()
                            .map(Deal.Fault::message)
                            .collect(Collectors.joining(" ")))),
        deal.warnings());
  }
}
