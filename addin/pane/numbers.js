/** @import { Cell, NumberStyle } from "../types.js" */

const DAY_MS = 86_400_000;
const DAY_ZERO = Date.UTC(1899, 11, 30);
const GROUPED = /^\s*[-+]?[1-9]\d{0,2}(,\d{3})+\s*$/;

/**
 * The engine cannot tell whether 1,250 has decimals. The browser's language can.
 * @param {string} text
 */
export const ungrouped = (text) =>
  GROUPED.test(text) && (1.5).toLocaleString().includes(".") ? text.replaceAll(",", "") : text;

const ZEROS = { k: 3, m: 6, b: 9 };

/**
 * @param {string} text as 2030-12-31 or 31 Dec 2030. 1/2/2030 could be either of two dates.
 * @returns {number} NaN if it is no such date
 */
function typedDate(text) {
  const [, day, month, year] = /^(\d\d?)[ -](\p{L}{3})\p{L}*[ -](\d{4}|\d\d)$/u.exec(text) ?? [];
  const place = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ").indexOf(month?.toLowerCase());
  const parts = day
    ? [year.padStart(4, "20"), place + 1, day]
    : /^(\d{4})[-/](\d\d?)[-/](\d\d?)$/.exec(text)?.slice(1);
  const [y, m, d] = (parts ?? []).map(Number);
  const date = new Date(Date.UTC(y, m - 1, d));
  return date.getUTCMonth() === m - 1 ? (date.getTime() - DAY_ZERO) / DAY_MS : NaN;
}

/** @param {string} text a number, perhaps in percent or as 9.3m, or a date @returns {number} NaN if it is not */
export function typedNumber(text) {
  const date = typedDate(text.trim());
  if (!Number.isNaN(date)) return date;
  const [, digits = "", unit = ""] =
    /^(.*?)(%|k|mn?|mm|million|bn?|billion)?$/i.exec(text.replace(/[\s\p{Sc}]/gu, "").replace("−", "-")) ??
    [];
  const plain = /,\d{3}\./.test(digits) ? digits.replaceAll(",", "") : ungrouped(digits).replace(",", ".");
  if (!/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(plain)) return NaN;
  const zeros =
    unit === "%" ? -2 : (ZEROS[/** @type {"k" | "m" | "b"} */ (unit.charAt(0).toLowerCase())] ?? 0);
  return zeros === 0 ? Number(plain) : Number((Number(plain) * 10 ** zeros).toPrecision(15));
}

/** @param {string} format a number format @returns {((value: number) => string) | undefined} where a plain number will not do */
export function writerOf(format) {
  const [percent, date] = [format.includes("%"), /[dy]/i.test(format.replace(/"[^"]*"|\[.*?\]|\\./g, ""))];
  return percent || date ? (value) => formatNumber(value, { percent, date, decimals: 3 }) : undefined;
}

/** @param {number} value @param {boolean} percent @returns {string} as a user would type it */
export const asTyped = (value, percent) =>
  `${Number((percent ? 100 * value : value).toPrecision(12))}${percent ? "%" : ""}`;

/** @param {number} value @param {NumberStyle} look */
export function formatNumber(value, { percent, date, decimals }) {
  if (date && Math.abs(value) < 3e6) return new Date(DAY_ZERO + value * DAY_MS).toISOString().slice(0, 10);
  const scaled = (percent ? 100 * value : value) + 0;
  const text =
    decimals === 0 && Math.abs(scaled) < 1
      ? brief(scaled)
      : scaled.toLocaleString("en-US", { maximumFractionDigits: decimals });
  return text + (percent ? "%" : "");
}

/** @param {number} value @param {number} [digits] */
export function brief(value, digits = 5) {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e15)) return Number(value.toPrecision(digits)).toExponential();
  const whole = Math.floor(Math.log10(size || 1)) + 1;
  return (value + 0).toLocaleString("en-US", { maximumSignificantDigits: Math.max(digits, whole) });
}

/** @param {string} text numbers as a spreadsheet copies them, or as a CSV holds them @returns {Cell[][]} */
export function pastedCells(text) {
  const lines = text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.replace(/^ +| +$/g, ""));
  // A comma separates columns only where nothing else does, and decimal points show it is no decimal mark.
  const commas = lines.some((line) => /\.\d*\s*,|,\s*-?\d{0,2}\.|, /.test(line));
  const separator = /[\t;]/.test(text) ? /[\t;]/ : commas ? /\s*,\s*/ : / +/;
  const rows = lines.map((line) => line.split(separator).map(ungrouped));
  // A header over one column may have spaces in it.
  if (rows.length > 1 && rows[1].length === 1)
    rows[0] = [/\p{L}{2}/u.test(lines[0]) ? lines[0] : rows[0]].flat();
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  return rows.map((row) => [...row, ...Array(width - row.length).fill("")]);
}
