import catalogue from "../catalogue.js";

import { button, checkbox, element, folded, hint } from "../pane/dom.js";
import { field, Fields, subjectsOf, termsText } from "../pane/fields.js";
import { exportTemplate } from "../pane/templates.js";
import { contentOf } from "../pane/upload.js";
import { Workspace } from "../pane/workspace.js";

/** Tables of trades, and the templates. */
export function filesTab() {
  const picker = element("input", { type: "file", accept: ".xlsx,.xlsm,.csv,.tsv,.txt" });
  const sheet = element("input", { name: "sheet", placeholder: "optional" });
  const method = new Fields("files").show(subjectsOf("method")[0].terms);
  const samples = checkbox("Export the samples behind each value");

  /** @param {string} deliver empty, to show the result */
  async function upload(deliver) {
    const file = picker.files?.[0];
    if (!file) throw new Error("Choose a table of trades first, or drop one here.");
    const body = await contentOf(file);
    const options = {
      deliver,
      sheet: sheet.value.trim(),
      method: termsText(method.entries()),
      samples: String(deliver !== "" && samples.box.checked),
    };
    return { path: `trades?${new URLSearchParams(options)}`, method: "PUT", body };
  }

  const templates = catalogue.templates.map(({ name, title, summary }) =>
    element(
      "div",
      { class: "offer" },
      button(title, () => exportTemplate(space, name)),
      hint(summary),
    ),
  );
  /** @type {Workspace} */
  const space = new Workspace({
    inputs: [
      element(
        "div",
        { class: "drop" },
        field("Drop a table of trades here (xlsx or CSV), or choose one", picker),
      ),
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
    ],
    refresh: async (run) => picker.files?.length && value(run),
  });
  space.after.append(element("h2", {}, "Templates"), ...templates);

  /** @param {import("../pane/workspace.js").Run} run */
  async function value(run) {
    space.result.classList.add("stale");
    space.show((await run(await upload(""))).report);
    space.reveal();
  }

  picker.addEventListener("change", () => space.refresh());
  return { space, picker };
}
