package dev.hqr.xlsx;

import dev.hqr.report.NumberText;
import dev.hqr.report.Palette;
import dev.hqr.report.Plot;
import dev.hqr.report.Ticks;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.ClientAnchor;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xddf.usermodel.PresetLineDash;
import org.apache.poi.xddf.usermodel.XDDFColor;
import org.apache.poi.xddf.usermodel.XDDFLineProperties;
import org.apache.poi.xddf.usermodel.XDDFNoFillProperties;
import org.apache.poi.xddf.usermodel.XDDFPresetLineDash;
import org.apache.poi.xddf.usermodel.XDDFShapeProperties;
import org.apache.poi.xddf.usermodel.XDDFSolidFillProperties;
import org.apache.poi.xddf.usermodel.chart.AxisCrossBetween;
import org.apache.poi.xddf.usermodel.chart.AxisCrosses;
import org.apache.poi.xddf.usermodel.chart.AxisPosition;
import org.apache.poi.xddf.usermodel.chart.AxisTickLabelPosition;
import org.apache.poi.xddf.usermodel.chart.AxisTickMark;
import org.apache.poi.xddf.usermodel.chart.ChartTypes;
import org.apache.poi.xddf.usermodel.chart.DisplayBlanks;
import org.apache.poi.xddf.usermodel.chart.LegendPosition;
import org.apache.poi.xddf.usermodel.chart.MarkerStyle;
import org.apache.poi.xddf.usermodel.chart.ScatterStyle;
import org.apache.poi.xddf.usermodel.chart.XDDFChartLegend;
import org.apache.poi.xddf.usermodel.chart.XDDFLegendEntry;
import org.apache.poi.xddf.usermodel.chart.XDDFScatterChartData;
import org.apache.poi.xddf.usermodel.chart.XDDFValueAxis;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFChart;
import org.apache.poi.xssf.usermodel.XSSFClientAnchor;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.openxmlformats.schemas.drawingml.x2006.chart.CTTitle;

/** Draws plots as native charts. */
public final class Charts {

  private static final Pattern CACHE = Pattern.compile("<c:numCache>.*?</c:numCache>");

  private final ChartData data = new ChartData();

  /** The numbers of each chart's part, in the order of its caches. */
  private final Map<String, List<double[]>> caches = new HashMap<>();

  /** A column of the data sheet. If it has a formula, every cell holds that one. */
  public record Column(String header, double[] values, String formula) {}

  /**
   * Fills the caches in a part's XML, if it is a chart's. POI wrote one point for each: building
   * and saving thousands of them as elements would take longer than all the rest of a workbook.
   */
  String withCaches(String part, String xml) {
    Iterator<double[]> each = caches.getOrDefault(part, List.of()).iterator();
    return CACHE
        .matcher(xml)
        .replaceAll(
            found -> {
              double[] values = each.next();
              StringBuilder points =
                  new StringBuilder("<c:numCache><c:ptCount val=\"")
                      .append(values.length)
                      .append("\"/>");
              for (int i = 0; i < values.length; i++) {
                points
                    .append("<c:pt idx=\"")
                    .append(i)
                    .append("\"><c:v>")
                    .append(values[i])
                    .append("</c:v></c:pt>");
              }
              return points.append("</c:numCache>").toString();
            });
  }

  ChartData data() {
    return data;
  }

  boolean isChart(String part) {
    return caches.containsKey(part);
  }

  public XSSFChart draw(XSSFSheet sheet, Plot plot, CellRangeAddress place) {
    return draw(
        sheet,
        plot,
        place,
        series ->
            List.of(
                new Column(plot.x().title(), series.x(), ""),
                new Column(
                    series.name().isEmpty() ? plot.y().title() : series.name(), series.y(), "")));
  }

  /** Draws a plot whose series get their x and y from the given columns. */
  public XSSFChart draw(
      XSSFSheet sheet,
      Plot plot,
      CellRangeAddress place,
      Function<Plot.Series, List<Column>> sources) {
    XSSFChart chart = frame(sheet, plot.title(), place);
    XDDFValueAxis x =
        axis(
            chart,
            AxisPosition.BOTTOM,
            plot.x(),
            plot.series().stream().flatMapToDouble(series -> Arrays.stream(series.x())));
    XDDFValueAxis y =
        axis(
            chart,
            AxisPosition.LEFT,
            plot.y(),
            plot.series().stream().flatMapToDouble(series -> Arrays.stream(series.y())));
    Arrays.stream(chart.getCTChart().getPlotArea().getValAxArray())
        .filter(axis -> axis.isSetTitle())
        .forEach(axis -> style(axis.getTitle(), 1000, false));
    XDDFScatterChartData scatter =
        (XDDFScatterChartData) chart.createData(ChartTypes.SCATTER, x, y);
    scatter.setStyle(ScatterStyle.LINE_MARKER);
    scatter.setVaryColors(false);
    for (Plot.Series series : plot.series()) {
      List<Column> both = sources.apply(series);
      XDDFScatterChartData.Series drawn =
          (XDDFScatterChartData.Series)
              scatter.addSeries(data.uncached(both.get(0)), data.uncached(both.get(1)));
      drawn.setTitle(series.name().isEmpty() ? plot.y().title() : series.name(), null);
      look(drawn, series);
    }
    chart.plot(scatter);
    chart.displayBlanksAs(DisplayBlanks.GAP);
    caches.put(
        chart.getPackagePart().getPartName().getName(),
        plot.series().stream().flatMap(series -> Stream.of(series.x(), series.y())).toList());
    legend(chart, plot);
    return chart;
  }

  /** An empty chart with a title. */
  static XSSFChart frame(XSSFSheet sheet, String title, CellRangeAddress place) {
    XSSFClientAnchor anchor =
        new XSSFClientAnchor(
            0,
            0,
            0,
            0,
            place.getFirstColumn(),
            place.getFirstRow(),
            place.getLastColumn(),
            place.getLastRow());
    anchor.setAnchorType(ClientAnchor.AnchorType.MOVE_DONT_RESIZE);
    XSSFChart chart = sheet.createDrawingPatriarch().createChart(anchor);
    chart.getGraphicFrame().setName(title);
    chart.getCTChartSpace().addNewRoundedCorners().setVal(false);
    chart.setTitleText(title);
    chart.setTitleOverlay(false);
    style(chart.getCTChart().getTitle(), 1200, true);
    return chart;
  }

  static void style(CTTitle title, int size, boolean bold) {
    var run = title.getTx().getRich().getPArray(0).getRArray(0);
    var look = run.isSetRPr() ? run.getRPr() : run.addNewRPr();
    look.setSz(size);
    look.setB(bold);
  }

  static XDDFValueAxis axis(
      XSSFChart chart, AxisPosition position, Plot.Axis spec, DoubleStream values) {
    XDDFValueAxis axis = chart.createValueAxis(position);
    if (!spec.title().isEmpty()) {
      axis.setTitle(spec.title());
    }
    axis.setCrosses(AxisCrosses.MIN);
    axis.setCrossBetween(AxisCrossBetween.MIDPOINT_CATEGORY);
    axis.setTickLabelPosition(AxisTickLabelPosition.LOW);
    axis.setMajorTickMark(AxisTickMark.OUT);
    axis.getOrAddMajorGridProperties().setLineProperties(line(0xE6E8EB, 0.5));
    axis.getOrAddShapeProperties().setLineProperties(line(0x9AA0A6, 0.75));
    axis.getOrAddTextProperties().setFontSize(9.0);
    axis.setNumberFormat(spec.format());
    DoubleSummaryStatistics range = values.summaryStatistics();
    if (spec.scale() == Plot.Scale.UNIT) {
      axis.setMinimum(0);
      axis.setMaximum(1);
      axis.setMajorUnit(0.25);
    } else if (spec.scale() == Plot.Scale.LOG && range.getMin() > 0) {
      axis.setLogBase(10);
      axis.setMinimum(Math.pow(10, Math.floor(Math.log10(range.getMin()))));
      axis.setMaximum(Math.pow(10, Math.floor(Math.log10(range.getMax())) + 1));
      axis.setNumberFormat(range.getMin() < 1 ? "0E+0" : "#,##0");
    } else if (range.getMax() - range.getMin() > 1e-9 * Math.abs(range.getMax())) {
      // Left to itself a spreadsheet starts at 0, which flattens a narrow band.
      Ticks ticks = Ticks.of(DoubleStream.of(range.getMin(), range.getMax()));
      axis.setMinimum(ticks.low());
      axis.setMaximum(ticks.high());
      axis.setMajorUnit(ticks.step());
      if (!spec.format().equals("General")) {
        axis.setNumberFormat(NumberText.forTicks(spec.format(), ticks.step()));
      }
    }
    return axis;
  }

  private static void look(XDDFScatterChartData.Series drawn, Plot.Series series) {
    int colour = Palette.of(series);
    XDDFLineProperties line =
        line(
            colour,
            series.mark() == Plot.Mark.TRACE ? 0.5 : series.mark() == Plot.Mark.DASHED ? 1 : 1.5);
    if (series.mark() == Plot.Mark.DASHED) {
      line.setPresetDash(new XDDFPresetLineDash(PresetLineDash.DASH));
    }
    if (series.mark() == Plot.Mark.POINTS) {
      line.setFillProperties(new XDDFNoFillProperties());
    }
    XDDFShapeProperties shape = new XDDFShapeProperties();
    shape.setLineProperties(line);
    drawn.setShapeProperties(shape);
    drawn.setSmooth(false);
    boolean marked = series.mark() == Plot.Mark.POINTS || series.mark() == Plot.Mark.MARKED;
    drawn.setMarkerStyle(marked ? MarkerStyle.CIRCLE : MarkerStyle.NONE);
    if (marked) {
      drawn.setMarkerSize((short) (series.x().length > 200 ? 3 : series.x().length > 1 ? 4 : 8));
      XDDFShapeProperties marker = new XDDFShapeProperties();
      marker.setFillProperties(fill(colour));
      marker.setLineProperties(new XDDFLineProperties(new XDDFNoFillProperties()));
      drawn.getCTScatterSer().getMarker().setSpPr(marker.getXmlObject());
    }
  }

  private static void legend(XSSFChart chart, Plot plot) {
    if (plot.series().stream().anyMatch(series -> !series.name().isEmpty())) {
      XDDFChartLegend legend = chart.getOrAddLegend();
      legend.setPosition(LegendPosition.BOTTOM);
      for (int i = 0; i < plot.series().size(); i++) {
        if (plot.series().get(i).name().isEmpty()) {
          XDDFLegendEntry entry = legend.addEntry();
          entry.setIndex(i);
          entry.setDelete(true);
        }
      }
    }
  }

  static XDDFSolidFillProperties fill(int colour) {
    return new XDDFSolidFillProperties(XDDFColor.from(Styles.rgb(colour)));
  }

  static XDDFLineProperties line(int colour, double width) {
    XDDFLineProperties line = new XDDFLineProperties(fill(colour));
    line.setWidth(width);
    return line;
  }

  /**
   * Names a chart's one series after a cell, in a legend on top. Calc lets no title follow a cell.
   */
  public static void caption(XSSFChart chart, XSSFCell cell) {
    // POI would keep the literal name beside the reference.
    chart.getCTChart().getPlotArea().getScatterChartArray(0).getSerArray(0).unsetTx();
    chart
        .getChartSeries()
        .get(0)
        .getSeries(0)
        .setTitle(
            cell.getStringCellValue(),
            new CellReference(
                cell.getSheet().getSheetName(),
                cell.getRowIndex(),
                cell.getColumnIndex(),
                true,
                true));
    chart.getOrAddLegend().setPosition(LegendPosition.TOP);
  }
}
