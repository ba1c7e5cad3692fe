/** Outputs are marked with defined names, which follow their cells and leave their formulas alone. */

import { rangeAt, selectedAreas } from "./ranges.js";

const MARK = /^HQR_Output_(\d+)$/i;

/** @param {Excel.RequestContext} context */
async function marksIn(context) {
  const names = context.workbook.names.load("items/name,items/formula");
  await context.sync();
  return names.items
    .filter(({ name }) => MARK.test(name))
    .map(({ name, formula }) => ({
      name,
      cell: String(formula)
        .slice(1)
        .replace(/\$(?=[^!]*$)/g, ""),
    }));
}

export const listMarks = () => Excel.run({ delayForCellEdit: true }, marksIn);

/** @param {string[]} [cells] the selection, unless they are given @returns {Promise<string[]>} those that are now marked */
export const markOutputs = (cells) =>
  Excel.run(async (context) => {
    const areas = (cells ?? (await selectedAreas(context)).map(({ address }) => address)).map((address) => ({
      address,
      used: rangeAt(context, address).getUsedRangeOrNullObject(true),
    }));

    const marks = await marksIn(context);
    const filled = areas.filter(({ used }) => !used.isNullObject).map(({ address }) => address);
    if (filled.length === 0) throw new Error("Select the cell with the result first.");
    let last = Math.max(0, ...marks.map(({ name }) => Number(MARK.exec(name)?.[1])));
    for (const address of filled.filter((own) => !marks.some(({ cell }) => cell === own)))
      context.workbook.names.add(
        `HQR_Output_${++last}`,
        rangeAt(context, address),
        "An output of HQR's simulation.",
      );
    await context.sync();
    return filled;
  });
