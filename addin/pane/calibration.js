/** @import { Cell } from "../types.js" */
import { jsonJob } from "../api.js";
import { host } from "../excel/host.js";
import { readSelection } from "../excel/sheet.js";
import { actions, button, element, folded, hint } from "./dom.js";
import { field, subjectsOf, termsText } from "./fields.js";
import { pastedCells } from "./numbers.js";

const MARKET = ["spot", "forward", "rate", "dividend", "model", "valuation_date"];

/**
 * Fits the form's model to quotes, shows the smiles, and puts the parameters into the form.
 * @param {import("./product-form.js").ProductForm} trade
 * @param {() => import("./workspace.js").Workspace} spaceOf
 */
export function calibrationView(trade, spaceOf) {
  const pasted = element("textarea", { rows: "6", spellcheck: "false", name: "quotes", wrap: "off" });
  const held = element("input", { autocomplete: "off", placeholder: "optional" });

  /** @param {() => Promise<Cell[][]>} read */
  const fit = (read) => () =>
    spaceOf().start(async (run) => {
      const space = spaceOf();
      if (!trade.entries().some(([name, value]) => name === "model" && value !== "schwartz"))
        throw new Error("Choose Heston, Merton or Bates under Model first.");
      const known = [...MARKET, ...subjectsOf("market")[0].terms.map(({ name }) => name)];
      const market = termsText(trade.entries(true).filter(([name]) => known.includes(name)));
      const args = [await read(), `${market}; ${held.value}`];
      const { report } = await run(jsonJob({ task: "report", function: "QMC.CALIBRATE", args }));
      for (const { field: name, value } of report.fixes) {
        const control = /** @type {HTMLInputElement} */ (space.form.elements.namedItem(name));
        control.value = value;
        control.dispatchEvent(new Event("input", { bubbles: true }));
      }
      space.show({ ...report, fixes: [] });
      space.say("The fitted parameters are now the trade's. Press Value.");
    });

  return folded(
    "Fit the model to market quotes",
    hint(
      "Give European options under the headers expiry, strike, type, and price or volatility. Or give a grid of volatilities, with strikes along one side and expiries such as 6M along the other. The spot and the rates are those above.",
    ),
    field("Quotes", pasted, { wide: true }),
    field("Parameters to hold", held, { help: "Such as speed=2." }),
    actions(
      button(
        "Fit",
        // A grid's empty corner must outlast the trimming of the text.
        fit(async () => pastedCells(pasted.value.replace(/^\s*?(?=[\t;,])/, "-"))),
      ),
      ...(host.excel ? [button("Fit to the selection", fit(readSelection))] : []),
    ),
  );
}
