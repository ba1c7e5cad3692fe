/** The Windows package on a Windows Java, under Wine. `scripts/check windows` builds it first. */
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { userInfo } from "node:os";
import { join, resolve } from "node:path";
import { after, before, test } from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { freePort, run, scratch, sheetRows, writeModel } from "../support/hqr.js";

const prefix = scratch();
const env = {
  ...process.env,
  WINEPREFIX: prefix,
  WINEDEBUG: "-all",
  LC_ALL: "C.UTF-8",
  WINEDLLOVERRIDES: "mscoree,mshtml=;winemenubuilder.exe,winebrowser.exe=d",
  DISPLAY: "",
  // Under Wine a busy compiler thread slows every other process, so the quick compiler does alone.
  HQR_JAVA_OPTIONS: "-XX:TieredStopAtLevel=1 -XX:CICompilerCount=1",
  HQR_KERNELS: "scalar",
};
const FOLDER = "C:\\Mes données (2)";
const folder = join(prefix, "drive_c/Mes données (2)");
const user = join(prefix, "drive_c/users", userInfo().username);
const state = join(user, "AppData/Local/HQR");
const login = join(user, "AppData/Roaming/Microsoft/Windows/Start Menu/Programs/StartUp/HQR.cmd");
const APP = `C:\\users\\${userInfo().username}\\AppData\\Local\\HQR\\app`;
let port, ports;

/** The output goes to a file, since Wine's services would hold a pipe open. */
function shell(command) {
  const log = join(prefix, "log");
  const { status } = spawnSync("sh", ["-c", `${command} </dev/null >"$0" 2>&1`, log], { env, cwd: folder });
  return { status, output: readFileSync(log, "utf8").replaceAll("\r", "") };
}

/** Runs a line as if it were typed in cmd. It travels in a variable, which no shell or code page touches. */
function typed(line, wrap = (command) => command) {
  env.LINE = line;
  return shell(wrap("wine cmd /c typed.cmd"));
}

function hqr(line, program = `"${FOLDER}\\hqr\\bin\\hqr.cmd"`) {
  const { status, output } = typed(`${program} ${line}`);
  assert.equal(status, 0, output);
  return output;
}

const health = () =>
  fetch(`http://127.0.0.1:${port}/api/v1/health`).then(
    (answer) => answer.json(),
    () => undefined,
  );

async function until(done) {
  for (let tries = 0; !(await done()); tries++) assert.ok(await pause(200, tries < 300));
}

before(async () => {
  port = await freePort();
  ports = `--port ${port} --https-port ${await freePort()}`;
  mkdirSync(folder, { recursive: true });
  shell("(wineserver -p600; wineboot -i; wine winecfg -v win10)");
  run("unzip", ["-q", resolve("target/windows/hqr-windows-x64.zip"), "-d", folder]);
  writeFileSync(join(folder, "typed.cmd"), "@%LINE%\r\n");
});

after(() => shell("(wineserver -k; wineserver -w)"));

test("the main commands run from a folder with spaces and accents, and keep a class archive", () => {
  assert.match(hqr("--version"), /^HQR .*Java 17/);
  assert.equal(hqr('generate -n 8 -d 2 -o "résumé 1.xlsx"').includes("Exception"), false);
  assert.ok(sheetRows(join(folder, "résumé 1.xlsx"), "Points").flat().includes(0.25));
  assert.ok(existsSync(join(folder, "hqr/lib/hqr.jsa")));
  writeFileSync(
    join(folder, "desk book.csv"),
    "id,product,type,spot,strike,rate,volatility,years\nplain,european,call,100,100,5%,20%,1\n",
  );
  assert.match(hqr('value "desk book.csv" --method paths=1024'), /^plain,10\.45/m);

  const { status, output } = typed(`"${FOLDER}\\hqr\\bin\\hqr.cmd" recalc "no*such.xlsx"`);
  assert.equal(status, 2);
  assert.match(output, /cannot be a file's name/);
});

test("quoted arguments and names outside the code page arrive whole", () => {
  assert.equal(hqr("eval 'HQR(1, 1)'"), "0.5\n");
  writeModel(
    join(folder, "Модель.xlsx"),
    [
      ["Order", 5],
      ["Demand", 10],
      ["Profit", "=3*MIN(B1,B2)-B1"],
    ],
    { Заказ: "Model!$B$1" },
  );
  assert.match(hqr('recalc Модель.xlsx --set "Заказ=LEN(""a b"")"'), /^Model!B3,6,/m);

  const set = '--set "B2=SIM.UNIFORM(0,30)" --trials 4096';
  // With demand uniform on 0 to 30, the best order is its two-thirds point.
  assert.match(
    hqr(
      `optimize Модель.xlsx ${set} --maximize "mean(B3)" --change B1=0..30 --subject-to "p5(B3) >= -100" --format csv`,
    ),
    /^1,decision,Model!B1,Заказ,[^,]*,(19\.9|20\.0|20,)/m,
  );
});

test("a console shows its own characters, and a file gets UTF-8", () => {
  copyFileSync("templates/npv.xlsx", join(folder, "npv.xlsx"));
  const line = "simulate npv.xlsx --trials 1024";
  const { output } = typed(
    `"${FOLDER}\\hqr\\bin\\hqr.cmd" ${line}`,
    (command) => `script -qec '${command}' /dev/null`,
  );
  assert.match(output, /±/);
  assert.doesNotMatch(output, /┬|Â/);
  assert.match(hqr(`${line} -o "rapport d'été.html"`), /±/);
  assert.match(readFileSync(join(folder, "rapport d'été.html"), "utf8"), /<svg/);
});

test("setup, an upgrade, the login entry, and undo from the installed copy", async () => {
  // Wine has no Explorer to open the starter workbook with.
  const { output } = typed(`"${FOLDER}\\hqr\\bin\\hqr.cmd" setup --yes ${ports}`);
  assert.deepEqual(output.match(/^Failed: (?!Open the starter).*/gm), null, output);
  const { version } = await health();
  assert.match(typed("reg query HKCU\\SOFTWARE\\Microsoft\\Office\\16.0\\Wef\\Developer").output, /manifest/);

  const newer = scratch();
  mkdirSync(join(newer, "dev/hqr"), { recursive: true });
  writeFileSync(join(newer, "dev/hqr/version.txt"), "99.0.0");
  run("jar", ["uf", join(folder, "hqr/lib/hqr.jar"), "-C", newer, "dev/hqr/version.txt"]);
  assert.match(hqr("start"), /Upgrading to HQR 99/);
  assert.deepEqual([version < "99", (await health()).version], [true, "99.0.0"]);
  assert.ok(!existsSync(join(state, "app.old")));
  rmSync(join(folder, "hqr"), { recursive: true });

  hqr("", `"${APP}\\Stop HQR.cmd"`);
  assert.equal(await health(), undefined);
  copyFileSync(login, join(folder, "login.cmd"));
  typed("login.cmd");
  await until(health);
  const installed = `"${APP}\\bin\\hqr.cmd"`;
  assert.match(typed(`${installed} doctor`).output, /answers HTTPS with HQR's certificate/);

  hqr("setup --undo --yes", installed);
  await until(() => !existsSync(state));
  assert.deepEqual([await health(), existsSync(login)], [undefined, false]);
});
