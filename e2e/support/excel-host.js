// Stands in for Excel on Windows, under the real office.js: one sheet of cells, and custom-function calls.
// It neither parses formulas nor spills.
(() => {
  const RICH_API = 93;
  const RICH_API_MESSAGE = 33;
  const [INSTANTIATE, QUERY, METHOD, SET] = [1, 2, 3, 4];
  const list = (...items) => ({ toArray: () => items });
  const ERRORS = { 1: "#N/A", 7: "#VALUE!" };
  const answers = new Map();
  let deliver;

  const excel = (window.excel = {
    ready: false,
    cells: new Map(),
    selection: { top: 0, left: 0, rows: 1, columns: 1 },
    methods: [],
    lastId: 0,
    call(name, args) {
      const id = ++excel.lastId;
      const CANCELABLE = 1;
      return new Promise((resolve) => {
        answers.set(id, resolve);
        deliver(1000, [id, name, args, null, CANCELABLE]);
      });
    },
    cancel: (invocationId) => deliver(1001, { invocationId }),
    read: ({ top, left, rows, columns }) =>
      Array.from({ length: rows }, (_, r) =>
        Array.from({ length: columns }, (_, c) => excel.cells.get(`${top + r},${left + c}`) ?? ""),
      ),
  });

  /** The range that an object path means: null for an empty used range, undefined for any other object. */
  function rangeOf(paths, id) {
    const { Name, ParentObjectPathId, ArgumentInfo } = paths[id];
    const [top, left, rows, columns] = ArgumentInfo?.Arguments ?? [];
    if (Name === "GetRangeByIndexes") return { top, left, rows, columns };
    if (Name === "GetSelectedRange" || Name === "GetActiveCell") return excel.selection;
    // office.js writes a large range in bands of rows.
    if (Name === "GetRow") {
      const parent = rangeOf(paths, ParentObjectPathId);
      return { ...parent, top: parent.top + top, rows: 1 };
    }
    if (Name === "GetBoundingRect") return rangeOf(paths, ParentObjectPathId);
    if (Name !== "GetUsedRangeOrNullObject") return undefined;
    const whole = rangeOf(paths, ParentObjectPathId);
    return excel
      .read(whole)
      .flat()
      .some((cell) => cell !== "")
      ? whole
      : null;
  }

  function act(action, paths) {
    const args = action.ArgumentInfo?.Arguments ?? [];
    const range = action.ObjectPathId ? rangeOf(paths, action.ObjectPathId) : undefined;
    const write = (rows) =>
      rows.forEach((row, r) =>
        row.forEach((cell, c) => excel.cells.set(`${range.top + r},${range.left + c}`, cell)),
      );
    if (action.Name === "_SetOsfControlContainerReadyForCustomFunctions") excel.ready = true;
    if (action.Name === "_GetEnabledFeatures") return [1];
    if (action.Name === "SetInvocationArrayResults")
      args[0].forEach(([id, ok, value, code]) =>
        answers.get(id)?.(ok ? { value } : { message: value, code: ERRORS[code] }),
      );
    else if (action.Name === "Clear") write(excel.read(range).map((row) => row.fill("")));
    else if (action.ActionType === METHOD) excel.methods.push([action.Name, ...args]);
    if (action.ActionType === SET && ["Values", "Formulas"].includes(action.Name)) write(args[0]);
    if (range === null) return null;
    if (action.ActionType === QUERY && range) {
      return {
        RowIndex: range.top,
        ColumnIndex: range.left,
        Address: "Sheet1!A1",
        CellCount: range.rows * range.columns,
        Values: excel.read(range),
      };
    }
    return action.ActionType === INSTANTIATE ? {} : undefined;
  }

  const facts = {
    GetAppType: 1,
    GetSolutionRef: "hqr",
    GetAppVersionMajor: 16,
    GetAppVersionMinor: 1,
    GetAppUILocale: "en-US",
    GetAppDataLocale: "en-US",
    GetDocUrl: "",
    GetAppCapabilities: 0,
    GetActivationMode: 0,
    GetControlIntegrationLevel: 0,
    GetSolutionToken: "",
    GetSettings: { Read() {}, Write() {} },
    GetSupportedMatrix: JSON.stringify({
      excelapi: "1.13",
      sharedruntime: "1.1",
      customfunctions: "1.9",
      customfunctionsruntime: "1.3",
    }),
  };
  const succeed = (done, ...rest) => setTimeout(done, 0, list(0, ...rest));
  window.external = {
    GetHostInfo: () => "Excel$Win32$16.01$en-US$$$disableLogging$3",
    GetLoggingAllowed: () => false,
    GetContext: () => Object.fromEntries(Object.entries(facts).map(([name, value]) => [name, () => value])),
    RegisterEvent(id, target, handler, done) {
      if (id === RICH_API_MESSAGE)
        deliver = (kind, body) => handler(id, list(list(1, kind, "", JSON.stringify(body))));
      succeed(done);
    },
    UnregisterEvent: (id, target, done) => succeed(done),
    Execute(id, parameters, done) {
      if (id !== RICH_API) return succeed(done, null);
      const { Actions, ObjectPaths } = JSON.parse(parameters[0][4]);
      Object.values(ObjectPaths)
        .filter(({ Name }) => Name === "CreateWorkbook")
        .forEach(({ Name, ArgumentInfo }) => excel.methods.push([Name, ...ArgumentInfo.Arguments]));
      const Results = Actions.map((action) => ({
        ActionId: action.Id,
        Value: act(action, ObjectPaths),
      })).filter(({ Value }) => Value !== undefined);
      return succeed(done, 200, [], JSON.stringify({ Results }));
    },
  };
})();
