/** Distributions and correlations that are kept in the open workbook's names, beside ordinary cells. */
import { jsonJob, runJob } from "../api.js";
import { areasIn, rangeAt } from "./ranges.js";
import { partsOf, storeNames } from "./stored-names.js";

/** @typedef {{ name: string, cell: string, formula: string, matrix?: string }} Stored */

const STORED = /^HQR_(Input|Correlation)_\d+$/i;
/** True in every language, and no rule that a person would write. */
const OUR_RULE = '="HQR"="HQR"';
const TINT = "#FFE9A8";

/** @returns {Promise<Stored[]>} each as the SIM formula that means the same */
export const listStored = () =>
  Excel.run({ delayForCellEdit: true }, async (context) => {
    const names = context.workbook.names.load("items/name,items/formula");
    await context.sync();
    return names.items
      .filter(({ name }) => STORED.test(name))
      .map((named) => {
        const [cells, ...details] = partsOf(named).map((part) =>
          part.replace(/'[^']*'|\$/g, (mark) => (mark === "$" ? "" : mark)),
        );
        const cell = areasIn(cells).join(",");
        const sheet = /^.*?!/.exec(cell)?.[0] ?? "";
        const [first = "", ...rest] = details.map((part) =>
          part === '""' ? "" : part.startsWith(sheet) ? part.slice(sheet.length) : part,
        );
        return /Input/i.test(named.name)
          ? { name: named.name, cell, formula: `=SIM.${first.slice(1, -1)}(${rest})` }
          : { name: named.name, cell, formula: `Rank correlations ${first}`, matrix: first };
      });
  });

/**
 * Keeps a SIM formula for some cells, in place of any that they had.
 * @param {"Input" | "Correlation"} kind @param {{ cell: string, formula: string }[]} entries
 */
export async function keep(kind, entries) {
  const old = (await listStored()).filter((own) => entries.some(({ cell }) => cell === own.cell));
  /** @type {[string, string][]} */
  const named = [];
  for (const { cell, formula } of entries) {
    const job = jsonJob({ task: "keep", cell, formula });
    named.push([kind, (await runJob(job, new AbortController().signal, () => {})).formula]);
  }
  await storeNames(
    [kind],
    () => named,
    (name) => old.some((own) => own.name === name),
  );
}

/**
 * Tints some cells with a conditional format, which leaves their own colours alone, and takes away every earlier tint.
 * @param {string[]} addresses
 */
export const highlight = (addresses) =>
  Excel.run(async (context) => {
    const sheets = context.workbook.worksheets.load("items/name");
    await context.sync();
    const lists = sheets.items.map((sheet) =>
      sheet.getRange().conditionalFormats.load("items/id,items/type"),
    );
    await context.sync();
    const rules = lists
      .flatMap(({ items }) => items.filter(({ type }) => type === "Custom"))
      .map((format) => ({ format, rule: format.custom.rule.load("formula") }));
    await context.sync();
    // Last first, since Excel numbers them afresh after each.
    rules.reverse().forEach(({ format, rule }) => rule.formula === OUR_RULE && format.delete());
    for (const address of addresses.filter((own) => !own.includes("#"))) {
      const { custom } = rangeAt(context, address).conditionalFormats.add("Custom");
      custom.rule.formula = OUR_RULE;
      custom.format.fill.color = TINT;
    }
    await context.sync();
  });
