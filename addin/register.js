// A classic script, which holds the page while it runs. office.js tells Excel that the functions are
// ready as soon as the page is parsed, before any module has run, and a call that finds no function
// stays an error until it is typed again. The server fills in the names.
for (const name of "<names>".split(" ")) {
  CustomFunctions.associate(name, async (/** @type {any[]} */ ...args) => {
    const invocation = args.pop();
    const cancel = new AbortController();
    invocation.onCanceled = () => cancel.abort();
    const { evaluate } = await import("./excel/functions.js").catch(() => {
      throw new CustomFunctions.Error(
        CustomFunctions.ErrorCode.notAvailable,
        "The HQR add-in did not load. Open Start HQR, then open this workbook again.",
      );
    });
    return evaluate(name, args, invocation, cancel.signal);
  });
}

// The ribbon's Simulate button. A click can be what starts this page.
Office.actions.associate("simulate", async (/** @type {Office.AddinCommands.Event} */ event) => {
  try {
    await Office.addin.showAsTaskpane();
    (await (await import("./main.js")).pane).simulate();
  } finally {
    event.completed();
  }
});
