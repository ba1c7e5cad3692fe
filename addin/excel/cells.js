/** @import { Cell } from "../types.js" */
import { rangeAt, selectedAreas, sheetAt } from "./ranges.js";

/** @typedef {{ cell: string, value: Cell, formula: Cell, percent: boolean }} Held */

/** @param {string} address */
export const selectCells = (address) =>
  Excel.run(async (context) => {
    sheetAt(context, address).activate();
    rangeAt(context, address).select();
    await context.sync();
  });

/** @param {Excel.Range} range loaded @returns {Held} */
const held = (range) => ({
  cell: range.address,
  value: range.values[0][0],
  formula: range.formulas[0][0],
  percent: String(range.toJSON().numberFormat?.[0][0]).includes("%"),
});

const HELD = "address,values,formulas,numberFormat";

/** @returns {Promise<Held | undefined>} undefined if several cells are selected */
export const selectedCell = () =>
  Excel.run(async (context) => {
    const one = context.workbook.getActiveCell().load(HELD);
    const [{ area }, ...others] = await selectedAreas(context);
    return others.length === 0 && area.rows * area.columns === 1 ? held(one) : undefined;
  });

/** @returns {Promise<string>} with its sheet, and commas between its areas */
export const selectedAddress = () =>
  Excel.run(async (context) => (await selectedAreas(context)).map(({ address }) => address).join(","));

/** @param {string[]} addresses */
export const cellsAt = (addresses) =>
  Excel.run({ delayForCellEdit: true }, async (context) => {
    const ranges = addresses.map((address) => rangeAt(context, address).load(HELD));
    await context.sync();
    return ranges.map(held);
  });

/** @param {string} address @param {Cell} formula */
export const setFormula = (address, formula) => setFormulas([address], [formula]);

/** @param {string[]} addresses @param {Cell[]} formulas one for each */
export const setFormulas = (addresses, formulas) =>
  Excel.run(async (context) => {
    addresses.forEach((address, i) => (rangeAt(context, address).formulas = [[formulas[i]]]));
    await context.sync();
  });

/**
 * Listens to every sheet until the signal says to stop.
 * @param {"onChanged" | "onSelectionChanged"} event
 * @param {() => unknown} listener
 * @param {AbortSignal} stop
 */
export const watch = (event, listener, stop) =>
  Excel.run(async (context) => {
    const handler = context.workbook.worksheets[event].add(async () => void (stop.aborted || listener()));
    await context.sync();
    const remove = () => {
      handler.remove();
      return context.sync();
    };
    if (stop.aborted) await remove();
    else stop.addEventListener("abort", () => void Excel.run(handler.context, remove).catch(() => {}));
  });
