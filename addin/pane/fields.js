/** @import { Subject, Term } from "../types.js" */
import catalogue from "../catalogue.js";
import { button, element } from "./dom.js";
import { kept, remember } from "./storage.js";
import { ungrouped } from "./numbers.js";

/** Longer help than this needs the form's whole width. */
const LONG_HELP = 85;

let made = 0;

/** @param {string} group */
export const subjectsOf = (group) => catalogue.subjects.filter((subject) => subject.group === group);

/**
 * @param {string} text as in "spot=100; rate=5%"
 * @returns {Record<string, string>}
 */
export const parseTerms = (text) => Object.fromEntries(text.split(";").map((part) => part.trim().split("=")));

/** @param {[string, string][]} terms */
export const termsText = (terms) => terms.map(([name, value]) => `${name}=${value}`).join("; ");

/**
 * A labelled control, with its help and room for its error.
 * @param {string} label
 * @param {HTMLElement} control
 * @param {{ unit?: string, help?: string, wide?: boolean }} [about]
 */
export function field(label, control, { unit = "", help = "", wide = false } = {}) {
  const id = `field-${made++}`;
  control.id = id;
  control.setAttribute("aria-describedby", `${id}-error ${id}-help`);
  // "Monthly rate" needs no "per month".
  const said = label.toLowerCase().includes(unit.replace(/^a /, ""));
  return element(
    "div",
    { class: wide ? "field wide" : "field" },
    element(
      "label",
      { for: id },
      label,
      element("small", {}, said ? "" : ` (${unit.replace(/^a /, "per ")})`),
    ),
    control,
    element("p", { class: "error", id: `${id}-error`, "aria-live": "polite" }),
    element("p", { class: "help", id: `${id}-help` }, help),
  );
}

/** Shows what is wrong under a field's control. @param {Element} control @param {string} message empty takes it away */
export function complain(control, message) {
  control.setAttribute("aria-invalid", String(message !== ""));
  control.nextElementSibling?.replaceChildren(message);
}

/** @param {[value: string, label: string][]} options */
export const select = (options) =>
  element("select", {}, ...options.map(([value, label]) => element("option", { value }, label)));

/** The controls for a list of declared terms. */
export class Fields {
  node = element("div", { class: "fields" });
  /** @type {[Term, HTMLInputElement | HTMLSelectElement][]} */
  controls = [];

  /** @param {string} [scope] forms of one scope share what is typed for a term; without one it is not kept */
  constructor(scope = "") {
    this.scope = scope;
  }

  /** Terms of one name may mean different things, which their help tells apart. @param {Term} term */
  keyOf(term) {
    return `${this.scope}.${term.name}.${term.help}`;
  }

  /** @param {Term[]} terms @param {Record<string, string>} [values] */
  show(terms, values = {}) {
    this.controls = terms.map((term) => {
      const input = control(term, values[term.name]);
      return [term, this.scope ? kept(input, this.keyOf(term)) : input];
    });
    this.node.replaceChildren(
      ...this.controls.map(([term, input]) => {
        const label =
          term.name.length === 1
            ? term.name
            : term.name[0].toUpperCase() + term.name.slice(1).replaceAll("_", " ");
        const long = input.value.length > 13 && term.kind !== "CHOICE";
        return field(label, input, { ...term, wide: long || term.help.length > LONG_HELP });
      }),
    );
    return this;
  }

  forget() {
    this.controls.forEach(([term]) => remember(this.keyOf(term), undefined));
  }

  /** @returns {[string, string][]} the terms that differ from their defaults */
  entries() {
    // With several assets, 100,110 is likelier to be a list that lacks its bar.
    const several = this.controls.some(([term, input]) => term.name === "correlation" && input.value.trim());
    return this.controls.flatMap(([term, input]) => {
      const typed = input.value.trim();
      const list = term.kind === "RANGE" || (term.kind === "LIST" && (several || !term.required));
      const value = list && !typed.includes("|") ? typed : typed.split("|").map(ungrouped).join("|");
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
  /**
   * @param {string} group
   * @param {string} label
   * @param {(subject: Subject, values: Record<string, string>) => { terms: Term[], values: Record<string, string> }} [shape]
   *   which terms to show for a subject, if not its own
   */
  constructor(group, label, shape = (subject, values) => ({ terms: subject.terms, values })) {
    this.group = group;
    this.shape = shape;
    this.fields = new Fields();
    // A subject with several presets is offered once for each.
    this.options = subjectsOf(group).flatMap((subject) => {
      const presets = Object.entries(subject.presets).sort();
      return presets.length > 1
        ? presets.map(([name, example]) => ({ subject, example, label: `${subject.title} (${name})` }))
        : [{ subject, example: subject.example, label: subject.title }];
    });
    this.picker = kept(select(this.options.map((option) => [option.label, option.label])), group);
    this.picker.addEventListener("input", () => this.fill());
    this.node = element(
      "div",
      {},
      element("div", { class: "fields" }, field(label, this.picker, { wide: true })),
      this.fields.node,
    );
    this.reset = button("Reset", () => {
      this.fields.forget();
      for (const kind of ["input", "change"]) this.picker.dispatchEvent(new Event(kind, { bubbles: true }));
    });
    this.reset.title = "Put the example back";
    this.fill();
  }

  /** @returns {{ subject: Subject, example: string }} */
  get chosen() {
    return this.options[this.picker.selectedIndex];
  }

  fill() {
    // A preset is a paper's own figures, so nothing typed elsewhere may leak into it.
    this.fields.scope = Object.keys(this.chosen.subject.presets).length > 0 ? this.picker.value : this.group;
    const { terms, values } = this.shape(this.chosen.subject, parseTerms(this.chosen.example));
    this.fields.show(terms, values);
  }

  /** @returns {[string, string][]} */
  entries() {
    return [[this.group, this.chosen.subject.name], ...this.fields.entries()];
  }
}
