/** @import { Input, Joint, Output, Simulated } from "../types.js" */
/** @import { Limit } from "./limits.js" */
import { barsView } from "../pane/bars.js";
import { figure } from "../pane/charts.js";
import { actions, button, copyButton, element, folded, hint, warning } from "../pane/dom.js";
import { field, select } from "../pane/fields.js";
import { headline } from "../pane/report.js";
import { table } from "../pane/table.js";
import { cellLabel } from "./cell.js";
import { overlayView, scatterView } from "./compare.js";
import { limitOption, limitsView } from "./limits.js";
import { tornadoView } from "./tornado.js";

const FEW = 8;

/**
 * What the results may ask of their tab.
 * @typedef {object} Hooks
 * @property {Node[]} buttons
 * @property {(input: Input) => void} edit
 * @property {() => unknown} connect
 * @property {(options: [string, string][]) => Promise<Joint | undefined>} scatter
 */

/** A simulation's results. What is on show, and the limits, are kept from run to run. */
export class Results {
  chosen = "";
  /** @type {string | undefined} */
  scenario;
  /** @type {Map<string, (Limit | undefined)[]>} by cell, so that scenarios are compared at the same limits */
  limits = new Map();
  /** @type {Set<string>} */
  overlaid = new Set();
  /** @type {[string, string][]} the options of the last scatter */
  scatter = [];

  /** The options that put what the user has set here into a report. @param {Simulated} view @returns {[string, string][]} */
  options({ outputs }) {
    const cells = outputs.filter(({ scenario }) => scenario === outputs[0].scenario);
    const overlaid = cells.filter(({ cell }) => this.overlaid.has(cell));
    return [
      ...cells.flatMap((output) =>
        (this.limits.get(output.cell) ?? []).flatMap((limit) => (limit ? [limitOption(output, limit)] : [])),
      ),
      ...(overlaid.length > 1
        ? overlaid.map(({ cell }) => /** @type {[string, string]} */ (["overlay", cell]))
        : []),
      ...(cells.some(({ cell }) => this.scatter[0]?.[1].startsWith(`${cell} vs `)) ? this.scatter : []),
    ];
  }

  /** @param {Simulated} view @param {AbortSignal} gone @param {Hooks} hooks */
  view(view, gone, hooks) {
    const titles = [...new Set(view.outputs.map(({ scenario }) => scenario))];
    const picker = select(titles.map((title, i) => [title, view.scenarios[i] ?? ""]));
    picker.value =
      this.scenario !== undefined && titles.includes(this.scenario) ? this.scenario : titles[view.featured];
    const [list, detail] = [element("div"), element("div")];
    let shown = new AbortController();
    const outputs = () => view.outputs.filter(({ scenario }) => scenario === picker.value);
    /** @param {Output} output */
    const show = (output) => {
      this.chosen = output.cell;
      shown.abort();
      shown = new AbortController();
      detail.replaceChildren(...this.detail(output, outputs(), view, shown.signal, hooks));
    };
    const fill = () => {
      const first = outputs().find(({ cell }) => cell === this.chosen) ?? outputs()[0];
      list.replaceChildren(...(outputs().length > 1 ? [outputList(outputs(), first, show)] : []));
      show(first);
    };
    picker.addEventListener("change", () => {
      this.scenario = picker.value;
      fill();
    });
    gone.addEventListener("abort", () => shown.abort());
    fill();
    const compared = view.comparisons[view.outputs[0].cell];
    return [
      ...view.warnings.map((text) => warning(text)),
      ...(view.connections.length > 0
        ? [actions(button("Connect the draws", hooks.connect, "primary"))]
        : []),
      ...(view.answer ? [element("p", { class: "settles" }, view.answer)] : []),
      ...(compared
        ? [
            element("h2", {}, "Which choice is best?"),
            element("p", { class: "sentences" }, compared.sentences.join(" ")),
            table(compared.table),
            element("div", { class: "plots pair" }, ...compared.plots.map((plot) => figure(plot, gone))),
          ]
        : []),
      ...(titles.length > 1 ? [field("Scenario to look at", picker)] : []),
      list,
      detail,
      element(
        "div",
        { class: "plots pair" },
        ...view.chances.map(barsView),
        ...view.fans.map((plot) => figure(plot, gone)),
      ),
      ...view.summaries.map((own) => table(own)),
      inputList(view, hooks.edit),
      element("h3", {}, "About this run"),
      ...[view.summary, ...view.notes].map(hint),
      element(
        "div",
        { class: "formula" },
        element("code", {}, view.command),
        copyButton("Copy command", () => view.command),
      ),
    ];
  }

  /** @param {Output} output @param {Output[]} all in its scenario @param {Simulated} view @param {AbortSignal} gone @param {Hooks} hooks */
  detail(output, all, view, gone, hooks) {
    const limits = this.limits.get(output.cell) ?? [];
    this.limits.set(output.cell, limits);
    const drawn = output.histogram.length > 0;
    const others = all.filter((other) => other !== output && other.histogram.length > 0);
    const drivers = output.tornado.map((tornado) =>
      element(
        "div",
        {},
        element("h3", {}, "What drives it"),
        tornadoView(tornado),
        hint(
          "A bar shows how far the mean moves as that input goes from low (orange) to high (blue). Its share alone is how much of the variance would go if it were known.",
        ),
      ),
    );
    /** @param {[string, string][]} options */
    const scatter = async (options) => {
      const joint = await hooks.scatter(options);
      this.scatter = joint ? options : [];
      return joint;
    };
    return [
      element(
        "h2",
        {},
        cellLabel(output),
        output.figure &&
          `: ${output.leader.replace(/^(Mean|Chance)$/, (word) => `the ${word.toLowerCase()}`)}`,
      ),
      ...(output.figure ? [headline(output.figure)] : []),
      element("p", { class: "sentences" }, output.sentences.join(" ")),
      ...(drawn ? limitsView(output, limits, gone) : []),
      actions(...hooks.buttons),
      element(
        "div",
        { class: "plots pair" },
        ...drivers,
        element("div", {}, ...output.lines.map(barsView), ...(drawn ? [statistics(output)] : [])),
      ),
      ...(drawn ? overlayView(output, others, this.overlaid, gone) : []),
      ...(drawn && output.scenario === view.outputs[0].scenario
        ? scatterView(output, others, view, scatter, gone)
        : []),
    ];
  }
}

/** @param {Output} output */
function statistics(output) {
  const node = folded("Every statistic", table(output.statistics), hint(output.gain));
  node.open = output.lines.length === 0;
  return node;
}

/** @param {Output[]} outputs @param {Output} first @param {(output: Output) => void} show */
function outputList(outputs, first, show) {
  const rows = outputs.map((output) => {
    const radio = element("input", {
      type: "radio",
      name: "output",
      "aria-label": `Show ${output.name || output.cell}`,
    });
    radio.checked = output === first;
    const row = element(
      "li",
      {},
      radio,
      element("div", {}, cellLabel(output)),
      element("span", {}, element("small", {}, `${output.leader} `), output.figure.split(" ± ")[0]),
    );
    row.addEventListener("click", () => {
      radio.checked = true;
      show(output);
    });
    return row;
  });
  return element(
    "div",
    {},
    element("h2", {}, `${outputs.length} outputs`),
    element("ul", { class: "list outputs" }, ...rows),
  );
}

/** @param {Simulated} view @param {(input: Input) => void} edit */
function inputList({ inputs, inputCount }, edit) {
  const rows = inputs.map((input) => {
    const change = button("Change", () => edit(input), "link");
    change.setAttribute("aria-label", `Change ${input.cell}`);
    return element(
      "li",
      {},
      element("div", {}, cellLabel(input), hint(input.assumption)),
      ...(/:[^!]*$/.test(input.cell) ? [] : [change]),
    );
  });
  const list = folded(
    `${inputCount.toLocaleString("en-US")} ${inputCount === 1 ? "input" : "inputs"}${inputCount > inputs.length ? `: the first ${inputs.length}` : ""}`,
    element("ul", { class: "list" }, ...rows),
  );
  list.open = inputs.length <= FEW;
  return list;
}
