/** @import { Subject } from "../types.js" */
import { element, folded } from "./dom.js";
import { Fields, SubjectForm, field, parseTerms, select, subjectsOf } from "./fields.js";
import { kept } from "./storage.js";

/** @param {Subject} product @returns {string | undefined} "NUMBER" for one asset and "LIST" for several */
const spotKind = (product) => product.terms.find((term) => term.name === "spot")?.kind;

/** A product's terms, with those of the chosen model in place of its volatility, and any curves. */
export class ProductForm {
  constructor() {
    const models = subjectsOf("model");
    this.model = kept(select(models.map((model) => [model.name, model.title])), "model");
    this.model.name = "model";
    const modelField = field("Model", this.model, { wide: true });
    this.curves = new Fields("market");
    const market = folded("Curves and cash dividends", this.curves.node);

    this.dates = new Fields("deal").show(
      subjectsOf("deal")[0]
        .terms.filter(({ name }) => ["expiry", "valuation_date"].includes(name))
        .map((term) => ({
          ...term,
          help: term.name === "expiry" ? "In place of years." : "Today, if it is empty.",
        })),
    );
    for (const [, input] of this.dates.controls) input.setAttribute("type", "date");

    this.form = new SubjectForm("product", "Product", (product, values) => {
      this.dates.node.hidden = !product.terms.some(({ name }) => name === "years");
      const spots = spotKind(product);
      modelField.hidden = spots !== "NUMBER";
      market.hidden = !spots;
      this.curves.show(
        subjectsOf("market")[0].terms.filter(
          (term) => spots === "NUMBER" || (spots && term.name === "tenors"),
        ),
      );
      if (modelField.hidden) return { terms: product.terms, values };
      const model = models[this.model.selectedIndex];
      const terms = product.terms
        .filter((term) => term.name !== "dividend" || model.name !== "schwartz")
        .flatMap((term) => (term.name === "volatility" ? model.terms : [term]));
      return { terms, values: { ...values, ...parseTerms(model.example) } };
    });
    this.form.picker.closest(".fields")?.append(modelField);
    this.model.addEventListener("input", () => this.form.fill());
    this.form.reset.addEventListener("click", () => this.curves.forget(), { capture: true });
    // A curve that was typed before must not act unseen.
    market.toggleAttribute("open", this.curves.entries().length > 0);
    this.node = element("div", {}, this.form.node, this.dates.node, market);
    const grey = () =>
      this.form.fields.node.querySelector("[name=years]")?.toggleAttribute("disabled", this.expires());
    this.node.addEventListener("input", grey);
    this.form.reset.addEventListener(
      "click",
      () => {
        this.dates.forget();
        for (const [, input] of this.dates.controls) input.value = "";
      },
      { capture: true },
    );
    grey();
  }

  expires() {
    return !this.dates.node.hidden && this.dates.entries().some(([name]) => name === "expiry");
  }

  /** @param {boolean} [dated] whether to give the valuation date even if no term needs it @returns {[string, string][]} */
  entries(dated = false) {
    const named = spotKind(this.form.chosen.subject) === "NUMBER" && this.model.selectedIndex > 0;
    /** @type {[string, string][]} */
    const model = named ? [["model", this.model.value]] : [];
    const now = new Date();
    const today = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
    const { expiry = "", valuation_date: valued = today } = Object.fromEntries(this.dates.entries());
    const curves = this.curves.entries();
    /** @type {[string, string][]} */
    const dates = this.expires() ? [["expiry", expiry]] : [];
    if (dated || this.expires() || curves.some(([name]) => name === "dividend_dates"))
      dates.push(["valuation_date", valued]);
    return [
      ...this.form.entries().filter(([name]) => name !== "years" || !this.expires()),
      ...dates,
      ...model,
      ...curves,
    ];
  }
}
