import { selectCells } from "../excel/cells.js";
import { host } from "../excel/host.js";
import { button, element } from "../pane/dom.js";

/** A cell's name and address. In Excel, a click selects it. @param {{ cell: string, name?: string }} named */
export function cellLabel({ cell, name = "" }) {
  // A sheet that has gone, or is hidden, cannot be selected, and there is nothing more to say.
  const label = host.excel
    ? button("", () => selectCells(cell).catch(() => {}), "cell")
    : element("span", { class: "cell" });
  label.append(...(name ? [name, " ", element("small", {}, cell)] : [cell]));
  return label;
}
