/** @import { Column } from "../types.js" */
import catalogue from "../catalogue.js";
import { element } from "./dom.js";
import { select } from "./fields.js";

/** A desk's words, under their headings. A rarer term shows only where it is in use. @param {string} current */
function readings(current) {
  const offered = catalogue.readings.filter(({ group }) => group);
  const rare =
    catalogue.readings.find(({ term }) => term === current)?.title ?? (current || "Not understood");
  const known = current === "ignore" || offered.some(({ term }) => term === current);
  const choice = select([["ignore", "Carried along"]]);
  if (!known) choice.append(element("option", { value: current }, rare));
  for (const label of new Set(offered.map(({ group }) => group))) {
    const own = offered.filter(({ group }) => group === label);
    choice.append(
      element(
        "optgroup",
        { label },
        ...own.map(({ term, title }) => element("option", { value: term }, title)),
      ),
    );
  }
  choice.value = current;
  return choice;
}

/**
 * The top of a table of trades, with a drop-down over each column that says how it was read.
 * @param {Column[]} columns
 * @param {(column: Column, term: string) => void} remap
 */
export function columnsView(columns, remap) {
  const heads = columns.map((column) => {
    const choice = readings(column.term);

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
