/**
 * What HQR keeps in a workbook as defined names, such as HQR_Decision_2. Each is CHOOSE(1, cells, format, …), whose
 * references follow their cells. docs/stored-formats.md has the layout.
 */

const FORMAT = 1;
const ADDRESS = /^((?:'(?:[^']|'')+'|[^'!\s()]+)!)?(\$?[A-Z]{1,3}\$?\d+(?::\$?[A-Z]{1,3}\$?\d+)?)$/i;

/** @param {string} text */
export const quoted = (text) => `"${text.replaceAll('"', '""')}"`;

/**
 * @param {string} text @param {string} sheet with its "!", for an address that has none
 * @returns {string | undefined} a reference that means the same from any cell, if the text is an address
 */
export function fixed(text, sheet) {
  const [, own = sheet, cells] = ADDRESS.exec(text.trim()) ?? [];
  return (
    cells &&
    own + cells.replace(/\$?([A-Z]+)\$?(\d+)/gi, (_, column, row) => `$${column.toUpperCase()}$${row}`)
  );
}

/** @param {string[]} parts the cells, and then the details, each as a formula writes it */
export const formulaOf = ([cells, ...details]) => `=CHOOSE(1,${[cells, FORMAT, ...details]})`;

/**
 * Changes the names of some kinds. The new ones are added first, so that a fault loses nothing.
 * @param {string[]} kinds
 * @param {(sheet: string) => [kind: string, formula: string][]} entries is given the active sheet's name, with its "!"
 * @param {(name: string) => boolean} [replaces] which of the old ones go
 */
export const storeNames = (kinds, entries, replaces = () => true) =>
  Excel.run(async (context) => {
    const names = context.workbook.names.load("items/name");
    const active = context.workbook.getActiveCell().load("address");
    await context.sync();
    const pattern = new RegExp(`^HQR_(?:${kinds.join("|")})_(\\d+)$`, "i");
    const old = names.items.filter(({ name }) => pattern.test(name));
    let last = Math.max(0, ...old.map(({ name }) => Number(pattern.exec(name)?.[1])));
    for (const [kind, formula] of entries(active.address.replace(/[^!]*$/, "")))
      context.workbook.names.add(`HQR_${kind}_${++last}`, formula, "Kept by HQR, and edited in its pane.");
    await context.sync();
    old.filter(({ name }) => replaces(name)).forEach((name) => name.delete());
    await context.sync();
  });

/** @param {string} name */
export const removeName = (name) =>
  Excel.run(async (context) => {
    context.workbook.names.getItem(name).delete();
    await context.sync();
  });

/**
 * A name's formula in English notation. Desktop Excel gives it in the user's own, which shows in a semicolon
 * between arguments, or a decimal comma outside any brackets. The names of functions stay as they are, but for ours.
 * @param {{ name: string, formula: unknown }} named
 */
export function inEnglish({ name, formula }) {
  const literals = /"[^"]*"|'[^']*'|\[[^\]]*\]|\{[^}]*\}/g;
  let text = String(formula);
  if (/^HQR_/i.test(name)) text = text.replace(/^=[^(!]+\(1(?=[,;])/, "=CHOOSE(1");
  const bare = text.replace(literals, "");
  if (!bare.includes(";") && !/(?<![\w$:])\d+,\d/.test(bare.replace(/\(.*\)/, ""))) return text;
  return text.replace(new RegExp(`${literals.source}|[,;]`, "g"), (mark) =>
    mark.startsWith("{") ? arrayInEnglish(mark) : ({ ",": ".", ";": "," }[mark] ?? mark),
  );
}

/** With a decimal comma, a point or a backslash parts the columns. @param {string} array */
const arrayInEnglish = (array) =>
  array.replace(/"[^"]*"|[,.\\]/g, (mark) => ({ ",": ".", ".": ",", "\\": "," })[mark] ?? mark);

/** The cells and the details in one of our names. @param {{ name: string, formula: unknown }} named */
export function partsOf(named) {
  const parts = [""];
  let depth = 0;
  for (const token of inEnglish(named)
    .replace(/^=CHOOSE\(|\)$/g, "")
    .match(/"[^"]*"|'[^']*'|./gs) ?? []) {
    depth += Number("({".includes(token)) - Number(")}".includes(token));
    if (token === "," && depth === 0) parts.push("");
    else parts[parts.length - 1] += token;
  }
  return [parts[1] ?? "", ...parts.slice(3)];
}
