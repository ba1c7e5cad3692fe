import { readFileSync } from "node:fs";
import { open } from "./browser.js";

/** The add-in's page in the stand-in for Excel, with the means to play the user. */
export async function openExcel(browser, server, { query = "", ...options } = {}) {
  const page = await open(browser, `https://localhost:${server.httpsPort}/excel.html${query}`, {
    excel: server.port,
    viewport: { width: 320, height: 700 },
    ...options,
  });
  await page.waitForFunction(() => window.excel.ready);
  return {
    page,
    call: (name, args, how) => page.evaluate((given) => window.excel.call(...given), [name, args, how ?? {}]),
    write: (address, rows) => page.evaluate((given) => window.excel.write(...given), [address, rows]),
    /** office.js cannot be told its platform twice, so the desktop's name is made to mean the web. */
    moveToWeb: () =>
      page.evaluate(() => {
        window.excel.web = true;
        Office.PlatformType.OfficeOnline = Office.context.platform;
      }),
  };
}

/** examples/trades.csv, as Excel holds it once pasted. */
export const TRADES = readFileSync("examples/trades.csv", "utf8")
  .trimEnd()
  .split("\n")
  .map((line) =>
    line.split(",").map((cell) => (/^[\d.]+%?$/.test(cell) ? Number(cell.replace("%", "e-2")) : cell)),
  );

/** The cells that they fill, from A1. */
export const TRADES_RANGE = `A1:${String.fromCharCode(64 + TRADES[0].length)}${TRADES.length}`;

/** The value, standard error, low and high that hqr value prints for each of them. */
export const valued = (csv) =>
  csv
    .trimEnd()
    .split("\n")
    .slice(1)
    .map((line) => line.split(",").slice(1, 5).map(Number));
