import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { click, inspect, launch, openTab, panel, settled } from "./support/browser.js";
import { openExcel } from "./support/excel.js";
import { evaluate, hqr, run, scratch, serve, sheetRows } from "./support/hqr.js";

const home = scratch();
const ENDLESS = [[["product=bond; preset=morokoff"]], [["sequence=halton; paths=1e8"]]];
let server, browser, page, write, moveToWeb;

const call = (name, ...args) => page.evaluate(([name, args]) => window.excel.call(name, args), [name, args]);
const cells = (top, left, rows, columns) =>
  page.evaluate((range) => window.excel.read(range), { top, left, rows, columns });
const selectCells = (top, left, rows = 1, columns = 1) =>
  page.evaluate((range) => (window.excel.selection = range), { top, left, rows, columns });
const inserted = () => panel(page).getByText("Inserted at").waitFor();

before(async () => {
  server = await serve(home);
  browser = await launch(home);
  ({ page, write, moveToWeb } = await openExcel(browser, server));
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
  await openTab(page, "Generate");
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

test("calls at the ready signal are answered, however slowly the files load", async () => {
  const slow = await openExcel(browser, server, {
    async prepare(loading) {
      await loading.route("https://localhost:*/**/*.js", (route) => setTimeout(() => route.continue(), 400));
      await loading.addInitScript(() => {
        window.excel.onReady = () => (window.first = window.excel.call("HQR", [1000, 50]));
      });
    },
  });
  assert.deepEqual((await slow.page.evaluate(() => window.first)).value, evaluate("HQR(1000,50)"));
  await slow.page.close();
});

test("under a namespace, the pane's templates use it", async () => {
  const named = await openExcel(browser, server, { query: "?namespace=Q" });
  await named.page.getByRole("tab", { name: "Files" }).click();
  await click(named.page, "Your own payoff");
  await panel(named.page).getByText("Saved as").waitFor();
  await named.page.close();
  const script = "import openpyxl, sys; print(openpyxl.load_workbook(sys.argv[1])['Paths']['B2'].value)";
  assert.match(
    run("/usr/bin/python3", ["-c", script, join(home, "exports/hqr-own-payoff.xlsx")]),
    /_xldudf_Q_QMC_PATHS\(/,
  );
});

for (const [mode, method] of [
  ["Automatic", "Calculate"],
  ["Manual", "SetDirty"],
]) {
  test(`a stopped engine gives #N/A, and in ${mode} mode its return touches only the cells that failed`, async () => {
    await write("'Bob''s book'!A1", [[1]]);
    await page.evaluate(
      (mode) => Object.assign(window.excel, { methods: [], calculationMode: mode }) && 0,
      mode,
    );
    const from = (cell) => page.evaluate((cell) => window.excel.call("HQR", [1, 1], { cell }), cell);
    await from("Sheet1!C1");
    await server.stop();
    assert.match(JSON.stringify(await from("'Bob''s book'!D4")), /hqr serve.*#N\/A|#N\/A.*hqr serve/);
    await from("Deleted!A1");
    await page.getByText("Engine is stopped").waitFor();
    server = await serve(home, server);
    await page.waitForFunction(() => window.excel.methods.length > 0);
    await page.getByText("is running").waitFor();
    const methods = await page.evaluate(() => window.excel.methods);
    assert.deepEqual([...new Set(methods.map(String))], [`${method},Bob's book!D4`]);
    assert.deepEqual((await from("Sheet1!C1")).value, [[0.5]]);
  });
}

test("a workbook over 5 MB opens on the desktop, and on the web is only saved", async () => {
  const opened = () => page.evaluate(() => window.excel.methods.filter(([name]) => name === "Open").length);
  await openTab(page, "Generate");
  await panel(page).locator("[name=n]").fill("30000");
  await settled(page);
  await click(page, "Export workbook");
  await page.waitForFunction(() => window.excel.methods.some(([name]) => name === "Open"));
  await moveToWeb();
  await click(page, "Export workbook");
  await panel(page).getByText("too large for Excel on the web").waitFor();
  assert.equal(await opened(), 1);
});

test("Excel on the web is refused a spill that it would drop, before the work", async () => {
  assert.match((await call("HQR", 3000, 50)).message, /100,000 cells/);
  const paths = [["process=brownian; start=0; drift=0; volatility=1; years=1; steps=49"]];
  assert.match((await call("QMC.PATHS", 4000, paths)).message, /200,000 cells.*at most 100,000/);
});

test("on the web, a selection too large for one answer is read in bands", async () => {
  await page.evaluate(() =>
    window.excel.write(
      "Large!A1",
      Array.from({ length: 400 }, (_, r) =>
        Array.from({ length: 800 }, (_, c) => ((r * 800 + c + 1) * Math.SQRT2) % 1),
      ),
    ),
  );
  await page.evaluate(
    () => (window.excel.selection = { sheet: "Large", top: 0, left: 0, rows: 500, columns: 900 }),
  );
  const read = await page.evaluate(async () => {
    const values = await (await import("/excel/sheet.js")).readSelection();
    return [values.length, values[0].length, values[399][799]];
  });
  assert.deepEqual(read, [400, 800, (320_000 * Math.SQRT2) % 1]);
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
