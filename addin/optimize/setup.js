/** @import { Measure, Setup } from "../types.js" */
import { areasIn } from "../excel/ranges.js";
import { fixed, formulaOf, quoted, storeNames } from "../excel/stored-names.js";

/** @param {Measure} measure */
const textOf = ({ statistic, subject }) =>
  statistic === "loss" ? `mean(${subject}<0)` : statistic ? `${statistic}(${subject})` : subject;

/** @param {Setup["decisions"]} decisions */
const byArea = (decisions) =>
  decisions.flatMap((decision) => areasIn(decision.cells).map((cells) => ({ ...decision, cells })));

/** A set-up as the options of hqr optimize. @param {Setup} setup @returns {[string, string][]} */
export function optionsOf({ sense, goal, decisions, limits }) {
  if (!goal.subject) throw new Error("Give the cell of the goal first.");
  if (decisions.length === 0) throw new Error("Give at least one cell to change.");
  const blank = limits.find(({ limit }) => !limit);
  if (blank) throw new Error(`Give the limit for ${blank.measure.subject}, or remove it.`);
  if (limits.filter(({ until }) => until).length > 1) throw new Error("Only one limit can make a frontier.");
  const options = [
    /^m..imize$/.test(sense) ? [sense, textOf(goal)] : ["minimize", `ABS(${textOf(goal)}-${sense})`],
    ...byArea(decisions).map(({ cells, low, high, step }) => [
      "change",
      `${cells}=${low}..${high}${step && ` step ${step}`}`,
    ]),
    ...limits.map(({ measure, relation, limit, until }) => [
      until ? "frontier" : "subject-to",
      textOf(measure) + relation + limit + (until && `..${until}`),
    ]),
  ];
  return /** @type {[string, string][]} */ (options);
}

/** Keeps it in the open workbook, in place of any other. @param {Setup} setup */
export const keepInWorkbook = ({ sense, goal, decisions, limits }) =>
  storeNames(["Goal", "Decision", "Limit"], (sheet) => {
    /** A number, a reference, or else text. @param {string} text */
    const part = (text) => (/^-?\d+(\.\d+)?$/.test(text) ? text : (fixed(text, sheet) ?? quoted(text)));
    /** @param {string} kind @param {string[]} parts @returns {[string, string]} */
    const entry = (kind, ...parts) => [kind, formulaOf(parts)];
    return [
      entry("Goal", part(goal.subject), quoted(sense), quoted(goal.statistic)),
      ...byArea(decisions).map(({ cells, low, high, step }) =>
        entry("Decision", ...[cells, low, high, step].map(part)),
      ),
      ...limits.map(({ measure, relation, limit, until }) =>
        entry(
          "Limit",
          part(measure.subject),
          quoted(measure.statistic),
          quoted(relation),
          part(limit),
          part(until),
        ),
      ),
    ];
  });
