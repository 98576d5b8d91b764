import type { ExportQuery } from "#shared/api/exports.ts";
import { sheetPath, workbookPath, type ApiClient } from "#client/client.ts";
import { Download } from "#client/download.ts";
import { awaitFileOrLink } from "#client/jobs.ts";
import { saveFile } from "../ui/save-file.ts";

interface Exporting {
  api: ApiClient;
  workbook: string;
  /** Without one, every sheet is exported. */
  sheet?: string;
  query: ExportQuery;
  filename: string;
  signal: AbortSignal;
  onprogress: (fraction: number) => void;
}

/** Asks for an export, waits for it where it is long work, and hands it to the browser to save. */
export async function runExport(exporting: Exporting): Promise<void> {
  const { api, workbook, sheet, query, filename, signal, onprogress } = exporting;
  const path = sheet === undefined ? workbookPath(workbook) : sheetPath({ workbook, sheet });
  const waiting = { signal, onProgress: onprogress };
  const answer = await awaitFileOrLink(api, `${path}/export`, { query }, waiting);
  // The browser downloads a large file itself, so that it never lies in the page's memory.
  saveFile(answer instanceof Response ? await new Download(answer).blob() : answer.url, filename);
}
