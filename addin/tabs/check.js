/** @import { Cell } from "../types.js" */
import { jsonJob } from "../api.js";
import { batched } from "../excel/batch.js";
import { host } from "../excel/host.js";
import { readSelection } from "../excel/sheet.js";
import { button, element } from "../pane/dom.js";
import { field } from "../pane/fields.js";
import { Workspace } from "../pane/workspace.js";

/** Discrepancy and independence of the selected range, or in a browser of pasted numbers. */
export function checkTab() {
  const pasted = element("textarea", { rows: "9", spellcheck: "false" });
  /** @type {Cell[][] | undefined} what the result on screen is about */
  let checked;
  let exampleShown = false;

  /** @param {AbortSignal} signal @returns {Promise<Cell[][]>} */
  async function numbers(signal) {
    if (!exampleShown) {
      const example = await batched({ function: "HQR", args: [64, 50, 0, "shuffled"] }, signal);
      exampleShown = true;
      pasted.value ||= example.map((row) => row.join("\t")).join("\n");
      space.status.textContent = "This is an example: 64 HQR points in 50 dimensions.";
      return example;
    }
    if (host.excel) return readSelection();
    // A comma separates columns only where nothing else does, and decimal points show it is no decimal mark.
    const separator = /[\t;]/.test(pasted.value) ? /[\t;]/ : pasted.value.includes(".") ? /\s*,\s*| +/ : / +/;
    const rows = pasted.value
      .trim()
      .split(/\r?\n/)
      .map((line) => line.replace(/^ +| +$/g, "").split(separator));
    const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
    return rows.map((row) => [...row, ...Array(width - row.length).fill("")]);
  }

  /** @type {Workspace} */
  const space = new Workspace({
    inputs: [
      element(
        "p",
        {},
        host.excel
          ? "Select points (one a row, from 0 to 1) or a series (one row or column)."
          : "Paste points (one a row, from 0 to 1) or a series (one row or column).",
      ),
      ...(host.excel ? [] : [field("Numbers", pasted)]),
    ],
    actions: [
      button(host.excel ? "Check the selection" : "Check", () => space.refresh(), "primary"),
      button("Export workbook", () =>
        space.exportWorkbook((deliver) =>
          jsonJob({ task: "export", function: "QMC.DISCREPANCY", args: [checked ?? null], deliver }),
        ),
      ),
    ],
    refresh: async (run, signal) => {
      const range = await numbers(signal);
      space.show((await run(jsonJob({ task: "report", function: "QMC.DISCREPANCY", args: [range] }))).report);
      checked = range;
    },
  });
  return space;
}
