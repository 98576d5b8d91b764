import type { WorkbookFile } from "#shared/api/files.ts";
import type { ApiClient } from "#client/client.ts";
import { isPicture } from "./pictures.ts";

/** The browser reads a `blob:` address some time after the click. */
const BLOB_LIFETIME_MS = 60_000;

function save(address: string, name: string): void {
  const link = document.createElement("a");
  link.download = name;
  link.href = address;
  link.click();
}

/** For a redirect that ended at a signed address, from which gigabytes can go straight to disk. */
export async function saveFromStorage(response: Response, name: string): Promise<void> {
  await response.body?.cancel();
  save(response.url, name);
}

/** Has the browser download a file, which a plain link cannot do for a private workbook. */
export async function saveFile(api: ApiClient, workbook: string, file: WorkbookFile) {
  const response = await api.openFile(workbook, file.id);
  if (!isPicture(file)) return saveFromStorage(response, file.name);

  // Storage serves a picture inline, and `download` cannot overrule another origin.
  const address = URL.createObjectURL(await response.blob());
  setTimeout(() => URL.revokeObjectURL(address), BLOB_LIFETIME_MS);
  save(address, file.name);
}
