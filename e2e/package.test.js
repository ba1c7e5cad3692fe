import assert from "node:assert/strict";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { before, test } from "node:test";
import { inspect, launch, open } from "./support/browser.js";
import { evaluate, run, scratch, serve } from "./support/hqr.js";
import { ordinaryUser } from "./support/office.js";

const user = ordinaryUser();
const program = join(user.home, "hqr/bin/hqr");
const ASIAN = "product=asian; type=call; spot=100; strike=100; rate=5%; years=1; steps=12; volatility=";
let functions;

/** Valuations agree to 1e-10 between JVMs. */
function assertSame(actual, expected) {
  assert.equal(actual.flat().length, expected.flat().length);
  expected
    .flat()
    .forEach((cell, i) =>
      assert.ok(
        cell === actual.flat()[i] || Math.abs(actual.flat()[i] - cell) <= 1e-10 * Math.abs(cell),
        `${actual.flat()[i]} is not ${cell}`,
      ),
    );
}

/** Calc's API separates arguments by semicolons, and an array's rows by bars. */
const inCalc = (formula) =>
  formula.replace(/"[^"]*"|[,;]/g, (token) => ({ ",": ";", ";": "|" })[token] ?? token);

before(async () => {
  run("tar", ["-xzf", join("target/dist", readdirSync("target/dist")[0]), "-C", user.home]);
  const server = await serve(scratch());
  ({ functions } = await (await fetch(`http://127.0.0.1:${server.port}/api/v1/functions`)).json());
  await server.stop();
});

test("the package runs from an awkward folder", () =>
  assert.match(run("scripts/smoke", []), /The package works/));

test("the package's page offers to set up, and does", async () => {
  const home = scratch();
  const server = await serve(home, { program, env: { HOME: home, PATH: "/nowhere", XDG_CONFIG_HOME: "" } });
  const browser = await launch(home);
  try {
    const page = await open(browser, `http://localhost:${server.port}/`);
    await page.getByRole("button", { name: "Set up Excel and Calc" }).click();
    await page.getByText("Start HQR's server when you log in").waitFor();
    await inspect(page, "page-setup");
    assert.ok(!existsSync(join(home, "manifest.xml")));
    await page.getByRole("button", { name: "Make these changes" }).click();
    await page.getByText("Upload My Add-in").waitFor();
    assert.ok(existsSync(join(home, ".config/autostart/hqr.desktop")));
  } finally {
    await browser.close();
    await server.stop();
  }
});

test("hqr setup, run twice by an ordinary user, gives Calc the catalogue with its help", () => {
  user.as(program, ["setup"]);
  assert.match(user.as(program, ["setup"]), /Done: Add the functions to LibreOffice Calc/);
  const [{ "QMC.WHY": why, ...wizard }] = user.calc([["open", ""], ["wizard"]]);
  assert.deepEqual(
    wizard,
    Object.fromEntries(
      functions.map((f) => [f.name, [f.help, f.arguments.map((term) => [term.name, term.help])]]),
    ),
  );
  assert.match(why[0], /why/);
});

test("each function's example in Calc is what hqr eval gives, also after saving and reopening", () => {
  // A CSV puts an apostrophe before text that looks like a formula. Calc's cell holds the text itself.
  const text = (cell) => (typeof cell === "string" ? cell.replace(/^'=/, "=") : cell);
  const expected = functions.map(({ example }) => evaluate(example).map((row) => row.map(text)));
  const places = expected.map(
    (cells, i) => `Sheet1!A${20 * i + 1}:${"ABCDEFGH"[cells[0].length - 1]}${20 * i + cells.length}`,
  );
  const reads = places.map((place) => ["read", place]);
  const results = user.calc([
    ["open", ""],
    ...functions.map(({ example }, i) => ["enter", places[i], inCalc(example)]),
    ...reads,
    ["save", "all.ods", "calc8"],
    ["save", "all.xlsx", "Calc MS Excel 2007 XML"],
  ]);
  results.push(
    ...user.calc([
      ["open", "all.ods"],
      ["recalculate"],
      ...reads,
      ["open", "all.xlsx"],
      ["recalculate"],
      ...reads,
    ]),
  );
  assert.equal(results.length, 3 * functions.length);
  results.forEach((cells, i) => assertSame(cells, expected[i % functions.length]));
});

test("Calc passes ranges, blanks and omitted arguments, recalculates, and explains an error", () => {
  const terms = `${ASIAN}0.2`.split("; ").map((term) => term.split("="));
  const results = user.calc([
    ["open", ""],
    ["write", "Sheet1!B2:C9", terms],
    ["enter", "Sheet1!F1:I1", "=QMC.VALUE(A1:D12;E20)"],
    ["enter", "Sheet1!F3:G5", '=HQR(3;2;;"shifted";E20)'],
    ["enter", "Sheet1!F7", '=QMC.WHY("QMC.VALUE";A1:D12)'],
    ["read", "Sheet1!F1:I1"],
    ["read", "Sheet1!F3:G5"],
    ["shown", "Sheet1!F7"],
    ["write", "Sheet1!C9", [[0.3]]],
    ["read", "Sheet1!F1:I1"],
    ["write", "Sheet1!C9", [[30]]],
    ["shown", "Sheet1!F1"],
    ["shown", "Sheet1!F7"],
  ]);
  assertSame(results[0], evaluate(`QMC.VALUE("${ASIAN}0.2")`));
  assert.deepEqual(results.slice(1, 3), [evaluate('HQR(3,2,,"shifted")'), "OK"]);
  assertSame(results[3], evaluate(`QMC.VALUE("${ASIAN}0.3")`));
  assert.match(results[4], /^(Err:|#)/);
  assert.match(results[5], /Did you mean 30%\?/);
});

test("the starter workbook, and the templates written for Calc, are live in it", () => {
  for (const name of ["pricing", "own-payoff"]) user.as(program, ["template", name, "--calc"]);
  const [errors, pricing, saved, recalculated, points] = user.calc([
    ["open", "pricing.xlsx"],
    ["write", "Pricing!B10", [[0.3]]],
    ["recalculate"],
    ["errors"],
    ["read", "Pricing!A1:D30"],
    ["open", "own-payoff.xlsx"],
    ["read", "Model!A1:D25"],
    ["recalculate"],
    ["read", "Model!A1:D25"],
    ["open", ".local/state/hqr/HQR starter.xlsx"],
    ["write", "HQR!B6", [[5]]],
    ["recalculate"],
    ["read", "Points!A2:AX1001"],
  ]);
  assert.deepEqual(errors, [""]);
  assertSame([pricing.find((row) => typeof row[0] === "number")], evaluate(`QMC.VALUE("${ASIAN}0.3")`));
  assertSame(recalculated, saved);
  assert.ok(saved.some((row) => Math.abs(row[0] - 6.156) < 0.1));
  assert.deepEqual(points, evaluate("HQR(1000,50,5)"));
});

test("the real option's advice follows the project's value in Calc", () => {
  user.as(program, ["template", "real-option", "--calc"]);
  const [before, after] = user.calc([
    ["open", "real-option.xlsx"],
    ["read", "Decision!A13:A13"],
    ["write", "Decision!B4", [[200]]],
    ["recalculate"],
    ["read", "Decision!A13:D13"],
  ]);
  assert.deepEqual([before, after], [[["Wait"]], [["Invest now", 200, 100, 100]]]);
});

test("after an elevated setup, the key and the record are the user's", () => {
  const { home, as } = ordinaryUser();
  as("true", []);
  run(program, ["setup"], { env: { HOME: home, PATH: "/nowhere" } });
  const owners = [
    ".local",
    ".local/state/hqr/localhost.p12",
    ".local/state/hqr/setup.json",
    ".config/autostart/hqr.desktop",
  ];
  assert.deepEqual(
    owners.map((file) => statSync(join(home, file)).uid),
    owners.map(() => statSync(home).uid),
  );
});

test("hqr setup --undo takes it all back", () => {
  user.as(program, ["setup", "--undo"]);
  assert.deepEqual(user.calc([["open", ""], ["wizard"]]), [{}]);
  assert.deepEqual(
    [".local/state/hqr", ".config/autostart"].filter((folder) => existsSync(join(user.home, folder))),
    [],
  );
});
