package dev.hqr.xlsx;

import dev.hqr.functions.Cells;
import dev.hqr.report.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xddf.usermodel.chart.XDDFCategoryDataSource;
import org.apache.poi.xddf.usermodel.chart.XDDFDataSourcesFactory;
import org.apache.poi.xddf.usermodel.chart.XDDFNumericalDataSource;

/** The columns that a workbook's charts refer to, on a sheet of their own. */
final class ChartData {
  static final String SHEET = "Chart data";

  private final List<Stored> columns = new ArrayList<>();

  /**
   * @param source what it was made from, so that the same numbers are stored once
   */
  private record Stored(String header, Object source, int size, IntFunction<Object> cells) {}

  /** The sheet's rows, if there are any charts. */
  Optional<StreamedRows> rows() {
    return columns.stream()
        .map(Stored::size)
        .max(Integer::compare)
        .map(
            height ->
                new StreamedRows(
                    columns.stream().map(Stored::header).toList(),
                    height,
                    (first, count) ->
                        Cells.computed(
                            count,
                            columns.size(),
                            (row, column) ->
                                first + row < columns.get(column).size
                                    ? columns.get(column).cells.apply(first + row)
                                    : "")));
  }

  private String range(Stored column) {
    int index =
        IntStream.range(0, columns.size())
            .filter(i -> columns.get(i).source == column.source)
            .findAny()
            .orElse(columns.size());
    if (index == columns.size()) {
      columns.add(column);
    }
    return new CellRangeAddress(1, Math.max(1, column.size), index, index)
        .formatAsString(SHEET, true);
  }

  /** With one point in its cache, which {@link Charts#withCaches} fills. */
  XDDFNumericalDataSource<Double> uncached(Charts.Column column) {
    double[] values = column.values();
    return XDDFDataSourcesFactory.fromArray(
        new Double[] {0.0},
        range(
            new Stored(
                column.header(),
                values,
                values.length,
                row ->
                    column.formula().isEmpty()
                        ? (Object) values[row]
                        : new Table.Live(column.formula(), values[row]))));
  }

  XDDFNumericalDataSource<Double> numbers(String header, double[] values) {
    return XDDFDataSourcesFactory.fromArray(
        Arrays.stream(values).boxed().toArray(Double[]::new),
        range(new Stored(header, values, values.length, row -> values[row])));
  }

  XDDFCategoryDataSource names(String header, List<String> names) {
    return XDDFDataSourcesFactory.fromArray(
        names.stream().map(SheetXml::storable).toArray(String[]::new),
        range(new Stored(header, names, names.size(), names::get)));
  }
}
