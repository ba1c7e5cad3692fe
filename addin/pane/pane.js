import { host } from "../excel/host.js";
import { checkTab } from "../tabs/check.js";
import { filesTab } from "../tabs/files.js";
import { generateTab } from "../tabs/generate.js";
import { OptimizeTab } from "../tabs/optimize.js";
import { pathsTab } from "../tabs/paths.js";
import { SimulateTab } from "../tabs/simulate.js";
import { valueTab } from "../tabs/value.js";
import { byId, element } from "./dom.js";
import { watchEngine } from "./connection.js";
import { recall, remember } from "./storage.js";
import { choose, onDrop } from "./upload.js";

/** Builds the tabs, and opens the one last used. Each works out its example when it is first opened. */
export function showPane() {
  const files = filesTab();
  /** @param {File} file */
  const valueTable = (file) => {
    open("Files");
    choose(files.picker, file);
  };
  const simulation = new SimulateTab(valueTable);
  const optimization = new OptimizeTab(simulation.model);
  const tabs = [
    { name: "Simulate", space: simulation.space, page: "simulating" },
    { name: "Optimize", space: optimization.space, page: "optimizing" },
    { name: "Value", space: valueTab(), page: "valuing" },
    { name: "Generate", space: generateTab(), page: "sequences" },
    { name: "Paths", space: pathsTab(), page: "valuing", part: "#your-own-payoff" },
    { name: "Check", space: checkTab(), page: "sequences", part: "#judging-points-yourself" },
    { name: "Files", space: files.space, page: "trade-tables" },
  ].map(({ name, space, page, part = "" }, i, all) => {
    const tab = element("button", { role: "tab", id: `tab-${i}`, "aria-controls": `panel-${i}` }, name);
    const panel = element(
      "div",
      { role: "tabpanel", id: `panel-${i}`, "aria-labelledby": tab.id },
      space.form,
      space.result,
      space.after,
    );
    tab.addEventListener("click", () => open(name));
    tab.addEventListener("keydown", ({ key }) => {
      const next = { ArrowRight: i + 1, ArrowLeft: i - 1, Home: 0, End: -1 }[key];
      if (next !== undefined) open(all[(next + all.length) % all.length].name).focus();
    });
    byId("tabs").append(tab);
    byId("panels").append(panel);
    return { name, tab, panel, space, help: `manual/docs/${page}.md${part}`, opened: false };
  });

  /** @param {string | undefined} name @returns {HTMLElement} */
  function open(name) {
    const chosen = tabs.find((own) => own.name === name) ?? tabs[0];
    for (const { tab, panel } of tabs) {
      tab.setAttribute("aria-selected", String(tab === chosen.tab));
      tab.tabIndex = tab === chosen.tab ? 0 : -1;
      panel.hidden = tab !== chosen.tab;
    }
    remember("tab", chosen.name);
    byId("help").setAttribute("href", chosen.help);
    if (!chosen.opened) void chosen.space.open();
    else if (chosen.space === optimization.space) optimization.follow();
    chosen.opened = true;
    return chosen.tab;
  }

  open(recall("tab"));
  onDrop((file) => {
    const taker = [simulation, optimization].find((_, i) => !tabs[i].panel.hidden);
    if (!host.excel && taker && !/\.(csv|tsv|txt)$/i.test(file.name)) choose(taker.picker, file);
    else valueTable(file);
  });
  watchEngine(() => tabs.filter(({ space }) => space.missedEngine).forEach(({ space }) => space.refresh()));
  return {
    simulate() {
      open("Simulate");
      void simulation.simulate();
    },
  };
}
