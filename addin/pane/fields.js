/** @import { Subject, Term } from "../types.js" */
import catalogue from "../catalogue.js";
import { element } from "./dom.js";

let made = 0;

/** @param {string} group */
export const subjectsOf = (group) => catalogue.subjects.filter((subject) => subject.group === group);

/**
 * @param {string} text as in "spot=100; rate=5%"
 * @returns {Record<string, string>}
 */
const parseTerms = (text) => Object.fromEntries(text.split(";").map((part) => part.trim().split("=")));

/** @param {[string, string][]} terms */
export const termsText = (terms) => terms.map(([name, value]) => `${name}=${value}`).join("; ");

/**
 * A labelled control, with room for its error.
 * @param {string} label
 * @param {HTMLElement} control
 * @param {{ unit?: string, help?: string, wide?: boolean }} [about]
 */
export function field(label, control, { unit = "", help = "", wide = false } = {}) {
  const id = `field-${made++}`;
  control.id = id;
  control.title = help;
  control.setAttribute("aria-describedby", `${id}-error`);
  return element(
    "div",
    { class: wide ? "field wide" : "field" },
    element(
      "label",
      { for: id },
      label,
      element("small", {}, unit && unit !== label.toLowerCase() ? ` (${unit})` : ""),
    ),
    control,
    element("p", { class: "error", id: `${id}-error`, "aria-live": "polite" }),
  );
}

/** @param {[value: string, label: string][]} options */
export const select = (options) =>
  element("select", {}, ...options.map(([value, label]) => element("option", { value }, label)));

/** The controls for a list of declared terms. */
export class Fields {
  node = element("div", { class: "fields" });
  /** @type {[Term, HTMLInputElement | HTMLSelectElement][]} */
  controls = [];

  /** @param {Term[]} terms @param {Record<string, string>} [values] */
  show(terms, values = {}) {
    this.controls = terms.map((term) => [term, control(term, values[term.name])]);
    this.node.replaceChildren(
      ...this.controls.map(([term, input]) => {
        const label = term.name[0].toUpperCase() + term.name.slice(1).replaceAll("_", " ");
        return field(label, input, { ...term, wide: input.value.length > 13 && term.kind !== "CHOICE" });
      }),
    );
    return this;
  }

  /** @returns {[string, string][]} the terms that differ from their defaults */
  entries() {
    return this.controls.flatMap(([term, input]) => {
      const value = input.value.trim();
      return value === "" || value === term.fallback ? [] : [[term.name, value]];
    });
  }
}

/** @param {Term} term @param {string | undefined} value */
function control(term, value) {
  const choices = term.required || term.fallback ? term.choices : ["", ...term.choices];
  const input =
    term.kind === "CHOICE"
      ? select(choices.map((choice) => [choice, choice || "default"]))
      : element("input", {
          autocomplete: "off",
          placeholder: term.required ? "" : term.fallback || "optional",
        });
  input.name = term.name;
  input.value = value ?? term.fallback;
  if (input instanceof HTMLSelectElement && input.selectedIndex < 0) input.selectedIndex = 0;
  return input;
}

/** A choice among a group's subjects, over the chosen one's terms filled with its example. */
export class SubjectForm {
  /** @param {string} group @param {string} label */
  constructor(group, label) {
    this.group = group;
    this.fields = new Fields();
    // A subject with several presets is offered once for each.
    this.options = subjectsOf(group).flatMap((subject) => {
      const presets = Object.entries(subject.presets).sort();
      return presets.length > 1
        ? presets.map(([name, example]) => ({ subject, example, label: `${subject.title} (${name})` }))
        : [{ subject, example: subject.example, label: subject.title }];
    });
    this.picker = select(this.options.map((option, i) => [String(i), option.label]));
    this.picker.addEventListener("input", () => this.fill());
    this.node = element(
      "div",
      {},
      element("div", { class: "fields" }, field(label, this.picker, { wide: true })),
      this.fields.node,
    );
    this.fill();
  }

  /** @returns {{ subject: Subject, example: string }} */
  get chosen() {
    return this.options[this.picker.selectedIndex];
  }

  fill() {
    this.fields.show(this.chosen.subject.terms, parseTerms(this.chosen.example));
  }

  /** @returns {[string, string][]} */
  entries() {
    return [[this.group, this.chosen.subject.name], ...this.fields.entries()];
  }
}
