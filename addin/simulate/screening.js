/** @import { Bar, Choice, Screening } from "../types.js" */
/** @import { Model } from "./model.js" */
import { selectedCell } from "../excel/cells.js";
import { host } from "../excel/host.js";
import { actions, button, checkbox, element, hint, warning } from "../pane/dom.js";
import { complain, field } from "../pane/fields.js";
import { asTyped, typedNumber } from "../pane/numbers.js";
import { headline } from "../pane/report.js";
import { cellLabel } from "./cell.js";
import { tornadoView } from "./tornado.js";

const LISTED = 12;
const LEADERS = 5;
const MOVE = 0.1;

/**
 * The first step from a workbook with no random input: which cell is the answer?
 * @param {Choice[]} results
 * @param {string} reason
 * @param {(cell: string) => void} choose
 */
export function resultPicker(results, reason, choose) {
  const search = element("input", { type: "search", autocomplete: "off" });
  const list = element("div", { class: "choices" });
  function fill() {
    const typed = search.value.trim();
    const words = typed.toLowerCase().split(/\s+/);
    const found = results.filter(({ name, cell }) =>
      words.every((word) => `${name} ${cell}`.toLowerCase().includes(word)),
    );
    const other = typed && found.length === 0 ? [{ cell: typed, name: "Use the cell", value: "" }] : [];
    list.replaceChildren(
      ...[...found.slice(0, LISTED), ...other].map(({ cell, name, value }) => {
        const choice = button("", () => choose(cell));
        choice.append(
          element("span", {}, name, " ", element("small", {}, cell)),
          " ",
          element("b", {}, value),
        );
        return choice;
      }),
    );
  }
  search.addEventListener("input", fill);
  search.addEventListener("keydown", ({ key }) => key === "Enter" && list.querySelector("button")?.click());
  fill();
  const selected = button("Use the selected cell", async () => choose((await selectedCell())?.cell ?? ""));
  return [
    element("h2", {}, "Which result matters?"),
    element("p", {}, `${reason} Pick a result, and HQR finds the typed numbers that move it most.`.trim()),
    ...(host.excel ? [actions(selected)] : []),
    field("Find a result", search, { help: "Part of its label, or its address, such as Sheet1!B20." }),
    list,
  ];
}

/**
 * The constants that move a result, each ready to be given a range.
 * @param {Screening} found
 * @param {Model} model
 * @param {{ simulate: () => void, back: () => void, shape: (bar: Bar) => void }} go
 */
export function screeningView({ result, tornado, summary, warnings, notes }, model, go) {
  /** @type {HTMLInputElement[]} */
  const ticks = [];
  const view = tornadoView(tornado, (bar) => {
    const { tick, node } = rangeControls(bar, model, go.shape);
    ticks.push(tick);
    return [node];
  });
  const fault = element("p", { class: "error", role: "alert" });
  view.addEventListener("input", () => (fault.textContent = ""));
  const simulate = () => {
    const invalid = view.querySelector(":not([hidden]) > * > [aria-invalid=true]");
    if (invalid instanceof HTMLElement) return invalid.focus();
    fault.textContent = model.changes.length > 0 ? "" : "Give at least one number a range first.";
    if (model.changes.length === 0) return fault.scrollIntoView({ block: "nearest" });
    model.update({ outputs: [...new Set([result.cell, ...model.outputs])] });
    go.simulate();
  };
  const leaders = ticks.slice(0, LEADERS);
  const all = button(`Give the top ${leaders.length} a range`, () =>
    leaders.forEach((tick) => tick.checked || tick.click()),
  );
  return [
    element("h2", {}, "What moves ", cellLabel(result)),
    headline(result.value),
    element("p", {}, summary),
    ...[...model.doubts, ...warnings].map((text) => warning(text)),
    actions(...(ticks.length > 0 ? [all] : []), button("Choose another result", go.back)),
    view,
    ...(ticks.length > 0
      ? [
          element(
            "div",
            { class: "pinned" },
            fault,
            button("Simulate with these ranges", simulate, "primary"),
          ),
        ]
      : []),
    ...notes.map(hint),
  ];
}

/** A tick that gives a constant a PERT range about its value. @param {Bar} bar @param {Model} model @param {(bar: Bar) => void} shape */
function rangeControls(bar, model, shape) {
  const { cell, name, value, percent } = bar;
  const { box: tick, node: label } = checkbox("Give it a range");
  tick.setAttribute("aria-label", `Give it a range: ${cell}`);
  const given = model.changes.find((change) => change.cell === cell)?.formula ?? "";
  const [, least, likely, most] = /^=SIM\.PERT\((.+),(.+),(.+)\)$/.exec(given) ?? [];
  const boxes = [least, most].map((end, side) => {
    const start = end
      ? typedNumber(end)
      : Number((value + (side ? 1 : -1) * MOVE * Math.abs(value)).toPrecision(6));
    return element("input", { autocomplete: "off", value: asTyped(start, percent) });
  });
  const ends = element(
    "div",
    { class: "range" },
    field("Least", boxes[0]),
    field("Most", boxes[1]),
    button("Other shape", () => shape(bar), "link"),
  );
  const other = hint(given && likely !== asTyped(value, percent) && Number(likely) !== value ? given : "");
  function apply() {
    const [low, high] = boxes.map((box) =>
      typedNumber(percent ? box.value.replace(/%?\s*$/, "%") : box.value),
    );
    const sound = [low <= value, high >= value];
    boxes.forEach((box, side) =>
      complain(
        box,
        sound[side] ? "" : `Type a number of ${asTyped(value, percent)} or ${side ? "more" : "less"}.`,
      ),
    );

    other.textContent = "";
    ends.hidden = !tick.checked;
    const formula = `=SIM.PERT(${[low, value, high].map((end) => asTyped(end, percent))})`;
    model.set(
      cell,
      tick.checked && sound.every(Boolean) ? { cell, name, value, percent, formula } : undefined,
    );
  }
  tick.checked = given !== "";
  ends.hidden = !tick.checked || other.textContent !== "";
  [tick, ...boxes].forEach((control) => control.addEventListener("input", apply));
  return { tick, node: element("div", { class: "ranging" }, label, other, ends) };
}
