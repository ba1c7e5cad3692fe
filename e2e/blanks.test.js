import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { launch } from "./support/browser.js";
import { openExcel, TRADES, TRADES_RANGE, valued } from "./support/excel.js";
import { evaluate, hqr, scratch, serve } from "./support/hqr.js";

const home = scratch();
const UNSURE = /Excel sends a blank cell as 0 too/;
const EXPECTED = valued(hqr("value", "examples/trades.csv"));
const terms = (volatility, dividend = "") =>
  Object.entries({
    product: "european",
    type: "call",
    spot: 100,
    strike: 100,
    rate: 0.05,
    years: 1,
    dividend,
    volatility,
  });
let server, browser, excel;

before(async () => {
  server = await serve(home);
  browser = await launch(home);
  excel = await openExcel(browser, server);
  await excel.write("'Q1 ''24!'!A1", TRADES);
  await excel.write("Payoffs!A3", [[1], [0], [5], [4], [5], [0]]);
});

after(async () => {
  await browser?.close();
  await server?.stop();
});

test("a pasted table gives what hqr value gives, as a tight range or as whole columns", async () => {
  assert.ok(Math.abs(EXPECTED.at(-2)[0] - 143.2974) < 1e-4, "Morokoff's bond");
  assert.deepEqual(
    (await excel.call("QMC.VALUE", [{ range: `'Q1 ''24!'!${TRADES_RANGE}` }])).value,
    EXPECTED,
  );
  await excel.write(
    "Columns!A1",
    [0, 1].map((side) =>
      terms(0.2)
        .filter(([name]) => name !== "dividend")
        .map((pair) => pair[side]),
    ),
  );
  const sent = excel.page.waitForRequest("**/call");
  assert.deepEqual((await excel.call("QMC.VALUE", [{ range: "Columns!A:G" }])).value, [EXPECTED[0]]);
  assert.ok((await sent).postData().length < 300);
  assert.deepEqual((await excel.call("QMC.VALUE", [{ range: "Columns!A:G", elsewhere: true }])).value, [
    EXPECTED[0],
  ]);
});

test("a forgotten volatility is missing, and a typed, spilt or still calculating 0 is 0", async () => {
  const exact = async (volatility) => {
    await excel.write("Sheet1!A1", terms(volatility));
    return excel.call("QMC.EXACT", [{ range: "Sheet1!A1:B8" }]);
  };
  assert.match((await exact("")).message, /volatility is missing/);
  for (const zero of [0, { value: 0, formula: "" }, { value: 0, formula: "=C1", shown: "" }]) {
    assert.ok(Math.abs((await exact(zero)).value[0][0] - 100 * (1 - Math.exp(-0.05))) < 1e-12);
  }
});

test("a strike that shows as a percentage is a share of the spot", async () => {
  const exact = async (format) => {
    await excel.write("Shares!A1", terms(0.2));
    await excel.write("Shares!B4", [[{ value: 1.05, formula: 1.05, format }]]);
    return excel.call("QMC.EXACT", [{ range: "Shares!A1:B8" }]);
  };
  assert.ok(
    Math.abs((await exact("0.0%")).value[0][0] - 8.021352) < 1e-6,
    "Black and Scholes, struck at 105",
  );
  assert.match((await exact('0.00"%"')).message, /'105% for a share/);
});

test("blanks round a column of payoffs are passed over, and its zeros count", async () => {
  for (const range of ["Payoffs!A1:A20", "Payoffs!A:A"]) {
    assert.deepEqual(
      (await excel.call("QMC.ESTIMATE", [{ range }, 2])).value,
      evaluate("QMC.ESTIMATE({1;0;5;4;5;0},2)"),
    );
  }
});

test("a blank cell as a single argument is an omitted one", async () => {
  assert.match((await excel.call("HQR", [{ range: "Payoffs!C1" }, 2])).message, /n is missing/);
});

test("where the cells cannot be read, a 0 that matters is refused, and one that does not is not", async () => {
  await excel.write("Sheet1!A1", terms(""));
  await excel.write("Sheet1!D1", terms(0.2));
  for (const [elsewhere, how] of [
    [true, {}],
    [false, { addresses: false }],
  ]) {
    const call = (name, range, ...rest) => excel.call(name, [{ range, elsewhere }, ...rest], how);
    assert.match((await call("QMC.EXACT", "Sheet1!A1:B8")).message, UNSURE);
    assert.match((await call("QMC.ESTIMATE", "Payoffs!A3:A20", 2)).message, UNSURE);
    assert.match((await call("QMC.ESTIMATE", "Payoffs!A:A", 2)).message, /whole column/);
    assert.deepEqual((await call("QMC.VALUE", "Sheet1!D1:F12")).value, [EXPECTED[0]]);
    assert.equal((await call("QMC.ESTIMATE", "Payoffs!A3:A8", 2)).value[0][0], 2.5);
  }
});

test("a worked-out argument is trusted only if its formula cannot pass a blank on", async () => {
  const estimate = async (formula) => {
    await excel.write("Sheet1!ZZ1", [[{ value: 0, formula }]]);
    const { value, message } = await excel.call("QMC.ESTIMATE", [[[1], [3], [0], [0]], 2]);
    return value?.[0][0] ?? UNSURE.test(message);
  };
  for (const argument of [
    "{1;3;0;0}",
    "(A1:A4>1)*B1:B4",
    "EXP(-B1)*IF(A1:A4>1,A1:A4,0)",
    "Q.QMC.NORMAL(A1:A4)",
  ])
    assert.equal(await estimate(`=2*Q.QMC.ESTIMATE(${argument},2)`), 1, argument);
  for (const argument of ["FILTER(A1:A9,B1:B9>0)", "'a-b'!A1#", "Book[P-L]", 'IF(B1="a-b",A1:A4)'])
    assert.equal(await estimate(`=QMC.ESTIMATE(${argument},1+1)`), true, argument);
});

test("one recalculation's ranges are read together, and one in another workbook spoils no other", async () => {
  const [results, requests] = await excel.page.evaluate(async () => {
    const before = window.excel.requests;
    const estimate = (last, elsewhere) =>
      window.excel.call("QMC.ESTIMATE", [{ range: `Payoffs!A1:A${last}`, elsewhere }, 2]);
    await Promise.all(Array.from({ length: 200 }, (_, i) => estimate(10 + i)));
    const requests = window.excel.requests - before;
    return [await Promise.all([estimate(10), estimate(12, true), estimate(14)]), requests];
  });
  assert.equal(requests, 2);
  assert.deepEqual(
    results.map(({ value }) => value?.[0][0]),
    [2.5, undefined, 2.5],
  );
});

test("on the web, blanks come as null", async () => {
  await excel.moveToWeb();
  assert.deepEqual((await excel.call("QMC.VALUE", [{ range: "'Q1 ''24!'!A1:Z99" }])).value, EXPECTED);
});
