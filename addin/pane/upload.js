const MOST_BYTES = 32 * 2 ** 20;

/** @param {number} bytes */
export function checkSize(bytes) {
  if (bytes > MOST_BYTES) throw new Error("The file is larger than 32 MB. Split it, or use the hqr command.");
}

/** @param {File} file */
export async function contentOf(file) {
  checkSize(file.size);
  return file.arrayBuffer().catch(() => {
    throw new Error("The file has changed or moved since you chose it. Choose it again.");
  });
}

/** @param {(file: File) => void} take gets a file that is dropped anywhere on the page */
export function onDrop(take) {
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.add("dragging");
  });
  addEventListener("dragleave", () => document.body.classList.remove("dragging"));
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    document.body.classList.remove("dragging");
    take(event.dataTransfer.files[0]);
  });
}

/** Has a file picker hold a file, as if it had been chosen. @param {HTMLInputElement} picker @param {File} file */
export function choose(picker, file) {
  const transfer = new DataTransfer();
  transfer.items.add(file);
  picker.files = transfer.files;
  picker.dispatchEvent(new Event("change"));
}
