/** @import { Cell } from "../types.js" */
import { askToOverwrite } from "../pane/dom.js";
import { inNamespace } from "./host.js";
import { areaOf, CELLS_A_REQUEST, PLACE, readBands, SHEET_COLUMNS, SHEET_ROWS } from "./ranges.js";

const MOST_SELECTED = 1_000_000;

/**
 * Writes at the active cell, once the user has agreed to lose whatever is there.
 * @param {number} rows
 * @param {number} columns
 * @param {(sheet: Excel.Worksheet, top: number, left: number, sync: () => Promise<void>) => Promise<void> | void} write
 * @returns {Promise<boolean>} whether it was written
 */
function place(rows, columns, write) {
  return Excel.run(async (context) => {
    const cell = context.workbook.getActiveCell().load(["rowIndex", "columnIndex"]);
    const sheet = context.workbook.worksheets.getActiveWorksheet();
    await context.sync();
    const [top, left] = [cell.rowIndex, cell.columnIndex];
    if (top + rows > SHEET_ROWS || left + columns > SHEET_COLUMNS) {
      throw new Error("That would run off the sheet. Select a cell further up or to the left.");
    }
    const used = sheet
      .getRangeByIndexes(top, left, rows, columns)
      .getUsedRangeOrNullObject(true)
      .load("address");
    await context.sync();
    if (!used.isNullObject && !(await askToOverwrite(`${used.address} is not empty. Overwrite it?`)))
      return false;
    await write(sheet, top, left, () => context.sync());
    await context.sync();
    return true;
  });
}

/** @param {string} formula */
export function insertFormula(formula) {
  return place(1, 1, (sheet, top, left) => {
    sheet.getRangeByIndexes(top, left, 1, 1).formulas = [[inNamespace(formula)]];
  });
}

/** @param {Cell[][]} values */
export function insertValues(values) {
  const columns = values[0].length;
  const step = Math.ceil(CELLS_A_REQUEST / columns);
  return place(values.length, columns, async (sheet, top, left, sync) => {
    for (let first = 0; first < values.length; first += step) {
      const rows = values.slice(first, first + step);
      sheet.getRangeByIndexes(top + first, left, rows.length, columns).values = rows;
      await sync();
    }
  });
}

/**
 * Writes labelled blocks of terms, and under them a formula that refers to them.
 * @param {{ title: string, terms: [string, string][] }[]} blocks those without terms are left out
 * @param {string[]} header the labels over the result
 * @param {(ranges: string[]) => string} formula given each block's address
 */
export function insertBlock(blocks, header, formula) {
  const filled = blocks.filter((block) => block.terms.length > 0);
  const height = filled.reduce((sum, block) => sum + block.terms.length + 2, 0);
  return place(height + 2, Math.max(2, header.length), (sheet, top, left) => {
    /** @param {number} row @param {string[]} labels */
    const heading = (row, labels) => {
      const range = sheet.getRangeByIndexes(row, left, 1, labels.length);
      range.values = [labels];
      range.format.font.bold = true;
    };
    sheet
      .getRangeByIndexes(top, left, height + 2, Math.max(2, header.length))
      .clear(Excel.ClearApplyTo.contents);
    let row = top;
    const ranges = filled.map(({ title, terms }) => {
      heading(row, [title]);
      sheet.getRangeByIndexes(row + 1, left, terms.length, 2).values = terms.map(([name, value]) => [
        name,
        asTyped(value),
      ]);
      row += terms.length + 2;
      return `${address(row - terms.length - 1, left)}:${address(row - 2, left + 1)}`;
    });
    heading(row, header);
    sheet.getRangeByIndexes(row + 1, left, 1, 1).formulas = [[inNamespace(formula(ranges))]];
  });
}

/**
 * Plain numbers become numbers. An apostrophe stops Excel from taking the rest for a date or a formula.
 * @param {string} text
 */
const asTyped = (text) => (/^(-?\d+(\.\d+)?%?|[a-z][a-z-]*)$/.test(text) ? text : `'${text}`);

/** @param {number} row @param {number} column both from 0 */
function address(row, column) {
  let letters = "";
  for (let n = column + 1; n > 0; n = Math.floor((n - 1) / 26))
    letters = String.fromCharCode(65 + ((n - 1) % 26)) + letters;
  return `$${letters}$${row + 1}`;
}

/** @returns {Promise<Cell[][]>} the filled part of the selection */
export function readSelection() {
  return Excel.run(async (context) => {
    const used = context.workbook.getSelectedRange().getUsedRangeOrNullObject(true).load(PLACE);
    await context.sync();
    if (used.isNullObject) throw new Error("Select the cells with the numbers first.");
    if (used.rowCount * used.columnCount > MOST_SELECTED) throw new Error("Select at most 1,000,000 cells.");
    const sheet = context.workbook.worksheets.getActiveWorksheet();
    const [bands] = await readBands(context, [{ sheet, area: areaOf(used) }], ["values"]);
    return bands.flatMap((band) => band.values);
  });
}
