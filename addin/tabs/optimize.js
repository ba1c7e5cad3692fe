/** @import { Model } from "../simulate/model.js" */
/** @import { Run } from "../pane/workspace.js" */

import { host } from "../excel/host.js";
import { EMPTY, setupForm } from "../optimize/setup-form.js";
import { keepInWorkbook, optionsOf } from "../optimize/setup.js";
import { solutionsView } from "../optimize/solutions.js";
import { button, element, folded, hint } from "../pane/dom.js";
import { field } from "../pane/fields.js";
import { recall, remember } from "../pane/storage.js";
import { openExample } from "../pane/templates.js";

import { Workspace } from "../pane/workspace.js";
import { searchSettings } from "../simulate/settings.js";

/** The best decision in the workbook that the Simulate tab has. */
export class OptimizeTab {
  picker = element("input", { type: "file", accept: ".xlsx,.xlsm,.xls" });
  place = element("div");
  suggestions = element("datalist", { id: "optimize-results" });
  about = hint("");
  settings = searchSettings();
  form = setupForm(EMPTY);
  /** @type {File | undefined} the one whose set-up is in the form */
  loaded;

  /** @param {Model} model */
  constructor(model) {
    this.model = model;
    this.place.append(...this.form.nodes);
    /** @type {Workspace} */
    this.space = new Workspace({
      inputs: [
        ...(host.excel
          ? []
          : [
              element(
                "div",
                { class: "drop" },
                field("Drop your workbook here, or choose one", this.picker),
                this.about,
              ),
            ]),
        this.place,
        this.suggestions,
        folded("Settings", this.settings.node),
      ],
      actions: [button("Find the best", () => this.space.form.requestSubmit(), "primary")],
      refresh: (run) => this.run(run),
      first: (run) => this.load(run),
    });
    this.space.after.append(
      element("h2", {}, "Example"),
      element(
        "div",
        { class: "offer" },
        button("What to order", () => openExample(this.space, this.picker, "order")),
        hint("Three products, a budget, and a floor under a bad season."),
      ),
    );
    this.picker.addEventListener("change", () => {
      if (!this.picker.files?.length) return;
      model.open(this.picker.files[0]);
      this.follow();
    });
  }

  /** Takes up a file that was chosen here, or on the Simulate tab. */
  follow() {
    if (this.model.file !== this.loaded) void this.space.open();
  }

  /** @param {Run} run */
  async load(run) {
    const { file } = this.model;
    this.loaded = file;
    this.space.display(() => [
      element("h2", {}, "What should you do?"),
      element(
        "ol",
        {},
        ...[
          "Say what is to be as high or as low as it can.",
          "Say which cells you can decide, and between what values.",
          "Add any limits, such as a budget or a floor under a bad case.",
        ].map((step) => element("li", {}, step)),
      ),
      element("p", {}, "A set-up of Solver's, or one that HQR kept in the workbook, is filled in for you."),
    ]);
    if (!host.excel && !file) return;
    this.about.textContent = `The workbook is ${file?.name}.`;
    const { setup } = await run(await this.model.job("optimize", [["deliver", "setup"]]));
    const typed = file && recall(`optimize.${file.name}`);
    this.form = setupForm(typed ? JSON.parse(typed) : setup.source ? setup : EMPTY);
    this.place.replaceChildren(...this.form.nodes);
    const { results } = await run(await this.model.screening());
    this.suggestions.replaceChildren(
      ...results.slice(0, 50).map(({ cell, name }) => element("option", { value: cell }, name)),
    );
  }

  /** @param {Run} run */
  async run(run) {
    const { space, model } = this;
    const setup = this.form.read();
    const options = optionsOf(setup);
    if (model.file) remember(`optimize.${model.file.name}`, JSON.stringify(setup));
    space.result.classList.add("stale");
    const { optimized, document } = await run(
      await model.job("optimize", [...options, ...this.settings.entries(), ["deliver", "page"]]),
    );
    /** @param {string} label @param {string} format */
    const exporter = (label, format) =>
      button(label, () =>
        space.exportWorkbook((deliver) => ({
          path: `reports/${document}?${new URLSearchParams({ deliver, format, name: model.file?.name ?? "model" })}`,
          method: "PUT",
          body: "",
        })),
      );
    space.display((gone) =>
      solutionsView(
        { ...optimized, warnings: [...model.doubts, ...optimized.warnings] },
        gone,
        [exporter("Export report", "xlsx"), exporter("Export as a web page", "html")],
        (work) => space.start(async () => space.say(await work())),
      ),
    );
    if (!host.excel) return;
    await keepInWorkbook(setup);
    space.status.textContent = "The set-up is kept in the workbook.";
  }
}
