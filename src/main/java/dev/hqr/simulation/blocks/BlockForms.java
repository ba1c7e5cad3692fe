package dev.hqr.simulation.blocks;

import dev.hqr.distributions.Distribution;
import dev.hqr.distributions.QuantileTable;
import dev.hqr.simulation.trace.TracedValue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the {@link Form} of each step of one tape. */
final class BlockForms {
  private final Map<Distribution, QuantileTable> tables;
  private final Folds folds = new Folds();
  private final Map<List<Object>, SortedRows> sorted = new HashMap<>();

  /**
   * @param tables the quantile tables that have been made so far
   */
  BlockForms(Map<Distribution, QuantileTable> tables) {
    this.tables = tables;
  }

  /** Null where there is none. */
  @Nullable Form of(TracedValue step) {
    TracedValue.Operation operation = step.operation();
    if (operation instanceof TracedValue.Applied call) {
      return ofCall(step, call);
    }
    if (operation instanceof TracedValue.Quantile own) {
      return DrawForms.of(own.distribution(), step.needs().get(0), tables);
    }
    if (operation instanceof TracedValue.Drawn drawn) {
      return DrawForms.of(drawn, tables);
    }
    if (operation instanceof TracedValue.Lookup lookup && lookup.keys().length > 0) {
      return LookupForm.of(step, lookup.keys());
    }
    if (operation instanceof TracedValue.HandedOn same) {
      return ChoiceForms.handedOn(step, same.value());
    }
    return ArrayForms.of(step);
  }

  private @Nullable Form ofCall(TracedValue step, TracedValue.Applied call) {
    Form form = NumberForms.of(call.function(), call.operands());
    form = form != null ? form : ChoiceForms.of(step, call.function(), call.operands());
    form = form != null ? form : AggregateForms.of(call, folds);
    form = form != null ? form : OrderForms.of(call, this::sorted);
    form = form != null ? form : CriteriaForms.of(call, this::sorted);
    form = form != null ? form : FinanceForms.of(call);
    form = form != null ? form : SearchForm.of(call);
    form = form != null ? form : DateForms.of(call);
    return form == null && call.function().equals("RANDBETWEEN")
        ? DrawForms.whole(call.operands(), step.needs().get(0))
        : form;
  }

  /** The steps that sort the same cells share the work. */
  private SortedRows sorted(List<Object> cells, SortedRows.Reading reading) {
    return sorted
        .computeIfAbsent(List.of(cells, reading), absent -> new SortedRows(cells, reading))
        .usedOnceMore();
  }

  /** How many rows the forms keep in each thread, beside those of the steps. */
  int keptRows() {
    return folds.keptRows() + sorted.values().stream().mapToInt(SortedRows::keptRows).sum();
  }
}
