// Adds to the stand-in for Excel its ribbon, and the copies of the workbook's file that it lends.
(() => {
  const [COMMAND, COPY, SLICE, RELEASE, COMPLETED] = [39, 77, 80, 81, 94];
  const FAILED = 5001;
  const list = (...items) => ({ toArray: () => items });
  const { RegisterEvent, Execute } = window.external;
  const { excel } = window;
  let invoke;
  let completed;

  Object.assign(excel, {
    /** Its bytes. Without them, asking for the file fails. */
    file: undefined,
    copiesOpen: 0,
    /** Resolves when the add-in says that it has done. */
    pressRibbon: (name) =>
      new Promise((resolve) => {
        completed = resolve;
        invoke(COMMAND, list("1", name, "{}"));
      }),
  });
  window.external.RegisterEvent = (id, target, handler, done) => {
    if (id === COMMAND) invoke = handler;
    RegisterEvent(id, target, handler, done);
  };
  window.external.Execute = (id, parameters, done) => {
    const answer = (...values) => setTimeout(done, 0, list(...values));
    if (id === COMPLETED) completed(parameters[1]);
    if (id === RELEASE) excel.copiesOpen--;
    if (id === COPY) {
      if (!excel.file || excel.copiesOpen === 2) return answer(FAILED);
      excel.copiesOpen++;
      return answer(0, 1, excel.file.length);
    }
    if (id !== SLICE) return Execute(id, parameters, done);
    const slice = Array.from(excel.file.subarray(parameters[1], parameters[1] + parameters[2]));
    return answer(0, slice, slice.length);
  };
})();
