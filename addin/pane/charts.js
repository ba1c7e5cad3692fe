/** @import { Axis, Plot, Series } from "../types.js" */
import uPlot from "../vendor/uplot.js";
import { element } from "./dom.js";
import { showValues } from "./tooltip.js";
import { brief, writerOf } from "./numbers.js";

/** After the accent, colours that read on white and on near-black. */
const COLOURS = [
  "#d9730d",
  "#22a06b",
  "#c8479f",
  "#888888",
  "#8f76e0",
  "#d9534f",
  "#18a5b3",
  "#a8872b",
  "#8fa82a",
];

/** @param {string} name */
const themed = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

/** @param {Series} series */
function colourOf({ mark, colour }) {
  if (mark === "TRACE") return "var(--trace)";
  return colour === 0 ? "var(--accent)" : COLOURS[(colour - 1) % COLOURS.length];
}

/**
 * A chart that follows its width and the theme until the signal says that it is gone.
 * @param {Plot} plot
 * @param {AbortSignal} gone
 * @param {object} [more]
 * @param {(value: number) => string} [more.x] writes a value of that axis, where a plain number will not do
 * @param {(value: number) => string} [more.y]
 * @param {(chart: uPlot) => () => void} [more.decorate] adds controls, and gives what to do at each new size
 */
export function figure(
  plot,
  gone,
  { x = writerOf(plot.x.format), y = writerOf(plot.y.format), decorate } = {},
) {
  const square = plot.x.scale === "UNIT" && plot.y.scale === "UNIT";
  const area = element("div", {
    class: square ? "chart square" : "chart",
    role: decorate ? "group" : "img",
    "aria-label": `${plot.title}: ${plot.y.title} against ${plot.x.title}`,
  });
  const key = plot.series
    .filter((series) => series.name)
    .map((series) => {
      const swatch = element("i");
      swatch.style.background = colourOf(series);
      return element("span", {}, swatch, series.name);
    });
  const node = element(
    "figure",
    {},
    element("figcaption", {}, plot.title),
    area,
    element("div", { class: "key" }, ...key),
  );
  /** @type {uPlot | undefined} */
  let chart;
  const resized = new ResizeObserver(() =>
    requestAnimationFrame(() => {
      const width = node.clientWidth;
      if (width === 0 || gone.aborted) return;
      const size = { width, height: area.clientHeight };
      if (chart) return chart.setSize(size);
      chart = draw(plot, size, area, { x, y });
      showValues(chart, plot, { x: x ?? precise(plot, "x"), y: y ?? precise(plot, "y") });
      if (decorate) chart.hooks.draw = [decorate(chart)];
    }),
  );
  resized.observe(node);
  addEventListener("themechange", () => chart?.redraw(), { signal: gone });
  gone.addEventListener("abort", () => {
    resized.disconnect();
    chart?.destroy();
  });
  return node;
}

/** Enough digits to tell an axis's values apart. @param {Plot} plot @param {"x" | "y"} side */
function precise(plot, side) {
  const [low, high] = extent(plot.series.flatMap((series) => series[side]));
  const narrow =
    plot[side].scale === "LINEAR" && high > low ? Math.log10(Math.max(-low, high) / (high - low)) : 0;
  const digits = Math.min(12, 5 + Math.max(0, Math.round(narrow)));
  return (/** @type {number} */ value) => brief(value, digits);
}

/** @param {number[]} values */
const extent = (values) => [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];

/**
 * @param {Plot} plot @param {{ width: number, height: number }} size @param {HTMLElement} area
 * @param {Record<"x" | "y", ((value: number) => string) | undefined>} write
 */
function draw(plot, size, area, write) {
  /** @type {uPlot.Options} */
  const options = {
    ...size,
    mode: 2,
    legend: { show: false },
    cursor: { show: false },
    padding: [8, 16, 0, 0],
    scales: {
      x: scale(
        plot.x,
        plot.series.flatMap((series) => series.x),
      ),
      y: scale(
        plot.y,
        plot.series.flatMap((series) => series.y),
      ),
    },
    axes: [
      { ...axis(plot.x, 26, write.x), space: write.x ? 70 : 50 },
      axis(plot.y, plot.y.scale === "UNIT" ? 42 : 50, write.y),
    ],
    series: [{}, ...plot.series.map(line)],
  };
  return new uPlot(options, /** @type {any} */ ([null, ...plot.series.map(({ x, y }) => [x, y])]), area);
}

/** @param {Axis} spec @param {number[]} values @returns {uPlot.Scale} */
function scale(spec, values) {
  const [low, high] = extent(values);
  if (spec.scale === "UNIT") return { time: false, range: () => [0, 1] };
  if (spec.scale === "LOG")
    return {
      time: false,
      distr: 3,
      range: () => [10 ** Math.floor(Math.log10(low)), 10 ** Math.floor(Math.log10(high) + 1)],
    };
  const margin = Math.max((high - low) / 25, Math.abs(high) * 1e-6) || 1;
  return { time: false, range: () => [low === 0 ? 0 : low - margin, high + margin] };
}

/** @param {Axis} spec @param {number} size @param {(value: number) => string} [write] @returns {uPlot.Axis} */
function axis(spec, size, write = tick) {
  const rule = { stroke: () => themed("line"), width: 1 };
  const font = '11px "Segoe UI", system-ui, sans-serif';
  /** @type {uPlot.Axis} */
  const common = {
    label: spec.title,
    labelSize: 16,
    size,
    font,
    labelFont: font,
    stroke: () => themed("soft"),
    grid: rule,
    ticks: { ...rule, size: 4 },
    values: (_, ticks) => ticks.map((value) => write(value)),
  };
  if (spec.scale === "UNIT") return { ...common, splits: () => [0, 0.25, 0.5, 0.75, 1] };
  return spec.scale === "LOG"
    ? { ...common, splits: (_, __, low, high) => decades(low, high), filter: (_, ticks) => ticks }
    : common;
}

/** @param {number} low @param {number} high */
function decades(low, high) {
  const first = Math.round(Math.log10(low));
  const count = Math.round(Math.log10(high)) - first + 1;
  const step = Math.ceil(count / 7);
  return Array.from({ length: Math.ceil(count / step) }, (_, i) => 10 ** (first + i * step));
}

/** @param {number} value */
function tick(value) {
  const rounded = Number(value.toPrecision(7));
  const size = Math.abs(rounded);
  if (size !== 0 && (size < 1e-3 || size >= 1e15)) return rounded.toExponential();
  return size < 1e4
    ? String(rounded)
    : rounded.toLocaleString("en-US", { notation: "compact", maximumSignificantDigits: 7 });
}

/** @param {Series} series @returns {uPlot.Series} */
function line(series) {
  const paint = () => colourOf(series).replace(/var\(--(\w+)\)/, (_, name) => themed(name));
  const dotted = series.mark === "POINTS" || series.mark === "MARKED";
  const radius = (series.x.length > 100 ? 1.3 : series.x.length > 1 ? 2.5 : 5) * devicePixelRatio;
  return {
    facets: [
      { scale: "x", auto: true },
      { scale: "y", auto: true },
    ],
    stroke: paint,
    fill: series.mark === "AREA" ? () => `${paint()}55` : paint,
    width: series.mark === "LINE" || series.mark === "MARKED" ? 1.75 : 1,
    dash: series.mark === "DASHED" ? [5 * devicePixelRatio, 4 * devicePixelRatio] : [],
    paths: (chart) => {
      const [stroke, fill] = [new Path2D(), new Path2D()];
      series.x.forEach((value, i) => {
        const [x, y] = [chart.valToPos(value, "x", true), chart.valToPos(series.y[i], "y", true)];
        if (series.mark !== "POINTS") stroke.lineTo(x, y);
        if (dotted) {
          fill.moveTo(x + radius, y);
          fill.arc(x, y, radius, 0, 2 * Math.PI);
        }
      });
      return { stroke, fill: series.mark === "AREA" ? stroke : fill };
    },
  };
}
