/** @import { Input, Interim, Joint, Simulated } from "../types.js" */
/** @import { Stored } from "../excel/stored-inputs.js" */
/** @import { Run } from "../pane/workspace.js" */
import { EngineError } from "../api.js";
import catalogue from "../catalogue.js";
import { selectCells, watch } from "../excel/cells.js";
import { host } from "../excel/host.js";
import { markOutputs } from "../excel/output-names.js";
import { writeResults } from "../excel/results-sheet.js";
import { keep } from "../excel/stored-inputs.js";
import { actions, button, checkbox, element, folded, hint } from "../pane/dom.js";
import { field } from "../pane/fields.js";
import { openExample } from "../pane/templates.js";

import { Workspace } from "../pane/workspace.js";
import { choicesView } from "../simulate/choices.js";
import { correlationForm } from "../simulate/correlate.js";
import { defineInCopy, defineInSheet } from "../simulate/define-input.js";
import { resultPicker, screeningView } from "../simulate/screening.js";
import { Model } from "../simulate/model.js";
import { Results } from "../simulate/results.js";
import { quickly, settings } from "../simulate/settings.js";

/** Lets a paste or a fill finish, and Excel recalculate. */
const EDITING_MS = 200;

/** The user's own workbook, simulated: the open one in Excel, and a dropped one in a browser. */
export class SimulateTab {
  model = new Model();
  results = new Results();
  settings = settings();
  picker = element("input", { type: "file", accept: ".xlsx,.xlsm,.xls" });
  live = checkbox("Run again after each edit");
  watching = new AbortController();
  /** Whether the gallery or the screening is on show, which an edit must not sweep away. */
  sidetracked = false;
  editing = 0;

  /** @param {(file: File) => void} valueTable takes a file that turns out to be a table of trades */
  constructor(valueTable) {
    this.valueTable = valueTable;
    /** @type {Workspace} */
    this.space = new Workspace({
      inputs: host.excel
        ? []
        : [element("div", { class: "drop" }, field("Drop your workbook here, or choose one", this.picker))],
      actions: [
        button(host.excel ? "Simulate this workbook" : "Simulate", () => this.simulate(), "primary"),
        button("Add a distribution", () => this.define()),
        host.excel
          ? button("Mark as output", () => this.mark())
          : button("Choose a result", () => this.pick()),
        ...(host.excel
          ? [button("Correlate", () => this.correlate()), button("What moves a result?", () => this.pick())]
          : []),
      ],
      refresh: (run) => this.run(run, this.settings.entries()),
      first: async () => this.welcome(),
    });
    this.space.error.before(
      ...(host.excel ? [this.live.node] : []),
      choicesView(this.model, {
        edit: (stored) => (stored.matrix ? this.correlate(stored) : this.edit(stored)),
        save: () => this.save(),
        attempt: (work) => this.space.start(work),
      }),
      folded("Settings", this.settings.node),
    );
    this.space.after.append(
      element("h2", {}, "Examples"),
      ...catalogue.templates
        .filter(({ model }) => model)
        .map(({ name, title, summary }) =>
          element(
            "div",
            { class: "offer" },
            button(title, () => openExample(this.space, this.picker, name)),
            hint(summary),
          ),
        ),
    );
    this.picker.addEventListener("change", () => {
      if (!this.picker.files?.length) return;
      this.model.open(this.picker.files[0]);
      void this.simulate();
    });
    this.model.addEventListener("open", () => (this.results = new Results()));
    this.model.addEventListener("change", () => this.dim());
    this.live.box.addEventListener("change", () => this.follow());
  }

  /** Shows that any figures on show are out of date. */
  dim() {
    if (this.space.result.querySelector(".sentences")) this.space.result.classList.add("stale");
  }

  welcome() {
    const steps = host.excel
      ? [
          "Select an uncertain number, and press Add a distribution.",
          "Select a result, and press Mark as output.",
          "Press Simulate this workbook.",
        ]
      : [
          "Drop a workbook here. It stays on this computer, and is never changed.",
          "Pick a result, and give a range to the numbers that move it.",
          "See its range, its chance of a loss, and what drives it.",
        ];
    this.space.display(() => [
      element("h2", {}, "How wrong could your model be?"),
      element("ol", {}, ...steps.map((step) => element("li", {}, step))),
      element("p", {}, "A model that uses RAND(), @RISK or HQR's SIM functions runs as it is."),
    ]);
    if (host.excel) this.model.update({});
  }

  /** @param {(gone: AbortSignal) => Node[]} view */
  sidetrack(view) {
    this.sidetracked = true;
    this.space.clearMessages();
    this.space.display(view);
    this.space.reveal();
  }

  async simulate() {
    await this.space.refresh();
    this.space.reveal();
  }

  /** @param {Run} run @param {[string, string][]} options @returns {Promise<boolean>} whether there was anything to simulate */
  async run(run, options) {
    this.dim();
    let first = true;
    /** @param {Interim} interim */
    const preview = ({ view }) => {
      if (!view || (this.sidetracked && !first)) return;
      this.show({ ...view, warnings: [...this.model.doubts, ...view.warnings] }, true);
      if (first) this.space.reveal();
      first = false;
    };
    try {
      this.show(await this.outcome(run, options, preview));
      return true;
    } catch (error) {
      if (!first) this.dim();
      if (!(error instanceof EngineError && error.field === "set")) throw error;
      await this.listResults(run, "Nothing in this workbook is uncertain yet.");
      return false;
    }
  }

  /**
   * @param {Run} run @param {[string, string][]} options @param {(interim: Interim) => void} [hear]
   * @returns {Promise<Simulated>}
   */
  async outcome(run, options, hear) {
    const { view, stopped } = await run(await this.model.simulation([...options, ["deliver", "page"]]), hear);
    return { ...view, stopped, warnings: [...this.model.doubts, ...view.warnings] };
  }

  /** @param {Simulated} view @param {boolean} [early] whether its run is still going on */
  show(view, early = false) {
    const { space } = this;
    // What is made from a run that was stopped has as many trials as are on show.
    const settings = () =>
      Object.entries({ ...Object.fromEntries(this.settings.entries()), ...view.stopped });
    /** @returns {[string, string][]} */
    const options = () => [...settings(), ...this.results.options(view)];
    const onSheet = button("Put on a sheet", () =>
      space.start(async (run) => {
        // The figures on show may be from a short run, or from before an edit.
        const fresh = await this.outcome(
          run,
          options().filter(([name]) => !["limit", "scatter", "overlay"].includes(name)),
        );
        this.show({ ...fresh, stopped: { ...view.stopped, ...fresh.stopped } });
        space.say(await writeResults(fresh));
      }),
    );
    /** @param {string} label @param {string} format */
    const exporter = (label, format) =>
      button(label, async () => {
        await space.exportWorkbook((deliver) =>
          this.model.simulation([...options(), ["deliver", deliver], ["format", format]]),
        );
        space.status.scrollIntoView({ block: "nearest" });
      });
    this.sidetracked = false;
    space.display((gone) =>
      this.results.view(view, gone, {
        buttons: early
          ? []
          : [
              ...(host.excel ? [onSheet] : []),
              exporter("Export report", "xlsx"),
              exporter("Export as a web page", "html"),
            ],
        edit: (input) => this.edit(input),
        connect: () => {
          this.model.connections = view.connections;
          return this.simulate();
        },
        scatter: (asked) => this.scatter([...settings(), ["sensitivity", "none"], ...asked]),
      }),
    );
  }

  /** @param {[string, string][]} asked @returns {Promise<Joint | undefined>} */
  async scatter(asked) {
    let joint;
    await this.space.start(async (run) => {
      [joint] = (await this.outcome(run, asked)).scatters;
    });
    return joint;
  }

  pick() {
    return this.space.start((run) => this.listResults(run, ""));
  }

  /** @param {Run} run @param {string} reason */
  async listResults(run, reason) {
    const { results } = await run(await this.model.screening());
    const { file } = this.model;
    this.sidetrack(() =>
      results.length > 0
        ? resultPicker(results, reason, (cell) => this.screen(cell))
        : [
            element("h2", {}, "There is nothing to simulate"),
            element("p", {}, "No formula in this workbook gives a number."),
            ...(file
              ? [actions(button("Value it as a table of trades", () => this.valueTable(file), "primary"))]
              : []),
          ],
    );
  }

  /** @param {string} cell */
  screen(cell) {
    return this.space.start(async (run) => {
      if (!cell) throw new Error("Select the one cell with the result first.");
      const { screening } = await run(await this.model.screening(cell));
      const show = () =>
        this.sidetrack(() =>
          screeningView(screening, this.model, {
            simulate: () => this.simulate(),
            back: () => this.pick(),
            shape: ({ cell, name, value, percent }) => {
              const formula = this.model.changes.find((change) => change.cell === cell)?.formula;
              this.sidetrack((gone) =>
                defineInCopy(this.model, { cell, name, value, percent, formula }, show, gone),
              );
            },
          }),
        );
      show();
    });
  }

  define() {
    const back = () => (host.excel || this.model.file ? this.simulate() : this.welcome());
    this.sidetrack((gone) =>
      host.excel
        ? defineInSheet(this.model, button("Simulate", back), gone)
        : defineInCopy(this.model, {}, back, gone),
    );
  }

  /** @param {Input | Stored} input */
  async edit(input) {
    const change = this.model.changes.find(({ cell }) => cell === input.cell);
    if (change || !host.excel)
      return this.sidetrack((gone) => defineInCopy(this.model, change ?? input, () => this.simulate(), gone));
    await this.space.start(() => selectCells(input.cell).then(() => this.define()));
  }

  /** @param {Stored} [stored] */
  correlate(stored) {
    return this.space.start(async () => {
      const form = await correlationForm(this.model, () => this.simulate(), stored);
      this.sidetrack(() => form);
    });
  }

  /** Keeps the ranges and outputs that only HQR's copy has: in the open workbook, or in a copy of the file. */
  save() {
    const { model, space } = this;
    if (!host.excel) return space.exportWorkbook((deliver) => model.copy(deliver));
    return space.start(async () => {
      await model.checkChanges();
      await keep("Input", model.changes);
      if (model.outputs.length > 0) await markOutputs(model.outputs);
      model.update({ changes: [], outputs: [] });
      space.say("They are kept in the workbook, and saved with it. Its cells are unchanged.");
    });
  }

  mark() {
    return this.space.start(async () => {
      const cells = await markOutputs();
      this.model.update({ outputs: [] });
      this.space.say(
        `${cells.join(", ")} ${cells.length > 1 ? "are marked as outputs" : "is marked as an output"}. The mark is saved with the workbook.`,
      );
    });
  }

  /** Starts or stops running after each edit: a short run at once, and then the full one. */
  async follow() {
    this.watching.abort();
    this.watching = new AbortController();
    if (!this.live.box.checked) return;
    const rerun = () => {
      if (this.sidetracked) return;
      void this.space.start(async (run) => {
        const options = this.settings.entries();
        if (!(await this.run(run, quickly(options)))) return;
        const full = await this.outcome(run, options);
        if (!this.sidetracked) this.show(full);
      });
    };
    const edited = () => {
      clearTimeout(this.editing);
      this.editing = setTimeout(rerun, EDITING_MS);
    };
    await this.space.start(() => watch("onChanged", edited, this.watching.signal));
    this.sidetracked = false;
    rerun();
  }
}
