/** @import { Argument, Cell, WorksheetFunction } from "../types.js" */
import { EngineError } from "../api.js";
import catalogue from "../catalogue.js";
import { batched } from "./batch.js";

/** Excel on the web silently drops a result much larger than this. */
const MOST_CELLS_ON_THE_WEB = 100_000;

/** Gives Excel every function in the catalogue. */
export function registerFunctions() {
  for (const declared of catalogue.functions) {
    CustomFunctions.associate(declared.name, (/** @type {any[]} */ ...given) => {
      const invocation = given.pop();
      return evaluate(declared, given, invocation);
    });
  }
}

/**
 * @param {WorksheetFunction} declared
 * @param {Argument[]} args
 * @param {CustomFunctions.CancelableInvocation} invocation
 * @returns {Promise<Cell[][]>}
 */
async function evaluate(declared, args, invocation) {
  const cancel = new AbortController();
  invocation.onCanceled = () => cancel.abort();
  try {
    const values = await batched({ function: declared.name, args }, cancel.signal);
    if (
      Office.context.platform === Office.PlatformType.OfficeOnline &&
      values.length * values[0].length > MOST_CELLS_ON_THE_WEB
    ) {
      const message =
        "Excel on the web spills at most 100,000 cells. Ask for fewer, or export a workbook from the HQR pane.";
      throw new EngineError({ message }, 200);
    }
    return values;
  } catch (error) {
    // Only these two codes show their message. The class does not exist yet while this file loads.
    const unavailable = error instanceof EngineError && (error.status === 0 || error.status === 503);
    const { notAvailable, invalidValue } = CustomFunctions.ErrorCode;
    throw new CustomFunctions.Error(
      unavailable ? notAvailable : invalidValue,
      /** @type {Error} */ (error).message,
    );
  }
}
