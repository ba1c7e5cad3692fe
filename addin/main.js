import { connect } from "./excel/host.js";
import { showPane } from "./pane/pane.js";

// Loaded while the engine answers, so that a later call can say that it has stopped.
if (typeof CustomFunctions !== "undefined") void import("./excel/functions.js");
export const pane = connect().then(showPane);
