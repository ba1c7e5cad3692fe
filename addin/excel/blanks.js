/** @import { Argument, Call, Cell, Term, WorksheetFunction } from "../types.js" */
import catalogue from "../catalogue.js";
import { holdsNoBlank } from "./formula.js";
import { onTheWeb } from "./host.js";
import { restorePercents } from "./percents.js";
import { SHEET_ROWS } from "./ranges.js";
import { survey } from "./range-survey.js";

/**
 * Desktop Excel sends a blank cell as 0. This gives the call with its blanks as null, and names the
 * arguments where that could not be settled, so that the engine refuses a 0 that matters.
 * @param {WorksheetFunction} declared
 * @param {Argument[]} given
 * @param {CustomFunctions.Invocation} invocation
 * @returns {Promise<Call>}
 */
export async function restoreBlanks(declared, given, invocation) {
  /** @type {number[]} */
  const unsure = [];
  const args = await Promise.all(
    given.map(async (argument, place) => {
      const sent = Array.isArray(argument) ? argument : [[argument]];
      const address = declared.arguments[place].kind === "TERMS" && invocation.parameterAddresses?.[place];
      const [known] = await Promise.all([
        withBlanks(sent, declared, place, invocation),
        address && restorePercents(sent, address),
      ]);
      if (!known) unsure.push(place);
      if (!Array.isArray(argument)) return (known ?? sent)[0][0];
      return known ? trimmed(known, (cell) => cell === null) : unsettled(sent, declared.arguments[place]);
    }),
  );
  return { function: declared.name, args, ...(unsure.length > 0 && { unsure_zeros: unsure }) };
}

/**
 * @param {Cell[][]} cells
 * @param {WorksheetFunction} declared
 * @param {number} place
 * @param {CustomFunctions.Invocation} invocation
 * @returns {Promise<Cell[][] | undefined>} undefined if a 0 among them may be a blank
 */
async function withBlanks(cells, declared, place, invocation) {
  if (!cells.some((row) => row.includes(0))) return cells;
  const { required, kind } = declared.arguments[place];
  // A SIM function stands in the user's own model, where a blank is 0 and reading the workbook may hang.
  if (declared.name.startsWith("SIM.") && required && !["RANGE", "TERMS"].includes(kind)) return cells;
  const address = invocation.parameterAddresses?.[place];
  if (address) return onTheWeb() ? cells : fromSheet(cells, address);
  if (declared.arguments[place].fallback === "0") return cells;
  const caller = invocation.address ? await survey(invocation.address) : undefined;
  const ours = catalogue.functions.map(({ name }) => name);
  return caller && holdsNoBlank(caller.formula, declared.name, place, ours) ? cells : undefined;
}

/**
 * A range of another shape, or with no value where Excel sent one, is not the argument's range.
 * @param {Cell[][]} cells changed in place, since a whole column is large
 * @param {string} address
 */
async function fromSheet(cells, address) {
  const range = await survey(address);
  if (!range || range.area.rows !== cells.length || range.area.columns !== cells[0].length) return undefined;
  if (cells.some((row, r) => row.some((cell, c) => cell && range.isBlank(r, c)))) return undefined;
  cells.forEach((row, r) => row.forEach((cell, c) => cell === 0 && range.isBlank(r, c) && (row[c] = null)));
  return cells;
}

/**
 * Among terms, a row or column of zeros means nothing either way. One of each is kept, for the last
 * name's value.
 * @param {Cell[][]} cells @param {Term} term
 */
function unsettled(cells, term) {
  if (term.kind === "TERMS") return trimmed(cells, (cell) => cell === null || cell === 0, 1);
  if (cells.length < SHEET_ROWS) return cells;
  throw new Error(
    `${term.name} is a whole column, whose blank cells HQR could not tell from zeros. Refer to the filled cells only.`,
  );
}

/**
 * Without the empty rows below and columns to the right. Those above and to the left stay, so that
 * an error counts its cell as the user does.
 * @param {Cell[][]} cells @param {(cell: Cell) => boolean} isEmpty @param {number} [spare]
 */
function trimmed(cells, isEmpty, spare = 0) {
  let [rows, columns] = [1, 1];
  cells.forEach((row, r) =>
    row.forEach((cell, c) => {
      if (isEmpty(cell)) return;
      rows = r + 1;
      columns = Math.max(columns, c + 1);
    }),
  );
  return cells.slice(0, rows + spare).map((row) => row.slice(0, columns + spare));
}
