/** @import { Workspace } from "./workspace.js" */
import { jsonJob } from "../api.js";
import { host, namespace } from "../excel/host.js";

/** Gives the user a template, with the functions named as their Excel knows them. @param {Workspace} space @param {string} name */
export const exportTemplate = (space, name) =>
  space.exportWorkbook((deliver) =>
    jsonJob({ task: "template", name, deliver, ...(host.excel && { namespace: namespace() }) }),
  );
