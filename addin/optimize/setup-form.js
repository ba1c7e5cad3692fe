/** @import { Constraint, Decision, Measure, Setup } from "../types.js" */
import { selectedAddress } from "../excel/cells.js";
import { host } from "../excel/host.js";
import { actions, button, element, hint } from "../pane/dom.js";
import { field, select } from "../pane/fields.js";

/** @type {[string, string][]} */
const STATISTICS = [
  ["mean", "Mean"],
  ["sd", "Std deviation"],
  ...[5, 10, 20, 50, 80, 90, 95].map((level) => /** @type {[string, string]} */ ([`p${level}`, `P${level}`])),
  ["tail_low", "Mean of lowest 5%"],
  ["tail_high", "Mean of highest 5%"],
  ["loss", "Chance below 0"],
  ["", "Plain value"],
];

/** @type {Setup} */
export const EMPTY = {
  source: "",
  sense: "maximize",
  goal: { statistic: "mean", subject: "" },
  decisions: [{ cells: "", low: "", high: "", step: "" }],
  limits: [],
};

/** @param {[string, string][]} options @param {string} value which is added if it is none of them */
function chooser(options, value) {
  const made = select(options.some(([own]) => own === value) ? options : [...options, [value, value]]);
  made.value = value;
  return made;
}

/** @param {string} value @param {string} [placeholder] */
const box = (value, placeholder = "") => element("input", { autocomplete: "off", value, placeholder });

/** In Excel, a button that fills a box. @param {HTMLInputElement} cells */
const picking = (cells) =>
  host.excel
    ? [
        button(
          "Use the selection",
          async () => (cells.value = await selectedAddress().catch(() => cells.value)),
          "link",
        ),
      ]
    : [];

/** @param {Measure} measure @param {string} label of its cell */
function measureFields({ statistic, subject }, label) {
  const [kind, cell] = [chooser(STATISTICS, statistic), box(subject, "Sheet1!B3")];
  cell.setAttribute("list", "optimize-results");
  return {
    cell,
    nodes: [field(label, cell, { wide: true }), field("Statistic", kind)],
    read: () => ({ statistic: kind.value, subject: cell.value.trim() }),
  };
}

/** @template T @typedef {{ nodes: Node[], buttons: Node[], read: () => T }} Row */

/** @param {Decision} decision @returns {Row<Decision>} */
function decisionRow(decision) {
  const [cells, low, high, step] = [
    box(decision.cells, "Sheet1!B1"),
    box(decision.low),
    box(decision.high),
    box(decision.step, "any"),
  ];
  const yesOrNo = button("Yes or no", () => ([low.value, high.value, step.value] = ["0", "1", "1"]), "link");
  return {
    nodes: [
      field("Cells to change", cells, { wide: true }),
      field("From", low),
      field("To", high),
      field("In steps of", step),
    ],
    buttons: [...picking(cells), yesOrNo],
    read: () => ({
      cells: cells.value.trim(),
      low: low.value.trim(),
      high: high.value.trim(),
      step: step.value.trim(),
    }),
  };
}

/** @param {Constraint} constraint @returns {Row<Constraint>} */
function limitRow(constraint) {
  const measure = measureFields(constraint.measure, "Cell to limit");
  const relation = chooser(
    [
      [">=", "at least"],
      ["<=", "at most"],
      ["=", "exactly"],
    ],
    constraint.relation,
  );
  const [limit, until] = [box(constraint.limit), box(constraint.until, "optional")];
  return {
    nodes: [
      ...measure.nodes,
      field("Must be", relation),
      field("Limit", limit),
      field("For a frontier, try limits as far as", until, { wide: true }),
    ],
    buttons: picking(measure.cell),
    read: () => ({
      measure: measure.read(),
      relation: relation.value,
      limit: limit.value.trim(),
      until: until.value.trim(),
    }),
  };
}

/**
 * Rows that can be added and removed.
 * @template T
 * @param {string} title @param {string} adding @param {T[]} values @param {T} blank @param {(value: T) => Row<T>} make
 */
function rowsOf(title, adding, values, blank, make) {
  /** @type {Set<Row<T>>} */
  const rows = new Set();
  const list = element("ul");
  /** @param {T} value */
  function add(value) {
    const row = make(value);
    const remove = button("Remove", () => (rows.delete(row), item.remove()), "link");
    const item = element(
      "li",
      {},
      element("div", { class: "fields" }, ...row.nodes),
      actions(...row.buttons, remove),
    );
    rows.add(row);
    list.append(item);
    return item;
  }
  values.forEach(add);
  const more = button(adding, () => add(blank).querySelector("input")?.focus(), "link");
  return {
    node: element("fieldset", { class: "setup" }, element("legend", {}, title), list, more),
    read: () => [...rows].map((row) => row.read()),
  };
}

/** The goal, the decisions and the limits, as a form. @param {Setup} setup */
export function setupForm(setup) {
  const sense = chooser(
    [
      ["maximize", "As high as it can be"],
      ["minimize", "As low as it can be"],
    ],
    setup.sense,
  );
  const goal = measureFields(setup.goal, "Cell of the goal");
  const decisions = rowsOf("Decisions", "Add a decision", setup.decisions, EMPTY.decisions[0], decisionRow);
  const limits = rowsOf(
    "Limits",
    "Add a limit",
    setup.limits,
    { measure: { statistic: "p5", subject: "" }, relation: ">=", limit: "", until: "" },
    limitRow,
  );
  const aim = field("Make it", sense);
  aim.style.gridColumn = "span 2";
  return {
    nodes: [
      ...(setup.source ? [hint(`This is ${setup.source}.`)] : []),
      element(
        "fieldset",
        { class: "setup" },
        element("legend", {}, "Goal"),
        element("div", { class: "fields" }, ...goal.nodes, aim),
        actions(...picking(goal.cell)),
      ),
      decisions.node,
      limits.node,
    ],
    /** @returns {Setup} without its blank rows */
    read: () => ({
      source: "",
      sense: sense.value,
      goal: goal.read(),
      decisions: decisions.read().filter(({ cells }) => cells),
      limits: limits.read().filter(({ measure }) => measure.subject),
    }),
  };
}
