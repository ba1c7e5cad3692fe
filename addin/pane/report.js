/** @import { Report, Table } from "../types.js" */
import { figure } from "./charts.js";
import { element } from "./dom.js";

/**
 * A report's parts, in the order that they are read.
 * @param {Report} report
 * @param {AbortSignal} gone
 * @param {boolean} picturesFirst whether the pictures are the point, and the tables repeat the form
 */
export function reportView(report, gone, picturesFirst) {
  const tables = picturesFirst ? [] : report.tables.filter(({ title }) => title !== "Terms").map(table);
  const plots = element("div", { class: "plots" }, ...report.plots.map((plot) => figure(plot, gone)));
  const words = [
    element("p", { class: "hint" }, report.summary),
    ...report.warnings.map((warning) => element("p", { class: "warning" }, warning)),
  ];
  const formula = report.formula ? [element("code", {}, report.formula)] : [];
  const title = element("h2", {}, report.title);
  return picturesFirst
    ? [title, ...formula, plots, ...words]
    : [title, ...tables.slice(0, 1), ...words, plots, ...tables.slice(1), ...formula];
}

/** @param {Table} spec */
function table({ title, header, cells }) {
  const shown = header.map((_, column) => column).filter((column) => cells.some((row) => row[column] !== ""));
  /** @param {number} column */
  const look = (column) => {
    if (cells.some((row) => typeof row[column] === "number")) return "number";
    return column > 1 && cells.some((row) => String(row[column]).length > 30) ? "words" : "";
  };
  const looks = header.map((_, column) => look(column));
  const head = element(
    "tr",
    {},
    ...shown.map((column) => element("th", { scope: "col", class: looks[column] }, header[column])),
  );
  const rows = cells.map((row) =>
    element("tr", {}, ...shown.map((column) => element("td", { class: looks[column] }, text(row[column])))),
  );
  return element(
    "div",
    { class: "scroll", tabindex: "0", role: "group", "aria-label": title },
    element(
      "table",
      {},
      element("caption", {}, title),
      element("thead", {}, head),
      element("tbody", {}, ...rows),
    ),
  );
}

/** @param {number | string} cell */
function text(cell) {
  if (typeof cell === "string") return cell;
  return cell !== 0 && Math.abs(cell) < 1e-3
    ? cell.toExponential(2)
    : cell.toLocaleString("en-US", { maximumFractionDigits: Math.abs(cell) < 1e4 ? 7 : 2 });
}
