import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { launch, open } from "./support/browser.js";
import { openExcel, TRADES, TRADES_RANGE, valued } from "./support/excel.js";
import { evaluate, freePort, hqr, run, scratch } from "./support/hqr.js";

/** A user who has unpacked the package in Downloads. Whatever server they leave is stopped. */
async function downloaded(t, more = {}) {
  const home = scratch();
  const [port, httpsPort] = [await freePort(), await freePort()];
  // The launchers need these two, and setup must find no LibreOffice.
  const env = { HOME: home, PATH: scratch(), ...more };
  for (const tool of ["readlink", "dirname"]) symlinkSync(`/usr/bin/${tool}`, join(env.PATH, tool));
  mkdirSync(join(home, "Downloads"));
  run("tar", ["-xzf", join("target/dist", readdirSync("target/dist")[0]), "-C", join(home, "Downloads")]);
  const health = () =>
    fetch(`http://127.0.0.1:${port}/api/v1/health`).then(
      (answer) => answer.json(),
      () => undefined,
    );
  t.after(async () => {
    const pid = (await health())?.pid;
    if (pid) process.kill(pid);
  });
  const state = join(home, ".local/state/hqr");
  return {
    ...{ home, state, port, httpsPort, env, health },
    download: join(home, "Downloads/hqr"),
    login: join(home, ".config/autostart/hqr.desktop"),
    ports: ["--port", String(port), "--https-port", String(httpsPort)],
    runsFromCopy: async () => {
      const pid = (await health())?.pid;
      return Boolean(pid) && readlinkSync(`/proc/${pid}/exe`) === join(state, "app/runtime/bin/java");
    },
  };
}

test("with its terminal closed and its download deleted, the package answers Excel's first calls", async (t) => {
  const user = await downloaded(t, { HQR_JAVA_OPTIONS: "-Xmx900m" });
  const script = '"$0" "$@" >/dev/null && echo started && read -r line';
  const terminal = spawn(
    "/bin/sh",
    ["-c", script, join(user.download, "Start HQR"), "start", ...user.ports],
    {
      env: user.env,
      detached: true,
    },
  );
  await once(terminal.stdout, "data");
  process.kill(-terminal.pid, "SIGHUP");
  await once(terminal, "exit");

  const browser = await launch(user.state);
  t.after(() => browser.close());
  const page = await open(browser, `http://localhost:${user.port}/`);
  await page.getByRole("button", { name: "Set up Excel and Calc" }).click();
  await page.getByRole("button", { name: "Make these changes" }).click();
  await page.getByText("You may delete the download").waitFor();
  for (let tries = 0; !(await user.runsFromCopy()); tries++) assert.ok(await pause(200, tries < 200));
  rmSync(user.download, { recursive: true });

  const excel = await openExcel(browser, user, {
    prepare: (loading) =>
      loading.addInitScript(
        ([trades, range]) => {
          window.excel.write("Sheet1!A1", trades);
          window.excel.onReady = () => {
            window.first = [
              window.excel.call("HQR", [1000, 50]),
              window.excel.call("QMC.VALUE", [{ range: `Sheet1!${range}` }]),
            ];
          };
        },
        [TRADES, TRADES_RANGE],
      ),
  });
  const [points, values] = await excel.page.evaluate(() => Promise.all(window.first));
  assert.deepEqual(points.value, evaluate("HQR(1000,50)"));
  assert.deepEqual(values.value, valued(hqr("value", "examples/trades.csv")));

  const env = { HOME: user.home, PATH: user.env.PATH };
  assert.match(readFileSync(user.login, "utf8"), /app\/runtime\/bin\/java".*"-Xmx900m"/);
  assert.match(
    spawnSync(join(user.state, "app/bin/hqr"), ["doctor"], { env }).stdout.toString(),
    /Log: .*server-0.log/,
  );
  assert.match(run(join(user.state, "app/Stop HQR"), [], { env }), /has stopped/);
  assert.equal(await user.health(), undefined);
  assert.match(run(join(user.state, "app/Start HQR"), [], { env }), /is running at/);
  const starts = readFileSync(join(user.state, "server-0.log"), "utf8").match(
    /started on .* with (8\d\d|900) MB/g,
  );
  assert.equal(starts.length, 3);
});

test("opening the package upgrades what 0.1.0 installed, running server included, and undoes it", async (t) => {
  const user = await downloaded(t);
  const files = { login: user.login, manifest: join(user.state, "manifest.xml") };
  const folders = [".local", ".local/state", ".local/state/hqr", ".config", ".config/autostart"].map((name) =>
    join(user.home, name),
  );
  folders.forEach((folder) => mkdirSync(folder));
  writeFileSync(files.manifest, '<bt:String id="Namespace" DefaultValue="Q"/>');
  const words = ["/gone/runtime/bin/java", "-jar", "/gone/lib/hqr.jar", "serve", ...user.ports];
  writeFileSync(files.login, `[Desktop Entry]\nType=Application\nName=HQR\nExec="${words.join('" "')}"\n`);
  const changes = Object.entries(files).map(([id, path]) => [
    id,
    { description: id, undo: [], files: [{ path, sha256: "", before: null }] },
  ]);
  writeFileSync(
    join(user.state, "setup.json"),
    JSON.stringify({ format: 1, changes: Object.fromEntries(changes), folders }),
  );
  const old = spawn("java", ["e2e/support/OldServer.java", String(user.port)]);
  t.after(() => old.kill());
  await once(old.stdout, "data");

  assert.match(run(join(user.download, "Start HQR"), [], { env: user.env }), /Upgrading/);
  assert.ok(await user.runsFromCopy());
  assert.match(
    readFileSync(files.manifest, "utf8"),
    new RegExp(`localhost:${user.httpsPort}/excel.html\\?namespace=Q`),
  );
  assert.ok(existsSync(join(user.state, "templates/pricing.xlsx")));
  assert.match(run(join(user.download, "Start HQR"), [], { env: user.env }), /^HQR is running already/);

  run(join(user.state, "app/bin/hqr"), ["setup", "--undo"], { env: user.env });
  assert.equal(await user.health(), undefined);
  assert.deepEqual(readdirSync(user.home), ["Downloads"]);
});

test("a server that cannot start says where to look, and the log says why", async (t) => {
  const user = await downloaded(t);
  const taken = createServer().listen(user.httpsPort, "127.0.0.1");
  t.after(() => taken.close());
  await once(taken, "listening");
  const { status, stderr } = spawnSync(join(user.download, "bin/hqr"), ["start", ...user.ports], {
    env: user.env,
  });
  assert.equal(status, 1);
  assert.match(stderr.toString(), /did not start.*server-0.log/);
  assert.match(readFileSync(join(user.state, "server-0.log"), "utf8"), /Port \d+ is in use/);
});
