/** @import { Cell } from "../types.js" */
import { askToOverwrite } from "../pane/dom.js";
import { inNamespace } from "./host.js";
import {
  areaOf,
  CELLS_A_REQUEST,
  columnName,
  PLACE,
  rangeAt,
  readBands,
  selectedAreas,
  SHEET_COLUMNS,
  SHEET_ROWS,
} from "./ranges.js";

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
const address = (row, column) => `$${columnName(column)}$${row + 1}`;

/**
 * The filled part of the selection. Areas on the same rows are put side by side, and others one under another.
 * @returns {Promise<Cell[][]>}
 */
export function readSelection() {
  return Excel.run(async (context) => {
    const parts = (await selectedAreas(context)).map(({ address }) =>
      rangeAt(context, address).getUsedRangeOrNullObject(true).load(PLACE),
    );
    await context.sync();
    const areas = parts.filter((used) => !used.isNullObject).map(areaOf);
    if (areas.length === 0) throw new Error("Select the cells with the numbers first.");
    if (areas.reduce((sum, { rows, columns }) => sum + rows * columns, 0) > MOST_SELECTED)
      throw new Error("Select at most 1,000,000 cells.");
    const sheet = context.workbook.worksheets.getActiveWorksheet();
    const read = await readBands(
      context,
      areas.map((area) => ({ sheet, area })),
      ["values"],
    );
    const grids = read.map((bands) => bands.flatMap((band) => band.values));
    if (areas.every(({ top, rows }) => top === areas[0].top && rows === areas[0].rows))
      return grids[0].map((_, r) => grids.flatMap((grid) => grid[r]));
    const width = Math.max(...areas.map(({ columns }) => columns));
    return grids.flat().map((row) => [...row, ...Array(width - row.length).fill("")]);
  });
}
