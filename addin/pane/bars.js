/** @import { Bars } from "../types.js" */
import { element } from "./dom.js";

/** A bar from 0 for each name, with its figure. @param {Bars} bars */
export function barsView({ title, names, values, shown }) {
  const [least, most] = [Math.min(0, ...values), Math.max(0, ...values)];
  /** @param {number} value */
  const place = (value) => (100 * (value - least)) / (most - least || 1);
  const rows = names.map((name, i) => {
    const bar = element("i");
    bar.style.left = `${place(Math.min(0, values[i]))}%`;
    bar.style.width = `${Math.abs(place(values[i]) - place(0))}%`;
    return element(
      "li",
      {},
      element("span", {}, name),
      element("div", { class: "track" }, bar),
      element("span", {}, shown[i]),
    );
  });
  return element("div", {}, element("h3", {}, title), element("ol", { class: "bars" }, ...rows));
}
