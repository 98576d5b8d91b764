/** A browser may read the file only once its user has chosen where to save it. */
const FILE_LIFETIME_MS = 5 * 60_000;

/** Hands a file, or the address of one, to the browser to save. */
export function saveFile(file: Blob | string, name: string): void {
  const href = typeof file === "string" ? file : URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  if (href !== file) setTimeout(() => URL.revokeObjectURL(href), FILE_LIFETIME_MS);
}
