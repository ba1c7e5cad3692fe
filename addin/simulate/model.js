/** @import { JobStart } from "../api.js" */
import { cellsAt } from "../excel/cells.js";
import { openWorkbookContent } from "../excel/file.js";
import { host } from "../excel/host.js";
import { recall, remember } from "../pane/storage.js";
import { contentOf } from "../pane/upload.js";

/**
 * A distribution that stands in for a cell, in HQR's copy of the workbook only.
 * @typedef {{ cell: string, name: string, formula: string, value?: number, percent?: boolean }} Change
 */

const BY_CELLS =
  "HQR could not use Excel's file of this workbook, so it read it cell by cell. That misses hidden rows, links to other workbooks and Ctrl+Shift+Enter arrays. In an Excel that is not in English, a defined name that calls a function cannot be computed.";
const OTHER_VERSION =
  "The file has changed since its ranges were given. Check that each is still on the right cell.";

/** The workbook being simulated, and what has been chosen for it. */
export class Model extends EventTarget {
  /** @type {File | undefined} in a browser */
  file;
  /** @type {Change[]} */
  changes = [];
  /** @type {string[]} in place of the workbook's own */
  outputs = [];
  /** @type {string[]} about how the workbook was last read */
  doubts = [];
  /** @type {string[]} as --set takes them, to connect draws that the saved model leaves out */
  connections = [];
  outdated = false;

  get stamp() {
    return `${this.file?.size} ${this.file?.lastModified}`;
  }

  /** Takes up a file, with what was last chosen for one of that name. @param {File} file */
  open(file) {
    this.file = file;
    this.connections = [];
    const { changes = [], outputs = [], stamp } = JSON.parse(recall(`model.${file.name}`) ?? "{}");
    Object.assign(this, { changes, outputs, outdated: changes.length > 0 && stamp !== this.stamp });
    for (const kind of ["open", "change"]) this.dispatchEvent(new Event(kind));
  }

  /** @param {{ changes?: Change[], outputs?: string[] }} choices */
  update(choices) {
    Object.assign(this, choices, { outdated: false });
    if (this.file)
      remember(
        `model.${this.file.name}`,
        JSON.stringify({ changes: this.changes, outputs: this.outputs, stamp: this.stamp }),
      );
    this.dispatchEvent(new Event("change"));
  }

  /** @param {string} cell @param {Change} [change] none takes its range away */
  set(cell, change) {
    this.update({
      changes: [...this.changes.filter((own) => own.cell !== cell), ...(change ? [change] : [])],
    });
  }

  /** The workbook as it stands. @param {boolean} byCells @returns {Promise<{ name: string, body: BodyInit, whole?: boolean }>} */
  async content(byCells) {
    if (host.excel) {
      const content = await openWorkbookContent(byCells);
      this.doubts = content.whole ? [] : [BY_CELLS];
      return content;
    }
    if (!this.file) throw new Error("Choose a workbook first, or drop one here.");
    this.doubts = this.outdated ? [OTHER_VERSION] : [];
    return { name: this.file.name, body: await contentOf(this.file) };
  }

  /** In Excel, a cell may have been retyped or moved since it was given its range. */
  async checkChanges() {
    if (!host.excel || this.changes.length === 0) return;
    const now = await cellsAt(this.changes.map(({ cell }) => cell));
    const moved = this.changes.find(({ value }, i) => now[i].value !== value);
    if (moved)
      throw new Error(
        `${moved.cell} no longer holds the number that was given a range. Remove that range, and give it again.`,
      );
  }

  /** @param {[string, string][]} options those of hqr simulate */
  simulation(options) {
    return this.job("simulate", [
      ...this.outputs.map((cell) => /** @type {[string, string]} */ (["cell", cell])),
      ...options,
    ]);
  }

  /** A job on the workbook with its changes. @param {string} route @param {[string, string][]} options */
  async job(route, options) {
    await this.checkChanges();
    return this.upload(route, [
      ...this.connections.map((change) => ["set", change]),
      ...this.ranges(),
      ...options,
    ]);
  }

  ranges() {
    return this.changes.map(({ cell, formula }) => ["set", `${cell}=${formula}`]);
  }

  /** The job that gives the file back with its ranges and outputs kept in it. @param {string} deliver */
  copy(deliver) {
    return this.upload("copy", [
      ...this.ranges(),
      ...this.outputs.map((cell) => ["cell", cell]),
      ["deliver", deliver],
    ]);
  }

  /** The job that works out a distribution's argument. @param {string} cell where it is to stand @param {string} argument */
  async argument(cell, argument) {
    if (!cell) throw new Error("Say which cell the distribution is for first.");
    return this.upload("screen", Object.entries({ cell, argument }));
  }

  /** @param {string} [cell] without one, the job lists the likely results */
  screening(cell) {
    return this.upload("screen", cell ? [["cell", cell]] : []);
  }

  /** @param {string} route @param {string[][]} options @returns {Promise<JobStart>} */
  async upload(route, options, byCells = false) {
    const { name, body, whole } = await this.content(byCells);
    return {
      path: `${route}?${new URLSearchParams([["name", name], ...options])}`,
      method: "PUT",
      body,
      otherwise: whole ? () => this.upload(route, options, true) : undefined,
    };
  }
}
