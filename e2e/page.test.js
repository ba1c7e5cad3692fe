import assert from "node:assert/strict";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { click, inspect, launch, open, openTab, panel, settled } from "./support/browser.js";
import { evaluate, scratch, serve, sheetRows } from "./support/hqr.js";

const home = scratch();
let server, browser, page;

async function download(button = "Export workbook") {
  const [file] = await Promise.all([page.waitForEvent("download"), click(page, button)]);
  await file.saveAs(join(home, file.suggestedFilename()));
  return join(home, file.suggestedFilename());
}

const field = (name) => panel(page).locator(`[name="${name}"]`);

before(async () => {
  server = await serve(home);
  browser = await launch(home);
  page = await open(browser, `http://localhost:${server.port}/`);
});

after(async () => {
  await browser?.close();
  await server?.stop();
});

test("Generate follows typing, shows an error beside its field, and downloads", async () => {
  await inspect(page, "page-generate");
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
  await inspect(page, "page-paths");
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
    .getByRole("row", { name: /^Value 10\.45058/ })
    .waitFor();
  for (
    let index = (await panel(page).getByLabel("Product").locator("option").count()) - 1;
    index >= 2;
    index--
  ) {
    await panel(page).getByLabel("Product").selectOption({ index });
    await settled(page);
    assert.equal(await panel(page).locator("figure").count(), 4);
  }
  await inspect(page, "page-value");
  await field("volatility").fill("20");
  await field("volatility").press("Enter");
  await panel(page).getByText("Did you mean 20%?").waitFor();
  await field("volatility").fill("20%");
  await panel(page).getByText("Method (chosen for you)").click();
  await field("paths").fill("1024");
  await panel(page).getByLabel("Export the samples").check();
  assert.equal(sheetRows(await download(), "Samples").length, 1025);
});

test("long work shows progress, and can be cancelled", async () => {
  await field("paths").fill("1e10");
  await click(page, "Value");
  await panel(page).locator("progress[value]").waitFor();
  await Promise.all([page.waitForRequest((request) => request.method() === "DELETE"), click(page, "Cancel")]);
  await panel(page).getByText("Cancelled.").waitFor();
});

test("Check takes pasted numbers", async () => {
  await openTab(page, "Check");
  await inspect(page, "page-check");
  await panel(page).getByLabel("Numbers").fill("0,25\n0,75");
  await click(page, "Check");
  await panel(page)
    .getByRole("row", { name: /^l2-star 0\.144337/ })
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
  await inspect(page, "page-files");
  assert.deepEqual(
    sheetRows(await download(), "Trades").map(([id]) => id),
    ["id", "<b>x</b>", "=1+1"],
  );
  assert.equal(sheetRows(await download("Trade table"), "Trades")[0][1], "product");
});

test("it works by keyboard, in the dark, at 320 pixels", async () => {
  page = await open(browser, `http://localhost:${server.port}/`, {
    colorScheme: "dark",
    viewport: { width: 320, height: 700 },
  });
  await page.keyboard.press("Tab");
  for (const name of ["paths", "value", "check"]) {
    await page.keyboard.press("ArrowRight");
    await settled(page);
    assert.equal((await page.getByRole("tab", { selected: true }).textContent()).toLowerCase(), name);
    await inspect(page, `dark-${name}`);
  }
});
