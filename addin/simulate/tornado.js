/** @import { Bar, Tornado } from "../types.js" */
import { element, folded } from "../pane/dom.js";
import { cellLabel } from "./cell.js";

const SHOWN = 12;

/**
 * Bars about a middle line, the widest first. A low input's side is orange.
 * @param {Tornado} tornado
 * @param {(bar: Bar) => Node[]} [controls]
 */
export function tornadoView({ middle, header, bars }, controls = () => []) {
  const ends = bars.flatMap(({ from, to }) => [from, to]);
  const [least, most] = [Math.min(middle, ...ends), Math.max(middle, ...ends)];
  /** @param {number} value */
  const place = (value) => (100 * (value - least)) / (most - least || 1);
  /** @param {number} end @param {string} side */
  const half = (end, side) => {
    const made = element("i", { class: side });
    made.style.left = `${place(Math.min(end, middle))}%`;
    made.style.width = `${Math.abs(place(end) - place(middle))}%`;
    return made;
  };
  const rows = bars.map((bar) => {
    const [left, right] = bar.from <= bar.to ? bar.ends : [...bar.ends].reverse();
    const figures = header.flatMap((title, i) => (bar.figures[i] ? [`${title} ${bar.figures[i]}`] : []));
    const halves = [half(bar.from, "low"), half(bar.to, "high")];
    // Where both ends fall on one side, the shorter bar must be the upper one.
    if (Math.abs(bar.from - middle) < Math.abs(bar.to - middle)) halves.reverse();
    return element(
      "li",
      {},
      element(
        "div",
        { class: "about" },
        cellLabel(bar),
        element("span", { class: "hint" }, figures.join(" · ")),
      ),
      element(
        "div",
        { class: "swing" },
        element("span", {}, left),
        element("div", { class: "track" }, ...halves, half(middle, "middle")),
        element("span", {}, right),
      ),
      ...controls(bar),
    );
  });
  const node = element("div", { class: "tornado" }, element("ol", {}, ...rows.slice(0, SHOWN)));
  if (rows.length > SHOWN)
    node.append(folded(`${rows.length - SHOWN} more`, element("ol", {}, ...rows.slice(SHOWN))));
  node.style.setProperty(
    "--end",
    `${Math.max(0, ...bars.flatMap((bar) => bar.ends.map((end) => end.length)))}ch`,
  );
  return node;
}
