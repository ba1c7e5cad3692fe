import { cpSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { run, scratch } from "./hqr.js";

const NOBODY = 65534;

/** An ordinary user with a home of their own. LibreOffice will not install an extension for root. */
export function ordinaryUser() {
  const home = scratch();
  const root = process.getuid() === 0;
  const env = { HOME: home, PATH: "/usr/bin:/bin", LANG: "C.UTF-8", TMPDIR: join(home, "tmp") };
  mkdirSync(env.TMPDIR);
  cpSync("e2e/support/calc.py", join(home, "calc.py"));
  /** Runs a program as that user, who first gets whatever was put in their home. */
  function as(program, args, input) {
    if (root) run("chown", ["-R", `${NOBODY}:${NOBODY}`, home]);
    return run(program, args, { cwd: home, env, input, ...(root ? { uid: NOBODY, gid: NOBODY } : {}) });
  }
  return {
    home,
    as,
    calc: (steps) => JSON.parse(as("/usr/bin/python3", ["calc.py"], JSON.stringify(steps))),
  };
}
