package dev.hqr.report.html;

import dev.hqr.report.Bars;
import dev.hqr.report.Histogram;
import dev.hqr.report.NumberText;
import dev.hqr.report.Palette;
import dev.hqr.report.Plot;
import dev.hqr.report.Ticks;
import dev.hqr.report.Tornado;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Draws charts as SVG, which needs no script and prints sharply. */
record SvgCharts(Markup out) {
  private static final int WIDTH = 720;
  private static final int HEIGHT = 230;
  private static final int BAR = 19;
  private static final int LONGEST_NAME = 38;

  /** The plotting area, and the numbers along its sides. */
  private record Frame(double left, double top, double right, double bottom, Ticks x, Ticks y) {
    double across(double value) {
      return left + (right - left) * x.share(value);
    }

    double up(double value) {
      return bottom - (bottom - top) * y.share(value);
    }
  }

  private static String css(int colour) {
    return String.format("#%06x", colour);
  }

  void draw(Plot plot) {
    Function<Function<Plot.Series, double[]>, DoubleStream> all =
        side -> plot.series().stream().map(side).flatMapToDouble(Arrays::stream);
    Frame frame =
        begin(
            plot,
            ticks(plot.x(), all.apply(Plot.Series::x)),
            ticks(plot.y(), all.apply(Plot.Series::y)));
    plot.series().forEach(series -> draw(series, frame));
    end(
        plot.series().stream()
            .filter(series -> !series.name().isEmpty())
            .map(series -> Map.entry(series.name(), Palette.of(series)))
            .toList());
  }

  private static Ticks ticks(Plot.Axis axis, DoubleStream values) {
    return axis.scale() == Plot.Scale.UNIT ? new Ticks(0, 1, 0.2) : Ticks.of(values);
  }

  private void draw(Plot.Series series, Frame frame) {
    String colour = css(Palette.of(series));
    List<String> points =
        IntStream.range(0, series.x().length)
            .mapToObj(
                i ->
                    Markup.number(frame.across(series.x()[i]))
                        + ","
                        + Markup.number(frame.up(series.y()[i])))
            .toList();
    if (series.mark() != Plot.Mark.POINTS) {
      out.element(
          "polyline",
          "",
          "points",
          String.join(" ", points),
          "fill",
          series.mark() == Plot.Mark.AREA ? css(Palette.FILL) : "none",
          "stroke",
          colour,
          "stroke-width",
          series.mark() == Plot.Mark.LINE || series.mark() == Plot.Mark.MARKED ? 2 : 1,
          "stroke-dasharray",
          series.mark() == Plot.Mark.DASHED ? "5 4" : "none");
    }
    if (!points.isEmpty()
        && (series.mark() == Plot.Mark.POINTS || series.mark() == Plot.Mark.MARKED)) {
      // A line of no length with round ends is a dot.
      out.element(
          "path",
          "",
          "d",
          "M" + String.join("h0M", points) + "h0",
          "stroke",
          colour,
          "stroke-linecap",
          "round",
          "stroke-width",
          points.size() > 100 ? 3 : 8);
    }
  }

  void draw(Histogram histogram) {
    Plot outline = histogram.plot();
    Frame frame =
        begin(outline, histogram.ticks(), Ticks.of(Arrays.stream(outline.series().get(0).y())));
    draw(outline.series().get(0), frame);
    List<Map.Entry<String, Integer>> key = new ArrayList<>();
    for (Histogram.Marker marker : histogram.markers()) {
      int colour = Palette.colour(key.size() + 1);
      line(
          frame.across(marker.value()),
          frame.top,
          frame.across(marker.value()),
          frame.bottom,
          css(colour),
          2);
      key.add(Map.entry(marker.name(), colour));
    }
    end(key);
  }

  void draw(Tornado tornado) {
    List<Tornado.Bar> bars = tornado.bars();
    Frame frame =
        beginBars(
            tornado.title(),
            tornado.names(),
            tornado.format(),
            Ticks.of(
                bars.stream()
                    .flatMapToDouble(
                        bar -> DoubleStream.of(bar.low(), bar.high(), tornado.middle()))));
    for (int i = 0; i < bars.size(); i++) {
      double[] ends = {bars.get(i).low(), bars.get(i).high()};
      // Where both ends fall on one side, the shorter bar must be the upper one.
      int longer =
          Math.abs(ends[0] - tornado.middle()) > Math.abs(ends[1] - tornado.middle()) ? 0 : 1;
      bar(frame, i, tornado.middle(), ends[longer], Palette.colour(1 - longer));
      bar(frame, i, tornado.middle(), ends[1 - longer], Palette.colour(longer));
    }
    line(
        frame.across(tornado.middle()),
        frame.top,
        frame.across(tornado.middle()),
        frame.bottom,
        "#333",
        1);
    end(
        List.of(
            Map.entry(tornado.legend().get(0), Palette.colour(1)),
            Map.entry(tornado.legend().get(1), Palette.colour(0))));
  }

  void draw(Bars bars) {
    Frame frame =
        beginBars(
            bars.title(),
            bars.names(),
            bars.format(),
            Ticks.of(DoubleStream.concat(DoubleStream.of(0), Arrays.stream(bars.values()))));
    for (int i = 0; i < bars.values().length; i++) {
      bar(frame, i, 0, bars.values()[i], Palette.colour(0));
      label(
          bars.shown().get(i),
          frame.across(Math.max(0, bars.values()[i])) + 4,
          frame.top + BAR * i + 13,
          "start");
    }
    end(List.of());
  }

  private void bar(Frame frame, int row, double from, double to, int colour) {
    out.element(
        "rect",
        "",
        "x",
        frame.across(Math.min(from, to)),
        "y",
        frame.top + BAR * row + 3,
        "width",
        Math.abs(frame.across(to) - frame.across(from)),
        "height",
        BAR - 6,
        "fill",
        css(colour));
  }

  private Frame begin(Plot plot, Ticks x, Ticks y) {
    Frame frame = new Frame(92, 8, WIDTH - 40, HEIGHT - 36, x, y);
    open(plot.title(), HEIGHT, frame, plot.x().format());
    String format = NumberText.forTicks(plot.y().format(), y.step());
    y.values()
        .forEach(
            tick -> {
              line(frame.left, frame.up(tick), frame.right, frame.up(tick), "#e6e8eb", 1);
              label(NumberText.text(tick, format), frame.left - 6, frame.up(tick) + 4, "end");
            });
    label(plot.x().title(), (frame.left + frame.right) / 2, HEIGHT - 4, "middle");
    out.element(
        "text",
        shortened(plot.y().title()),
        "transform",
        "translate(11 " + Markup.number((frame.top + frame.bottom) / 2) + ") rotate(-90)",
        "text-anchor",
        "middle");
    return frame;
  }

  private Frame beginBars(String title, List<String> names, String format, Ticks x) {
    Frame frame = new Frame(225, 4, WIDTH - 70, 4 + BAR * names.size(), x, x);
    open(title, (int) frame.bottom + 20, frame, format);
    for (int i = 0; i < names.size(); i++) {
      label(shortened(names.get(i)), frame.left - 6, frame.top + BAR * i + 13, "end");
    }
    return frame;
  }

  private static String shortened(String name) {
    return name.length() > LONGEST_NAME ? name.substring(0, LONGEST_NAME - 1) + "…" : name;
  }

  private void open(String title, int height, Frame frame, String format) {
    out.open("figure")
        .element("figcaption", title)
        .open("svg", "viewBox", "0 0 " + WIDTH + " " + height, "role", "img", "aria-label", title);
    String shown = NumberText.forTicks(format, frame.x.step());
    frame
        .x
        .values()
        .forEach(
            tick -> {
              line(frame.across(tick), frame.top, frame.across(tick), frame.bottom, "#e6e8eb", 1);
              label(NumberText.text(tick, shown), frame.across(tick), frame.bottom + 15, "middle");
            });
  }

  private void end(List<Map.Entry<String, Integer>> key) {
    out.close("svg").open("p", "class", "key");
    key.forEach(
        entry ->
            out.open("span")
                .element("i", "", "style", "border-color:" + css(entry.getValue()))
                .text(entry.getKey())
                .close("span"));
    out.close("p").close("figure");
  }

  private void line(double x1, double y1, double x2, double y2, String colour, int width) {
    out.element(
        "line",
        "",
        "x1",
        x1,
        "y1",
        y1,
        "x2",
        x2,
        "y2",
        y2,
        "stroke",
        colour,
        "stroke-width",
        width);
  }

  private void label(String text, double x, double y, String anchor) {
    out.element("text", text, "x", x, "y", y, "text-anchor", anchor);
  }
}
