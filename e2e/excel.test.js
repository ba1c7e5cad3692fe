import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { click, inspect, launch, open, openTab, panel, settled } from "./support/browser.js";
import { evaluate, hqr, scratch, serve, sheetRows } from "./support/hqr.js";

const home = scratch();
const ENDLESS = [[["product=bond; preset=morokoff"]], [["sequence=halton; paths=1e8"]]];
let server, browser, page;

const call = (name, ...args) => page.evaluate(([name, args]) => window.excel.call(name, args), [name, args]);
const cells = (top, left, rows, columns) =>
  page.evaluate((range) => window.excel.read(range), { top, left, rows, columns });
const selectCells = (top, left, rows = 1, columns = 1) =>
  page.evaluate((range) => (window.excel.selection = range), { top, left, rows, columns });
const inserted = () => panel(page).getByText("Inserted at").waitFor();

before(async () => {
  server = await serve(home);
  browser = await launch(home);
  page = await open(browser, `https://localhost:${server.httpsPort}/excel.html`, {
    excel: true,
    viewport: { width: 320, height: 700 },
  });
  await page.waitForFunction(() => window.excel.ready);
});

after(async () => {
  await browser?.close();
  await server?.stop();
});

test("=HQR(1000,50) through office.js is the matrix of ./hqr generate", async () => {
  hqr("generate", "-o", join(home, "hqr.xlsx"));
  assert.deepEqual(
    (await call("HQR", 1000, 50, null, null, null)).value,
    sheetRows(join(home, "hqr.xlsx"), "Points").slice(1),
  );
});

test("a range of terms is valued, and bad input is #VALUE! with the engine's message", async () => {
  const range = [
    ["product", "bond"],
    ["preset", "morokoff"],
    [0, 0],
  ];
  assert.deepEqual(
    (await call("QMC.VALUE", range, null)).value,
    evaluate('QMC.VALUE("product=bond; preset=morokoff")'),
  );
  assert.match(
    JSON.stringify(await call("HQR", 2.5, 3, null, null, null)),
    /n must be a whole number.*#VALUE!|#VALUE!.*n must be a whole number/,
  );
});

test("a thousand calls travel in one request", async () => {
  const requests = [];
  page.on("request", (request) => request.url().endsWith("/call") && requests.push(request));
  const results = await page.evaluate(() =>
    Promise.all(
      Array.from({ length: 1000 }, (_, seed) => window.excel.call("HQR", [8, 3, seed, null, null])),
    ),
  );
  assert.deepEqual(results[999].value, evaluate("HQR(8,3,999)"));
  assert.equal(requests.length, 1);
});

test("cancelling a call hangs up, and the rest of its batch is still answered", async () => {
  const sent = page.waitForRequest("**/call");
  const dropped = page.waitForEvent("requestfailed");
  const survivor = page.evaluate(
    (args) => (window.excel.call("QMC.VALUE", args), window.excel.call("HQR", [1, 1, null, null, null])),
    ENDLESS,
  );
  await sent;
  await page.evaluate(() => window.excel.cancel(window.excel.lastId - 1));
  assert.match((await dropped).url(), /call$/);
  assert.deepEqual((await survivor).value, [[0.5]]);
});

test("Generate inserts a formula, and asks before values overwrite it", async () => {
  await inspect(page, "excel-generate");
  await click(page, "Insert formula");
  await inserted();
  assert.deepEqual(await cells(0, 0, 1, 2), [["=HQR(1000,50)", ""]]);
  await click(page, "Insert values");
  await page.getByRole("button", { name: "Keep my cells" }).click();
  await panel(page).getByText("Nothing was changed").waitFor();
  assert.deepEqual(await cells(0, 0, 1, 2), [["=HQR(1000,50)", ""]]);
  await click(page, "Insert values");
  await page.getByRole("button", { name: "Overwrite" }).click();
  await inserted();
  assert.deepEqual(await cells(0, 0, 1000, 50), evaluate("HQR(1000,50)"));
});

test("Export saves the workbook and opens it", async () => {
  await click(page, "Export workbook");
  await page.waitForFunction(() => window.excel.methods.some(([name]) => name === "Open"));
  const [, base64] = await page.evaluate(() =>
    window.excel.methods.find(([name]) => name === "CreateWorkbook"),
  );
  assert.equal(base64, readFileSync(join(home, "exports/hqr.xlsx"), "base64"));
});

test("Check judges the selection", async () => {
  await openTab(page, "Check");
  await selectCells(0, 0, 50, 1);
  await click(page, "Check the selection");
  await panel(page).getByText("Check of 50 × 1").waitFor();
  await inspect(page, "excel-check");
});

test("Value and Paths insert their terms, and a formula that refers to them", async () => {
  await openTab(page, "Value");
  await inspect(page, "excel-value");
  await selectCells(1, 60);
  await click(page, "Insert into sheet");
  await inserted();
  const block = await cells(1, 60, 11, 2);
  assert.deepEqual(
    [block[0][0], block[9][0], block[10][0]],
    ["European option", "Value", "=QMC.VALUE($BI$3:$BJ$9)"],
  );
  assert.ok(Math.abs((await call("QMC.VALUE", block.slice(1, 8), null)).value[0][0] - 10.450584) < 1e-5);
  await openTab(page, "Paths");
  await inspect(page, "excel-paths");
  await selectCells(1, 70);
  await click(page, "Insert into sheet");
  await inserted();
  assert.deepEqual(await cells(10, 70, 1, 1), [["=QMC.PATHS(1024,$BS$3:$BT$8)"]]);
});

test("Files values a table and opens a template", async () => {
  await openTab(page, "Files");
  await panel(page).getByLabel("Drop a table").setInputFiles("examples/trades.csv");
  await settled(page);
  await inspect(page, "excel-files");
  await click(page, "Pricing sheet");
  await panel(page)
    .getByText(/Saved as .*hqr-pricing.xlsx/)
    .waitFor();
});

test("a stopped engine gives #N/A, and its return recalculates", async () => {
  await server.stop();
  assert.match(
    JSON.stringify(await call("HQR", 2, 2, null, null, null)),
    /hqr serve.*#N\/A|#N\/A.*hqr serve/,
  );
  await page.getByText("Engine is stopped").waitFor();
  server = await serve(home, server);
  await page.waitForFunction(() =>
    window.excel.methods.some(([name, kind]) => name === "Calculate" && kind === "Full"),
  );
  assert.deepEqual((await call("HQR", 1, 1, null, null, null)).value, [[0.5]]);
});

test("Excel on the web is refused a spill that it would drop", async () => {
  await page.evaluate(() => (Office.PlatformType.OfficeOnline = Office.context.platform));
  assert.match(JSON.stringify(await call("HQR", 3000, 50, null, null, null)), /100,000 cells/);
});

test("every resource of the manifest is defined, and every address in it is served", async () => {
  const faults = await page.evaluate(async () => {
    const text = await (await fetch("/manifest.xml")).text();
    const manifest = new DOMParser().parseFromString(text, "application/xml");
    const undefinedIds = [...manifest.querySelectorAll("[resid]")]
      .map((node) => node.getAttribute("resid"))
      .filter((id) => !manifest.querySelector(`[id="${id}"]`));
    const answers = await Promise.all(
      text.match(/https:\/\/localhost[^"]*/g).map((address) => fetch(address)),
    );
    return [...manifest.querySelectorAll("parsererror, Namespace")].map(String).concat(
      undefinedIds,
      answers.filter(({ ok }) => !ok).map(({ url }) => url),
    );
  });
  assert.deepEqual(faults, []);
});
