import type { WorkbookFile } from "#shared/api/files.ts";
import type { ApiClient } from "#client/client.ts";
import { saveFile } from "../ui/save-file.ts";
import { isPicture } from "./pictures.ts";

/** For a redirect that ended at a signed address, from which gigabytes can go straight to disk. */
export async function saveFromStorage(response: Response, name: string): Promise<void> {
  await response.body?.cancel();
  saveFile(response.url, name);
}

/** Has the browser download a file, which a plain link cannot do for a private workbook. */
export async function downloadFile(api: ApiClient, workbook: string, file: WorkbookFile) {
  const response = await api.openFile(workbook, file.id);
  if (!isPicture(file)) return saveFromStorage(response, file.name);

  // Storage serves a picture inline, and `download` cannot overrule another origin.
  saveFile(await response.blob(), file.name);
}
