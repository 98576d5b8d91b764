import type { WorkbookFile } from "#shared/api/files.ts";
import type { ApiClient } from "#client/client.ts";
import { isPicture } from "./pictures.ts";

/** The browser reads a `blob:` address some time after the click. */
const BLOB_LIFETIME_MS = 60_000;

/** Has the browser download a file, which a plain link cannot do for a private workbook. */
export async function saveFile(api: ApiClient, workbook: string, file: WorkbookFile) {
  const response = await api.openFile(workbook, file.id);
  const link = document.createElement("a");
  link.download = file.name;

  if (isPicture(file)) {
    // Storage serves a picture inline, and `download` cannot overrule another origin.
    link.href = URL.createObjectURL(await response.blob());
    setTimeout(() => URL.revokeObjectURL(link.href), BLOB_LIFETIME_MS);
  } else {
    // The redirect ended at a signed address, from which gigabytes can go straight to disk.
    await response.body?.cancel();
    link.href = response.url;
  }
  link.click();
}
