/** @typedef {{ top: number, left: number, rows: number, columns: number }} Area */

export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;
/** Keeps each request and answer well under the web's 5 MB. */
export const CELLS_A_REQUEST = 50_000;
export const PLACE = ["rowIndex", "columnIndex", "rowCount", "columnCount"];

/**
 * The range at an address as Excel gives it to a function, such as 'Bob''s book'!A1:B9.
 * @param {Excel.RequestContext} context
 * @param {string} address
 */
export const rangeAt = (context, address) =>
  sheetAt(context, address).getRange(address.slice(address.lastIndexOf("!") + 1));

/** @param {Excel.RequestContext} context @param {string} address */
export function sheetAt(context, address) {
  const sheet = address.slice(0, address.lastIndexOf("!"));
  return context.workbook.worksheets.getItem(
    sheet.replace(/^'(.*)'$/s, (_, name) => name.replaceAll("''", "'")),
  );
}

/** @param {Excel.Range} range with its PLACE loaded @returns {Area} */
export const areaOf = (range) => ({
  top: range.rowIndex,
  left: range.columnIndex,
  rows: range.rowCount,
  columns: range.columnCount,
});

/**
 * Reads ranges in bands of rows. Small ones share a request.
 * @param {Excel.RequestContext} context
 * @param {{ sheet: Excel.Worksheet, area: Area }[]} ranges
 * @param {string[]} properties
 * @returns {Promise<Excel.Range[][]>} each range's bands, loaded
 */
export async function readBands(context, ranges, properties) {
  const read = [];
  let asked = 0;
  for (const { sheet, area } of ranges) {
    const { top, left, rows, columns } = area;
    const step = Math.max(1, Math.floor(CELLS_A_REQUEST / properties.length / columns));
    const bands = [];
    for (let first = 0; first < rows; first += step) {
      const height = Math.min(step, rows - first);
      const cells = height * columns * properties.length;
      if (asked + cells > CELLS_A_REQUEST) {
        await context.sync();
        asked = 0;
      }
      asked += cells;
      bands.push(sheet.getRangeByIndexes(top + first, left, height, columns).load(properties));
    }
    read.push(bands);
  }
  await context.sync();
  return read;
}

/**
 * Each area of the selection. Excel's own getSelectedRange fails where there are several.
 * @param {Excel.RequestContext} context
 * @returns {Promise<{ address: string, area: Area }[]>}
 */
export async function selectedAreas(context) {
  const areas = context.workbook
    .getSelectedRanges()
    .areas.load(["address", ...PLACE].map((name) => `items/${name}`).join());
  await context.sync();
  return areas.items.map((range) => ({ address: range.address, area: areaOf(range) }));
}

/** The areas in an address such as Plan!B2:B9,'A, B'!C1. @param {string} address */
export const areasIn = (address) =>
  address
    .replace(/^\s*\((.*)\)\s*$/, "$1")
    .match(/(?:'[^']*'|[^,])+/g)
    ?.map((area) => area.trim()) ?? [];

/** Each cell's address, along the rows. @param {string} address of one area, with its sheet */
export function cellsIn(address) {
  const mark = address.lastIndexOf("!") + 1;
  const [first, last = first] = address
    .slice(mark)
    .split(":")
    .map((corner) => ({
      row: Number(/\d+/.exec(corner)?.[0]),
      column: [...corner.replace(/[^A-Z]/g, "")].reduce((n, c) => 26 * n + c.charCodeAt(0) - 64, 0) - 1,
    }));
  const cells = [];
  for (let row = first.row; row <= last.row; row++)
    for (let column = first.column; column <= last.column; column++)
      cells.push(address.slice(0, mark) + columnName(column) + row);
  return cells;
}

/** @param {number} column from 0 @returns {string} */
export const columnName = (column) =>
  (column < 26 ? "" : columnName(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
