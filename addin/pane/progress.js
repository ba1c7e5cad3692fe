import { button, element } from "./dom.js";

/** Sooner than this, the pace so far says little. */
const SETTLED_MS = 1500;

/** A bar that is pinned to the window's lower edge, with the time left and a way to stop. */
export class Progress {
  bar = element("progress", { "aria-label": "Progress" });
  left = element("span", { class: "hint" });
  sofar = element("p", { class: "sofar", role: "status" });
  finish = () => {};
  keep = button(
    "Stop and keep it",
    () => {
      this.keep.hidden = true;
      this.finish();
    },
    "primary",
  );
  started = 0;

  /** @param {() => void} cancel */
  constructor(cancel) {
    this.node = element(
      "div",
      { class: "progress", hidden: "" },
      this.sofar,
      this.bar,
      this.left,
      this.keep,
      button("Cancel", cancel),
    );
  }

  start() {
    this.started = performance.now();
    this.bar.removeAttribute("value");
    this.left.textContent = "Working…";
    this.sofar.textContent = "";
    this.keep.hidden = true;
    this.node.hidden = false;
  }

  /** @param {number} share */
  show(share) {
    this.bar.value = share;
    const spent = performance.now() - this.started;
    if (spent > SETTLED_MS && share > 0)
      this.left.textContent = `About ${duration((spent / share - spent) / 1000)} left`;
  }

  /** Shows what there is so far, and offers to stop with it. @param {string} text @param {() => void} finish */
  offer(text, finish) {
    if (!this.sofar.textContent) this.keep.hidden = false;
    this.sofar.textContent = text;
    this.finish = finish;
  }

  stop() {
    this.node.hidden = true;
  }
}

/** @param {number} seconds */
function duration(seconds) {
  if (seconds < 55) return `${seconds < 10 ? Math.ceil(seconds) : 5 * Math.round(seconds / 5)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${Math.round(seconds / 3600)} hours`;
}
