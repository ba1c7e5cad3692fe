// Stands in for Excel under the real office.js: sheets of cells, and custom-function calls. Like desktop
// Excel it sends a blank as 0, and calls as soon as it is told that the functions are ready. With `web`
// set it sends null, and refuses a request or an answer over 5 MB. It neither calculates nor spills.
// As Microsoft's reports say of Excel, it refuses getSelectedRange for several areas, gives names' formulas
// in German notation with `german` set, and is still calculating for a while after `busy` is set.
(() => {
  const RICH_API = 93;
  const RICH_API_MESSAGE = 33;
  const CANCELABLE = 1;
  const EVENT = 65536;
  const [INSTANTIATE, QUERY, METHOD, SET, TRACE] = [1, 2, 3, 4, 5];
  const [SHEET_ROWS, WEB_BYTES] = [1_048_576, 5_000_000];
  const list = (...items) => ({ toArray: () => items });
  const ERRORS = { 1: "#N/A", 7: "#VALUE!" };
  const answers = new Map();
  /** Ranges that later requests may refer to. */
  const kept = new Map();
  let deliver;

  const letters = (column) =>
    (column < 26 ? "" : letters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
  const sheetOf = (name) => {
    if (!excel.sheets[name]) throw new Error("ItemNotFound");
    return excel.sheets[name];
  };
  const grid = ({ sheet = "Sheet1", top, left, rows, columns }, show) => {
    const cells = sheetOf(sheet);
    return Array.from({ length: rows }, (_, r) =>
      Array.from({ length: columns }, (_, c) => show(cells.get(top + r)?.[left + c])),
    );
  };

  /** From A1, A1:B2 or A:B. */
  function areaAt(sheet, address) {
    const [first, last = first] = address.split(":").map((corner) => {
      const [, name, row] = /^([A-Z]+)(\d*)$/.exec(corner);
      return { row: row - 1, column: [...name].reduce((n, c) => 26 * n + c.charCodeAt(0) - 64, 0) - 1 };
    });
    const [top, rows] = first.row < 0 ? [0, SHEET_ROWS] : [first.row, last.row - first.row + 1];
    return { sheet, top, left: first.column, rows, columns: last.column - first.column + 1 };
  }

  function locate(address) {
    const [, quoted, plain, cells] = /^(?:'(.*)'|(.*))!(.*)$/.exec(address);
    return areaAt(quoted?.replaceAll("''", "'") ?? plain, cells);
  }

  const excel = (window.excel = {
    ready: false,
    web: false,
    calculationMode: "Automatic",
    /** How many more times it will say that it is calculating, and what it does when it has finished. */
    busy: 0,
    onCalculated() {},
    german: false,
    from1904: false,
    /** Conditional formats: { id, type, sheet, address, formula } */
    formats: [],
    /** The areas that are selected beside the first. */
    moreSelected: [],
    /** Rows by their index. A cell is a value, or { value, formula, format, shown } where reading it gives `shown`. */
    sheets: { Sheet1: new Map() },
    /** { name, formula, comment } */
    names: [],
    /** { name, sheet, address, columns } */
    tables: [],
    iteration: { enabled: false, maxIteration: 100, maxChange: 0.001 },
    selection: { top: 0, left: 0, rows: 1, columns: 1 },
    methods: [],
    requests: 0,
    lastId: 0,
    onReady() {},
    /**
     * An argument is a value, or { range: address }. Excel gives addresses only if functions.json asks.
     * `elsewhere` puts a range in another workbook, which the add-in cannot read.
     */
    call(name, args, { cell = "Sheet1!ZZ1", addresses = true } = {}) {
      const { options, parameters } = window.metadata.functions.find(({ id }) => id === name);
      const values = parameters.map(({ dimensionality }, i) => {
        if (!args[i]?.range) return args[i] ?? null;
        const cells = grid(locate(args[i].range), (cell) => cell?.value ?? cell ?? (excel.web ? null : 0));
        return dimensionality === "matrix" ? cells : cells[0][0];
      });
      const places = parameters.map(
        (_, i) => (args[i]?.elsewhere ? "[Other.xlsx]" : "") + (args[i]?.range ?? ""),
      );
      const id = ++excel.lastId;
      return new Promise((resolve) => {
        answers.set(id, resolve);
        deliver(1000, [
          id,
          name,
          values,
          options.requiresAddress && addresses ? cell : null,
          CANCELABLE,
          options.requiresParameterAddresses && addresses ? places : null,
        ]);
      });
    },
    cancel: (invocationId) => deliver(1001, { invocationId }),
    /** Changes cells, and says so, as typing does. */
    type(address, rows) {
      excel.write(address, rows);
      deliver(10, { address }, EVENT);
    },
    select(address) {
      [excel.selection, ...excel.moreSelected] = address.split(",").map(locate);
      deliver(14, { address }, EVENT);
    },
    formulas: (address) => PROPERTIES.formulas(locate(address)),
    read: (area) => grid(area, (cell) => cell?.shown ?? cell?.value ?? cell ?? ""),
    write(area, rows) {
      const { sheet = "Sheet1", top, left } = typeof area === "string" ? locate(area) : area;
      const cells = (excel.sheets[sheet] ??= new Map());
      rows.forEach((row, r) => {
        if (!cells.has(top + r)) cells.set(top + r, []);
        row.forEach((cell, c) => (cells.get(top + r)[left + c] = cell === "" ? undefined : cell));
      });
    },
  });

  function usedPart({ sheet = "Sheet1", top = 0, left = 0, rows = SHEET_ROWS, columns = 16_384 }) {
    let [first, last, west, east] = [Infinity, -1, Infinity, -1];
    for (const [r, row] of sheetOf(sheet)) {
      row.forEach((cell, c) => {
        if (cell === undefined || r < top || r >= top + rows || c < left || c >= left + columns) return;
        [first, last, west, east] = [
          Math.min(first, r),
          Math.max(last, r),
          Math.min(west, c),
          Math.max(east, c),
        ];
      });
    }
    return last < 0
      ? null
      : { sheet, top: first, left: west, rows: last - first + 1, columns: east - west + 1 };
  }

  function itemsOf(kind, owner) {
    if (kind === "Worksheets")
      return Object.keys(excel.sheets).map((name) => ({ name, visibility: "Visible" }));
    if (kind === "Areas") return [excel.selection, ...excel.moreSelected];
    if (kind === "ConditionalFormats") return excel.formats.filter(({ sheet }) => sheet === owner.sheet);
    if (kind === "Columns") return owner.columns.map((name) => ({ name }));
    return (kind === "Names" ? excel.names : excel.tables).filter(
      ({ sheet }) => sheet === owner.sheet || (kind === "Tables" && !owner.sheet),
    );
  }

  /** What an object path means: a range, a sheet, null for an empty used range, or undefined. */
  function objectOf(paths, id) {
    if (!id) return undefined;
    const { Name, ParentObjectPathId, ArgumentInfo } = paths[id];
    if (kept.has(Name)) return kept.get(Name);
    const args = ArgumentInfo?.Arguments ?? [];
    const parent = objectOf(paths, ParentObjectPathId);
    const [top, left, rows, columns] = args;
    if (["Worksheets", "Names", "Tables", "Columns", "Areas", "ConditionalFormats"].includes(Name))
      return { items: itemsOf(Name, parent), of: Name, owner: parent };
    if (parent?.of === "ConditionalFormats")
      return Name === "Add" ? excel.formats.at(-1) : parent.items.find(({ id }) => id === args[0]);
    if (["Custom", "Rule"].includes(Name)) return parent;
    if (Name === "Date") return { value: excel.from1904 ? 35_064 : 36_526 };
    if (parent?.of === "Worksheets" && args.length > 0)
      return (Name === "Add" || sheetOf(args[0])) && { sheet: args[0], name: args[0] };
    if (parent?.items && args.length > 0)
      return parent.items.find(({ name }) => name === args[0]) ?? { name: args[0] };
    if (Name === "IterativeCalculation") return excel.iteration;
    if (!Name && !ParentObjectPathId) return { name: "Model.xlsx" };
    if (Name === "Worksheet") return { sheet: parent.sheet, name: parent.sheet };
    if (Name === "GetRangeOrNullObject") return locate(parent.formula.slice(1).replaceAll("$", ""));
    if (Name === "GetActiveWorksheet") return { sheet: excel.selection.sheet };
    if (Name === "GetRange") return areaAt(parent.sheet, args[0] ?? parent.address ?? "A:XFD");
    if (Name === "GetRangeByIndexes") return { sheet: parent?.sheet, top, left, rows, columns };
    if (Name === "GetSelectedRange" && excel.moreSelected.length > 0) throw new Error("InvalidSelection");
    if (Name === "GetSelectedRange") return excel.selection;
    if (Name === "GetActiveCell") return { ...excel.selection, rows: 1, columns: 1 };
    // office.js writes a large range in bands of rows.
    if (Name === "GetRow") return { ...parent, top: parent.top + top, rows: 1 };
    if (Name === "GetBoundingRect") return parent;
    return Name === "GetUsedRangeOrNullObject" ? usedPart(parent) : undefined;
  }

  const addressOf = ({ sheet = "Sheet1", top, left }) => `${sheet}!${letters(left)}${top + 1}`;
  function fullAddress({ sheet = "Sheet1", top, left, rows, columns }, mark = "") {
    const corner = (row, column) => `${mark}${letters(column)}${mark}${row + 1}`;
    const name = /^\w+$/.test(sheet) ? sheet : `'${sheet.replaceAll("'", "''")}'`;
    return `${name}!${corner(top, left)}${rows * columns > 1 ? `:${corner(top + rows - 1, left + columns - 1)}` : ""}`;
  }
  /** An apostrophe makes text of what follows it. */
  const entered = (cell) =>
    /^'/.test(cell) ? { value: cell.slice(1), formula: cell.slice(1), text: true } : cell;
  const inGerman = (formula) =>
    formula.replace(/"[^"]*"|\{[^}]*\}|CHOOSE|[,.]/g, (mark) =>
      mark.startsWith("{")
        ? mark.replace(/[,.]/g, (sign) => (sign === "," ? "." : ","))
        : ({ CHOOSE: "WAHL", ",": ";", ".": "," }[mark] ?? mark),
    );
  const PROPERTIES = {
    rowIndex: (range) => range.top,
    columnIndex: (range) => range.left,
    rowCount: (range) => range.rows,
    columnCount: (range) => range.columns,
    address: (range) => fullAddress(range),
    values: excel.read,
    formulas: (range) => grid(range, (cell) => cell?.formula ?? cell ?? ""),
    numberFormat: (range) => grid(range, (cell) => cell?.format ?? "General"),
    calculationMode: () => excel.calculationMode,
    calculationState() {
      if (excel.busy === 0) return "Done";
      if (--excel.busy === 0) setTimeout(excel.onCalculated);
      return "Calculating";
    },
    formula: ({ formula }) => (excel.german ? inGerman(formula) : formula),
  };

  function act(action, paths) {
    const args = action.ArgumentInfo?.Arguments ?? [];
    const range = objectOf(paths, action.ObjectPathId);
    if (action.Name === "_SetOsfControlContainerReadyForCustomFunctions") {
      excel.ready = true;
      setTimeout(() => excel.onReady());
    }
    if (action.Name === "_GetEnabledFeatures") return [1];
    if (action.Name === "SetInvocationArrayResults")
      args[0].forEach(([id, ok, value, code]) =>
        answers.get(id)?.(ok ? { value } : { message: value, code: ERRORS[code] }),
      );
    else if (action.Name === "Clear")
      excel.write(
        range,
        grid(range, () => ""),
      );
    else if (action.Name === "Delete" && range.type)
      excel.formats = excel.formats.filter((own) => own !== range);
    else if (action.ActionType === SET && action.Name === "Formula") [range.formula] = args;
    else if (action.Name === "Delete") excel.names = excel.names.filter(({ name }) => name !== range.name);
    else if (action.ActionType === METHOD && !action.Name.startsWith("_"))
      excel.methods.push([action.Name, ...(range?.rows ? [addressOf(range)] : []), ...args]);
    if (action.ActionType === SET && ["Values", "Formulas"].includes(action.Name))
      excel.write(
        range,
        args[0].map((row) => row.map(entered)),
      );
    if (range === null || action.ActionType === TRACE) return null;
    if (action.ActionType === QUERY) {
      const read = (object) =>
        Object.fromEntries(
          (action.QueryInfo.Select ?? []).map((name) => [
            name[0].toUpperCase() + name.slice(1),
            PROPERTIES[name]?.(object) ?? object[name],
          ]),
        );
      return range?.items
        ? { _Items: range.items.map((item) => ({ Id: item.id ?? item.name, ...read(item) })) }
        : read(range);
    }
    if (action.ActionType !== INSTANTIATE) return undefined;
    if (range?.rows) {
      const _ReferenceId = `range ${kept.size}`;
      kept.set(_ReferenceId, range);
      return { _ReferenceId };
    }
    return paths[action.ObjectPathId].Name === "Add" ? add(paths, paths[action.ObjectPathId]) : {};
  }

  /** A sheet, a name or a conditional format. */
  function add(paths, { ParentObjectPathId, ArgumentInfo }) {
    const [name, reference, comment] = ArgumentInfo.Arguments;
    const { of, items, owner } = objectOf(paths, ParentObjectPathId);
    if (of === "ConditionalFormats") {
      const id = String(++excel.lastId);
      excel.formats.push({ id, type: name, sheet: owner.sheet, address: fullAddress(owner) });
      return { Id: id };
    }
    if (items.some((item) => item.name === name)) throw new Error("ItemAlreadyExists");
    if (of === "Worksheets") excel.sheets[name] = new Map();
    else {
      const formula =
        typeof reference === "string" ? reference : `=${fullAddress(objectOf(paths, reference), "$")}`;
      excel.names.push({ name, comment, formula });
    }
    return { Id: name };
  }

  function answer(request) {
    const { Actions, ObjectPaths } = JSON.parse(request);
    if (Actions.some(({ ActionType }) => ActionType === QUERY)) excel.requests++;
    Object.values(ObjectPaths)
      .filter(({ Name }) => Name === "CreateWorkbook")
      .forEach(({ Name, ArgumentInfo }) => excel.methods.push([Name, ...ArgumentInfo.Arguments]));
    try {
      const Results = Actions.map((action) => ({ ActionId: action.Id, Value: act(action, ObjectPaths) }));
      const body = JSON.stringify({ Results: Results.filter(({ Value }) => Value !== undefined) });
      if (excel.web && Math.max(request.length, body.length) > WEB_BYTES)
        throw new Error("PayloadSizeLimitExceeded");
      return body;
    } catch ({ message }) {
      return JSON.stringify({ Error: { Code: message, Message: message }, Results: [] });
    }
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
        deliver = (kind, body, category = 1) =>
          handler(id, list(list(category, kind, category === EVENT ? "Workbook" : "", JSON.stringify(body))));
      succeed(done);
    },
    UnregisterEvent: (id, target, done) => succeed(done),
    Execute(id, parameters, done) {
      if (id !== RICH_API) return succeed(done, null);
      return succeed(done, 200, [], answer(parameters[0][4]));
    },
  };
})();
