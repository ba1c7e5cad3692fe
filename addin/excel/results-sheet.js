/**
 * Puts a simulation's figures on a sheet. A hidden name holds the cells that were written and a digest
 * of them. They are written again only if they are as they were left; otherwise a new sheet is made. An
 * output keeps its row, so that a formula which refers to it never comes to mean another.
 *
 * @import { Cell, Output, Simulated } from "../types.js"
 */
import { PLACE } from "./ranges.js";

const RECORD = /^HQR_Results_(\d+)$/i;
const LABELS = ["Output", "Cell", "Scenario"];
/** A note, then the header. */
const TOP_ROWS = 2;
/** Those of 0.2.0. Later ones are added on their right, where there is room. */
const FIRST_COLUMNS = 18;
const MISSING = "=NA()";

/** An apostrophe keeps a label from being read as a formula, a number or a date. @param {Cell} text */
const asText = (text) => (text === "" ? "" : `'${text}`);

/** @param {Cell[][]} cells */
async function digest(cells) {
  const bytes = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(JSON.stringify(cells)));
  return btoa(String.fromCharCode(...new Uint8Array(bytes)));
}

/**
 * Earlier rows first. An output is known by its name and cell, or by a name that no other has.
 * @param {Cell[][]} earlier @param {Output[]} outputs
 * @returns {{ labels: Cell[], output?: Output }[]}
 */
function arrange(earlier, outputs) {
  const waiting = new Set(outputs);
  /** @param {Output} output */
  const labelsOf = ({ name, cell, scenario }) => [name, cell, scenario];
  const kept = earlier.map(([name, cell, scenario]) => {
    const alike = outputs.filter((own) => own.name === name && own.scenario === scenario);
    const alone =
      name !== "" &&
      alike.length === 1 &&
      earlier.filter((row) => row[0] === name && row[2] === scenario).length === 1;
    const output = alike.find((own) => (own.cell === cell || alone) && waiting.delete(own));
    return { labels: output ? labelsOf(output) : [name, cell, scenario], output };
  });
  return [...kept, ...[...waiting].map((output) => ({ labels: labelsOf(output), output }))];
}

/**
 * The last results, if they are untouched and have room to grow.
 * @param {Excel.RequestContext} context @param {Excel.NamedItem | undefined} record @param {Simulated} view
 */
async function reusable(context, record, view) {
  if (!record) return undefined;
  const range = record.getRangeOrNullObject().load([...PLACE, "values", "formulas"]);
  await context.sync();
  if (range.isNullObject || range.columnCount > LABELS.length + view.columns.length) return undefined;
  if (range.columnCount < LABELS.length + FIRST_COLUMNS) return undefined;
  const rows = arrange(range.values.slice(TOP_ROWS), view.outputs);
  const sheet = range.worksheet.load("name");
  const more = TOP_ROWS + rows.length - range.rowCount;
  const below = sheet
    .getRangeByIndexes(
      range.rowIndex + range.rowCount,
      range.columnIndex,
      Math.max(1, more),
      range.columnCount,
    )
    .getUsedRangeOrNullObject(true);
  const beside = sheet
    .getRangeByIndexes(
      range.rowIndex,
      range.columnIndex + range.columnCount,
      TOP_ROWS + rows.length,
      Math.max(1, LABELS.length + view.columns.length - range.columnCount),
    )
    .getUsedRangeOrNullObject(true);
  await context.sync();
  const intact = (await digest(range.formulas)) === record.comment && (more === 0 || below.isNullObject);
  const had = range.columnCount - LABELS.length;
  const columns = beside.isNullObject ? view.columns : view.columns.slice(0, had);
  return intact
    ? {
        sheet,
        rows,
        columns,
        had,
        top: range.rowIndex,
        left: range.columnIndex,
        styled: range.rowCount - TOP_ROWS,
      }
    : undefined;
}

/** @param {Excel.WorksheetCollection} sheets loaded @param {Simulated} view */
function fresh(sheets, view) {
  const taken = new Set(sheets.items.map(({ name }) => name.toLowerCase()));
  let name = "HQR results";
  for (let n = 2; taken.has(name.toLowerCase()); n++) name = `HQR results ${n}`;
  return {
    sheet: sheets.add(name).load("name"),
    rows: arrange([], view.outputs),
    columns: view.columns,
    had: 0,
    top: 0,
    left: 0,
    styled: 0,
  };
}

/** @param {Simulated} view @returns {Promise<string>} what was done */
export const writeResults = (view) =>
  Excel.run(async (context) => {
    const names = context.workbook.names.load("items/name,items/comment");
    const sheets = context.workbook.worksheets.load("items/name");
    await context.sync();
    const last = Math.max(0, ...names.items.map(({ name }) => Number(RECORD.exec(name)?.[1] ?? 0)));
    const record = names.items.find(({ name }) => RECORD.exec(name)?.[1] === String(last));
    const old = await reusable(context, record, view);
    const { sheet, rows, columns, had, top, left, styled } = old ?? fresh(sheets, view);
    const header = [...LABELS, ...columns];
    const note = [
      `HQR wrote these on ${new Date().toLocaleString()}. They do not follow the model: write them again after a change.`,
      ...view.warnings,
    ].join(" ");
    const range = sheet.getRangeByIndexes(top, left, TOP_ROWS + rows.length, header.length);
    range.formulas = [
      header.map((_, column) => (column === 0 ? asText(note) : "")),
      header.map(asText),
      ...rows.map(({ labels, output }) => [
        ...labels.map(asText),
        ...columns.map((_, column) =>
          typeof output?.row[column] === "number" ? output.row[column] : MISSING,
        ),
      ]),
    ];
    /** Formats the cells from a row and a column on. The rest keep what the user gave them. @param {number} row @param {number} column */
    const style = (row, column) => {
      if (row === rows.length || column === columns.length) return;
      sheet.getRangeByIndexes(
        top + TOP_ROWS + row,
        left + LABELS.length + column,
        rows.length - row,
        columns.length - column,
      ).numberFormat = rows
        .slice(row)
        .map(({ output }) => columns.map((_, i) => output?.formats[i] ?? "General").slice(column));
    };
    style(styled, 0);
    if (had < columns.length) {
      style(0, had);
      const first = old ? LABELS.length + had : 0;
      sheet.getRangeByIndexes(top + 1, left + first, 1, header.length - first).format.font.bold = true;
      sheet
        .getRangeByIndexes(top + 1, left + first, 1 + rows.length, header.length - first)
        .format.autofitColumns();
    }

    range.load("formulas");
    await context.sync();
    if (old) record?.delete();
    context.workbook.names.add(
      `HQR_Results_${old ? last : last + 1}`,
      range,
      await digest(range.formulas),
    ).visible = false;
    sheet.activate();
    await context.sync();
    const spared =
      record && !old ? " The earlier results were changed or have no room, and are left as they are." : "";
    return `${old ? "Updated the results on" : "Put the results on"} the sheet “${sheet.name}”.${spared}`;
  });
