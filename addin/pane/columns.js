/** @import { Column } from "../types.js" */
import catalogue from "../catalogue.js";
import { element } from "./dom.js";
import { select } from "./fields.js";

/**
 * The top of a table of trades, with a drop-down over each column that says how it was read.
 * @param {Column[]} columns
 * @param {(column: Column, term: string) => void} remap
 */
export function columnsView(columns, remap) {
  const heads = columns.map((column) => {
    const terms = [...new Set([column.term, "ignore", ...[...catalogue.columns].sort()])];
    const choice = select(
      terms.map((term) => [term, { "": "Not understood", ignore: "Carried along" }[term] ?? term]),
    );
    choice.setAttribute("aria-label", `Read ${column.header} as`);
    choice.setAttribute("aria-invalid", String(column.unclear));
    choice.addEventListener("change", () => remap(column, choice.value));
    return element("td", {}, choice);
  });
  const rows = columns[0].samples.map((_, r) =>
    element("tr", {}, ...columns.map(({ samples }) => element("td", {}, samples[r]))),
  );
  const title = "How each column was read";
  return element(
    "div",
    {},
    element("h3", {}, title),
    element(
      "div",
      { class: "scroll columns", tabindex: "0", role: "group", "aria-label": title },
      element(
        "table",
        {},
        element(
          "thead",
          {},
          element("tr", {}, ...heads),
          element("tr", {}, ...columns.map(({ header }) => element("th", { scope: "col" }, header))),
        ),
        element("tbody", {}, ...rows),
      ),
    ),
  );
}
