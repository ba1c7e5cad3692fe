/** @import { Joint, Output, Simulated } from "../types.js" */

import { figure } from "../pane/charts.js";
import { checkbox, element, folded, redrawn } from "../pane/dom.js";
import { complain, field, select } from "../pane/fields.js";
import { cumulative, limitOption, typedLimit, unreadable } from "./limits.js";

const MOST_OFFERED = 30;

/** @param {{ cell: string, name: string }} named */
const titleOf = ({ cell, name }) => name || cell;

/**
 * An output's cumulative curve beside those of others.
 * @param {Output} output @param {Output[]} others @param {Set<string>} chosen their cells, which this changes @param {AbortSignal} gone
 */
export function overlayView(output, others, chosen, gone) {
  const alike = others
    .filter(({ look }) => look.date === output.look.date && look.percent === output.look.percent)
    .slice(0, MOST_OFFERED);
  if (alike.length === 0) return [];
  const place = element("div", { class: "plots pair" });
  const draw = redrawn(place, gone);
  function show() {
    const curves = [output, ...alike.filter(({ cell }) => chosen.has(cell))];
    const { x, y } = cumulative(output);
    const series = curves.map((own, colour) => ({
      ...cumulative(own).series[0],
      name: titleOf(own),
      colour,
    }));
    draw((signal) =>
      curves.length > 1
        ? [figure({ title: "The outputs overlaid", x: { ...x, title: "Value" }, y, series }, signal)]
        : [],
    );
  }
  const ticks = alike.map((other) => {
    const { box, node } = checkbox(titleOf(other));
    box.checked = chosen.has(other.cell);
    box.addEventListener("change", () => {
      if (box.checked) chosen.add(output.cell).add(other.cell);
      else chosen.delete(other.cell);
      show();
    });
    return node;
  });
  show();
  const node = folded("Overlay other outputs", element("div", { class: "ticks" }, ...ticks), place);
  node.open = alike.some(({ cell }) => chosen.has(cell));
  return [node];
}

/**
 * An output against another, or against an input, with the chance of meeting a limit on each.
 * @param {Output} output @param {Output[]} others @param {Simulated} view
 * @param {(options: [string, string][]) => Promise<Joint | undefined>} ask runs the trials again
 * @param {AbortSignal} gone
 */
export function scatterView(output, others, view, ask, gone) {
  const offered = [
    ...others,
    ...view.inputs.filter(({ cell }) => !/:[^!]*$/.test(cell) && cell !== output.cell),
  ];
  const against = select([
    ["", "Choose…"],
    ...offered.map((own) => /** @type {[string, string]} */ ([own.cell, titleOf(own)])),
  ]);
  const [up, across] = [0, 1].map(() => element("input", { autocomplete: "off", placeholder: "optional" }));
  const place = element("div", { class: "plots pair" });
  const draw = redrawn(place, gone);
  /** @param {Joint | undefined} joint */
  const show = (joint) =>
    draw((signal) =>
      joint
        ? [element("div", {}, element("p", { class: "joint" }, joint.sentence), figure(joint.plot, signal))]
        : [],
    );

  /** @param {HTMLInputElement} box @param {string} cell @returns {[string, string][] | undefined} */
  function limit(box, cell) {
    const [text, own] = [box.value.trim(), [output, ...others].find((each) => each.cell === cell)];
    const read = own && text ? typedLimit(own, text) : undefined;
    complain(box, own && text && !read ? unreadable(own, text) : "");
    if (!text) return [];
    if (!own) return [["limit", `${cell}=${text}`]];
    return read && [limitOption(own, { value: read.value })];
  }
  async function refresh() {
    const [y, x] = [limit(up, output.cell), limit(across, against.value)];
    show(undefined);
    if (against.value && x && y)
      show(await ask([["scatter", `${output.cell} vs ${against.value}`], ...y, ...x]));
  }
  against.addEventListener("change", () => (across.value = ""));
  [against, up, across].forEach((control) => control.addEventListener("change", refresh));
  const node = folded(
    "Plot it against another output or an input",
    element(
      "div",
      { class: "fields limits" },
      field("Against", against, { wide: true }),
      field(`Limit of ${titleOf(output)}`, up),
      field("Limit of the other", across),
    ),
    place,
  );
  const given = view.scatters.find(({ cells }) => cells.includes(output.cell));
  if (given) {
    against.value = given.cells.find((cell) => cell !== output.cell) ?? "";
    node.open = true;
    show(given);
  }
  return offered.length > 0 ? [node] : [];
}
