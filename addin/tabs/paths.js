import { jsonJob } from "../api.js";
import catalogue from "../catalogue.js";
import { host } from "../excel/host.js";
import { insertBlock } from "../excel/sheet.js";
import { button, folded } from "../pane/dom.js";
import { Fields, SubjectForm, subjectsOf, termsText } from "../pane/fields.js";
import { Workspace } from "../pane/workspace.js";

const FUNCTION = "QMC.PATHS";

/** Paths of a process, as a fan. */
export function pathsTab() {
  const process = new SubjectForm("process", "Process");
  const declared = catalogue.functions.find(({ name }) => name === FUNCTION)?.arguments ?? [];
  const count = new Fields("paths").show(declared.slice(0, 1), { n: "1024" });
  const method = new Fields("paths").show(subjectsOf("sampling")[0].terms);
  const n = () => count.entries()[0]?.[1] ?? null;
  const call = () => ({
    function: FUNCTION,
    args: [n(), termsText(process.entries()), termsText(method.entries())],
  });

  /** @param {import("../pane/workspace.js").Run} run */
  const preview = async (run) => space.show((await run(jsonJob({ task: "report", ...call() }))).report);
  const insert = () =>
    space.start(async (run) => {
      // The engine has read n, however it was typed, and written it plainly in its formula.
      const [start] = (await preview(run)).formula.split(",");
      const blocks = [
        { title: "Process", terms: process.entries() },
        { title: "Method", terms: method.entries() },
      ];
      space.sayInserted(
        await insertBlock(
          blocks,
          ["Paths, one a row, from time 0"],
          (ranges) => `${start},${ranges.join(",")})`,
        ),
      );
    });
  const exporter = button(
    "Export workbook",
    () => space.exportWorkbook((deliver) => jsonJob({ task: "export", ...call(), deliver })),
    host.excel ? "" : "primary",
  );
  /** @type {Workspace} */
  const space = new Workspace({
    inputs: [process.node, count.node, folded("Method", method.node)],
    actions: host.excel
      ? [button("Insert into sheet", insert, "primary"), exporter, process.reset]
      : [exporter, process.reset],
    refresh: preview,
    live: true,
  });
  return space;
}
