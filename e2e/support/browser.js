import assert from "node:assert/strict";
import { createHash, X509Certificate } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import axe from "axe-core";
import { chromium } from "playwright-core";
import { CHROMIUM, PICTURES } from "./hqr.js";

const OFFICE_CDN = "https://appsforoffice.microsoft.com/lib/1/hosted/";

/** Chromium, trusting the server's own authority and no other bad certificate. */
export function launch(home) {
  const key = new X509Certificate(readFileSync(join(home, "ca.crt"))).publicKey.export({
    type: "spki",
    format: "der",
  });
  return chromium.launch({
    executablePath: CHROMIUM,
    args: [
      `--ignore-certificate-errors-spki-list=${createHash("sha256").update(key).digest("base64")}`,
      "--disable-quic",
    ],
  });
}

/**
 * Opens a page that can reach only localhost. With `excel`, the port that serves functions.json, the
 * real office.js runs on a stand-in host. `prepare` gets the page before it loads.
 */
export async function open(browser, url, { excel, prepare, ...options } = {}) {
  const page = await browser.newPage({ viewport: { width: 1200, height: 900 }, ...options });
  page.faults = [];
  page.on("pageerror", (error) => page.faults.push(error.message));
  await page.route(
    (address) => address.hostname !== "localhost",
    (route) => {
      const address = route.request().url();
      if (!excel) page.faults.push(`Asked for ${address}`);
      if (!excel || !address.startsWith(OFFICE_CDN)) return route.abort();
      return route.fulfill({
        path: join("node_modules/@microsoft/office-js/dist", address.slice(OFFICE_CDN.length)),
      });
    },
  );
  if (excel) {
    const metadata = await (await fetch(`http://127.0.0.1:${excel}/functions.json`)).text();
    await page.addInitScript(`window.metadata = ${metadata};`);
    await page.addInitScript({ path: "e2e/support/excel-host.js" });
    await page.addInitScript({ path: "e2e/support/excel-file.js" });
  }
  await prepare?.(page);
  await page.goto(url);
  await page.getByText("is running").waitFor();
  await settled(page);
  return page;
}

export const panel = (page) => page.getByRole("tabpanel");

export const click = (page, name) => panel(page).getByRole("button", { name, exact: true }).click();

/** Waits until the open tab shows a result for its form as it stands. */
export async function settled(page) {
  await panel(page).locator(".result:not(.stale) h2").first().waitFor();
  await panel(page).getByRole("progressbar").waitFor({ state: "hidden" });
}

export async function openTab(page, name) {
  await page.getByRole("tab", { name }).click();
  if (name !== "Files") await settled(page);
}

export const picture = (page, name) =>
  page.screenshot({ path: join(PICTURES, `${name}.png`), fullPage: true });

/** Saves a picture, and checks that the page fits its width and passes axe's rules. */
export async function inspect(page, name) {
  await page.waitForFunction(() =>
    [...document.querySelectorAll("[role=tabpanel]:not([hidden]) figure")].every((figure) =>
      figure.querySelector("canvas"),
    ),
  );
  await picture(page, name);
  assert.ok(
    await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth),
    `${name} is wider than its window`,
  );
  await checkRules(page);
}

export async function checkRules(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  assert.deepEqual(
    violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    [],
  );
  assert.deepEqual(page.faults, []);
}

/** Inspects a screen in a narrow pane in the dark, and in a wide window in the light. */
export async function inspectAll(page, name) {
  const size = page.viewportSize();
  for (const [width, colorScheme] of [
    [350, "dark"],
    [1200, "light"],
  ]) {
    await page.setViewportSize({ width, height: 800 });
    await page.emulateMedia({ colorScheme });
    await page.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(done)))),
    );
    await inspect(page, `${name}-${width}-${colorScheme}`);
  }
  await page.setViewportSize(size);
}

/** Presses a button that downloads, and gives the file. */
export async function download(page, folder, button) {
  const [file] = await Promise.all([page.waitForEvent("download"), click(page, button)]);
  await file.saveAs(join(folder, file.suggestedFilename()));
  return join(folder, file.suggestedFilename());
}

/** The large figure, without its error. */
export const answer = async (page) =>
  parseFloat((await panel(page).locator(".answer").textContent()).replace(/[$,]/g, ""));
