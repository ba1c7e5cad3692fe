/** @import { Held } from "../excel/cells.js" */
/** @import { Change, Model } from "./model.js" */
import { selectedCell, setFormula, watch } from "../excel/cells.js";
import { inNamespace } from "../excel/host.js";
import { keep, listStored } from "../excel/stored-inputs.js";
import { removeName } from "../excel/stored-names.js";
import { actions, askToOverwrite, button, element } from "../pane/dom.js";
import { field } from "../pane/fields.js";
import { Gallery, parseCall } from "./gallery.js";

/** @param {HTMLElement} place @param {() => Promise<unknown>} work */
const reporting = (place, work) => () =>
  work().catch((error) => place.replaceChildren(element("span", { class: "error" }, error.message)));

/** @param {Held | undefined} held */
const storedFor = async (held) =>
  (await listStored()).find(({ cell, matrix }) => !matrix && cell === held?.cell);

/**
 * The gallery in Excel. It starts from the selected cell, follows the selection until something is
 * typed, and keeps its distribution beside that cell, or writes its formula there.
 * @param {Model} model @param {Node} back @param {AbortSignal} gone
 */
export function defineInSheet(model, back, gone) {
  const title = element("h2", {}, "Add a distribution");
  const status = element("p", { role: "status" });
  /** @type {Held | undefined} */
  let origin;

  let following = Promise.resolve();

  /** One at a time, so that the gallery ends on the last cell that was selected. */
  const follow = () =>
    (following = following
      .catch(() => {})
      .then(async () => {
        origin = await selectedCell();
        title.textContent = origin ? `A distribution for ${origin.cell}` : "Add a distribution";
        await gallery.start({ ...origin, formula: (await storedFor(origin))?.formula ?? origin?.formula });
      }));

  /** @param {(formula: string, target: Held) => Promise<unknown>} place */
  const placing = (place) =>
    reporting(status, async () => {
      await following;
      const [formula, target] = [await gallery.draw(), await selectedCell()];
      if (!formula) return;
      if (!target) throw new Error("Select the one cell that is to hold it.");
      await place(formula, target);
    });

  /** @param {string} formula @param {Held} target */
  async function store(formula, target) {
    const { cell, value } = target;
    const own = parseCall(String(target.formula));
    if (typeof value !== "number" && !own)
      throw new Error(`${cell} must hold a number first: the one that your model is to show.`);
    if (!own && /^=.*\b(RAND\w*|SIM\.[A-Z.]+|Risk\w+)\(/i.test(String(target.formula)))
      throw new Error(`${cell} has a random formula of its own. Type a number over it first.`);
    await keep("Input", [{ cell, formula }]);
    if (own) await setFormula(cell, typeof value === "number" ? value : 0);
    model.set(cell);
    gallery.touched = false;
    status.replaceChildren(
      `${cell} has this distribution, which is saved with the workbook. ${own ? `Its number stands in place of ${target.formula}.` : "The cell is unchanged."}`,
    );
  }

  /** @param {string} formula @param {Held} target */
  async function write(formula, target) {
    // Replacing the number that it started from is the point. Anything else would be a loss.
    const expected =
      target.cell === origin?.cell &&
      (typeof target.formula === "number" || parseCall(String(target.formula)));

    if (target.value !== "" || target.formula !== "") {
      if (
        !expected &&
        !(await askToOverwrite(`${target.cell} holds ${target.formula || target.value}. Overwrite it?`))
      )
        return status.replaceChildren("Nothing was changed.");
    }
    await setFormula(target.cell, inNamespace(formula));
    const stored = await storedFor(target);
    if (stored) await removeName(stored.name);
    model.set(target.cell);
    gallery.touched = false;
    const text =
      typeof target.formula === "string" && target.formula !== "" && target.formula === target.value;
    const undo = async () => {
      await setFormula(target.cell, text ? `'${target.formula}` : target.formula);
      if (stored) await keep("Input", [stored]);
      model.update({});
      status.replaceChildren(`${target.cell} is as it was.`);
    };
    status.replaceChildren(
      `Wrote it into ${target.cell}. `,
      button("Put back", reporting(status, undo), "link"),
    );
  }

  const gallery = new Gallery(
    [
      button("Use for the selected cell", placing(store), "primary"),
      button("Write as a formula", placing(write)),
      status,
    ],
    async (text) => model.argument((await selectedCell())?.cell ?? origin?.cell ?? "", text),
    gone,
  );
  const moved = async () => gallery.touched || (await selectedCell()) === undefined || follow();
  void reporting(status, () => watch("onSelectionChanged", reporting(status, moved), gone).then(follow))();
  return [
    title,
    actions(back, button("Start from the selected cell", reporting(status, follow))),
    gallery.node,
  ];
}

/**
 * The gallery for a range that only HQR's copy of the workbook gets.
 * @param {Model} model @param {Partial<Change>} start @param {() => void} done @param {AbortSignal} gone
 */
export function defineInCopy(model, start, done, gone) {
  const address = element("input", { autocomplete: "off", placeholder: "Sheet1!B4" });
  const status = element("p", { role: "status" });
  async function use() {
    const [formula, cell] = [await gallery.draw(), start.cell ?? address.value.trim()];
    if (!cell) throw new Error("Type the address of the cell first.");
    if (!formula) return;
    model.set(cell, { name: "", ...start, cell, formula });
    done();
  }
  const gallery = new Gallery(
    [button("Use it in the simulation", reporting(status, use), "primary"), status],
    (text) => model.argument(start.cell ?? address.value.trim(), text),
    gone,
  );
  void reporting(status, () => gallery.start(start))();
  return [
    element("h2", {}, start.cell ? `A distribution for ${start.name || start.cell}` : "Add a distribution"),
    actions(button("Back", done)),
    ...(start.cell
      ? []
      : [
          element(
            "div",
            { class: "fields limits" },
            field("Cell", address, { help: "Its address, or its defined name." }),
          ),
        ]),
    gallery.node,
  ];
}
