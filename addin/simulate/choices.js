/** @import { Stored } from "../excel/stored-inputs.js" */
/** @import { Model } from "./model.js" */
import { host } from "../excel/host.js";
import { listMarks } from "../excel/output-names.js";
import { highlight, listStored } from "../excel/stored-inputs.js";
import { removeName } from "../excel/stored-names.js";
import { actions, button, checkbox, element, folded, hint } from "../pane/dom.js";
import { cellLabel } from "./cell.js";

/** @param {{ cell: string, name?: string }} named @param {string} what @param {Record<string, () => unknown>} can */
function row(named, what, can) {
  const controls = Object.entries(can).map(([label, work]) => {
    const control = button(label, work, "link");
    control.setAttribute("aria-label", `${label} ${named.cell}`);
    return control;
  });
  return element("li", {}, element("div", {}, cellLabel(named), hint(what)), ...controls);
}

/**
 * The outputs, ranges and correlations that have been chosen, each of which can be taken back.
 * @param {Model} model
 * @param {{ edit: (stored: Stored) => unknown, save: () => unknown, attempt: (work: () => Promise<unknown>) => unknown }} go
 */
export function choicesView(model, go) {
  const list = element("ul", { class: "list" });
  const tint = checkbox("Highlight the cells that have a distribution");
  const unsaved = element(
    "div",
    {},
    hint("A range that is not kept is given to HQR's copy only. Your workbook is not changed."),
    actions(button(host.excel ? "Keep them in the workbook" : "Save into a copy", go.save)),
  );
  const node = folded("", list, tint.node, unsaved);
  const paint = async () =>
    highlight(
      tint.box.checked ? (await listStored()).filter(({ matrix }) => !matrix).map(({ cell }) => cell) : [],
    );
  /** @param {string} name */
  const remove = (name) => () => go.attempt(() => removeName(name).then(() => model.update({})));

  async function fill() {
    const [marks, stored] = host.excel
      ? await Promise.all([listMarks(), listStored()]).catch(() => [[], []])
      : [[], []];
    list.replaceChildren(
      ...marks.map(({ name, cell }) => row({ cell }, "Marked as an output", { Remove: remove(name) })),
      ...model.outputs.map((cell) =>
        row({ cell }, "An output for now", {
          Remove: () => model.update({ outputs: model.outputs.filter((own) => own !== cell) }),
        }),
      ),
      ...stored.map((own) =>
        row({ cell: own.cell }, own.formula, { Edit: () => go.edit(own), Remove: remove(own.name) }),
      ),
      ...model.changes.map((change) =>
        row(change, change.formula + (host.excel ? ", not kept yet" : ""), {
          Remove: () => model.set(change.cell),
        }),
      ),
    );
    node.hidden = list.children.length === 0;
    node.firstElementChild?.replaceChildren(`Your outputs and ranges (${list.children.length})`);
    unsaved.hidden = model.changes.length + model.outputs.length === 0;
    tint.node.hidden = stored.length === 0;
    if (tint.box.checked) await paint();
  }
  node.hidden = true;
  tint.box.addEventListener("change", () => go.attempt(paint));
  model.addEventListener("change", fill);
  return node;
}
