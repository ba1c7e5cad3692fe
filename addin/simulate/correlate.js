/** @import { Stored } from "../excel/stored-inputs.js" */
/** @import { Model } from "./model.js" */
import { selectedAddress } from "../excel/cells.js";
import { areasIn, cellsIn } from "../excel/ranges.js";
import { keep } from "../excel/stored-inputs.js";
import { actions, button, element, hint } from "../pane/dom.js";
import { complain, field } from "../pane/fields.js";
import { typedNumber } from "../pane/numbers.js";

/** More than this are quicker to type into the sheet, as a matrix. */
const MOST_TYPED = 6;
const MOST_CELLS = 1000;

/**
 * The form that says how the selected inputs move together, or changes what was said.
 * @param {Model} model @param {() => unknown} done @param {Stored} [stored]
 */
export async function correlationForm(model, done, stored) {
  const address = stored?.cell ?? (await selectedAddress());
  const cells = /![A-Z]+:|!\d/.test(address) ? [] : areasIn(address).flatMap(cellsIn);
  if (cells.length < 2 || cells.length > MOST_CELLS)
    throw new Error("Select two or more cells that have distributions first. Hold Ctrl to pick them apart.");
  const typed = stored?.matrix?.startsWith("{") ? stored.matrix.slice(1, -1).split(";") : [];
  /** @param {string} cell */
  const short = (cell) => cell.replace(/.*!/, "");
  const pairs = (cells.length > MOST_TYPED ? [] : cells).flatMap((one, i) =>
    cells.slice(0, i).map((other, j) => ({
      ...{ i, j, label: `${short(other)} with ${short(one)}` },
      box: element("input", { autocomplete: "off", value: typed[i]?.split(",")[j] ?? "0" }),
    })),
  );
  const range = element("input", {
    autocomplete: "off",
    value: typed.length > 0 ? "" : (stored?.matrix ?? ""),
  });
  const status = element("p", { class: "error", role: "alert" });

  async function save() {
    /** @type {number[][]} */
    const matrix = cells.map((_, i) => cells.map((_, j) => Number(i === j)));
    for (const { i, j, box } of pairs) {
      matrix[i][j] = matrix[j][i] = typedNumber(box.value);
      complain(box, Math.abs(matrix[i][j]) <= 1 ? "" : "Type a number from -1 to 1.");
    }
    const place = range.value.trim().replace(/^=/, "");
    if (!place && pairs.length === 0) throw new Error("Give the range that holds their matrix.");
    if (!place && matrix.flat().some((value) => !(Math.abs(value) <= 1))) return;
    const inputs = areasIn(address).length > 1 ? `(${address})` : address;
    await keep("Correlation", [
      { cell: address, formula: `=SIM.CORRELATE(${inputs},${place || `{${matrix.join(";")}}`})` },
    ]);
    model.update({});
    done();
  }

  return [
    element("h2", {}, "Inputs that move together"),
    hint(
      `${address}. At 1 two inputs are high together, at -1 one is high when the other is low, and at 0 they are unrelated.`,
    ),
    element("div", { class: "fields" }, ...pairs.map(({ label, box }) => field(label, box))),
    field(pairs.length > 0 ? "Or a matrix in the sheet" : "Their matrix in the sheet", range, {
      help: `A range of ${cells.length} rows and columns of rank correlations, such as E2:G4.`,
    }),
    status,
    actions(
      button(
        "Keep in the workbook",
        () => save().catch((error) => (status.textContent = error.message)),
        "primary",
      ),
      button("Back", done),
    ),
  ];
}
