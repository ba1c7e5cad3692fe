import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { answer, click, inspectAll, launch, openTab, panel, settled } from "./support/browser.js";
import { openExcel } from "./support/excel.js";
import { hqr, scratch, serve, writeModel } from "./support/hqr.js";

const home = scratch();
const RESULTS = "'HQR results'";
const ROWS = [
  ["Units", 1000],
  ["Price", 20],
  ["=Margin", "=B1*B2/4"],
  ["Profit", "=B3-4000"],
];
let server, browser, page, write;

const excel = (method, ...args) =>
  page.evaluate(([method, args]) => window.excel[method](...args), [method, args]);
const held = (name) => page.evaluate((name) => window.excel[name], name);
const lend = (bytes) =>
  page.evaluate(
    (text) => void (window.excel.file = text && Uint8Array.from(atob(text), (c) => c.charCodeAt(0))),
    bytes?.toString("base64"),
  );
const says = (text) => panel(page).getByText(text).waitFor();
const offers = (hasText) => panel(page).locator(".formula code", { hasText }).waitFor();
const near = (value, expected, reach) =>
  assert.ok(Math.abs(value - expected) <= reach, `${value} is not ${expected}`);
/** The stand-in does not calculate, so a formula comes with its value. */
const formula = (text, value) => ({ formula: text, value });

async function simulate() {
  await click(page, "Simulate this workbook");
  await panel(page).locator(".result:not(.stale) .shares").waitFor();
  await settled(page);
}

before(async () => {
  server = await serve(home);
  browser = await launch(home);
  ({ page, write } = await openExcel(browser, server));
});

after(async () => {
  await browser?.close();
  await server?.stop();
});

test("the ribbon's button simulates Excel's copy of the file, and a click selects a cell", async () => {
  await inspectAll(page, "excel-welcome");
  await openTab(page, "Generate");
  await write("Project!A1", [[1]]);
  await lend(readFileSync("templates/npv.xlsx"));
  assert.equal(await excel("pressRibbon", "simulate"), 0);
  await says("6 inputs");
  assert.match(
    hqr("simulate", "templates/npv.xlsx"),
    new RegExp((await answer(page)).toLocaleString("en-US")),
  );
  await panel(page).locator(".list").getByRole("button", { name: "Price Project!B12" }).click();
  await page.waitForFunction(() =>
    window.excel.methods.some(([name, cell]) => name === "Select" && cell === "Project!B12"),
  );
  assert.ok((await held("methods")).some(([name]) => name === "SetAppRuntimeState"));
  await inspectAll(page, "excel-simulate");
  await click(page, "Export report");
  await says(/Saved as .*hqr-model-simulation/);
  assert.equal(await held("copiesOpen"), 0);
});

test("a file of several slices arrives whole, however many ask at once", async () => {
  const bytes = randomBytes(9_000_000);
  await lend(bytes);
  const copies = await page.evaluate(async () => {
    const { openWorkbookContent } = await import("/excel/file.js");
    const all = await Promise.all([1, 2, 3].map(() => openWorkbookContent()));
    const last = new Uint8Array(await all[2].body.arrayBuffer());
    return [
      all.map(({ whole }) => whole),
      last.every((byte, i) => byte === window.excel.file[i]),
      last.length,
    ];
  });
  assert.deepEqual(copies, [[true, true, true], true, bytes.length]);
});

test("without the file, the cells are read, and the constants are screened", async () => {
  await lend(undefined);
  await write("Model!A1", [
    ROWS[0],
    ROWS[1],
    ["=Margin", formula(ROWS[2][1], 5000)],
    ["Profit", formula(ROWS[3][1], 1000)],
  ]);
  await click(page, "Simulate this workbook");
  await says("Nothing in this workbook is uncertain yet");
  await excel("select", "Model!B4");
  await click(page, "Use the selected cell");
  await click(page, "Give the top 2 a range");
  await says("read it cell by cell");
  await click(page, "Simulate with these ranges");
  await says("2 of 2 cells agree");
  near(await answer(page), 1000, 0.1);
  assert.deepEqual(await excel("formulas", "Model!B1:B2"), [[1000], [20]]);
  await write("Model!B1", [[999]]);
  await click(page, "Simulate this workbook");
  await says("Model!B1 no longer holds the number");
  await write("Model!B1", [[1000]]);
  await panel(page).getByText("Your outputs and ranges").click();
  await click(page, "Remove Model!B1");
});

test("the gallery starts from the selected cell, and asks before it replaces a formula", async () => {
  await excel("select", "Model!B1");
  await click(page, "Add a distribution");
  await offers("=SIM.PERT(900,1000,1100)");
  await excel("select", "Model!B2");
  await offers("=SIM.PERT(18,20,22)");
  await inspectAll(page, "excel-gallery");
  await click(page, "Write as a formula");
  await says("Wrote it into Model!B2");
  assert.deepEqual(await excel("formulas", "Model!B2"), [["=SIM.PERT(18,20,22)"]]);
  await click(page, "Put back");
  await says("Model!B2 is as it was");
  assert.deepEqual(await excel("formulas", "Model!B2"), [[20]]);
  await excel("select", "Model!B3");
  await offers("=SIM.PERT(4500,5000,5500)");
  await click(page, "Write as a formula");
  await page.getByRole("button", { name: "Keep my cells" }).click();
  await says("Nothing was changed");
  assert.deepEqual(await excel("formulas", "Model!B3"), [["=B1*B2/4"]]);
});

test("a distribution is fitted to the selected data, and never written over them", async () => {
  await write("Model!F1", [["Price seen"], ...Array.from({ length: 101 }, (_, i) => [18 + i / 20])]);
  await excel("select", "Model!F1:F102");
  await panel(page).getByText("Fit one to data").click();
  await click(page, "Fit to the selection");
  await offers("=SIM.UNIFORM(18,23)");
  await click(page, "Write as a formula");
  await says("Select the one cell");
  await excel("select", "Model!B2");
  await click(page, "Write as a formula");
  await page.getByRole("button", { name: "Overwrite" }).click();
  await says("Wrote it into Model!B2");
  await write("Model!B2", [[formula((await excel("formulas", "Model!B2"))[0][0], 20)]]);
});

test("a marked output is a name, which the command line finds", async () => {
  await excel("select", "Model!B3");
  await click(page, "Mark as output");
  await says("Model!B3 is marked");
  await simulate();
  await panel(page).getByRole("heading", { name: "=Margin" }).waitFor();
  near(await answer(page), 5125, 0.1);
  const names = Object.fromEntries(
    (await held("names")).map(({ name, formula }) => [name, formula.slice(1)]),
  );
  const saved = writeModel(join(home, "marked.xlsx"), ROWS.with(1, ["Price", "=20+RAND()"]), names);
  const cells = hqr("simulate", saved, "--format", "csv", "--trials", "64")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(",")[1]);
  assert.deepEqual(new Set(cells), new Set(["Model!B3"]));
});

test("results go on a sheet, keep their rows, and never replace the user's cells", async () => {
  await click(page, "Put on a sheet");
  await says("Put the results on the sheet “HQR results”");
  const [header, first] = await excel("formulas", `${RESULTS}!A2:D3`);
  assert.deepEqual(
    [header, first.slice(0, 3)],
    [
      ["Output", "Cell", "Scenario", "Mean"],
      ["=Margin", "Model!B3", ""],
    ],
  );
  near(first[3], 5125, 0.1);
  assert.ok(await page.evaluate(() => window.excel.sheets["HQR results"].get(2)[0].text));
  await click(page, "Remove Model!B3");
  await excel("select", "Model!B4");
  await click(page, "Mark as output");
  await says("Model!B4 is marked");
  await click(page, "Put on a sheet");
  await says("Updated the results");
  const [gone, added] = await excel("formulas", `${RESULTS}!A3:D4`);
  assert.deepEqual([gone[3], added[0]], ["=NA()", "Profit"]);
  await write(`${RESULTS}!E4`, [["mine"]]);
  await click(page, "Put on a sheet");
  await says("“HQR results 2”. The earlier results were changed");
  assert.deepEqual(await excel("formulas", `${RESULTS}!E4`), [["mine"]]);
});

test("a sheet of results from 0.2.0 keeps its columns, and gains the new ones on their right", async () => {
  const old = "'HQR results 2'!A1:U3";
  const [, header] = await excel("formulas", "'HQR results 2'!A1:AM3");
  assert.deepEqual(header.slice(19, 23), ["Standard error of the mean", "Trials", "P80", "Base"]);
  await write("'HQR results 2'!V1", Array(3).fill(Array(header.length - 21).fill("")));
  await page.evaluate(
    async ([address, cells]) => {
      const bytes = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(JSON.stringify(cells)));
      const record = window.excel.names.find(({ name }) => name === "HQR_Results_2");
      Object.assign(record, {
        formula: `=${address}`,
        comment: btoa(String.fromCharCode(...new Uint8Array(bytes))),
      });
    },
    [old, await excel("formulas", old)],
  );
  await click(page, "Put on a sheet");
  await says("Updated the results on the sheet “HQR results 2”");
  assert.deepEqual(await excel("formulas", "'HQR results 2'!A2:AM2"), [header]);
});

test("on request it runs again after each edit, and keeps the limits", async () => {
  await panel(page).getByLabel("Run again after each edit").check();
  await settled(page);
  await says("65,536 trials");
  await panel(page).getByRole("textbox", { name: "Lower limit" }).fill("6,000");
  await page.keyboard.press("Enter");
  await excel("type", "Model!B1", [[2000]]);
  await panel(page)
    .locator(".answer", { hasText: /^6,250/ })
    .waitFor();
  await says("65,536 trials");
  assert.match(await panel(page).locator(".shares").textContent(), /^40% below 6,000/);
  await panel(page).getByLabel("Run again after each edit").uncheck();
  const asked = [];
  page.on("request", (request) => request.url().includes("/simulate") && asked.push(request));
  await excel("type", "Model!B1", [[1000]]);
  await page.waitForTimeout(600);
  assert.deepEqual(asked, []);
});

test("cell by cell, names, tables, spills and loops keep their meaning", async () => {
  const { page: own, write } = await openExcel(browser, server);
  await write("Sheet1!A1", [
    ["Item", "Cost", "", formula("=SEQUENCE(2)", 1), formula("=_xll.FEED()", 7), formula("", 8)],
    ["a", 10, "", formula("", 2)],
    ["b", 30],
    ["Total", formula("=SUM(Costs[Cost])*Share+SUM(D1#)+F1+SIM.UNIFORM(-1,1)+B5", 62)],
    ["Loop", formula("=B4/2", 31)],
  ]);
  await own.evaluate(() => {
    window.excel.tables = [
      {
        name: "Costs",
        sheet: "Sheet1",
        address: "A1:B3",
        showHeaders: true,
        showTotals: false,
        columns: ["Item", "Cost"],
      },
    ];
    window.excel.names = [
      { name: "Share", formula: "=0.5" },
      { name: "HQR_Output_1", formula: "=Sheet1!$B$4" },
    ];
    window.excel.iteration.enabled = true;
  });
  await click(own, "Simulate this workbook");
  near(await answer(own), 62, 0.01);
  await panel(own).getByText("HQR cannot compute the function FEED").waitFor();
  await own.close();
});
