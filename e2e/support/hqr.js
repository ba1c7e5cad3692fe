import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";

export const HQR = resolve("hqr");

/** Where the tests leave pictures of every page and workbook, to be looked at. */
export const PICTURES = resolve("target/pictures");
mkdirSync(PICTURES, { recursive: true });

/** A folder that is removed when the test file ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "hqr-test-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const run = (program, args, options = {}) =>
  execFileSync(program, args, { encoding: "utf8", maxBuffer: 1 << 28, stdio: "pipe", ...options });

export const CHROMIUM = process.env.CHROMIUM ?? run("sh", ["-c", "command -v chromium"]).trim();

export const hqr = (...args) => run(HQR, args);

/** The cells that `hqr eval` prints. */
export function evaluate(formula) {
  // So short a run is over before the optimising compiler pays. The scalar twin gives the same bits.
  const env = { ...process.env, HQR_JAVA_OPTIONS: "-XX:TieredStopAtLevel=1", HQR_KERNELS: "scalar" };
  return run(HQR, ["eval", formula], { env })
    .trimEnd()
    .split("\n")
    .map((line) =>
      [...`${line},`.matchAll(/(?:"([^"]*)"|([^,]*)),/g)].map(
        ([, quoted, plain]) => quoted ?? (plain === "" || isNaN(plain) ? plain : Number(plain)),
      ),
    );
}

/** The rows of a sheet, as openpyxl reads their saved values. */
export function sheetRows(file, sheet) {
  const script =
    "import json, openpyxl, sys; print(json.dumps(list(openpyxl.load_workbook(sys.argv[1], data_only=True)[sys.argv[2]].values)))";
  return JSON.parse(run("/usr/bin/python3", ["-c", script, file, sheet]));
}

/** Starts a server of our own on loopback. Port 0 takes a free one. */
export async function serve(home, { port = 0, httpsPort = 0, program = HQR, env = {} } = {}) {
  const args = ["serve", "--port", String(port), "--https-port", String(httpsPort)];
  const child = spawn(program, args, {
    env: { ...process.env, HQR_HOME: home, ...env },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exit = once(child, "exit");
  const ports = [];
  for await (const line of createInterface(child.stdout)) {
    if (ports.push(Number(/localhost:(\d+)/.exec(line)[1])) === 2) break;
  }
  if (ports.length < 2) throw new Error("The server did not start.");
  return { port: ports[0], httpsPort: ports[1], stop: () => (child.kill(), exit) };
}

/** Writes a workbook with one sheet, Model, from its rows and its defined names. No formula has a saved value. */
export function writeModel(file, rows, names = {}) {
  const script = `
import json, sys, openpyxl
from openpyxl.workbook.defined_name import DefinedName
rows, names = json.loads(sys.argv[2])
book = openpyxl.Workbook()
book.active.title = "Model"
for row in rows:
    book.active.append(row)
for cell in book.active["A"]:
    cell.data_type = "s"
for name, text in names.items():
    own = DefinedName(name, attr_text=text)
    (book.defined_names.append if hasattr(book.defined_names, "append") else book.defined_names.add)(own)
book.save(sys.argv[1])`;
  run("/usr/bin/python3", ["-c", script, file, JSON.stringify([rows, names])]);
  return file;
}

export async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}
