/** @import { Workspace } from "./workspace.js" */
import { jsonJob } from "../api.js";
import { choose } from "./upload.js";
import { host, namespace } from "../excel/host.js";

/** Gives the user a template, with the functions named as their Excel knows them. @param {Workspace} space @param {string} name */
export const exportTemplate = (space, name) =>
  space.exportWorkbook((deliver) =>
    jsonJob({ task: "template", name, deliver, ...(host.excel && { namespace: namespace() }) }),
  );

/** In Excel it opens as a workbook. In a browser it is chosen as the file. @param {Workspace} space @param {HTMLInputElement} picker @param {string} name */
export function openExample(space, picker, name) {
  if (host.excel) return exportTemplate(space, name);
  return space.start(async (run) => {
    const { url } = await run(jsonJob({ task: "template", name }));
    choose(picker, new File([await (await fetch(url)).blob()], `${name}.xlsx`, { lastModified: 0 }));
  });
}
