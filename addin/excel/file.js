import { checkSize } from "../pane/upload.js";
import { snapshot } from "./snapshot.js";

const SLICE_BYTES = 4 * 2 ** 20;
const POLL_MS = 100;
/** A workbook with a circular reference may stay pending for good. */
const MOST_PENDING_MS = 3000;
const MOST_CALCULATING_MS = 120_000;

/** Excel lends two copies at most, so each waits for the one before. @type {Promise<unknown>} */
let last = Promise.resolve();

/**
 * The open workbook as it stands, saved or not.
 * @param {boolean} [byCells] where its file has proved unreadable
 * @returns {Promise<{ name: string, body: Blob, whole: boolean }>} `whole` is false if it was read cell by cell
 */
export function openWorkbookContent(byCells = false) {
  const next = last.then(() => read(byCells));
  last = next.catch(() => {});
  return next;
}

/** @param {boolean} byCells */
async function read(byCells) {
  const name = await calculated();
  const file = byCells ? undefined : await copy().catch(() => undefined);
  const body = file ?? (await snapshot());
  checkSize(body.size);
  return { name, body, whole: Boolean(file) };
}

/**
 * A copy taken while Excel calculates has results that do not follow from its inputs. In manual mode a
 * pending calculation never starts, so there the check against the saved values speaks instead.
 * @returns {Promise<string>} the workbook's name
 */
const calculated = () =>
  Excel.run({ delayForCellEdit: true }, async (context) => {
    const workbook = context.workbook.load("name");
    for (let waited = 0; ; waited += POLL_MS) {
      const application = workbook.application.load("calculationState,calculationMode");
      await context.sync();
      const { calculationState: state, calculationMode: mode } = application;
      const busy =
        state === "Calculating" || (state === "Pending" && mode === "Automatic" && waited < MOST_PENDING_MS);
      if (!busy) return workbook.name;
      if (waited > MOST_CALCULATING_MS)
        throw new Error("Excel is still calculating. Try again when it has finished.");
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    }
  });

/**
 * @template T
 * @param {(done: (result: Office.AsyncResult<T>) => void) => void} start
 * @returns {Promise<T>}
 */
const promised = (start) =>
  new Promise((resolve, reject) =>
    start((result) =>
      result.status === Office.AsyncResultStatus.Succeeded ? resolve(result.value) : reject(result.error),
    ),
  );

async function copy() {
  /** @type {Office.File} */
  const file = await promised((done) =>
    Office.context.document.getFileAsync(Office.FileType.Compressed, { sliceSize: SLICE_BYTES }, done),
  );
  try {
    const slices = [];
    for (let i = 0; i < file.sliceCount; i++) {
      /** @type {Office.Slice} */
      const slice = await promised((done) => file.getSliceAsync(i, done));
      slices.push(new Uint8Array(slice.data));
    }
    return new Blob(slices);
  } finally {
    await new Promise((resolve) => file.closeAsync(resolve));
  }
}
