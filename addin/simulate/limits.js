/** @import { Curve, Output, Plot } from "../types.js" */
/** @import uPlot from "../vendor/uplot.js" */
import { figure } from "../pane/charts.js";
import { element } from "../pane/dom.js";
import { complain, field } from "../pane/fields.js";
import { asTyped, formatNumber, typedNumber } from "../pane/numbers.js";

const SIDES = ["Lower limit", "Upper limit"];

/** @param {Curve} curve @param {number} x @param {"below" | "upTo"} kind @returns {number} the share of trials */
function shareAt(curve, x, kind) {
  const { values, below, upTo } = curve;
  const i = values.findIndex((value) => value >= x);
  if (i < 0) return 1;
  if (values[i] === x) return curve[kind][i];
  return i === 0
    ? 0
    : upTo[i - 1] + ((below[i] - upTo[i - 1]) * (x - values[i - 1])) / (values[i] - values[i - 1]);
}

/** A rare case is not rounded to none. @param {number} share */
function chance(share) {
  if (share > 0 && share < 0.001) return "under 0.1%";
  return share < 1 && share > 0.999 ? "over 99.9%" : `${Number((100 * share).toFixed(1))}%`;
}

/** @param {Output} output @param {number} percent @returns {number} as the engine has it, or else from the curve */
function valueAt({ curve: { values, below, upTo }, percentiles }, percent) {
  const share = percent / 100;
  const i = upTo.findIndex((reached) => reached >= share);
  const along = i === 0 || below[i] <= share ? 0 : (below[i] - share) / (below[i] - upTo[i - 1]);
  return percentiles[percent] ?? values[i] - along * (values[i] - (values[i - 1] ?? 0));
}

/**
 * A limit that the user has set.
 * @typedef {{ value: number, percent?: number }} Limit with its percent, if it was typed as a chance
 */

/** @param {Output} output @param {string} text @returns {Limit | undefined} undefined if it cannot be read */
export function typedLimit(output, text) {
  const { percent, date } = output.look;
  // In an output that shows a percentage, 80% is a value.
  const [, first, second] = (percent ? /^p\s*(.+)$/i : /^p\s*(.+)$|^(.+)%$/i).exec(text.trim()) ?? [];
  if (first ?? second) {
    const level = typedNumber(first ?? second);
    return level > 0 && level < 100 ? { value: valueAt(output, level), percent: level } : undefined;
  }
  const value = typedNumber(percent ? text.replace(/%?\s*$/, "%") : text);
  const dated = /\d[-/ ]+\w+[-/ ]+\d/.test(text) && !/^[\d\s]+$/.test(text);
  return Number.isNaN(value) || dated !== date ? undefined : { value };
}

/** What to say of a limit that cannot be read. @param {Output} output @param {string} text */
export const unreadable = ({ look }, text) =>
  `HQR cannot read “${text.trim()}”. Type ${look.date ? "a date such as 2027-11-30" : look.percent ? "a value such as 12%" : "an amount such as 9.3m"}, or a chance such as P80.`;

/** A limit as the command takes it. @param {Output} output @param {Limit} limit @returns {[string, string]} */
export const limitOption = ({ cell, look }, { value, percent }) =>
  percent
    ? ["percentile", String(percent)]
    : ["limit", `${cell}=${look.date ? formatNumber(value, look) : value}`];

/** @param {Output} output @returns {Plot} over the same values as its histogram */
export function cumulative({ curve, histogram: [{ x, series }] }) {
  const [first, last] = [series[0].x[0], series[0].x[series[0].x.length - 1]];
  const values = [first, ...curve.values.filter((value) => value > first && value < last), last];
  return {
    title: "Cumulative curve",
    x,
    y: { title: "Chance of this or less", scale: "UNIT", format: "0%" },
    series: [
      {
        name: "",
        mark: "LINE",
        colour: 0,
        x: values.flatMap((value) => [value, value]),
        y: values.flatMap((value) => [shareAt(curve, value, "below"), shareAt(curve, value, "upTo")]),
      },
    ],
  };
}

/**
 * An output's histogram and cumulative curve, with two limits to drag or type, and the shares that they cut off.
 * @param {Output} output
 * @param {(Limit | undefined)[]} chosen the limits that the user has set, which this changes
 * @param {AbortSignal} gone
 */
export function limitsView(output, chosen, gone) {
  const { curve, look } = output;
  const edges = output.histogram[0].series[0].x;
  const [first, last] = [edges[0], edges[edges.length - 1]];
  const whole = look.date || curve.values.every(Number.isInteger);
  const step = Math.max(whole ? 1 : 0, 10 ** Math.floor(Math.log10((last - first) / 50)));
  /** @param {number} value */
  const snap = (value) => Number((Math.round(value / step) * step).toPrecision(12)) + 0;
  /** @param {number} share */
  const percentile = (share) => snap(curve.values[curve.upTo.findIndex((upTo) => upTo >= share)]);
  const loss = shareAt(curve, 0, "below");
  const usual = [loss > 0.001 && loss < 0.95 ? 0 : percentile(0.05), percentile(0.95)];
  const [low, high] = chosen.map((limit) => (limit?.percent ? valueAt(output, limit.percent) : limit?.value));
  const limits = [low ?? Math.min(usual[0], high ?? Infinity), high ?? Math.max(usual[1], low ?? -Infinity)];

  /** @param {number} value */
  const exact = (value) =>
    formatNumber(value, Number(value.toPrecision(9)) === value ? { ...look, decimals: 10 } : look);
  const shares = element("p", { class: "shares", role: "status" });
  const boxes = SIDES.map(() => element("input", { autocomplete: "off" }));
  /** @type {(() => void)[]} */
  const redraws = [];

  /** @param {HTMLInputElement} [typing] is left as it is */
  function show(typing) {
    const [below, above] = [shareAt(curve, limits[0], "below"), 1 - shareAt(curve, limits[1], "upTo")];
    // A result that often lands on a limit, as a payoff does on 0, is neither below nor above it.
    const ties = [...new Set(limits)].flatMap((limit) => {
      const tied = shareAt(curve, limit, "upTo") - shareAt(curve, limit, "below");
      return tied >= 0.005 ? [`, with ${chance(tied)} at ${exact(limit)}`] : [];
    });
    /** @param {number} share @param {string} words */
    const part = (share, words) => element("span", {}, element("b", {}, chance(share)), ` ${words} `);
    shares.replaceChildren(
      part(below, `below ${exact(limits[0])}`),
      part(Math.max(0, Number((1 - below - above).toFixed(12))), `between${ties.join("")}`),
      part(above, `above ${exact(limits[1])}`),
    );
    boxes.forEach((box, side) => {
      if (box === typing) return;
      const percent = chosen[side]?.percent;
      box.value = percent
        ? `P${percent}`
        : look.date
          ? exact(limits[side])
          : asTyped(limits[side], look.percent);
      complain(box, "");
    });
    redraws.forEach((redraw) => redraw());
  }

  /** One limit pushes the other along. @param {number} side @param {Limit} limit @param {HTMLInputElement} [typing] */
  function move(side, limit, typing) {
    const [{ value }, other] = [limit, limits[1 - side]];
    [limits[side], chosen[side]] = [value, limit];
    if (side === 0 ? value > other : value < other) [limits[1 - side], chosen[1 - side]] = [value, undefined];
    show(typing);
  }

  /** @param {uPlot} chart @param {number} side */
  function handle(chart, side) {
    const shade = element("div", { class: "shade" });
    const grip = element("div", { class: "limit", role: "slider", tabindex: "0", "aria-label": SIDES[side] });
    grip.addEventListener("pointerdown", (event) => grip.setPointerCapture(event.pointerId));
    grip.addEventListener("pointermove", ({ pointerId, clientX }) => {
      if (!grip.hasPointerCapture(pointerId)) return;
      const value = chart.posToVal(clientX - chart.over.getBoundingClientRect().left, "x");
      move(side, { value: snap(Math.max(first, Math.min(last, value))) });
    });
    grip.addEventListener("keydown", (event) => {
      const steps = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1, PageDown: -10, PageUp: 10 }[
        event.key
      ];
      if (!steps) return;
      event.preventDefault();
      move(side, { value: snap(limits[side] + steps * step) });
    });
    chart.over.prepend(shade);
    chart.over.append(grip);
    return () => {
      const width = chart.over.clientWidth;
      const at = Math.max(0, Math.min(width, chart.valToPos(limits[side], "x"))) || 0;
      grip.style.left = `${at}px`;
      shade.style.inset = side === 0 ? `0 ${width - at}px 0 0` : `0 0 0 ${at}px`;
      const told = {
        min: Math.min(first, limits[0]),
        max: Math.max(last, limits[1]),
        now: limits[side],
        text: exact(limits[side]),
      };
      for (const [name, value] of Object.entries(told)) grip.setAttribute(`aria-value${name}`, String(value));
    };
  }

  boxes.forEach((box, side) =>
    // Not at each key: the digits so far would push the other limit away.
    box.addEventListener("change", () => {
      const limit = typedLimit(output, box.value);
      const blank = box.value.trim() === "";
      complain(box, limit || blank ? "" : unreadable(output, box.value));
      if (limit) move(side, limit, box);
      if (!blank) return;
      chosen[side] = undefined;
      limits[side] = side === 0 ? Math.min(usual[0], limits[1]) : Math.max(usual[1], limits[0]);
      show();
    }),
  );
  const options = {
    x: look.percent || look.date ? (/** @type {number} */ value) => formatNumber(value, look) : undefined,
    y: (/** @type {number} */ share) => `${Number((100 * share).toFixed(1))}%`,
    decorate(/** @type {uPlot} */ chart) {
      const own = [handle(chart, 0), handle(chart, 1)];
      const redraw = () => own.forEach((place) => place());
      redraws.push(redraw);
      redraw();
      return redraw;
    },
  };
  show();
  return [
    shares,
    element(
      "div",
      { class: "plots pair" },
      figure(output.histogram[0], gone, options),
      figure(cumulative(output), gone, options),
    ),
    element(
      "div",
      { class: "fields limits" },
      ...boxes.map((box, side) =>
        field(SIDES[side], box, {
          help: `Type ${look.date ? "a date" : "a value"}, or a chance such as P80. Or drag its line.`,
        }),
      ),
    ),
  ];
}
