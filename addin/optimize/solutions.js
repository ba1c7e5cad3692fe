/** @import { Cell, Optimized, Solution } from "../types.js" */
import { cellsAt, setFormulas } from "../excel/cells.js";
import { host } from "../excel/host.js";
import { figure } from "../pane/charts.js";
import { actions, button, copyButton, element, hint, redrawn, warning } from "../pane/dom.js";
import { field, select } from "../pane/fields.js";
import { headline } from "../pane/report.js";
import { table } from "../pane/table.js";

/**
 * The buttons that write a solution into its cells, and put back what they held before the first one.
 * @param {string[]} cells @param {() => Solution} chosen @param {(work: () => Promise<string>) => unknown} run
 */
function writing(cells, chosen, run) {
  /** @type {Cell[] | undefined} */
  let former;
  const back = button("Put the old values back", () =>
    run(async () => {
      await setFormulas(cells, former ?? []);
      [former, back.hidden] = [undefined, true];
      return "The cells are as they were.";
    }),
  );
  back.hidden = true;
  const write = async () => {
    const now = await cellsAt(cells);
    const taken = now.find(({ formula }) => typeof formula !== "number" && formula !== "");
    if (taken)
      throw new Error(
        `${taken.cell} now holds ${taken.formula}, so nothing was written. Run the search again.`,
      );
    await setFormulas(cells, chosen().values);
    former ??= now.map(({ formula }) => formula);
    back.hidden = false;
    return `Wrote the ${cells.length === 1 ? `decision into ${cells[0]}` : `${cells.length} decisions into their cells`}.`;
  };
  return [button("Write into the cells", () => run(write), "primary"), back];
}

/**
 * What a search found.
 * @param {Optimized} view @param {AbortSignal} gone @param {Node[]} exporters
 * @param {(work: () => Promise<string>) => unknown} run does some work in Excel, and says what it did
 */
export function solutionsView(view, gone, exporters, run) {
  const picker = select(view.solutions.map(({ title }, i) => [String(i), title]));
  const chosen = () => view.solutions[picker.selectedIndex];
  const [answer, detail] = [element("div"), element("div")];
  const draw = redrawn(detail, gone);
  function show() {
    const { figure: goal, sentences, tables, plots } = chosen();
    answer.replaceChildren(headline(goal), element("p", { class: "sentences" }, sentences.join(" ")));
    draw((signal) => [
      ...tables.map(table),
      element("div", { class: "plots pair" }, ...plots.map((plot) => figure(plot, signal))),
    ]);
  }
  picker.addEventListener("change", show);
  show();
  return [
    element("h2", {}, view.headline),
    ...view.warnings.map((text) => warning(text)),
    ...view.frontier.flatMap((own) => [
      element("p", { class: "sentences" }, own.sentence),
      element("div", { class: "plots pair" }, figure(own.plot, gone), table(own.table)),
      field("Level to look at", picker),
    ]),
    answer,
    actions(...(host.excel ? writing(view.cells, chosen, run) : []), ...exporters),
    detail,
    element("h3", {}, "About this run"),
    ...view.notes.map(hint),
    element(
      "div",
      { class: "formula" },
      element("code", {}, view.command),
      copyButton("Copy command", () => view.command),
    ),
  ];
}
