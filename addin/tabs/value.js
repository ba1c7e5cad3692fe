import { jsonJob } from "../api.js";
import { host } from "../excel/host.js";
import { insertBlock } from "../excel/sheet.js";
import { calibrationView } from "../pane/calibration.js";
import { button, checkbox, folded } from "../pane/dom.js";
import { Fields, subjectsOf, termsText } from "../pane/fields.js";
import { ProductForm } from "../pane/product-form.js";
import { Workspace } from "../pane/workspace.js";

const RESULT = ["Value", "Standard error", "95% low", "95% high"];

/** One trade's value, Greeks and pictures. */
export function valueTab() {
  const trade = new ProductForm();
  const method = new Fields("method").show(subjectsOf("method")[0].terms);
  const samples = checkbox("Export the samples behind the value");
  const call = () => ({
    function: "QMC.VALUE",
    args: [termsText(trade.entries()), termsText(method.entries())],
  });
  let valued = "";

  /** @param {import("../pane/workspace.js").Run} run */
  async function value(run) {
    const asked = call();
    space.show((await run(jsonJob({ task: "report", ...asked }))).report);
    valued = JSON.stringify(asked);
  }

  const insert = () =>
    space.start(async (run) => {
      // Only terms that the engine has accepted go into the sheet.
      if (valued !== JSON.stringify(call())) await value(run);
      const blocks = [
        { title: trade.form.chosen.subject.title, terms: trade.entries() },
        { title: "Method", terms: method.entries() },
      ];
      space.sayInserted(await insertBlock(blocks, RESULT, (ranges) => `=QMC.VALUE(${ranges.join(",")})`));
    });
  /** @type {Workspace} */
  const space = new Workspace({
    inputs: [
      trade.node,
      calibrationView(trade, () => space),
      folded("Method (chosen for you)", method.node, samples.node),
    ],
    actions: [
      button("Value", () => space.form.requestSubmit(), "primary"),
      ...(host.excel ? [button("Insert into sheet", insert)] : []),
      button("Export workbook", () =>
        space.exportWorkbook((deliver) =>
          jsonJob({ task: "export", ...call(), samples: samples.box.checked, deliver }),
        ),
      ),
      trade.form.reset,
    ],
    refresh: value,
  });
  for (const picker of [trade.form.picker, trade.model])
    picker.addEventListener("change", () => space.refresh());
  return space;
}
