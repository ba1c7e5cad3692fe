/** @import { Fix, Report } from "../types.js" */
import { inNamespace } from "../excel/host.js";
import { figure } from "./charts.js";
import { actions, button, copyButton, element, hint, warning } from "./dom.js";
import { table } from "./table.js";

/** These repeat the form, or its drop-downs. */
const REPEATED = ["Terms", "Parameters", "How each column was read"];

/**
 * A report's parts, in the order that they are read: the answer, what qualifies it, and the rest.
 * @param {Report} report
 * @param {AbortSignal} gone
 * @param {(fix: Fix) => void} apply
 */
export function reportView(report, gone, apply) {
  const { answer, detail } = report.headline;
  const tables = report.tables.filter(({ title }) => !REPEATED.includes(title)).map(table);
  const plots = element("div", { class: "plots" }, ...report.plots.map((plot) => figure(plot, gone)));
  const fixes = report.fixes.map((fix) => button(fix.label, () => apply(fix), "primary"));
  return [
    element("h2", {}, report.title),
    ...(answer ? [headline(answer), element("p", {}, detail)] : []),
    ...(report.formula ? [formulaView(report.formula)] : []),
    ...report.warnings.map((text) => warning(text)),
    ...(fixes.length > 0 ? [actions(...fixes)] : []),
    ...(report.plots.length > 0
      ? [element("div", { class: "tables" }, ...tables.slice(0, 3)), hint(report.summary)]
      : [hint(report.summary), ...tables.slice(0, 3)]),
    plots,
    ...tables.slice(3),
  ];
}

/** Large, with any error after it in smaller type. @param {string} answer */
export function headline(answer) {
  const [value, reach] = answer.split(" ± ");
  return element(
    "p",
    { class: /\d/.test(value) ? "answer" : "answer worded" },
    value,
    ...(reach ? [" ", element("small", {}, `± ${reach}`)] : []),
  );
}

/** @param {string} formula */
export function formulaView(formula) {
  const text = inNamespace(formula);
  return element(
    "div",
    { class: "formula" },
    element("code", {}, text),
    copyButton("Copy formula", () => text),
  );
}
