import { areaOf, PLACE, readBands } from "./ranges.js";
import { inEnglish } from "./stored-names.js";

const MOST_CELLS = 1_000_000;
const DAY_2000_FROM_1904 = 35_064;
const NAMES = "items/name,items/formula";

/** The workbook, read cell by cell, as the JSON that the engine's Snapshot reads. */
export function snapshot() {
  return Excel.run({ delayForCellEdit: true }, async (context) => {
    const { workbook } = context;
    const sheets = workbook.worksheets.load("items/name,items/visibility");
    const names = workbook.names.load(NAMES);
    const iteration = workbook.application.iterativeCalculation.load("enabled,maxIteration,maxChange");
    // The date system is no property of a released API, but shows in a date's number.
    const day = workbook.functions.date(2000, 1, 1).load("value");
    await context.sync();
    const parts = sheets.items.map((sheet) => ({
      sheet,
      used: sheet.getUsedRangeOrNullObject(true).load(PLACE),
      names: sheet.names.load(NAMES),
      tables: sheet.tables.load("items/name,items/showHeaders,items/showTotals"),
    }));
    await context.sync();
    const size = parts.reduce(
      (sum, { used }) => sum + (used.isNullObject ? 0 : used.rowCount * used.columnCount),
      0,
    );
    if (size > MOST_CELLS)
      throw new Error(
        "Excel would not hand over this workbook, and it is too large to read cell by cell. Save it, and drop it on HQR's page in a browser.",
      );
    const read = [];
    for (const { sheet, used, names, tables } of parts) {
      read.push({
        name: sheet.name,
        hidden: sheet.visibility !== Excel.SheetVisibility.visible,
        names: listed(names),
        tables: await tablesOf(context, tables),
        cells: used.isNullObject ? [] : await cellsOf(context, sheet, areaOf(used)),
      });
    }
    return new Blob([
      JSON.stringify({
        hqrSnapshot: 1,
        from1904: day.value === DAY_2000_FROM_1904,
        iteration,
        names: listed(names),
        sheets: read,
      }),
    ]);
  });
}

/** @param {Excel.NamedItemCollection} names */
const listed = (names) => names.items.map((named) => ({ name: named.name, formula: inEnglish(named) }));

/** @param {Excel.RequestContext} context @param {Excel.TableCollection} tables */
async function tablesOf(context, tables) {
  const asked = tables.items.map((table) => ({
    table,
    range: table.getRange().load("address"),
    columns: table.columns.load("items/name"),
  }));
  await context.sync();
  return asked.map(({ table, range, columns }) => ({
    name: table.name,
    range: range.address.slice(range.address.lastIndexOf("!") + 1),
    headers: table.showHeaders,
    totals: table.showTotals,
    columns: columns.items.map(({ name }) => name),
  }));
}

/** @param {Excel.RequestContext} context @param {Excel.Worksheet} sheet @param {import("./ranges.js").Area} area */
async function cellsOf(context, sheet, area) {
  const [bands] = await readBands(context, [{ sheet, area }], ["values", "formulas", "numberFormat"]);
  const values = bands.flatMap((band) => band.values);
  const formats = bands.flatMap((band) => band.toJSON().numberFormat ?? []);
  return bands
    .flatMap((band) => band.formulas)
    .flatMap((row, r) =>
      row.flatMap((formula, c) => {
        const value = values[r][c];
        if (value === "" && formula === "") return [];
        // Text that starts with = is its own formula. A spilt cell has none.
        const computed = formula === "" || (formula !== value && String(formula).startsWith("="));
        return [[area.top + r, area.left + c, value, formats[r][c], ...(computed ? [formula] : [])]];
      }),
    );
}
