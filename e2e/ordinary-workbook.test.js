/** What the pane and the page keep in a workbook whose cells stay ordinary, with Excel at its most awkward. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { after, before, test } from "node:test";
import {
  answer,
  click,
  download,
  inspectAll,
  launch,
  open,
  openTab,
  panel,
  settled,
} from "./support/browser.js";
import { openExcel } from "./support/excel.js";
import { hqr, scratch, serve, writeModel } from "./support/hqr.js";

const home = scratch();
const ROWS = [
  ["Price", 10],
  ["Least", 8.5],
  ["Cost", 4],
  ["Margin", "=B1-B3"],
];
let server, browser, page, write;

const excel = (method, ...args) =>
  page.evaluate(([method, args]) => window.excel[method](...args), [method, args]);
const set = (facts) => page.evaluate((facts) => void Object.assign(window.excel, facts), facts);
const names = async () =>
  Object.fromEntries(await page.evaluate(() => window.excel.names.map((own) => [own.name, own.formula])));
const says = (text, on = page) => panel(on).getByText(text).first().waitFor();
const offers = (hasText) => panel(page).locator(".formula code", { hasText }).waitFor();
const near = (value, expected, reach) =>
  assert.ok(Math.abs(value - expected) <= reach, `${value} is not ${expected}`);
const statistic = (file, name) =>
  Number(
    new RegExp(`,${name},,([^,]+)`).exec(hqr("simulate", file, "--format", "csv", "--trials", "8192"))[1],
  );

async function simulate() {
  await click(page, "Simulate this workbook");
  await settled(page);
  return answer(page);
}

before(async () => {
  server = await serve(home);
  browser = await launch(home);
  ({ page, write } = await openExcel(browser, server));
  await set({ german: true });
  await write("Model!A1", ROWS.with(3, ["Margin", { formula: "=B1-B3", value: 6 }]));
});

after(async () => {
  await browser?.close();
  await server?.stop();
});

test("the gallery keeps a distribution beside its cell, and the pane lists and edits it", async () => {
  await excel("select", "Model!B1");
  await click(page, "Add a distribution");
  await offers("=SIM.PERT(9,10,11)");
  await panel(page).locator(".pair input").first().fill("B2");
  await offers("=SIM.PERT(B2,10,11)");
  await click(page, "Use for the selected cell");
  await says("The cell is unchanged");
  await excel("select", "Model!B3");
  await offers("=SIM.PERT(3.6,4,4.4)");
  await click(page, "Use for the selected cell");
  await says("Model!B3 has this distribution");
  assert.deepEqual(await names(), {
    HQR_Input_1: '=CHOOSE(1,Model!$B$1,1,"PERT",Model!$B$2,10,11)',
    HQR_Input_2: '=CHOOSE(1,Model!$B$3,1,"PERT",3.6,4,4.4)',
  });
  assert.deepEqual(await excel("formulas", "Model!B1:B3"), [[10], [8.5], [4]]);
  near(await simulate(), (8.5 + 40 + 11) / 6 - 4, 1e-3);

  await panel(page).getByText("Your outputs and ranges").click();
  await excel("select", "Model!B3");
  await click(page, "Edit Model!B3");
  await offers("=SIM.PERT(3.6,4,4.4)");
  await panel(page).locator(".pair input").nth(2).fill("7.4");
  await click(page, "Use for the selected cell");
  await says("=SIM.PERT(3.6,4,7.4)");
  await page.waitForFunction(
    () => window.excel.names.at(-1).name === "HQR_Input_3" && window.excel.names.length === 2,
  );
});

test("cells picked apart are correlated and marked, and the command reads the same names", async () => {
  await excel("select", "Model!B1,Model!B3");
  await click(page, "Correlate");
  await panel(page).getByLabel("B1 with B3").fill("0.8");
  await inspectAll(page, "excel-correlate");
  await click(page, "Keep in the workbook");
  await says("Rank correlations {1,0.8;0.8,1}");
  near(await simulate(), 59.5 / 6 - 4.5, 1e-3);
  await excel("select", "Model!B4,Model!B1");
  await click(page, "Mark as output");
  await says("Model!B4, Model!B1 are marked as outputs");
  const kept = Object.entries(await names()).map(([name, formula]) => [name, formula.slice(1)]);
  const file = writeModel(join(home, "kept.xlsx"), ROWS, Object.fromEntries(kept));
  // The two PERTs have deviations of 0.468 and 0.621, which apart would give 0.778.
  near(statistic(file, "sd"), 0.38, 0.04);
  assert.equal(statistic(file, "base"), 6);
});

test("the highlight comes and goes, and leaves the user's own formats", async () => {
  await set({
    formats: [{ id: "mine", type: "Custom", sheet: "Model", address: "Model!A1", formula: "=A1>0" }],
  });
  const tinted = (count) => page.waitForFunction((count) => window.excel.formats.length === count, count);
  await panel(page).getByLabel("Highlight the cells").check();
  await tinted(3);
  await simulate();
  await inspectAll(page, "excel-stored");
  await click(page, "Remove Model!B1,Model!B3");
  await page.waitForFunction(() => !window.excel.names.some(({ name }) => name.includes("Correlation")));
  await panel(page).getByLabel("Highlight the cells").uncheck();
  await tinted(1);
  assert.equal(await page.evaluate(() => window.excel.formats[0].id), "mine");
});

test("a run waits for Excel, and reads the cells where its file is one that HQR cannot read", async () => {
  await write("Model!A2", [
    ["Least", 8.5],
    ["Cost", 4],
    ["Margin", { formula: "=B1*Share-B3+YEAR(0)", value: -1 }],
  ]);
  await page.evaluate(() => {
    window.excel.names.push({ name: "Share", formula: "=0.5" });
    Object.assign(window.excel, {
      busy: 4,
      from1904: true,
      file: new TextEncoder().encode("not a workbook"),
    });
    window.excel.onCalculated = () =>
      window.excel.write("Model!B4", [[{ formula: "=B1*Share-B3+YEAR(0)", value: 1905 }]]);
  });
  near(await simulate(), 59.5 / 12 - 4.5 + 1904, 1e-2);
  await says("read it cell by cell");
  await says("1 of 1 cells agree");
});

test("a required number of a SIM function takes 0 as 0, and reads nothing", async () => {
  const before = await page.evaluate(() => window.excel.requests);
  for (const [name, args] of [
    ["SIM.EVENT", [[[0]]]],
    ["SIM.POISSON", [[[0]]]],
    ["SIM.NORMAL", [[[0]], [[1]]]],
  ])
    assert.deepEqual(await excel("call", name, args), { value: [[0]] });
  assert.equal(await page.evaluate(() => window.excel.requests), before);
});

test("in Excel the best decision is written into its cell and put back, and its set-up is kept", async () => {
  await set({ names: [], file: undefined, german: false });
  await write("Shop!A1", [
    ["Order", 5],
    ["Demand", { formula: "=30*RAND()", value: 10 }],
    ["Profit", { formula: "=3*MIN(B1,B2)-B1", value: 10 }],
  ]);
  await set({
    names: [
      { name: "HQR_Goal_1", formula: '=CHOOSE(1,Shop!$B$3,1,"maximize","mean")' },
      { name: "HQR_Decision_2", formula: "=CHOOSE(1,Shop!$B$1,1,0,30,1)" },
    ],
  });
  await openTab(page, "Optimize");
  await settled(page);
  await click(page, "Find the best");
  await says("The set-up is kept in the workbook");
  await inspectAll(page, "excel-optimize");
  assert.equal((await names()).HQR_Decision_4, "=CHOOSE(1,Shop!$B$1,1,0,30,1)");
  // With demand uniform on 0 to 30, the best order is its two-thirds point.
  await panel(page)
    .getByRole("button", { name: /^Write/ })
    .click();
  await page.waitForFunction(() => window.excel.formulas("Shop!B1")[0][0] === 20);
  await panel(page).getByRole("button", { name: /^Put/ }).click();
  await page.waitForFunction(() => window.excel.formulas("Shop!B1")[0][0] === 5);
});

test("in a browser, Save into a copy gives back the workbook with its ranges", async () => {
  const own = await open(browser, `http://localhost:${server.port}/`);
  await openTab(own, "Simulate");
  await panel(own)
    .locator("input[type=file]")
    .setInputFiles(writeModel(join(home, "plain.xlsx"), ROWS));
  await panel(own)
    .getByRole("button", { name: /^Margin/ })
    .click();
  await click(own, "Give the top 2 a range");
  await click(own, "Simulate with these ranges");
  near(await answer(own), 6, 1e-3);
  await panel(own).getByText("Your outputs and ranges").click();
  const copy = await download(own, home, "Save into a copy");

  // A symmetric PERT's variance is a seventh of its half-width squared.
  near(statistic(copy, "sd"), Math.sqrt((1 + 0.16) / 7), 2e-3);

  await openTab(own, "Optimize");
  await click(own, "What to order");
  await settled(own);
  await click(own, "Find the best");
  await says("Jackets", own);
  await settled(own);
  await inspectAll(own, "page-optimize");
  assert.match(await download(own, home, "Export as a web page"), /decision.*\.html$/);
});
