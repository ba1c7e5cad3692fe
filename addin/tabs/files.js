/** @import { Column } from "../types.js" */
import catalogue from "../catalogue.js";
import { host } from "../excel/host.js";
import { columnsView } from "../pane/columns.js";
import { button, checkbox, element, folded, hint } from "../pane/dom.js";
import { field, Fields, select, subjectsOf, termsText } from "../pane/fields.js";
import { exportTemplate } from "../pane/templates.js";
import { contentOf } from "../pane/upload.js";
import { Workspace } from "../pane/workspace.js";

/** Tables of trades, and the templates. */
export function filesTab() {
  const picker = element("input", { type: "file", accept: ".xlsx,.xlsm,.xls,.csv,.tsv,.txt" });
  const sheet = element("input", { name: "sheet", placeholder: "optional" });
  const date = element("input", { name: "date", type: "date" });
  const by = select([["", "Nothing"]]);
  by.name = "by";
  const method = new Fields("files").show(subjectsOf("method")[0].terms);
  const greeks = checkbox("Export each trade's Greeks");
  const samples = checkbox("Export the samples behind each value");
  /** @type {Map<string, string>} the user's readings, by the column's letter */
  const mapped = new Map();

  /** @param {string} deliver empty, to show the result @param {string} [format] */
  async function upload(deliver, format = "xlsx") {
    const file = picker.files?.[0];
    if (!file) throw new Error("Choose a table of trades first, or drop one here.");
    const query = new URLSearchParams({
      deliver,
      format,
      sheet: sheet.value.trim(),
      date: date.value,
      by: by.value,
      method: termsText(method.entries()),
      greeks: String(deliver !== "" && greeks.box.checked),
      samples: String(deliver !== "" && format === "xlsx" && samples.box.checked),
    });
    mapped.forEach((term, letter) => query.append("map", `column ${letter}=${term}`));
    return { path: `trades?${query}`, method: "PUT", body: await contentOf(file) };
  }

  /** @type {Workspace} */
  const space = new Workspace({
    inputs: [
      element(
        "div",
        { class: "drop" },
        field("Drop a table of trades here (xlsx or CSV), or choose one", picker),
      ),
      element(
        "div",
        { class: "fields" },
        field("Valuation date", date, { help: "Expiry dates count from it. Blank means today." }),
        field("Total by", by, { help: "A column, such as Counterparty." }),
      ),
      greeks.node,
      folded(
        "Sheet and method",
        element(
          "div",
          { class: "fields" },
          field("Sheet", sheet, { help: "The sheet to read, if several hold trades." }),
        ),
        method.node,
        samples.node,
      ),
    ],
    actions: [
      button("Value the table", () => space.start(value), "primary"),
      button("Export workbook", () => space.exportWorkbook(upload)),
      ...(host.excel
        ? []
        : [button("Export CSV", () => space.exportWorkbook((deliver) => upload(deliver, "csv")))]),
    ],
    refresh: async (run) => picker.files?.length && value(run),
  });
  space.after.append(
    element("h2", {}, "Templates"),
    ...catalogue.templates.map(({ name, title, summary }) =>
      element(
        "div",
        { class: "offer" },
        button(title, () => exportTemplate(space, name)),
        hint(summary),
      ),
    ),
  );

  /** @param {import("../pane/workspace.js").Run} run */
  async function value(run) {
    space.result.classList.add("stale");
    const { report, columns } = await run(await upload(""));
    const scrolled = space.result.querySelector(".columns")?.scrollLeft ?? 0;
    const many = report.plots.length === 0;
    // A long list of trades comes last. One total alone is the headline already.
    const [values, ...totals] = report.tables;
    space.show(
      many ? { ...report, tables: [...totals.filter(({ cells }) => cells.length > 1), values] } : report,
    );
    const view = columnsView(columns, remap);
    if (many) [...space.result.querySelectorAll(".scroll")].at(-1)?.before(view);
    else space.result.append(view);
    const unclear = view.querySelector("[aria-invalid=true]")?.closest("td");
    view.lastElementChild?.scrollTo(unclear?.offsetLeft ?? scrolled, 0);
    const chosen = by.value;
    by.replaceChildren(
      by.options[0],
      ...columns.map(({ letter, header }) => element("option", { value: `column ${letter}` }, header)),
    );
    by.value = chosen;
    if (mapped.size === 0) space.reveal();
  }

  /** @param {Column} column @param {string} term */
  function remap({ letter }, term) {
    mapped.set(letter, term);
    void space.refresh();
  }

  /** Another table's columns need not be where this one's were. */
  function startAfresh() {
    mapped.clear();
    by.replaceChildren(by.options[0]);
  }

  picker.addEventListener("change", () => {
    startAfresh();
    void space.refresh();
  });
  sheet.addEventListener("input", startAfresh);
  [by, date].forEach((control) => control.addEventListener("change", () => space.refresh()));
  return { space, picker };
}
