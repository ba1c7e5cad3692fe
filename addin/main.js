import { registerFunctions } from "./excel/functions.js";
import { connect } from "./excel/host.js";
import { showPane } from "./pane/pane.js";

// Functions are registered before anything is awaited: Excel may call one at once.
if (typeof CustomFunctions !== "undefined") registerFunctions();
connect().then(showPane);
