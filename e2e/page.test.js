import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import {
  answer,
  checkRules,
  click,
  download as save,
  inspect,
  inspectAll,
  launch,
  open,
  openTab,
  panel,
  settled,
} from "./support/browser.js";
import { evaluate, scratch, serve, sheetRows } from "./support/hqr.js";

const home = scratch();
let server, browser, page;

const download = (button = "Export workbook") => save(page, home, button);

const field = (name) => panel(page).locator(`[name="${name}"]`);

before(async () => {
  server = await serve(home);
  browser = await launch(home);
  page = await open(browser, `http://localhost:${server.port}/`, {
    permissions: ["clipboard-read", "clipboard-write"],
  });
});

after(async () => {
  await browser?.close();
  await server?.stop();
});

test("Generate follows typing, shows an error beside its field, and downloads", async () => {
  await openTab(page, "Generate");
  await inspectAll(page, "page-generate");
  await click(page, "Switch to shifted");
  await panel(page).locator("code", { hasText: '"shifted"' }).waitFor();
  assert.equal(await panel(page).locator(".warning").count(), 0);
  await panel(page)
    .getByRole("row", { name: /^A column's mean/ })
    .waitFor();
  await field("d").fill("20,000");
  await settled(page);
  await click(page, "Export workbook");
  await panel(page).locator("[name=d][aria-invalid] + .error", { hasText: "16,384 columns" }).waitFor();
  await field("d").fill("50");
  await field("n").fill("ten");
  await panel(page)
    .locator("[name=n][aria-invalid] + .error", { hasText: "n must be a whole number" })
    .waitFor();
  await field("n").fill("64");
  for (const name of await panel(page).getByLabel("Sequence").locator("option").allTextContents()) {
    await panel(page).getByLabel("Sequence").selectOption(name);
    await panel(page)
      .locator("code", { hasText: `=${name}(` })
      .waitFor();
  }
  await panel(page).getByLabel("Sequence").selectOption("QMC.SOBOL");
  assert.deepEqual(sheetRows(await download(), "Points").slice(1), evaluate("QMC.SOBOL(64,50)"));
});

test("Paths draws each process, and exports what its formula gives", async () => {
  await openTab(page, "Paths");
  await inspectAll(page, "page-paths");
  await panel(page).getByLabel("Process").selectOption({ index: 2 });
  await panel(page).getByRole("heading", { name: "Vasicek" }).waitFor();
  assert.deepEqual(
    sheetRows(await download(), "Paths").slice(1),
    evaluate(await panel(page).locator("code").textContent()),
  );
});

test("Value opens with a working example of every product", async () => {
  await openTab(page, "Value");
  await panel(page)
    .getByRole("row", { name: /^Value 10\.4505/ })
    .waitFor();
  for (
    let index = (await panel(page).getByLabel("Product").locator("option").count()) - 1;
    index >= 2;
    index--
  ) {
    await panel(page).getByLabel("Product").selectOption({ index });
    await settled(page);
    assert.ok((await panel(page).locator("figure").count()) >= 4);
  }
  await inspectAll(page, "page-value");
  await field("volatility").fill("20");
  await field("volatility").press("Enter");
  await panel(page).getByText("Did you mean 20%?").waitFor();
  await field("volatility").fill("20%");
  await panel(page).getByText("Method (chosen for you)").click();
  await field("paths").fill("1024");
  await panel(page).getByLabel("Export the samples").check();
  assert.equal(sheetRows(await download(), "Samples").length, 1025);
});

test("Value takes each model, curves, and early exercise", async () => {
  await panel(page).getByLabel("Product").selectOption("European option");
  for (const model of ["schwartz", "bates", "merton", "heston"]) {
    await field("model").selectOption(model);
    await panel(page)
      .locator("code", { hasText: `model=${model}` })
      .waitFor();
  }
  assert.equal(await field("volatility").count(), 0);
  await panel(page)
    .getByRole("row", { name: /^The size of the time steps/ })
    .waitFor();
  await inspectAll(page, "page-heston");
  await field("model").selectOption("black-scholes");
  await panel(page).getByLabel("Product").selectOption("American or Bermudan option");
  await panel(page).getByText("Curves and cash dividends").click();
  await field("tenors").fill("0.5|1");
  await field("rate").fill("3%|5%");
  await field("cash_dividends").fill("2");
  await field("dividend_times").fill("0.4");
  await field("dividend_times").press("Enter");
  await panel(page).locator("code", { hasText: "dividend_times=0.4" }).waitFor();
  await panel(page).getByText("Exercise boundary").waitFor();
  await inspectAll(page, "page-american");
  assert.deepEqual(sheetRows(await download(), "Exercise")[0], [
    "Years",
    "Boundary",
    "Chance of exercise then",
  ]);
  await click(page, "Reset");
  await settled(page);
  assert.equal(await field("tenors").inputValue(), "");
});

test("a pasted grid is fitted, its parameters go into the trade, and an expiry may be a date", async () => {
  await panel(page).getByLabel("Product").selectOption("European option");
  await field("model").selectOption("heston");
  await settled(page);
  await field("spot").fill("4468.17");
  await field("strike").fill("4500");
  await panel(page).getByText("Fit the model to market quotes").click();
  await field("quotes").fill(
    readFileSync("examples/dax-volatilities.csv", "utf8").replace("Strike", "").replaceAll(",", "\t"),
  );
  await click(page, "Fit");
  await panel(page).getByText("Heston, fitted to 104 quotes").waitFor();
  await inspectAll(page, "page-calibration");
  await field("valuation_date").fill("2027-01-01");
  await field("expiry").fill("2027-03-15");
  await click(page, "Value");
  await panel(page)
    .locator("code", { hasText: /vol_of_variance=[23]\.\d{4}.*years=0\.2\b/ })
    .waitFor();
  await field("model").selectOption("black-scholes");
  await click(page, "Reset");
  await settled(page);
  assert.deepEqual([await field("expiry").inputValue(), await field("years").isEnabled()], ["", true]);
});

test("what was typed outlasts another product and a reload, and the formula can be copied", async () => {
  await field("spot").fill("1,250");
  await panel(page).getByLabel("Product").selectOption("Mortgage pool (nonlinear)");
  await settled(page);
  assert.equal(await panel(page).locator("label", { hasText: "Monthly rate" }).textContent(), "Monthly rate");
  await panel(page).getByLabel("Product").selectOption("European option");
  await page.reload();
  await settled(page);
  assert.equal(await field("spot").inputValue(), "1,250");
  assert.ok(Math.abs((await answer(page)) - (1250 - 100 * Math.exp(-0.05))) < 0.01);
  await click(page, "Copy formula");
  assert.match(
    await page.evaluate(() => navigator.clipboard.readText()),
    /^=QMC.VALUE\("product=european.*spot=1250;/,
  );
  assert.match(await download(), /hqr-european-option-\d{4}-\d\d-\d\d.xlsx$/);
  await click(page, "Reset");
  await panel(page)
    .locator(".answer", { hasText: /^10\.45/ })
    .waitFor();
  await panel(page).locator(".u-over").first().hover();
  assert.match(await panel(page).locator(".tip").first().innerText(), /^Paths: [\d,]+\n.*: \d+\.\d+$/);
  await panel(page).getByText("Method (chosen for you)").click();
});

test("long work shows progress, and can be cancelled", async () => {
  await field("paths").fill("1e10");
  await click(page, "Value");
  await panel(page)
    .getByText(/About .* left/)
    .waitFor();
  await page.evaluate(() => scrollTo(0, 0));
  const { y, height } = await panel(page).getByRole("button", { name: "Cancel" }).boundingBox();
  assert.ok(y + height <= page.viewportSize().height);
  await Promise.all([page.waitForRequest((request) => request.method() === "DELETE"), click(page, "Cancel")]);
  await panel(page).getByText("Cancelled.").waitFor();
});

test("Check takes pasted numbers", async () => {
  await openTab(page, "Check");
  await inspectAll(page, "page-check");
  await panel(page).getByText("Every test of independence that could be made was passed").waitFor();
  await panel(page).getByLabel("Numbers").fill("My numbers\n0,25\n0,75");
  await click(page, "Check");
  await panel(page)
    .getByRole("row", { name: /^l2-star 0\.14434/ })
    .waitFor();
  assert.deepEqual(sheetRows(await download(), "Numbers"), [["Column 1"], [0.25], [0.75]]);
});

test("a table dropped anywhere is valued, and its names stay text", async () => {
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["id,product,preset\n<b>x</b>,bond,morokoff\n=1+1,bond,nope"], "t.csv"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  });
  await panel(page)
    .getByRole("row", { name: /^<b>x<\/b> 143\.29739/ })
    .waitFor();
  await panel(page)
    .getByRole("row", { name: /^=1\+1 Row 3, column C/ })
    .waitFor();
  await inspectAll(page, "page-files");
  assert.deepEqual(
    sheetRows(await download(), "Trades").map(([id]) => id),
    ["id", "<b>x</b>", "=1+1"],
  );
  assert.equal(sheetRows(await download("Trade table"), "Trades")[0][1], "product");
});

test("a desk's table is mended with a drop-down, totalled by a column, and given back", async () => {
  const buffer = Buffer.from(
    readFileSync("examples/blotter.csv", "utf8").replace("Underlying price", "Last"),
  );
  await panel(page).getByLabel("Drop a table").setInputFiles({ name: "b.csv", mimeType: "text/csv", buffer });
  await panel(page).locator(".warning", { hasText: "Column G (Last) could be the spot" }).waitFor();
  assert.equal(await panel(page).getByLabel("Read Implied Vol (%) as").inputValue(), "volatility (%)");
  await inspectAll(page, "page-unclear");
  await panel(page).getByLabel("Read Last as").selectOption("spot");
  await panel(page).getByRole("heading", { name: "4 trades valued" }).waitFor();
  await panel(page).getByLabel("Total by").selectOption("Counterparty");
  await panel(page)
    .getByRole("row", { name: /^South Fund -/ })
    .waitFor();
  await inspectAll(page, "page-book");
  const [header, ...rows] = sheetRows(await download(), "Book");
  const column = (name) => rows.map((row) => row[header.indexOf(name)]);
  assert.deepEqual(column("Qty"), [2000, 5000, 800, 1200]);
  assert.deepEqual(column("signed_units"), [2000, -5000, 800, -1200]);
  assert.ok(Math.abs(column("position_value").reduce((a, b) => a + b) - (await answer(page))) < 1);
  assert.match(
    readFileSync(await download("Export CSV"), "utf8"),
    /\nEQ-102,South Fund,Vanilla,P,Sell,"5,000",84.20,/,
  );
});

test("it works by keyboard, in the dark, at 320 pixels", async () => {
  page = await open(browser, `http://localhost:${server.port}/`, {
    colorScheme: "dark",
    viewport: { width: 320, height: 700 },
  });
  await page.getByRole("tab", { selected: true }).focus();
  for (const name of ["optimize", "value", "generate", "paths", "check"]) {
    await page.keyboard.press("ArrowRight");
    await settled(page);
    assert.equal((await page.getByRole("tab", { selected: true }).textContent()).toLowerCase(), name);
    await inspect(page, `dark-${name}`);
  }
});

test("at 350 pixels no table scrolls, a failed trade says why, and results come before the templates", async () => {
  await page.setViewportSize({ width: 350, height: 700 });
  const hidden = () =>
    panel(page)
      .locator(".scroll:not(.columns)")
      .evaluateAll((all) =>
        all.filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.ariaLabel),
      );
  await openTab(page, "Value");
  assert.deepEqual(await hidden(), []);
  await openTab(page, "Files");
  await panel(page)
    .getByLabel("Drop a table")
    .setInputFiles({
      name: "t.csv",
      mimeType: "text/csv",
      buffer: Buffer.from("id,product,preset\na,bond,morokoff\nb,bond,nope"),
    });
  await settled(page);
  assert.deepEqual(await hidden(), []);
  const [problem, templates] = await Promise.all(
    [/Row 3/, "Templates"].map((text) => panel(page).getByText(text).boundingBox()),
  );
  assert.ok(problem.x + problem.width <= 350 && problem.y < templates.y);
});

test("each tab links to its page of the manual", async () => {
  await openTab(page, "Check");
  await page.goto(await page.getByRole("link", { name: "Manual" }).evaluate((link) => link.href));
  await page.locator("h2:target", { hasText: "Judging points yourself" }).waitFor();
  await page.getByRole("link", { name: "Tutorial" }).click();
  await page.getByRole("heading", { name: "Simulate" }).first().waitFor();
  await checkRules(page);
});
