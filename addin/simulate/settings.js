/** @import { Term } from "../types.js" */
import { Fields } from "../pane/fields.js";

/** Enough for a first picture while the user is editing. */
const QUICK_TRIALS = 4096;

/** @param {string} name @param {string} fallback @param {string} help @param {string[]} [choices] @returns {Term} */
const term = (name, fallback, help, choices = []) => ({
  name,
  fallback,
  help,
  choices,
  kind: choices.length > 0 ? "CHOICE" : "NUMBER",
  required: false,
  unit: "",
});

/** The options of hqr simulate, as a form. */
export const settings = () =>
  new Fields("simulate").show([
    term("percentile", "", "The one to lead with, such as 90. A cost or a date leads with 80."),
    term("base", "", "The cell or amount that contingency is measured from, if not the result at rest."),
    term("trials", "65536", "How many times the workbook is worked out."),
    term("seed", "0", "The same seed gives the same figures."),
    term("sensitivity", "quick", "full adds each input's total share, and takes longer.", [
      "quick",
      "full",
      "none",
    ]),
    term("target", "", "Adds the chance of being below this to the statistics."),
    term("tolerance", "", "Adds trials until every mean is known to within this."),
    term("rows", "auto", "Whether like rows are each one trial, or together the model.", [
      "auto",
      "trials",
      "model",
    ]),
    term("method", "", "Such as sequence=lhs, to compare with a Latin hypercube."),
  ]);

/** Those of hqr optimize. */
export const searchSettings = () =>
  new Fields("optimize").show([
    term("trials", "", "How many measure the answer. HQR chooses by default."),
    term("seed", "0", "The same seed gives the same answer."),
  ]);

/** The same options for a first, short run. @param {[string, string][]} options @returns {[string, string][]} */
export const quickly = (options) => [
  ...options.filter(([name, value]) => name !== "trials" && name !== "tolerance" && value !== "full"),
  ["trials", String(QUICK_TRIALS)],
];
