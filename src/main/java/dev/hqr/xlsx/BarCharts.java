package dev.hqr.xlsx;

import dev.hqr.report.Bars;
import dev.hqr.report.Histogram;
import dev.hqr.report.NumberText;
import dev.hqr.report.Palette;
import dev.hqr.report.Plot;
import dev.hqr.report.Ticks;
import dev.hqr.report.Tornado;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xddf.usermodel.chart.AxisCrossBetween;
import org.apache.poi.xddf.usermodel.chart.AxisCrosses;
import org.apache.poi.xddf.usermodel.chart.AxisOrientation;
import org.apache.poi.xddf.usermodel.chart.AxisPosition;
import org.apache.poi.xddf.usermodel.chart.AxisTickLabelPosition;
import org.apache.poi.xddf.usermodel.chart.AxisTickMark;
import org.apache.poi.xddf.usermodel.chart.BarDirection;
import org.apache.poi.xddf.usermodel.chart.BarGrouping;
import org.apache.poi.xddf.usermodel.chart.ChartTypes;
import org.apache.poi.xddf.usermodel.chart.LegendPosition;
import org.apache.poi.xddf.usermodel.chart.XDDFBarChartData;
import org.apache.poi.xddf.usermodel.chart.XDDFCategoryAxis;
import org.apache.poi.xddf.usermodel.chart.XDDFCategoryDataSource;
import org.apache.poi.xddf.usermodel.chart.XDDFChartLegend;
import org.apache.poi.xddf.usermodel.chart.XDDFLegendEntry;
import org.apache.poi.xddf.usermodel.chart.XDDFValueAxis;
import org.apache.poi.xssf.usermodel.XSSFChart;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.openxmlformats.schemas.drawingml.x2006.chart.CTCatAx;
import org.openxmlformats.schemas.drawingml.x2006.chart.CTDLbls;
import org.openxmlformats.schemas.drawingml.x2006.chart.CTNumFmt;

/** Draws histograms, tornados and plain bars as native charts. */
record BarCharts(XSSFSheet sheet, ChartData data) {
  /**
   * A histogram is drawn as about so many thin columns, several to a bin. One such column at full
   * height is then an upright line, which no spreadsheet can draw over bars in any other plain way.
   */
  private static final int SLIVERS = 240;

  void draw(Histogram histogram, CellRangeAddress place) {
    Ticks ticks = histogram.ticks();
    int each = SLIVERS / ticks.steps();
    double sliver = ticks.step() / each;
    double[] at =
        IntStream.rangeClosed(0, each * ticks.steps())
            .mapToDouble(i -> ticks.low() + i * sliver)
            .toArray();
    String format = NumberText.forTicks(histogram.axis().format(), ticks.step());
    Ticks heights =
        Ticks.of(DoubleStream.concat(DoubleStream.of(0), Arrays.stream(histogram.shares())));

    XSSFChart chart = Charts.frame(sheet, histogram.title(), place);
    XDDFCategoryAxis values = categories(chart, AxisPosition.BOTTOM);

    CTCatAx axis = chart.getCTChart().getPlotArea().getCatAxArray(0);
    // Excel skips the labels between the ticks. Calc draws them all, so they are blank.
    axis.getTxPr().getBodyPr().setRot(0);
    axis.addNewTickLblSkip().setVal(each);
    XDDFValueAxis shares =
        Charts.axis(chart, AxisPosition.LEFT, histogram.plot().y(), heights.values());
    Charts.style(chart.getCTChart().getPlotArea().getValAxArray(0).getTitle(), 1000, false);
    XDDFBarChartData bars = bars(chart, values, shares, BarDirection.COL, 0);
    XDDFCategoryDataSource labels =
        data.names(
            histogram.axis().title(),
            IntStream.range(0, at.length)
                .mapToObj(i -> i % each == 0 ? NumberText.text(at[i], format) : "")
                .toList());
    add(
            bars,
            labels,
            "Share of trials",
            Arrays.stream(at).map(histogram::shareAt).toArray(),
            Palette.FILL)
        .setLineProperties(Charts.line(Palette.FILL, 0.5));
    for (Histogram.Marker marker : histogram.markers()) {
      double[] line = new double[at.length];
      line[(int) Math.round((marker.value() - ticks.low()) / sliver)] = heights.high();
      add(bars, labels, marker.name(), line, Palette.colour(bars.getSeriesCount()));
    }
    chart.plot(bars);
    if (!histogram.markers().isEmpty()) {
      XDDFChartLegend legend = chart.getOrAddLegend();
      legend.setPosition(LegendPosition.BOTTOM);
      XDDFLegendEntry bins = legend.addEntry();
      bins.setIndex(0);
      bins.setDelete(true);
    }
  }

  void draw(Tornado tornado, CellRangeAddress place) {
    XSSFChart chart = Charts.frame(sheet, tornado.title(), place);
    double[] lows = tornado.bars().stream().mapToDouble(Tornado.Bar::low).toArray();
    double[] highs = tornado.bars().stream().mapToDouble(Tornado.Bar::high).toArray();
    XDDFBarChartData bars =
        sideways(
            chart,
            tornado.format(),
            Stream.of(lows, highs, new double[] {tornado.middle()})
                .flatMapToDouble(Arrays::stream));
    XDDFCategoryDataSource names = data.names("Input", tornado.names());
    add(bars, names, tornado.legend().get(0), lows, Palette.colour(1));
    add(bars, names, tornado.legend().get(1), highs, Palette.colour(0));
    chart.plot(bars);
    crossAt(chart, tornado.middle());
    chart.getOrAddLegend().setPosition(LegendPosition.BOTTOM);
  }

  void draw(Bars plain, CellRangeAddress place) {
    XSSFChart chart = Charts.frame(sheet, plain.title(), place);
    XDDFBarChartData bars =
        sideways(
            chart,
            plain.format(),
            DoubleStream.concat(DoubleStream.of(0), Arrays.stream(plain.values())));
    XDDFBarChartData.Series series =
        add(
            bars,
            data.names("Name", plain.names()),
            plain.title(),
            plain.values(),
            Palette.colour(0));
    chart.plot(bars);
    crossAt(chart, 0);
    CTDLbls labels = series.getCTBarSer().addNewDLbls();
    CTNumFmt format = labels.addNewNumFmt();
    format.setFormatCode(plain.format());
    format.setSourceLinked(false);
    labels.addNewShowVal().setVal(true);
    Stream.of(
            labels.addNewShowLegendKey(),
            labels.addNewShowCatName(),
            labels.addNewShowSerName(),
            labels.addNewShowPercent(),
            labels.addNewShowBubbleSize())
        .forEach(other -> other.setVal(false));
  }

  private static void crossAt(XSSFChart chart, double value) {
    CTCatAx names = chart.getCTChart().getPlotArea().getCatAxArray(0);
    names.unsetCrosses();
    names.addNewCrossesAt().setVal(value);
  }

  private static XDDFBarChartData sideways(XSSFChart chart, String format, DoubleStream ends) {
    XDDFCategoryAxis names = categories(chart, AxisPosition.LEFT);
    names.setOrientation(AxisOrientation.MAX_MIN);
    XDDFValueAxis values =
        Charts.axis(chart, AxisPosition.BOTTOM, new Plot.Axis("", Plot.Scale.LINEAR, format), ends);
    values.setCrosses(AxisCrosses.MAX);
    values.setTickLabelPosition(AxisTickLabelPosition.NEXT_TO);
    return bars(chart, names, values, BarDirection.BAR, 50);
  }

  private static XDDFCategoryAxis categories(XSSFChart chart, AxisPosition position) {
    XDDFCategoryAxis axis = chart.createCategoryAxis(position);
    axis.setTickLabelPosition(AxisTickLabelPosition.LOW);
    axis.setMajorTickMark(AxisTickMark.NONE);
    axis.getOrAddTextProperties().setFontSize(9.0);
    return axis;
  }

  private static XDDFBarChartData bars(
      XSSFChart chart,
      XDDFCategoryAxis names,
      XDDFValueAxis values,
      BarDirection direction,
      int gap) {
    values.setCrossBetween(AxisCrossBetween.BETWEEN);
    XDDFBarChartData bars = (XDDFBarChartData) chart.createData(ChartTypes.BAR, names, values);
    bars.setBarDirection(direction);
    bars.setBarGrouping(BarGrouping.CLUSTERED);
    bars.setVaryColors(false);
    bars.setGapWidth(gap);
    bars.setOverlap((byte) 100);
    return bars;
  }

  private XDDFBarChartData.Series add(
      XDDFBarChartData bars,
      XDDFCategoryDataSource names,
      String title,
      double[] values,
      int colour) {
    XDDFBarChartData.Series series =
        (XDDFBarChartData.Series) bars.addSeries(names, data.numbers(title, values));
    series.setTitle(SheetXml.storable(title), null);
    series.setFillProperties(Charts.fill(colour));
    series.setInvertIfNegative(false);
    return series;
  }
}
