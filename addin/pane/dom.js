/**
 * Makes an element. Text is only ever added as text, never read as HTML.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} [attributes]
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} label @param {() => unknown} onClick @param {string} [className] */
export function button(label, onClick, className = "") {
  const made = element("button", { type: "button", class: className }, label);
  made.addEventListener("click", onClick);
  return made;
}

/** @param {string} label @param {...Node} content */
export const folded = (label, ...content) =>
  element("details", {}, element("summary", {}, label), ...content);

/** @param {string} label */
export function checkbox(label) {
  const box = element("input", { type: "checkbox" });
  return { box, node: element("label", {}, box, ` ${label}`) };
}

/**
 * A task pane has no confirm().
 * @param {string} question
 * @returns {Promise<boolean>}
 */
export function askToOverwrite(question) {
  const dialog = /** @type {HTMLDialogElement} */ (byId("question"));
  byId("question-text").textContent = question;
  dialog.returnValue = "no";
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => resolve(dialog.returnValue === "yes"), { once: true }),
  );
}

/** @param {string} text */
export const hint = (text) => element("p", { class: "hint" }, text);

/** @param {string} text @param {...Node} more */
export const warning = (text, ...more) => element("p", { class: "warning" }, text, ...more);

/** @param {...Node} buttons */
export const actions = (...buttons) => element("div", { class: "actions" }, ...buttons);

/** @param {string} label @param {() => string} text */
export function copyButton(label, text) {
  const made = button(label, async () => {
    made.textContent = (await copy(text())) ? "Copied" : "Could not copy";
    made.focus();
    setTimeout(() => (made.textContent = label), 1500);
  });
  made.setAttribute("aria-live", "polite");
  return made;
}

/** Excel on the web denies its panes the clipboard API. @param {string} text */
async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const source = document.body.appendChild(element("textarea", { class: "unseen" }, text));
    source.select();
    const done = document.execCommand("copy");
    source.remove();
    return done;
  }
}

/** Draws into a place, and takes down what was there. @param {HTMLElement} place @param {AbortSignal} gone */
export function redrawn(place, gone) {
  let shown = new AbortController();
  gone.addEventListener("abort", () => shown.abort());
  return (/** @type {(gone: AbortSignal) => Node[]} */ view) => {
    shown.abort();
    shown = new AbortController();
    place.replaceChildren(...view(shown.signal));
  };
}
