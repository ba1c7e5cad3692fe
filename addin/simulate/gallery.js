/** @import { Argument, Cell, Distribution, Series, Term } from "../types.js" */
import { EngineError, jsonJob, runJob } from "../api.js";
import catalogue from "../catalogue.js";
import { batched } from "../excel/batch.js";
import { host } from "../excel/host.js";
import { readSelection } from "../excel/sheet.js";
import { figure } from "../pane/charts.js";
import { actions, button, element, folded, hint } from "../pane/dom.js";
import { field, Fields } from "../pane/fields.js";
import { asTyped, pastedCells, typedNumber } from "../pane/numbers.js";
import { formulaView } from "../pane/report.js";

const TYPING_MS = 120;
const FIRST = "SIM.PERT";
const MOST_FITS = 5;

/** @param {string} formula @returns {{ name: string, values: string[] } | undefined} if it is one SIM call, with no call inside */
export function parseCall(formula) {
  const [, name, inside] = /^=@?(?:\w+\.)*?(SIM\.[A-Z.]+)\(((?:'[^']*'|[^()"'])*)\)$/i.exec(formula) ?? [];
  if (!name) return undefined;
  return {
    name: name.toUpperCase(),
    values: (`${inside},`.match(/(?:'[^']*'|\{[^}]*\}|[^,])*,/g) ?? []).map((text) =>
      text
        .slice(0, -1)
        .trim()
        .replace(/^\{(.*)\}$/, (_, list) => list.replace(/ /g, "").replace(/[,;]/g, "|")),
    ),
  };
}

/** Whether an argument is a cell, a name or a formula, and no plain number or list of them. @param {string} text */
const refers = (text) =>
  /^=|[A-Za-z_]\$?\d|[A-Za-z_]{2}|[!*/]/.test(text) &&
  text.split("|").some((part) => Number.isNaN(typedNumber(part)));

/** An argument as it goes into a formula. @param {string} text */
function written(text) {
  if (refers(text)) return text.replace(/^=/, "");
  const numbers = text.split("|").map((part) => {
    const value = typedNumber(part);
    return Number.isNaN(value) ? '""' : asTyped(value, part.includes("%") && !text.includes("|"));
  });
  return numbers.length > 1 ? `{${numbers}}` : numbers[0];
}

/** @param {Series} shape */
function thumbnail({ x, y }) {
  const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  const line = svg.appendChild(document.createElementNS(svg.namespaceURI, "polygon"));
  const [span, top] = [x[x.length - 1] - x[0], Math.max(...y)];
  line.setAttribute(
    "points",
    x.map((value, i) => `${(60 * (value - x[0])) / span},${22 - (21 * y[i]) / top}`).join(" "),
  );
  svg.setAttribute("viewBox", "0 0 60 22");
  svg.setAttribute("aria-hidden", "true");
  return svg;
}

/** The distributions to choose from, the chosen one's picture as its arguments are typed, and a fit to data. */
export class Gallery {
  tiles = element("div", { class: "tiles", role: "group", "aria-label": "Distributions" });
  about = element("p");
  fields = new Fields();
  error = element("p", { class: "error", role: "alert" });
  picture = element("div");
  fits = element("div", { class: "choices" });
  pasted = element("textarea", { rows: "5", spellcheck: "false" });
  drawing = new AbortController();
  shown = new AbortController();
  /** @type {Distribution[]} */
  entries = [];
  /** @type {Cell[][]} what was last fitted */
  data = [[""]];
  chosen = FIRST;
  /** Whether the user has put work into it since it was last started. */
  touched = false;
  typing = 0;

  /** @type {Map<string, Cell[]>} what each reference was found to hold */
  held = new Map();

  /**
   * @param {Node[]} buttons what can be done with the formula
   * @param {(argument: string) => Promise<Parameters<typeof runJob>[0]>} lookup the job that works out a reference
   * @param {AbortSignal} gone
   */
  constructor(buttons, lookup, gone) {
    this.lookup = lookup;
    this.gone = gone;
    gone.addEventListener("abort", () => [this.drawing, this.shown].forEach((work) => work.abort()));
    this.fields.node.addEventListener("input", () => {
      this.touched = true;
      clearTimeout(this.typing);
      this.typing = setTimeout(() => this.draw(), TYPING_MS);
    });
    const fitting = folded(
      "Fit one to data",
      host.excel ? hint("Select the observed numbers in the sheet.") : field("Observed numbers", this.pasted),
      actions(
        button(host.excel ? "Fit to the selection" : "Fit", () =>
          this.fit().catch((error) =>
            this.fits.replaceChildren(element("p", { class: "error", role: "alert" }, error.message)),
          ),
        ),
      ),
      this.fits,
    );
    this.node = element(
      "div",
      { class: "plots pair" },
      element("div", {}, this.tiles, fitting),
      element("div", {}, this.about, this.fields.node, this.error, actions(...buttons), this.picture),
    );
  }

  /** @param {object} task @param {AbortSignal} signal */
  ask = (task, signal) => runJob(jsonJob(task), signal, () => {});

  /** Sets every distribution up about a cell's value. @param {{ value?: Cell, formula?: Cell, percent?: boolean }} cell */
  async start({ value, formula, percent }) {
    this.entries = (await this.ask({ task: "gallery", value, percent }, this.gone)).gallery;
    this.data = [[""]];
    this.held.clear();
    this.tiles.replaceChildren(
      ...this.entries.map((entry) => {
        const tile = button("", () => this.choose(entry.function));
        tile.append(thumbnail(entry.shape), entry.title);
        return tile;
      }),
    );
    const own = parseCall(String(formula));
    const known = this.entries.some((entry) => entry.function === own?.name);
    await (own && known ? this.choose(own.name, own.values) : this.choose(this.chosen));
    this.touched = false;
  }

  /** @param {string} name @param {string[]} [values] */
  choose(name, values) {
    const entry = this.entries.find((own) => own.function === name) ?? this.entries[0];
    this.chosen = entry.function;
    this.entries.forEach((own, i) =>
      this.tiles.children[i].setAttribute("aria-pressed", String(own === entry)),
    );
    const unsuited =
      entry.suits || values ? "" : " It cannot have this cell's value as its mean, so these are examples.";
    this.about.replaceChildren(
      element("b", {}, `${entry.title}. `),
      `${entry.help}${unsuited} Type numbers, or cells such as C9.`,
    );
    const terms = catalogue.functions.find((declared) => declared.name === entry.function)?.arguments ?? [];
    this.fields.show(
      terms.map((term) =>
        term.kind === "RANGE"
          ? { ...term, help: `${term.help.replace(", in a row or a column", "")} Put | between them.` }
          : term,
      ),
      Object.fromEntries(terms.map((term, i) => [term.name, (values ?? entry.arguments)[i] ?? ""])),
    );
    return this.draw();
  }

  /** @returns {Promise<string | undefined>} the formula for the arguments as they stand, unless they are refused */
  async draw() {
    clearTimeout(this.typing);
    this.drawing.abort();
    const { signal } = (this.drawing = new AbortController());
    const typed = Object.fromEntries(this.fields.entries());
    const terms = this.fields.controls.map(([term]) => term);
    try {
      const args = await Promise.all(terms.map((term) => this.argument(term, typed[term.name], signal)));

      const { report } = await this.ask(
        { task: "distribution", function: this.chosen, args, data: this.data },
        signal,
      );
      const list = terms.map(({ name, kind }) =>
        typed[name] ? written(typed[name]).replace(/^[-\d.]+$/, kind === "RANGE" ? "{$&}" : "$&") : "",
      );
      const formula = `=${this.chosen}(${list.join(",").replace(/,+$/, "")})`;
      this.shown.abort();
      this.shown = new AbortController();
      this.picture.replaceChildren(
        figure(report.plots[0], this.shown.signal),
        hint(report.summary),
        formulaView(formula),
      );
      this.mark(undefined);
      return formula;
    } catch (error) {
      if (!signal.aborted) this.mark(/** @type {Error} */ (error));
      return undefined;
    }
  }

  /** The numbers that an argument stands for. @param {Term} term @param {string | undefined} text @param {AbortSignal} signal @returns {Promise<Argument>} */
  async argument({ name, kind }, text, signal) {
    if (!text) return null;
    if (!refers(text)) {
      const values = text
        .split("|")
        .map((part) => (Number.isNaN(typedNumber(part)) ? part : typedNumber(part)));
      return kind === "RANGE" ? [values] : values.length > 1 ? text : values[0];
    }
    try {
      const values = this.held.get(text) ?? (await runJob(await this.lookup(text), signal, () => {})).values;
      this.held.set(text, values);
      return kind === "RANGE" || values.length > 1 ? [values] : values[0];
    } catch (error) {
      throw new EngineError({ message: /** @type {Error} */ (error).message, field: name }, 200);
    }
  }

  /** @param {Error | undefined} error */
  mark(error) {
    this.error.textContent = error?.message ?? "";
    this.picture.classList.toggle("stale", Boolean(error));
    for (const [{ name }, control] of this.fields.controls) {
      control.setAttribute("aria-invalid", String(error instanceof EngineError && error.field === name));
    }
  }

  async fit() {
    this.fits.replaceChildren(hint("Fitting…"));
    const data = host.excel ? await readSelection() : pastedCells(this.pasted.value);
    const rows = (await batched({ function: "SIM.FIT", args: [data] }, this.gone)).slice(1, 1 + MOST_FITS);
    const choices = rows.map(([, formula, score], rank) => {
      const { name = "", values = [] } = parseCall(String(formula)) ?? {};
      const choice = button("", () => this.choose(name, values));
      const behind = rank === 0 ? "Best" : `AIC +${(Number(score) - Number(rows[0][2])).toFixed(1)}`;
      choice.append(
        element("span", {}, this.entries.find((entry) => entry.function === name)?.title ?? name),
        " ",
        element("b", {}, behind),
      );
      return choice;
    });
    Object.assign(this, { data, touched: true });
    this.fits.replaceChildren(...choices, hint("One within about 2 of the best fits as well."));
    choices[0]?.click();
  }
}
