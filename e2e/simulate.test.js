import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import {
  answer,
  click,
  download,
  inspect,
  inspectAll,
  launch,
  open,
  panel,
  picture,
  settled,
} from "./support/browser.js";
import { hqr, scratch, serve, sheetRows, writeModel } from "./support/hqr.js";

const home = scratch();
const LABEL = "<img src=x onerror=alert(1)>";
const shop = writeModel(join(home, "shop.xlsx"), [
  ["Units", 1000],
  [LABEL, 20],
  ["=Cost", 15],
  ["Rent", 4000],
  ["Profit", "=B1*(B2-B3)-B4"],
]);
let server, browser, page;

const shares = async () => (await panel(page).locator(".shares").innerText()).replace(/\s+/g, " ").trim();
const heading = (name) => panel(page).getByRole("heading", { name }).waitFor();
const row = (text) => panel(page).locator(".tornado li", { hasText: text });
const near = (value, expected, reach) =>
  assert.ok(Math.abs(value - expected) <= reach, `${value} is not ${expected}`);

async function drop(file) {
  await page.evaluate(
    ([name, bytes]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(bytes)], name, { lastModified: 1 }));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    },
    [file.split("/").at(-1), [...readFileSync(file)]],
  );
}

async function simulated() {
  await panel(page).locator(".result:not(.stale) .shares").waitFor();
  await settled(page);
}

before(async () => {
  server = await serve(home);
  browser = await launch(home);
  page = await open(browser, `http://localhost:${server.port}/`);
});

after(async () => {
  await browser?.close();
  await server?.stop();
});

test("an example runs in one click, and gives the command's figures", async () => {
  await inspectAll(page, "simulate-welcome");
  await click(page, "Project NPV");
  await simulated();
  const figures = hqr("simulate", "templates/npv.xlsx", "--format", "csv", "--target", "0").split("\n");
  const figure = (name) => Number(figures.find((line) => line.includes(`,${name},`)).split(",")[5]);
  near(await answer(page), figure("mean"), 0.5);
  assert.match(await shares(), /% below 0 /);
  near(parseFloat(await shares()), 100 * figure("below_target"), 0.1);
  await inspectAll(page, "simulate-npv");
  await click(page, "Retirement plan");
  await heading("3 outputs");
  await panel(page).getByLabel("Show Savings at 90").click();
  await heading("Savings at 90");
  await panel(page).getByLabel("Lower limit").last().fill("0");
  await page.keyboard.press("Enter");
  assert.match(await shares(), /^0% below 0 95% between, with 37.\d% at 0 /);
  await inspectAll(page, "simulate-retirement");
});

test("a workbook with no random input is screened, given ranges and simulated", async () => {
  await drop(shop);
  await heading("Which result matters?");
  await inspectAll(page, "simulate-pick");
  await click(page, "Profit Model!B5 1,000");
  await heading("What moves Profit");
  const swings = await panel(page).locator(".swing").allInnerTexts();
  assert.deepEqual(
    swings.map((text) => text.split(/\s+/)),
    [
      ["-1,000", "3,000"],
      ["-500", "2,500"],
      ["500", "1,500"],
      ["600", "1,400"],
    ],
  );
  await click(page, "Simulate with these ranges");
  await panel(page).getByText("Give at least one number a range").waitFor();
  await row(LABEL).getByRole("checkbox").check();
  await row("Rent").getByRole("checkbox").check();
  await row("Rent").getByLabel("Most").fill("3");
  await row("Rent").getByText("Type a number of 4000 or more.").waitFor();
  await row("Rent").getByLabel("Most").fill("7,000");
  await inspectAll(page, "simulate-screen");
  await click(page, "Simulate with these ranges");
  await simulated();
  near(await answer(page), 5000 - (3600 + 16_000 + 7000) / 6, 0.6);
  await row(LABEL).waitFor();
  assert.equal(await panel(page).locator("img").count(), 0);
});

test("the ranges outlast a reload, and the gallery changes one", async () => {
  await page.reload();
  await settled(page);
  await drop(shop);
  await simulated();
  await panel(page).getByText("Your outputs and ranges (3)").click();
  await click(page, "Remove Model!B4");
  await click(page, "Change Model!B2");
  await panel(page).locator("code", { hasText: "=SIM.PERT(18,20,22)" }).waitFor();
  await click(page, "Uniform");
  await panel(page).locator("[name=max]").fill("10");
  await panel(page).locator("[name][aria-invalid=true]").waitFor();
  await panel(page).locator("[name=max]").fill("23");
  await panel(page).locator("code", { hasText: "=SIM.UNIFORM(18,23)" }).waitFor();
  await inspectAll(page, "simulate-gallery");
  await click(page, "Use it in the simulation");
  await simulated();
  assert.match(await shares(), /^20% below 0 /);
});

test("the limits move by pointer and by key, and a bar shows its values", async () => {
  const lower = panel(page).getByRole("slider", { name: "Lower limit" }).first();
  await lower.scrollIntoViewIfNeeded();
  const [grip, chart] = [
    await lower.boundingBox(),
    await panel(page).locator(".u-over").first().boundingBox(),
  ];
  await page.mouse.move(grip.x + grip.width / 2, grip.y + 50);
  await page.mouse.down();
  await page.mouse.move(chart.x + chart.width / 2, grip.y + 50);
  await page.mouse.up();
  const limit = Number(await lower.getAttribute("aria-valuenow"));
  near(limit, 1500, 30);
  near(parseFloat(await shares()), (limit + 1000) / 50, 0.06);
  await lower.press("PageDown");
  assert.ok(
    Number(
      await panel(page).getByRole("slider", { name: "Lower limit" }).last().getAttribute("aria-valuenow"),
    ) < limit,
  );
  await page.mouse.move(chart.x + 0.7 * chart.width, chart.y + chart.height / 2);
  assert.match(
    await panel(page).locator(".tip").first().innerText(),
    /^Profit: 2,\d+.* to 2,\d+.*\nShare of trials: 2.5%$/,
  );
});

test("the report is named after the model, and its labels stay text", async () => {
  const report = await download(page, home, "Export report");
  assert.match(report, /hqr-shop-simulation-\d{4}-\d\d-\d\d\.xlsx$/);
  assert.deepEqual(sheetRows(report, "Inputs")[1].slice(0, 3), ["Model!B2", LABEL, "=SIM.UNIFORM(18,23)"]);
});

test("a distribution is fitted to pasted data, under its header", async () => {
  await click(page, "Add a distribution");
  await panel(page).locator("code", { hasText: "=SIM.PERT" }).waitFor();
  await panel(page).getByText("Fit one to data").click();
  const waits = Array.from({ length: 200 }, (_, i) => -5 * Math.log((i + 0.5) / 200));
  await panel(page)
    .getByLabel("Observed numbers")
    .fill(["Days waited", ...waits].join("\n"));
  await click(page, "Fit");
  await panel(page).locator("code", { hasText: "=SIM.EXPONENTIAL(4.99" }).waitFor();
  await panel(page).getByText("Your data").waitFor();
  await panel(page).getByLabel("Cell", { exact: true }).fill("Model!B3");
  await click(page, "Use it in the simulation");
  await simulated();
  near(await answer(page), 1000 * (20.5 - waits.reduce((a, b) => a + b) / 200) - 4000, 1);
});

test("a limit may be a chance or an amount in millions, and goes into the report", async () => {
  await click(page, "Cost estimate");
  await heading("Total cost Estimate!B5: P80");
  await simulated();
  const type = async (side, text) => {
    await panel(page)
      .getByRole("textbox", { name: `${side} limit` })
      .fill(text);
    await page.keyboard.press("Enter");
  };
  await type("Upper", "soon");
  await panel(page).getByText("HQR cannot read “soon”").waitFor();
  await type("Upper", "80%");
  assert.match(await shares(), new RegExp(` 20% above ${(await answer(page)).toLocaleString("en-US")}`));
  await type("Lower", "P12.5");
  await type("Upper", "3.4m");
  assert.match(await shares(), /^12.5% below .* above 3,400,000$/);
  await panel(page).getByText("Plot it against").click();
  await panel(page).getByLabel("Against", { exact: true }).selectOption({ label: "Groundworks" });
  await panel(page).locator(".joint", { hasText: "chance that both Total cost" }).waitFor();
  await inspectAll(page, "simulate-cost");
  const above = /([\d.]+%) above/.exec(await shares())[1];
  const report = readFileSync(await download(page, home, "Export as a web page"), "utf8");
  for (const words of ["P12.5 is", "Total cost against Groundworks", "PERT: 320,000, 400,000, 650,000"])
    assert.ok(report.includes(words), words);
  near(parseFloat(/([\d.]+)% chance that it is above 3,400,000/.exec(report)[1]), parseFloat(above), 0.11);
});

test("a schedule has dates, a bar for each task, and no histogram of a chance", async () => {
  await click(page, "Schedule");
  await heading("Finish date Schedule!B5: P80");
  await simulated();
  await panel(page).getByRole("textbox", { name: "Upper limit" }).fill("31 Oct 2027");
  await page.keyboard.press("Enter");
  const late = parseFloat(/([\d.]+)% above 2027-10-31/.exec(await shares())[1]);
  assert.equal(await panel(page).locator(".bars li").count(), 8);
  await inspect(page, "simulate-schedule");
  await panel(page).getByLabel("Show On time").click();
  near(await answer(page), 100 - late, 0.11);
  assert.equal(await panel(page).locator(".shares").count(), 0);
});

test("scenarios are compared, and a distribution may refer to cells", async () => {
  const rows = [
    ["Order", "=SIM.SCENARIOS({40,60,80})"],
    ["Demand", "=100*RAND()"],
    ["Profit", "=5*MIN(B1,B2)-2*B1"],
    ["Most", 50],
  ];
  await drop(writeModel(join(home, "order.xlsx"), rows));
  await panel(page).getByText("Order = 60 has the highest mean Profit").waitFor();
  await simulated();
  near(await answer(page), 90, 0.01);
  await inspect(page, "simulate-scenarios");
  await click(page, "Change Model!B2");
  await click(page, "Uniform");
  await panel(page).locator("[name=min]").fill("0");
  await panel(page).locator("[name=max]").fill("2*B4+100");
  await panel(page).getByText("The mean is 100").waitFor();
  await panel(page).locator("code", { hasText: "=SIM.UNIFORM(0,2*B4+100)" }).waitFor();
  await click(page, "Use it in the simulation");
  await panel(page).getByText("Order = 80 has the highest mean Profit").waitFor();
});

test("rows of trials get their average, and draws that are off are connected in one click", async () => {
  const rows = Array.from({ length: 40 }, () => ["", "=IF($B$1=1,10*RAND(),1)"]);
  await drop(writeModel(join(home, "rows.xlsx"), [["Random", 1], ["Average", "=AVERAGE(B3:B42)"], ...rows]));
  await panel(page)
    .locator(".settles", { hasText: /average of 40 rows.*settles at (5\.00|4\.99)/ })
    .waitFor();
  await simulated();
  await inspectAll(page, "own-statistics");
  const model = [
    ["Random", 0],
    ["Draw", "=10*RAND()"],
    ["Used", "=IF(B1=1,B2,1)"],
    ["Profit", "=3*B3"],
  ];
  await drop(writeModel(join(home, "switch.xlsx"), model));
  await panel(page).getByText("The draws are switched off").waitFor();
  await simulated();
  await click(page, "Connect the draws");
  await heading(/Profit/);
  await simulated();
  assert.equal(await panel(page).getByText("The draws are switched off").count(), 0);
});

test("a file that is no model says why, and a table of trades is passed on", async () => {
  await drop("package.json");
  await panel(page).getByText("The file is not an .xlsx").waitFor();
  await drop(
    writeModel(join(home, "book.xlsx"), [
      ["product", "preset"],
      ["bond", "morokoff"],
    ]),
  );
  await click(page, "Value it as a table of trades");
  await heading("Coupon bond");
  near(await answer(page), 143.29739, 1e-5);
});

test("a long run shows its figures early, and a stop keeps them for the report", async () => {
  const costs = Array.from({ length: 4 }, (_, i) => [`Line ${i + 1}`, `=SIM.GAMMA(2+RAND(),${i + 1})`]);
  await page.getByRole("tab", { name: "Simulate" }).click();
  await drop(writeModel(join(home, "long.xlsx"), [...costs, ["Total cost", "=SUM(B1:B4)"]]));
  await heading(/Total cost/);
  await simulated();
  await panel(page).getByText("Settings", { exact: true }).click();
  await panel(page).locator("[name=trials]").fill("2000000");
  await click(page, "Simulate");
  await panel(page)
    .getByText(/These are early figures, from [\d,]+ of 2,000,000 trials/)
    .waitFor();
  await panel(page).locator(".sofar", { hasText: "Total cost: P80" }).waitFor();
  await picture(page, "simulate-early");
  await click(page, "Stop and keep it");
  const stopped = panel(page).getByText("This run was stopped after");
  const [trials] = /[\d,]{3,}/.exec(await stopped.textContent());
  await simulated();
  const shown = (await panel(page).locator(".answer").textContent()).split(" ± ")[0];
  await panel(page)
    .locator("code", { hasText: `--trials ${trials.replaceAll(",", "")} ` })
    .waitFor();
  const report = readFileSync(await download(page, home, "Export as a web page"), "utf8");
  assert.ok(report.includes(`${trials} trials`) && report.includes(shown));
});
