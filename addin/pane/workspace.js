/** @import { Interim, JobResult, Report } from "../types.js" */
import { EngineError, runJob } from "../api.js";
import { host, onTheWeb, openWorkbook } from "../excel/host.js";
import { element } from "./dom.js";
import { Progress } from "./progress.js";
import { reportView } from "./report.js";

const TYPING_MS = 250;
/** A larger workbook, in Base64, would pass the 5 MB that Excel on the web takes in one request. */
const MOST_BYTES_TO_OPEN = 3_500_000;

/**
 * @typedef {(start: Parameters<typeof runJob>[0], hear?: (interim: Interim) => void) => Promise<JobResult>} Run
 * @typedef {(run: Run, signal: AbortSignal) => Promise<unknown>} Work
 */

/** What every tab has: a form, its actions, one piece of work at a time, and the result. */
export class Workspace {
  form = element("form", { novalidate: "" });
  result = element("div", { class: "result" });
  /** What comes after the result in a narrow pane, and under the form in a wide one. */
  after = element("div", { class: "after" });
  error = element("p", { class: "error", role: "alert" });
  status = element("p", { class: "hint", role: "status" });
  progress = new Progress(() => this.cancel());
  working = new AbortController();
  shown = new AbortController();
  typing = 0;
  /** Whether the engine was missing when this tab last needed it. */
  missedEngine = false;

  /**
   * @param {object} options
   * @param {Node[]} options.inputs
   * @param {Node[]} options.actions
   * @param {Work} options.refresh works out the result for the form as it stands
   * @param {boolean} [options.live] whether that is quick enough to follow typing
   * @param {Work} [options.first] what to do when the tab is first opened, if not to refresh
   */
  constructor({ inputs, actions, refresh, live = false, first = refresh }) {
    this.refresh = () => this.start(refresh);
    this.open = () => this.start(first);
    // Enter submits a form only if it has a submit button.
    const enter = element("button", { hidden: "" });
    this.form.append(
      ...inputs,
      element("div", { class: "actions" }, ...actions),
      enter,
      this.progress.node,
      this.error,
      this.status,
    );
    this.form.addEventListener("submit", (event) => {
      event.preventDefault();
      void this.refresh().then(() => live || this.reveal());
    });
    this.form.addEventListener("input", ({ target }) => {
      if (target instanceof HTMLInputElement && ["checkbox", "file"].includes(target.type)) return;
      this.result.classList.add("stale");
      this.status.textContent = "";
      clearTimeout(this.typing);
      if (live) this.typing = setTimeout(this.refresh, TYPING_MS);
    });
  }

  cancel() {
    this.working.abort();
    this.progress.stop();
    this.status.textContent = "Cancelled.";
  }

  /** @param {Work} work replaces whatever is running */
  async start(work) {
    clearTimeout(this.typing);
    this.working.abort();
    const { signal } = (this.working = new AbortController());
    this.clearMessages();
    this.progress.start();
    try {
      await work(
        (start, hear) =>
          runJob(start, signal, (share, interim, finish) => {
            this.progress.show(share);
            if (!interim || signal.aborted) return;
            this.progress.offer(interim.text, finish);
            hear?.(interim);
          }),
        signal,
      );
    } catch (error) {
      if (!signal.aborted) this.showError(/** @type {Error} */ (error));
    } finally {
      if (!signal.aborted) this.progress.stop();
    }
  }

  clearMessages() {
    this.status.textContent = "";
    this.missedEngine = false;
    this.form.querySelectorAll(".error").forEach((message) => (message.textContent = ""));
    this.form
      .querySelectorAll("[aria-invalid]")
      .forEach((control) => control.removeAttribute("aria-invalid"));
  }

  /** @param {Error} error goes beside its field, if the form has one */
  showError(error) {
    this.missedEngine = error instanceof EngineError && error.status === 0;
    const control =
      error instanceof EngineError ? this.form.querySelector(`[name="${CSS.escape(error.field)}"]`) : null;
    control?.setAttribute("aria-invalid", "true");
    control?.closest("details")?.setAttribute("open", "");
    const place = control?.nextElementSibling ?? this.error;
    place.textContent = error.message;
    place.scrollIntoView({ block: "nearest" });
  }

  /** @param {(gone: AbortSignal) => Node[]} view */
  display(view) {
    this.shown.abort();
    this.shown = new AbortController();
    this.result.replaceChildren(...view(this.shown.signal));
    this.result.classList.remove("stale");
  }

  /** @param {Report} report */
  show(report) {
    this.display((gone) =>
      reportView(report, gone, ({ field, value }) => {
        const control = /** @type {HTMLSelectElement} */ (this.form.elements.namedItem(field));
        control.value = value;
        control.dispatchEvent(new Event("input", { bubbles: true }));
      }),
    );
    return report;
  }

  /** Scrolls to a fresh result that is out of sight, as it is under the form in a narrow pane. */
  reveal() {
    const { top } = this.result.getBoundingClientRect();
    const fresh = !this.result.classList.contains("stale") && !this.form.querySelector(".error:not(:empty)");
    if (fresh && (top < 0 || top > innerHeight / 2)) this.result.scrollIntoView();
  }

  /** @param {string} text */
  say(text) {
    this.status.textContent = text;
    this.status.scrollIntoView({ block: "nearest" });
  }

  /** @param {boolean} written */
  sayInserted(written) {
    this.status.textContent = written ? "Inserted at the active cell." : "Nothing was changed.";
  }

  /**
   * Gives the user a workbook. A pane cannot download on a Mac, so in Excel the server saves it.
   * @param {(deliver: string) => Parameters<Run>[0] | Promise<Parameters<Run>[0]>} job
   */
  exportWorkbook(job) {
    return this.start(async (run) => {
      const file = await run(await job(host.excel ? "save" : "download"));
      if (!host.excel) {
        element("a", { href: file.url, download: file.name }).click();
        this.status.textContent = `Downloaded ${file.name}.`;
        return;
      }
      const saved = `Saved as ${file.saved}.`;
      this.status.textContent = saved;
      if (!file.name.endsWith(".xlsx")) return;
      if (onTheWeb() && file.bytes > MOST_BYTES_TO_OPEN) {
        this.status.textContent = `${saved} It is too large for Excel on the web to open from here.`;
        return;
      }
      await openWorkbook(await (await fetch(file.url)).blob()).catch(() => {
        this.status.textContent = `${saved} Excel would not open it from here, so open it yourself.`;
      });
    });
  }
}
