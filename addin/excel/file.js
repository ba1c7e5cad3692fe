import { checkSize } from "../pane/upload.js";
import { snapshot } from "./snapshot.js";

const SLICE_BYTES = 4 * 2 ** 20;

/** Excel lends two copies at most, so each waits for the one before. @type {Promise<unknown>} */
let last = Promise.resolve();

/**
 * The open workbook as it stands, saved or not.
 * @returns {Promise<{ name: string, body: Blob, whole: boolean }>} `whole` is false if it was read cell by cell
 */
export function openWorkbookContent() {
  const next = last.then(read);
  last = next.catch(() => {});
  return next;
}

async function read() {
  const name = await Excel.run({ delayForCellEdit: true }, async (context) => {
    const workbook = context.workbook.load("name");
    await context.sync();
    return workbook.name;
  });
  const file = await copy().catch(() => undefined);
  const body = file ?? (await snapshot());
  checkSize(body.size);
  return { name, body, whole: Boolean(file) };
}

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
